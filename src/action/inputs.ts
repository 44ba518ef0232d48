import { dirname, join, resolve } from 'node:path';
import { assignmentsIn, readAssignments } from '../commands/options/assignments.js';
import { type GivenOption, type OptionRow, readOption, readOptions } from '../commands/options/option-table.js';
import { isFolder } from '../files/stat.js';
import { Fault, messageOf, refuseUsage } from '../model/fault.js';
import type { Options } from '../model/options.js';
import type { Secrets } from '../secrets/secrets.js';
import { readTimeLimit } from '../text/quantities.js';

/** The inputs that are not rows of the option table, and the defaults that `action.yml` repeats. */
export const ownInputs = {
  path: '',
  'working-directory': '',
  merge: '',
  matrix: '',
  'report-file': 'tprun-results/junit.xml',
  'artifact-name': 'tprun-results',
  'github-token': '',
  'github-timeout': '20s',
  'check-name': 'tprun',
  annotations: 'true',
  comment: 'false',
  'fail-on-error': 'true',
};

/** A cancelled job must also stop its server and upload its reports before the runner kills it. */
const cleanUpMs = 5000;

export interface Inputs {
  options: Options;
  /** `options.paths` names results to join, not tests. */
  merges: boolean;
  /** Empty for no upload. */
  artifactName: string;
  /** Empty for no check run. */
  checkName: string;
  token: string;
  annotates: boolean;
  comment: boolean;
  failOnError: boolean;
  githubTimeoutMs: number;
  /** Wrong inputs. The others are still read, so that the mistake is reported as the user asked. */
  mistakes: Fault[];
}

const linesOf = (text: string): string[] =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

export function readInputs(environment: NodeJS.ProcessEnv, secrets: Secrets): Inputs {
  const defaults: Record<string, string> = ownInputs;
  const textOf = (name: string): string => (environment[`INPUT_${name.toUpperCase()}`] ?? defaults[name] ?? '').trim();
  const filled = (name: string): string => textOf(name) || (defaults[name] ?? '');
  const mistakes: Fault[] = [];
  const read = <T>(name: keyof typeof ownInputs, parse: (text: string) => T): T => {
    try {
      return parse(filled(name));
    } catch (error) {
      mistakes.push(new Fault('usage', `Input '${name}': ${messageOf(error)}`));
      return parse(ownInputs[name]);
    }
  };

  hideSecrets(textOf('secrets'), secrets);
  secrets.add(textOf('key-passphrase'));
  const root = resolve(environment.GITHUB_WORKSPACE ?? '.');
  const workingDirectory = read('working-directory', (text) => folderAt(root, text));
  const merged = linesOf(textOf('merge'));
  const lines = linesOf(textOf('path'));
  const paths = merged.length > 0 ? merged : lines.filter((line) => !line.startsWith('!'));
  const negated = lines.filter((line) => line.startsWith('!')).map((line) => line.slice(1));
  const place = { root, workingDirectory, paths };
  const options = readOptions(place, (row) => {
    const given = row.input === false ? undefined : givenFor(row, filled(row.input ?? row.name));
    try {
      // Read by itself first, so that one wrong input hides no other.
      if (given) readOption(row, given, workingDirectory);
      return given;
    } catch (error) {
      mistakes.push(new Fault('usage', messageOf(error)));
      return undefined;
    }
  });
  if (negated.length > 0) options.exclude = [...(options.exclude ?? []), ...negated];
  const reportFolder = dirname(options.reportFile ?? root);
  options.reportJson ??= join(reportFolder, 'results.json');
  options.reportHtml ??= join(reportFolder, 'report.html');
  options.noCacheVars = true;
  options.cleanUpMs = cleanUpMs;
  options.startsAsStep = true;
  options.matrix = textOf('matrix');
  secrets.addHeaders((options.headers ?? []).filter(([, value]) => !value.includes('{{')));
  options.warnings = [...(options.secrets ?? [])]
    .filter(([, value]) => value === '')
    .map(([name]) => `Secret '${name}' is empty. Pull requests from forks get no secrets.`);

  return {
    options,
    merges: merged.length > 0,
    artifactName: textOf('artifact-name'),
    checkName: textOf('check-name'),
    token: textOf('github-token'),
    annotates: read('annotations', readBoolean),
    comment: read('comment', readBoolean),
    failOnError: read('fail-on-error', readBoolean),
    githubTimeoutMs: read('github-timeout', readTimeLimit),
    mistakes,
  };
}

function givenFor(row: OptionRow, text: string): GivenOption | undefined {
  if (text === '') return undefined;
  const texts = row.value === '<name=value>' ? assignmentsIn(text) : [text];
  return { label: `Input '${row.input ?? row.name}'`, texts };
}

function readBoolean(text: string): boolean {
  return /^(true|false)$/i.test(text)
    ? text.toLowerCase() === 'true'
    : refuseUsage(`'${text}' is neither true nor false.`);
}

function folderAt(root: string, written: string): string {
  const folder = resolve(root, written);
  if (written === '' || isFolder(folder)) return folder;
  return refuseUsage(`'${written}' is not a folder of the workspace.`);
}

/** What cannot be read as an assignment is hidden whole: it may be a line of a secret that has several. */
function hideSecrets(block: string, secrets: Secrets): void {
  for (const text of assignmentsIn(block)) {
    try {
      for (const value of readAssignments([text]).values()) secrets.add(value);
    } catch {
      secrets.add(text);
    }
  }
}

// The one list of options. Flags, `TPRUN_*` variables and the Action's inputs are all read through it.
import { resolve } from 'node:path';
import { isWebAddress } from '../../files/relative-path.js';
import { dialects, isDialectName } from '../../model/dialect.js';
import { messageOf, refuseUsage } from '../../model/fault.js';
import type { Options, OutputFormat, Shard } from '../../model/options.js';
import { readRate, readThresholdList, readUsers } from '../../text/load-quantities.js';
import { readCount, readDuration, readMilliseconds, readSize, readTimeLimit } from '../../text/quantities.js';
import { readAssignments } from './assignments.js';
import { readHeaders } from './headers.js';

export type OptionGroup = 'Values' | 'Selection' | 'Verdict' | 'Contract' | 'Running' | 'Load' | 'Network' | 'Output';

export interface OptionRow {
  /** The flag without its dashes. */
  name: string;
  group: OptionGroup;
  help: string;
  /** How help shows its value: `<file>`, or `[file]` when it may be left out. A switch has none. */
  value?: string;
  /** All the values that it takes, for shell completion. */
  choices?: readonly string[];
  short?: string;
  /** The other tools' flags for it. */
  aliases?: string[];
  /** The Action's input, where that is not `name`; false when only the CLI has it. */
  input?: string | false;
  /** The other tools' environment variables for it. */
  variables?: string[];
  /** Gets one text for each time the option was given. */
  read(texts: string[], workingDirectory: string): Partial<Options>;
}

type KeyOf<T> = { [K in keyof Options]-?: NonNullable<Options[K]> extends T ? K : never }[keyof Options];
type Reader = Pick<OptionRow, 'value' | 'read'>;

const outputFormats: OutputFormat[] = ['console', 'junit', 'json', 'tap', 'html', 'markdown'];

/** The last of several values counts. */
function single<K extends keyof Options>(
  key: K,
  value: string,
  parse: (text: string, workingDirectory: string) => Options[K],
): Reader {
  return { value, read: (texts, workingDirectory) => ({ [key]: parse(texts.at(-1) ?? '', workingDirectory) }) };
}

const text = (key: KeyOf<string>, value: string): Reader => single(key, value, (written) => written);
const file = (key: KeyOf<string>, value = '<file>'): Reader => single(key, value, (path, from) => resolve(from, path));
const time = (key: KeyOf<number>): Reader => single(key, '<time>', readTimeLimit);
const flag = (key: KeyOf<boolean>): Reader => ({ read: (texts) => ({ [key]: readSwitch(texts.at(-1) ?? '') }) });

function list(key: KeyOf<string[]>, value: string, separator: RegExp): Reader {
  const items = (written: string): string[] => written.split(separator).map((item) => item.trim());
  return { value, read: (texts) => ({ [key]: texts.flatMap(items).filter(Boolean) }) };
}

function readSwitch(written: string): boolean {
  if (/^(true|1|yes|on)$/i.test(written)) return true;
  return /^(false|0|no|off)$/i.test(written) ? false : refuseUsage(`'${written}' is neither true nor false.`);
}

function readShard(written: string): Shard {
  const [, index = 0, count = 0] = /^(\d{1,6})\/(\d{1,6})$/.exec(written.trim())?.map(Number) ?? [];
  return index >= 1 && index <= count ? { index, count } : refuseUsage(`'${written}' is not a shard such as 2/4.`);
}

function readName(texts: string[]): Partial<Options> {
  const name = texts.at(-1) ?? '';
  const lost = texts.filter((written) => written !== name && name !== '');
  return {
    name,
    warnings: lost.map((written) => `--name: '${written}' selects nothing, since only the last name counts.`),
  };
}

function readDocumentName(texts: string[], workingDirectory: string): Partial<Options> {
  const [written = '', other] = new Set(texts);
  if (other !== undefined || written.includes('\n')) refuseUsage('A run is checked against one document.');
  if (written === '') refuseUsage('It names no document.');
  return { openapi: isWebAddress(written) ? written : resolve(workingDirectory, written) };
}

function readPercentage(written: string): number {
  const percent = Number(/^(\d+(?:\.\d+)?) ?%?$/.exec(written.trim())?.[1]);
  // Other tools take a fraction, which here would let nearly anything pass.
  if (percent > 0 && percent < 1 && !written.includes('%')) {
    refuseUsage(
      `'${written}' looks like a fraction. Write ${Math.round(percent * 100)}, or ${percent}% if that is meant.`,
    );
  }
  return percent <= 100 ? percent : refuseUsage(`'${written}' is not a percentage from 0 to 100.`);
}

function readFailOn(written: string): Options['failOn'] {
  const word = written.toLowerCase();
  return word === 'any' || word === 'new' ? word : refuseUsage(`'${written}' is neither any nor new.`);
}

function readDialect(written: string): Options['dialect'] {
  const name = written.toLowerCase();
  return isDialectName(name) ? name : refuseUsage(`'${written}' is not one of ${Object.keys(dialects).join(', ')}.`);
}

function readOutputFormat(written: string): OutputFormat {
  const format = outputFormats.find((name) => name === written.toLowerCase());
  return format ?? refuseUsage(`'${written}' is not one of ${outputFormats.join(', ')}.`);
}

type Rows = Record<string, Omit<OptionRow, 'name' | 'group'>>;

const values: Rows = {
  env: {
    ...text('environment', '<name>'),
    short: 'e',
    aliases: ['environment'],
    input: 'environment',
    variables: ['HITSPEC_ENV'],
    help: 'the environment to use',
  },
  'env-file': {
    ...file('envFile'),
    aliases: ['environment-file'],
    variables: ['HITSPEC_ENV_FILE'],
    help: 'an environment file of any of the tools, or a .env file',
  },
  config: { ...file('config'), variables: ['HITSPEC_CONFIG'], help: 'a hitspec.yaml to use instead of the nearest' },
  var: {
    value: '<name=value>',
    read: (texts) => ({ variables: readAssignments(texts) }),
    input: 'variables',
    help: "set a variable, over any file's value (repeatable)",
  },
  secret: {
    value: '<name=value>',
    read: (texts) => ({ secrets: readAssignments(texts) }),
    input: 'secrets',
    help: 'set a variable and hide its value in all output (repeatable)',
  },
  'init-script': {
    ...file('initScript'),
    short: 'i',
    aliases: ['initialization-script'],
    help: 'the script to run first, instead of init.csx',
  },
  'no-cache-vars': {
    ...flag('noCacheVars'),
    aliases: ['no-cache-variables'],
    input: false,
    help: "neither read nor write TeaPie's variable cache",
  },
};

const selection: Rows = {
  tags: {
    ...list('tags', '<a,b>', /[,\n]/),
    short: 't',
    variables: ['HITSPEC_TAGS'],
    help: 'run only requests with one of these tags',
  },
  'exclude-tags': { ...list('excludeTags', '<a,b>', /[,\n]/), help: 'leave out requests with one of these tags' },
  name: {
    value: '<pattern>',
    read: readName,
    short: 'n',
    help: 'run only requests, cases or tests of this name; * is a wildcard',
  },
  'last-failed': { ...flag('lastFailed'), input: false, help: 'run only the tests that failed last time' },
  within: {
    ...list('within', '<path>', /\n/),
    input: false,
    help: 'look here for the files that the chosen tests need (repeatable)',
  },
  exclude: { ...list('exclude', '<glob>', /\n/), help: 'leave out these files or folders (repeatable)' },
  shard: { ...single('shard', '<i/n>', readShard), help: 'run part i of n, for a job matrix' },
  'allow-empty': { ...flag('allowEmpty'), help: 'succeed when there is no test to run' },
  dialect: {
    ...single('dialect', '<name>', readDialect),
    choices: Object.keys(dialects),
    help: 'read .http files as teapie, hitspec, httpspec, httprunner, httpyac or plain',
  },
};

const verdict: Rows = {
  strict: { ...flag('strict'), help: 'fail on any warning, and when no test ran' },
  baseline: {
    ...single('baseline', '<results>', (path, from) => (path === 'auto' ? path : resolve(from, path))),
    help: 'say which failures are new against these JSON results',
  },
  'fail-on': {
    ...single('failOn', '<which>', readFailOn),
    choices: ['any', 'new'],
    help: 'with new, let the failures of the baseline pass',
  },
  'min-coverage': {
    ...single('minCoverage', '<percent>', readPercentage),
    help: "fail if fewer of the OpenAPI document's operations are reached",
  },
};

const contract: Rows = {
  openapi: {
    value: '<file or url>',
    read: readDocumentName,
    help: 'check every exchange against this OpenAPI document',
  },
};

const running: Rows = {
  jobs: {
    ...single('jobs', '<n>', (written) => readCount(written) || refuseUsage('There must be at least one job.')),
    short: 'j',
    aliases: ['concurrency'],
    help: 'run up to n independent files at once',
  },
  parallel: { ...flag('parallel'), short: 'p', variables: ['HITSPEC_PARALLEL'], help: 'the same as --jobs 5' },
  bail: { ...flag('bail'), aliases: ['fail-fast'], variables: ['HITSPEC_BAIL'], help: 'stop at the first failure' },
  timeout: {
    ...time('timeoutMs'),
    variables: ['HITSPEC_TIMEOUT'],
    help: 'the limit for one exchange, such as 500ms or 2m (default: 30s)',
  },
  'script-timeout': { ...time('scriptTimeoutMs'), help: 'the limit for one script or test body (default: 30s)' },
  delay: {
    ...single('delayMs', '<time>', readMilliseconds),
    help: 'pause before each request; a bare number is milliseconds',
  },
  retries: {
    ...single('retries', '<n>', readCount),
    help: 'repeat a failed request up to n times, unless it says otherwise',
  },
  'allow-shell': { ...flag('allowShell'), help: 'run the shell commands of @before, @after and >>>shell' },
  'dry-run': { ...flag('dryRun'), aliases: ['offline'], help: 'show the requests and send nothing' },
  'update-snapshots': { ...flag('updateSnapshots'), help: 'rewrite snapshots that differ' },
  start: { ...text('start', '<command>'), help: 'start the API under test, and stop it afterwards' },
  'wait-on': { ...text('waitOn', '<url>'), help: 'wait until this URL answers with a status below 500' },
  'wait-timeout': { ...time('waitTimeoutMs'), help: 'the limit for --wait-on (default: 60s)' },
};

const load: Rows = {
  stress: { ...flag('stress'), help: 'run the files over and over, as a load test' },
  duration: { ...time('durationMs'), help: 'how long the load lasts (default: 30s)' },
  rate: { ...single('rate', '<n>', readRate), help: 'send n requests a second (default: 10)' },
  vus: { ...single('vus', '<n>', readUsers), help: 'instead of a rate, keep n virtual users busy' },
  'max-vus': { ...single('maxVus', '<n>', readUsers), help: 'the most users that may keep up a rate (default: 100)' },
  'ramp-up': {
    ...single('rampUpMs', '<time>', (written) => readDuration(written, 's')),
    help: 'rise to the rate or the users over this time',
  },
  'think-time': {
    ...single('thinkTimeMs', '<time>', readMilliseconds),
    help: "each user's pause after a request; a bare number is milliseconds",
  },
  threshold: {
    value: '<limits>',
    read: (texts) => ({ thresholds: texts.flatMap(readThresholdList) }),
    help: "fail unless these hold, such as 'p95<200ms,errors<0.1%' (repeatable)",
  },
  profile: { ...text('profile', '<name>'), help: 'take these settings from stress.profiles in hitspec.yaml' },
  'stress-json': {
    read: (texts) => (readSwitch(texts.at(-1) ?? '') ? { output: 'json' } : {}),
    input: false,
    help: 'the same as --output json',
  },
};

const network: Rows = {
  header: {
    value: '<name: value>',
    read: (texts) => ({ headers: readHeaders(texts) }),
    short: 'H',
    help: 'add a header to each request that lacks it (repeatable)',
  },
  insecure: { ...flag('insecure'), short: 'k', variables: ['HITSPEC_INSECURE'], help: 'accept any TLS certificate' },
  proxy: { ...text('proxy', '<url>'), variables: ['HITSPEC_PROXY'], help: 'send requests through this proxy' },
  cacert: { ...file('cacert'), help: 'also trust the certificates in this PEM file' },
  cert: { ...file('cert'), help: 'a client certificate (PEM, .pfx or .p12)' },
  key: { ...file('key'), help: "the client certificate's key (PEM)" },
  'key-passphrase': {
    ...text('keyPassphrase', '<text>'),
    help: 'the passphrase of that key, or of a .pfx or .p12 file',
  },
  cookies: { ...flag('cookies'), help: 'keep cookies in every dialect' },
  'max-response-size': {
    ...single('maxResponseBytes', '<size>', readSize),
    help: 'the largest body to accept (default: 100MB)',
  },
};

const output: Rows = {
  'report-file': { ...file('reportFile'), short: 'r', help: 'write JUnit XML' },
  'report-json': { ...file('reportJson'), help: 'write JSON results, which merge can join' },
  'report-html': { ...file('reportHtml'), help: 'write one self-contained HTML page' },
  coverage: { ...flag('coverage'), help: 'list the operations and statuses that were reached, and the others' },
  'coverage-output': { ...file('coverageOutput'), help: 'write that list as .json, .html or .md' },
  output: {
    ...single('output', '<format>', readOutputFormat),
    choices: outputFormats,
    short: 'o',
    variables: ['HITSPEC_OUTPUT'],
    help: `print as ${outputFormats.join(', ')}`,
  },
  'output-file': { ...file('outputFile'), variables: ['HITSPEC_OUTPUT_FILE'], help: 'write --output to a file' },
  log: {
    ...file('log', '[file]'),
    aliases: ['log-file'],
    help: 'copy the console output to a file, by default one named log',
  },
  'dump-expanded': { ...flag('dumpExpanded'), help: 'print the text that each Liquid template expands to' },
  'dump-expanded-dir': { ...file('dumpExpandedDir', '<folder>'), help: 'write those texts into this folder' },
  verbose: {
    ...flag('verbose'),
    short: 'v',
    aliases: ['debug', 'd'],
    help: 'show each exchange and a curl command to repeat it',
  },
  quiet: { ...flag('quiet'), short: 'q', variables: ['HITSPEC_QUIET'], help: 'print only failures and the totals' },
  'no-color': { ...flag('noColor'), variables: ['HITSPEC_NO_COLOR'], help: 'print without colour' },
};

const groups: Record<OptionGroup, Rows> = {
  Values: values,
  Selection: selection,
  Verdict: verdict,
  Contract: contract,
  Running: running,
  Load: load,
  Network: network,
  Output: output,
};

export const optionTable: readonly OptionRow[] = Object.entries(groups).flatMap(([group, rows]) =>
  Object.entries(rows).map(([name, row]) => ({ ...row, name, group: group as OptionGroup })),
);

/** What was given for one option, and what to call it in a message: `--jobs`, `TPRUN_JOBS`, `Input 'jobs'`. */
export interface GivenOption {
  label: string;
  texts: string[];
}

export function readOptions(
  place: Pick<Options, 'root' | 'workingDirectory' | 'paths'>,
  givenFor: (row: OptionRow) => GivenOption | undefined,
): Options {
  const options: Options = { ...place };
  for (const row of optionTable) {
    const given = givenFor(row);
    if (given) Object.assign(options, readOption(row, given, place.workingDirectory));
  }
  return options;
}

export function readOption(row: OptionRow, { label, texts }: GivenOption, workingDirectory: string): Partial<Options> {
  try {
    return row.read(texts, workingDirectory);
  } catch (error) {
    refuseUsage(`${label}: ${messageOf(error)}`);
  }
}

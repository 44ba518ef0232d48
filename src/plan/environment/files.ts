import { basename, dirname } from 'node:path';
import { readText } from '../../files/read-text.js';
import { Fault, type Problem } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import type { Options } from '../../model/options.js';
import { sharedEnvironment } from '../../model/plan.js';
import { type Span, spanAt, startOf, wholeFile } from '../../model/span.js';
import { didYouMean, isSlipOf } from '../../text/nearest.js';
import type { Folders } from '../discovery/folders.js';
import { parseDotenv } from './dotenv.js';
import { type EnvironmentFile, parseEnvironmentFile, unaskedEnvironment, type Values } from './parse.js';

type Dotenv = ReadonlyMap<string, string>;

/** What `--env-file` names: a file of environments, or `NAME=value` lines. */
export interface GivenFile {
  environments?: EnvironmentFile;
  dotenv?: Dotenv;
}

const noValues: Dotenv = new Map();

function isBaseName(name: string): boolean {
  return name === sharedEnvironment || name === 'default';
}

function placeOfName(path: string, name: string): Span {
  const text = readText(path);
  const offset = Math.max(text.indexOf(`"${name}"`), text.indexOf(` ${name}:`));
  return offset === -1 ? startOf(path) : spanAt(wholeFile(path, text), offset + 1, name.length);
}

export async function readGivenFile(path: string | undefined): Promise<GivenFile> {
  if (path === undefined) return {};
  if (/\.ya?ml$/i.test(path))
    return { environments: (await import('../config/hitspec-config.js')).readConfig(path).environments };
  const text = readText(path);
  if (!/\.jsonc?$/i.test(path) && !/^\s*(?:[[{]|\/[/*])/.test(text)) return { dotenv: parseDotenv(path, text, true) };
  const environments = parseEnvironmentFile(path, text);
  // Naming a file that holds one environment is naming that environment.
  const [only, another] = environments.named.keys();
  const standsAlone = another === undefined && environments.shared.size === 0;
  return { environments: standsAlone ? { ...environments, fallback: only } : environments };
}

/** Reads each environment file of a run once, and keeps track of the environments that they know. */
export class EnvironmentFiles {
  private readonly files = new Map<string, EnvironmentFile>();
  private readonly dotenvs = new Map<string, Dotenv>();
  private readonly used = new Set<EnvironmentFile>();
  /** What each file was asked for and does not have. */
  private readonly missed = new Map<EnvironmentFile, string>();
  private readonly testFolders = new Set<string>();

  constructor(
    private readonly options: Options,
    private readonly folders: Folders,
    readonly given: GivenFile,
  ) {}

  read(path: string): EnvironmentFile {
    return cached(this.files, path, () => parseEnvironmentFile(path, readText(path)));
  }

  /** The file's name for the environment of this run, if it has that environment. */
  selectedIn(file: EnvironmentFile, fallback = file.fallback): string | undefined {
    this.used.add(file);
    const wanted = this.options.environment || fallback;
    if (wanted === undefined || file.named.has(wanted)) return wanted;
    const ignoresCase = file.namesIgnoreCase || (!this.options.environment && wanted !== unaskedEnvironment);
    const found = ignoresCase
      ? [...file.named.keys()].find((name) => name.toLowerCase() === wanted.toLowerCase())
      : undefined;
    if (found === undefined) this.missed.set(file, wanted);
    return found;
  }

  valuesOf(file: EnvironmentFile, fallback?: string): Values {
    const name = this.selectedIn(file, fallback);
    return new Map([...file.shared, ...((name === undefined ? undefined : file.named.get(name)) ?? [])]);
  }

  /** Read only when a function asks for it. */
  dotenvFor(folder: string): () => Dotenv {
    this.testFolders.add(folder);
    return () => {
      if (this.given.dotenv) return this.given.dotenv;
      const { environment } = this.options;
      const path = this.folders.nearest(folder, environment ? [`.env.${environment}`, '.env'] : ['.env']);
      return path === undefined ? noValues : cached(this.dotenvs, path, () => parseDotenv(path, readText(path), false));
    };
  }

  /** Throws if no file has the environment that was asked for, and warns of names that nearly match. */
  checkSelection(span: Span): Problem[] {
    const undefinedName = this.undefinedSelection(span);
    return undefinedName ? [undefinedName] : [...this.used].flatMap((file) => this.nearMissesIn(file));
  }

  private nearMissesIn(file: EnvironmentFile): Problem[] {
    const names = [...file.named.keys()];
    const problems: Problem[] = [];
    const warn = (name: string, message: string, hint: string): void => {
      problems.push({ severity: 'warning', message, span: placeOfName(file.path, name), hint });
    };
    const shared = names.find((name) => name.startsWith('$') && isSlipOf(name, sharedEnvironment));
    if (shared)
      warn(shared, `'${shared}' is an environment of its own, and underlies no other.`, "Did you mean '$shared'?");

    const wanted = this.missed.get(file);
    const [first] = names;
    if (wanted === undefined || first === undefined || isBaseName(wanted)) return problems;
    const slip = names.find((name) => isSlipOf(name, wanted));
    const isSetting = !this.options.environment && wanted !== unaskedEnvironment;
    if (isSetting && ![...this.used].some((each) => this.hasName(each, wanted))) {
      const hint = didYouMean(wanted, names) ?? `The known ones are ${names.map((name) => `'${name}'`).join(', ')}.`;
      warn(slip ?? first, `The defaultEnvironment '${wanted}' is not defined, so no environment is selected.`, hint);
    } else if (slip) {
      warn(
        slip,
        `The environment is '${wanted}', so the values of '${slip}' are not used.`,
        `Spell the two alike, or pass --env ${slip}.`,
      );
    }
    return problems;
  }

  private hasName({ named }: EnvironmentFile, wanted: string): boolean {
    return [...named.keys()].some((name) => name.toLowerCase() === wanted.toLowerCase());
  }

  /** A misspelt name must not send the tests to the default server. With no name to misspell, it is a warning. */
  private undefinedSelection(span: Span): Problem | undefined {
    const { environment, envFile } = this.options;
    const files = [...this.used];
    if (!environment || isBaseName(environment)) return undefined;
    if (files.some((file) => this.selectedIn(file) !== undefined) || this.hasDotenvFor(environment)) return undefined;
    const known = [...new Set(files.flatMap((file) => [...file.named.keys()]))];
    if (known.length > 0) {
      const message = `The environment '${environment}' is not defined. The known ones are ${known.map((name) => `'${name}'`).join(', ')}.`;
      const where = files.filter((file) => file.named.size > 0).map((file) => basename(file.path));
      throw new Fault('usage', message, {
        hint: didYouMean(environment, known) ?? `Add it to ${[...new Set(where)].join(' or ')}.`,
      });
    }
    const message = `No environment file defines '${environment}', so it has no values of its own.`;
    return envFile === undefined ? { severity: 'warning', message, span } : undefined;
  }

  private hasDotenvFor(environment: string): boolean {
    const { envFile = '' } = this.options;
    if (this.given.dotenv) return [...basename(envFile).split('.'), basename(dirname(envFile))].includes(environment);
    const usesOnlyDotenv = [...this.used].every((file) => file.named.size === 0);
    return (
      usesOnlyDotenv && [...this.testFolders].some((folder) => this.folders.nearest(folder, [`.env.${environment}`]))
    );
  }
}

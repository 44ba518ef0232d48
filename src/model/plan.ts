import { dialects } from './dialect.js';
import type { Links } from './links.js';
import type { Options } from './options.js';
import type { RunWarning, TestResult } from './result.js';
import type { Script, Suite } from './suite.js';
import type { Json } from './value.js';

/** Everything that a run needs from the disk, found and parsed. */
export interface Plan {
  /** In the order of a sequential run. A suite with an error among its problems does not run. */
  suites: PlannedSuite[];
  /** The user's options over those of the config file for the working directory. */
  options: Options;
  /** Absent unless a request needs one of another file, or has one sent anew. */
  links?: Links<PlannedSuite>;
  /** Present when single tests were asked for. */
  selection?: Selection | undefined;
  /** Values from private environment files. */
  secrets: string[];
  /** Those that belong to no suite of the plan. */
  warnings: RunWarning[];
  /** For the excerpt of a failure. They are fetched when asked for; a file that cannot be read has none. */
  linesOf: (file: string) => string[];
}

export interface Selection {
  wishes: Wish[];
  /** Whether whole files were asked for beside them. */
  hasWholeFiles: boolean;
  /** The paths that were searched for what they need, where those are not the user's own. */
  paths: string[] | undefined;
  /** How many variables they read that nothing there gives. */
  lacking: number;
  /** What may have been meant, where nothing was found. */
  hint: string | undefined;
}

/** A line, a name or a remembered failure. Only the results can show that a test answered to it. */
export interface Wish {
  /** `file` is as in results. */
  concerns(file: string, test: TestResult): boolean;
  /** It means a request, which in some dialects is no test unless it fails. */
  mayLeaveNoTest: boolean;
  /** What to say if no test did. */
  unmet: string;
  remembered?: { file: string; key: string };
}

export interface Schedule {
  /** The suites of a lane run in order. Lanes share no variable, cookie or response. */
  lanes: PlannedSuite[][];
  /** How many lanes run at once. */
  jobs: number;
}

/** Heavy code that a placeholder may call for. */
export type Library = 'faker' | 'jsonPathFilters' | 'xpath';

/** What a file's placeholders call for, with those of the environment and the options that it runs with. */
export interface FileNeeds {
  libraries: Library[];
  /** The names of the requests whose exchange something reads later; undefined when any may be read. */
  exchanges: ReadonlySet<string> | undefined;
  /** Whether `$auth.token` is used. */
  accessTokens: boolean;
}

export interface PlannedSuite {
  suite: Suite;
  /** The same object for every suite of a collection. */
  collection: Collection;
  /** The selected environment of every tool but TeaPie, merged. Strings may hold `{{variables}}`. */
  environment: ReadonlyMap<string, Json>;
  /** `--env-file`'s `.env` values, else those of the nearest `.env` file. Only functions such as `$dotenv` read them. */
  dotenv: () => ReadonlyMap<string, string>;
  /** Where REST Client looks first for a body file. Absent for the files of other tools. */
  workspace?: string | undefined;
  /** The user's options over those of the config file for this suite. The same object where nothing differs. */
  options: Options;
  /** It runs only as far as other files ask for it by name. */
  isImported?: boolean;
  needs: FileNeeds;
  /** Whether the file says this anywhere, in a comment too. Lanes go by such signs. */
  mentions: (pattern: RegExp) => boolean;
  /** The next in a sequential run. */
  following?: () => PlannedSuite | undefined;
}

/** A suite with what it runs with, before its needs are worked out from that. */
export type SettledSuite = Omit<PlannedSuite, 'needs' | 'mentions'>;

/** The environment of TeaPie and REST Client that underlies all others. */
export const sharedEnvironment = '$shared';

/** Suites that share variables and whatever their scripts register: a TeaPie collection, or all other files. */
export interface Collection {
  name: string;
  path: string;
  teapieFolder?: string;
  initScripts: Script[];
  /** TeaPie's `env.json`, `$shared` included. */
  environments: ReadonlyMap<string, ReadonlyMap<string, Json>>;
  environmentName: string;
  /** Absent when the variable cache is off. */
  cacheFile?: string;
}

/** Whether a file's requests use the cookie jar, unless one of them says otherwise. */
export function keepsCookies({ options, suite }: PlannedSuite): boolean {
  return options.cookies || (suite.habits?.keepsCookies ?? dialects[suite.dialect].keepsCookies);
}

import type { DialectName } from './dialect.js';
import type { Header } from './exchange.js';

export type ReportFormat = 'junit' | 'json' | 'tap' | 'html' | 'markdown';
export type OutputFormat = 'console' | ReportFormat;

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
}

/** What flags, the Action's inputs and config files can say. Absent means not said. File paths are absolute. */
export interface Options {
  /** Paths in results are relative to this folder. */
  root: string;
  workingDirectory: string;
  /** Files, folders or globs as the user wrote them, relative to the working directory. A file may end in `:line`. */
  paths: string[];

  environment?: string;
  envFile?: string;
  config?: string;
  variables?: Map<string, string>;
  secrets?: Map<string, string>;
  initScript?: string;
  noCacheVars?: boolean;

  tags?: string[];
  excludeTags?: string[];
  name?: string;
  lastFailed?: boolean;
  /** Paths like `paths`, whose files run only as far as the chosen tests need them. */
  within?: string[];
  exclude?: string[];
  shard?: Shard;
  allowEmpty?: boolean;
  dialect?: DialectName;

  /** An absolute path, or a URL. */
  openapi?: string;
  coverage?: boolean;
  coverageOutput?: string;
  minCoverage?: number;
  /** An absolute path, or `auto`. */
  baseline?: string;
  failOn?: 'any' | 'new';

  jobs?: number;
  parallel?: boolean;
  bail?: boolean;
  strict?: boolean;
  timeoutMs?: number;
  scriptTimeoutMs?: number;
  delayMs?: number;
  retries?: number;
  allowShell?: boolean;
  dryRun?: boolean;
  updateSnapshots?: boolean;
  start?: string;
  waitOn?: string;
  waitTimeoutMs?: number;

  stress?: boolean;
  durationMs?: number;
  /** Requests a second. */
  rate?: number;
  vus?: number;
  maxVus?: number;
  rampUpMs?: number;
  thinkTimeMs?: number;
  /** As written, such as `p95<200ms`. */
  thresholds?: string[];
  /** The name of one of the config file's `stress.profiles`. */
  profile?: string;

  headers?: Header[];
  insecure?: boolean;
  proxy?: string;
  cacert?: string;
  cert?: string;
  key?: string;
  keyPassphrase?: string;
  cookies?: boolean;
  maxResponseBytes?: number;

  reportFile?: string;
  reportJson?: string;
  reportHtml?: string;
  output?: OutputFormat;
  outputFile?: string;
  log?: string;
  dumpExpanded?: boolean;
  dumpExpandedDir?: string;
  verbose?: boolean;
  quiet?: boolean;
  noColor?: boolean;

  /** What is doubtful in the way these options were given. The run counts each as a warning. */
  warnings?: string[];

  /** How long clean-ups may go on after an interruption. The Action sets it, since a cancelled job is soon killed. */
  cleanUpMs?: number;
  /** The Action runs `start` as a workflow's `run:` would. */
  startsAsStep?: boolean;
  /** The Action's matrix values, as JSON. */
  matrix?: string;
  /** Whether the run notes its failures for `--last-failed`. The CLI sets it. */
  remembersFailures?: boolean;

  // Only a config file sets these.
  retryDelayMs?: number;
  followRedirects?: boolean;
  maxRedirects?: number;
}

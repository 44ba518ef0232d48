import { relativeSpan } from '../files/relative-path.js';
import type { RunListener } from '../model/events.js';
import { toFault } from '../model/fault.js';
import type { Options } from '../model/options.js';
import type { RunError, RunResult } from '../model/result.js';
import type { Baseline } from '../report/comparison/compare.js';
import type { Secrets } from '../secrets/secrets.js';
import { originOf } from './origin.js';

/** What a front lends to a command. */
export interface Session {
  secrets: Secrets;
  signal: AbortSignal;
  onEvent: RunListener;
  /** Gets the user's options over the config file's, before the first event. */
  onOptions?: (options: Options) => void;
  /** Gets a run's result before the report files are written, to add what only the front knows. */
  beforeReports?: ((result: RunResult) => Promise<void>) | undefined;
  /** For `baseline: auto`. It throws a fault that says why there is none. A merge passes what it has joined. */
  findBaseline?: (merged?: RunResult) => Promise<Baseline>;
}

export function emptyResult(options?: Options): RunResult {
  const origin = options && originOf(options);
  const startedAt = new Date().toISOString();
  return { startedAt, durationMs: 0, suites: [], errors: [], interrupted: false, ...(origin && { origin }) };
}

export function runErrorOf(thrown: unknown, root: string): RunError {
  const { message, details } = toFault(thrown);
  return { message, hint: details.hint, span: details.span && relativeSpan(details.span, root) };
}

import { relativeSpan } from '../files/relative-path.js';
import type { RunListener } from '../model/events.js';
import { toFault } from '../model/fault.js';
import type { Options } from '../model/options.js';
import type { RunError, RunResult } from '../model/result.js';
import type { Baseline } from '../report/comparison/compare.js';
import type { Secrets } from '../secrets/secrets.js';

/** What a front lends to a command. */
export interface Session {
  secrets: Secrets;
  signal: AbortSignal;
  onEvent: RunListener;
  /** Gets the user's options over the config file's, before the first event. */
  onOptions?: (options: Options) => void;
  /** For `baseline: auto`. It throws a fault that says why there is none. */
  findBaseline?: () => Promise<Baseline>;
}

export function emptyResult(): RunResult {
  return { startedAt: new Date().toISOString(), durationMs: 0, suites: [], errors: [], interrupted: false };
}

export function runErrorOf(thrown: unknown, root: string): RunError {
  const { message, details } = toFault(thrown);
  return { message, hint: details.hint, span: details.span && relativeSpan(details.span, root) };
}

import type { Problem } from './fault.js';
import type { ExchangeRecord, SuiteResult, TestResult } from './result.js';

export type LogLevel = 'debug' | 'info' | 'warning' | 'error';

/**
 * What a run tells as it goes, with secrets already redacted. The events of one suite are never mixed with
 * another's: in a parallel run they are held back until it is that suite's turn.
 */
export type RunEvent =
  | { type: 'start'; suites: number }
  | { type: 'suiteStart'; file: string }
  /** Only in a verbose or dry run: one for each attempt, with its detail. */
  | { type: 'exchange'; exchange: ExchangeRecord }
  /** What a script printed, which is never counted as a warning, or a line from the process of `--start`. */
  | { type: 'log'; level: LogLevel; text: string }
  | { type: 'warning'; problem: Problem }
  /** How a load test stands. A terminal redraws each; a log gets only the milestones. */
  | { type: 'progress'; text: string; hasErrors: boolean; isMilestone: boolean }
  | { type: 'test'; test: TestResult }
  | { type: 'suiteEnd'; suite: SuiteResult };

export type RunListener = (event: RunEvent) => void;

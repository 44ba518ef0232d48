// A full heap ends the process at once. What is to be reported then must have been told to someone beforehand.
import type { RunEvent } from '../../model/events.js';
import type { SuiteResult } from '../../model/result.js';
import type { Span } from '../../model/span.js';

/** A script's top level, a test body or a callback that is about to run. */
export interface ScriptStart {
  span: Span;
  /** Absent unless it is the body of a test. */
  name?: string | undefined;
  group?: string | undefined;
}

export interface Witness {
  /** Unlike a listener of the run, it hears at once of every file of a parallel run, and nothing is redacted yet. */
  hear(suite: SuiteResult, event: RunEvent): void;
  /** The caller waits for the promise if it can. */
  beforeScript(suite: SuiteResult, start: ScriptStart): Promise<void> | undefined;
}

/** There is one for the process, since that is what may end. */
export let witness: Witness | undefined;

export function callWitness(called: Witness): void {
  witness = called;
}

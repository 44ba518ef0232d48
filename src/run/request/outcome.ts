import type { RequestRun } from './state.js';

export type RequestOutcome = { kind: 'answered' | 'errored' } | { kind: 'skipped'; reason: string };

/** The three ends that a request, or one turn of it, can come to. Each records its tests. */
export interface RequestSteps {
  send(requestRun: RequestRun): Promise<RequestOutcome>;
  skip(requestRun: RequestRun, reason: string): RequestOutcome;
  fail(requestRun: RequestRun, error: unknown): RequestOutcome;
}

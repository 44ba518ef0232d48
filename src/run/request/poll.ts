// The clock of `@poll`, and what its failure says.
import { Fault, type FaultKind } from '../../model/fault.js';
import type { Retry } from '../../model/suite.js';
import { counted } from '../../text/counted.js';
import { readInterval, readTimeLimit } from '../../text/quantities.js';
import type { Verdict } from '../recording/file-recorder.js';
import type { RequestRun } from './state.js';

const defaultIntervalMs = 500;
/** A script may throw on a response that is not ready yet. The other kinds are mistakes, which no waiting mends. */
const passingKinds = new Set<FaultKind>(['assertion', 'script', 'network']);

export class Poll {
  readonly intervalMs: number;
  private readonly limitMs: number;
  private readonly deadline: number;

  constructor(requestRun: RequestRun, { limit, interval }: NonNullable<Retry['poll']>) {
    this.limitMs = requestRun.read(limit, readTimeLimit) ?? 0;
    this.intervalMs = requestRun.read(interval, readInterval) ?? defaultIntervalMs;
    this.deadline = performance.now() + this.limitMs;
  }

  get leftMs(): number {
    return Math.max(0, Math.ceil(this.deadline - performance.now()));
  }

  isHopeless(verdicts: Verdict[] = []): boolean {
    return verdicts.some(({ faults }) => faults.some(({ kind }) => !passingKinds.has(kind)));
  }

  explain(fault: Fault, attempts: number): Fault {
    if (!passingKinds.has(fault.kind) || this.leftMs > 0) return fault;
    const note = `It was polled for ${this.limitMs / 1000} s, in ${counted(attempts, 'attempt')}.`;
    const gap = /[.!?]$/.test(fault.message) && !fault.message.includes('\n') ? ' ' : '\n';
    return new Fault(fault.kind, fault.message + gap + note, fault.details);
  }
}

// What a realm's own parts may ask of it.
import type { Span } from '../../../model/span.js';
import type { ScriptHost } from '../../host.js';
import type { Unit } from '../compile/unit.js';

export interface Intrinsics
  extends Pick<typeof globalThis, 'Object' | 'Array' | 'Promise' | 'Error' | 'JSON' | 'Date' | 'globalThis'> {
  /** Gives a function of this realm, which as a promise's handler runs in this realm's queue. */
  adopt(work: (value: unknown) => unknown): (value: unknown) => unknown;
}

export interface RealmSurface {
  readonly host: ScriptHost;
  readonly own: Intrinsics;
  readonly units: readonly Unit[];
  readonly reachesOutside: boolean;
  readonly hasRequestsOpen: boolean;
  step(work?: () => unknown, onThrow?: (thrown: unknown) => void): void;
  watchMemory(trace: Error): void;
  caller(trace?: Error): Span;
  warn(message: string, hint: string, span?: Span): void;
  reportStray(thrown: unknown, span?: Span): void;
  noteRejection(promise: unknown, reason: unknown): void;
  forgetRejection(promise: unknown): void;
}

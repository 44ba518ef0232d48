// What reports say of a process that did not get to write them.

export interface Ending {
  /** A sentence without its full stop, so that it can go on with "while this test ran". */
  clause: string;
  hint: string;
}

const advice =
  'Look for a value that is built too large, or one that keeps growing. If the run needs that much, raise --max-old-space-size in NODE_OPTIONS.';

const outOfMemory: Ending = { clause: 'Memory ran out', hint: advice };

/** For whoever is not its parent, and so is not told how it ended. */
const unexplained: Ending = {
  clause: 'The process ran out of memory or was killed',
  hint: 'Look for a value that is built too large, or one that keeps growing, and for a limit on memory or time.',
};

/** For reports that are written ahead, and stay if nothing replaces them. */
export const unfinished: Ending = { ...unexplained, clause: 'The process ran out of memory or was stopped' };

/** V8 aborts on a full heap, and traps on an array or a table past its largest size. */
const signalsOfV8 = ['SIGABRT', 'SIGTRAP', 'SIGILL'];
/** Windows has no signals. These are Node's abort, and the statuses of a breakpoint and of an illegal instruction. */
const codesOfV8 = [134, 0x8000_0003, 0xc000_001d];

/** What was seen of a death: a full heap, only that the process is gone, or the signal that ended it. */
export type Cause = 'full' | 'gone' | NodeJS.Signals;

/** Undefined for a process that ended of its own accord. */
export function causeOf(code: number | null, signal: NodeJS.Signals | null): Cause | undefined {
  const isOfV8 = signal === null ? codesOfV8.includes(code ?? 0) : signalsOfV8.includes(signal);
  return isOfV8 ? 'full' : (signal ?? undefined);
}

export function endingOf(cause: Cause): Ending {
  if (cause === 'full') return outOfMemory;
  if (cause === 'gone') return unexplained;
  const clause = `The process was killed by ${cause}`;
  return cause === 'SIGKILL'
    ? { clause, hint: `The system does that when memory runs out. ${unexplained.hint}` }
    : { clause, hint: 'The signal came from outside tprun, or from a fault in native code.' };
}

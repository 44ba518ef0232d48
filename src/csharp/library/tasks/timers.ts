import { longestTimerMs } from '../../../text/quantities.js';
import { currentRun, type Run } from '../../runtime/run.js';
import { outOfRange } from '../../runtime/standard-exceptions.js';
import { type CsTimeSpan, msOf } from '../system/dates/values.js';

/** Milliseconds or a `TimeSpan`; -1 ms is for ever. */
export type Duration = number | CsTimeSpan;

const timersByRun = new WeakMap<Run, Set<NodeJS.Timeout>>();

export function millisecondsOf(duration: Duration, parameter: string): number {
  const ms = typeof duration === 'number' ? duration : Math.trunc(msOf(duration));
  if (ms >= -1) return ms === -1 ? Number.POSITIVE_INFINITY : ms;
  throw outOfRange(
    parameter,
    'The value needs to be either -1 (signifying an infinite timeout), 0 or a positive integer.',
  );
}

function timersOf(run: Run): Set<NodeJS.Timeout> {
  const known = timersByRun.get(run);
  if (known) return known;
  const timers = new Set<NodeJS.Timeout>();
  timersByRun.set(run, timers);
  run.signal.addEventListener('abort', () => timers.forEach(clearTimeout));
  return timers;
}

/** Does `work` as part of this run, unless the run ends first. Gives a function that calls it off. */
export function after(ms: number, work: () => void): () => void {
  const run = currentRun();
  const timers = timersOf(run);
  const due = performance.now() + ms;
  let timer: NodeJS.Timeout;
  const arm = (): void => {
    timer = setTimeout(fire, Math.min(Math.max(Math.ceil(due - performance.now()), 1), longestTimerMs));
    timers.add(timer);
  };
  // Node's timers can fire a little early, which a Stopwatch would notice.
  const fire = (): void => {
    timers.delete(timer);
    if (performance.now() < due) arm();
    else run.enter(work);
  };
  arm();
  return () => {
    clearTimeout(timer);
    timers.delete(timer);
  };
}

/** A signature that has `DURATION`, in its two forms. */
export function durationRows<Row>(signature: string, row: Row): Record<string, Row> {
  return {
    [signature.replace(/DURATION (\w)/, (_, first) => `int milliseconds${first.toUpperCase()}`)]: row,
    [signature.replace('DURATION', 'TimeSpan')]: row,
  };
}

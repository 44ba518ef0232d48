// What cuts a file's work short: the run's interruption, which a clean-up outlasts.
import type { Run } from './state.js';

/** A file while it runs. Its recorder stands for it. */
interface Work {
  run: Run;
  recorder: object;
}

const cleanUpSignals = new WeakMap<object, AbortSignal>();
const interruptedAtMs = new WeakMap<Run, number>();
/** The client listens to each signal that it has met, so a load test must not make one for every clean-up. */
const spareControllers: AbortController[] = [];
/** One clean-up that hangs must leave time for those after it. */
const shareOfTimeLeft = 0.6;

export function signalOf({ run, recorder }: Work): AbortSignal {
  return cleanUpSignals.get(recorder) ?? run.session.signal;
}

export function isCleaningUp({ recorder }: Work): boolean {
  return cleanUpSignals.has(recorder);
}

/** Ends early when the work is cut short. */
export function pause(work: Work, ms: number): Promise<void> {
  const signal = signalOf(work);
  return new Promise((resolve) => {
    const finish = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', finish);
      resolve();
    };
    const timer = setTimeout(finish, signal.aborted ? 0 : ms);
    signal.addEventListener('abort', finish);
  });
}

/** Runs `step` so that an interruption does not end it, until the time that the front allows for that is up. */
export async function asCleanUp<T>(work: Work, step: () => Promise<T>): Promise<T> {
  if (isCleaningUp(work)) return step();
  const { run, recorder } = work;
  const { signal } = run.session;
  const controller = spareControllers.pop() ?? new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const countDown = (): void => {
    if (run.options.cleanUpMs === undefined) return;
    const since = interruptedAtMs.get(run) ?? run.now();
    interruptedAtMs.set(run, since);
    const leftMs = since + run.options.cleanUpMs - run.now();
    if (leftMs > 0) timer = setTimeout(() => controller.abort(), leftMs * shareOfTimeLeft);
    else controller.abort();
  };
  if (signal.aborted) countDown();
  else signal.addEventListener('abort', countDown);
  cleanUpSignals.set(recorder, controller.signal);
  try {
    return await step();
  } finally {
    cleanUpSignals.delete(recorder);
    signal.removeEventListener('abort', countDown);
    clearTimeout(timer);
    if (!controller.signal.aborted) spareControllers.push(controller);
  }
}

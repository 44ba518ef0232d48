import { Fault } from '../model/fault.js';
import { longestTimerMs } from '../text/quantities.js';
import { asFault } from './binder/errors.js';
import type { Outcome, Steps, Value } from './runtime/declarations.js';
import { cannotWait, finish, startTask } from './runtime/driver.js';
import { CsException } from './runtime/exceptions.js';
import type { RunOptions } from './runtime/outside.js';
import { toText } from './runtime/protocols.js';
import { callMethod } from './runtime/reflection.js';
import { Run } from './runtime/run.js';
import { awaitTask, settle } from './runtime/steps.js';
import { Task } from './runtime/task.js';
import { types } from './runtime/types.js';

function messageOf(thrown: CsException): string {
  try {
    return toText(callMethod(thrown, 'Message'));
  } catch {
    // The exception is already failing the script, and a broken override must not hide it.
    return thrown.message;
  }
}

function assertionIn(thrown: CsException): CsException | undefined {
  return thrown.assertion ? thrown : thrown.inners.map(assertionIn).find(Boolean);
}

/** What the user is shown for something that escaped from a script. Its `cause` is the exception, if it was one. */
export function faultOf(thrown: unknown): Fault {
  if (!(thrown instanceof CsException)) return asFault(thrown);
  const shown = assertionIn(thrown) ?? thrown;
  const { span = thrown.span, callers, hint, assertion } = shown;
  const { message = shown.report ?? messageOf(shown), ...compared } = assertion ?? {};
  const details = { span, hint, callers: callers.length > 0 ? callers : undefined, ...compared };
  const fault = assertion
    ? new Fault('assertion', message, details)
    : new Fault('script', `${shown.type.name}: ${message}`, details);
  return Object.assign(fault, { cause: thrown });
}

function placedFault(thrown: unknown, run: Run): Fault {
  const fault = faultOf(thrown);
  fault.details.span ??= run.span;
  return fault;
}

/** Runs steps, and every async call that they start, to the end. */
export function runSteps(steps: Steps, options: RunOptions): Promise<Value> {
  const run = new Run(options);
  const { signal } = options;
  return new Promise((resolve, reject) => {
    let main: Task | undefined;
    let timer: NodeJS.Timeout | undefined;
    const cancel = (): void => run.fail(new Fault('script', 'The script was cancelled.'));
    const settleRun = (): void => {
      const failure = run.failure?.thrown ?? main?.exceptions[0];
      if (!failure && !(main?.isCompleted && run.fibers === 0)) {
        timer ??= setTimeout(() => run.fail(run.timeFault()), Math.min(run.remainingMs, longestTimerMs));
        return;
      }
      const thrown = failure ?? run.lostFailure;
      run.onPause = () => {};
      if (thrown) run.failure ??= { thrown };
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
      run.close();
      if (thrown) reject(placedFault(thrown, run));
      else resolve(main?.result ?? null);
    };
    run.onPause = settleRun;
    signal?.addEventListener('abort', cancel);
    if (signal?.aborted) cancel();
    run.enter(() => {
      main = startTask(types.Task, steps);
    });
  });
}

function* awaitedCall(start: () => Outcome): Steps {
  const result = yield* settle(start());
  return result instanceof Task ? yield* awaitTask(result) : result;
}

/** Calls into a script that has already run, under a fresh time limit, and awaits the task that the call gives. */
export function runCall(start: () => Outcome, options: RunOptions): Promise<Value> {
  return runSteps(awaitedCall(start), options);
}

/** As `runCall`, for a caller that cannot wait. */
export function runCallSync(start: () => Outcome, options: RunOptions): Value {
  const run = new Run(options);
  try {
    const result = run.within(() => finish(start()));
    const thrown = run.failure?.thrown ?? run.lostFailure;
    if (thrown) throw thrown;
    // What is still running would be cut off, with any failure that it has yet to give.
    if (run.fibers > 0) throw cannotWait();
    return result;
  } catch (thrown) {
    throw placedFault(thrown, run);
  } finally {
    run.close();
  }
}

import type { Outcome, Steps, Type, Value } from '../../runtime/declarations.js';
import { startTask } from '../../runtime/driver.js';
import { aggregateException, type CsException, exception } from '../../runtime/exceptions.js';
import { CsArray, type Delegate } from '../../runtime/objects.js';
import { badArgument, nullArgument } from '../../runtime/standard-exceptions.js';
import { blockOn, settle } from '../../runtime/steps.js';
import { Task } from '../../runtime/task.js';
import { types } from '../../runtime/types.js';
import { callToEnd } from './calling.js';
import { isCanceled, onCancel } from './cancellation.js';
import { after } from './timers.js';

/** Ends `task` by `expire` after `ms`, or cancels it with the token, unless it ends by itself first. */
export function bounded(task: Task, ms: number, token: Value, expire: () => void): Task {
  task.whenCompleted(onCancel(token, () => task.cancel(token)));
  if (task.isCompleted || ms === Number.POSITIVE_INFINITY) return task;
  if (ms === 0) expire();
  else task.whenCompleted(after(ms, expire));
  return task;
}

export function delay(ms: number, token: Value = null): Task {
  const task = new Task(types.Task);
  return bounded(task, ms, token, () => task.resolve());
}

/** Ends `target` as `source` ended. */
function passOn(source: Task, target: Task): void {
  if (target.isCompleted) return;
  source.observed = true;
  if (source.status === 'done') target.resolve(source.result);
  else target.reject(...source.exceptions);
}

export function withTimeout(source: Task, ms: number, token: Value): Task {
  const task = new Task(source.type);
  source.whenCompleted(() => passOn(source, task));
  return bounded(task, ms, token, () => task.reject(exception('TimeoutException', 'The operation has timed out.')));
}

export function tasksIn(items: Value[]): Task[] {
  const tasks = items.filter((item) => item instanceof Task);
  if (tasks.length < items.length) throw nullArgument('tasks');
  return tasks;
}

export function whenAll(type: Type, tasks: Task[]): Task {
  const all = new Task(type);
  let left = tasks.length + 1;
  const countDown = (): void => {
    if (--left > 0) return;
    for (const task of tasks) task.observed = true;
    const failures = tasks.flatMap((task) => (task.status === 'faulted' ? task.exceptions : []));
    const [resultType] = type.args;
    const results = tasks.map(({ result }) => result);
    if (failures.length > 0) all.reject(...failures);
    else if (tasks.some(({ status }) => status === 'canceled')) all.cancel();
    else all.resolve(resultType ? new CsArray(resultType, results) : null);
  };
  for (const task of tasks) task.whenCompleted(countDown);
  countDown();
  return all;
}

export function whenAny(type: Type, tasks: Task[]): Task {
  if (tasks.length === 0) throw badArgument('The tasks argument contains no tasks.');
  const first = new Task(type);
  for (const task of tasks) task.whenCompleted(() => first.resolve(task));
  return first;
}

export function run(type: Type, action: Delegate, token: Value): Task {
  return isCanceled(token) ? new Task(type).cancel() : startTask(type, callToEnd(action));
}

export function continueWith(type: Type, first: Task, next: Delegate): Task {
  function* steps(): Steps {
    if (!first.isCompleted) yield first;
    return yield* settle(next.call([first]));
  }
  return startTask(type, steps());
}

/** A failed assertion stays one, at its own line, inside the `AggregateException` that carries it. */
export function aggregateOf(task: Task): CsException {
  task.observed = true;
  const aggregate = aggregateException(task.exceptions);
  const failed = task.exceptions.find(({ assertion }) => assertion);
  return failed ? Object.assign(aggregate, { assertion: failed.assertion, span: failed.span }) : aggregate;
}

/** `Result`, which blocks and wraps any failure. */
export function resultOf(task: Task): Outcome {
  return blockOn(task, () => {
    if (task.status === 'done') return task.result;
    throw aggregateOf(task);
  });
}

/** `Wait`: whether the task ended in time. */
export function waitFor(task: Task, ms: number, token: Value = null): Outcome {
  const ended = new Task(types.Task);
  task.whenCompleted(() => ended.resolve());
  bounded(ended, ms, token, () => ended.resolve());
  return blockOn(ended, () => {
    if (ended.status === 'canceled') throw exception('OperationCanceledException', 'The operation was canceled.');
    if (task.exceptions.length > 0) throw aggregateOf(task);
    return task.isCompleted;
  });
}

import type { Call, Outcome, Type, Value } from '../../runtime/declarations.js';
import { defineEnum, defineType, extendType } from '../../runtime/define.js';
import type { CsException } from '../../runtime/exceptions.js';
import { type CsArray, type Delegate, Native } from '../../runtime/objects.js';
import type { Body, Rows } from '../../runtime/rows.js';
import { invalidOperation } from '../../runtime/standard-exceptions.js';
import { blockOn } from '../../runtime/steps.js';
import { Task } from '../../runtime/task.js';
import { types } from '../../runtime/types.js';
import { itemsOf } from '../collections/items.js';
import {
  aggregateOf,
  continueWith,
  delay,
  resultOf,
  run,
  tasksIn,
  waitFor,
  whenAll,
  whenAny,
  withTimeout,
} from './combinators.js';
import { type Duration, durationRows, millisecondsOf } from './timers.js';

const token = 'CancellationToken cancellationToken';
const forEver = Number.POSITIVE_INFINITY;
const statusNumbers = { pending: 1, done: 5, canceled: 6, faulted: 7 };
const itself = (self: Task): Task => self;

/** A row that takes tasks, as `params` and as a sequence. `signature` has `TASKS` for them. */
function taskListRows(signature: string, element: string, body: (type: Type, tasks: Task[]) => Outcome): Rows {
  function row(this: Call, tasks: Value | Value[]): Outcome {
    return body(this.resultType, tasksIn(Array.isArray(tasks) ? tasks : itemsOf(tasks, 'tasks')));
  }
  return {
    [signature.replace('TASKS', `params ${element}[] tasks`)]: row,
    [signature.replace('TASKS', `IEnumerable<${element}> tasks`)]: row,
  };
}

function waitAny(_: Type, tasks: Task[]): Outcome {
  return blockOn(whenAny(types.Task, tasks), () => tasks.findIndex((task) => task.isCompleted));
}

function runRow(this: Call, action: Delegate, cancellation: Value): Task {
  return run(this.resultType, action, cancellation);
}

function continueRow(this: Call, self: Task, next: Delegate): Task {
  return continueWith(this.resultType, self, next);
}

function failed(this: Call, thrown: CsException): Task {
  return new Task(this.resultType).reject(thrown);
}

function canceled(this: Call): Task {
  return new Task(this.resultType).cancel();
}

function finished(this: Call, result: Value = null): Task {
  return new Task(this.resultType).resolve(result);
}

function factoryRows(name: string): Rows {
  return {
    [`static ${name} CompletedTask`]: finished,
    [`static ${name}<T> FromResult<T>(T result)`]: finished,
    [`static ${name} FromException(Exception exception)`]: failed,
    [`static ${name}<T> FromException<T>(Exception exception)`]: failed,
    [`static ${name} FromCanceled(${token})`]: canceled,
    [`static ${name}<T> FromCanceled<T>(${token})`]: canceled,
  };
}

/** What `Task` and `Task<TResult>` both have, each in its own type. */
function chainingRows(task: string, awaiter: string): Rows {
  return {
    [`${task} ConfigureAwait(bool continueOnCapturedContext)`]: itself,
    [`${awaiter} GetAwaiter()`](this: Call, self: Task) {
      return new Native(this.resultType, self);
    },
    [`${task} WaitAsync(${token})`]: (self: Task, cancellation: Value) => withTimeout(self, forEver, cancellation),
    [`${task} WaitAsync(TimeSpan timeout, ${token} = default)`]: (self: Task, timeout: Duration, cancellation: Value) =>
      withTimeout(self, millisecondsOf(timeout, 'timeout'), cancellation),
    [`Task ContinueWith(Action<${task}> continuationAction)`]: continueRow,
    [`Task<R> ContinueWith<R>(Func<${task}, R> continuationFunction)`]: continueRow,
  };
}

function taskRows(): Rows {
  return {
    ...factoryRows('Task'),
    ...chainingRows('Task', 'TaskAwaiter'),
    'bool IsCompleted': (self: Task) => self.isCompleted,
    'bool IsCompletedSuccessfully': (self: Task) => self.status === 'done',
    'bool IsFaulted': (self: Task) => self.status === 'faulted',
    'bool IsCanceled': (self: Task) => self.status === 'canceled',
    'TaskStatus Status': (self: Task) => statusNumbers[self.status],
    'AggregateException Exception': (self: Task) => (self.status === 'faulted' ? aggregateOf(self) : null),
    [`void Wait(${token} = default)`]: (self: Task, cancellation: Value) => waitFor(self, forEver, cancellation),
    ...durationRows(`bool Wait(DURATION timeout, ${token} = default)`, (self: Task, time: Duration, by: Value) =>
      waitFor(self, millisecondsOf(time, 'timeout'), by),
    ),
    ...durationRows(`static Task Delay(DURATION delay, ${token} = default)`, (time: Duration, cancellation: Value) =>
      delay(millisecondsOf(time, typeof time === 'number' ? 'millisecondsDelay' : 'delay'), cancellation),
    ),
    'static Task Yield()': () => delay(1),
    [`static Task Run(Action action, ${token} = default)`]: runRow,
    [`static Task Run(Func<Task> function, ${token} = default)`]: runRow,
    [`static Task<T> Run<T>(Func<T> function, ${token} = default)`]: runRow,
    [`static Task<T> Run<T>(Func<Task<T>> function, ${token} = default)`]: runRow,
    ...taskListRows('static Task WhenAll(TASKS)', 'Task', whenAll),
    ...taskListRows('static Task<T[]> WhenAll<T>(TASKS)', 'Task<T>', whenAll),
    ...taskListRows('static Task<Task> WhenAny(TASKS)', 'Task', whenAny),
    ...taskListRows('static Task<Task<T>> WhenAny<T>(TASKS)', 'Task<T>', whenAny),
    ...taskListRows('static void WaitAll(TASKS)', 'Task', (_, tasks) => resultOf(whenAll(types.Task, tasks))),
    ...durationRows('static bool WaitAll(Task[] tasks, DURATION timeout)', ({ items }: CsArray, time: Duration) =>
      waitFor(whenAll(types.Task, tasksIn(items)), millisecondsOf(time, 'timeout')),
    ),
    ...taskListRows('static int WaitAny(TASKS)', 'Task', waitAny),
  };
}

function defineAwaiter(parameters: string, result: string): Type {
  return defineType(`struct System.Runtime.CompilerServices.TaskAwaiter${parameters}`, {
    members: {
      'bool IsCompleted': (self: Native<Task>) => self.state.isCompleted,
      [`${result} GetResult()`]: (self: Native<Task>) => blockOn(self.state),
    },
  });
}

/** `SetX`, which throws if the task has ended, and `TrySetX`, which says so. */
function settingRows(signature: string, end: (task: Task, argument: never) => Task): Rows {
  const attempt = ({ state }: Native<Task>, argument: never): boolean => {
    const wasPending = !state.isCompleted;
    end(state, argument);
    return wasPending;
  };
  const insist: Body = (self: Native<Task>, argument: never) => {
    if (attempt(self, argument)) return;
    throw invalidOperation('An attempt was made to transition a task to a final state when it had already completed.');
  };
  return { [`bool Try${signature}`]: attempt, [`void ${signature}`]: insist };
}

function defineCompletionSource(parameters: string, result: string): Type {
  const create = (type: Type): Value =>
    new Native(type, new Task(type.args.length > 0 ? types.TaskOf.of(type.arg()) : types.Task));
  return defineType(`class System.Threading.Tasks.TaskCompletionSource${parameters}`, {
    members: () => ({
      'new()': create,
      'new(TaskCreationOptions creationOptions)': create,
      [`Task${parameters} Task`]: (self: Native<Task>) => self.state,
      ...settingRows(`SetResult(${result})`, (task, value: Value) => task.resolve(value)),
      ...settingRows('SetException(Exception exception)', (task, thrown: CsException) => task.reject(thrown)),
      ...settingRows('SetCanceled()', (task) => task.cancel()),
    }),
  });
}

const wrap = (type: Type, task: Task): Task => Object.assign(withTimeout(task, forEver, null), { type });

export const taskMemberTypes: Type[] = [
  extendType(types.Task, { members: taskRows }),
  extendType(types.TaskOf, {
    members: () => ({ ...chainingRows('Task<TResult>', 'TaskAwaiter<TResult>'), 'TResult Result': resultOf }),
  }),
  extendType(types.ValueTask, {
    members: () => ({
      ...factoryRows('ValueTask'),
      'new()': (type: Type) => new Task(type).resolve(),
      'new(Task task)': wrap,
      'Task AsTask()': itself,
    }),
  }),
  extendType(types.ValueTaskOf, {
    members: {
      'new(TResult result)': (type: Type, result: Value) => new Task(type).resolve(result),
      'new(Task<TResult> task)': wrap,
      'Task<TResult> AsTask()': itself,
    },
  }),
  defineAwaiter('', 'void'),
  defineAwaiter('<TResult>', 'TResult'),
  defineCompletionSource('', ''),
  defineCompletionSource('<TResult>', 'TResult result'),
  defineEnum('System.Threading.Tasks.TaskCreationOptions', { None: 0, RunContinuationsAsynchronously: 64 }, 'flags'),
  defineEnum('System.Threading.Tasks.TaskStatus', [
    'Created',
    'WaitingForActivation',
    'WaitingToRun',
    'Running',
    'WaitingForChildrenToComplete',
    'RanToCompletion',
    'Canceled',
    'Faulted',
  ]),
];

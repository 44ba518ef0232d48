// The rarer ways to start and pace work.

import { type Call, CsObject, type Steps, type Type, type Value } from '../../runtime/declarations.js';
import { defineType, extendType } from '../../runtime/define.js';
import { startTask } from '../../runtime/driver.js';
import { type CsException, raise } from '../../runtime/exceptions.js';
import { type Delegate, Native, type Sequence } from '../../runtime/objects.js';
import { iterate } from '../../runtime/protocols.js';
import { awaitTask, settle } from '../../runtime/steps.js';
import { Task, Wait } from '../../runtime/task.js';
import { types } from '../../runtime/types.js';
import { itemsOf } from '../collections/items.js';
import type { CsTimeSpan } from '../system/dates/values.js';
import { throwIfCanceled, tokenParameter } from './cancellation.js';
import { delay, tasksIn, whenAny } from './combinators.js';
import { millisecondsOf } from './timers.js';

type Timer = Native<{ ms: number; isStopped: boolean }>;

function startNew(this: Call, _: Value, work: Delegate): Task {
  // Unlike `Task.Run`, this does not wait for a task that the work gives.
  return startTask(
    this.resultType,
    (function* (): Steps {
      yield delay(1);
      return yield* settle(work.call([]));
    })(),
  );
}

function unwrap(this: Call, outer: Task): Task {
  return startTask(
    this.resultType,
    (function* (): Steps {
      const inner = yield* awaitTask(outer);
      return inner instanceof Task ? yield* awaitTask(inner) : inner;
    })(),
  );
}

function nextTick(this: Call, { state }: Timer, cancellation: Value): Task {
  return startTask(
    this.resultType,
    (function* (): Steps {
      if (!state.isStopped) yield* awaitTask(delay(state.ms, cancellation));
      return !state.isStopped;
    })(),
  );
}

const factoryType = defineType('class System.Threading.Tasks.TaskFactory', {
  members: {
    [`Task StartNew(Action action, ${tokenParameter})`]: startNew,
    [`Task<T> StartNew<T>(Func<T> function, ${tokenParameter})`]: startNew,
  },
});

function* asTheyEnd(tasks: Task[]): Generator<Value> {
  for (let left = tasks; left.length > 0; ) {
    const ended = left.filter((task) => task.isCompleted);
    left = left.filter((task) => !task.isCompleted);
    yield* ended.length > 0 ? ended : [new Wait(types.object, whenAny(types.Task, left))];
  }
}

const whenEach = (tasks: Value | Value[]) => (): Iterable<Value> =>
  asTheyEnd(tasksIn(Array.isArray(tasks) ? tasks : itemsOf(tasks)));

extendType(types.Task, {
  members: {
    'static TaskFactory Factory': () => new CsObject(factoryType),
    'static IAsyncEnumerable<Task<T>> WhenEach<T>(params Task<T>[] tasks)': whenEach,
    'static IAsyncEnumerable<Task<T>> WhenEach<T>(IEnumerable<Task<T>> tasks)': whenEach,
    'static IAsyncEnumerable<Task> WhenEach(IEnumerable<Task> tasks)': whenEach,
  },
});

type AsyncEnumerator = Native<{ items: Iterator<Value>; current?: Value }>;

function moveNext(this: Call, { state }: AsyncEnumerator): Task {
  function* steps(): Steps {
    for (let next = state.items.next(); !next.done; next = state.items.next()) {
      state.current = next.value;
      if (!(next.value instanceof Wait)) return true;
      if (!next.value.state.isCompleted) yield next.value.state;
    }
    return false;
  }
  return startTask(this.resultType, steps());
}

extendType(types.IAsyncEnumerable, {
  members: {
    [`IAsyncEnumerator<T> GetAsyncEnumerator(${tokenParameter})`](this: Call, source: Value) {
      return new Native(this.resultType, { items: iterate(source)[Symbol.iterator]() });
    },
  },
});

export const schedulingTypes: Type[] = [
  factoryType,
  defineType('interface System.Collections.Generic.IAsyncEnumerator<out T> : IAsyncDisposable', {
    members: {
      'T Current': (self: AsyncEnumerator) => self.state.current,
      'ValueTask<bool> MoveNextAsync()': moveNext,
      'ValueTask DisposeAsync()': (self: AsyncEnumerator) => self.state.items.return?.(),
    },
  }),
  defineType('sealed class System.Runtime.ExceptionServices.ExceptionDispatchInfo', {
    members: {
      'static ExceptionDispatchInfo Capture(Exception source)'(this: Call, source: CsException) {
        return new Native(this.resultType, source);
      },
      'Exception SourceException': (self: Native<CsException>) => self.state,
      'void Throw()': (self: Native<CsException>) => raise(self.state),
      'static void Throw(Exception source)': raise,
    },
  }),
  defineType('static class System.Threading.Tasks.TaskExtensions', {
    members: {
      'static Task Unwrap(this Task<Task> task)': unwrap,
      'static Task<T> Unwrap<T>(this Task<Task<T>> task)': unwrap,
    },
  }),
  defineType('static class System.Threading.Tasks.TaskAsyncEnumerableExtensions', {
    members: {
      'static IAsyncEnumerable<T> ConfigureAwait<T>(this IAsyncEnumerable<T> source, bool continueOnCapturedContext)': (
        source: Value,
      ) => source,
      'static IAsyncEnumerable<T> WithCancellation<T>(this IAsyncEnumerable<T> source, CancellationToken cancellationToken)':
        (source: Sequence, cancellation: Value) =>
          function* () {
            for (const item of source.open()) {
              yield item;
              throwIfCanceled(cancellation);
            }
          },
    },
  }),
  defineType('sealed class System.Threading.PeriodicTimer : IDisposable', {
    members: {
      'new(TimeSpan period)': (type: Type, period: CsTimeSpan) =>
        new Native(type, { ms: millisecondsOf(period, 'period'), isStopped: false }),
      [`ValueTask<bool> WaitForNextTickAsync(${tokenParameter})`]: nextTick,
      'void Dispose()': (self: Timer) => Object.assign(self.state, { isStopped: true }),
    },
  }),
];

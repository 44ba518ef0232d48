// The rarer ways to start and pace work.

import { defineType, extendType } from '../../runtime/define.js';
import { startTask } from '../../runtime/driver.js';
import type { Call } from '../../runtime/member.js';
import { CsObject, type Delegate, Native, type Sequence, type Value } from '../../runtime/objects.js';
import { awaitTask, type Steps, settle } from '../../runtime/steps.js';
import { Task } from '../../runtime/task.js';
import type { Type } from '../../runtime/type.js';
import { types } from '../../runtime/types.js';
import type { CsTimeSpan } from '../system/dates/values.js';
import { throwIfCanceled } from '../tasks/cancellation.js';
import { delay } from '../tasks/combinators.js';
import { millisecondsOf } from '../tasks/timers.js';

type Timer = Native<{ ms: number; isStopped: boolean }>;

const token = 'CancellationToken cancellationToken = default';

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
    [`Task StartNew(Action action, ${token})`]: startNew,
    [`Task<T> StartNew<T>(Func<T> function, ${token})`]: startNew,
  },
});

extendType(types.Task, { members: { 'static TaskFactory Factory': () => new CsObject(factoryType) } });

export const schedulingTypes: Type[] = [
  factoryType,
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
      [`ValueTask<bool> WaitForNextTickAsync(${token})`]: nextTick,
      'void Dispose()': (self: Timer) => Object.assign(self.state, { isStopped: true }),
    },
  }),
];

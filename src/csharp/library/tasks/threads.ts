import { CsObject, type Outcome, type Ref, type Steps, type Type, type Value } from '../../runtime/declarations.js';
import { defineException, defineType } from '../../runtime/define.js';
import { startTask } from '../../runtime/driver.js';
import { exception } from '../../runtime/exceptions.js';
import { fromInteger, toBigInt } from '../../runtime/numbers.js';
import { type Delegate, Native } from '../../runtime/objects.js';
import { equals, iterate } from '../../runtime/protocols.js';
import type { Rows } from '../../runtime/rows.js';
import { currentRun } from '../../runtime/run.js';
import { outOfRange } from '../../runtime/standard-exceptions.js';
import { blockOn } from '../../runtime/steps.js';
import { Task } from '../../runtime/task.js';
import { types } from '../../runtime/types.js';
import { sequenceOf, typeOf } from '../../runtime/values.js';
import { settingRows } from '../property-rows.js';
import { timeSpanOfMs } from '../system/dates/values.js';
import { callToEnd } from './calling.js';
import { throwIfCanceled, tokenOf, tokenParameter } from './cancellation.js';
import { bounded, delay, resultOf, whenAll } from './combinators.js';
import { type Duration, durationRows, millisecondsOf } from './timers.js';

function add(location: Ref, amount: Value): Value {
  const old = location.get();
  location.set(fromInteger(toBigInt(old) + toBigInt(amount), typeOf(old)));
  return location.get();
}

function exchange(location: Ref, value: Value, comparand = location.get()): Value {
  const old = location.get();
  if (equals(old, comparand)) location.set(value);
  return old;
}

function interlockedRows(type: string): Rows {
  return {
    [`static ${type} Increment(ref ${type} location)`]: (location: Ref) => add(location, 1),
    [`static ${type} Decrement(ref ${type} location)`]: (location: Ref) => add(location, -1),
    [`static ${type} Add(ref ${type} location1, ${type} value)`]: add,
  };
}

class Semaphore extends CsObject {
  private readonly waiting: Task[] = [];

  constructor(
    type: Type,
    public count: number,
    private readonly maxCount: number,
  ) {
    super(type);
  }

  enter(timeout: Duration, token: Value): Task {
    throwIfCanceled(token);
    const entry = new Task(types.TaskOf.of(types.bool));
    this.waiting.push(entry);
    this.admit();
    return bounded(entry, millisecondsOf(timeout, 'timeout'), token, () => entry.resolve(false));
  }

  release(count: number): number {
    const before = this.count;
    if (before + count > this.maxCount) {
      const message = 'Adding the specified count to the semaphore would cause it to exceed its maximum count.';
      throw exception('SemaphoreFullException', message);
    }
    this.count += count;
    this.admit();
    return before;
  }

  private admit(): void {
    while (this.count > 0 && this.waiting.length > 0) {
      const entry = this.waiting.shift();
      if (!entry || entry.isCompleted) continue;
      this.count--;
      entry.resolve(true);
    }
  }
}

type Options = Native<{ degree: number; token: Value }>;

/** How many bodies of a parallel loop overlap when its options do not say. */
const defaultDegree = 8;

function inParallel(source: Value, body: Delegate, options?: Options): Task {
  const { degree = -1, token = tokenOf() } = options?.state ?? {};
  const items = iterate(source)[Symbol.iterator]();
  let hasEnded = false;
  function* worker(): Steps {
    try {
      for (let next = items.next(); !next.done && !hasEnded; next = items.next()) {
        currentRun().tick();
        throwIfCanceled(token);
        yield* callToEnd(body, next.value, ...(body.type.name === 'Func' ? [token] : []));
      }
    } catch (thrown) {
      hasEnded = true;
      throw thrown;
    }
    return null;
  }
  const length = Math.min(degree > 0 ? degree : defaultDegree, 1000);
  return whenAll(
    types.Task,
    Array.from({ length }, () => startTask(types.Task, worker())),
  );
}

function countUp(from: number, to: number): Value {
  return sequenceOf(types.int, function* () {
    for (let index = from; index < to; index++) yield index;
  });
}

/** A parallel loop with and without its options, which come before its body. */
function loopRows(signature: string, start: (options: Options | undefined, ...rest: never[]) => Outcome): Rows {
  return {
    [signature.replace('OPTIONS, ', '')]: (...args: never[]) => start(undefined, ...args),
    [signature.replace('OPTIONS', 'ParallelOptions parallelOptions')]: (...args: never[]) =>
      start(args.at(-2), ...args.toSpliced(-2, 1)),
  };
}

export const threadTypes: Type[] = [
  defineType('sealed class System.Threading.Thread', {
    members: durationRows('static void Sleep(DURATION timeout)', (timeout: Duration) =>
      blockOn(delay(millisecondsOf(timeout, 'millisecondsTimeout'))),
    ),
  }),
  defineType('static class System.Threading.Timeout', {
    members: { 'const int Infinite': () => -1, 'static TimeSpan InfiniteTimeSpan': () => timeSpanOfMs(-1) },
  }),
  defineType('static class System.Threading.Interlocked', {
    members: () => ({
      ...interlockedRows('int'),
      ...interlockedRows('long'),
      'static long Read(ref long location)': (location: Ref) => location.get(),
      'static T Exchange<T>(ref T location1, T value)': exchange,
      'static T CompareExchange<T>(ref T location1, T value, T comparand)': exchange,
    }),
  }),
  defineException('System.Threading.SemaphoreFullException : SystemException'),
  defineType('class System.Threading.SemaphoreSlim : IDisposable', {
    members: () => ({
      'new(int initialCount, int maxCount = int.MaxValue)': (type: Type, count: number, maxCount: number) => {
        if (count < 0 || count > maxCount) throw outOfRange('initialCount');
        return new Semaphore(type, count, maxCount);
      },
      'int CurrentCount': (self: Semaphore) => self.count,
      'int Release(int releaseCount = 1)': (self: Semaphore, count: number) => self.release(count),
      [`Task WaitAsync(${tokenParameter})`]: (self: Semaphore, by: Value) => self.enter(-1, by),
      [`void Wait(${tokenParameter})`]: (self: Semaphore, by: Value) => blockOn(self.enter(-1, by)),
      ...durationRows(
        `Task<bool> WaitAsync(DURATION timeout, ${tokenParameter})`,
        (self: Semaphore, time: Duration, by: Value) => self.enter(time, by),
      ),
      ...durationRows(`bool Wait(DURATION timeout, ${tokenParameter})`, (self: Semaphore, time: Duration, by: Value) =>
        blockOn(self.enter(time, by)),
      ),
    }),
  }),
  defineType('class System.Threading.Tasks.ParallelOptions', {
    members: {
      'new()': (type: Type) => new Native(type, { degree: -1, token: tokenOf() }),
      ...settingRows<Options['state']>({
        'int MaxDegreeOfParallelism': 'degree',
        'CancellationToken CancellationToken': 'token',
      }),
    },
  }),
  defineType('static class System.Threading.Tasks.Parallel', {
    members: () => ({
      ...loopRows(
        'static void For(int fromInclusive, int toExclusive, OPTIONS, Action<int> body)',
        (options, from: number, to: number, body: Delegate) => resultOf(inParallel(countUp(from, to), body, options)),
      ),
      ...loopRows(
        'static void ForEach<T>(IEnumerable<T> source, OPTIONS, Action<T> body)',
        (options, source: Value, body: Delegate) => resultOf(inParallel(source, body, options)),
      ),
      ...loopRows(
        'static Task ForEachAsync<T>(IEnumerable<T> source, OPTIONS, Func<T, CancellationToken, ValueTask> body)',
        (options, source: Value, body: Delegate) => inParallel(source, body, options),
      ),
    }),
  }),
];

import { type Awaitable, CsObject, type Type, type Value } from './declarations.js';
import { CsException, exception } from './exceptions.js';
import { Native } from './objects.js';
import { activeRun } from './run.js';

/** A `Task`, `Task<T>` or `ValueTask`. Its continuations run at once when it ends, as they do in .NET. */
export class Task extends CsObject implements Awaitable {
  status: 'pending' | 'done' | 'faulted' | 'canceled' = 'pending';
  result: Value = null;
  /** Why it is faulted or canceled; several after `WhenAll`. */
  exceptions: CsException[] = [];
  /** Whether the script has been shown its exceptions. See `Run.lostFailure` for those that it never sees. */
  observed = false;
  private continuations: (() => void)[] = [];

  get isCompleted(): boolean {
    return this.status !== 'pending';
  }

  resolve(result: Value = null): this {
    if (this.isCompleted) return this;
    this.result = result;
    return this.end('done');
  }

  /** An `OperationCanceledException` cancels the task; any other exception faults it. */
  reject(...exceptions: CsException[]): this {
    if (this.isCompleted) return this;
    this.exceptions = exceptions;
    if (exceptions.some((thrown) => thrown.assertion)) activeRun()?.watch(this);
    return this.end(exceptions.every((thrown) => thrown.isA('OperationCanceledException')) ? 'canceled' : 'faulted');
  }

  cancel(token: Value = null): this {
    const thrown = exception('TaskCanceledException', 'A task was canceled.');
    thrown.properties.set('CancellationToken', token);
    return this.reject(thrown);
  }

  whenCompleted(continuation: () => void): void {
    if (this.isCompleted) continuation();
    else this.continuations.push(continuation);
  }

  /** The result of a task that has ended, or its first exception thrown. */
  unwrap(): Value {
    const [first, ...others] = this.exceptions;
    // `await Task.WhenAll` throws one exception only, which must not hide a failed assertion among the others.
    this.observed ||= first?.assertion !== undefined || !others.some(({ assertion }) => assertion);
    if (first) throw first;
    return this.result;
  }

  private end(status: Task['status']): this {
    this.status = status;
    for (const continuation of this.continuations.splice(0)) continuation();
    return this;
  }
}

/** Stands among the items of a sequence for a task that `foreach` must wait for. */
export class Wait extends Native<Awaitable> {}

/** A task that ends as the promise does. A rejection that is no C# exception ends the whole run. */
export function taskFromPromise(type: Type, promise: Promise<Value>): Task {
  const task = new Task(type);
  const run = activeRun();
  const inRun = (work: () => void): void => (run ? run.enter(work) : work());
  promise.then(
    (result) => inRun(() => task.resolve(result)),
    (thrown: unknown) => (thrown instanceof CsException ? inRun(() => task.reject(thrown)) : run?.fail(thrown)),
  );
  return task;
}

import type { Value } from './objects.js';
import type { Task } from './task.js';

/** Work that can pause. It yields a task to wait until that ends, or a `Pending` to get its result. */
export type Steps<Result = Value> = Generator<Task | Pending, Result, Value>;

/** Returned in place of a value by code that may have to wait before it has one. */
export class Pending {
  constructor(readonly steps: Steps) {}
}

export type Outcome = Value | Pending;

/** Inside steps, the value of an outcome: `const value = yield* settle(delegate.call([]))`. */
export function* settle(outcome: Outcome): Steps {
  return outcome instanceof Pending ? yield outcome : outcome;
}

/** Waits for a task as `await` does: gives its result, or throws its first exception. */
export function* awaitTask(task: Task): Steps {
  if (!task.isCompleted) yield task;
  return task.unwrap();
}

/** For a library row that blocks, such as `.Result`: `next` gives the row's value once the task has ended. */
export function blockOn(task: Task, next: () => Value = () => task.unwrap()): Outcome {
  if (task.isCompleted) return next();
  return new Pending(
    (function* (): Steps {
      yield task;
      return next();
    })(),
  );
}

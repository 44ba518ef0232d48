import { type Outcome, Pending, type Steps, type Value } from './declarations.js';
import type { Task } from './task.js';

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

import type { Steps, Value } from '../../runtime/declarations.js';
import type { Delegate } from '../../runtime/objects.js';
import { awaitTask, settle } from '../../runtime/steps.js';
import { Task } from '../../runtime/task.js';

/** Calls a delegate and, if it gives a task, waits for that too, so that an async lambda cannot lose its failure. */
export function* callToEnd(action: Delegate, ...args: Value[]): Steps {
  const result = yield* settle(action.call(args));
  return result instanceof Task ? yield* awaitTask(result) : result;
}

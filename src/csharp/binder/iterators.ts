import { enumeratorOf } from '../library/core/interfaces.js';
import type { Steps, Type, Value } from '../runtime/declarations.js';
import { cannotWait, Fiber } from '../runtime/driver.js';
import { unsupported } from '../runtime/exceptions.js';
import { Sequence } from '../runtime/objects.js';
import { currentRun } from '../runtime/run.js';
import { Task, Wait } from '../runtime/task.js';
import { types } from '../runtime/types.js';
import type { Action, Flow } from './actions.js';
import type { Code, Frame } from './code.js';

/** What an iterator's fiber "waits for" when it has an item to hand over. */
const itemReady = new Task(types.Task);

function* runYield(value: Code, frame: Frame): Flow {
  frame.activation.yielded = yield* value.run(frame);
  yield itemReady;
  return frame.activation.abandoned ? { to: 'return' } : undefined;
}

export function yielding(value: Code): Action {
  return (frame) => runYield(value, frame);
}

function runCleanup(fiber: Fiber): void {
  if (!fiber.advanceUnpaused(currentRun())) return;
  throw unsupported("leaving an iterator early when its 'finally' or 'await using' has to wait", 'Read it to its end.');
}

function* itemsOf(steps: Steps, { activation }: Frame, isAsync: boolean): Generator<Value> {
  const fiber = new Fiber(steps);
  let paused = false;
  try {
    for (;;) {
      paused = false;
      const awaited = fiber.advanceUnpaused(currentRun());
      if (!awaited) return;
      if (awaited !== itemReady && !isAsync) throw cannotWait();
      paused = awaited === itemReady;
      yield paused ? (activation.yielded ?? null) : new Wait(types.object, awaited);
    }
  } finally {
    // A consumer that stops early still lets the iterator's `finally` blocks run.
    activation.abandoned = true;
    if (paused) runCleanup(fiber);
  }
}

/** The result of a method with `yield`. Each enumeration runs its body anew, in a frame from `enter`. */
export function iteratorResult(type: Type, enter: () => Frame, run: (frame: Frame) => Steps): Value {
  const open = (): Iterable<Value> => {
    const frame = enter();
    return itemsOf(run(frame), frame, type.definition === types.IAsyncEnumerable);
  };
  return type.name === 'IEnumerator' ? enumeratorOf(type.args[0] ?? types.object, open()) : new Sequence(type, open);
}

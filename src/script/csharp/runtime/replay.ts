// Library code cannot pause, yet its callback may have to: `ids.Select(id => FetchAsync(id).Result).ToList()`.
// Then the library code is dropped, the callback runs to its end, and the library code starts again, with the
// answers that callbacks have given so far taken from a journal. So each callback still runs once.
import { cannotWait, Fiber, finish } from './driver.js';
import type { Delegate, Value } from './objects.js';
import { currentRun } from './run.js';
import { Pending, type Steps } from './steps.js';
import type { Task } from './task.js';

const longestJournal = 10_000;

class Blocked {
  constructor(
    readonly fiber: Fiber,
    readonly task: Task,
  ) {}
}

export class Journal {
  /** Cleared when script code has run that a new start would run again. */
  isComplete = true;
  private readonly answers: Value[] = [];
  private position = 0;

  answer(delegate: Delegate, args: Value[]): Value {
    if (this.position < this.answers.length) return this.answers[this.position++] ?? null;
    const answer = inJournal(undefined, () => this.ask(delegate, args));
    if (this.isComplete) this.position = this.answers.push(answer);
    if (this.position === longestJournal) this.isComplete = false;
    return answer;
  }

  /** Finishes the callback that `thrown` interrupted, and turns back to the first answer. Rethrows all else. */
  *recover(thrown: unknown): Generator<Task> {
    if (!(thrown instanceof Blocked)) throw thrown;
    if (!this.isComplete) throw cannotWait();
    for (let task: Task | undefined = thrown.task; task; task = thrown.fiber.advanceUnpaused(currentRun())) yield task;
    this.answers.push(thrown.fiber.result);
    this.position = 0;
  }

  private ask(delegate: Delegate, args: Value[]): Value {
    const outcome = delegate.call(args);
    if (!(outcome instanceof Pending) || !this.isComplete) return finish(outcome);
    const fiber = new Fiber(outcome.steps);
    const task = fiber.advanceUnpaused(currentRun());
    if (task) throw new Blocked(fiber, task);
    return fiber.result;
  }
}

function inJournal<Result>(journal: Journal | undefined, work: () => Result): Result {
  const run = currentRun();
  const outer = run.journal;
  run.journal = journal;
  try {
    return work();
  } finally {
    run.journal = outer;
  }
}

/** Runs library code that changes nothing until its last callback has answered. */
export function* replaying(work: () => Value | Pending): Steps {
  const journal = new Journal();
  for (;;) {
    let outcome: Value | Pending;
    try {
      outcome = inJournal(journal, work);
    } catch (thrown) {
      yield* journal.recover(thrown);
      continue;
    }
    return outcome instanceof Pending ? yield outcome : outcome;
  }
}

/** The items of a lazy sequence, and between them, made by `waitFor`, the tasks that its callbacks wait for. */
export function* replayingItems(open: () => Iterable<Value>, waitFor: (task: Task) => Value): Generator<Value> {
  const journal = new Journal();
  let given = 0;
  for (;;) {
    let iterator: Iterator<Value> | undefined;
    try {
      const items = inJournal(journal, () => open()[Symbol.iterator]());
      iterator = items;
      for (let index = 0; ; index++) {
        const next = inJournal(journal, () => items.next());
        if (next.done) return;
        if (index < given) continue;
        given++;
        yield next.value;
      }
    } catch (thrown) {
      for (const task of journal.recover(thrown)) yield waitFor(task);
    } finally {
      iterator?.return?.();
    }
  }
}

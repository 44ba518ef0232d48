// Library code cannot pause, yet its callback may have to: `ids.Select(id => FetchAsync(id).Result).ToList()`.
// Then the library code is dropped, the callback runs to its end, and the library code starts again, with the
// answers that callbacks have given so far taken from a journal. So each callback still runs once.
// A new start must ask what the earlier ones asked, or the answers would land on other items.

import type { Fault } from '../../model/fault.js';
import type { Awaitable } from './declarations.js';
import { CsObject, Pending, type Steps, type Value } from './declarations.js';
import { cannotWait, Fiber, finish } from './driver.js';
import { unsupported } from './exceptions.js';
import type { Delegate } from './objects.js';
import { equals } from './protocols.js';
import { type CallbackJournal, currentRun } from './run.js';
import { settle } from './steps.js';

const longestJournal = 10_000;

class Blocked {
  constructor(
    readonly fiber: Fiber,
    readonly task: Awaitable,
    readonly question: Question,
  ) {}
}

interface Question {
  delegate: Delegate;
  args: Value[];
}

/** The library makes pairs, groups and the like anew on each start, so only other values can be held to be the same. */
function mayBeSame(earlier: Value, now: Value): boolean {
  if (!(earlier instanceof CsObject)) return equals(earlier, now);
  return earlier === now || earlier.type.isValueType || !earlier.type.has('script');
}

function sourceChanged(): Fault {
  return unsupported(
    'changing a collection while a query over it waits for a task',
    "End the query with 'ToList()', or use 'await' in a 'foreach' loop.",
  );
}

export class Journal implements CallbackJournal {
  /** Cleared when script code has run that a new start would run again. */
  isComplete = true;
  private readonly answers: (Question & { answer: Value })[] = [];
  private position = 0;

  answer(delegate: Delegate, args: Value[]): Value {
    const known = this.answers[this.position];
    if (known) {
      const isSame = known.delegate === delegate && known.args.every((arg, at) => mayBeSame(arg, args[at] ?? null));
      if (!isSame) throw sourceChanged();
      this.position++;
      return known.answer;
    }
    const answer = inJournal(undefined, () => this.ask(delegate, args));
    if (this.isComplete) this.position = this.answers.push({ delegate, args, answer });
    if (this.position === longestJournal) this.isComplete = false;
    return answer;
  }

  /** A start that ends before it has used every answer did not go the way of the earlier ones. */
  checkUsed(): void {
    if (this.position < this.answers.length) throw sourceChanged();
  }

  /** Finishes the callback that `thrown` interrupted, and turns back to the first answer. Rethrows all else. */
  *recover(thrown: unknown): Generator<Awaitable> {
    if (!(thrown instanceof Blocked)) throw thrown;
    if (!this.isComplete) throw cannotWait();
    for (let task: Awaitable | undefined = thrown.task; task; task = thrown.fiber.advanceUnpaused(currentRun()))
      yield task;
    this.answers.push({ ...thrown.question, answer: thrown.fiber.result });
    this.position = 0;
  }

  private ask(delegate: Delegate, args: Value[]): Value {
    const outcome = delegate.call(args);
    if (!(outcome instanceof Pending) || !this.isComplete) return finish(outcome);
    const fiber = new Fiber(outcome.steps);
    const task = fiber.advanceUnpaused(currentRun());
    if (task) throw new Blocked(fiber, task, { delegate, args });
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
    journal.checkUsed();
    return yield* settle(outcome);
  }
}

/** The items of a lazy sequence, and between them, made by `waitFor`, the tasks that its callbacks wait for. */
export function* replayingItems(open: () => Iterable<Value>, waitFor: (task: Awaitable) => Value): Generator<Value> {
  const journal = new Journal();
  let given = 0;
  for (;;) {
    let iterator: Iterator<Value> | undefined;
    try {
      const items = inJournal(journal, () => open()[Symbol.iterator]());
      iterator = items;
      for (let index = 0; ; index++) {
        const next = inJournal(journal, () => items.next());
        if (next.done) return journal.checkUsed();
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

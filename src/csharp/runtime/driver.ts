import { Fault } from '../../model/fault.js';
import { limits } from '../../model/limits.js';
import { type Awaitable, type Outcome, Pending, type Steps, type Type, type Value } from './declarations.js';
import { CsException } from './exceptions.js';
import type { Delegate } from './objects.js';
import { typeNamed } from './registry.js';
import { activeRun, currentRun, type Guard, Run } from './run.js';
import { Task } from './task.js';

/** A stack of calls that can pause. It lives on the heap, so a script's recursion does not use up Node's stack. */
export class Fiber {
  result: Value = null;
  private readonly stack: Steps[];
  private readonly guards: Guard[] = [];
  private ambient = activeRun()?.ambient;

  constructor(steps: Steps) {
    this.stack = [steps];
  }

  /** Runs to the end, or else to the next task that it must wait for. */
  advance(run: Run): Awaitable | undefined {
    const { journal, guards, ambient } = run;
    if (journal) journal.isComplete = false;
    run.journal = undefined;
    run.guards = this.guards;
    run.ambient = this.ambient;
    try {
      return this.step(run);
    } finally {
      run.journal = journal;
      run.guards = guards;
      this.ambient = run.ambient;
      run.ambient = ambient;
    }
  }

  private step(run: Run): Awaitable | undefined {
    const { stack } = this;
    const outerDepth = run.depth;
    let failure: { thrown: unknown } | undefined;
    this.result = null;
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      run.depth = outerDepth + stack.length;
      try {
        const next: IteratorResult<Awaitable | Pending, Value> = failure
          ? top.throw(failure.thrown)
          : top.next(this.result);
        failure = undefined;
        if (next.done) {
          stack.pop();
          this.result = next.value;
        } else if (next.value instanceof Pending) {
          if (run.depth > limits.scriptCallDepth) failure = { thrown: depthFault() };
          else stack.push(next.value.steps);
        } else {
          run.depth = outerDepth;
          return next.value;
        }
      } catch (thrown) {
        stack.pop();
        failure = { thrown: isStackOverflow(thrown) ? depthFault() : thrown };
      }
    }
    run.depth = outerDepth;
    if (failure) throw failure.thrown;
    return undefined;
  }

  /** `advance`, for a caller that cannot pause itself. */
  advanceUnpaused(run: Run): Awaitable | undefined {
    run.blockers++;
    try {
      return this.advance(run);
    } finally {
      run.blockers--;
    }
  }
}

export function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof RangeError && thrown.message.includes('call stack');
}

export function depthFault(): Fault {
  return new Fault('limit', `The script's calls are nested deeper than the limit of ${limits.scriptCallDepth}.`, {
    hint: 'Look for a method or property that calls itself without end. Calls through async methods and library callbacks reach the limit sooner.',
  });
}

export function cannotWait(): Fault {
  return new Fault('unsupported', 'tprun cannot wait for an unfinished task inside this callback.', {
    hint: "Use 'await' in a 'foreach' loop, or collect the tasks and await 'Task.WhenAll'.",
  });
}

/** The value of an outcome, for code that cannot pause. */
export function finish(outcome: Outcome): Value {
  if (!(outcome instanceof Pending)) return outcome;
  const run = activeRun();
  if (!run) return new Run({ write: () => {} }).within(() => finish(outcome));
  const fiber = new Fiber(outcome.steps);
  if (fiber.advanceUnpaused(run)) throw cannotWait();
  return fiber.result;
}

/** Calls a delegate from library code. */
export function invoke(delegate: Delegate, ...args: Value[]): Value {
  const journal = activeRun()?.journal;
  return journal ? journal.answer(delegate, args) : finish(delegate.call(args));
}

/** Counts one turn of a loop. A busy loop gets a short wait, so that timers and Ctrl-C are heard. */
export function loopPause(): Task | undefined {
  const run = currentRun();
  run.tick();
  if (!run.needsBreath || run.blockers > 0) return undefined;
  run.needsBreath = false;
  const pause = new Task(typeNamed('Task'));
  setImmediate(() => run.enter(() => pause.resolve()));
  return pause;
}

/** Starts steps as an async method starts: they run until they must wait, and the task ends when they do. */
export function startTask(type: Type, steps: Steps): Task {
  const run = currentRun();
  const task = new Task(type);
  const fiber = new Fiber(steps);
  const resume = (): void => {
    let awaited: Awaitable | undefined;
    try {
      awaited = fiber.advance(run);
    } catch (thrown) {
      if (!(thrown instanceof CsException)) throw thrown;
      run.fibers--;
      run.watch(task);
      task.reject(thrown);
      return;
    }
    if (awaited) {
      const { span } = run;
      awaited.whenCompleted(() => {
        run.span = span;
        if (activeRun() === run) resume();
        else run.enter(resume);
      });
    } else {
      run.fibers--;
      task.resolve(fiber.result);
    }
  };
  run.fibers++;
  resume();
  return task;
}

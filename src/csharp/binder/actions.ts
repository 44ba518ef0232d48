import type { Span } from '../../model/span.js';
import type { Steps, Value } from '../runtime/declarations.js';
import { loopPause } from '../runtime/driver.js';
import { CsException } from '../runtime/exceptions.js';
import { currentRun } from '../runtime/run.js';
import { type Code, Frame } from './code.js';

/** Control leaving a statement: `to` is `return`, `break`, `continue` or a label. */
export interface Jump {
  to: string;
  value?: Value;
}

export type Flow = Steps<Jump | undefined>;

/** A statement, ready to run. */
export type Action = (frame: Frame) => Flow;

function* runCode(code: Code, span: Span, to: string | undefined, frame: Frame): Flow {
  currentRun().span = span;
  const value = code.now ? code.now(frame) : yield* code.run(frame);
  return to === undefined ? undefined : { to, value };
}

/** Evaluates `code`, then jumps with its value if `to` is given. */
export function evaluating(code: Code, span: Span, to?: string): Action {
  return (frame) => runCode(code, span, to, frame);
}

export function* runSequence(
  actions: Action[],
  labels: ReadonlyMap<string, number> | undefined,
  frame: Frame,
  start = 0,
): Flow {
  for (let index = start, action = actions[index]; action; action = actions[index]) {
    const jump = yield* action(frame);
    const next = jump ? labels?.get(jump.to) : index + 1;
    if (next === undefined) return jump;
    const pause = jump && loopPause();
    if (pause) yield pause;
    index = next;
  }
  return undefined;
}

export function sequence(actions: Action[], labels?: ReadonlyMap<string, number>): Action {
  return actions.length === 1 && actions[0] && !labels?.size
    ? actions[0]
    : (frame) => runSequence(actions, labels, frame);
}

export function inOwnFrame(action: Action): Action {
  return (frame) => action(new Frame(frame));
}

function* runWithCleanup(body: Action, cleanup: Action, frame: Frame): Flow {
  let jump: Jump | undefined;
  try {
    jump = yield* body(frame);
  } catch (thrown) {
    // A fault is not the script's to handle: cleanup that threw would hide it.
    if (!(thrown instanceof CsException)) throw thrown;
    // .NET finds the handler, and so runs the filters, before it unwinds.
    for (const guard of currentRun().guards.toReversed()) if (yield* guard(thrown)) break;
    yield* cleanup(frame);
    throw thrown;
  }
  yield* cleanup(frame);
  return jump;
}

export function withCleanup(body: Action, cleanup: Action): Action {
  return (frame) => runWithCleanup(body, cleanup, frame);
}

import type { Span } from '../../model/span.js';
import type { Type, Value } from '../runtime/declarations.js';
import { loopPause } from '../runtime/driver.js';
import { findMembers } from '../runtime/member.js';
import { Sequence } from '../runtime/objects.js';
import { replayingItems } from '../runtime/replay.js';
import { currentRun } from '../runtime/run.js';
import { Wait } from '../runtime/task.js';
import { types } from '../runtime/types.js';
import type { StatementOf } from '../syntax/ast.js';
import { type Action, evaluating, type Flow, inOwnFrame, sequence } from './actions.js';
import { assignTo } from './assignment.js';
import { extensionsNamed } from './calls.js';
import { type Code, constant, Frame } from './code.js';
import { itemTypeOf, iterationOf } from './collections.js';
import { cast } from './convert.js';
import { CompileError, locate, unsupportedAt } from './errors.js';
import { bindCondition, bindValue } from './expressions.js';
import { canFinish } from './flow.js';
import { loopSource } from './not-an-array.js';
import { isVar, resolveType } from './resolve-type.js';
import { nested, noteIrregularFlow, readVariable, type Scope, temporary } from './scope.js';
import { bindStatement } from './statements.js';

function insideLoop(scope: Scope): Scope {
  return { ...nested(scope), exits: [...(scope.exits ?? []), 'break', 'continue'] };
}

interface Loop {
  condition: Code;
  body: Action;
  step: Action;
  bodyFirst: boolean;
  span: Span;
}

function* runLoop({ condition, body, step, bodyFirst, span }: Loop, outer: Frame): Flow {
  for (let first = true; ; first = false) {
    currentRun().span = span;
    const pause = loopPause();
    if (pause) yield pause;
    const frame = new Frame(outer);
    if (!(first && bodyFirst) && !(condition.now ? condition.now(frame) : yield* condition.run(frame)))
      return undefined;
    const jump = yield* body(frame);
    if (jump && jump.to !== 'continue') return jump.to === 'break' ? undefined : jump;
    yield* step(frame);
  }
}

export function bindLoop(node: StatementOf<'loop'>, scope: Scope): Action {
  const outer = nested(scope);
  const setup = node.setup.map((statement) => bindStatement(statement, outer));
  const turn = insideLoop(outer);
  const bodyFirst = node.bodyFirst ?? false;
  const firstBody = bodyFirst ? bindStatement(node.body, turn) : undefined;
  if (bodyFirst && !canFinish([node.body])) noteIrregularFlow(scope);
  const loop: Loop = {
    condition: node.condition ? bindCondition(node.condition, turn) : constant(true),
    body: firstBody ?? bindStatement(node.body, turn),
    step: sequence(node.steps.map((statement) => bindStatement(statement, turn))),
    bodyFirst,
    span: node.span,
  };
  return inOwnFrame(sequence([...setup, (frame) => runLoop(loop, frame)]));
}

/** The items of a collection, with its own failures placed at `span`. */
function* itemsAt(source: Value, type: Type, span: Span): Generator<Value> {
  try {
    yield* source instanceof Sequence
      ? replayingItems(
          () => source.open(),
          (task) => new Wait(types.object, task),
        )
      : iterationOf(type)(source);
  } catch (thrown) {
    throw locate(thrown, span);
  }
}

function* runForeach(source: Code, turn: Action, span: Span, frame: Frame): Flow {
  currentRun().span = span;
  for (const item of itemsAt(yield* source.run(frame), source.type, span)) {
    const pause = item instanceof Wait ? item.state : loopPause();
    if (pause) yield pause;
    if (item instanceof Wait) continue;
    const jump = yield* turn(new Frame(frame, [item]));
    if (jump && jump.to !== 'continue') return jump.to === 'break' ? undefined : jump;
  }
  return undefined;
}

export function bindForeach(loop: StatementOf<'foreach'>, outer: Scope): Action {
  const { source: sourceNode, target, body, isAsync } = loop;
  const scope = nested(outer);
  const { span } = sourceNode;
  const source = loopSource(bindValue(sourceNode, scope), loop);
  const type =
    isAsync && source.type !== types.dynamic ? source.type.as(types.IAsyncEnumerable)?.arg() : itemTypeOf(source.type);
  const enumerator = isAsync ? 'GetAsyncEnumerator' : 'GetEnumerator';
  if (!type && (findMembers(source.type, enumerator).length > 0 || extensionsNamed(enumerator, scope).length > 0))
    throw unsupportedAt(`'foreach' through this '${enumerator}' method`, span, 'Give the loop an IEnumerable<T>.');
  if (!type)
    throw new CompileError(
      `'${isAsync ? 'await ' : ''}foreach' cannot go through a value of type '${source.type}'.`,
      span,
    );
  const inner = insideLoop(scope);
  const item = readVariable(inner, temporary(inner, type));
  const declared = target.kind === 'declaration' && !isVar(target.type) ? resolveType(target.type, scope) : undefined;
  const store = assignTo(target, () => (declared ? cast(item, declared, target.span) : item), inner);
  const { variables } = inner.block;
  for (const [name, variable] of variables) variables.set(name, { ...variable, readOnly: true });
  const turn = sequence([evaluating(store, target.span), bindStatement(body, inner)]);
  return inOwnFrame((frame) => runForeach(source, turn, span, frame));
}

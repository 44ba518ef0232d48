import type { Span } from '../../model/span.js';
import { type Argument, type Outcome, Pending, type Steps, type Type } from '../runtime/declarations.js';
import { startTask } from '../runtime/driver.js';
import { currentRun } from '../runtime/run.js';
import { types } from '../runtime/types.js';
import type { FunctionNode } from '../syntax/ast.js';
import { type Action, sequence } from './actions.js';
import { type Code, constant, Frame } from './code.js';
import { convert } from './convert.js';
import { dropped, hasEffect } from './dropped.js';
import { CompileError } from './errors.js';
import { bindExpression } from './expressions.js';
import { canFinish, contains } from './flow.js';
import { iteratorResult } from './iterators.js';
import { declare, nested, type Return, type Routine, type Scope } from './scope.js';
import { bindStatements, returning } from './statements.js';
import { withOutParameters } from './unassigned.js';

/** The code of a method, an accessor or a lambda, before its result type is applied. */
export interface Body {
  node: FunctionNode;
  routine: Routine;
  action: Action;
  span: Span;
}

/** Runs a body under `closure`. `values` holds `this`, if it has one, and then the arguments. */
export type Entry = (closure: Frame, values: Argument[]) => Outcome;

/** A function's own scope, whose first variables are `this` and the parameters. */
export function functionScope(node: FunctionNode, parameterTypes: Type[], outer: Scope, self?: Type): Scope {
  const routine = { returns: [], isAsync: node.modifiers.includes('async') };
  const scope: Scope = { ...nested(outer), routine, exits: [], caught: undefined, receiver: undefined };
  if (self) declare(scope, 'this', self, undefined, { readOnly: true });
  for (const [index, { name, span }] of node.parameters.entries())
    declare(scope, name, parameterTypes[index] ?? types.object, span);
  if (node.parameters.filter(({ name }) => name === '_').length > 1) scope.block.variables.delete('_');
  scope.block.size = Number(self !== undefined) + parameterTypes.length;
  return scope;
}

export function bindBody(node: FunctionNode, scope: Scope, span: Span, result?: Type): Body {
  const { body } = node;
  const routine = scope.routine ?? { returns: [], isAsync: false };
  if (body?.kind === 'block' && result && contains(body, 'yield')) {
    routine.yields = /^I(Async)?Enumera(ble|tor)$/.test(result.name) ? (result.args[0] ?? types.object) : undefined;
  }
  const action =
    !body || body.kind === 'block'
      ? bindStatements(body?.body ?? [], scope)
      : returning(bindExpression(body, scope), scope, body.span);
  return { node, routine, span, action: withOutParameters(action, node.parameters, scope) };
}

/** What `return` must give: the result type itself, or what its task holds. */
function returnedType({ routine, span }: Body, result: Type): Type {
  if (routine.yields) return types.void;
  if (!routine.isAsync || result === types.void) return result;
  if (!result.as(types.Task))
    throw new CompileError(`An async function must return 'Task' or 'void', not '${result}'.`, span);
  return result.args[0] ?? types.void;
}

function convertReturn({ value, span }: Return, type: Type, { body }: FunctionNode): Code {
  if (type !== types.void) {
    if (!value) throw new CompileError(`This 'return' needs a value of type '${type}'.`, span);
    return convert(value, type, span);
  }
  if (!value) return constant(null);
  if (body?.kind === 'throw') return convert(value, types.object, span);
  if (body && body.kind !== 'block' && hasEffect(body)) return dropped(body, value);
  throw new CompileError('This function returns nothing, so this value would be lost.', span);
}

export function* runBody(action: Action, frame: Frame): Steps {
  currentRun().tick();
  return (yield* action(frame))?.value ?? null;
}

function startAsync(result: Type, steps: Steps): Outcome {
  const run = currentRun();
  const task = startTask(result === types.void ? types.Task : result, steps);
  if (result !== types.void) return task;
  // Nothing can await an `async void` call; in .NET its exception ends the process.
  task.whenCompleted(() => task.exceptions[0] && run.fail(task.exceptions[0]));
  return null;
}

export function entryOf(body: Body, result: Type): Entry {
  const { node, routine, span } = body;
  const type = returnedType(body, result);
  const needsReturn = type !== types.void && node.body?.kind === 'block';
  const fallOff = (): never => {
    throw new CompileError('Not all code paths return a value.', span);
  };
  if (needsReturn && node.body?.kind === 'block' && canFinish(node.body.body)) fallOff();
  const action = needsReturn ? sequence([body.action, fallOff]) : body.action;
  const returns = routine.returns.map((each) => convertReturn(each, type, node));
  const enter = (closure: Frame, values: Argument[]): Frame => new Frame(closure, [...values], { returns });
  if (routine.yields)
    return (closure, values) =>
      iteratorResult(
        result,
        () => enter(closure, values),
        (frame) => runBody(action, frame),
      );
  if (routine.isAsync) return (closure, values) => startAsync(result, runBody(action, enter(closure, values)));
  return (closure, values) => new Pending(runBody(action, enter(closure, values)));
}

// Expressions whose value nothing reads: a statement, or the body of a function that returns nothing.

import type { Value } from '../runtime/declarations.js';
import { assertionFailure } from '../runtime/exceptions.js';
import { currentRun } from '../runtime/run.js';
import { Task } from '../runtime/task.js';
import { types } from '../runtime/types.js';
import type { Expression } from '../syntax/ast.js';
import { type Code, compute, isDynamic } from './code.js';

function afterNullChecks(node: Expression): Expression {
  return node.kind === 'ifNotNull' ? afterNullChecks(node.rest) : node;
}

/** Whether C# lets the expression stand as a statement. */
export function hasEffect(node: Expression): boolean {
  return ['call', 'assign', 'increment', 'await', 'new'].includes(afterNullChecks(node).kind);
}

function checkEquals([answer = null]: Value[]): Value {
  if (answer !== false) return answer;
  const thrown = assertionFailure('XunitException', "'Equals' gave false, and nothing reads its answer.");
  thrown.hint = "Write 'Equal(expected, actual)', which shows both values.";
  throw thrown;
}

function dropTask([result = null]: Value[]): Value {
  if (result instanceof Task) currentRun().drop(result);
  return result;
}

/** `status.Equals(200);` and `CheckAsync();` are meant as checks, and in .NET neither can fail. Here both can. */
export function dropped(node: Expression, code: Code): Code {
  const call = afterNullChecks(node);
  if (call.kind !== 'call') return code;
  const { callee } = call;
  if (callee.kind === 'member' && callee.name === 'Equals') return compute(code.type, [code], checkEquals, callee.span);
  return isDynamic(code) || code.type.as(types.Task) ? compute(code.type, [code], dropTask) : code;
}

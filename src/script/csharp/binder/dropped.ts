// Expressions whose value nothing reads: a statement, or the body of a function that returns nothing.
import { assertionFailure } from '../runtime/exceptions.js';
import type { Value } from '../runtime/objects.js';
import type { Expression } from '../syntax/ast.js';
import { type Code, compute } from './code.js';

function afterNullChecks(node: Expression): Expression {
  return node.kind === 'ifNotNull' ? afterNullChecks(node.rest) : node;
}

/** Whether C# lets the expression stand as a statement. */
export function hasEffect(node: Expression): boolean {
  return ['call', 'assign', 'increment', 'await', 'new'].includes(afterNullChecks(node).kind);
}

/** `status.Equals(200);` is meant as a check, and in .NET it cannot fail. Here it can. */
export function dropped(node: Expression, code: Code): Code {
  const call = afterNullChecks(node);
  if (call.kind !== 'call' || call.callee.kind !== 'member' || call.callee.name !== 'Equals') return code;
  const check = ([answer = null]: Value[]): Value => {
    if (answer !== false) return answer;
    const thrown = assertionFailure('XunitException', "'Equals' gave false, and nothing reads its answer.");
    thrown.hint = "Write 'Equal(expected, actual)', which shows both values.";
    throw thrown;
  };
  return compute(code.type, [code], check, call.callee.span);
}

// A condition that stands as a statement would be thrown away, so it becomes an assertion.

import { type Expression, mapNodes, type Statement, type StatementOf, type Unit } from '../../csharp/extend.js';
import type { Span } from '../../model/span.js';
import { hiddenCall } from './hidden.js';

const givingBool = new Set(['==', '!=', '<', '>', '<=', '>=', '&&', '||']);
const joining = new Set(['&', '|', '^', '??']);
const question = /^(?:Contains\w*|StartsWith|EndsWith|Equals|Any|All|IsMatch)$/;

function isAssertClass(node: Expression): boolean {
  return (node.kind === 'name' || node.kind === 'member') && node.name.endsWith('Assert');
}

export function isCondition(node: Expression): boolean {
  switch (node.kind) {
    case 'binary':
      return givingBool.has(node.operator) || (joining.has(node.operator) && [node.right, node.left].some(isCondition));
    case 'is':
      return true;
    case 'unary':
      return node.operator === '!';
    case 'member':
      return node.name === 'IsSuccessStatusCode';
    case 'call':
      return node.callee.kind === 'member' && question.test(node.callee.name) && !isAssertClass(node.callee.target);
    case 'ifNotNull':
      return isCondition(node.rest);
    default:
      return false;
  }
}

/** `startOf` gives the place at which the user sees a statement begin. */
export function assertConditions(unit: Unit, startOf: (span: Span) => Span): Unit {
  const asserted = (node: StatementOf<'expression' | 'return'>): Statement => {
    if (!node.value || !isCondition(node.value)) return node;
    const span = startOf(node.span);
    return { kind: 'expression', span, value: hiddenCall('<holds>', node.value, span) };
  };
  const mapped = mapNodes(unit, { expression: asserted });
  // The expression in which a script ends is parsed as a `return`.
  const last = mapped.statements.at(-1);
  return last?.kind === 'return' ? { ...mapped, statements: mapped.statements.with(-1, asserted(last)) } : mapped;
}

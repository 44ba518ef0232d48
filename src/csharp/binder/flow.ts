import type { Expression, Statement } from '../syntax/ast.js';

function childrenOf(node: Statement): (Statement | undefined)[] {
  switch (node.kind) {
    case 'block':
      return node.body;
    case 'if':
      return [node.whenTrue, node.whenFalse];
    case 'loop':
    case 'foreach':
      return [node.body];
    case 'switch':
      return node.sections.flatMap((section) => section.body);
    case 'try':
      return [node.body, ...node.catches.map((clause) => clause.body), node.cleanup];
    default:
      return [];
  }
}

export function contains(node: Statement, kind: Statement['kind']): boolean {
  return node.kind === kind || childrenOf(node).some((child) => child && contains(child, kind));
}

/** Whether a `break` or `continue` inside leads out of `node`'s own body. */
function jumpsOut(node: Statement, kind: 'break' | 'continue'): boolean {
  const keepsIt = (child: Statement): boolean =>
    child.kind === 'loop' || child.kind === 'foreach' || (child.kind === 'switch' && kind === 'break');
  return childrenOf(node).some((child) => child && (child.kind === kind || (!keepsIt(child) && jumpsOut(child, kind))));
}

function isAlways(condition: Expression | undefined): boolean {
  return !condition || (condition.kind === 'literal' && condition.value === true);
}

/** Whether control can run off the end of these statements. In doubt it says no, so that valid code is never refused. */
export function canFinish(statements: Statement[]): boolean {
  const start = Math.max(
    statements.findLastIndex((statement) => statement.kind === 'label'),
    0,
  );
  return statements.slice(start).every(finishes);
}

function finishes(node: Statement): boolean {
  switch (node.kind) {
    case 'return':
    case 'throw':
    case 'break':
    case 'continue':
    case 'goto':
      return false;
    case 'yield':
      return node.value !== undefined;
    case 'block':
      return canFinish(node.body);
    case 'if':
      return finishes(node.whenTrue) || (!isAlways(node.condition) && (!node.whenFalse || finishes(node.whenFalse)));
    case 'loop':
      if (jumpsOut(node, 'break')) return true;
      return !isAlways(node.condition) && (!node.bodyFirst || finishes(node.body) || jumpsOut(node, 'continue'));
    case 'switch': {
      // Patterns may cover every value without a `default`; plain constants are taken not to, unless they are both booleans.
      const labels = node.sections.flatMap((section) => section.labels);
      const isOpen = labels.every(
        (label) =>
          label?.pattern.kind === 'constant' &&
          !(label.pattern.value.kind === 'literal' && typeof label.pattern.value.value === 'boolean'),
      );
      return isOpen || jumpsOut(node, 'break');
    }
    case 'try':
      return (
        (!node.cleanup || finishes(node.cleanup)) &&
        [node.body, ...node.catches.map((clause) => clause.body)].some(finishes)
      );
    default:
      return true;
  }
}

import type { Value } from '../runtime/declarations.js';
import type { Expression, Pattern, Statement, StatementOf } from '../syntax/ast.js';

/** What the binder has found out: which expressions are constants, and which patterns name a type. */
const constants = new WeakMap<Expression, Value>();
const typeNames = new WeakSet<Expression>();
const verdicts = new WeakMap<Statement, boolean>();

export function noteConstant(node: Expression, value: Value): void {
  constants.set(node, value);
}

export function noteTypeName(node: Expression): void {
  typeNames.add(node);
}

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
  if (node.kind === 'try' && node.cleanup && !finishes(node.cleanup)) return false;
  return reachableIn(node).some(
    (child) => child && (child.kind === kind || (!keepsIt(child) && jumpsOut(child, kind))),
  );
}

function reachableIn(node: Statement): (Statement | undefined)[] {
  if (node.kind === 'if' && constants.has(node.condition))
    return [isAlways(node.condition) ? node.whenTrue : node.whenFalse];
  if (node.kind === 'switch') return node.sections.flatMap(({ body }) => reachable(body));
  return node.kind === 'block' ? reachable(node.body) : childrenOf(node);
}

function jumpsTo(node: Statement, label: string): boolean {
  return node.kind === 'goto' ? node.label === label : childrenOf(node).some((child) => child && jumpsTo(child, label));
}

function isJumpedTo(node: Statement, among: Statement[]): boolean {
  return node.kind === 'label' && among.some((statement) => jumpsTo(statement, node.name));
}

function reachable(statements: Statement[]): Statement[] {
  let isReached = true;
  return statements.filter((statement) => {
    const result = isReached || isJumpedTo(statement, statements);
    isReached = result && finishes(statement);
    return result;
  });
}

/** Patterns may cover every value without a `default`; plain constants are taken not to, unless they are booleans. */
function isPlainConstant(pattern: Pattern | undefined): boolean {
  if (pattern?.kind !== 'constant' || typeNames.has(pattern.value)) return false;
  return !(pattern.value.kind === 'literal' && typeof pattern.value.value === 'boolean');
}

function mayMatchNothing({ operand, sections }: StatementOf<'switch'>): boolean {
  return (
    !constants.has(operand) && sections.every(({ labels }) => labels.every((label) => isPlainConstant(label?.pattern)))
  );
}

function isAlways(condition: Expression | undefined): boolean {
  return !condition || constants.get(condition) === true;
}

/** Whether control can run off the end of these bound statements. In doubt it says no, so valid code is never refused. */
export function canFinish(statements: Statement[]): boolean {
  const start = Math.max(
    statements.findLastIndex((statement) => isJumpedTo(statement, statements)),
    0,
  );
  return statements.slice(start).every(finishes);
}

function finishes(node: Statement): boolean {
  const known = verdicts.get(node) ?? reachesEnd(node);
  verdicts.set(node, known);
  return known;
}

function reachesEnd(node: Statement): boolean {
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
      return reachableIn(node).some((branch) => !branch || finishes(branch));
    case 'loop':
      if (jumpsOut(node, 'break')) return true;
      return !isAlways(node.condition) && (!node.bodyFirst || finishes(node.body) || jumpsOut(node, 'continue'));
    case 'switch':
      return mayMatchNothing(node) || jumpsOut(node, 'break');
    case 'try':
      return (
        (!node.cleanup || finishes(node.cleanup)) &&
        [node.body, ...node.catches.map((clause) => clause.body)].some(finishes)
      );
    default:
      return true;
  }
}

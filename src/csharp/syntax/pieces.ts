import type { SyntaxNode } from './source.js';

/**
 * tree-sitter's grammar finds the right tokens but often groups them wrongly: `!a?.b`, `x is null || y`, `(a) - b`.
 * So each expression is laid out flat as pieces, which `precedence.ts` groups again by C#'s rules.
 */
export interface Piece {
  role: 'operand' | 'prefix' | 'infix' | 'suffix' | 'pattern';
  /** An operator's text, or else the node's type. */
  name: string;
  node: SyntaxNode;
}

const suffixes = new Set([
  'member_access_expression',
  'invocation_expression',
  'element_access_expression',
  'conditional_access_expression',
  'postfix_unary_expression',
]);
const prefixes = new Set(['await_expression', 'throw_expression', 'cast_expression', 'lambda_expression']);
const infixesWithOwnOperand = new Set(['switch_expression', 'with_expression', 'as_expression', 'is_expression']);

function token(role: Piece['role'], node: SyntaxNode): Piece {
  return { role, name: node.text, node };
}

/** C# reads `(a) - b` and `(a)[0]` as no casts unless `a` can only be a type. */
function pushCast(node: SyntaxNode, pieces: Piece[]): void {
  const type = node.field('type');
  const start = pieces.length;
  pieces.push({ role: 'prefix', name: node.type, node });
  flatten(node.last, pieces);
  const next = pieces[start + 1];
  if (!next || (type.type !== 'identifier' && type.type !== 'qualified_name')) return;
  const name: Piece = { role: 'operand', name: type.type, node: type };
  if (['-', '+', '*', '&', '^'].includes(next.name)) pieces.splice(start, 2, name, token('infix', next.node));
  else if (next.name === 'collection_expression') pieces.splice(start, 2, name, { ...next, role: 'suffix' });
}

/** The expression that ends a query, and so takes in whatever follows the query. */
export function lastExpressionOf(query: SyntaxNode): SyntaxNode {
  return query.last.last;
}

export function flatten(node: SyntaxNode, pieces: Piece[] = []): Piece[] {
  const { type, children } = node;
  const whole = (role: Piece['role']): number => pieces.push({ role, name: type, node });
  if (children.length === 0 && type !== 'discard') {
    whole('operand');
  } else if (suffixes.has(type) || infixesWithOwnOperand.has(type)) {
    flatten(node.first, pieces);
    whole(suffixes.has(type) ? 'suffix' : 'infix');
  } else if (type === 'cast_expression') {
    pushCast(node, pieces);
  } else if (type === 'query_expression' || (prefixes.has(type) && node.last.type !== 'block')) {
    whole('prefix');
    flatten(type === 'query_expression' ? lastExpressionOf(node) : node.last, pieces);
  } else if (type === 'conditional_expression') {
    flatten(node.first, pieces);
    whole('infix');
    flatten(node.last, pieces);
  } else if (/^(binary|assignment|is_pattern|range)_expression$|^(and|or)_pattern$/.test(type)) {
    for (const [index, child] of children.entries()) {
      const isOperator = type === 'range_expression' ? child.type === '..' : index === 1;
      if (isOperator) pieces.push(token('infix', child));
      else flatten(child, pieces);
    }
  } else if (/^(prefix_)?unary_expression$|^(negated|relational)_pattern$/.test(type)) {
    pieces.push(token('prefix', node.first));
    flatten(node.last, pieces);
  } else if (type === 'constant_pattern') {
    flatten(node.first, pieces);
  } else {
    whole(type.endsWith('_pattern') || type === 'discard' ? 'pattern' : 'operand');
  }
  return pieces;
}

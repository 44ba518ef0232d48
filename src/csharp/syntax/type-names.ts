import type { Span } from '../../model/span.js';
import type { Expression, TypeNode } from './ast.js';
import type { SyntaxNode } from './source.js';

export function namedType(name: string, span: Span): TypeNode {
  return { kind: 'named', span, name, args: [], arity: 0 };
}

/** The parts of `Name` or `Name<A, B>`. */
export function simpleName(node: SyntaxNode): { name: string; typeArguments: TypeNode[]; span: Span } {
  if (node.type !== 'generic_name')
    return {
      name: node.identifier,
      typeArguments: node.source.hiddenTypeArguments.get(node.end) ?? [],
      span: node.span,
    };
  return { name: node.first.identifier, typeArguments: node.last.parts.map(lowerType), span: node.first.span };
}

export function lowerType(node: SyntaxNode): TypeNode {
  const { span } = node;
  switch (node.type) {
    case 'predefined_type':
    case 'implicit_type':
      return namedType(node.identifier, span);
    case 'identifier':
    case 'generic_name': {
      const { name, typeArguments, span: nameSpan } = simpleName(node);
      return {
        kind: 'named',
        span: nameSpan,
        name,
        args: typeArguments,
        arity: node.type === 'identifier' ? typeArguments.length : node.last.all(',').length + 1,
      };
    }
    case 'scoped_type':
    case 'alias_qualified_name':
      return lowerType(node.last);
    case 'qualified_name': {
      const type = lowerType(node.last);
      return type.kind === 'named' ? { ...type, qualifier: lowerType(node.first) } : type;
    }
    case 'nullable_type':
      return { kind: 'nullable', span, element: lowerType(node.first) };
    case 'array_type': {
      // The leftmost brackets belong to the outermost array.
      const ranks: SyntaxNode[] = [];
      let element = node;
      for (; element.type === 'array_type'; element = element.first) ranks.push(element.last);
      const wrap = (inner: TypeNode, rank: SyntaxNode): TypeNode => ({
        kind: 'array',
        span,
        element: inner,
        rank: rank.all(',').length + 1,
      });
      return ranks.reduce(wrap, lowerType(element));
    }
    case 'tuple_type': {
      const elements = node.parts.map((element) => lowerType(element.field('type')));
      return {
        kind: 'tuple',
        span,
        elements,
        labels: node.parts.map((element) => element.optional('name')?.identifier),
      };
    }
    default:
      return node.refuse();
  }
}

/** A dotted name that the grammar took for a type, read as an expression. */
export function typeAsExpression(type: TypeNode): Expression | undefined {
  if (type.kind !== 'named') return undefined;
  const { span, name, args: typeArguments } = type;
  const target = type.qualifier && typeAsExpression(type.qualifier);
  return target ? { kind: 'member', span, target, name, typeArguments } : { kind: 'name', span, name, typeArguments };
}

export function expressionAsType(expression: Expression): TypeNode | undefined {
  if (expression.kind !== 'name' && expression.kind !== 'member') return undefined;
  const { span, name, typeArguments: args } = expression;
  const qualifier = expression.kind === 'member' ? expressionAsType(expression.target) : undefined;
  return { kind: 'named', span, name, args, arity: args.length, qualifier };
}

export function nameExpression(name: string, span: Span): Expression {
  return { kind: 'name', span, name, typeArguments: [] };
}

export function memberExpression(target: Expression, name: string, span: Span): Expression {
  return { kind: 'member', span, target, name, typeArguments: [] };
}

import {
  type ArgumentNode,
  type Expression,
  type FunctionNode,
  type ParameterNode,
  receiverName,
  type TypeNode,
} from './ast.js';
import { lowerParameters, modifiersOf } from './declarations.js';
import { literalReaders, lowerInterpolated } from './literals.js';
import { Grouper } from './precedence.js';
import type { SyntaxNode } from './source.js';
import { lowerBlock } from './statements.js';
import { lowerType, memberExpression, namedType, nameExpression, simpleName, typeAsExpression } from './type-names.js';

export function lowerExpression(node: SyntaxNode): Expression {
  if (node.children.length === 0) return lowerOperand(node);
  return new Grouper(node).whole((grouper) => grouper.expression());
}

export function lowerOptional(node: SyntaxNode | undefined): Expression | undefined {
  return node && lowerExpression(node);
}

export function lowerArguments(list: SyntaxNode | undefined): ArgumentNode[] {
  return (list?.parts ?? []).flatMap((argument): ArgumentNode[] => {
    const mode = argument.find('out') ? 'out' : argument.find('ref') ? 'ref' : undefined;
    const name = argument.optional('name')?.identifier;
    const value = lowerExpression(argument.last);
    const comparisons = !mode && list?.type === 'argument_list' && asComparisons(value);
    return comparisons || [{ name, mode, value, text: argument.last.text }];
  });
}

/** The grammar takes the two arguments of `F(a < b, c > d)` for one declaration of type `a<b, c>`. */
function asComparisons(value: Expression): ArgumentNode[] | undefined {
  if (value.kind !== 'declaration' || value.type.kind !== 'named') return undefined;
  const { span, type, name } = value;
  const [a, b, c] = [{ ...type, args: [] }, ...type.args].map(typeAsExpression);
  if (!a || !b || !c) return undefined;
  return [
    { value: { kind: 'binary', span, operator: '<', left: a, right: b } },
    { value: { kind: 'binary', span, operator: '>', left: c, right: nameExpression(name, span) } },
  ];
}

/** `a` or `(a, (b, _))` after a type, as the declarations that it makes. */
export function lowerDesignation(node: SyntaxNode, type: TypeNode): Expression {
  const { span } = node;
  if (node.first.type !== '(') return { kind: 'declaration', span, type, name: node.identifier };
  return { kind: 'tuple', span, elements: node.parts.map((part) => ({ value: lowerDesignation(part, type) })) };
}

export function lowerLambda(node: SyntaxNode, body: FunctionNode['body']): Expression {
  const list = node.find('parameter_list');
  const single = node.find('implicit_parameter');
  const parameters: ParameterNode[] = single
    ? [{ name: single.identifier, span: single.span, type: undefined }]
    : lowerParameters(list);
  const result = node.optional('type');
  const definition = { parameters, body, modifiers: modifiersOf(node), result: result && lowerType(result) };
  return { kind: 'lambda', span: node.span, definition, anyParameters: !list && !single };
}

function itemsOf(node: SyntaxNode): Expression[] | undefined {
  return node.find('initializer_expression')?.parts.map(lowerExpression);
}

function objectCreation(node: SyntaxNode): Expression {
  const typeNode = node.optional('type');
  const type = typeNode && lowerType(typeNode);
  return {
    kind: 'new',
    span: type?.span ?? node.first.span,
    type,
    args: lowerArguments(node.find('argument_list')),
    items: itemsOf(node) ?? [],
  };
}

function arrayCreation(node: SyntaxNode): Expression {
  let outermost = node.field('type');
  while (outermost.first.type === 'array_type') outermost = outermost.first;
  const sizes = outermost.last.parts.map(lowerExpression);
  const rank = outermost.last.all(',').length + 1;
  return { kind: 'newArray', span: node.span, type: lowerType(node.field('type')), sizes, rank, items: itemsOf(node) };
}

function anonymousObject(node: SyntaxNode): Expression {
  const members = node.children.flatMap((child, index): ArgumentNode[] => {
    const [twoBefore, before, after] = [node.children[index - 2], node.children[index - 1], node.children[index + 1]];
    if (!node.parts.includes(child) || after?.type === '=') return [];
    const value = lowerExpression(child);
    if (before?.type !== '=' && value.kind === 'assign' && value.target.kind === 'name')
      return [{ name: value.target.name, value: value.value }];
    return [{ name: before?.type === '=' ? twoBefore?.identifier : undefined, value }];
  });
  return { kind: 'anonymous', span: node.span, members };
}

function declaration(node: SyntaxNode): Expression {
  const { span, first, last } = node;
  // `a * b` can look like the declaration of a pointer.
  const left = first.type === 'pointer_type' ? lowerFactor(first.first) : undefined;
  if (left) return { kind: 'binary', span, operator: '*', left, right: lowerOperand(last) };
  return lowerDesignation(last, lowerType(first));
}

function lowerFactor(node: SyntaxNode): Expression | undefined {
  return typeAsExpression(lowerType(node));
}

function stringLiteral(node: SyntaxNode, read: (node: SyntaxNode) => Expression): Expression {
  if (!/"u8$/i.test(node.text)) return read(node);
  const { span } = node;
  const encoding = memberExpression(nameExpression('Encoding', span), 'UTF8', span);
  const text = Object.assign(Object.create(node), { end: node.end - 2 });
  return { kind: 'call', span, callee: memberExpression(encoding, 'GetBytes', span), args: [{ value: read(text) }] };
}

export function lowerCollection(node: SyntaxNode): Expression {
  const items = node.parts.flatMap((part) => {
    const { first } = part;
    const item = node.type === 'collection_expression' ? first.last : part.last;
    const { value, spread } = new Grouper(item).whole((grouper) => grouper.item());
    const comparisons = asComparisons(value)?.map((each) => ({ value: each.value, spread: false }));
    return comparisons ?? { value, spread: spread || first.type === 'spread_element' };
  });
  return { kind: 'collection', span: node.span, items };
}

/** An expression that has no operator at its outer level. */
export function lowerOperand(node: SyntaxNode): Expression {
  const { span } = node;
  const read = literalReaders.get(node.type);
  if (read) return stringLiteral(node, (literal) => ({ kind: 'literal', span, value: read(literal) }));
  switch (node.type) {
    case 'identifier':
    case 'generic_name':
    case 'predefined_type':
    case 'this':
    case 'discard':
      return { kind: 'name', ...simpleName(node) };
    case 'qualified_name':
    case 'alias_qualified_name':
      return lowerFactor(node) ?? node.refuse();
    case 'base':
      return { kind: 'base', span };
    case 'expression_element':
    case 'parenthesized_expression':
      return lowerExpression(node.part(0));
    case 'interpolated_string_expression':
      return lowerInterpolated(node);
    case 'lambda_expression':
    case 'anonymous_method_expression':
      return lowerLambda(node, lowerBlock(node.last));
    case 'object_creation_expression':
    case 'implicit_object_creation_expression':
      return objectCreation(node);
    case 'array_creation_expression':
    case 'stackalloc_expression':
      return arrayCreation(node);
    case 'implicit_array_creation_expression':
      return {
        kind: 'newArray',
        span,
        type: undefined,
        sizes: [],
        rank: node.all(',').length + 1,
        items: itemsOf(node),
      };
    case 'anonymous_object_creation_expression':
      return anonymousObject(node);
    case 'initializer_expression':
      return { kind: 'braces', span, items: node.parts.map(lowerExpression) };
    case 'element_binding_expression':
      return { kind: 'index', span, target: nameExpression(receiverName, span), args: lowerArguments(node) };
    case 'collection_expression':
      return lowerCollection(node);
    case 'tuple_expression':
      return { kind: 'tuple', span, elements: lowerArguments(node) };
    case 'tuple_pattern':
      return lowerDesignation(node, namedType('var', span));
    case 'declaration_expression':
      return declaration(node);
    case 'default_expression':
      return { kind: 'default', span, type: node.parts.map(lowerType)[0] };
    case 'typeof_expression':
      return { kind: 'typeof', span, type: lowerType(node.part(0)) };
    case 'checked_expression':
      return { kind: 'checked', span, checked: node.first.type === 'checked', operand: lowerExpression(node.part(0)) };
    default:
      return node.refuse();
  }
}

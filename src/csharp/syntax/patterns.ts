import type { Case, Expression, Pattern } from './ast.js';
import { lowerDesignation, lowerExpression, lowerOptional } from './expressions.js';
import { Grouper } from './precedence.js';
import type { SyntaxNode } from './source.js';
import { expressionAsType, lowerType, namedType, nameExpression, typeAsExpression } from './type-names.js';

const wordLiterals = new Map([
  ['null', null],
  ['true', true],
  ['false', false],
]);

function lowerPattern(node: SyntaxNode): Pattern {
  return new Grouper(node).whole((grouper) => grouper.pattern());
}

/** A switch arm or a `case` label. */
export function lowerCase(node: SyntaxNode): Case {
  return { pattern: lowerPattern(node.part(0)), guard: lowerOptional(node.find('when_clause')?.last) };
}

/** The grammar reads `(1, 2)` and `Point(1, 2)` as expressions, though in a pattern they take a value apart. */
export function constantPattern(value: Expression): Pattern {
  const { span } = value;
  if (value.kind === 'name' && value.name === '_') return { kind: 'any', span, name: undefined };
  if (value.kind === 'declaration' && value.type.kind === 'named' && value.type.name === 'not') {
    const literal = wordLiterals.get(value.name);
    const operand: Expression =
      literal === undefined ? nameExpression(value.name, span) : { kind: 'literal', span, value: literal };
    return { kind: 'not', span, operand: constantPattern(operand) };
  }
  if (value.kind === 'declaration') {
    const isVar = value.type.kind === 'named' && value.type.name === 'var';
    return isVar
      ? { kind: 'any', span, name: value.name }
      : { kind: 'shape', span, type: value.type, name: value.name };
  }
  // Before `&&` and `||`, it reads a list pattern as a collection.
  if (value.kind === 'range' && !value.start)
    return { kind: 'slice', span, operand: value.end && constantPattern(value.end) };
  if (value.kind === 'collection') {
    const items = value.items.map(
      (item): Pattern =>
        item.spread ? { kind: 'slice', span, operand: constantPattern(item.value) } : constantPattern(item.value),
    );
    return { kind: 'list', span, items, name: undefined };
  }
  const isCall = value.kind === 'call' && !(value.callee.kind === 'name' && value.callee.name === 'nameof');
  if (!isCall && value.kind !== 'tuple') return { kind: 'constant', span, value };
  const positional = (value.kind === 'call' ? value.args : value.elements).map((element) =>
    constantPattern(element.value),
  );
  return { kind: 'shape', span, type: isCall ? expressionAsType(value.callee) : undefined, positional };
}

export function typePattern(node: SyntaxNode): Pattern {
  const type = lowerType(node);
  const value = typeAsExpression(type);
  return value ? constantPattern(value) : { kind: 'shape', span: node.span, type };
}

function recursivePattern(node: SyntaxNode): Pattern {
  const typeNode = node.optional('type');
  const designation = node.find('parenthesized_variable_designation');
  if (designation && typeNode?.text === 'var')
    return constantPattern(lowerDesignation(designation, lowerType(typeNode)));
  const positional = node.find('positional_pattern_clause')?.parts.map((part) => lowerPattern(part.last));
  const properties = node
    .find('property_pattern_clause')
    ?.parts.map((part) => ({ path: lowerExpression(part.first), pattern: lowerPattern(part.last) }));
  const name = node.optional('name')?.identifier;
  if (positional?.[0] && positional.length === 1 && !typeNode && !properties && !name) return positional[0];
  return { kind: 'shape', span: node.span, type: typeNode && lowerType(typeNode), positional, properties, name };
}

export function lowerPrimaryPattern(node: SyntaxNode): Pattern {
  const { span } = node;
  switch (node.type) {
    case 'discard':
      return { kind: 'any', span, name: undefined };
    case 'parenthesized_pattern':
      return lowerPattern(node.part(0));
    case 'type_pattern':
      return typePattern(node.first);
    case 'var_pattern':
      return constantPattern(lowerDesignation(node.last, namedType('var', span)));
    case 'declaration_pattern': {
      const type = lowerType(node.first);
      if (node.last.first.type !== '(' || node.first.text === 'var')
        return constantPattern(lowerDesignation(node.last, type));
      return { kind: 'shape', span, type, positional: node.last.parts.map(lowerPattern) };
    }
    case 'recursive_pattern':
      return recursivePattern(node);
    case 'list_pattern': {
      const name = node.optional('name');
      const items = node.parts.filter((part) => part !== name).map(lowerPattern);
      return { kind: 'list', span, items, name: name?.identifier };
    }
    case 'slice_pattern':
      return { kind: 'slice', span, operand: node.parts.map(lowerPattern)[0] };
    default:
      return node.refuse();
  }
}

import { type Expression, type Pattern, receiverName } from './ast.js';
import { lowerArguments, lowerCollection, lowerExpression, lowerLambda, lowerOperand } from './expressions.js';
import { constantPattern, lowerCase, lowerPrimaryPattern, typePattern } from './patterns.js';
import { flatten, type Piece } from './pieces.js';
import { lowerQuery } from './query.js';
import type { SyntaxNode } from './source.js';
import { lowerType, nameExpression, simpleName } from './type-names.js';

const levels = [
  '= += -= *= /= %= &= |= ^= <<= >>= >>>= ??=',
  'conditional_expression',
  '??',
  '||',
  '&&',
  '|',
  '^',
  '&',
  '== !=',
  '< > <= >= is is_expression as_expression',
  '<< >> >>>',
  '+ -',
  '* / %',
  'switch_expression with_expression',
  '..',
];
export const levelOf = new Map(
  levels.flatMap((names, level) => names.split(' ').map((name) => [name, level] as const)),
);
const shiftLevel = levels.indexOf('<< >> >>>');
const unaryLevel = levels.length;

/** Groups the flat pieces of one expression or pattern by C#'s precedence. */
export class Grouper {
  private readonly pieces: Piece[];
  private position = 0;

  constructor(private readonly root: SyntaxNode) {
    this.pieces = flatten(root);
  }

  whole<Result>(read: (grouper: this) => Result): Result {
    const result = read(this);
    const extra = this.peek();
    return extra ? extra.node.invalid(`C# syntax error: '${extra.node.text.slice(0, 40)}' cannot stand here.`) : result;
  }

  expression(minimum = 0): Expression {
    let left = this.peek()?.name === '..' ? this.range(undefined, this.next()) : this.unary();
    for (let piece = this.peek(); piece?.role === 'infix'; piece = this.peek()) {
      const level = levelOf.get(piece.name) ?? -1;
      if (level < minimum) break;
      left = this.infix(left, this.next(), level);
    }
    return left;
  }

  /** Inside a collection, `..` spreads the whole of the expression after it. */
  item(): { value: Expression; spread: boolean } {
    const spread = this.peek()?.name === '..' && this.pieces.length > 1;
    if (spread) this.next();
    return { value: this.expression(), spread };
  }

  pattern(operator = 'or'): Pattern {
    const operand = (): Pattern => (operator === 'or' ? this.pattern('and') : this.unaryPattern());
    let left = operand();
    while (this.peek()?.name === operator) {
      left = { kind: 'logical', span: this.next().node.span, operator, left, right: operand() };
    }
    return left;
  }

  private unaryPattern(): Pattern {
    const piece = this.peek();
    if (piece?.role === 'pattern') return lowerPrimaryPattern(this.next().node);
    if (piece?.name === 'not') return { kind: 'not', span: this.next().node.span, operand: this.unaryPattern() };
    if (piece?.role !== 'prefix' || !/^[<>]/.test(piece.name)) return constantPattern(this.expression(shiftLevel));
    return {
      kind: 'relational',
      span: this.next().node.span,
      operator: piece.name,
      value: this.expression(shiftLevel),
    };
  }

  /** Before `?`, the grammar reads `x is var (a, b)` and `x is Point(1, 2)` as a call of `x is ...`. */
  private patternAfterType(type: SyntaxNode): Pattern {
    if (this.peek()?.name !== 'invocation_expression') return typePattern(type);
    const list = this.next().node.last;
    const { span } = list;
    const part = (value: Expression): Pattern => {
      if (value.kind === 'tuple')
        return { kind: 'shape', span, type: undefined, positional: value.elements.map((each) => part(each.value)) };
      return value.kind === 'name' ? { kind: 'any', span: value.span, name: value.name } : constantPattern(value);
    };
    const declares = type.text === 'var';
    const positional = lowerArguments(list).map(({ value }) => (declares ? part : constantPattern)(value));
    return { kind: 'shape', span, type: declares ? undefined : lowerType(type), positional };
  }

  private infix(left: Expression, piece: Piece, level: number): Expression {
    const { node, name } = piece;
    const { span } = node.children[1] ?? node;
    switch (name) {
      case 'conditional_expression': {
        const whenTrue = lowerExpression(node.field('consequence'));
        return { kind: 'conditional', span, condition: left, whenTrue, whenFalse: this.expression() };
      }
      case 'is':
        return { kind: 'is', span, operand: left, pattern: this.pattern() };
      case 'is_expression':
        return { kind: 'is', span, operand: left, pattern: this.patternAfterType(node.last) };
      case 'as_expression':
        return { kind: 'as', span, operand: left, type: lowerType(node.last) };
      case 'switch_expression': {
        const arms = node
          .all('switch_expression_arm')
          .map((arm) => ({ ...lowerCase(arm), value: lowerExpression(arm.last) }));
        return this.suffixes({ kind: 'switch', span, operand: left, arms });
      }
      case 'with_expression': {
        const items = node.all('with_initializer').map((item): Expression => {
          const target = lowerExpression(item.first);
          return { kind: 'assign', span: target.span, operator: '', target, value: lowerExpression(item.last) };
        });
        return this.suffixes({ kind: 'with', span, operand: left, items });
      }
      case '..':
        return this.range(left, piece);
      default:
        if (level === 0)
          return { kind: 'assign', span, operator: name.slice(0, -1), target: left, value: this.expression() };
        return {
          kind: 'binary',
          span,
          operator: name,
          left,
          right: this.expression(name === '??' ? level : level + 1),
        };
    }
  }

  private range(start: Expression | undefined, { node }: Piece): Expression {
    const hasEnd = ['operand', 'prefix'].includes(this.peek()?.role ?? '');
    return { kind: 'range', span: node.span, start, end: hasEnd ? this.unary() : undefined };
  }

  private unary(): Expression {
    const { role, name, node } = this.next();
    // The grammar can take `[a * b]` for the key of an initialiser, which only `=` can follow.
    if (name === 'element_binding_expression' && this.peek()?.name !== '=') return this.suffixes(lowerCollection(node));
    if (role !== 'prefix') return this.suffixes(lowerOperand(node));
    const { span } = node.first;
    switch (name) {
      case 'lambda_expression':
        return lowerLambda(node, this.expression());
      case 'query_expression':
        return lowerQuery(node, this.expression());
      case 'throw_expression':
        return { kind: 'throw', span, operand: this.expression(1) };
      case 'await_expression':
        return { kind: 'await', span, operand: this.expression(unaryLevel) };
      case 'cast_expression':
        return { kind: 'cast', span: node.span, type: lowerType(node.field('type')), operand: this.unary() };
      case '++':
      case '--':
        return { kind: 'increment', span, operator: name, prefix: true, operand: this.unary() };
      default:
        return { kind: 'unary', span, operator: name, operand: this.unary() };
    }
  }

  private suffixes(operand: Expression): Expression {
    let target = operand;
    while (this.peek()?.role === 'suffix') {
      const { name, node } = this.next();
      if (
        name === 'conditional_access_expression' &&
        target.kind === 'newArray' &&
        target.type &&
        !target.items &&
        target.sizes.length === 0
      ) {
        // `new int[]?[2]` is an array of arrays that may be null.
        const sizes = lowerArguments(node.last).map(({ value }) => value);
        const type = { kind: 'array' as const, span: target.span, element: target.type, rank: sizes.length };
        target = { ...target, type, sizes, rank: sizes.length };
        continue;
      }
      if (name === 'conditional_access_expression') {
        const { span } = node.last;
        const rest = this.suffixes(access(nameExpression(receiverName, span), node.last));
        return { kind: 'ifNotNull', span: rest.span, target, rest };
      }
      if (name === 'invocation_expression') {
        target = { kind: 'call', span: target.span, callee: target, args: lowerArguments(node.last) };
      } else if (name !== 'postfix_unary_expression') {
        target = access(target, name === 'element_access_expression' ? node.last : node);
      } else if (node.last.type !== '!') {
        target = { kind: 'increment', span: node.last.span, operator: node.last.type, prefix: false, operand: target };
      }
    }
    return target;
  }

  private peek(): Piece | undefined {
    return this.pieces[this.position];
  }

  private next(): Piece {
    return this.pieces[this.position++] ?? this.root.invalid('C# syntax error: this expression is not complete.');
  }
}

/** `node` ends in `.Name`, or is `[arguments]`. */
function access(target: Expression, node: SyntaxNode): Expression {
  if (node.last.type === ']') return { kind: 'index', span: node.span, target, args: lowerArguments(node) };
  return { kind: 'member', target, targetText: node.first.text, ...simpleName(node.last) };
}

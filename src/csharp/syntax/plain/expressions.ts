import {
  type ArgumentNode,
  type Expression,
  type Hole,
  type ParameterNode,
  receiverName,
  type StatementOf,
} from '../ast.js';
import { interpolatedText, literalReaders } from '../literals.js';
import { levelOf } from '../precedence.js';
import { SyntaxNode } from '../source.js';
import { nameExpression } from '../type-names.js';
import { notPlain, type Scanner, typeKeywords } from './scanner.js';
import { createdType, nameWithArguments, plainType } from './types.js';

const literalWords = new Map([
  ['null', 'null_literal'],
  ['true', 'boolean_literal'],
  ['false', 'boolean_literal'],
]);
const lambdaStart = /(?:async\s+)?(?:\w+|\([\w\s,]*\))\s*=>/y;
const castStart = /\([A-Za-z_][\w.]*(?:<[\w\s,.<>]+>)?\??(?:\[\])?\)\s*[\w"$@'(!]/y;
const restOfPossibleCast = /[A-Za-z_][\w.\s]*(?:\[[^\]]*\]\s*)*\)/y;
const startsExpression = /^([(,;{}[=]|=>|return|in|)$/;
const namedArgument = /\w+\s*:/y;
const namedMember = /\w+\s*=(?![=>])/y;
const textBetweenHoles = /(?:[^"\\{}\r\n]|\\[\\"nrt])*/y;
const holeFormat = /[\w.-]+(?=\})/y;

export class ExpressionReader {
  constructor(
    private readonly scanner: Scanner,
    private readonly block: () => StatementOf<'block'>,
  ) {}

  expression(minimum = 0): Expression {
    const { scanner } = this;
    if (minimum === 0 && scanner.sees(lambdaStart)) return this.lambda();
    let left = this.unary();
    for (;;) {
      const level = levelOf.get(scanner.at('?') ? 'conditional_expression' : scanner.text) ?? -1;
      if (level < minimum) return left;
      left = this.infix(left, level);
    }
  }

  private infix(left: Expression, level: number): Expression {
    const { scanner } = this;
    scanner.deepen();
    const { span } = scanner;
    const operator = scanner.next();
    if (operator === 'is' || (operator === '>' && scanner.mayBeInTypeArguments)) throw notPlain;
    if (operator === '<') scanner.mayBeInTypeArguments = true;
    if (operator === '?') {
      const whenTrue = this.expression();
      scanner.expect(':');
      return { kind: 'conditional', span, condition: left, whenTrue, whenFalse: this.expression() };
    }
    if (level > 0)
      return { kind: 'binary', span, operator, left, right: this.expression(operator === '??' ? level : level + 1) };
    if (!isAssignable(left)) throw notPlain;
    return { kind: 'assign', span, operator: operator.slice(0, -1), target: left, value: this.expression() };
  }

  private unary(): Expression {
    const { scanner } = this;
    scanner.deepen();
    const { start, text, previous } = scanner;
    if (text === 'await' || text === '!' || text === '-') {
      const { span } = scanner;
      scanner.next();
      if (text !== 'await') return { kind: 'unary', span, operator: text, operand: this.unary() };
      // `await` may also be a name.
      if (scanner.kind !== 'word') throw notPlain;
      return { kind: 'await', span, operand: this.unconditional() };
    }
    if (text !== '(' || !scanner.sees(castStart)) return this.suffixes(this.primary(), start, previous);
    scanner.next();
    const type = plainType(scanner);
    scanner.expect(')');
    if (scanner.at('!')) throw notPlain;
    const operand = this.unconditional();
    return { kind: 'cast', span: scanner.spanFrom(start), type, operand };
  }

  /** The grammar ends an `await` or a cast at a `?.`. */
  private unconditional(): Expression {
    const operand = this.unary();
    if (operand.kind === 'ifNotNull') throw notPlain;
    return operand;
  }

  /** `start` is where the operand does, and `before` is the token in front of it. */
  private suffixes(operand: Expression, start: number, before: string): Expression {
    const { scanner } = this;
    for (let target = operand; ; scanner.deepen()) {
      const { start: at, passed } = scanner;
      if (scanner.take('.')) target = this.member(target, scanner.code.slice(start, passed));
      else if (scanner.take('(')) target = { kind: 'call', span: target.span, callee: target, args: this.args(')') };
      else if (scanner.take('[')) {
        const args = this.args(']');
        if (args.length === 0) throw notPlain;
        target = { kind: 'index', span: scanner.spanFrom(at), target, args };
      } else if (scanner.at('++') || scanner.at('--')) {
        target = { kind: 'increment', span: scanner.span, operator: scanner.next(), prefix: false, operand: target };
      } else if (scanner.take('?.')) {
        const receiver = nameExpression(receiverName, scanner.source.span(at + 1, scanner.end));
        const rest = this.suffixes(this.member(receiver, '.'), start, before);
        if (!startsExpression.test(before) && scanner.code.slice(at + 2, scanner.passed).includes('.')) throw notPlain;
        return { kind: 'ifNotNull', span: rest.span, target, rest };
      } else if (!scanner.take('!')) return target;
      else if (levelOf.get(scanner.text) === 0) throw notPlain;
    }
  }

  private member(target: Expression, targetText: string): Expression {
    const { span } = this.scanner;
    const { name, typeArguments } = nameWithArguments(this.scanner);
    return { kind: 'member', span, target, targetText, name, typeArguments };
  }

  private args(close: string): ArgumentNode[] {
    const { scanner } = this;
    return scanner.list(close, () => {
      const name = scanner.sees(namedArgument) ? scanner.name() : undefined;
      if (name) scanner.expect(':');
      const { start } = scanner;
      const value = this.expression();
      const text = scanner.source.text.slice(start, scanner.passed);
      // `a * b` can look like the declaration of a pointer.
      if (value.kind === 'binary' && value.operator === '*' && /^[A-Za-z_]/.test(scanner.previous)) throw notPlain;
      return { name, mode: undefined, value, text };
    });
  }

  private primary(): Expression {
    const { scanner } = this;
    const { kind, text, start, end, span } = scanner;
    if (kind === 'word') {
      const { name, typeArguments } = nameWithArguments(scanner);
      return { kind: 'name', span, name, typeArguments };
    }
    if (text === '$"') return this.interpolated();
    scanner.next();
    const literal = literalWords.get(text) ?? kind;
    const read = literalReaders.get(literal);
    if (read)
      return { kind: 'literal', span, value: read(new SyntaxNode(scanner.source, literal, null, true, start, end)) };
    if (typeKeywords.has(text) && scanner.at('.')) return nameExpression(text, span);
    if (text === 'new') return this.creation(start);
    if (text !== '(' || scanner.sees(restOfPossibleCast)) throw notPlain;
    const inner = this.expression();
    scanner.expect(')');
    return inner;
  }

  private creation(start: number): Expression {
    const { scanner } = this;
    if (scanner.take('{')) {
      const members = scanner.list('}', () => this.anonymousMember(), true);
      return { kind: 'anonymous', span: scanner.spanFrom(start), members };
    }
    if (scanner.take('[')) {
      scanner.expect(']');
      const items = this.items();
      return { kind: 'newArray', span: scanner.spanFrom(start), type: undefined, sizes: [], rank: 1, items };
    }
    const type = createdType(scanner);
    const args = scanner.take('(') ? this.args(')') : undefined;
    return {
      kind: 'new',
      span: type.span,
      type,
      args: args ?? [],
      items: !args || scanner.at('{') ? this.items() : [],
    };
  }

  private items(): Expression[] {
    this.scanner.expect('{');
    return this.scanner.list('}', () => this.expression(), true);
  }

  private anonymousMember(): ArgumentNode {
    const { scanner } = this;
    const name = scanner.sees(namedMember) ? scanner.name() : undefined;
    if (name) scanner.expect('=');
    const value = this.expression();
    if (value.kind === 'assign') throw notPlain;
    return { name, value };
  }

  private lambda(): Expression {
    const { scanner } = this;
    scanner.deepen();
    const { start } = scanner;
    const modifiers = scanner.take('async') ? ['async'] : [];
    const parameter = (): ParameterNode => ({ span: scanner.span, name: scanner.name(), type: undefined });
    const parameters = scanner.take('(')
      ? scanner.list(')', () => ({ ...parameter(), isReadOnly: false, attributes: [] }))
      : [parameter()];
    scanner.expect('=>');
    const body = scanner.at('{') ? this.block() : this.expression();
    if (!/^[,;)}\]]$/.test(scanner.text)) throw notPlain;
    const definition = { parameters, body, modifiers, result: undefined };
    return { kind: 'lambda', span: scanner.spanFrom(start), definition, anyParameters: false };
  }

  private interpolated(): Expression {
    const { scanner } = this;
    const { start, code, source } = scanner;
    const parts: (string | Hole)[] = [];
    for (let offset = scanner.end; ; ) {
      textBetweenHoles.lastIndex = offset;
      textBetweenHoles.test(code);
      const end = textBetweenHoles.lastIndex;
      parts.push(interpolatedText(new SyntaxNode(source, 'string_content', null, true, offset, end)));
      if (code[end] !== '"' && code[end] !== '{') throw notPlain;
      scanner.moveTo(end + 1);
      if (code[end] === '"') return { kind: 'interpolated', span: scanner.spanFrom(start), parts: [...parts, ''] };
      const value = this.expression(2);
      holeFormat.lastIndex = scanner.end;
      const format = scanner.at(':') ? holeFormat.exec(code)?.[0] : scanner.at('}') ? '' : undefined;
      if (format === undefined) throw notPlain;
      parts.push({ value, alignment: undefined, format });
      offset = scanner.end + (format ? format.length + 1 : 0);
    }
  }
}

function isAssignable({ kind }: Expression): boolean {
  return kind === 'name' || kind === 'member' || kind === 'index';
}

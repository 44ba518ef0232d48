// Most tests are written in a small part of C#, which is read here in a tenth of the time that it takes to load and
// run the grammar. The result is the very tree that the grammar gives. A script with anything else in it, and so each
// that has a mistake, is left to the grammar.
import { Fault } from '../../../model/fault.js';
import type { Snippet } from '../../../model/span.js';
import type { CatchClause, Declarator, Expression, Statement, StatementOf, TypeNode, Unit } from '../ast.js';
import { extractDirectives } from '../directives.js';
import { Source } from '../source.js';
import { namedType as typeCalled } from '../type-names.js';
import { ExpressionReader } from './expressions.js';
import { notPlain, Scanner } from './scanner.js';
import { namedType, plainType } from './types.js';

const declarationStart = /(?!await\b)[\w.]+(?:<[\w\s,.<>?[\]]+>)?\??(?:\[\])?\s+\w+\s*[=;]/y;

export function parsePlainScript(snippet: Snippet): Unit | undefined {
  try {
    const source = new Source(snippet);
    const { code, directives } = extractDirectives(source.text, source);
    return new StatementReader(new Scanner(source, code)).unit(directives);
  } catch (thrown) {
    if (thrown === notPlain || thrown instanceof Fault) return undefined;
    throw thrown;
  }
}

class StatementReader {
  private readonly expressions: ExpressionReader;

  constructor(private readonly scanner: Scanner) {
    this.expressions = new ExpressionReader(scanner, () => this.block());
  }

  unit(directives: Unit['directives']): Unit {
    const { scanner } = this;
    const unit: Unit = { directives, usings: [], members: [], statements: [] };
    while (scanner.take('using')) {
      const isStatic = scanner.take('static');
      if (scanner.kind !== 'word') throw notPlain;
      unit.usings.push({ target: namedType(scanner), alias: undefined, isStatic });
      scanner.expect(';');
    }
    while (scanner.kind !== 'end') unit.statements.push(this.statement());
    return unit;
  }

  private block(): StatementOf<'block'> {
    const { scanner } = this;
    const { start } = scanner;
    const body: Statement[] = [];
    scanner.expect('{');
    while (!scanner.take('}')) body.push(this.statement());
    return { kind: 'block', span: scanner.spanFrom(start), body };
  }

  /** The body of an `if` or a loop. */
  private embedded(): Statement {
    const { scanner } = this;
    const { start } = scanner;
    if (scanner.at('{')) return this.statement();
    const body = [this.statement()];
    return { kind: 'block', span: scanner.spanFrom(start), body };
  }

  private statement(): Statement {
    const { scanner } = this;
    const { steps } = scanner;
    scanner.deepen();
    const statement = this.compound() ?? this.simple();
    scanner.steps = steps;
    return statement;
  }

  private compound(): Statement | undefined {
    const { scanner, expressions } = this;
    const { start, text: kind } = scanner;
    switch (kind) {
      case '{':
        return this.block();
      case 'if': {
        scanner.next();
        const condition = this.condition();
        const whenTrue = this.embedded();
        const whenFalse = scanner.take('else') ? this.embedded() : undefined;
        return { kind, span: scanner.spanFrom(start), condition, whenTrue, whenFalse };
      }
      case 'foreach':
        return this.foreach();
      case 'for':
      case 'while':
        return this.loop();
      case 'try': {
        scanner.next();
        const body = this.block();
        const catches = [this.catchClause()];
        while (scanner.at('catch')) catches.push(this.catchClause());
        return { kind, span: scanner.spanFrom(start), body, catches, cleanup: undefined };
      }
      case 'return':
      case 'throw': {
        scanner.next();
        const value = scanner.at(';') ? undefined : expressions.expression();
        scanner.expect(';');
        return { kind, span: scanner.spanFrom(start), value };
      }
      case 'break':
      case 'continue':
        scanner.next();
        scanner.expect(';');
        return { kind, span: scanner.spanFrom(start) };
      default:
        return undefined;
    }
  }

  private simple(): Statement {
    const statement = this.scanner.sees(declarationStart) ? this.variable() : this.action();
    this.scanner.expect(';');
    return statement;
  }

  private action(): Statement {
    const { scanner } = this;
    const { start } = scanner;
    const value = this.expressions.expression();
    const { kind } = value.kind === 'ifNotNull' ? value.rest : value;
    if (kind !== 'call' && kind !== 'await' && kind !== 'assign' && kind !== 'increment') throw notPlain;
    return { kind: 'expression', span: scanner.spanFrom(start), value };
  }

  private variable(): Statement {
    const { scanner } = this;
    const { start } = scanner;
    const type = this.variableType();
    const declarator: Declarator = {
      span: scanner.span,
      name: scanner.name(),
      value: scanner.take('=') ? this.expressions.expression() : undefined,
    };
    return { kind: 'variables', span: scanner.spanFrom(start), type, modifiers: [], declarators: [declarator] };
  }

  private variableType(): TypeNode {
    const { scanner } = this;
    const { span } = scanner;
    return scanner.take('var') ? typeCalled('var', span) : plainType(scanner);
  }

  private condition(): Expression {
    this.scanner.expect('(');
    const condition = this.expressions.expression();
    this.scanner.expect(')');
    return condition;
  }

  private foreach(): Statement {
    const { scanner } = this;
    const { start } = scanner;
    scanner.next();
    scanner.expect('(');
    const type = this.variableType();
    const target: Expression = { kind: 'declaration', span: scanner.span, type, name: scanner.name() };
    scanner.expect('in');
    const source = this.expressions.expression();
    scanner.expect(')');
    const body = this.embedded();
    return { kind: 'foreach', span: scanner.spanFrom(start), target, source, body, isAsync: false };
  }

  private loop(): Statement {
    const { scanner } = this;
    const { span } = scanner;
    const hasClauses = scanner.next() === 'for';
    scanner.expect('(');
    const setup = hasClauses ? [this.simple()] : [];
    const condition = this.expressions.expression();
    if (hasClauses) scanner.expect(';');
    const steps = hasClauses ? [this.action()] : [];
    scanner.expect(')');
    return { kind: 'loop', span, setup, condition, steps, body: this.embedded(), bodyFirst: false };
  }

  private catchClause(): CatchClause {
    const { scanner } = this;
    scanner.expect('catch');
    const type = scanner.take('(') ? namedType(scanner) : undefined;
    const name = type && !scanner.at(')') ? scanner.name() : undefined;
    if (type) scanner.expect(')');
    return { type, name, filter: undefined, body: this.block() };
  }
}

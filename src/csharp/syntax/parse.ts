import type { Snippet } from '../../model/span.js';
import type { Statement, Unit } from './ast.js';
import { hideBareExpressions } from './bare-expressions.js';
import { lowerMembers, lowerUsing } from './declarations.js';
import type { Dialect } from './dialect.js';
import { blank, extractDirectives } from './directives.js';
import { disguise } from './disguise.js';
import { lowerExpression } from './expressions.js';
import { type Grammar, loadGrammar, type SyntaxTree } from './grammar.js';
import { Source, type SyntaxNode } from './source.js';
import { lowerStatements } from './statements.js';
import { syntaxFault } from './syntax-errors.js';

const scriptMembers = new Set(['property_declaration', 'event_field_declaration', 'event_declaration']);

function tokensOf(node: SyntaxNode, tokens: SyntaxNode[] = []): SyntaxNode[] {
  if (node.children.length === 0 && node.end > node.start) tokens.push(node);
  for (const child of node.children) tokensOf(child, tokens);
  return tokens;
}

function firstError(node: SyntaxNode): SyntaxNode | undefined {
  for (const child of node.children) {
    const found = firstError(child);
    if (found) return found;
  }
  return node.missing || node.type === 'ERROR' ? node : undefined;
}

/** The offsets at which a top-level statement may start. */
function boundariesOf(root: SyntaxNode): number[] {
  const boundaries = [0];
  let depth = 0;
  for (const { type, end } of tokensOf(root)) {
    depth += Number(['(', '[', '{'].includes(type)) - Number([')', ']', '}'].includes(type));
    if (depth === 0 && (type === ';' || type === '}')) boundaries.push(end);
  }
  return boundaries;
}

/** The grammar is for programs. A script may also end in a bare expression, and have top-level properties and events. */
class ScriptParser {
  readonly unit: Unit;
  private readonly activeCode: string;
  private code: string;
  private result: Statement | undefined;

  constructor(
    private readonly grammar: Grammar,
    private readonly source: Source,
    private readonly dialect: Dialect | undefined,
  ) {
    const { code, directives } = extractDirectives(dialect?.code ?? source.text, source);
    this.activeCode = code;
    this.code = disguise(code, source);
    if (dialect && grammar.parse(source, this.code).hasError)
      this.code = hideBareExpressions(this.code, source, grammar, dialect);
    this.unit = { directives, usings: [], members: [], statements: [] };
  }

  parse(): Unit {
    for (;;) {
      const { root, hasError } = this.grammar.parse(this.source, this.code);
      if (!hasError) return this.lower(root);
      const boundaries = boundariesOf(root);
      const errorStart = firstError(root)?.start ?? this.code.length;
      const nearError = boundaries.filter((offset) => offset <= errorStart).slice(-2);
      const repaired =
        nearError.some((offset) => this.takeProperty(offset)) ||
        (!this.result && boundaries.slice(-4).some((offset) => this.takeResult(offset)));
      if (!repaired) throw syntaxFault(this.grammar, this.source, this.code);
    }
  }

  private parseFrom(offset: number, prefix: string, suffix: string): SyntaxTree {
    return this.grammar.parse(this.source, prefix + this.code.slice(offset) + suffix, offset - prefix.length);
  }

  private remove(start: number, end: number): true {
    this.code = this.code.slice(0, start) + blank(this.code.slice(start, end)) + this.code.slice(end);
    return true;
  }

  private takeProperty(offset: number): boolean {
    const { root } = this.parseFrom(offset, 'class C{', '\n}');
    const holder = root.first.optional('body') ?? root.first;
    const property = holder.after('{');
    if (!property || !scriptMembers.has(property.type) || firstError(property)) return false;
    this.unit.members.push(...lowerMembers(property));
    return this.remove(property.start, property.end);
  }

  private takeResult(offset: number): boolean {
    const { root, hasError } = this.parseFrom(offset, 'return ', '\n;');
    const [value] = root.first.first.parts;
    if (hasError || root.children.length !== 1 || !value) return false;
    this.result = { kind: 'return', span: value.span, value: lowerExpression(value) };
    return this.remove(offset, this.code.length);
  }

  private lower(root: SyntaxNode): Unit {
    const { usings, members, statements } = this.unit;
    for (const child of root.parts) {
      const node = child.type === 'global_statement' ? child.first : child;
      if (node.type === 'using_directive') usings.push(lowerUsing(node));
      else if (node === child || node.type === 'local_function_statement') members.push(...lowerMembers(node));
      else statements.push(...lowerStatements(node));
    }
    if (this.result) statements.push(this.result);
    return this.dialect?.transform(this.unit, this.activeCode) ?? this.unit;
  }
}

export async function parseUnit(snippet: Snippet, dialect?: Dialect): Promise<Unit> {
  return new ScriptParser(await loadGrammar(), new Source(snippet), dialect).parse();
}

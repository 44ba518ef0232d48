import { Fault } from '../../model/fault.js';
import type { Snippet, Span } from '../../model/span.js';
import type { Statement, TypeNode } from './ast.js';

function lastAtOrBefore(offsets: number[], offset: number): number {
  let [low, high] = [-1, offsets.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((offsets[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A script's text, indexed so that finding the span of each of its nodes stays cheap. */
export class Source {
  readonly text: string;
  /** Type arguments that the grammar was not shown, by the offset at which the name before them ends. */
  readonly hiddenTypeArguments = new Map<number, TypeNode[]>();
  /** Statements that the grammar was not shown, by the offset of their `;`. */
  readonly hiddenStatements = new Map<number, Statement>();
  private readonly lineStarts = [0];
  private readonly anchorOffsets: number[];

  constructor(private readonly snippet: Snippet) {
    this.text = snippet.text;
    for (const { index } of this.text.matchAll(/\n/g)) this.lineStarts.push(index + 1);
    this.anchorOffsets = snippet.anchors?.map((anchor) => anchor.offset) ?? [];
  }

  /** Cut short at the end of its first line. */
  span(start: number, end: number): Span {
    const { span, anchors } = this.snippet;
    const anchor = anchors?.[lastAtOrBefore(this.anchorOffsets, start)] ?? {
      line: span.line,
      column: span.column,
      offset: 0,
    };
    const row = lastAtOrBefore(this.lineStarts, start);
    const lines = row - lastAtOrBefore(this.lineStarts, anchor.offset);
    const column = lines === 0 ? anchor.column + start - anchor.offset : start - (this.lineStarts[row] ?? 0) + 1;
    const lineEnd = (this.lineStarts[row + 1] ?? this.text.length + 1) - 1;
    return { file: span.file, line: anchor.line + lines, column, length: Math.max(Math.min(end, lineEnd) - start, 0) };
  }
}

/** A node of tree-sitter's tree, copied out of WebAssembly memory. A token's type is its text. */
export class SyntaxNode {
  readonly children: SyntaxNode[] = [];
  /** Set on a token that the parser had to invent. */
  missing = false;
  private place: Span | undefined;

  constructor(
    readonly source: Source,
    readonly type: string,
    readonly role: string | null,
    readonly named: boolean,
    readonly start: number,
    readonly end: number,
  ) {}

  get text(): string {
    return this.source.text.slice(this.start, this.end);
  }

  get span(): Span {
    this.place ??= this.source.span(this.start, this.end);
    return this.place;
  }

  /** The children that are more than punctuation or a keyword. */
  get parts(): SyntaxNode[] {
    return this.children.filter((child) => child.named || child.type === 'this' || child.type === 'base');
  }

  get first(): SyntaxNode {
    return this.children[0] ?? this;
  }

  get last(): SyntaxNode {
    return this.children.at(-1) ?? this;
  }

  part(index: number): SyntaxNode {
    return this.parts.at(index) ?? this.refuse();
  }

  optional(role: string): SyntaxNode | undefined {
    return this.children.find((child) => child.role === role);
  }

  field(role: string): SyntaxNode {
    return this.optional(role) ?? this.refuse();
  }

  find(type: string): SyntaxNode | undefined {
    return this.children.find((child) => child.type === type);
  }

  all(type: string): SyntaxNode[] {
    return this.children.filter((child) => child.type === type);
  }

  /** The child that follows the token. */
  after(token: string): SyntaxNode | undefined {
    const index = this.children.findIndex((child) => child.type === token);
    return index < 0 ? undefined : this.children[index + 1];
  }

  get identifier(): string {
    const name = this.text.replace(/^@/, '');
    return name.replace(/\\(?:u|U0000)([\da-fA-F]{4})/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  }

  refuse(): never {
    const construct = this.type.replaceAll('_', ' ');
    throw new Fault('unsupported', `tprun does not support this C# construct: ${construct}.`, { span: this.span });
  }

  invalid(message: string): never {
    throw new Fault('syntax', message, { span: this.span });
  }
}

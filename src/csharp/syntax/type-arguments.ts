import type { TypeNode } from './ast.js';
import type { Source } from './source.js';

const deepest = 40;
const name = /\s*@?([\p{L}_][\p{L}\p{N}_]*)/uy;

/** Reads `<A, List<B>>` straight from the text. Every method gives `undefined` where that is no type. */
export class TypeArgumentReader {
  constructor(
    private readonly source: Source,
    public offset: number,
  ) {}

  /** The types up to the closing `>`; the opening `<` has been passed. */
  arguments(depth = 0): TypeNode[] | undefined {
    return this.list(/\s*>/y, () => this.type(depth + 1));
  }

  private list(close: RegExp, read: () => TypeNode | undefined): TypeNode[] | undefined {
    const items: TypeNode[] = [];
    do {
      const item = read();
      if (!item) return undefined;
      items.push(item);
    } while (this.take(/\s*,/y));
    return this.take(close) && items;
  }

  private type(depth: number): TypeNode | undefined {
    if (depth > deepest) return undefined;
    let type = this.take(/\s*\(/y) ? this.tuple(depth) : this.named(depth);
    for (let suffix = this.suffix(); type && suffix; suffix = this.suffix()) {
      const { span } = type;
      const ranks = suffix.match(/\[[^\]]*/g)?.map((brackets) => brackets.split(',').length) ?? [];
      type = ranks.reduceRight((element, rank): TypeNode => ({ kind: 'array', span, element, rank }), type);
      if (ranks.length === 0) type = { kind: 'nullable', span, element: type };
    }
    return type;
  }

  private suffix(): string | undefined {
    return this.take(/\s*\?|(?:\s*\[[, ]*\])+/y)?.[0];
  }

  private tuple(depth: number): TypeNode | undefined {
    const start = this.offset - 1;
    const labels: (string | undefined)[] = [];
    const elements = this.list(/\s*\)/y, () => {
      const element = this.type(depth + 1);
      labels.push(this.take(name)?.[1]);
      return element;
    });
    return elements?.[1] && { kind: 'tuple', span: this.source.span(start, this.offset), elements, labels };
  }

  private named(depth: number, qualifier?: TypeNode): TypeNode | undefined {
    const text = this.take(name)?.[1];
    if (!text) return undefined;
    const span = this.source.span(this.offset - text.length, this.offset);
    const args = this.take(/\s*</y) ? this.arguments(depth) : [];
    const type: TypeNode | undefined = args && { kind: 'named', span, qualifier, name: text, args, arity: args.length };
    return type && depth < deepest && this.take(/\s*\./y) ? this.named(depth + 1, type) : type;
  }

  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.source.text) ?? undefined;
    if (match) this.offset = pattern.lastIndex;
    return match;
  }
}

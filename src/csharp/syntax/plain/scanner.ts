import { limits } from '../../../model/limits.js';
import type { Span } from '../../../model/span.js';
import type { Source } from '../source.js';

/** Thrown on meeting anything but plain C#. It is no error, and so has no stack. */
export const notPlain = Symbol('not plain');

/** A literal's kind is the grammar's name for it. A keyword or an operator is a `sign`. */
const kinds = [
  'word',
  'sign',
  'real_literal',
  'integer_literal',
  'raw_string_literal',
  'string_literal',
  'verbatim_string_literal',
  'character_literal',
] as const;
const gap = /(?:[ \t\r\n]+|\/\/[^\r\n\u0085\u2028\u2029]*|\/\*[\s\S]*?\*\/)*/y;
const token = new RegExp(
  [
    /([A-Za-z_]\w*)/,
    /([(){}[\],;:]|\.(?![.\d])|\$"(?!")|=>|\+\+|--|&&|\|\||\?\.|\?\?=?|[-+*/%=!<>]=?|\?)/,
    /((?:\d+\.\d+[dfm]?|\d+[dfm])\b)/,
    /(\d+L?\b(?!\.))/,
    /("""[^"][\s\S]*?"""(?!"))/,
    /("(?:[^"\\\r\n]|\\[\\"nrt])*"(?!"))/,
    /(@"(?:[^"]|"")*")/,
    /('(?:[^'\\\r\n\ud800-\udfff]|\\[\\'nrt])')/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'y',
);

export const typeKeywords = new Set(
  'bool byte char decimal double float int long object sbyte short string uint ulong ushort'.split(' '),
);
/** With the words that are keywords only in some places. */
const keywords = new Set([
  ...typeKeywords,
  ...`_ __arglist __makeref __reftype __refvalue abstract alias allows and as ascending async await base break by case
  catch checked class const continue default delegate descending do else enum equals event explicit extension extern
  false file finally fixed for foreach from global goto group if implicit in interface internal into is join let lock
  managed namespace new nint not notnull nuint null on operator or orderby out override params partial private
  protected public readonly record ref required return scoped sealed select sizeof stackalloc static struct switch
  this throw true try typeof unchecked unmanaged unsafe using var virtual void volatile when where while with
  yield`.split(/\s+/),
]);

/** A step into a piece of syntax is worth up to this many levels of the grammar's tree. */
const levelsPerStep = 4;

/** Stands at one token of a script. */
export class Scanner {
  kind: (typeof kinds)[number] | 'end' = 'end';
  text = '';
  start = 0;
  end = 0;
  /** The token before it, and where that ends. */
  previous = '';
  passed = 0;
  /** How deep the syntax may be here. What comes near the limit is left to the grammar, which words the error. */
  steps = 0;
  /** Set from a `<` that was read as an operator up to the first sign that no type argument holds. */
  mayBeInTypeArguments = false;

  constructor(
    readonly source: Source,
    readonly code: string,
  ) {
    this.moveTo(0);
  }

  /** Goes to the first token from an offset on. */
  moveTo(offset: number): void {
    const { code } = this;
    this.previous = this.text;
    if (this.mayBeInTypeArguments && /^[;{&|=]/.test(this.text)) this.mayBeInTypeArguments = false;
    this.passed = offset;
    gap.lastIndex = offset;
    gap.test(code);
    this.start = gap.lastIndex;
    token.lastIndex = this.start;
    const found = token.exec(code);
    if (!found && this.start < code.length) throw notPlain;
    this.text = found?.[0] ?? '';
    this.end = this.start + this.text.length;
    const kind = found ? kinds[found.indexOf(this.text, 1) - 1] : undefined;
    this.kind = kind === 'word' && keywords.has(this.text) ? 'sign' : (kind ?? 'end');
  }

  get span(): Span {
    return this.source.span(this.start, this.end);
  }

  /** From an offset to the end of the last token that was passed. */
  spanFrom(start: number): Span {
    return this.source.span(start, this.passed);
  }

  at(text: string): boolean {
    return this.text === text;
  }

  /** Gives the text of the token that it passes. */
  next(): string {
    const { text } = this;
    this.moveTo(this.end);
    return text;
  }

  take(text: string): boolean {
    return this.text === text && this.next() === text;
  }

  expect(text: string): void {
    if (!this.take(text)) throw notPlain;
  }

  name(): string {
    if (this.kind !== 'word') throw notPlain;
    return this.next();
  }

  /** Whether the code has this shape from the start of the token on. The pattern must be sticky. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    return pattern.test(this.code);
  }

  deepen(): void {
    if (++this.steps * levelsPerStep > limits.nesting) throw notPlain;
  }

  /** The items up to and with `close`. */
  list<Item>(close: string, read: () => Item, allowsLastComma = false): Item[] {
    const items: Item[] = [];
    if (this.take(close)) return items;
    do items.push(read());
    while (this.take(',') && !(allowsLastComma && this.at(close)));
    this.expect(close);
    return items;
  }
}

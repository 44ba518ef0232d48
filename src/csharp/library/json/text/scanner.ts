import { type CsException, unsupported } from '../../../runtime/exceptions.js';
import type { Scalar } from './tree.js';

export interface Grammar {
  comments: boolean;
  trailingCommas: boolean;
  /** Newtonsoft's liberties: single quotes, bare names, line breaks in strings, `NaN`, `undefined`, `.5`. */
  loose: boolean;
  /** For a reader that stops after one value, and so does not mind what follows. */
  stopsEarly?: boolean;
  /** `line` and `column` count from 0. */
  refuse(cause: string, line: number, column: number): CsException;
}

const space = /[ \t\r\n]*/y;
const looseSpace = /(?:[^\S\ufeff]|[\0\x85])*/y;
const comment = /\/\/[^\r\n]*|\/\*[\s\S]*?\*\//y;
const strictNumber = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const looseNumber = /-?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|NaN|-?Infinity/y;
const radixNumber = /0(?:x[\da-f]+|\d[\d.e]*)/iy;
const constructorStart = /new\s+\w+\s*\(/y;
const bareName = /[\p{L}\d_$]+/uy;
const strictEscape = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const looseEscape = /\\(?:["'\\/bfnrt]|u[\da-fA-F]{4})/y;
const escapes: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

function unescaped(text: string): string {
  return text.replace(/\\(u.{4}|.)/g, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : (escapes[code] ?? code),
  );
}

/** Steps over the words of JSON. It builds no string until `scalarText` asks for one. */
export class JsonScanner {
  at = 0;
  /** Whether the scalar that was last passed is spelt otherwise than it reads. */
  private isRespelt = false;

  constructor(
    readonly text: string,
    readonly grammar: Grammar,
  ) {}

  /** The code of the next character that is neither white space nor in a comment; -1 at the end. */
  next(): number {
    const code = this.codeAt(this.at);
    return code > 0x2f && code < 0x80 ? code : code === 0x22 || code === 0x2c ? code : this.afterGap();
  }

  take(code: number): boolean {
    if (this.next() !== code) return false;
    this.at++;
    return true;
  }

  /** Steps to an array's or an object's first part, or past its `closer` if it has none. */
  hasFirst(closer: number): boolean {
    this.at++;
    return !this.take(closer);
  }

  /** Steps to the next part, or past the `closer`. */
  hasAnother(closer: number): boolean {
    if (this.take(0x2c)) return !(this.grammar.trailingCommas && this.take(closer));
    return this.take(closer) ? false : this.refuse(`',' or '${String.fromCharCode(closer)}'`);
  }

  /** Passes the scalar that starts with `code`. */
  scalar(code: number, isNested: boolean): Scalar['kind'] {
    const { loose } = this.grammar;
    this.isRespelt = false;
    if (this.string(code)) return 'string';
    if (this.plainNumber()) return 'number';
    if (this.word('true') || this.word('false')) return 'boolean';
    if (this.word('null') || (loose && this.word('undefined'))) return 'null';
    if (loose ? this.looseNumber() : this.skip(strictNumber)) return 'number';
    if (loose) {
      if (this.skip(constructorStart)) throw unsupported("a constructor such as 'new Date(0)' in JSON");
      if (isNested && code === 0x2c) throw unsupported('a value that is left out before a comma in JSON');
    }
    return this.refuse('a JSON value');
  }

  /** The content of the scalar that was just passed. */
  scalarText(kind: Scalar['kind'], start: number): string {
    if (kind === 'null') return kind;
    if (kind !== 'string') {
      const written = this.text.slice(start, this.at);
      return this.isRespelt ? `${BigInt.asIntN(64, BigInt(radixLiteral(written)))}` : written;
    }
    const content = this.text.slice(start + 1, this.at - 1);
    if (!this.isRespelt) return content;
    return this.grammar.loose ? unescaped(content).replace(/\p{Surrogate}/gu, '\ufffd') : unescaped(content);
  }

  /** Passes a member's name and its colon. */
  skipName(): void {
    this.passName(this.next());
    this.colon();
  }

  name(): string {
    const code = this.next();
    const start = this.at;
    const name = this.passName(code) ? this.scalarText('string', start) : this.text.slice(start, this.at);
    this.colon();
    return name;
  }

  refuse(wanted: string): never {
    const { line, before } = placeAfter(this.text.slice(0, this.at));
    const rest = this.text.slice(this.at, this.at + 40).replace(/\s/g, ' ');
    const found = rest === '' ? 'the end of the text' : `'${rest}${this.at + 40 < this.text.length ? '...' : ''}'`;
    throw this.grammar.refuse(`Expected ${wanted} but found ${found}.`, line, before.length);
  }

  /** Whether it stood in quotes. */
  private passName(code: number): boolean {
    if (this.string(code)) return true;
    return this.grammar.loose && this.skip(bareName) ? false : this.refuse('a property name in quotes');
  }

  private colon(): void {
    if (this.codeAt(this.at) !== 0x3a) {
      this.skipSpace();
      // Newtonsoft allows no comment before the colon.
      if ((this.grammar.loose && this.text[this.at] === '/') || this.next() !== 0x3a) this.refuse("':'");
    }
    this.at++;
  }

  private string(quote: number): boolean {
    const { loose } = this.grammar;
    if (quote !== 0x22 && !(loose && quote === 0x27)) return false;
    const lowest = loose ? 0 : 0x20;
    this.isRespelt = false;
    let at = this.at + 1;
    for (let code = this.codeAt(at); code !== quote; code = this.codeAt(at)) {
      if (code !== 0x5c && code >= lowest) at++;
      else {
        this.at = at;
        if (code !== 0x5c) this.refuse('a closing quote');
        this.isRespelt = this.skip(loose ? looseEscape : strictEscape) || this.refuse('an escape such as \\n');
        at = this.at;
      }
    }
    this.at = at + 1;
    return true;
  }

  /** The usual numbers, which every grammar reads alike, need no pattern. */
  private plainNumber(): boolean {
    const first = this.codeAt(this.at) === 0x2d ? this.at + 1 : this.at;
    let end = this.afterDigits(first);
    if (end === first || (end > first + 1 && this.codeAt(first) === 0x30)) return false;
    if (this.codeAt(end) === 0x2e) {
      const fraction = end + 1;
      end = this.afterDigits(fraction);
      if (end === fraction) return false;
    }
    const letter = this.codeAt(end) | 0x20;
    if (letter === 0x65 || letter === 0x78) return false;
    this.at = end;
    return true;
  }

  private afterDigits(start: number): number {
    let at = start;
    for (let code = this.codeAt(at); code >= 0x30 && code <= 0x39; code = this.codeAt(at)) at++;
    return at;
  }

  /** A leading zero makes a number hexadecimal or octal. */
  private looseNumber(): boolean {
    const start = this.at;
    if (!this.skip(radixNumber)) return this.skip(looseNumber);
    this.isRespelt = true;
    return /^0(?:x.*|o[0-7]+)$/i.test(radixLiteral(this.text.slice(start, this.at))) || this.refuse('an octal number');
  }

  private word(spelling: string): boolean {
    if (!this.text.startsWith(spelling, this.at)) return false;
    this.at += spelling.length;
    return true;
  }

  private afterGap(): number {
    do this.skipSpace();
    while (this.codeAt(this.at) === 0x2f && this.grammar.comments && this.skip(comment));
    return this.codeAt(this.at);
  }

  private skipSpace(): void {
    let code = this.codeAt(this.at);
    while (code === 0x20 || code === 0x0a) code = this.codeAt(++this.at);
    if (code < 0x20 || code > 0x7f) this.skip(this.grammar.loose ? looseSpace : space);
  }

  /** Reading past the end would make V8 compile every caller again, and slower. */
  private codeAt(at: number): number {
    return at < this.text.length ? this.text.charCodeAt(at) : -1;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }
}

function radixLiteral(written: string): string {
  return written.replace(/^0(?=\d)/, '0o');
}

/** The line in which a text ends, counted from 0, and what that line holds. */
export function placeAfter(text: string): { line: number; before: string } {
  let line = 0;
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) line++;
  return { line, before: text.slice(text.lastIndexOf('\n') + 1) };
}

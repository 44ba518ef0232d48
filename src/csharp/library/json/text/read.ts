import { Fault } from '../../../../model/fault.js';
import { limits } from '../../../../model/limits.js';
import { type CsException, unsupported } from '../../../runtime/exceptions.js';
import type { Tree } from './tree.js';

interface Grammar {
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
const word = /true|false|null/y;
const undefinedWord = /undefined/y;
const bareName = /[\p{L}\d_$]+/uy;
const strictEscape = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const looseEscape = /\\(?:["'\\/bfnrt]|u[\da-fA-F]{4})/y;
const escapes: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

export function readTree(text: string, grammar: Grammar): Tree {
  return new TreeReader(text, grammar).document();
}

function unescaped(text: string): string {
  return text.replace(/\\(u.{4}|.)/g, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : (escapes[code] ?? code),
  );
}

class TreeReader {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly grammar: Grammar,
  ) {}

  document(): Tree {
    const tree = this.value(0);
    if (this.next() === undefined) return tree;
    if (this.grammar.stopsEarly) throw unsupported('a JsonTextReader on text that goes on after its first value');
    return this.refuse('the end of the text');
  }

  private value(depth: number): Tree {
    if (depth > limits.nesting) {
      throw new Fault('limit', `The JSON is nested deeper than the limit of ${limits.nesting} levels.`);
    }
    this.next();
    const start = this.at;
    const tree = this.bareValue(depth);
    tree.raw = this.text.slice(start, this.at);
    tree.start = start;
    return tree;
  }

  private bareValue(depth: number): Tree {
    if (this.atQuote()) return { kind: 'string', text: this.string() };
    if (this.take('[')) return { kind: 'array', items: this.list(']', () => this.value(depth + 1)) };
    if (this.take('{')) return { kind: 'object', members: this.list('}', () => [this.name(), this.value(depth + 1)]) };
    const number = this.grammar.loose ? this.looseNumber() : this.match(strictNumber);
    if (number) return { kind: 'number', text: number };
    const text = this.match(word) ?? (this.grammar.loose && this.match(undefinedWord) ? 'null' : undefined);
    if (text) return { kind: text === 'null' ? 'null' : 'boolean', text };
    if (this.grammar.loose) {
      if (this.match(constructorStart)) throw unsupported("a constructor such as 'new Date(0)' in JSON");
      if (depth > 0 && this.next() === ',') throw unsupported('a value that is left out before a comma in JSON');
    }
    return this.refuse('a JSON value');
  }

  /** A leading zero makes a number hexadecimal or octal. */
  private looseNumber(): string | undefined {
    const written = this.match(radixNumber);
    if (!written) return this.match(looseNumber);
    const literal = written.replace(/^0(?=\d)/, '0o');
    return /^0(?:x.*|o[0-7]+)$/i.test(literal)
      ? `${BigInt.asIntN(64, BigInt(literal))}`
      : this.refuse('an octal number');
  }

  private list<Item>(end: string, read: () => Item): Item[] {
    const items: Item[] = [];
    if (this.take(end)) return items;
    do {
      if (this.grammar.trailingCommas && this.take(end)) return items;
      items.push(read());
    } while (this.take(','));
    return this.take(end) ? items : this.refuse(`',' or '${end}'`);
  }

  private name(): string {
    const name = this.atQuote() ? this.string() : this.grammar.loose ? this.match(bareName) : undefined;
    if (name === undefined) return this.refuse('a property name in quotes');
    this.skipSpace();
    // Newtonsoft allows no comment before the colon.
    const isCut = this.grammar.loose && this.text[this.at] === '/';
    return !isCut && this.take(':') ? name : this.refuse("':'");
  }

  private string(): string {
    const { text, grammar } = this;
    const quote = text.charCodeAt(this.at++);
    const start = this.at;
    let escaped = false;
    for (let code = text.charCodeAt(this.at); code !== quote; code = text.charCodeAt(this.at)) {
      if (code === 0x5c) {
        escaped = true;
        if (!this.match(grammar.loose ? looseEscape : strictEscape)) this.refuse('an escape such as \\n');
      } else if (code >= (grammar.loose ? 0 : 0x20)) this.at++;
      else this.refuse('a closing quote');
    }
    const content = text.slice(start, this.at++);
    if (!escaped) return content;
    return grammar.loose ? unescaped(content).replace(/\p{Surrogate}/gu, '\ufffd') : unescaped(content);
  }

  private atQuote(): boolean {
    const char = this.next();
    return char === '"' || (char === "'" && this.grammar.loose);
  }

  /** The next character that is neither white space nor in a comment. */
  private next(): string | undefined {
    do this.skipSpace();
    while (this.text[this.at] === '/' && this.grammar.comments && this.match(comment));
    return this.text[this.at];
  }

  private skipSpace(): void {
    const code = this.text.charCodeAt(this.at);
    if (code <= 0x20 || code > 0x7f) this.match(this.grammar.loose ? looseSpace : space);
  }

  private take(char: string): boolean {
    if (this.next() !== char) return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private refuse(wanted: string): never {
    const lines = this.text.slice(0, this.at).split('\n');
    const rest = this.text.slice(this.at, this.at + 40).replace(/\s/g, ' ');
    const found = rest === '' ? 'the end of the text' : `'${rest}${this.at + 40 < this.text.length ? '...' : ''}'`;
    throw this.grammar.refuse(`Expected ${wanted} but found ${found}.`, lines.length - 1, lines.at(-1)?.length ?? 0);
  }
}

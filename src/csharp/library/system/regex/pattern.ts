// Reads a .NET pattern into a tree.

import { Fault } from '../../../../model/fault.js';
import { limits } from '../../../../model/limits.js';
import { exception, unsupported } from '../../../runtime/exceptions.js';
import { asciiShorthands, type CharTest, ignoringCase, not, propertyTest, remembered, shorthands } from './classes.js';

export const regexOptions = {
  None: 0,
  IgnoreCase: 1,
  Multiline: 2,
  ExplicitCapture: 4,
  Compiled: 8,
  Singleline: 16,
  IgnorePatternWhitespace: 32,
  RightToLeft: 64,
  ECMAScript: 256,
  CultureInvariant: 512,
  NonBacktracking: 1024,
};

/** `^` and `$` are the multi-line anchors; otherwise they are read as `A` and `Z`. */
export type Anchor = 'A' | 'Z' | 'z' | 'G' | 'b' | 'B' | '^' | '$';

export type Node =
  | { kind: 'char'; test: CharTest }
  | { kind: 'anchor'; anchor: Anchor }
  | { kind: 'sequence' | 'choice'; parts: Node[] }
  | { kind: 'repeat'; body: Node; min: number; max: number; isLazy: boolean }
  | { kind: 'capture'; body: Node; name: string }
  | { kind: 'look'; body: Node; isBehind: boolean; isNegated: boolean }
  | { kind: 'atomic'; body: Node }
  | { kind: 'reference'; name: string; ignoresCase: boolean };

interface Pattern {
  root: Node;
  /** Group numbers by name, in order. A group with no name is named by its number. */
  groups: Map<string, number>;
}

const { IgnoreCase, Multiline, ExplicitCapture, Singleline, IgnorePatternWhitespace, ECMAScript } = regexOptions;
const inlineOptions: Record<string, number> = {
  i: IgnoreCase,
  m: Multiline,
  n: ExplicitCapture,
  s: Singleline,
  x: IgnorePatternWhitespace,
};
const controlEscapes: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };
const quantifier = /[*+?]|\{(\d+)(,(\d*))?\}/y;

export class PatternReader {
  private position = 0;
  private depth = 0;
  private unnamed = 0;
  private readonly names = new Set<string>(['0']);
  private readonly references: [name: string, end: number][] = [];

  constructor(
    private readonly text: string,
    private options = 0,
  ) {}

  read(): Pattern {
    const root = this.choice();
    if (this.take(/\)/y)) this.fail("Too many )'s.");
    const numbers = [...this.names].filter(isNumber).map(Number);
    const groups = numbers.map((number): [string, number] => [String(number), number]);
    let next = 1;
    for (const name of [...this.names].filter((each) => !isNumber(each))) {
      while (numbers.includes(next)) next++;
      groups.push([name, next++]);
    }
    for (const [name, end] of this.references) {
      if (groups.some((group) => group.map(String).includes(name))) continue;
      this.position = end;
      this.fail(`Reference to undefined group ${isNumber(name) ? `number ${name}` : `name '${name}'`}.`);
    }
    return { root, groups: new Map(groups.sort((left, right) => left[1] - right[1])) };
  }

  /** `Regex.Unescape`. */
  unescaped(): string {
    let result = '';
    while (this.position < this.text.length)
      result += String.fromCharCode(this.take(/\\/y) ? this.escapedChar() : this.nextCode());
    return result;
  }

  private choice(): Node {
    const parts = [this.sequence()];
    while (this.take(/\|/y)) parts.push(this.sequence());
    return parts.length === 1 && parts[0] ? parts[0] : { kind: 'choice', parts };
  }

  private sequence(): Node {
    const parts: Node[] = [];
    for (this.skipBlanks(); !this.take(/(?=[|)]|$)/y); this.skipBlanks()) {
      const stray = this.take(quantifier);
      if (stray)
        this.fail(
          parts.at(-1)?.kind === 'repeat'
            ? `Nested quantifier '${stray[0].charAt(0)}'.`
            : `Quantifier '${stray[0].charAt(0)}' following nothing.`,
        );
      const setting = this.take(/\(\?([imnsx+-]+)\)/iy);
      if (setting) this.setOptions(setting[1] ?? '');
      else parts.push(this.quantified(this.atom()));
    }
    return { kind: 'sequence', parts };
  }

  private quantified(body: Node): Node {
    this.skipBlanks();
    const [mark, least, comma, most] = this.take(quantifier) ?? [];
    if (!mark) return body;
    const min = Number(least ?? mark === '+');
    const max = mark === '?' ? 1 : least && !comma ? min : Number(most || Number.POSITIVE_INFINITY);
    if (min > max) this.fail('Illegal {x,y} with x > y.');
    return { kind: 'repeat', body, min, max, isLazy: this.take(/\?/y) !== null };
  }

  private atom(): Node {
    if (this.take(/\(/y)) return this.group();
    if (this.take(/\[/y)) return { kind: 'char', test: remembered(this.charClass()) };
    if (this.take(/\\/y)) return this.escape();
    if (this.take(/\^/y)) return { kind: 'anchor', anchor: this.options & Multiline ? '^' : 'A' };
    if (this.take(/\$/y)) return { kind: 'anchor', anchor: this.options & Multiline ? '$' : 'Z' };
    if (this.take(/\./y)) return { kind: 'char', test: this.options & Singleline ? () => true : (code) => code !== 10 };
    return this.literal(this.nextCode());
  }

  private literal(wanted: number): Node {
    const test: CharTest = (code) => code === wanted;
    return { kind: 'char', test: this.options & IgnoreCase ? remembered(ignoringCase(test)) : test };
  }

  private group(): Node {
    if (++this.depth > limits.nesting)
      throw new Fault('limit', `A regular expression nests deeper than the limit of ${limits.nesting} levels.`);
    const outer = this.options;
    const wrap = this.groupStart();
    const body = this.choice();
    if (!this.take(/\)/y)) this.fail("Not enough )'s.");
    this.options = outer;
    this.depth--;
    return wrap(body);
  }

  private groupStart(): (body: Node) => Node {
    const look = this.take(/\?(<)?([=!])/y);
    if (look) return (body) => ({ kind: 'look', body, isBehind: look[1] === '<', isNegated: look[2] === '!' });
    if (this.take(/\?>/y)) return (body) => ({ kind: 'atomic', body });
    if (this.take(/\?\(/y)) throw unsupported('a conditional group, (?(…)…), in a regular expression');
    if (this.take(/\?[<']\w*-\w+[>']/y)) throw unsupported('a balancing group, (?<a-b>…), in a regular expression');
    const setting = this.take(/\?([imnsx+-]*):/iy);
    this.setOptions(setting?.[1] ?? '');
    const named = setting ? undefined : this.take(/\?(?:<([\p{L}\d_]+)>|'([\p{L}\d_]+)')/uy);
    if (!setting && !named && this.take(/\?.?/y)) this.fail('Unrecognized grouping construct.');
    if (setting || (!named && this.options & ExplicitCapture)) return (body) => ({ kind: 'sequence', parts: [body] });
    const name = named?.[1] ?? named?.[2] ?? String(++this.unnamed);
    this.names.add(name);
    return (body) => ({ kind: 'capture', body, name });
  }

  private setOptions(letters: string): void {
    let isOn = true;
    for (const letter of letters.toLowerCase()) {
      const flag = inlineOptions[letter];
      if (flag) this.options = isOn ? this.options | flag : this.options & ~flag;
      else isOn = letter === '+';
    }
  }

  private escape(): Node {
    const anchor = this.take(/[AZzGbB]/y);
    if (anchor) return { kind: 'anchor', anchor: anchor[0] as Anchor };
    const name = this.take(/k?<([\p{L}\d_]+)>|k?'([\p{L}\d_]+)'|([1-9]\d*)/uy)?.findLast(Boolean);
    if (name) {
      this.references.push([name, this.position]);
      return { kind: 'reference', name, ignoresCase: (this.options & IgnoreCase) !== 0 };
    }
    const test = this.escapedClass();
    return test ? { kind: 'char', test: remembered(test) } : this.literal(this.escapedChar());
  }

  private escapedClass(): CharTest | undefined {
    const [written, name] = this.take(/[dsw]|p\{([\w-]*)\}/iy) ?? [];
    if (!written) return undefined;
    const letter = written.charAt(0);
    const test =
      name === undefined
        ? (this.options & ECMAScript ? asciiShorthands : shorthands).get(letter.toLowerCase())
        : propertyTest(name);
    if (!test) this.fail(`Unknown property '${name}'.`);
    const folded = name && this.options & IgnoreCase ? ignoringCase(test) : test;
    return letter === letter.toLowerCase() ? folded : not(folded);
  }

  private escapedChar(): number {
    const [, hex2, hex4, octal, control] =
      this.take(/x([\da-fA-F]{2})|u([\da-fA-F]{4})|([0-7]{1,3})|c([@-_a-z])/y) ?? [];
    if (octal) return Number.parseInt(octal, 8) & 0xff;
    if (control) return control.charCodeAt(0) & 31;
    const hex = hex2 ?? hex4;
    if (hex) return Number.parseInt(hex, 16);
    if (this.position === this.text.length) this.fail('Illegal \\ at end of pattern.');
    const character = String.fromCharCode(this.nextCode());
    const code = controlEscapes[character];
    if (code === undefined && /\w/.test(character)) this.fail(`Unrecognized escape sequence \\${character}.`);
    return code ?? character.charCodeAt(0);
  }

  private charClass(): CharTest {
    const isNegated = this.take(/\^/y) !== null;
    const members: CharTest[] = [];
    let removed: CharTest | undefined;
    while (members.length === 0 || !this.take(/\]/y)) {
      if (removed) this.fail('A subtraction must be the last element in a character class.');
      if (this.position === this.text.length) this.fail('Unterminated [] set.');
      if (members.length > 0 && this.take(/-\[/y)) removed = this.charClass();
      else members.push(this.classMember());
    }
    return (code) => members.some((test) => test(code)) !== isNegated && !removed?.(code);
  }

  private classMember(): CharTest {
    const isEscaped = this.take(/\\/y);
    const set = isEscaped && this.escapedClass();
    if (set) return set;
    const first = isEscaped ? this.escapedChar() : this.nextCode();
    let last = first;
    if (this.take(/-(?=[^[\]])/y)) {
      const shorthand = this.take(/\\[dswp]/iy);
      if (shorthand) this.fail(`Cannot include class ${shorthand[0]} in character range.`);
      last = this.take(/\\/y) ? this.escapedChar() : this.nextCode();
    }
    if (last < first) this.fail('[x-y] range in reverse order.');
    const test: CharTest = (code) => code >= first && code <= last;
    return this.options & IgnoreCase ? ignoringCase(test) : test;
  }

  private skipBlanks(): void {
    this.take(this.options & IgnorePatternWhitespace ? /(?:[ \t\n\f\r]|#[^\n]*|\(\?#[^)]*\))+/y : /(?:\(\?#[^)]*\))+/y);
  }

  private nextCode(): number {
    return this.text.charCodeAt(this.position++);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  private fail(reason: string): never {
    throw exception('RegexParseException', `Invalid pattern '${this.text}' at offset ${this.position}. ${reason}`);
  }
}

function isNumber(name: string): boolean {
  return /^\d+$/.test(name);
}

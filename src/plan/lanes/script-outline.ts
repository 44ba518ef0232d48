// When each part of a C# or JavaScript text runs, judged from its brackets and keywords. A parser would be exact, but
// would have to be loaded, in two languages, before the first request. Every doubt reads as "later, and perhaps not".
import { lastUpTo } from '../../model/span.js';

/** A pair of brackets. */
export interface Extent {
  start: number;
  end: number;
}

export interface Place {
  /** With the script's top level, in the body of a test, or whenever something calls it. */
  when: 'now' | 'test' | 'later';
  /** No branch, loop or early return keeps it from running. */
  isSure: boolean;
  /** Directly in the body of a class. */
  isMember: boolean;
  /** The arguments of the `Register…` call that it is part of. */
  registration: Extent | undefined;
  /** The innermost brackets. */
  extent: Extent;
}

interface Frame {
  /** Where each of its statements starts. */
  base: Place;
  current: Place;
  /** The name before its `(`. */
  callee: string;
  /** A function that starts directly in it is the body of a test. */
  takesTest: boolean;
}

const literals =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|(?![\s\S]))|^[ \t]*#[ \t]*(?:load|nuget|r|region)\b.*|("{3,9})[\s\S]*?\1|@\$?"(?:""|[^"])*"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[\s\S]|[^`\\])*`/gm;
/** Only those that start a line: elsewhere `//` might be in a string that was misread, and code would be lost. */
const wholeLineComments = /^[ \t]*(?:\/\/.*|\/\*[\s\S]{0,20000}?\*\/)/gm;
const tokens =
  /(?<open>[({[])|(?<close>[)}\]])|(?<end>;)|(?<lambda>=>|\b(?:function|delegate)\b)|(?<branch>\b(?:if|else|for|foreach|while)\b|\?|&&|\|\|)|\b(?:return|goto|exit)\b/g;
const controlWords = /^(?:if|else|for|foreach|while|do|switch|try|catch|finally|using|lock)$/;
const lookBack = 300;

const blank = (text: string): string => text.replace(/[^\n]/g, ' ');

export class Outline {
  /** The text, with the lines that are commented out as spaces. */
  readonly text: string;
  /** The same, with every comment and string as spaces. */
  readonly code: string;
  private readonly places: { offset: number; place: Place }[] = [];
  private readonly frames: Frame[] = [];
  private frame: Frame;
  private closedCallee = '';

  constructor(source: string) {
    this.text = source.replace(wholeLineComments, blank);
    this.code = source.replace(literals, blank);
    const extent = { start: 0, end: source.length };
    const top: Place = { when: 'now', isSure: true, isMember: false, registration: undefined, extent };
    this.frame = { base: top, current: top, callee: '', takesTest: false };
    this.places.push({ offset: 0, place: top });
    for (const { 0: token, index, groups = {} } of this.code.matchAll(tokens)) {
      const { frame } = this;
      if (groups.open) this.open(token, index);
      else if (groups.close) this.close(token, index);
      else if (groups.end) frame.current = frame.base;
      else if (groups.lambda) frame.current = { ...frame.current, ...functionIn(frame) };
      else if (groups.branch) frame.current = { ...frame.current, isSure: false };
      else this.leave();
      this.places.push({ offset: index + token.length, place: this.frame.current });
    }
  }

  placeAt(offset: number): Place {
    return lastUpTo(this.places, offset, (each) => each.offset)?.place ?? this.frame.base;
  }

  private open(bracket: string, start: number): void {
    const before = this.code.slice(Math.max(0, start - lookBack), start).trimEnd();
    const word = /\b(\w+)(?:<[^()]*>)?$/.exec(before)?.[1] ?? '';
    const extent = { start, end: this.code.length };
    const place: Place = { ...this.frame.current, isMember: false, extent };
    const callee = bracket === '(' ? word : '';
    if (/^register/i.test(callee)) place.registration ??= extent;
    if (bracket === '{') Object.assign(place, this.blockAfter(before, word));
    this.frames.push(this.frame);
    this.frame = { base: place, current: place, callee, takesTest: /^test$/i.test(callee) && place.when === 'now' };
  }

  private blockAfter(before: string, word: string): Partial<Place> {
    if (controlWords.test(before.endsWith(')') ? this.closedCallee : word)) return { isSure: false };
    if (/\b(?:class|record|struct)\s+\w[^;{}]*$/.test(before)) return { when: 'later', isSure: false, isMember: true };
    if (this.frame.takesTest && this.frame.current.when === 'test') return {};
    return { when: this.frame.current.when === 'test' ? 'test' : 'later', isSure: false };
  }

  private close(bracket: string, end: number): void {
    const outer = this.frames.pop();
    if (!outer) return;
    this.frame.base.extent.end = end;
    this.closedCallee = this.frame.callee;
    this.frame = outer;
    // Such a statement needs no semicolon.
    if (bracket === '}' && /^[ \t]*\n\s*\w/.test(this.code.slice(end + 1, end + lookBack))) outer.current = outer.base;
  }

  /** What follows a `return` may not run, up to the end of its function. */
  private leave(): void {
    const { when } = this.frame.current;
    for (const frame of [...this.frames, this.frame]) {
      if (frame.current.when === when) frame.current = { ...frame.current, isSure: false };
      if (frame.base.when === when) frame.base = { ...frame.base, isSure: false };
    }
  }
}

function functionIn({ takesTest, current }: Frame): Partial<Place> {
  if (takesTest) return { when: 'test' };
  return { when: current.when === 'test' ? 'test' : 'later', isSure: false, isMember: false };
}

import { Fault } from '../model/fault.js';
import { limits } from '../model/limits.js';
import type { Json, JsonObject } from '../model/value.js';
import { numberFrom } from './numbers.js';
import { setMember } from './values.js';

const exponentPattern = /[eE][+-]?\d+/y;
const escapePattern = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;
const words: [string, Json][] = [
  ['true', true],
  ['false', false],
  ['null', null],
];
/** A double gives back any decimal of this many digits. */
const safeDigits = 15;
/** From this length V8 lets a slice point into its text, which then has to stay. `JSON.parse` makes a copy. */
const shortestSlice = 13;
/** How many names the reader remembers. A power of two. */
const nameSlots = 256;

// Not 'syntax', which would make a server's bad answer count as a test file that does not load.
export class InvalidJson extends Fault {
  constructor(
    place: string,
    readonly offset: number,
    readonly reason: string,
  ) {
    super('usage', `Invalid JSON at ${place}: ${reason}.`);
  }
}

/** Strict JSON in which every number keeps its digits. */
export function parseJson(text: string): Json {
  const json = parseNatively(text, JSON.parse);
  return json === undefined ? new JsonReader(text).document() : (json as Json);
}

/** What a `JSON.parse` gives, if that is all that `parseJson` would. Otherwise undefined. */
export function parseNatively(text: string, parse: (text: string) => unknown): unknown {
  try {
    return suitsNativeParser(text) ? parse(text) : undefined;
  } catch {
    // Our reader says where, and in the same words on every version of Node.
    return undefined;
  }
}

/** Undefined for text that is not JSON. A limit still throws. */
export function tryParseJson(text: string): Json | undefined {
  if (!/^\s*[-\d"[{tfn]/.test(text)) return undefined;
  try {
    return parseJson(text);
  } catch (thrown) {
    if (thrown instanceof Fault && thrown.kind !== 'limit') return undefined;
    throw thrown;
  }
}

/** Whether the text is shallow enough, and has no number that `JSON.parse` would change. */
function suitsNativeParser(text: string): boolean {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22) {
      for (at++; at < text.length && text.charCodeAt(at) !== 0x22; at++) if (text.charCodeAt(at) === 0x5c) at++;
    } else if (code === 0x5b || code === 0x7b) {
      if (++depth > limits.nesting) return false;
    } else if (code === 0x5d || code === 0x7d) {
      depth--;
    } else if (code === 0x2d || (code >= 0x30 && code <= 0x39)) {
      const end = numberEnd(text, at);
      if (end === at) return false;
      if (!isShortAndPlain(text, at, end) && typeof numberFrom(text.slice(at, end)) !== 'number') return false;
      at = end - 1;
    }
  }
  return true;
}

/** Where the number at `start` ends, which is `start` if there is none. */
function numberEnd(text: string, start: number): number {
  const first = text.charCodeAt(start) === 0x2d ? start + 1 : start;
  let end = text.charCodeAt(first) === 0x30 ? first + 1 : digitsEnd(text, first);
  if (end === first) return start;
  if (text.charCodeAt(end) === 0x2e && digitsEnd(text, end + 1) > end + 1) end = digitsEnd(text, end + 1);
  if ((text.charCodeAt(end) | 0x20) !== 0x65) return end;
  exponentPattern.lastIndex = end;
  return exponentPattern.test(text) ? exponentPattern.lastIndex : end;
}

function digitsEnd(text: string, start: number): number {
  let at = start;
  while (text.charCodeAt(at) >= 0x30 && text.charCodeAt(at) <= 0x39) at++;
  return at;
}

/** Whether a number surely prints as it is written. Printing it to find out costs far more. */
function isShortAndPlain(text: string, start: number, end: number): boolean {
  if (end - start > safeDigits) return false;
  const first = text.charCodeAt(start) === 0x2d ? start + 1 : start;
  const point = digitsEnd(text, first);
  const isBelowOne = text.charCodeAt(first) === 0x30;
  if (point === end) return !isBelowOne || first === start;
  if (text.charCodeAt(point) !== 0x2e || digitsEnd(text, point + 1) !== end) return false;
  return text.charCodeAt(end - 1) !== 0x30 && !(isBelowOne && text.startsWith('000000', point + 1));
}

class JsonReader {
  private at = 0;
  /** The items of the arrays that are open. An array that grew by itself would keep its spare room. */
  private readonly items: Json[] = [];
  private itemCount = 0;
  /** V8 looks up a string anew each time that it is first used as a key, so the same string is used again. */
  private readonly names: (string | undefined)[] = new Array(nameSlots);

  constructor(private readonly text: string) {}

  document(): Json {
    const value = this.value(0);
    if (!Number.isNaN(this.next())) this.refuse('the end');
    return value;
  }

  private value(depth: number): Json {
    const first = this.next();
    if (first === 0x22) return this.string();
    if (first === 0x5b || first === 0x7b) {
      if (depth >= limits.nesting) {
        throw new Fault('limit', `The JSON is nested deeper than the limit of ${limits.nesting} levels.`);
      }
      this.at++;
      return first === 0x5b ? this.array(depth + 1) : this.object(depth + 1);
    }
    const { text, at: start } = this;
    this.at = numberEnd(text, start);
    if (this.at > start) {
      const written = text.slice(start, this.at);
      if (isShortAndPlain(text, start, this.at)) return Number(written);
      return numberFrom(written.length < shortestSlice ? written : JSON.parse(`"${written}"`));
    }
    const [word, value] = words.find(([spelling]) => text.startsWith(spelling, start)) ?? this.refuse('a value');
    this.at += word.length;
    return value;
  }

  private array(depth: number): Json[] {
    if (this.take(0x5d)) return [];
    const start = this.itemCount;
    do {
      const item = this.value(depth);
      this.items[this.itemCount++] = item;
    } while (this.take(0x2c));
    if (!this.take(0x5d)) this.refuse("',' or ']'");
    const items = this.items.slice(start, this.itemCount);
    this.itemCount = start;
    return items;
  }

  private object(depth: number): JsonObject {
    const object: JsonObject = {};
    if (this.take(0x7d)) return object;
    do {
      const key = this.next() === 0x22 ? this.name() : this.refuse('a name in double quotes');
      if (!this.take(0x3a)) this.refuse("':'");
      setMember(object, key, this.value(depth));
    } while (this.take(0x2c));
    return this.take(0x7d) ? object : this.refuse("',' or '}'");
  }

  private name(): string {
    const { text, at } = this;
    const name = this.string();
    const slot = (name.length * 31 + text.charCodeAt(at + 1) * 7 + text.charCodeAt(this.at - 2)) & (nameSlots - 1);
    if (this.names[slot] !== name) this.names[slot] = name;
    return this.names[slot];
  }

  private string(): string {
    const start = this.at++;
    let escaped = false;
    for (let code = this.text.charCodeAt(this.at); code !== 0x22; code = this.text.charCodeAt(this.at)) {
      if (code === 0x5c) escaped = this.skip(escapePattern) || this.refuse('an escape such as \\n');
      else if (code >= 0x20) this.at++;
      else this.refuse('a closing quote');
    }
    this.at++;
    const isCopied = escaped || this.at - start - 2 >= shortestSlice;
    return isCopied ? JSON.parse(this.text.slice(start, this.at)) : this.text.slice(start + 1, this.at - 1);
  }

  /** The code of the next character that is not white space; NaN at the end. */
  private next(): number {
    let code = this.text.charCodeAt(this.at);
    while (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09) code = this.text.charCodeAt(++this.at);
    return code;
  }

  private take(code: number): boolean {
    if (this.next() !== code) return false;
    this.at++;
    return true;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  private refuse(wanted: string): never {
    let [line, lineStart] = [1, 0];
    for (let end = this.text.indexOf('\n'); end !== -1 && end < this.at; end = this.text.indexOf('\n', end + 1)) {
      [line, lineStart] = [line + 1, end + 1];
    }
    const place = `line ${line}, column ${this.at - lineStart + 1}`;
    throw new InvalidJson(place, this.at, `expected ${wanted} but found ${this.found()}`);
  }

  private found(): string {
    const code = this.text.codePointAt(this.at);
    if (code === undefined) return 'the end';
    const invisible = code < 0x20 || code === 0xfeff;
    return invisible ? `U+${code.toString(16).toUpperCase().padStart(4, '0')}` : `'${String.fromCodePoint(code)}'`;
  }
}

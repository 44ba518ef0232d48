import { Fault } from '../model/fault.js';
import { limits } from '../model/limits.js';
import type { Json, JsonObject } from '../model/value.js';
import { numberFrom } from './numbers.js';
import { setMember } from './values.js';

const numberPattern = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const escapePattern = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;
const words: [string, Json][] = [
  ['true', true],
  ['false', false],
  ['null', null],
];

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
  if (suitsNativeParser(text)) {
    try {
      return JSON.parse(text);
    } catch {
      // The reader below says where, and in the same words on every version of Node.
    }
  }
  return new JsonReader(text).document();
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
      numberPattern.lastIndex = at;
      if (!numberPattern.test(text) || typeof numberFrom(text.slice(at, numberPattern.lastIndex)) !== 'number') {
        return false;
      }
      at = numberPattern.lastIndex - 1;
    }
  }
  return true;
}

class JsonReader {
  private at = 0;

  constructor(private readonly text: string) {}

  document(): Json {
    const value = this.value(0);
    if (this.next() !== undefined) this.refuse('the end');
    return value;
  }

  private value(depth: number): Json {
    const first = this.next();
    if (first === '"') return this.string();
    if (first === '[' || first === '{') {
      if (depth >= limits.nesting) {
        throw new Fault('limit', `The JSON is nested deeper than the limit of ${limits.nesting} levels.`);
      }
      this.at++;
      return first === '[' ? this.array(depth + 1) : this.object(depth + 1);
    }
    const start = this.at;
    if (this.skip(numberPattern)) return numberFrom(this.text.slice(start, this.at));
    const [word, value] = words.find(([spelling]) => this.text.startsWith(spelling, start)) ?? this.refuse('a value');
    this.at += word.length;
    return value;
  }

  private array(depth: number): Json[] {
    const items: Json[] = [];
    if (this.take(']')) return items;
    do items.push(this.value(depth));
    while (this.take(','));
    return this.take(']') ? items : this.refuse("',' or ']'");
  }

  private object(depth: number): JsonObject {
    const object: JsonObject = {};
    if (this.take('}')) return object;
    do {
      const key = this.next() === '"' ? this.string() : this.refuse('a name in double quotes');
      if (!this.take(':')) this.refuse("':'");
      setMember(object, key, this.value(depth));
    } while (this.take(','));
    return this.take('}') ? object : this.refuse("',' or '}'");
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
    return escaped ? JSON.parse(this.text.slice(start, this.at)) : this.text.slice(start + 1, this.at - 1);
  }

  /** The next character that is not white space. */
  private next(): string | undefined {
    let char = this.text[this.at];
    while (char === ' ' || char === '\n' || char === '\r' || char === '\t') char = this.text[++this.at];
    return char;
  }

  private take(char: string): boolean {
    if (this.next() !== char) return false;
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

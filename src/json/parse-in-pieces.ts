// As one string, a large document would take as much memory again as its bytes, and twice that beyond Latin-1.
import { isUtf8 } from 'node:buffer';
import { Fault } from '../model/fault.js';
import { limits } from '../model/limits.js';
import type { Json, JsonObject } from '../model/value.js';
import { parseJson } from './parse.js';
import { isContainer, setMember } from './values.js';

type Container = Json[] | JsonObject;

const leastBytes = 4 * 1024 * 1024;
const [quote, backslash, comma, openBracket, openBrace] = [0x22, 0x5c, 0x2c, 0x5b, 0x7b];
/** How far a closing bracket or brace lies from its opening one in ASCII. */
const toCloser = 2;

/** What `parseJson` would give for a large array or object in UTF-8. Undefined for all else, and for any mistake. */
export function parseLargeJson(bytes: Buffer): Json | undefined {
  return bytes.length < leastBytes ? undefined : parseInPieces(bytes, 32 * 1024);
}

export function parseInPieces(bytes: Buffer, pieceBytes: number): Json | undefined {
  try {
    return isUtf8(bytes) ? new PieceReader(bytes, pieceBytes).document() : undefined;
  } catch (thrown) {
    if (thrown instanceof Fault) return undefined;
    throw thrown;
  }
}

function giveUp(): never {
  throw new Fault('usage', 'The JSON has to be read as a whole.');
}

/** Only finds where to cut. Every byte but the brackets, commas and spaces at a cut is judged by `parseJson`. */
class PieceReader {
  private at = 0;

  constructor(
    private readonly bytes: Buffer,
    private readonly pieceBytes: number,
  ) {}

  document(): Json {
    const first = this.next();
    const value = first === openBracket || first === openBrace ? this.container(1) : giveUp();
    return this.next() === undefined ? value : giveUp();
  }

  private container(depth: number): Container {
    const opener = this.bytes[this.at++] ?? 0;
    const whole: Container = opener === openBracket ? [] : {};
    let pieceStart = this.at;
    for (;;) {
      const partStart = this.at;
      const isLarge = !this.passSmallPart(depth);
      if (isLarge) {
        if (partStart > pieceStart) addAll(whole, this.piece(opener, pieceStart, partStart - 1));
        const [key = ''] = Object.keys(this.piece(opener, partStart, this.at, 'null'));
        const part = this.container(depth + 1);
        addAll(whole, Array.isArray(whole) ? [part] : { [key]: part });
      }
      const ending = this.next();
      if (ending !== comma && ending !== opener + toCloser) giveUp();
      const isCut = isLarge || ending !== comma || this.at - pieceStart >= this.pieceBytes;
      if (isCut && !isLarge) addAll(whole, this.piece(opener, pieceStart, this.at));
      this.at++;
      if (isCut) pieceStart = this.at;
      if (ending !== comma) return whole;
    }
  }

  /** Steps to the end of an item or a member; or, if it holds a large container, to the start of that. */
  private passSmallPart(depth: number): boolean {
    const { bytes, pieceBytes } = this;
    let [level, opened, at] = [0, 0, this.at];
    for (; at < bytes.length; at++) {
      const code = bytes[at];
      if (code === quote) {
        for (at++; at < bytes.length && bytes[at] !== quote; at++) if (bytes[at] === backslash) at++;
      } else if (code === openBracket || code === openBrace) {
        if (level++ === 0) opened = at;
        if (depth + level > limits.nesting) giveUp();
      } else if (code === openBracket + toCloser || code === openBrace + toCloser) {
        if (level-- === 0) break;
      } else if (code === comma) {
        if (level === 0) break;
        if (at - opened > pieceBytes) {
          this.at = opened;
          return false;
        }
      }
    }
    this.at = at;
    return true;
  }

  /** Some parts of a container, as a container of their own. None at all would hide a stray comma. */
  private piece(opener: number, start: number, end: number, last = ''): Container {
    const text = this.bytes.toString('utf8', start, end) + last;
    const parsed = text.trim() && parseJson(opener === openBracket ? `[${text}]` : `{${text}}`);
    return isContainer(parsed) ? parsed : giveUp();
  }

  /** The next byte that is not white space. */
  private next(): number | undefined {
    let code = this.bytes[this.at];
    while (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09) code = this.bytes[++this.at];
    return code;
  }
}

function addAll(whole: Container, piece: Container): void {
  if (Array.isArray(whole)) for (const item of Object.values(piece)) whole.push(item);
  else for (const [key, member] of Object.entries(piece)) setMember(whole, key, member);
}

import { ExactNumber, type Json, type JsonObject } from '../model/value.js';
import { isContainer, sortedKeysOf } from './values.js';

/** An array or an object that is being written. */
interface Open {
  container: Json[] | JsonObject;
  /** An array has none. */
  keys: string[] | undefined;
  length: number;
  written: number;
  /** What stands before each of its parts, and before its end. */
  inner: string;
  margin: string;
}

const partsInPiece = 4096;

/** Laid out as `JSON.stringify` does it, with every digit of an exact number. */
export function stringifyJson(value: Json, indent = 0): string {
  if (value instanceof ExactNumber) return value.text;
  return hasExactNumber(value) ? [...jsonPieces(value, indent)].join('') : JSON.stringify(value, null, indent);
}

/** Compact JSON. Once it is longer than `length`, it may stop short. */
export function jsonStart(value: Json, length: number): string {
  let text = '';
  for (const piece of jsonPieces(value, 0)) {
    text += piece;
    if (text.length > length) break;
  }
  return text;
}

/** A string bare, anything else as compact JSON. */
export function jsonText(value: Json): string {
  return typeof value === 'string' ? value : stringifyJson(value);
}

/** The same text with the keys in order, a piece at a time, so that a large value is never held as one string. */
export function sortedJsonPieces(value: Json, indent = 0): Generator<string> {
  return jsonPieces(value, indent, sortedKeysOf);
}

function hasExactNumber(value: Json | undefined): boolean {
  if (!isContainer(value)) return value instanceof ExactNumber;
  if (Array.isArray(value)) return value.some(hasExactNumber);
  for (const key in value) if (hasExactNumber(value[key])) return true;
  return false;
}

function* jsonPieces(root: Json, indent: number, keysOf: (object: JsonObject) => string[] = Object.keys) {
  const writer = new PieceWriter(root, indent, keysOf);
  do yield writer.nextPiece();
  while (!writer.isDone);
}

class PieceWriter {
  private readonly open: Open[] = [];
  private readonly step: string;
  private readonly colon: string;
  private parts: string[] = [];

  constructor(
    root: Json,
    indent: number,
    private readonly keysOf: (object: JsonObject) => string[],
  ) {
    this.step = ' '.repeat(indent);
    this.colon = indent > 0 ? ': ' : ':';
    this.start(root, indent > 0 ? '\n' : '');
  }

  get isDone(): boolean {
    return this.open.length === 0;
  }

  nextPiece(): string {
    const { open, parts } = this;
    for (let top = open.at(-1); top && parts.length < partsInPiece; top = open.at(-1)) {
      const { container, keys, inner } = top;
      const index = top.written++;
      if (index === top.length) {
        parts.push(index > 0 ? top.margin : '', keys ? '}' : ']');
        open.pop();
        continue;
      }
      if (index > 0) parts.push(',');
      parts.push(inner);
      const key = keys?.[index];
      if (key !== undefined) parts.push(JSON.stringify(key), this.colon);
      this.start((Array.isArray(container) ? container[index] : container[key ?? '']) ?? null, inner);
    }
    this.parts = [];
    return parts.join('');
  }

  private start(value: Json, margin: string): void {
    if (!isContainer(value)) {
      this.parts.push(value instanceof ExactNumber ? value.text : JSON.stringify(value));
      return;
    }
    const keys = Array.isArray(value) ? undefined : this.keysOf(value);
    const { length } = keys ?? (value as Json[]);
    this.parts.push(keys ? '{' : '[');
    this.open.push({ container: value, keys, length, written: 0, inner: margin + this.step, margin });
  }
}

import { jsonOf, parseJsonTree } from '../json/jsonc.js';
import { wholeFile } from '../model/span.js';
import type { Json } from '../model/value.js';
import { readText } from './read-text.js';

/** Allows comments and trailing commas, keeps every digit of a number, and reports a mistake at its line. */
export function readJsonFile(path: string): Json {
  const text = readText(path);
  return jsonOf(parseJsonTree(wholeFile(path, text)), text);
}

import { jsonOf, parseJsonTree } from '../json/jsonc.js';
import { parseJson } from '../json/parse.js';
import { parseLargeJson } from '../json/parse-in-pieces.js';
import { wholeFile } from '../model/span.js';
import type { Json } from '../model/value.js';
import { readBytes, textOfFile } from './read-text.js';

/** Allows comments and trailing commas, keeps every digit of a number, and reports a mistake at its line. */
export function readJsonFile(path: string): Json {
  const bytes = readBytes(path);
  return parseLargeJson(bytes) ?? parseJsonFile(path, textOfFile(bytes, path));
}

/** The same for a file that has been read already. */
export function parseJsonFile(path: string, text: string): Json {
  try {
    return parseJson(text);
  } catch {
    return jsonOf(parseJsonTree(wholeFile(path, text)), text);
  }
}

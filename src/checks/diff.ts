import { structuredPatch } from 'diff';
import { stringifyJson } from '../json/stringify.js';
import { withSortedKeys } from '../json/values.js';
import type { Json } from '../model/value.js';

/** Beyond this many changed lines a diff is slow to make and no help to read. */
const maxEditLength = 1000;

/** `-` is expected and `+` is actual. */
export function diffValues(expected: Json, actual: Json): string | undefined {
  const patch = structuredPatch('', '', linesOf(expected), linesOf(actual), '', '', { context: 3, maxEditLength });
  return patch?.hunks.map((hunk) => hunk.lines.join('\n')).join('\n ...\n');
}

function linesOf(value: Json): string {
  return `${typeof value === 'string' ? value : stringifyJson(withSortedKeys(value), 2)}\n`;
}

// Lines are compared by their hashes, and only those that are shown become strings: a large value has millions.
import { diffArrays } from 'diff';
import { sortedJsonPieces } from '../json/stringify.js';
import { isJsonObject, jsonEquals, memberOf, setMember } from '../json/values.js';
import type { Json } from '../model/value.js';

/** Beyond this many changed lines a diff is slow to make and no help to read. */
const maxEditLength = 1000;
const context = 3;
/** Stands for the elements that are left out of a long list. */
const gap = '(equal elements, left out)';
const keptAtEnd = 50;
const linesSampled = 100_000;
const [hashStart, hashFactor] = [0x811c9dc5, 0x01000193];

type Change = { added: boolean; removed: boolean; count: number };

/** A line to show: of the actual value for `+`, and otherwise of the expected one. */
type Shown = [sign: ' ' | '-' | '+', line: number];

/** `-` is expected and `+` is actual. */
export function diffValues(expected: Json, actual: Json): string | undefined {
  const diff = diffLines(...withoutFarElements(expected, actual));
  // In a list that repeats itself, a change can slide to a gap.
  return diff?.includes(gap) ? diffLines(expected, actual) : diff;
}

function diffLines(expected: Json, actual: Json): string | undefined {
  const changes = changesBetween(expected, actual);
  if (!changes) return undefined;
  const hunks = hunksOf(changes);
  const shown = hunks.flat();
  const added = linesAt(actual, new Set(shown.flatMap(([sign, line]) => (sign === '+' ? line : []))));
  const others = linesAt(expected, new Set(shown.flatMap(([sign, line]) => (sign === '+' ? [] : line))));
  const textOf = ([sign, line]: Shown): string => sign + (sign === '+' ? added : others).get(line);
  return hunks.map((hunk) => hunk.map(textOf).join('\n')).join('\n ...\n');
}

function changesBetween(expected: Json, actual: Json): Change[] | undefined {
  const [left, right] = [lineHashesOf(expected, linesSampled), lineHashesOf(actual, linesSampled)];
  const isCut = (start: number[]): boolean => start.length === linesSampled;
  // Cutting two texts at the same line at most doubles their changes, so the rest of them need not be written.
  if (isCut(left) && isCut(right) && !diffArrays(left, right, { maxEditLength: 2 * maxEditLength })) return undefined;
  const whole = (value: Json, start: number[]): number[] => (isCut(start) ? lineHashesOf(value) : start);
  return diffArrays(whole(expected, left), whole(actual, right), { maxEditLength });
}

/** Leaves out the middle of what two long lists share at their start and at their end, which is slow to write. */
function withoutFarElements(expected: Json, actual: Json): [Json, Json] {
  if (isJsonObject(expected) && isJsonObject(actual)) {
    const [left, right] = [{ ...expected }, { ...actual }];
    for (const [key, member] of Object.entries(expected)) {
      const other = memberOf(actual, key);
      if (other === undefined) continue;
      const pair = withoutFarElements(member, other);
      setMember(left, key, pair[0]);
      setMember(right, key, pair[1]);
    }
    return [left, right];
  }
  if (!Array.isArray(expected) || !Array.isArray(actual)) return [expected, actual];
  const shortest = Math.min(expected.length, actual.length);
  let [head, tail] = [0, 0];
  while (head < shortest && jsonEquals(expected[head], actual[head])) head++;
  while (head + tail < shortest && jsonEquals(expected.at(-1 - tail), actual.at(-1 - tail))) tail++;
  const shortened = (list: Json[]): Json[] => {
    const end = list.length - tail;
    return endsOf(list.slice(0, head)).concat(list.slice(head, end), endsOf(list.slice(end)));
  };
  return [shortened(expected), shortened(actual)];
}

function endsOf(run: Json[]): Json[] {
  return run.length > 2 * keptAtEnd ? [...run.slice(0, keptAtEnd), gap, ...run.slice(-keptAtEnd)] : run;
}

function hunksOf(changes: Change[]): Shown[][] {
  const hunks: Shown[][] = [[]];
  const show = (sign: Shown[0], start: number, count: number): void => {
    for (let line = start; line < start + count; line++) hunks.at(-1)?.push([sign, line]);
  };
  let [oldLine, newLine] = [0, 0];
  for (const [index, { added, removed, count }] of changes.entries()) {
    if (added || removed) show(added ? '+' : '-', added ? newLine : oldLine, count);
    else {
      const after = index > 0 ? Math.min(context, count) : 0;
      const before = index < changes.length - 1 ? Math.min(context, count - after) : 0;
      show(' ', oldLine, after);
      if (after > 0 && before > 0 && after + before < count) hunks.push([]);
      show(' ', oldLine + count - before, before);
    }
    if (!added) oldLine += count;
    if (!removed) newLine += count;
  }
  return hunks;
}

function* piecesOf(value: Json): Generator<string> {
  if (typeof value === 'string') yield value;
  else yield* sortedJsonPieces(value, 2);
  yield '\n';
}

function lineHashesOf(value: Json, most = Number.POSITIVE_INFINITY): number[] {
  let hashes = new Int32Array(64);
  let [count, hash] = [0, hashStart | 0];
  for (const piece of piecesOf(value)) {
    for (let at = 0; at < piece.length; at++) {
      const code = piece.charCodeAt(at);
      hash = Math.imul(hash ^ code, hashFactor);
      if (code !== 0x0a) continue;
      if (count === hashes.length) {
        const grown = new Int32Array(2 * count);
        grown.set(hashes);
        hashes = grown;
      }
      hashes[count++] = hash;
      hash = hashStart | 0;
    }
    if (count >= most) break;
  }
  // The library only indexes and slices its arrays, and a typed one takes half the room.
  return hashes.subarray(0, Math.min(count, most)) as unknown as number[];
}

function linesAt(value: Json, wanted: Set<number>): Map<number, string> {
  const lines = new Map<number, string>();
  const last = Math.max(-1, ...wanted);
  let line = 0;
  for (const piece of piecesOf(value)) {
    for (let start = 0; line <= last; line++) {
      const end = piece.indexOf('\n', start);
      if (wanted.has(line)) lines.set(line, (lines.get(line) ?? '') + piece.slice(start, end === -1 ? undefined : end));
      if (end === -1) break;
      start = end + 1;
    }
    if (line > last) break;
  }
  return lines;
}

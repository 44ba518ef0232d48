import { structuredPatch } from 'diff';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { diffValues } from '../../src/checks/diff.js';
import { numberFrom } from '../../src/json/numbers.js';
import { parseJson, tryParseJson } from '../../src/json/parse.js';
import { parseInPieces } from '../../src/json/parse-in-pieces.js';
import { jsonStart, sortedJsonPieces, stringifyJson } from '../../src/json/stringify.js';
import { bodyJson } from '../../src/message/body-json.js';
import { bodyText, bodyTextStart } from '../../src/message/body-text.js';
import { ExactNumber, type Json } from '../../src/model/value.js';

const seeded = { seed: 7, numRuns: 300 };
const anyJson = fc.jsonValue({ maxDepth: 4, stringUnit: 'grapheme' }).map((value) => JSON.parse(JSON.stringify(value)));

it('cuts a document anywhere, and accepts only what is JSON as a whole', () => {
  const sound = '{"a": [1.10, [2, 3], {"b,]": "\\"}", "__proto__": [4, 5]}], "é" : [[6, 7], []], "a": [8, 9e0] }';
  const texts = [sound];
  for (let at = 0; at <= sound.length; at++) {
    for (const put of ['', ',', ']', '}', '[', '"', '1', ':', '\u00a0']) {
      texts.push(sound.slice(0, at) + put + sound.slice(at), sound.slice(0, at) + put + sound.slice(at + 1));
    }
  }
  const written = (value: Json | undefined) => (value === undefined ? value : stringifyJson(value));
  const wrong = texts.filter((text) =>
    [1, 12].some((size) => written(parseInPieces(Buffer.from(text), size)) !== written(tryParseJson(text))),
  );
  expect(wrong).toEqual([]);
});

it('counts the levels of all pieces together', () => {
  const nested = (levels: number) => Buffer.from(`${'[0,'.repeat(levels)}0${']'.repeat(levels)}`);
  expect(parseInPieces(nested(500), 20)).toEqual(JSON.parse(nested(500).toString()));
  expect(parseInPieces(nested(501), 20)).toBeUndefined();
});

it('reads a large body in its charset, with its digits, and says where it is broken', () => {
  const text = `[${`"${'é'.repeat(1000)}",`.repeat(4300)}1.10]`;
  const message = (body: Buffer, charset = 'utf-8') => ({
    headers: [['Content-Type', `application/json; charset=${charset}`]] as [string, string][],
    body,
  });
  for (const each of [message(Buffer.from(`\ufeff${text}`)), message(Buffer.from(text, 'latin1'), 'iso-8859-1')]) {
    expect(bodyTextStart(each, 5000).slice(0, 5000)).toBe(bodyText(each).slice(0, 5000));
    expect((bodyJson(each) as Json[]).slice(-2)).toEqual(['é'.repeat(1000), new ExactNumber('1.10')]);
  }
  expect(stringifyJson(bodyJson(message(Buffer.from(text)))) === text).toBe(true);
  expect(() => bodyJson(message(Buffer.from(text.slice(0, -1))))).toThrow(`column ${text.length}: expected ','`);
});

it('takes the short way only for numbers that print as written', () => {
  const numeral = fc.stringMatching(/^-?(0|[1-9]\d{0,17})(\.0{0,8}\d{1,9})?(e-?\d)?$/);
  fc.assert(
    fc.property(numeral, (text) => void expect(parseJson(`[${text}]`)).toEqual([numberFrom(text)])),
    { ...seeded, numRuns: 2000 },
  );
});

function sorted(value) {
  if (Array.isArray(value)) return value.map(sorted);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.keys(value)
      .sort()
      .map((key) => [key, sorted(value[key])]),
  );
}

it('writes in pieces what JSON.stringify writes at once', () => {
  const long = Array.from({ length: 3000 }, (_, id) => ({ b: [], id, 10: {}, 9: null, '-': 0 }));
  fc.assert(
    fc.property(anyJson, (value) => {
      expect([...sortedJsonPieces(value, 2)].join('')).toBe(JSON.stringify(sorted(value), null, 2));
    }),
    { ...seeded, examples: [[long]] },
  );
  const start = jsonStart(long, 100);
  expect([JSON.stringify(long).startsWith(start), start.length > 100, start.length < 20_000]).toEqual([
    true,
    true,
    true,
  ]);
});

it('shows the hunks of a unified diff', () => {
  const rows = fc.array(fc.constantFrom('a', 'a', 'a', 'a', 'b', ''), { maxLength: 40, size: 'max' });
  const long = Array.from({ length: 3000 }, (_, index) => `row ${index}`);
  const textOf = (value) => `${typeof value === 'string' ? value : JSON.stringify(value, null, 2)}\n`;
  fc.assert(
    fc.property(rows, rows, fc.boolean(), (left, right, asText) => {
      const [before, after] = asText ? [left.join('\n'), right.join('\n')] : [left, right];
      const { hunks } = structuredPatch('', '', textOf(before), textOf(after), '', '', { context: 3 });
      expect(diffValues(before, after)).toBe(hunks.map(({ lines }) => lines.join('\n')).join('\n ...\n'));
    }),
    { ...seeded, examples: [[long, long.map((row, index) => (index % 341 === 0 ? 'other' : row)), false]] },
  );
});

it('shows the same hunks where long lists share their ends, also if they repeat themselves', () => {
  const edits = fc.array(fc.tuple(fc.nat(400), fc.nat(2), fc.array(fc.nat(1), { maxLength: 2 })), { maxLength: 3 });
  const textOf = (value) => `${JSON.stringify(value, null, 2)}\n`;
  const slide = [[[0, 1, []]], [[398, 2, []]]];
  fc.assert(
    fc.property(fc.constantFrom(2, 400), edits, edits, (period, first, second) => {
      const list = Array.from({ length: 400 }, (_, index) => index % period);
      const edited = (changes) =>
        changes.reduce((items, [at, count, added]) => items.toSpliced(at, count, ...added), list);
      const before = { a: list, b: { c: list }, d: list };
      const after = { a: edited(first), b: { c: edited(second) }, d: list };
      const { hunks } = structuredPatch('', '', textOf(before), textOf(after), '', '', { context: 3 });
      expect(diffValues(before, after)).toBe(hunks.map(({ lines }) => lines.join('\n')).join('\n ...\n'));
    }),
    { ...seeded, examples: [[2, ...slide]] },
  );
});

it('shows up to 1,000 changed lines of a very long value, wherever they are', () => {
  const rows = Array.from({ length: 110_000 }, (_, index) => index);
  const removedBy = (count) => diffValues([...rows, 'a'], [...rows.slice(count), 'b'])?.match(/^-/gm).length;
  expect([removedBy(998), removedBy(999), removedBy(5000)]).toEqual([999, undefined, undefined]);
});

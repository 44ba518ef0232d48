// The members of `string` that compare and search.

import type { Value } from '../../../runtime/declarations.js';
import type { CsArray } from '../../../runtime/objects.js';
import { compare } from '../../../runtime/protocols.js';
import type { Rows } from '../../../runtime/rows.js';
import { badIndex, outOfRange } from '../../../runtime/standard-exceptions.js';
import { notNull } from '../../arguments.js';
import { textCultureOf } from '../culture.js';
import { collate, compareText, comparisons } from './comparison.js';
import { substring, textOfChars } from './pieces.js';
import { TextSearch } from './search.js';

type Text = string | null;

const { Ordinal, OrdinalIgnoreCase, CurrentCulture } = comparisons;
const comparisonParameter = (usual = 'Ordinal'): string =>
  `StringComparison comparisonType = StringComparison.${usual}`;
const badCount = 'Count must be positive and count must refer to a location within the string/array/collection.';

/** Finds something in a part of the text, and gives its index in that part. */
type Search = (part: string) => number;

function forwards(text: string, search: Search, start = 0, count = text.length - start): number {
  if (start < 0 || start > text.length) {
    throw outOfRange(
      'startIndex',
      'Index was out of range. Must be non-negative and less than or equal to the size of the collection.',
    );
  }
  if (count < 0 || start + count > text.length) throw outOfRange('count', badCount);
  const index = search(text.slice(start, start + count));
  return index < 0 ? index : start + index;
}

function backwards(text: string, search: Search, start = text.length - 1, count = start + 1): number {
  if (text === '') return search(text);
  if (start < 0 || start > text.length) {
    throw badIndex('startIndex');
  }
  if (count < 0 || count > start + 1) throw outOfRange('count', badCount);
  return forwards(text.slice(0, start + 1), search, start + 1 - count);
}

function indexRows(name: string, method: 'indexOf' | 'lastIndexOf', within: typeof forwards): Rows {
  const find = (self: string, value: Text, comparison: number, ...bounds: number[]): number => {
    const sought = notNull(value, 'value');
    return within(self, (part) => new TextSearch(part, sought, comparison)[method](), ...bounds);
  };
  const findAny = (self: string, chars: CsArray, ...bounds: number[]): number => {
    const search = (part: string): number => {
      const hits = textOfChars(chars)
        .split('')
        .map((character) => part[method](character))
        .filter((index) => index >= 0);
      if (hits.length === 0) return -1;
      return method === 'indexOf' ? Math.min(...hits) : Math.max(...hits);
    };
    return within(self, search, ...bounds);
  };
  const rows: Rows = {};
  for (const bounds of ['', ', int startIndex', ', int startIndex, int count']) {
    for (const type of ['char', 'string']) {
      rows[
        `int ${name}(${type} value${bounds}, ${comparisonParameter(type === 'char' ? 'Ordinal' : 'CurrentCulture')})`
      ] = (self: string, value: Text, ...rest: number[]) => find(self, value, rest.pop() ?? Ordinal, ...rest);
    }
    rows[`int ${name}Any(char[] anyOf${bounds})`] = findAny;
  }
  return rows;
}

function testRows(): Rows {
  const rows: Rows = {};
  for (const [name, method] of [
    ['Contains', 'includes'],
    ['StartsWith', 'startsWith'],
    ['EndsWith', 'endsWith'],
  ] as const) {
    const test = (self: string, value: Text, comparison: number): boolean =>
      new TextSearch(self, notNull(value, 'value'), comparison)[method]();
    rows[`bool ${name}(string value, ${comparisonParameter(name === 'Contains' ? 'Ordinal' : 'CurrentCulture')})`] =
      test;
    rows[`bool ${name}(char value, ${comparisonParameter()})`] = test;
    if (name === 'Contains') continue;
    rows[`bool ${name}(string value, bool ignoreCase, CultureInfo culture)`] = (
      self: string,
      value: Text,
      ignoreCase: boolean,
      culture: Value,
    ) => new TextSearch(self, notNull(value, 'value'), Number(ignoreCase), textCultureOf(culture))[method]();
  }
  return rows;
}

function compareParts(
  left: string,
  from: number,
  right: string,
  to: number,
  length: number,
  how: number | boolean = CurrentCulture,
): number {
  return compareText(substring(left, from).slice(0, length), substring(right, to).slice(0, length), Number(how));
}

function compareWithOptions(left: Text, right: Text, culture: Value, options: number): number {
  if (left === null || right === null || options >= 1 << 28)
    return compareText(left, right, options === 1 << 28 ? OrdinalIgnoreCase : Ordinal);
  return collate(
    left,
    right,
    (['variant', 'accent', 'case', 'base'] as const)[options & 3],
    (options & 4) !== 0,
    textCultureOf(culture),
  );
}

function areEqual(left: Text, right: Text, comparison: number): boolean {
  return comparison === Ordinal ? left === right : compareText(left, right, comparison) === 0;
}

export function searchRows(): Rows {
  const parts = 'string strA, int indexA, string strB, int indexB, int length';
  return {
    ...indexRows('IndexOf', 'indexOf', forwards),
    ...indexRows('LastIndexOf', 'lastIndexOf', backwards),
    ...testRows(),
    [`bool Equals(string value, ${comparisonParameter()})`]: areEqual,
    [`static bool Equals(string a, string b, ${comparisonParameter()})`]: areEqual,
    'int CompareTo(string strB)': compare,
    'int CompareTo(object value)': compare,
    'static int Compare(string strA, string strB)': compare,
    'static int Compare(string strA, string strB, StringComparison comparisonType)': compareText,
    'static int Compare(string strA, string strB, bool ignoreCase, CultureInfo culture = null)': (
      left: Text,
      right: Text,
      ignoreCase: boolean,
      culture: Value,
    ) => compareWithOptions(left, right, culture, Number(ignoreCase)),
    'static int Compare(string strA, string strB, CultureInfo culture, CompareOptions options)': compareWithOptions,
    [`static int Compare(${parts}, bool ignoreCase = false)`]: compareParts,
    [`static int Compare(${parts}, StringComparison comparisonType)`]: compareParts,
    'static int CompareOrdinal(string strA, string strB)': (left: Text, right: Text) =>
      compareText(left, right, Ordinal),
  };
}

import { type Call, CsObject, type Value } from '../../runtime/declarations.js';
import { Sequence } from '../../runtime/objects.js';
import { equals } from '../../runtime/protocols.js';
import type { Rows } from '../../runtime/rows.js';
import { types } from '../../runtime/types.js';
import { arrayOf, isSameObject, plain, typeOf } from '../../runtime/values.js';
import { itemsOf } from '../collections/items.js';
import { CsSet } from '../collections/sets.js';
import { foldCase } from '../system/text/comparison.js';
import { show, showBoth, withType } from './display.js';
import { type Assertion, failure } from './failures.js';
import { isJson } from './json-values.js';
import { pointInItems, pointInText } from './pointers.js';
import {
  firstDifference,
  isCollection,
  isDictionary,
  mixesNumbers,
  refuseUnrelated,
  type Sameness,
  sameCollections,
  samenessOf,
} from './sameness.js';

/** A lazy sequence is read once, for both the comparison and the message. */
function settled(value: Value): Value {
  return value instanceof Sequence ? arrayOf(types.object, itemsOf(value)) : value;
}

function nounFor(expected: Value, actual: Value): string {
  const pair = [plain(expected), plain(actual)].filter((value) => value !== null);
  if (pair.length === 0) return 'Values';
  if (pair.every((value) => typeof value === 'string')) return 'Strings';
  if (pair.every((value) => value instanceof CsSet)) return 'HashSets';
  if (pair.some(isJson) || !pair.every(isCollection)) return 'Values';
  return pair.every(isDictionary) ? 'Dictionaries' : 'Collections';
}

/** Where two long values part, or why two that look alike are not equal. */
function remarkOn(noun: string, expected: Value, actual: Value, sameItems: Sameness): string | undefined {
  if (expected === null || actual === null) return undefined;
  if (typeof expected === 'string' && typeof actual === 'string') {
    const index = firstDifference(expected.split(''), actual.split(''), equals);
    return Math.max(expected.length, actual.length) > 20 ? `at index ${index}` : undefined;
  }
  if (noun === 'Collections') {
    const [left, right] = [itemsOf(expected), itemsOf(actual)];
    const index = firstDifference(left, right, sameItems);
    const [a, b] = [left[index], right[index]];
    if (a === undefined || b === undefined) return `in length: ${left.length} and ${right.length}`;
    return `at index ${index}${show(a) === show(b) ? `: ${withType(a)} and ${withType(b)}` : ''}`;
  }
  const looksAlike =
    expected instanceof CsObject && expected.type === typeOf(actual) && show(expected) === show(actual);
  return looksAlike ? "(they are two instances; 'Equivalent' compares members)" : undefined;
}

function pointerLines(noun: string, expected: Value, actual: Value, sameItems: Sameness): string[] | undefined {
  if (noun === 'Strings' && typeof expected === 'string' && typeof actual === 'string')
    return pointInText(expected, actual);
  if (noun === 'Collections' && expected !== null && actual !== null) return pointInItems(expected, actual, sameItems);
  return undefined;
}

function differ(name: Assertion, expected: Value, actual: Value, sameItems = samenessOf(null)): unknown {
  const noun = name === 'Equal' ? nounFor(expected, actual) : 'Values';
  const [left, right] = showBoth(expected, actual);
  const thrown = failure(name, `${noun} differ`, {
    expected: left,
    actual: right,
    lines: { Expected: show(expected), Actual: show(actual) },
    remark: remarkOn(noun, plain(expected), plain(actual), sameItems),
  });
  const lines = pointerLines(noun, expected, actual, sameItems);
  if (lines) thrown.message = [thrown.message.split('\n', 1), ...lines].join('\n');
  return thrown;
}

export function alike(name: Assertion, reason: string, expected: string, actual: string): unknown {
  const lines = { Expected: `Not ${expected}`, Actual: `    ${actual}` };
  return failure(name, reason, { expected: `not ${expected}`, actual, lines });
}

function verify(wanted: boolean, expectedValue: Value, actualValue: Value, test: Sameness, sameItems = test): void {
  const [expected, actual] = [settled(expectedValue), settled(actualValue)];
  if (test(expected, actual) === wanted) return;
  if (wanted) throw differ('Equal', expected, actual, sameItems);
  throw alike('NotEqual', `${nounFor(expected, actual)} are equal`, show(expected), show(actual));
}

function comparingRows(name: 'Equal' | 'NotEqual'): Rows {
  const wanted = name === 'Equal';
  const values = (expected: Value, actual: Value, comparer?: Value): void =>
    verify(wanted, expected, actual, samenessOf(comparer, false, !wanted));
  const items = (expected: Value, actual: Value, comparer: Value): void => {
    const sameItems = samenessOf(comparer);
    const test: Sameness = (a, b) => (a === null || b === null ? a === b : sameCollections(a, b, sameItems, false));
    verify(wanted, expected, actual, test, sameItems);
  };
  const sequences = 'IEnumerable<T> expected, IEnumerable<T> actual';
  return {
    [`static void ${name}<T>(T expected, T actual)`]: values,
    [`static void ${name}<T>(T expected, T actual, IEqualityComparer<T> comparer)`]: values,
    [`static void ${name}<T>(T expected, T actual, Func<T, T, bool> comparer)`]: values,
    [`static void ${name}<T>(${sequences})`]: values,
    [`static void ${name}<T>(${sequences}, IEqualityComparer<T> comparer)`]: items,
    [`static void ${name}<T>(${sequences}, Func<T, T, bool> comparer)`]: items,
    // xunit has no such overload. It takes what C# would refuse to bind, so that a failure can show both values.
    [`static void ${name}(object expected, object actual)`](this: Call, expected: Value, actual: Value) {
      const mixed = mixesNumbers(this);
      if (mixed && !wanted) refuseUnrelated(name, expected, actual);
      verify(wanted, expected, actual, samenessOf(null, mixed, !wanted));
    },
  };
}

function equalText(expected: string | null, actual: string | null, ...ignoring: boolean[]): void {
  const [letterCase, lineEndings, spacing, allSpaces] = ignoring;
  const reduce = (text: Value): Value => {
    if (typeof text !== 'string') return text;
    let reduced = letterCase ? foldCase(text) : text;
    if (lineEndings) reduced = reduced.replace(/\r\n?/g, '\n');
    return spacing || allSpaces ? reduced.replace(/[\t\p{Zs}]+/gu, allSpaces ? '' : ' ') : reduced;
  };
  verify(true, expected, actual, (left, right) => reduce(left) === reduce(right));
}

export function equalityRows(): Rows {
  const options = ['ignoreCase', 'ignoreLineEndingDifferences', 'ignoreWhiteSpaceDifferences', 'ignoreAllWhiteSpace'];
  return {
    ...comparingRows('Equal'),
    ...comparingRows('NotEqual'),
    [`static void Equal(string expected, string actual, ${options.map((name) => `bool ${name} = false`)})`]: equalText,
    'static void StrictEqual<T>(T expected, T actual)': (expected: Value, actual: Value) => {
      if (!equals(expected, actual)) throw differ('StrictEqual', expected, actual);
    },
    'static void NotStrictEqual<T>(T expected, T actual)': (expected: Value, actual: Value) => {
      if (equals(expected, actual)) throw alike('NotStrictEqual', 'Values are equal', show(expected), show(actual));
    },
    'static void Same(object expected, object actual)': (expected: Value, actual: Value) => {
      if (isSameObject(expected, actual)) return;
      throw failure('Same', 'Values are not the same instance', { expected: show(expected), actual: show(actual) });
    },
    'static void NotSame(object expected, object actual)': (expected: Value, actual: Value) => {
      if (!isSameObject(expected, actual)) return;
      const shown = { expected: 'another instance', actual: show(actual), lines: {} };
      throw failure('NotSame', 'Values are the same instance', shown);
    },
  };
}

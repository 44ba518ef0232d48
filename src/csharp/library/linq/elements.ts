import type { Ref, Value } from '../../runtime/declarations.js';
import { invoke } from '../../runtime/driver.js';
import type { Delegate } from '../../runtime/objects.js';
import { haveSameBytes, packedIn } from '../../runtime/packed-bytes.js';
import { iterate } from '../../runtime/protocols.js';
import { callMethod } from '../../runtime/reflection.js';
import type { Rows } from '../../runtime/rows.js';
import { badIndex, invalidOperation, nullArgument } from '../../runtime/standard-exceptions.js';
import { typeOf } from '../../runtime/values.js';
import { equalityOf } from '../collections/comparers.js';
import { keysType } from '../collections/dictionary.js';
import { itemsOf, predicateOf, storedItems } from '../collections/items.js';
import { CsSet } from '../collections/sets.js';
import { type Index, offsetOf } from '../core/ranges.js';
import { extensionRows, type Operators } from './operator.js';
import { where } from './streaming.js';

/** Gives `undefined` when there is no such element. */
type Picker = (source: Value, predicate?: Delegate) => Value | undefined;

export function noElements(predicate?: Delegate): unknown {
  return invalidOperation(`Sequence contains no ${predicate ? 'matching element' : 'elements'}`);
}

const first: Picker = (source, predicate) => {
  for (const item of where(source, predicate)) return item;
  return undefined;
};

const last: Picker = (source, predicate) => {
  const stored = storedItems(source);
  return stored
    ? stored.findLast(predicate ? predicateOf(predicate) : () => true)
    : [...where(source, predicate)].at(-1);
};

const single: Picker = (source, predicate) => {
  const [found, another] = where(source, predicate);
  if (another === undefined) return found;
  throw invalidOperation(`Sequence contains more than one ${predicate ? 'matching ' : ''}element`);
};

function pickerOperators(name: string, pick: Picker): Operators {
  const required = (source: Value, predicate?: Delegate): Value => {
    const found = pick(source, predicate);
    if (found === undefined) throw noElements(predicate);
    return found;
  };
  const orElse = (found: Value | undefined, fallback: Value): Value => (found === undefined ? fallback : found);
  return {
    [`T ${name}<T>()`]: required,
    [`T ${name}<T>(Func<T, bool> predicate)`]: required,
    [`T ${name}OrDefault<T>()`]: pick,
    [`T ${name}OrDefault<T>(Func<T, bool> predicate)`]: pick,
    [`T ${name}OrDefault<T>(T defaultValue)`]: (source: Value, fallback: Value) => orElse(pick(source), fallback),
    [`T ${name}OrDefault<T>(Func<T, bool> predicate, T defaultValue)`]: (
      source: Value,
      by: Delegate,
      fallback: Value,
    ) => orElse(pick(source, by), fallback),
  };
}

function elementAt(source: Value, position: number | Index): Value | undefined {
  if (typeof position !== 'number') {
    const items = itemsOf(source);
    return items[offsetOf(position, items.length)];
  }
  const stored = storedItems(source);
  if (stored || position < 0) return stored?.[position];
  let index = 0;
  for (const item of iterate(source)) if (index++ === position) return item;
  return undefined;
}

function requiredAt(source: Value, position: number | Index): Value {
  const found = elementAt(source, position);
  if (found === undefined) throw badIndex();
  return found;
}

function count(source: Value, predicate?: Delegate): number {
  const stored = packedIn(source) ?? storedItems(source);
  if (stored && !predicate) return stored.length;
  let total = 0;
  for (const _ of where(source, predicate)) total++;
  return total;
}

function some(source: Value, test: (item: Value) => boolean): boolean {
  for (const item of iterate(source)) if (test(item)) return true;
  return false;
}

function contains(source: Value, wanted: Value, comparer?: Value): boolean {
  // A set, and the keys of a dictionary, compare in their own way.
  const isKeyed = source instanceof CsSet || typeOf(source).definition === keysType;
  if (isKeyed && comparer === undefined) return callMethod(source, 'Contains', wanted) === true;
  const { equals } = equalityOf(comparer);
  return some(source, (item) => equals(item, wanted));
}

function sequenceEqual(source: Value, second: Value, comparer: Value): boolean {
  if (second === null) throw nullArgument('second');
  const verdict = comparer ? undefined : haveSameBytes(source, second);
  if (verdict !== undefined) return verdict;
  const { equals } = equalityOf(comparer);
  const [left, right] = [itemsOf(source), itemsOf(second)];
  return left.length === right.length && left.every((item, index) => equals(item, right[index] ?? null));
}

const any = (source: Value, predicate?: Delegate): boolean => first(source, predicate) !== undefined;

/** The operators that pick one element, or answer a question about them all. */
export function elementRows(): Rows {
  return extensionRows({
    ...pickerOperators('First', first),
    ...pickerOperators('Last', last),
    ...pickerOperators('Single', single),
    'T ElementAt<T>(int index)': requiredAt,
    'T ElementAt<T>(Index index)': requiredAt,
    'T ElementAtOrDefault<T>(int index)': elementAt,
    'T ElementAtOrDefault<T>(Index index)': elementAt,
    'bool Any<T>()': any,
    'bool Any<T>(Func<T, bool> predicate)': any,
    'bool All<T>(Func<T, bool> predicate)': (source: Value, predicate: Delegate) =>
      !some(source, (item) => invoke(predicate, item) !== true),
    'bool Contains<T>(T value)': contains,
    'bool Contains<T>(T value, IEqualityComparer<T> comparer)': contains,
    'bool SequenceEqual<T>(IEnumerable<T> second, IEqualityComparer<T> comparer = null)': sequenceEqual,
    'int Count<T>()': count,
    'int Count<T>(Func<T, bool> predicate)': count,
    'long LongCount<T>()': count,
    'long LongCount<T>(Func<T, bool> predicate)': count,
    'bool TryGetNonEnumeratedCount<T>(out int count)': (source: Value, result: Ref) => {
      const stored = storedItems(source);
      result.set(stored?.length ?? 0);
      return stored !== undefined;
    },
    'List<T> ToList<T>()': (source: Value) => itemsOf(source),
    'T[] ToArray<T>()': (source: Value) => itemsOf(source),
  });
}

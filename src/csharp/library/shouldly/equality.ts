import { Decimal } from '../../runtime/decimal.js';
import { subtractDecimals } from '../../runtime/decimal-arithmetic.js';
import type { Call, Value } from '../../runtime/declarations.js';
import { toNumber } from '../../runtime/numbers.js';
import type { CsArray } from '../../runtime/objects.js';
import { compare, equals } from '../../runtime/protocols.js';
import { callMethod } from '../../runtime/reflection.js';
import { double, isSameObject } from '../../runtime/values.js';
import { equalityOf } from '../collections/comparers.js';
import { itemsOf } from '../collections/items.js';
import { show, showBoth, showItems } from '../xunit/display.js';
import { firstDifference, type Sameness } from '../xunit/sameness.js';
import { type Assertions, bothWays, declaredType, demand, Mismatch } from './assertions.js';
import {
  comparesAsObject,
  objectEquals,
  type Reading,
  sameInAnyOrder,
  samenessFor,
  settled,
  verdict,
} from './sameness.js';

function valueRows(wanted: boolean, not: string, no: string): Assertions {
  function be(this: Call, actualValue: Value, expectedValue: Value, comparer?: Value): void {
    const type = declaredType(this);
    const [actual, expected] = comparer ? [actualValue, expectedValue] : [settled(actualValue), settled(expectedValue)];
    const { holds, hint } = comparer
      ? { holds: equalityOf(comparer).equals(actual, expected) === wanted, hint: undefined }
      : verdict(wanted, (reading) =>
          (wanted && comparesAsObject(type) ? reading(equals) : samenessFor(type, reading))(actual, expected),
        );
    if (holds) return;
    const [left, right] = showBoth(expected, actual);
    throw new Mismatch(no + left, right, { hint });
  }
  const oneOf = (actual: Value, options: Value[], comparer?: Value): void => {
    const { holds, hint } = verdict(wanted, (reading) => {
      const matches = comparer ? equalityOf(comparer).equals : reading(objectEquals);
      return options.some((option) => matches(option, actual));
    });
    demand(holds, () => `${no}one of ${showItems(options)}`, actual, { hint });
  };
  return {
    [`void Should${not}Be<T>(this T actual, T expected, ...)`]: be,
    [`void Should${not}Be<T>(this T actual, T expected, IEqualityComparer<T> comparer, ...)`]: be,
    [`void Should${not}BeSameAs(this object actual, object expected, ...)`]: (actual: Value, expected: Value) =>
      demand(isSameObject(actual, expected) === wanted, () => `${no}the same instance as ${show(expected)}`, actual),
    [`void Should${not}BeOneOf<T>(this T actual, params T[] expected)`]: oneOf,
    [`void Should${not}BeOneOf<T>(this T actual, T[] expected, string customMessage)`]: (
      actual: Value,
      options: CsArray,
    ) => oneOf(actual, options.items),
    [`void Should${not}BeOneOf<T>(this T actual, T[] expected, IEqualityComparer<T> comparer, ...)`]: (
      actual: Value,
      options: CsArray,
      comparer: Value,
    ) => oneOf(actual, options.items, comparer),
  };
}

/** Compares two sequences, either of which may be null. `manner` ends the expected text of a failure. */
export function demandSequence(
  actual: Value,
  expected: Value,
  sameness: (reading: Reading) => Sameness,
  ignoreOrder: boolean,
  manner = ignoreOrder ? ' in any order' : '',
): void {
  const [left, right] = [expected, actual].map((sequence) => (sequence === null ? null : itemsOf(sequence)));
  const { holds, hint } = verdict(true, (reading) => {
    if (!left || !right) return left === right;
    const sameItems = sameness(reading);
    return ignoreOrder ? sameInAnyOrder(left, right, sameItems) : firstDifference(left, right, sameItems) < 0;
  });
  if (!holds) throw new Mismatch(left ? showItems(left) + manner : 'null', right ? showItems(right) : 'null', { hint });
}

function sequenceRows(): Assertions {
  const start = 'void ShouldBe<T>(this IEnumerable<T> actual, IEnumerable<T> expected';
  function be(this: Call, actual: Value, expected: Value, ignoreOrder: boolean): void {
    const type = declaredType(this);
    const isByReference = !ignoreOrder && comparesAsObject(type) && actual !== expected;
    const sameness = (reading: Reading): Sameness =>
      isByReference ? reading(() => false) : samenessFor(type, reading);
    demandSequence(actual, expected, sameness, ignoreOrder);
  }
  return {
    [`${start}, bool ignoreOrder = false)`]: be,
    [`${start}, bool ignoreOrder, string customMessage)`]: be,
    [`${start}, IEqualityComparer<T> comparer, bool ignoreOrder = false, ...)`]: (
      actual: Value,
      expected: Value,
      comparer: Value,
      ignoreOrder: boolean,
    ) => demandSequence(actual, expected, () => equalityOf(comparer).equals, ignoreOrder),
  };
}

/** `tolerance` is a plain number for doubles and floats, a decimal for decimals, and a TimeSpan for the rest. */
function isClose(actual: Value, expected: Value, tolerance: Value): boolean {
  if (typeof tolerance === 'number') return Math.abs(toNumber(actual) - toNumber(expected)) <= tolerance;
  if (actual instanceof Decimal && expected instanceof Decimal) {
    const difference = subtractDecimals(actual, expected);
    return [difference, difference.negate()].every((side) => compare(side, tolerance) <= 0);
  }
  return compare(callMethod(callMethod(actual, 'Subtract', expected), 'Duration'), tolerance) <= 0;
}

/** Doubles and floats reach a row as plain numbers, which `show` would take for ints. */
function showAmount(amount: Value): string {
  return show(typeof amount === 'number' ? double(amount) : amount);
}

function toleranceRows(): Assertions {
  const close = (wanted: boolean) => (actual: Value, expected: Value, tolerance: Value) => {
    if (isClose(actual, expected, tolerance) === wanted) return;
    const range = `within ${showAmount(tolerance)} of ${showAmount(expected)}`;
    throw new Mismatch(wanted ? range : `not ${range}`, showAmount(actual));
  };
  const allClose = (actual: Value, expected: Value, tolerance: Value): void => {
    const sameItems: Sameness = (left, right) => isClose(left, right, tolerance);
    demandSequence(actual, expected, () => sameItems, false, `, each within ${showAmount(tolerance)}`);
  };
  const rows: Assertions = {};
  for (const type of ['float', 'double', 'decimal']) {
    const tolerance = `${type === 'decimal' ? type : 'double'} tolerance, ...)`;
    rows[`void ShouldBe(this ${type} actual, ${type} expected, ${tolerance}`] = close(true);
    rows[`void ShouldBe(this IEnumerable<${type}> actual, IEnumerable<${type}> expected, ${tolerance}`] = allClose;
  }
  for (const type of ['DateTime', 'DateTimeOffset', 'TimeSpan']) {
    rows[`void ShouldBe(this ${type} actual, ${type} expected, TimeSpan tolerance, ...)`] = close(true);
    rows[`void ShouldNotBe(this ${type} actual, ${type} expected, TimeSpan tolerance, ...)`] = close(false);
  }
  return rows;
}

export function equalityRows(): Assertions {
  return { ...bothWays(valueRows), ...sequenceRows(), ...toleranceRows() };
}

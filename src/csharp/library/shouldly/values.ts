// The assertions on one value: its presence, truth, size, type and flags.

import type { Call, Type, Value } from '../../runtime/declarations.js';
import { toNumber } from '../../runtime/numbers.js';
import type { TypeObject } from '../../runtime/objects.js';
import { callMethod } from '../../runtime/reflection.js';
import { badArgument } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { double, isInstance, typeOf } from '../../runtime/values.js';
import { orderOf } from '../collections/comparers.js';
import { show, showType } from '../xunit/display.js';
import { type Assertions, bothWays, declaredType, demand, Mismatch, misuse } from './assertions.js';

export function nullRows(): Assertions {
  const present = (actual: Value): Value => {
    demand(actual !== null, () => 'not null', actual);
    return actual;
  };
  return {
    'void ShouldBeNull<T>(this T actual, ...)': (actual: Value) => demand(actual === null, () => 'null', actual),
    'T ShouldNotBeNull<T>(this Nullable<T> actual, ...)': present,
    'T ShouldNotBeNull<T>(this T actual, ...)'(this: Call, actual: Value) {
      const type = declaredType(this);
      if (!type.isValueType || type.isNullable) return present(actual);
      throw misuse(
        `'ShouldNotBeNull' cannot check a value of type '${type}', which is never null.`,
        type.name === 'JsonElement'
          ? "Write '.ValueKind.ShouldNotBe(JsonValueKind.Null)'."
          : 'Check its value instead.',
      );
    },
  };
}

export function truthRows(): Assertions {
  return {
    'void ShouldBeTrue(this bool actual, ...)': (actual: boolean) => demand(actual, () => 'True', actual),
    'void ShouldBeFalse(this bool actual, ...)': (actual: boolean) => demand(!actual, () => 'False', actual),
  };
}

/** Null sorts first, so a missing `int?` would be less than anything. C# refuses these types. */
function requireOrdered(type: Type): void {
  if (!type.isNullable && type !== types.object && !['JToken', 'JsonNode', 'JsonElement'].includes(type.name)) return;
  throw misuse(
    `Shouldly cannot order values of type '${type}'.`,
    type.isNullable
      ? "Call 'ShouldNotBeNull()' first, which gives the value."
      : 'Convert it to a number or a date first.',
  );
}

const relations: [name: string, words: string, test: (order: number) => boolean][] = [
  ['GreaterThan', 'greater than', (order) => order > 0],
  ['GreaterThanOrEqualTo', 'at least', (order) => order >= 0],
  ['LessThan', 'less than', (order) => order < 0],
  ['LessThanOrEqualTo', 'at most', (order) => order <= 0],
];

export function orderRows(): Assertions {
  const rows = bothWays((wanted, not, no) => ({
    [`void Should${not}BeInRange<T>(this T actual, T from, T to, ...)`](
      this: Call,
      actual: Value,
      from: Value,
      to: Value,
    ) {
      requireOrdered(declaredType(this));
      const expected = (): string => `${no}from ${show(from)} to ${show(to)}`;
      demand(actual !== null, expected, actual, { thrownAs: 'NullReferenceException' });
      demand((orderOf()(actual, from) >= 0 && orderOf()(actual, to) <= 0) === wanted, expected, actual);
    },
  }));
  for (const [name, words, test] of relations) {
    for (const option of ['', 'IComparer<T> comparer, ']) {
      rows[`void ShouldBe${name}<T>(this T actual, T expected, ${option}...)`] = function (
        this: Call,
        actual: Value,
        expected: Value,
        comparer?: Value,
      ) {
        if (!comparer) requireOrdered(declaredType(this));
        demand(test(orderOf(comparer)(actual, expected)), () => `${words} ${show(expected)}`, actual);
      };
    }
  }
  for (const type of ['int', 'long', 'short', 'decimal', 'double', 'float']) {
    const shown = (actual: Value): Value => (typeof actual === 'number' ? double(actual) : actual);
    rows[`void ShouldBePositive(this ${type} actual, ...)`] = (actual: Value) =>
      demand(toNumber(actual) > 0, () => 'positive', shown(actual));
    // NaN sorts before every number.
    rows[`void ShouldBeNegative(this ${type} actual, ...)`] = (actual: Value) =>
      demand(!(toNumber(actual) >= 0), () => 'negative', shown(actual));
  }
  return rows;
}

const typeTests: Record<string, (actual: Value, type: Type, wanted: boolean) => boolean> = {
  OfType: (actual, type) => actual !== null && typeOf(actual).canonical === type.canonical,
  AssignableTo: (actual, type, wanted) =>
    actual === null ? wanted && (!type.isValueType || type.isNullable) : isInstance(actual, type),
};

export function typeRows(): Assertions {
  return bothWays((wanted, not, no) => {
    const rows: Assertions = {};
    for (const [name, test] of Object.entries(typeTests)) {
      const check = (actual: Value, type: Type): Value => {
        if (test(actual, type, wanted) === wanted) return actual;
        throw new Mismatch(no + showType(type), actual === null ? 'null' : showType(typeOf(actual)));
      };
      rows[`${wanted ? 'T' : 'void'} Should${not}Be${name}<T>(this object actual, ...)`] = function (
        this: Call,
        actual: Value,
      ) {
        return check(actual, declaredType(this));
      };
      rows[`void Should${not}Be${name}(this object actual, Type expected, ...)`] = (actual: Value, type: TypeObject) =>
        check(actual, type.target);
    }
    return rows;
  });
}

export function flagRows(): Assertions {
  return bothWays((wanted, not, no) => ({
    [`void Should${not}HaveFlag(this Enum actual, Enum expectedFlag, ...)`]: (actual: Value, flag: Value) => {
      const type = typeOf(actual);
      if (!type.has('flags')) throw badArgument(`'${type}' does not have the Flags attribute.`, 'actual');
      if (type !== typeOf(flag)) throw badArgument(`The flag is not of the type '${type}'.`, 'expectedFlag');
      demand(callMethod(actual, 'HasFlag', flag) === wanted, () => `${no}with the flag ${show(flag)}`, actual);
    },
  }));
}

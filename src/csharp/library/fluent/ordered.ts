// The checks on what has an order: numbers, dates, times and other comparable values.

import { ticksPer } from '../../../text/dotnet-date.js';
import { Decimal } from '../../runtime/decimal.js';
import { subtractDecimals } from '../../runtime/decimal-arithmetic.js';
import { Boxed, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { castNumber, toNumber } from '../../runtime/numbers.js';
import { compare, equals } from '../../runtime/protocols.js';
import { callMethod } from '../../runtime/reflection.js';
import type { Rows } from '../../runtime/rows.js';
import { badArgument, outOfRange } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { typeOf } from '../../runtime/values.js';
import { type CsDateTime, CsTimeSpan, type Ticked } from '../system/dates/values.js';
import { show } from '../xunit/display.js';
import { compareNumbers } from '../xunit/sameness.js';
import { assertionsType, type Checks, unequal, type Verdict } from './checks.js';
import { equivalenceChecks } from './equivalence.js';
import { equalityChecks, matches, nullableChecks, referenceChecks } from './objects.js';

const isNaNumber = (value: Value): boolean => value instanceof Boxed && Number.isNaN(value.value);

/** NaN on either side has no order, so every comparison with it is false. */
function side(subject: Value, bound: Value): number {
  if (isNaNumber(bound)) throw badArgument('A value can never be compared with NaN.', 'expected');
  return isNaNumber(subject) ? Number.NaN : compare(subject, bound);
}

const above = (subject: Value, bound: Value): boolean => side(subject, bound) > 0;
const atLeast = (subject: Value, bound: Value): boolean => side(subject, bound) >= 0;
const below = (subject: Value, bound: Value): boolean => side(subject, bound) < 0;
const atMost = (subject: Value, bound: Value): boolean => side(subject, bound) <= 0;

/** A signature's `double` or `char` would arrive bare, so each table has a type parameter or a class for `ITEM`. */
const boundChecks = (): Checks => ({
  ...equalityChecks(),
  'BeGreaterThan(ITEM expected)': above,
  'BeGreaterThanOrEqualTo(ITEM expected)': atLeast,
  'BeGreaterOrEqualTo(ITEM expected)': atLeast,
  'BeLessThan(ITEM expected)': below,
  'BeLessThanOrEqualTo(ITEM expected)': atMost,
  'BeLessOrEqualTo(ITEM expected)': atMost,
  '[Not]BeInRange(ITEM minimumValue, ITEM maximumValue)': (subject: Value, from: Value, to: Value) =>
    atLeast(subject, from) && atMost(subject, to),
});

const optionalEquality = (): Checks => ({
  ...nullableChecks(),
  '?[Not]Be(Nullable<ITEM> expected)': (subject: Value, expected: Value) =>
    equals(subject, expected) || unequal(subject, expected),
});

function within(isNear: boolean, nearby: Value, precision: Value): Verdict {
  return isNear || { to: `be within ${show(precision)} of ${show(nearby)}` };
}

function isNear(subject: Value, nearby: Value, precision: Value): boolean {
  if (toNumber(precision) < 0) throw outOfRange('precision');
  if (isNaNumber(nearby)) throw badArgument('Cannot determine approximation of a value to NaN', 'expectedValue');
  const type = typeOf(subject);
  if (type === types.double || type === types.float) {
    const distance = Math.abs(toNumber(subject) - toNumber(nearby));
    return equals(subject, nearby) || (type === types.float ? Math.fround(distance) : distance) <= toNumber(precision);
  }
  const [left, right] = [subject, nearby].map((value) => castNumber(value, types.decimal));
  if (!(left instanceof Decimal && right instanceof Decimal)) return false;
  const distance = subtractDecimals(left, right);
  return [distance, distance.negate()].every((one) => compareNumbers(one, precision) <= 0);
}

const approximately = (subject: Value, nearby: Value, precision: Value): Verdict =>
  within(isNear(subject, nearby, precision), nearby, precision);

const numberChecks = (): Checks => ({
  ...boundChecks(),
  ...optionalEquality(),
  'BePositive()': (subject: Value) => toNumber(subject) > 0,
  'BeNegative()': (subject: Value) => toNumber(subject) < 0,
  'BeApproximately(T expectedValue, T precision)': approximately,
  '?NotBeApproximately(T unexpectedValue, T precision)': (subject: Value, nearby: Value, precision: Value) =>
    subject === null || !(isNaNumber(subject) || isNear(subject, nearby, precision)),
  'BeCloseTo(T nearbyValue, decimal delta)': approximately,
  'NotBeCloseTo(T distantValue, decimal delta)': (subject: Value, nearby: Value, delta: Value) =>
    !isNear(subject, nearby, delta),
  '?Match(Func<T, bool> predicate)': (subject: Value, predicate: never) =>
    subject !== null && matches(subject, predicate),
});

const comparableChecks = (): Checks => ({
  ...referenceChecks(),
  ...boundChecks(),
  ...equivalenceChecks('TExpectation'),
});

const closenessChecks = (): Checks => ({
  '[Not]BeCloseTo(ITEM nearbyTime, TimeSpan precision)'(subject: Ticked, nearby: Ticked, precision: Ticked) {
    if (precision.ticks < 0n) throw outOfRange('precision');
    const distance = subject.order - nearby.order;
    return within(distance <= precision.ticks && -distance <= precision.ticks, nearby, precision);
  },
});

const partChecks = (...parts: string[]): Checks =>
  Object.fromEntries(
    parts.map((part) => [
      `[Not]Have${part}(int expected)`,
      (subject: Value, expected: number) => callMethod(subject, part) === expected,
    ]),
  );

const dayChecks = (): Checks => ({
  ...equalityChecks(),
  ...optionalEquality(),
  ...partChecks('Year', 'Month', 'Day'),
  '[Not]BeAfter(ITEM expected)': above,
  '[Not]BeOnOrAfter(ITEM expected)': atLeast,
  '[Not]BeBefore(ITEM expected)': below,
  '[Not]BeOnOrBefore(ITEM expected)': atMost,
});

const instantChecks = (): Checks => ({
  ...dayChecks(),
  ...closenessChecks(),
  ...partChecks('Hour', 'Minute', 'Second'),
  '[Not]BeSameDateAs(ITEM expected)': (subject: Ticked, expected: Ticked) =>
    subject.ticks / ticksPer.Day === expected.ticks / ticksPer.Day,
});

const dateTimeChecks = (): Checks => ({
  ...instantChecks(),
  'BeIn(DateTimeKind expectedKind)': (subject: CsDateTime, kind: number) =>
    subject.kind === kind || { actual: show(callMethod(subject, 'Kind')) },
});

const offsetChecks = (): Checks => ({
  ...instantChecks(),
  '[Not]HaveOffset(TimeSpan expected)': (subject: Value, expected: Value) =>
    equals(callMethod(subject, 'Offset'), expected),
});

const timeSpanChecks = (): Checks => ({
  ...boundChecks(),
  ...optionalEquality(),
  ...closenessChecks(),
  'BePositive()': (subject: Ticked) => subject.ticks > 0n,
  'BeNegative()': (subject: Ticked) => subject.ticks < 0n,
});

export const orderedTypes: Type[] = [
  assertionsType('Numeric.NumericAssertions<T>', 'Nullable<T>', numberChecks, { item: 'T' }),
  assertionsType('Numeric.ComparableTypeAssertions<T>', 'T', comparableChecks),
  assertionsType('Primitives.DateTimeAssertions', 'DateTime?', dateTimeChecks, { item: 'DateTime' }),
  assertionsType('Primitives.DateTimeOffsetAssertions', 'DateTimeOffset?', offsetChecks, { item: 'DateTimeOffset' }),
  assertionsType('Primitives.DateOnlyAssertions', 'DateOnly?', dayChecks, { item: 'DateOnly' }),
  assertionsType('Primitives.SimpleTimeSpanAssertions', 'TimeSpan?', timeSpanChecks, { item: 'TimeSpan' }),
];

function timeSpanRows(): Rows {
  const rows: Rows = {};
  for (const [unit, ticks] of Object.entries(ticksPer)) {
    const span = (count: number): CsTimeSpan => new CsTimeSpan(BigInt(Math.round(count * Number(ticks))));
    rows[`static TimeSpan ${unit}s(this int count)`] = span;
    rows[`static TimeSpan ${unit}s(this double count)`] = span;
  }
  return rows;
}

/** `5.Seconds()`. */
export const timeSpanExtensionsType = defineType('static class FluentAssertions.Extensions.FluentTimeSpanExtensions', {
  members: timeSpanRows,
});

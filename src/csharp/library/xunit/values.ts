import { isBodyObject } from '../../binder/not-an-array.js';
import type { Call, Type, Value } from '../../runtime/declarations.js';
import { toNumber } from '../../runtime/numbers.js';
import type { TypeObject } from '../../runtime/objects.js';
import type { Rows } from '../../runtime/rows.js';
import { types } from '../../runtime/types.js';
import { isInstance, plain, typeOf } from '../../runtime/values.js';
import { orderOf } from '../collections/comparers.js';
import { show, showBoth, showType, withType } from './display.js';
import { type Assertion, failure, failureSaying } from './failures.js';
import { compareNumbers, isNumber } from './sameness.js';

function truthRow(name: 'True' | 'False'): Rows {
  const wanted = name === 'True';
  return {
    // `object` rather than `bool?`, so that a dynamic value of another type is shown and not merely refused.
    [`static void ${name}(object condition, string userMessage = null)`]: (
      condition: Value,
      message: string | null,
    ) => {
      if (plain(condition) === wanted) return;
      const [expected, actual] = showBoth(wanted, condition);
      throw message === null
        ? failure(name, '', { expected, actual })
        : failureSaying(name, message, { expected, actual });
    },
  };
}

function notNull(value: Value): Value {
  if (value === null) throw failure('NotNull', 'Value is null', { expected: 'not null', actual: 'null', lines: {} });
  return value;
}

/** Negative, zero or positive; NaN for values that have no order, which then satisfy no comparison. */
export function orderOfValues(leftValue: Value, rightValue: Value, comparer?: Value): number {
  if (comparer) return orderOf(comparer)(leftValue, rightValue);
  const [left, right] = [plain(leftValue), plain(rightValue)];
  if (isNumber(left) && isNumber(right)) {
    return Number.isNaN(toNumber(left) - toNumber(right)) && toNumber(left) !== toNumber(right)
      ? Number.NaN
      : compareNumbers(left, right);
  }
  return left !== null && right !== null && typeOf(left) === typeOf(right) ? orderOf()(left, right) : Number.NaN;
}

function rangeRows(name: 'InRange' | 'NotInRange'): Rows {
  const inside = name === 'InRange';
  const check = (actual: Value, low: Value, high: Value, comparer?: Value): void => {
    const [fromLow, fromHigh] = [orderOfValues(actual, low, comparer), orderOfValues(actual, high, comparer)];
    if (inside ? fromLow >= 0 && fromHigh <= 0 : fromLow < 0 || fromHigh > 0) return;
    throw failure(name, `Value ${inside ? 'not ' : ''}in range`, {
      expected: `${inside ? '' : 'not '}from ${show(low)} to ${show(high)}`,
      actual: Number.isNaN(fromLow) ? withType(actual) : show(actual),
      lines: { Range: `(${show(low)} - ${show(high)})`, Actual: show(actual) },
    });
  };
  return {
    [`static void ${name}<T>(T actual, T low, T high)`]: check,
    [`static void ${name}<T>(T actual, T low, T high, IComparer<T> comparer)`]: check,
    [`static void ${name}(object actual, object low, object high)`]: check,
  };
}

function checkType(name: Assertion, type: Type, value: Value, exact: boolean): Value {
  const wanted = !name.includes('Not');
  // An object of a body is enumerable only here, and must not pass for an array.
  const isNoList = isBodyObject(typeOf(value)) && /^I(?:Enumerable|Collection)$/.test(type.name);
  const matches =
    value !== null && !isNoList && (exact ? typeOf(value).canonical === type.canonical : isInstance(value, type));
  if (matches === wanted) return value;
  const exactly = wanted ? 'not the exact' : 'the exact';
  const loosely = wanted ? 'an incompatible' : 'a compatible';
  const actual = value === null ? 'null' : showType(typeOf(value));
  throw failure(name, value === null ? 'Value is null' : `Value is ${exact ? exactly : loosely} type`, {
    expected: `${wanted ? '' : 'not '}${showType(type)}`,
    actual,
    lines: { Expected: showType(type), Actual: actual },
  });
}

function typeRows(name: Assertion): Rows {
  const option = name.endsWith('Type') ? ', bool exactMatch = true' : '';
  return {
    [`static ${name.includes('Not') ? 'void' : 'T'} ${name}<T>(object value${option})`](
      this: Call,
      value: Value,
      exact = false,
    ) {
      return checkType(name, this.typeArguments[0] ?? types.object, value, exact);
    },
    [`static void ${name}(Type expectedType, object value${option})`]: (
      type: TypeObject,
      value: Value,
      exact = false,
    ) => checkType(name, type.target, value, exact),
  };
}

/** The assertions on one value: its truth, presence, size and type. */
export function valueRows(): Rows {
  return {
    ...truthRow('True'),
    ...truthRow('False'),
    ...rangeRows('InRange'),
    ...rangeRows('NotInRange'),
    ...typeRows('IsType'),
    ...typeRows('IsNotType'),
    ...typeRows('IsAssignableFrom'),
    ...typeRows('IsNotAssignableFrom'),
    'static void Fail(string message = null)': (message: string | null) => {
      throw failureSaying('Fail', message ?? 'Assert.Fail() Failure');
    },
    'static void NotNull(object value)': notNull,
    'static T NotNull<T>(Nullable<T> value)': notNull,
    'static void Null(object value)': (value: Value) => {
      if (value === null) return;
      throw failure('Null', 'Value is not null', { expected: 'null', actual: showBoth(null, value)[1] });
    },
  };
}

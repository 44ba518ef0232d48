import { Decimal } from '../../../runtime/decimal.js';
import { CsObject, type Type, type Value } from '../../../runtime/declarations.js';
import { exception } from '../../../runtime/exceptions.js';
import { castNumber, fromInteger, integerRanges, isNumericType, toBigInt, toNumber } from '../../../runtime/numbers.js';
import { defaultOf } from '../../../runtime/objects.js';
import { typeNamed } from '../../../runtime/registry.js';
import { badArgument, tooLargeFor } from '../../../runtime/standard-exceptions.js';
import { types } from '../../../runtime/types.js';
import { char, isInstance, plain, typeOf } from '../../../runtime/values.js';
import { codeNumbers } from '../../reflection/type-members.js';
import { notADate, parseDateTime } from '../dates/parse.js';
import { dateTimeType } from '../dates/values.js';
import { parseBool } from '../numbers/members.js';
import { parseNumber } from '../numbers/parse.js';
import { roundHalfEven } from '../numbers/rounding.js';
import { parseChar } from '../text/char.js';
import { toTextIn } from '../text/composite.js';

function invalidCast(message: string): never {
  throw exception('InvalidCastException', message);
}

function isConvertible(value: Value): boolean {
  return !(value instanceof CsObject) || value.type === dateTimeType;
}

function fromText(text: string, target: Type, provider: Value): Value | undefined {
  if (target === types.bool) return parseBool(text);
  if (target === types.char) return char(parseChar(text));
  if (isNumericType(target)) return parseNumber(text, target, undefined, provider);
  return target === dateTimeType ? (parseDateTime(text, 0, provider) ?? notADate(text)) : undefined;
}

/** Unlike a cast, this rounds to the nearest integer and always checks the range. */
function fromNumber(value: Value, target: Type): Value | undefined {
  const source = typeOf(value);
  const range = integerRanges.get(target);
  const isReal = source === types.double || source === types.float;
  if ((source === types.char && !range) || (target === types.char && (isReal || value instanceof Decimal)))
    return undefined;
  if (target === types.bool) return toNumber(value) !== 0;
  if (!range) return isNumericType(target) ? castNumber(value, target) : undefined;
  if (isReal && !Number.isFinite(toNumber(value))) throw tooLargeFor(target);
  const whole = isReal
    ? BigInt(roundHalfEven(toNumber(value)))
    : toBigInt(value instanceof Decimal ? value.round(0) : value);
  if (whole < range.min || whole > range.max) throw tooLargeFor(target);
  return fromInteger(whole, target);
}

function converted(value: Value, target: Type, provider: Value): Value | undefined {
  if (target === types.string) return toTextIn(value, '', provider);
  if (typeof value === 'string') return fromText(value, target, provider);
  if (typeof value === 'boolean') return target === types.char ? undefined : fromNumber(Number(value), target);
  return value instanceof CsObject ? undefined : fromNumber(value, target);
}

/** `Convert.ChangeType`. */
export function changeType(given: Value, declared: Type, provider: Value = null): Value {
  const target = declared.canonical;
  if (isInstance(given, target)) return given;
  const value = plain(given);
  if (value === null)
    return target.isValueType ? invalidCast('Null object cannot be converted to a value type.') : null;
  if (isInstance(value, target)) return value;
  if (!isConvertible(value)) invalidCast('Object must implement IConvertible.');
  const isKnown = isNumericType(target) || target === types.bool || target === dateTimeType;
  const [from, to] = [typeOf(value), target].map((type) => (isKnown ? type.name : type.fullName));
  return converted(value, target, provider) ?? invalidCast(`Invalid cast from '${from}' to '${to}'.`);
}

/** `Convert.ChangeType` with a `TypeCode`. */
export function changeToCode(given: Value, code: number, provider: Value): Value {
  const value = plain(given);
  const name = Object.keys(codeNumbers).find((each) => codeNumbers[each] === code);
  if (value === null && (name === 'Empty' || name === 'Object' || name === 'String')) return null;
  if (value === null || !isConvertible(value)) invalidCast('Object must implement IConvertible.');
  if (name === undefined) throw badArgument('Unknown TypeCode value.');
  if (name === 'Empty' || name === 'DBNull') invalidCast(`Object cannot be cast to ${name}.`);
  return changeType(given, typeNamed(`System.${name}`), provider);
}

/** `Convert.ToInt32(object)` and its kin, for which null is zero. */
export function convertTo(given: Value, target: Type, provider: Value): Value {
  if (given === null) return defaultOf(target);
  const value = plain(given);
  if (!isConvertible(value))
    invalidCast(`Unable to cast object of type '${typeOf(value).runtimeText}' to type 'System.IConvertible'.`);
  return changeType(value, target, provider);
}

import { compareNumbers, numberFrom } from '../../../../json/numbers.js';
import type { Type, Value } from '../../../runtime/declarations.js';
import { finish } from '../../../runtime/driver.js';
import { exception, orUndefined } from '../../../runtime/exceptions.js';
import { castNumber, isNumericType } from '../../../runtime/numbers.js';
import { defaultOf } from '../../../runtime/objects.js';
import { compare, equals, toText } from '../../../runtime/protocols.js';
import { callMethod, construct, startMember } from '../../../runtime/reflection.js';
import { badArgument } from '../../../runtime/standard-exceptions.js';
import { types } from '../../../runtime/types.js';
import { isInstance, typeOf } from '../../../runtime/values.js';
import { changeType } from '../../system/convert/change-type.js';
import { parseDateTime, roundtripKind } from '../../system/dates/parse.js';
import { CsDateTime, CsDateTimeOffset, dateTimeOffsetType, dateTimeType } from '../../system/dates/values.js';
import { bytesType, fromString, isScalarType, scalarOf } from '../mapping/scalars.js';
import { JsonDate } from './text.js';
import { ObjectToken, PropertyToken, type Token, ValueToken } from './token.js';

/** `T.Parse(text)`, which reads more forms than JSON's standard one. */
function parseAs(text: string, type: Type): Value | undefined {
  if (type === dateTimeType) return parseDateTime(text, roundtripKind);
  const parse = type.members('Parse').find(({ parameters }) => parameters[0]?.type === types.string);
  if (!parse || isNumericType(type) || type === types.bool) return undefined;
  const rest = parse.parameters.slice(1).map((parameter) => parameter.fallback?.(parameter.type) ?? null);
  return finish(startMember(parse, null, [text, ...rest]));
}

/** Newtonsoft's coercion of one plain value, not null, to a scalar type. */
export function coerce(value: Value, type: Type): Value {
  if (isInstance(value, type)) return value;
  if (type === types.string) return typeOf(value) === bytesType ? scalarOf(value).text : toText(value);
  if (type.kind === 'enum' && isNumber(value)) return castNumber(value, type);
  if (type === dateTimeOffsetType && value instanceof CsDateTime) return construct(type, value);
  if (type === dateTimeType && value instanceof CsDateTimeOffset) return callMethod(value, 'DateTime');
  const text = value instanceof JsonDate ? value.text : value;
  const parsed = typeof text === 'string' ? (fromString(text, type) ?? parseAs(text, type)) : undefined;
  return parsed ?? changeType(value, type);
}

/** The kinds of token that can be cast to a type. */
function castableKinds(type: Type): string[] | undefined {
  if (type === types.string) return undefined;
  if (isNumericType(type) || type === types.bool) return ['Integer', 'Float', 'String', 'Boolean'];
  return ['String', 'Date', 'Guid', 'Uri', 'TimeSpan', 'Bytes'];
}

/** `(T)token`. */
export function castToken(from: Token | null, declared: Type): Value {
  const token = from instanceof PropertyToken ? from.value : from;
  const type = declared.underlying;
  const acceptsNull = declared.isNullable || !declared.isValueType;
  if (token === null) {
    if (acceptsNull) return null;
    throw exception('ArgumentNullException', `Cannot convert a missing token to ${type.name}. (Parameter 'value')`);
  }
  if (token instanceof ValueToken) {
    if (token.value === null && acceptsNull) return null;
    if (castableKinds(type)?.includes(token.kind) ?? true) return coerce(token.value, type);
  }
  throw badArgument(`Can not convert ${token.kind} to ${type.name}.`);
}

/** `token.Value<T>()`. */
export function valueIn(token: Token | null | undefined, declared: Type): Value {
  if (!token) return defaultOf(declared);
  const type = declared.underlying.canonical;
  if (token.type.is(type) && type.name !== 'IComparable' && type.name !== 'IFormattable') return token;
  if (!(token instanceof ValueToken)) {
    throw exception('InvalidCastException', `Cannot cast ${token.type.fullName} to ${type.runtimeText}.`);
  }
  if (token.value !== null) return coerce(token.value, type);
  if (declared.isNullable || !type.isValueType) return null;
  throw exception('InvalidCastException', 'Null object cannot be converted to a value type.');
}

function isNumber(value: Value): boolean {
  return isNumericType(typeOf(value)) && typeOf(value) !== types.char;
}

/** A `JValue` beside an operator takes the other operand's type where C# would refuse the pair. */
export function operandOf({ value }: ValueToken, other: Value = null): Value {
  if (value === null || other === null) return value;
  const type = typeOf(other);
  if (value instanceof JsonDate) return type === types.string ? value.text : value;
  const adapts = isNumber(value)
    ? type === types.string || type === types.decimal || type.kind === 'enum'
    : typeof value === 'string' && isScalarType(type) && !isNumericType(type);
  return (adapts ? orUndefined(() => coerce(value, type)) : undefined) ?? value;
}

/** `undefined` for values that have no order between them. Numbers of any two types have one. */
export function orderOf(left: Value, right: Value): number | undefined {
  if (left === null || right === null) return Number(left !== null) - Number(right !== null);
  if (isNumber(left) && isNumber(right)) return compareNumbers(numberFrom(toText(left)), numberFrom(toText(right)));
  if (typeof left === 'string' && typeof right === 'string') return left < right ? -1 : Number(left > right);
  if (typeOf(left) !== typeOf(right)) return undefined;
  return equals(left, right) ? 0 : orUndefined(() => compare(left, right));
}

/** `JToken.DeepEquals`: an integer never equals a float, and an object's order does not count. */
export function deepEquals(left: Token | null | undefined, right: Token | null | undefined): boolean {
  if (!left || !right || left.kind !== right.kind) return left === right;
  if (left instanceof ValueToken) return right instanceof ValueToken && orderOf(left.value, right.value) === 0;
  if (left.children.length !== right.children.length) return false;
  if (left instanceof ObjectToken && right instanceof ObjectToken) {
    return left.properties.every((property) => deepEquals(property, right.property(property.name)));
  }
  if (left instanceof PropertyToken && right instanceof PropertyToken && left.name !== right.name) return false;
  return left.children.every((child, index) => deepEquals(child, right.children[index]));
}

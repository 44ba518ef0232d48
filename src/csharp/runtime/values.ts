import { Decimal } from './decimal.js';
import { Boxed, CsObject, type Type, type Value } from './declarations.js';
import { CsArray, CsTuple, Sequence, TypeObject } from './objects.js';
import { packedIn } from './packed-bytes.js';
import { tupleType, types } from './types.js';

/** The type at run time; `object` for null. */
export function typeOf(value: Value): Type {
  switch (typeof value) {
    case 'string':
      return types.string;
    case 'number':
      return types.int;
    case 'boolean':
      return types.bool;
    case 'bigint':
      return types.long;
    default:
      return value instanceof Decimal ? types.decimal : (value?.type ?? types.object);
  }
}

/** C#'s `value is T`. */
export function isInstance(value: Value, type: Type): boolean {
  if (value === null) return false;
  const actual = typeOf(value);
  return actual === type || actual.is(type.underlying);
}

/** `ReferenceEquals`. Two boxes are two objects, whatever they hold. */
export function isSameObject(left: Value, right: Value): boolean {
  return left === right && !typeOf(left).isValueType;
}

/** What a wrapper such as `JValue` holds; any other value itself. `other` stands beside it in an operator. */
export function plain(value: Value, other?: Value): Value {
  const operand = value instanceof CsObject ? value.type.hooks.dynamic?.operand : undefined;
  return operand ? operand(value, other) : value;
}

export function double(value: number): Boxed {
  return new Boxed(types.double, value);
}

export function char(text: string): Boxed {
  return new Boxed(types.char, text.charCodeAt(0));
}

export function arrayOf(element: Type, items: Value[]): CsArray {
  return new CsArray(types.array.of(element), items);
}

export function bytesOf(array: CsArray): Buffer {
  const packed = packedIn(array);
  if (packed) return Buffer.from(packed);
  return Buffer.from(array.items.map((item) => (item instanceof Boxed ? Number(item.value) : 0)));
}

export function sequenceOf(element: Type, open: () => Iterable<Value>): Sequence {
  return new Sequence(types.IEnumerable.of(element), open);
}

export function tupleOf(...items: Value[]): CsTuple {
  return new CsTuple(tupleType(items.map(typeOf)), items);
}

/** A `KeyValuePair`, whose `items` are its key and its value. `type` is the closed pair type. */
export function pairOf(type: Type, key: Value, value: Value): CsTuple {
  return new CsTuple(type, [key, value]);
}

const typeObjects = new WeakMap<Type, TypeObject>();

/** `typeof(T)`. */
export function typeObject(type: Type): TypeObject {
  const { canonical } = type;
  const found = typeObjects.get(canonical) ?? new TypeObject(types.Type, canonical);
  typeObjects.set(canonical, found);
  return found;
}

/** What assignment stores: a copy of a struct that a script can change, and any other value itself. */
export function copyOf(value: Value): Value {
  return value instanceof CsObject && isMutableStruct(value.type) ? cloneOf(value) : value;
}

export function isMutableStruct(type: Type): boolean {
  return type.kind === 'struct' && (type.isTuple || type.has('script'));
}

/** `MemberwiseClone`, and the start of a `with` expression. */
export function cloneOf(value: CsObject): CsObject {
  if (value instanceof CsTuple) return new CsTuple(value.type, value.items.map(copyOf));
  const clone: CsObject = Object.assign(Object.create(Object.getPrototypeOf(value)), value);
  clone.fields = value.fields && new Map([...value.fields].map(([name, field]) => [name, copyOf(field)]));
  return clone;
}

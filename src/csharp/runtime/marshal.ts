import { parseDecimal } from './decimal-arithmetic.js';
import { type Argument, Boxed, CsObject, type Outcome, Pending, Ref, type Type, type Value } from './declarations.js';
import { CsArray, defaultOf, isBoxedType, Sequence } from './objects.js';
import { PackedBytes } from './packed-bytes.js';
import { checkSize } from './run.js';
import type { ParameterText } from './signature.js';
import { Task, taskFromPromise } from './task.js';

function unbox(value: Argument): unknown {
  if (!(value instanceof Boxed)) return value;
  return value.type.keyword === 'char' ? String.fromCharCode(Number(value.value)) : value.value;
}

/** How an argument of this declared type reaches a row; `undefined` when it goes as it is. */
export function argumentMarshal(type: Type, mode?: ParameterText['mode']): ((value: Argument) => unknown) | undefined {
  if (mode === 'params') {
    const each = argumentMarshal(type.arg());
    return (value) => (value instanceof CsArray ? (each ? value.items.map(each) : value.items) : [value]);
  }
  if (!isBoxedType(type.underlying)) return undefined;
  if (mode !== 'out' && mode !== 'ref') return unbox;
  return (ref) =>
    ref instanceof Ref &&
    new Ref<unknown>(
      () => unbox(ref.get()),
      (value) => ref.set(toValue(value, type)),
    );
}

/** Makes a value of `type` from what a row returned. */
export function toOutcome(result: unknown, type: Type): Outcome {
  if (result instanceof Pending) return result;
  if (type.keyword === 'void') return null;
  if ((type.name !== 'Task' && type.name !== 'ValueTask') || result instanceof Task) return toValue(result, type);
  const resultOf = (value: unknown): Value => (type.args.length > 0 ? toValue(value, type.arg()) : null);
  return result instanceof Promise
    ? taskFromPromise(type, result.then(resultOf))
    : new Task(type).resolve(resultOf(result));
}

const bytes: Boxed[] = [];
const leastPacked = 64 * 1024;

/** A large `byte[]` would otherwise hold one object for each byte. */
function sharedByte(type: Type, value: number): Boxed {
  bytes[value] ??= new Boxed(type, value);
  return bytes[value];
}

/** Makes a value of `type` from its plain JavaScript form. A value that is already in C# form stays as it is. */
export function toValue(result: unknown, declared: Type): Value {
  if (result === undefined || result === null) return defaultOf(declared);
  if (result instanceof CsObject) return result;
  const type = declared.underlying;
  switch (typeof result) {
    case 'number':
    case 'bigint':
      if (type.keyword === 'long') return BigInt(result);
      if (type.keyword === 'int') return Number(result) | 0;
      if (type.keyword === 'float') return new Boxed(type, Math.fround(Number(result)));
      if (!isBoxedType(type)) return result;
      if (type.keyword === 'byte') return sharedByte(type, Number(result));
      return new Boxed(type, type.keyword === 'ulong' ? BigInt(result) : Number(result));
    case 'string':
      checkSize(result.length);
      return type.keyword === 'char' ? new Boxed(type, result.charCodeAt(0)) : result;
    case 'function':
      return new Sequence(type, result as () => Iterable<Value>);
  }
  if (!Array.isArray(result) && !(result instanceof Uint8Array)) return result as Value;
  if (result instanceof Uint8Array && result.length >= leastPacked && type.isArray && type.arg().keyword === 'byte') {
    return new PackedBytes(type, Buffer.from(result), (byte) => sharedByte(type.arg(), byte));
  }
  const items = Array.from(result, (item) => (type.args.length === 1 ? toValue(item, type.arg()) : (item as Value)));
  if (type.isArray) return new CsArray(type, items);
  return type.hooks.collect?.(type, items) ?? new Sequence(type, () => items);
}

/** The value of an optional parameter, from its text in a signature. */
export function initialValue(text: string, declared: Type): Value {
  const type = declared.underlying;
  if (text === 'null' || text === 'default' || text === 'CallerArgument') return defaultOf(declared);
  if (text === 'true' || text === 'false') return text === 'true';
  if (/^["']/.test(text)) return toValue(text.slice(1, -1), type);
  if (type.keyword === 'decimal') return parseDecimal(text.replace(/m$/i, ''));
  if (/^-?\d/.test(text)) return toValue(Number.parseFloat(text), type);
  const name = text.slice(text.lastIndexOf('.') + 1);
  const named = type.enumValues.get(name) ?? { 'int.MaxValue': 2 ** 31 - 1, 'int.MinValue': -(2 ** 31) }[text];
  if (named === undefined) throw new Error(`Cannot read the default value ${text}`);
  return toValue(named, type);
}

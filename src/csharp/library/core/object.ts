import { type Boxed, type Call, CsObject, type Type, type Value } from '../../runtime/declarations.js';
import { defineDelegate, defineType, extendType } from '../../runtime/define.js';
import { finish } from '../../runtime/driver.js';
import { integerRanges, storageOf, toBigInt, toNumber } from '../../runtime/numbers.js';
import { type CsArray, Delegate, defaultOf, Native, type TypeObject } from '../../runtime/objects.js';
import { compare, equals, hashCode, identityOf, toText } from '../../runtime/protocols.js';
import type { Rows } from '../../runtime/rows.js';
import { invalidOperation } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { arrayOf, char, cloneOf, isInstance, isSameObject, typeObject, typeOf } from '../../runtime/values.js';

function enumText({ type, value }: Boxed, format: string): string {
  if (/^d$/i.test(format)) return String(value);
  if (/^x$/i.test(format)) {
    const bits = integerRanges.get(storageOf(type))?.bits ?? 32;
    return BigInt.asUintN(bits, BigInt(value))
      .toString(16)
      .toUpperCase()
      .padStart(bits / 4, '0');
  }
  const entries = [...type.enumValues];
  const exact = entries.find(([, number]) => number === value);
  if (exact || !(type.has('flags') || /^f$/i.test(format))) return exact?.[0] ?? String(value);
  const names: string[] = [];
  let rest = BigInt(value);
  for (const [name, number] of entries.sort((left, right) => right[1] - left[1])) {
    const bits = BigInt(number);
    if (bits === 0n || (rest & bits) !== bits) continue;
    names.unshift(name);
    rest &= ~bits;
  }
  return rest === 0n && names.length > 0 ? names.join(', ') : String(value);
}

function sameDelegate(self: Delegate, other: Value): boolean {
  if (!(other instanceof Delegate) || !self.origin || !other.origin) return self === other;
  return self.origin[0] === other.origin[0] && self.origin[1] === other.origin[1];
}

/** A script's override reaches these rows only through `base`, which must not call the override again. */
function inheritedHooks(self: Value): Type['hooks'] {
  const { ancestors, hooks } = typeOf(self);
  return hooks.unoverridden ?? ancestors.find((type) => !type.has('script'))?.hooks ?? {};
}

function overrides(self: Value, name: string): self is CsObject {
  return typeOf(self).ancestors.some((type) => type.has('script') && type.members(name).length > 0);
}

function inheritedEquals(self: Value, other: Value): boolean {
  const type = typeOf(self);
  // A record's `Equals(object)` calls its `Equals(T)`, which may be the script's own.
  if (!overrides(self, 'Equals') || (type.has('record') && isInstance(other, type))) return equals(self, other);
  return self === other || (other !== null && (inheritedHooks(self).equals?.(self, other) ?? false));
}

function combineRows(): Rows {
  const combine = (...values: Value[]): number =>
    values.reduce<number>((code, value) => (Math.imul(code, 31) + hashCode(value)) | 0, 17);
  return {
    'static int Combine(params object[] values)': (values: Value[]) => combine(...values),
    'void Add<T>(T value)': (self: Native<Value[]>, value: Value) => self.state.push(value),
    'int ToHashCode()': (self: Native<Value[]>) => combine(...self.state),
  };
}

export const objectTypes: Type[] = [
  extendType(types.object, {
    members: {
      'new()': (type: Type) => new CsObject(type),
      'string ToString()': (self: Value) =>
        overrides(self, 'ToString') ? (inheritedHooks(self).format?.(self, '') ?? self.type.runtimeText) : toText(self),
      'bool Equals(object obj)': inheritedEquals,
      'int GetHashCode()': (self: Value) =>
        overrides(self, 'GetHashCode')
          ? hashCode(inheritedHooks(self).hash?.(self) ?? identityOf(self))
          : hashCode(self),
      'Type GetType()': (self: Value) => typeObject(typeOf(self)),
      'protected object MemberwiseClone()': cloneOf,
      'static bool Equals(object objA, object objB)': equals,
      'static bool ReferenceEquals(object objA, object objB)': isSameObject,
    },
  }),
  extendType<boolean>(types.bool, { format: (self) => (self ? 'True' : 'False') }),
  extendType<Boxed>(types.char, { format: (self) => String.fromCharCode(toNumber(self)) }),
  extendType<string>(types.string, { iterate: (self) => self.split('').map(char) }),
  extendType<TypeObject>(types.Type, { format: (self) => self.target.runtimeText }),
  extendType<CsArray>(types.Array, { iterate: (self) => self.items }),
  extendType(types.array, { collect: (type, items) => arrayOf(type.arg(), items) }),
  extendType<Boxed>(types.Enum, {
    format: enumText,
    members: {
      'string ToString(string format)': (self: Boxed, format: string | null) => enumText(self, format ?? ''),
      'bool HasFlag(Enum flag)': (self: Boxed, flag: Boxed) => (toBigInt(self) & toBigInt(flag)) === toBigInt(flag),
      'int CompareTo(object target)': compare,
    },
  }),
  extendType(types.Nullable, {
    members: {
      'new(T value)': (_: Type, value: Value) => value,
      'bool HasValue': (self: Value) => self !== null,
      'T Value': (self: Value) => {
        if (self === null) throw invalidOperation('Nullable object must have a value.');
        return self;
      },
      'T GetValueOrDefault()'(this: Call, self: Value) {
        return self ?? defaultOf(this.resultType);
      },
      'T GetValueOrDefault(T defaultValue)': (self: Value, fallback: Value) => self ?? fallback,
      'string ToString()': (self: Value) => toText(self),
      'bool Equals(object other)': equals,
      'int GetHashCode()': hashCode,
    },
  }),
  extendType<Delegate>(types.Delegate, {
    equals: sameDelegate,
    operators: 'equality',
    members: {
      'object DynamicInvoke(params object[] args)': (self: Delegate, args: Value[]) => finish(self.call(args)),
      'Delegate[] GetInvocationList()': (self: Delegate) => self.parts ?? [self],
    },
  }),
  defineType('struct System.HashCode', { zero: (type) => new Native<Value[]>(type, []), members: combineRows }),
  defineType('static class System.GC', {
    members: {
      'static void SuppressFinalize(object obj)': () => null,
      'static void KeepAlive(object obj)': () => null,
      'static void Collect()': () => null,
    },
  }),
  defineType('class System.EventArgs', {
    members: {
      'new()': (type: Type) => new CsObject(type),
      'static EventArgs Empty'(this: Call) {
        return new CsObject(this.resultType);
      },
    },
  }),
  defineType('sealed class System.Threading.Lock', { members: { 'new()': (type: Type) => new CsObject(type) } }),
  defineDelegate('System.Predicate<in T>', 'bool Invoke(T obj)'),
  defineDelegate('System.Comparison<in T>', 'int Invoke(T x, T y)'),
  defineDelegate('System.Converter<in TInput, out TOutput>', 'TOutput Invoke(TInput input)'),
  defineDelegate('System.EventHandler', 'void Invoke(object sender, EventArgs e)'),
  defineDelegate('System.EventHandler<TEventArgs>', 'void Invoke(object sender, TEventArgs e)'),
];

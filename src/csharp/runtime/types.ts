import { Decimal } from './decimal.js';
import type { Type } from './declarations.js';
import { defineDelegate, defineType, extendType } from './define.js';
import { typeNamed } from './registry.js';

const generic = 'System.Collections.Generic';

function primitive(keyword: string, name: string): Type {
  const interfaces = `IComparable, IComparable<${keyword}>, IEquatable<${keyword}>, IConvertible, IFormattable`;
  return defineType(`struct System.${name} : ${interfaces}`, {}, keyword);
}

/** The types that the language itself relies on. Their members are in `library/`. */
export const types = {
  object: defineType('class System.Object', {}, 'object'),
  dynamic: defineType('class dynamic', {}, 'dynamic'),
  void: defineType('struct System.Void', {}, 'void'),
  string: defineType(
    'sealed class System.String : IEnumerable<char>, IComparable, IComparable<string>, IEquatable<string>, IConvertible',
    {},
    'string',
  ),
  bool: primitive('bool', 'Boolean'),
  char: primitive('char', 'Char'),
  sbyte: primitive('sbyte', 'SByte'),
  byte: primitive('byte', 'Byte'),
  short: primitive('short', 'Int16'),
  ushort: primitive('ushort', 'UInt16'),
  int: primitive('int', 'Int32'),
  uint: primitive('uint', 'UInt32'),
  long: primitive('long', 'Int64'),
  ulong: primitive('ulong', 'UInt64'),
  float: primitive('float', 'Single'),
  double: primitive('double', 'Double'),
  decimal: extendType(primitive('decimal', 'Decimal'), { zero: () => new Decimal(0n, 0) }),
  ValueType: defineType('abstract class System.ValueType'),
  Enum: defineType('abstract class System.Enum : ValueType, IComparable, IFormattable, IConvertible'),
  Delegate: defineType('abstract class System.Delegate'),
  Type: defineType('abstract class System.Type'),
  Nullable: defineType('struct System.Nullable<T>'),
  Index: defineType('struct System.Index'),
  Range: defineType('struct System.Range'),
  /** `System.Array`, the base of every array. */
  Array: defineType('abstract class System.Array : IList'),
  /** `T[]`. */
  array: defineType('class []<out T> : Array, IList<T>, IReadOnlyList<T>'),
  Task: defineType('class System.Threading.Tasks.Task : IDisposable'),
  TaskOf: defineType('class System.Threading.Tasks.Task<TResult> : Task'),
  ValueTask: defineType('class System.Threading.Tasks.ValueTask : Task'),
  ValueTaskOf: defineType('class System.Threading.Tasks.ValueTask<TResult> : Task<TResult>'),
  IDisposable: defineType('interface System.IDisposable'),
  /** The non-generic `IEnumerable`. */
  Enumerable: defineType('interface System.Collections.IEnumerable'),
  IEnumerable: defineType(`interface ${generic}.IEnumerable<out T> : IEnumerable`),
  IEnumerator: defineType(`interface ${generic}.IEnumerator<out T> : IEnumerator, IDisposable`),
  IAsyncEnumerable: defineType(`interface ${generic}.IAsyncEnumerable<out T>`),
  KeyValuePair: defineType(`struct ${generic}.KeyValuePair<TKey, TValue>`),
};

function numbered(count: number, prefix = ''): string[] {
  return Array.from({ length: count }, (_, index) => `${prefix}T${index + 1}`);
}

function delegatesOfArity(count: number): Type[] {
  const inputs = numbered(count, 'in ');
  const parameters = numbered(count).map((name, index) => `${name} arg${index + 1}`);
  return [
    defineDelegate(count > 0 ? `System.Action<${inputs}>` : 'System.Action', `void Invoke(${parameters})`),
    defineDelegate(`System.Func<${[...inputs, 'out TResult']}>`, `TResult Invoke(${parameters})`),
  ];
}

export const maxTupleSize = 12;
export const delegateTypes = [0, 1, 2, 3, 4, 5, 6, 7, 8].flatMap(delegatesOfArity);
export const gridTypes = ['[,]', '[,,]'].map((name) => defineType(`class ${name}<T> : Array`));
export const tupleTypes = numbered(maxTupleSize).flatMap((_, index) => [
  defineType(`struct System.ValueTuple<${numbered(index + 1)}> : IComparable`),
  defineType(`class System.Tuple<${numbered(index + 1)}> : IComparable`),
]);

export function tupleType(elements: readonly Type[], labels?: Type['labels']): Type {
  return typeNamed('ValueTuple', elements.length).labelled(elements, labels);
}

/** `Func<...>`, or `Action<...>` when `result` is `void`. */
export function functionType(parameters: readonly Type[], result: Type): Type {
  if (result !== types.void) return typeNamed('Func', parameters.length + 1).of(...parameters, result);
  return parameters.length > 0 ? typeNamed('Action', parameters.length).of(...parameters) : typeNamed('Action');
}

/** `T?` of a value type, and any other type as it is. */
export function nullableOf(type: Type): Type {
  return type.isValueType && !type.isNullable && type !== types.void ? types.Nullable.of(type) : type;
}

/** `T` of a type that is an `IEnumerable<T>` or an array. */
export function elementTypeOf(type: Type): Type | undefined {
  return type.isArray ? type.args[0] : type.as(types.IEnumerable)?.args[0];
}

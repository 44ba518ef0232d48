// `Should()`: the type that a value is declared with decides which checks it gets.

import type { Call, Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { toValue } from '../../runtime/marshal.js';
import { defaultOf } from '../../runtime/objects.js';
import type { Rows } from '../../runtime/rows.js';
import { isInstance } from '../../runtime/values.js';
import { Asserted } from './checks.js';
import { codeExtensionRows } from './exceptions.js';

const numbers = ['int', 'long', 'double', 'decimal', 'float', 'byte', 'sbyte', 'short', 'ushort', 'uint', 'ulong'];

/** The subject's type, and the class of its checks. */
const subjects: [subject: string, assertions: string, generic?: string][] = [
  ['object', 'ObjectAssertions'],
  ['string', 'StringAssertions'],
  ['bool?', 'BooleanAssertions'],
  ['Guid?', 'GuidAssertions'],
  ['Enum', 'EnumAssertions'],
  ['DateTime?', 'DateTimeAssertions'],
  ['DateTimeOffset?', 'DateTimeOffsetAssertions'],
  ['DateOnly?', 'DateOnlyAssertions'],
  ['TimeSpan?', 'SimpleTimeSpanAssertions'],
  ...numbers.map((name): [string, string] => [`${name}?`, `NumericAssertions<${name}>`]),
  ['char', 'ComparableTypeAssertions<char>'],
  ['IComparable<T>', 'ComparableTypeAssertions<T>', '<T>'],
  ['HttpResponseMessage', 'HttpResponseMessageAssertions'],
  ['IEnumerable<string>', 'StringCollectionAssertions'],
  ['IEnumerable<T>', 'GenericCollectionAssertions<T>', '<T>'],
  ['IEnumerable<KeyValuePair<TKey, TValue>>', 'GenericDictionaryAssertions<TKey, TValue>', '<TKey, TValue>'],
  ['JObject', 'GenericDictionaryAssertions<string, JToken>'],
  ['Action', 'ActionAssertions'],
  ['Func<T>', 'FunctionAssertions<T>', '<T>'],
  ['Func<Task>', 'NonGenericAsyncFunctionAssertions'],
  ['Func<Task<T>>', 'GenericAsyncFunctionAssertions<T>', '<T>'],
];

function should(this: Call, subject: unknown): Asserted {
  const written = this.textOf?.(0)?.replace(/\s*\n\s*/g, '');
  const name = written && written.length <= 80 ? written : 'the value';
  const { resultType } = this;
  const isBare = typeof subject !== 'object' && /^(Numeric|ComparableType)Assertions$/.test(resultType.name);
  return new Asserted(resultType, isBare ? toValue(subject, resultType.arg()) : (subject as Value), name);
}

function extensionRows(): Rows {
  const rows: Rows = codeExtensionRows();
  for (const [subject, assertions, generic = ''] of subjects) {
    for (const type of new Set([subject.replace('?', ''), subject])) {
      rows[`static ${assertions} Should${generic}(this ${type} actualValue)`] = should;
    }
  }
  rows['static TTo As<TTo>(this object subject)'] = function (subject: Value) {
    return isInstance(subject, this.resultType) ? subject : defaultOf(this.resultType);
  };
  return rows;
}

/** As in .NET, `dynamic` has no `Should()`: an object or a text where a list belongs would get checks that pass. */
export const extensionsType = defineType('typed static class FluentAssertions.AssertionExtensions', {
  members: extensionRows,
});

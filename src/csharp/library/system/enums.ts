// The static members of `System.Enum`.

import { Boxed, type Call, type Ref, type Type, type Value } from '../../runtime/declarations.js';
import { extendType } from '../../runtime/define.js';
import { storageOf, toNumber } from '../../runtime/numbers.js';
import type { TypeObject } from '../../runtime/objects.js';
import { toText } from '../../runtime/protocols.js';
import type { Rows } from '../../runtime/rows.js';
import { badArgument } from '../../runtime/standard-exceptions.js';
import { types } from '../../runtime/types.js';
import { arrayOf, typeObject } from '../../runtime/values.js';
import { notNull, stored } from '../arguments.js';

/** In .NET's order: by value, negative ones last. */
function entriesOf(type: Type): [string, number][] {
  return [...type.enumValues].sort(([, left], [, right]) => Number(left < 0) - Number(right < 0) || left - right);
}

function tryParse(type: Type, text: string | null, ignoreCase = false): Boxed | undefined {
  if (text === null) return undefined;
  if (/^\s*[+-]?\d+\s*$/.test(text)) return new Boxed(type, Number(text));
  const key = (name: string): string => (ignoreCase ? name.toUpperCase() : name);
  let bits = 0n;
  for (const part of text.split(',')) {
    const entry = entriesOf(type).find(([name]) => key(name) === key(part.trim()));
    if (!entry) return undefined;
    bits |= BigInt(entry[1]);
  }
  return new Boxed(type, Number(bits));
}

function parse(type: Type, text: string | null, ignoreCase: boolean): Boxed {
  if (notNull(text, 'value').trim() === '')
    throw badArgument('Must specify valid information for parsing in the string.', 'value');
  const value = tryParse(type, text, ignoreCase);
  if (!value) throw badArgument(`Requested value '${text}' was not found.`);
  return value;
}

function nameOf(type: Type, value: Value): string | undefined {
  return entriesOf(type).find(([name, number]) =>
    typeof value === 'string' ? name === value : number === toNumber(value),
  )?.[0];
}

function enumType(type: Type | undefined): Type {
  if (type?.kind !== 'enum') throw badArgument('Type provided must be an Enum.', 'enumType');
  return type;
}

/** Each has a generic form and one that takes a `Type`, where `T` is `object`. */
const members: Record<string, (type: Type, ...args: never[]) => unknown> = {
  'T Parse(string value, bool ignoreCase = false)': parse,
  'bool TryParse(string value, out T result)': (type, text: string, result: Ref) =>
    stored<Value>(result, tryParse(type, text)),
  'bool TryParse(string value, bool ignoreCase, out T result)': (
    type,
    text: string,
    ignoreCase: boolean,
    result: Ref,
  ) => stored<Value>(result, tryParse(type, text, ignoreCase)),
  'bool IsDefined(T value)': (type, value: Value) => nameOf(type, notNull(value, 'value')) !== undefined,
  'string GetName(T value)': nameOf,
  'string[] GetNames()': (type) => entriesOf(type).map(([name]) => name),
  'T[] GetValues()': (type) =>
    arrayOf(
      type,
      entriesOf(type).map(([, number]) => new Boxed(type, number)),
    ),
};

function enumRows(): Rows {
  const rows: Rows = {
    'static object ToObject(Type enumType, object value)': ({ target }: TypeObject, value: Value) =>
      new Boxed(enumType(target), toNumber(value)),
    'static string Format(Type enumType, object value, string format)': (
      { target }: TypeObject,
      value: Value,
      format: string,
    ) => toText(new Boxed(enumType(target), toNumber(value)), format),
    'static Type GetUnderlyingType(Type enumType)': ({ target }: TypeObject) => typeObject(storageOf(enumType(target))),
  };
  for (const [signature, body] of Object.entries(members)) {
    rows[`static ${signature.replace('(', '<T>(')}`] = function (this: Call, ...args: never[]) {
      return body(enumType(this.typeArguments[0]), ...args);
    };
    const plain = signature
      .replace('T[]', 'Array')
      .replace(/\bT\b/g, 'object')
      .replace(/\((\))?/, (_, end) => (end ? '(Type enumType)' : '(Type enumType, '));
    rows[`static ${plain}`] = ({ target }: TypeObject, ...args: never[]) => body(enumType(target), ...args);
  }
  return rows;
}

export const enumTypes: Type[] = [extendType(types.Enum, { members: enumRows })];

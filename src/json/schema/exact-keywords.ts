// ajv knows only JavaScript's numbers. It is given copies, and the keywords that compare look up the originals.
import type { Ajv, ErrorObject, FuncKeywordDefinition, ValidateFunction } from 'ajv';
import { ExactNumber, type Json } from '../../model/value.js';
import { compareNumbers, isJsonNumber, isMultipleOf, isWhole, type JsonNumber, respelt, rounded } from '../numbers.js';
import { jsonText, sortedJsonPieces, stringifyJson } from '../stringify.js';
import { isContainer, jsonEquals, mapScalars, memberOf, withChildren } from '../values.js';
import { int64Keyword } from './normalise.js';

type Place = NonNullable<Parameters<ValidateFunction>[1]>;
type Complaint = Pick<ErrorObject, 'message' | 'params'>;

interface ExactKeyword extends Pick<FuncKeywordDefinition, 'type' | 'schemaType'> {
  complaint(value: Json, wanted: Json): Complaint | false;
}

const originals = new WeakMap<object, Json>();
const [leastInt64, mostInt64] = [new ExactNumber('-9223372036854775808'), new ExactNumber('9223372036854775807')];

const keywords: Record<string, ExactKeyword> = {
  minimum: onNumbers('>=', (value, bound) => compareNumbers(value, bound) >= 0),
  maximum: onNumbers('<=', (value, bound) => compareNumbers(value, bound) <= 0),
  exclusiveMinimum: onNumbers('>', (value, bound) => compareNumbers(value, bound) > 0),
  exclusiveMaximum: onNumbers('<', (value, bound) => compareNumbers(value, bound) < 0),
  multipleOf: onNumbers('multiple of', isMultipleOf),
  [int64Keyword]: {
    type: 'number',
    complaint: (value) =>
      isJsonNumber(value) &&
      (compareNumbers(value, leastInt64) < 0 || compareNumbers(value, mostInt64) > 0) &&
      saying('must match format "int64"'),
  },
  const: {
    complaint: (value, wanted) =>
      !jsonEquals(value, wanted) && saying(`must be equal to constant (${stringifyJson(wanted)})`),
  },
  enum: {
    schemaType: 'array',
    complaint: (value, wanted) =>
      !(Array.isArray(wanted) && wanted.some((item) => jsonEquals(value, item))) &&
      saying(`must be equal to one of the allowed values (${stringifyJson(wanted)})`),
  },
  uniqueItems: {
    type: 'array',
    schemaType: 'boolean',
    complaint: (value, wanted) => wanted === true && Array.isArray(value) && duplicateIn(value),
  },
};

/** A schema or a value for ajv. Only what holds an exact number is copied. */
export function standInFor(value: Json): Json {
  if (value instanceof ExactNumber) {
    // Only `type` and `format` read this number, and a fraction must not pass them by being rounded away.
    if (!isWhole(value))
      return Number.isInteger(rounded(value)) || !Number.isFinite(rounded(value)) ? 0.5 : rounded(value);
    return Math.max(-Number.MAX_VALUE, Math.min(rounded(value), Number.MAX_VALUE));
  }
  if (!isContainer(value)) return value;
  const copy = withChildren(value, standInFor);
  if (copy !== value) originals.set(copy, value);
  return copy;
}

/** What is wrong with the value; nothing if it is valid. */
export function errorsOf(validate: ValidateFunction, value: Json): ErrorObject[] {
  // A number is found through its parent, so the root is given one.
  const parentData = standInFor([value]) as Json[];
  const place: Place = {
    parentData,
    parentDataProperty: 0,
    rootData: parentData,
    instancePath: '',
    dynamicAnchors: {},
  };
  return validate(parentData[0], place) ? [] : (validate.errors ?? []);
}

export function useExactKeywords(ajv: Ajv): void {
  for (const [keyword, { complaint, ...types }] of Object.entries(keywords)) {
    const compile = (written: Json, schema: object) => {
      const wanted = originalOf(written, schema, keyword);
      const validate = (data: Json, place?: Place): boolean => {
        const found = complaint(originalOf(data, place?.parentData, place?.parentDataProperty), wanted);
        if (found) validate.errors = [{ keyword, ...found }];
        return !found;
      };
      validate.errors = [] as Partial<ErrorObject>[];
      return validate;
    };
    ajv.removeKeyword(keyword).addKeyword({ keyword, ...types, compile });
  }
}

function originalOf(standIn: Json, parent: object | undefined, key: string | number = ''): Json {
  if (isContainer(standIn)) return originals.get(standIn) ?? standIn;
  return (typeof standIn === 'number' && parent && memberOf(originals.get(parent) ?? null, key)) || standIn;
}

function saying(message: string): Complaint {
  return { message, params: {} };
}

function onNumbers(words: string, holds: (value: JsonNumber, wanted: JsonNumber) => boolean): ExactKeyword {
  return {
    type: 'number',
    schemaType: 'number',
    complaint: (value, wanted) =>
      isJsonNumber(value) &&
      isJsonNumber(wanted) &&
      !holds(value, wanted) &&
      saying(`must be ${words} ${jsonText(wanted)}`),
  };
}

function duplicateIn(items: Json[]): Complaint | false {
  const seen = new Map<string, number>();
  for (const [index, item] of items.entries()) {
    const key = [...sortedJsonPieces(mapScalars(item, (each) => (isJsonNumber(each) ? respelt(each) : each)))].join('');
    const first = seen.get(key);
    if (first !== undefined)
      return saying(`must NOT have duplicate items (items ## ${first} and ${index} are identical)`);
    seen.set(key, index);
  }
  return false;
}

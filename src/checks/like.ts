// `like`: objects may have further members, at every depth. Everything else is compared exactly.
import { tryParseJson } from '../json/parse.js';
import { stringifyJson } from '../json/stringify.js';
import { isContainer, isJsonObject, jsonEquals, jsonTypeOf, memberOf } from '../json/values.js';
import { refuseUsage } from '../model/fault.js';
import type { Json } from '../model/value.js';
import type { Wanted } from './expected.js';
import type { Test } from './test.js';

export function likeTest({ value: pattern, text }: Wanted): Test {
  if (!isContainer(pattern)) refuseUsage(`'like' needs an object or an array, but got '${text}'.`);
  return (found, { headerOf, bodyOf }) => {
    const value = headerOf && typeof found === 'string' ? (tryParseJson(found) ?? found) : found;
    if (jsonTypeOf(value) !== jsonTypeOf(pattern)) {
      const isText = typeof value === 'string' && (headerOf ?? bodyOf) !== undefined;
      const sort = `It is not an ${jsonTypeOf(pattern)}: its type is ${jsonTypeOf(value)}.`;
      const advice = Array.isArray(value) ? " For all of its elements, write 'each like'." : '';
      return { hint: isText ? 'It is not a JSON object or array.' : sort + advice };
    }
    const part = partNamedBy(pattern, value);
    if (jsonEquals(pattern, part)) return true;
    return { negatable: true, versus: [pattern, part], whole: value, actual: stringifyJson(value), showsDiff: true };
  };
}

export function isLike(value: Json, pattern: Json): boolean {
  return jsonEquals(pattern, partNamedBy(pattern, value));
}

/** The value without the members that the pattern does not name. */
function partNamedBy(pattern: Json | undefined, value: Json): Json {
  if (Array.isArray(pattern) && Array.isArray(value)) return value.map((item, at) => partNamedBy(pattern[at], item));
  if (!isJsonObject(pattern) || !isJsonObject(value)) return value;
  const names = Object.keys(pattern).filter((name) => Object.hasOwn(value, name));
  return Object.fromEntries(names.map((name) => [name, partNamedBy(pattern[name], memberOf(value, name) ?? null)]));
}

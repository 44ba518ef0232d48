import type { DeadEnd } from '../json/path/result.js';
import { isJsonObject, jsonTypeOf } from '../json/values.js';
import { listed } from '../text/listed.js';

/** Why a path could not go on. */
export function describeDeadEnd({ parent, key }: DeadEnd): string {
  if (isJsonObject(parent) && key !== undefined) {
    return `There is no '${key}' among these members: ${listed(Object.keys(parent)) || '(none)'}.`;
  }
  if (!Array.isArray(parent)) return `The path cannot go on from a value of type ${jsonTypeOf(parent)}.`;
  if (key === undefined) return `None of the array's ${parent.length} elements matches.`;
  if (/^-?\d+$/.test(String(key))) return `There is no [${key}] in an array of ${parent.length}.`;
  return `An array has no '${key}': pick an element, as in [0], or use the operator 'length' or 'each'.`;
}

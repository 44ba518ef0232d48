// One member that can never match is enough for `!like` to pass, whatever the others hold.
import { dottedPathTrail } from '../../json/path/dotted-path.js';
import { stringifyJson } from '../../json/stringify.js';
import { isJsonObject, jsonTypeOf, memberOf } from '../../json/values.js';
import type { Json } from '../../model/value.js';
import { isLike } from '../like.js';
import type { Doubt } from './doubt.js';
import { stepTo } from './nearby.js';
import { doubtPath } from './paths.js';

export function doubtEmptyPattern(pattern: Json): Doubt | undefined {
  if (!isJsonObject(pattern) || Object.keys(pattern).length > 0) return undefined;
  return { because: 'every object is like {}', advice: "Name the members that it must have, or write 'type object'." };
}

/** `found` are the values that were not like the pattern. */
export function doubtUnlike(pattern: Json, found: Json[], label: string): Doubt | undefined {
  const values = found.filter((value) => value !== null);
  const [first] = values;
  if (pattern === null || first === undefined) return undefined;
  if (!values.some((value) => jsonTypeOf(value) === jsonTypeOf(pattern))) {
    const because = `${label} is of type ${jsonTypeOf(first)}, which is never like ${stringifyJson(pattern)}`;
    return { because, advice: 'Types must agree.' };
  }
  if (typeof pattern === 'string') return otherSpelling(pattern, values, label);
  if (Array.isArray(pattern)) return amongOthers(pattern, values, label) ?? inParts(pattern, values, label);
  return isJsonObject(pattern) ? inParts(pattern, values, label) : undefined;
}

function inParts(pattern: object, values: Json[], label: string): Doubt | undefined {
  for (const [name, part] of Object.entries(pattern)) {
    const step = Array.isArray(pattern) ? `[${name}]` : stepTo(name);
    const members = values.map((value) => memberOf(value, name)).filter((member) => member !== undefined);
    const doubt =
      members.length > 0
        ? doubtUnlike(part, members, label + step)
        : doubtPath(dottedPathTrail(values, step), label, true);
    if (doubt) return doubt;
  }
  return undefined;
}

function otherSpelling(pattern: string, values: Json[], label: string): Doubt | undefined {
  const plain = (text: string): string => text.trim().normalize().toLowerCase();
  if (values.includes(pattern)) return undefined;
  const near = values.find((value) => typeof value === 'string' && plain(value) === plain(pattern));
  if (near === undefined) return undefined;
  const because = `${label} has the value that it rules out, in another letter case or with other spaces`;
  return { because, advice: `Did you mean ${stringifyJson(near)}?` };
}

function amongOthers(pattern: Json[], values: Json[], label: string): Doubt | undefined {
  const holdsAll = (value: Json): boolean =>
    Array.isArray(value) &&
    !isLike(value, pattern) &&
    pattern.every((part) => value.some((item) => isLike(item, part)));
  if (pattern.length === 0 || !values.some(holdsAll)) return undefined;
  return {
    because: `${label} has those elements, but an array is only like one of the same length and order`,
    advice: "To rule an element out, write 'each !like' or '!includes'.",
  };
}

// The places of a value that a snapshot does not compare.
import type { Json } from '../../model/value.js';
import { isContainer, isJsonObject, memberOf, setMember } from '../values.js';
import { dottedPathTrail } from './dotted-path.js';
import type { DeadEnd } from './result.js';
import { malformedPath } from './syntax.js';

/** What a snapshot holds in such a place, so that its file is the same whenever it is recorded. */
export const ignoredMark = '<ignored>';

/** A name or an index; undefined for every element or member. */
export type IgnoredStep = string | undefined;

export function ignoredSteps(path: string): IgnoredStep[] {
  if (/^["']/.test(path)) throw malformedPath(path, 'it stands in no quotes; an odd name is written ["a b"]');
  const steps = dottedPathTrail([], path.replace(/^\$(?=$|[.[])/, ''));
  if (steps.length === 0) throw malformedPath(path, 'it names no part of the value');
  return steps.map(({ kind, key, text }) => {
    if (kind === 'filter' || kind === 'count' || text.startsWith('|')) {
      throw malformedPath(path, 'only names, indexes and [*] can be ignored');
    }
    return text === '.*' ? undefined : key;
  });
}

/** The first place where the steps cannot be taken, with the way to its parent. Every element must have them. */
export function firstGap(value: Json, steps: IgnoredStep[]): { way: (string | number)[]; end: DeadEnd } | undefined {
  if (steps.length === 0) return undefined;
  const [key, ...later] = steps;
  if (key === undefined ? !isContainer(value) : memberOf(value, key) === undefined) {
    return { way: [], end: { parent: value, key, inList: false } };
  }
  for (const name of key === undefined ? Object.keys(value as object) : [key]) {
    const gap = firstGap(memberOf(value, name) ?? null, later);
    if (gap) return { ...gap, way: [Array.isArray(value) ? Number(name) : name, ...gap.way] };
  }
  return undefined;
}

/** A copy with the mark in those places. A last member is added if it is missing, as from an older snapshot. */
export function withMarks(value: Json, steps: IgnoredStep[]): Json {
  if (steps.length === 0) return ignoredMark;
  const [key, ...later] = steps;
  if (Array.isArray(value)) {
    const picked = Number(key) < 0 ? value.length + Number(key) : Number(key);
    return value.map((item, index) => (key === undefined || index === picked ? withMarks(item, later) : item));
  }
  if (!isJsonObject(value)) return value;
  const copy = { ...value };
  for (const name of key === undefined ? Object.keys(value) : [key]) {
    const member = memberOf(value, name);
    if (member !== undefined || later.length === 0) setMember(copy, name, withMarks(member ?? null, later));
  }
  return copy;
}

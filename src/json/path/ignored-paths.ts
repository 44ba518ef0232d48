// The places of a value that a snapshot does not compare.
import type { Json } from '../../model/value.js';
import { isContainer, memberOf, setMember, withChildren } from '../values.js';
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
  const names = key !== undefined ? [key] : Array.isArray(value) ? value.keys() : Object.keys(value as object);
  for (const name of names) {
    const gap = firstGap(memberOf(value, name) ?? null, later);
    if (gap) return { ...gap, way: [Array.isArray(value) ? Number(name) : name, ...gap.way] };
  }
  return undefined;
}

/**
 * With the mark in those places, and copied only where it lacks one. A last member is added if it is missing, as from
 * an older snapshot.
 */
export function withMarks(value: Json, steps: IgnoredStep[]): Json {
  const marked = (part: Json, depth: number): Json => {
    if (depth === steps.length) return ignoredMark;
    if (!isContainer(part)) return part;
    const key = steps[depth];
    if (key === undefined) return withChildren(part, (child) => marked(child, depth + 1));
    if (Array.isArray(part)) {
      const picked = Number(key) < 0 ? part.length + Number(key) : Number(key);
      return part.map((item, index) => (index === picked ? marked(item, depth + 1) : item));
    }
    const member = memberOf(part, key);
    if (member === undefined && depth + 1 < steps.length) return part;
    const changed = marked(member ?? null, depth + 1);
    if (changed === member) return part;
    const copy = { ...part };
    setMember(copy, key, changed);
    return copy;
  };
  return marked(value, 0);
}

// The libraries for RFC 9535 compare rounded numbers and cannot say where a path ended, so paths are followed here.
import { cached } from '../../model/maps.js';
import type { Json } from '../../model/value.js';
import { childrenOf, isContainer, memberOf } from '../values.js';
import type { PathResult } from './result.js';
import { type Doubt, parseJsonPath, type Segment, type Selector } from './syntax.js';

/** The candidates for which a filter's expression holds. */
export type Filter = (candidates: Json[], expression: string) => Json[];

interface ParsedPath {
  segments: Segment[];
  /** The first doubt about how it is written. */
  cause: string | undefined;
}

const mostParsedPaths = 1000;
const parsedPaths = new Map<string, ParsedPath>();

/** `filterFor` makes what evaluates the filters among the segments. */
export function follow(root: Json, path: string, filterFor: (segments: Segment[], doubt: Doubt) => Filter): PathResult {
  let { segments, cause } = parsed(path);
  const doubt: Doubt = (found) => {
    cause ??= found;
  };
  const result = walk(root, segments, filterFor(segments, doubt));
  return cause && result.matches.length === 0 ? { ...result, doubt: `In the path, ${cause}.` } : result;
}

function parsed(path: string): ParsedPath {
  if (parsedPaths.size > mostParsedPaths) parsedPaths.clear();
  return cached(parsedPaths, path, () => {
    const causes: string[] = [];
    return { segments: parseJsonPath(path, (cause) => causes.push(cause)), cause: causes[0] };
  });
}

export function walk(root: Json, segments: Segment[], filter: Filter): PathResult {
  const firstList = segments.findIndex(fansOut);
  const definite = firstList === -1;
  let matches = [root];
  for (const [at, { deep, selectors }] of segments.entries()) {
    const parents = deep ? withDescendants(matches, []) : matches;
    matches = [];
    for (const parent of parents) {
      for (const selector of selectors) {
        if (!deep && isLengthOf(parent, selector)) matches.push(parent.length);
        else for (const match of select(parent, selector, filter)) matches.push(match);
      }
    }
    const [parent] = parents;
    if (matches.length > 0 || parent === undefined) continue;
    const key = selectors[0]?.kind === 'member' ? selectors[0].key : undefined;
    if (deep || (key === undefined && isContainer(parent))) break;
    return { matches, definite, deadEnd: { parent, key, inList: !definite && firstList < at } };
  }
  return { matches, definite };
}

export function fansOut({ deep, selectors }: Segment): boolean {
  return deep || selectors.length > 1 || selectors[0]?.kind !== 'member';
}

function isLengthOf(parent: Json, selector: Selector): parent is Json[] {
  return selector.kind === 'member' && selector.key === 'length' && selector.bare === true && Array.isArray(parent);
}

function select(parent: Json, selector: Selector, filter: Filter): Json[] {
  switch (selector.kind) {
    case 'member': {
      const fits = selector.bare || Array.isArray(parent) === (typeof selector.key === 'number');
      const member = fits ? memberOf(parent, selector.key) : undefined;
      return member === undefined ? [] : [member];
    }
    case 'wildcard':
      return childrenOf(parent);
    case 'slice':
      return Array.isArray(parent) && selector.step !== 0 ? slice(parent, selector) : [];
    case 'filter':
      return filter(childrenOf(parent), selector.expression);
  }
}

function slice(items: Json[], { start, end, step }: Selector & { kind: 'slice' }): Json[] {
  const mirrored = (bound: number | undefined): number | undefined => (bound === undefined ? undefined : -1 - bound);
  const range = step > 0 ? items.slice(start, end) : items.toReversed().slice(mirrored(start), mirrored(end));
  return range.filter((_, at) => at % step === 0);
}

function withDescendants(values: Json[], found: Json[]): Json[] {
  for (const value of values) {
    if (!isContainer(value)) continue;
    found.push(value);
    withDescendants(childrenOf(value), found);
  }
  return found;
}

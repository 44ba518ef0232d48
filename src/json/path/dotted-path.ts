// The paths of hitspec: gjson's syntax, with brackets as well.
import { cached } from '../../model/maps.js';
import type { Json } from '../../model/value.js';
import { byCodeUnits, orderings } from '../../text/compare.js';
import { testRegex } from '../../text/regex.js';
import { asNumber, compareNumbers, isJsonNumber } from '../numbers.js';
import { jsonText } from '../stringify.js';
import { childrenOf, isContainer, isJsonObject, memberOf } from '../values.js';
import type { DeadEnd, PathResult } from './result.js';
import { malformedPath, splitBracket, unquote } from './syntax.js';
import type { PathStep, TakenStep } from './trail.js';

type Step =
  | { kind: 'member'; key: string; pattern?: RegExp | undefined }
  /** `#`: the length at the end of a path, and every element before that. */
  | { kind: 'count' }
  | { kind: 'all'; where?: (item: Json) => boolean }
  | { kind: 'first'; where: (item: Json) => boolean };

type WrittenStep = Step & { text: string };

const modifiers = new Map<string, (value: Json) => Json>([
  ['@this', (value) => value],
  ['@keys', (value) => (isJsonObject(value) ? Object.keys(value) : [])],
  ['@values', childrenOf],
  ['@reverse', (value) => (Array.isArray(value) ? value.toReversed() : value)],
  ['@flatten', (value) => (Array.isArray(value) ? value.flat() : value)],
]);
const namePattern = /(?:\\.|[^.[\]|\\])+/sy;
const queryPattern = /^((?:\\.|\(.*\)|[^=!<>%(\\])*)(?:(==?|!=|<=?|>=?|!?%)(.+))?$/s;

/** A path that fans out gives the elements of its list as matches. */
export function queryDottedPath(root: Json, path: string): PathResult {
  if (/^\w+$/.test(path)) return follow(root, [{ kind: 'member', key: path }], 0);
  return run(root, stagesOf(path));
}

/** The way that a path takes from each of `roots`. */
export function dottedPathTrail(roots: Json[], path: string): TakenStep[] {
  const stages = stagesOf(path);
  return stages.flatMap((steps, stage) => {
    let from = roots.map((root) => pathValue(run(root, stages.slice(0, stage)))).filter((value) => value !== undefined);
    return steps.map((step, at) => {
      const fansOut = step.kind === 'count' && at < steps.length - 1;
      const to = from.flatMap((value) => {
        return fansOut && Array.isArray(value) ? value : follow(value, [step], 0).matches;
      });
      const taken = { ...described(step, fansOut), from, to };
      from = to;
      return taken;
    });
  });
}

function described(step: WrittenStep, fansOut: boolean): PathStep {
  const { text } = step;
  if (step.kind === 'member') return { text, kind: 'member', key: step.key };
  if (step.kind === 'count') return { text, kind: fansOut ? 'list' : 'count' };
  return { text, kind: step.where ? 'filter' : 'list' };
}

function run(root: Json, stages: Step[][]): PathResult {
  let result: PathResult = { matches: [root], definite: true };
  for (const steps of stages) {
    const value = pathValue(result);
    if (value === undefined) break;
    result = follow(value, steps, 0);
  }
  return result;
}

/** The one match of a definite path, the list of any other; undefined if the path leads nowhere. */
export function pathValue({ matches, definite, deadEnd }: PathResult): Json | undefined {
  if (definite) return matches[0];
  return deadEnd && !deadEnd.inList ? undefined : matches;
}

function follow(value: Json, steps: Step[], at: number): PathResult {
  const step = steps[at];
  if (!step) return { matches: [value], definite: true };
  let next: Json | undefined;
  if (step.kind === 'member') next = member(value, step.key, step.pattern);
  else if (step.kind === 'all' && !step.where && isContainer(value)) return fanOut(childrenOf(value), steps, at + 1);
  else if (!Array.isArray(value)) next = step.kind === 'count' ? memberOf(value, '#') : undefined;
  else if (step.kind === 'first') next = value.find(step.where);
  else if (step.kind === 'count' && at === steps.length - 1) next = value.length;
  else return fanOut(step.kind === 'all' && step.where ? value.filter(step.where) : value, steps, at + 1);
  if (next !== undefined) return follow(next, steps, at + 1);
  const key = step.kind === 'member' ? step.key : undefined;
  return { matches: [], definite: true, deadEnd: { parent: value, key, inList: false } };
}

function fanOut(items: Json[], steps: Step[], at: number): PathResult {
  const matches: Json[] = [];
  let leaves: Json[] | undefined;
  let deadEnd: DeadEnd | undefined;
  for (const item of items) {
    const result = follow(item, steps, at);
    if (!result.definite) {
      leaves ??= [];
      for (const leaf of result.leaves ?? result.matches) leaves.push(leaf);
    }
    const value = pathValue(result);
    if (value !== undefined) matches.push(value);
    deadEnd ??= result.deadEnd;
  }
  if (matches.length > 0 || !deadEnd) return { matches, definite: false, ...(leaves && { leaves }) };
  return { matches, definite: false, deadEnd: { ...deadEnd, inList: true } };
}

function member(value: Json, key: string, pattern: RegExp | undefined): Json | undefined {
  const own = memberOf(value, key);
  if (own !== undefined) return own;
  if (!pattern || !isJsonObject(value)) return modifiers.get(key)?.(value);
  return Object.entries(value).find(([name]) => testRegex(pattern, name))?.[1];
}

const parsed = new Map<string, WrittenStep[][]>();
const mostRemembered = 1000;

/** `each` asks for one path again with every element. */
function stagesOf(path: string): WrittenStep[][] {
  if (parsed.size > mostRemembered) parsed.clear();
  return cached(parsed, path, () => parse(path));
}

/** The stages that `|` separates. */
function parse(path: string): WrittenStep[][] {
  let steps: WrittenStep[] = [];
  const stages = [steps];
  let at = path.startsWith('.') ? 1 : 0;
  while (at < path.length) {
    const { step, end } = stepAt(path, at);
    const separator = path[at - 1] === '|' ? '|' : path[at] === '[' ? '' : '.';
    steps.push({ ...step, text: separator + path.slice(at, end) });
    at = end;
    if (at === path.length || path[at] === '[') continue;
    if (path[at] === '|') {
      steps = [];
      stages.push(steps);
    } else if (path[at] !== '.') throw malformedPath(path, `'${path[at]}' is not expected there`);
    if (++at === path.length) throw malformedPath(path, 'a name must follow each dot');
  }
  return stages;
}

function stepAt(path: string, at: number): { step: Step; end: number } {
  if (path.startsWith('#(', at)) {
    const { parts, end } = splitBracket(path, at + 1, path);
    const where = conditionOf(parts.join(','), path);
    return path[end] === '#' ? { step: { kind: 'all', where }, end: end + 1 } : { step: { kind: 'first', where }, end };
  }
  if (path[at] === '[') {
    const { parts, end } = splitBracket(path, at, path);
    const text = parts.join(',').trim();
    if (text === '*') return { step: { kind: 'all' }, end };
    const key = unquote(text) ?? /^[\w-]+$/.exec(text)?.[0];
    if (key === undefined) throw malformedPath(path, `'[${text}]' is not an index, a quoted name or *`);
    return { step: { kind: 'member', key }, end };
  }
  namePattern.lastIndex = at;
  const name = namePattern.exec(path)?.[0];
  if (name === undefined) throw malformedPath(path, `'${path[at]}' is not expected there`);
  const pattern = /(?<!\\)[*?]/.test(name) ? wildcardRegex(name) : undefined;
  const step: Step = name === '#' ? { kind: 'count' } : { kind: 'member', key: name.replace(/\\(.)/gs, '$1'), pattern };
  return { step, end: at + name.length };
}

function conditionOf(query: string, path: string): (item: Json) => boolean {
  const [, left, operator, right = ''] = queryPattern.exec(query) ?? [];
  const wanted = unquote(right.trim()) ?? (/["'=&|]/.test(right) ? undefined : right.trim());
  if (left === undefined || wanted === undefined || query.trim() === '') {
    throw malformedPath(path, `'#(${query})' is not a query such as #(id==2)`);
  }
  const stages = parse(left.trim());
  const test = operator === undefined ? () => true : comparison(operator, wanted);
  return (item) => {
    const value = pathValue(run(item, stages));
    return value !== undefined && test(value);
  };
}

function comparison(operator: string, wanted: string): (value: Json) => boolean {
  const holds = orderings.get(operator === '=' ? '==' : operator);
  if (!holds) {
    const pattern = wildcardRegex(wanted);
    return (value) => typeof value === 'string' && testRegex(pattern, value) === (operator === '%');
  }
  const number = asNumber(wanted);
  const isOrdering = /[<>]/.test(operator);
  return (value) => {
    if (isJsonNumber(value) && number !== undefined) return holds(compareNumbers(value, number));
    const text = jsonText(value);
    return (typeof value === 'string' || !isOrdering) && holds(byCodeUnits(text, wanted));
  };
}

function wildcardRegex(glob: string): RegExp {
  const source = glob.replace(/\\?./gsu, (part) => {
    if (part === '*' || part === '?') return part === '*' ? '.*' : '.';
    return `\\u{${part.codePointAt(part.length > 1 && part.startsWith('\\') ? 1 : 0)?.toString(16)}}`;
  });
  return new RegExp(`^${source}$`, 'su');
}

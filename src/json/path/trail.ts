// The way that a path took through a value, step by step, in either syntax.
import type { Json } from '../../model/value.js';
import { queryLoadedJsonPath } from './json-path.js';
import { unquote } from './syntax.js';

export interface PathStep {
  /** As written, with its dot or brackets. */
  text: string;
  /** `list` is a wildcard, a slice or a union. `count` is the `#` at the end of a dotted path. */
  kind: 'member' | 'list' | 'filter' | 'count';
  /** A member's name or an element's index. */
  key?: string | undefined;
  /** Written with `..`: it applies at every depth. */
  deep?: boolean;
}

export interface TakenStep extends PathStep {
  from: Json[];
  to: Json[];
}

const tokens = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\\.|\.\.\[?|\.\[|./gs;

/** The path is a valid one. */
export function jsonPathSteps(path: string): PathStep[] {
  const texts: string[] = [];
  let depth = 0;
  for (const token of path.slice(1).trim().match(tokens) ?? []) {
    if (texts.length === 0 || (depth === 0 && /^[.[]/.test(token))) texts.push(token);
    else texts[texts.length - 1] += token;
    if (/^\.*\[/.test(token)) depth++;
    else if (token === ']') depth--;
  }
  return texts.map((text) => {
    const deep = text.startsWith('..');
    const selector = text.replace(/^\.+/, '').trim();
    const inner = selector.startsWith('[') ? selector.slice(1, -1).trim() : selector;
    if (inner.startsWith('?')) return { text, kind: 'filter', deep };
    const isList = inner === '*' || (inner !== selector && /[,:(]/.test(inner));
    const key = unquote(inner) ?? (isList ? undefined : inner);
    return { text, kind: key === undefined ? 'list' : 'member', key, deep };
  });
}

/** Asks for ever longer beginnings of the path, so that it agrees with the engine whatever that is. */
export function jsonPathTrail(root: Json, path: string): TakenStep[] {
  let from = [root];
  let beginning = '$';
  return jsonPathSteps(path).map((step) => {
    beginning += step.text;
    const taken = { ...step, from, to: from.length === 0 ? [] : queryLoadedJsonPath(root, beginning.trim()).matches };
    from = taken.to;
    return taken;
  });
}

export function textOf(steps: PathStep[]): string {
  return steps.map(({ text }) => text).join('');
}

// The functions of RFC 9535.
import { Fault } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import type { Json } from '../../model/value.js';
import { compileGoRegex } from '../../text/go-regex.js';
import { testRegex } from '../../text/regex.js';
import { childrenOf, isContainer } from '../values.js';
import type { Doubt } from './syntax.js';

export interface PathFunction {
  /** A `value` is a literal, a path with one match at most, or a function's value. `matches` are those of any path. */
  takes: ('value' | 'matches')[];
  gives: 'value' | 'test';
  /** Arguments and result are lists: a missing value and a test that fails are empty. */
  bind(doubt: Doubt): (...values: Json[][]) => Json[];
}

export const pathFunctions = new Map<string, PathFunction>([
  ['length', { takes: ['value'], gives: 'value', bind: () => lengthOf }],
  ['count', { takes: ['matches'], gives: 'value', bind: () => (matches) => [matches.length] }],
  ['value', { takes: ['matches'], gives: 'value', bind: () => (matches) => (matches.length === 1 ? matches : []) }],
  ['match', patternTest((pattern) => `\\A(?:${pattern})\\z`)],
  ['search', patternTest((pattern) => pattern)],
]);

function lengthOf([value]: Json[]): Json[] {
  if (typeof value === 'string') return [[...value].length];
  return isContainer(value) ? [childrenOf(value).length] : [];
}

function patternTest(place: (pattern: string) => string): PathFunction {
  return {
    takes: ['value', 'value'],
    gives: 'test',
    bind(doubt) {
      const compiled = new Map<string, RegExp | false>();
      return ([text], [pattern]) => {
        if (typeof pattern !== 'string') return [];
        const regex = cached(compiled, pattern, () => compile(pattern, place, doubt));
        return regex && typeof text === 'string' && testRegex(regex, text) ? [true] : [];
      };
    },
  };
}

/** The standard has an invalid pattern match nothing, since it may come from the document. */
function compile(pattern: string, place: (pattern: string) => string, doubt: Doubt): RegExp | false {
  try {
    // Alone first: `a)(b` would be valid inside a group.
    compileGoRegex(pattern);
    if (/^\(\?\w*s/.test(pattern)) return compileGoRegex(place(pattern));
    const source = pattern.replace(/\\.|\[(?:\\.|[^\]\\])*\]|\./gs, (part) => (part === '.' ? '[^\\n\\r]' : part));
    return compileGoRegex(place(source));
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    doubt(thrown.message.replace(/\.$/, ''));
    return false;
  }
}

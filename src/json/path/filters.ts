// jsonpath-plus evaluates filters. Left alone it throws on a missing member, takes "" for 0 and rounds numbers,
// so the operands and comparisons in an expression reach it as calls back into this file.
import { JSONPath } from 'jsonpath-plus';
import { Fault, messageOf } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import type { Json } from '../../model/value.js';
import { withRegexLimit } from '../../text/regex.js';
import { compareNumbers, isJsonNumber } from '../numbers.js';
import { jsonEquals, withRoundedNumbers } from '../values.js';
import type { PathResult } from './result.js';
import { type Doubt, malformedPath } from './syntax.js';
import { isOperand, type Operand, type Query, type Token, tokenize } from './tokens.js';
import { type Filter, follow } from './walk.js';

type Comparison = (left: Json | undefined, right: Json | undefined) => boolean;
type Term = (current: Json) => unknown;

const isAmong: Comparison = (left, right) => Array.isArray(right) && right.some((item) => jsonEquals(left, item));
const comparisons = new Map<Token | undefined, Comparison>([
  ['==', jsonEquals],
  ['===', jsonEquals],
  ['!=', (left, right) => !jsonEquals(left, right)],
  ['!==', (left, right) => !jsonEquals(left, right)],
  ['<>', (left, right) => !jsonEquals(left, right)],
  ['<', isLess],
  ['<=', (left, right) => isLess(left, right) || jsonEquals(left, right)],
  ['>', (left, right) => isLess(right, left)],
  ['>=', (left, right) => isLess(right, left) || jsonEquals(left, right)],
  ['in', isAmong],
  ['nin', (left, right) => !isAmong(left, right)],
]);
const logical = new Set<Token | undefined>([undefined, '(', ')', '&&', '||']);
const methods = /^\.(includes|startsWith|endsWith|indexOf|match|test|toLowerCase|toUpperCase|trim)\($|^\.length$/;

/** Any JSONPath, at once. Import it only from code that is itself loaded lazily. */
export function queryJsonPathSync(root: Json, path: string): PathResult {
  return follow(root, path, (segments, doubt) => queryOf(root, path, doubt).filterFor(segments));
}

function queryOf(root: Json, path: string, doubt: Doubt): Query {
  const compiled = new Map<string, (candidates: Json[]) => Json[]>();
  const filter: Filter = (candidates, expression) =>
    cached(compiled, expression, () => compile(tokenize(expression, query), query))(candidates);
  const query: Query = {
    path,
    root,
    doubt,
    filterFor(segments) {
      for (const selector of segments.flatMap((segment) => segment.selectors)) {
        if (selector.kind === 'filter') filter([null], selector.expression);
      }
      return filter;
    },
  };
  return query;
}

function compile(tokens: Token[], query: Query): (candidates: Json[]) => Json[] {
  const { path } = query;
  const terms: Term[] = [];
  const source: string[] = [];
  const call = (term: Term): number => source.push(`term(${terms.push(term) - 1}, @)`);
  for (let at = 0; at < tokens.length; at++) {
    const [token = '', operator, right] = tokens.slice(at, at + 3);
    const before = tokens[at - 1];
    const isWhole = logical.has(before) && logical.has(tokens[at + 3]);
    const test = isWhole && isOperand(token) ? comparisonOf(token, operator, right, query) : undefined;
    if (test) {
      call(test);
      at += 2;
    } else if (typeof token === 'string') {
      if (token === '-' && comparisons.has(before) && isOperand(operator) && operator.kind === 'literal') {
        query.doubt('a minus sign stands apart from its number, or is doubled');
      }
      source.push(checkedWord(token, before, operator, path));
    } else if (token instanceof RegExp) {
      call(() => token);
    } else if (standsAlone(tokens, at)) {
      call(testOf(token, query));
    } else {
      checkComparable(token, query);
      const sought = operator === '.includes(' && tokens[at + 3] === ')' && isOperand(right) ? right : undefined;
      call((current) => scriptValueOf(token.read(current), sought?.read(current)));
    }
  }
  const [first] = terms;
  if (!first) throw malformedPath(path, 'its filter is empty');
  const holds =
    source.filter((word) => word !== '(' && word !== ')').length === 1 ? first : script(source, terms, path);
  const mayRunLong = tokens.some((token) => token instanceof RegExp || token === '.match(');
  return (candidates) => (mayRunLong ? withRegexLimit(() => candidates.filter(holds)) : candidates.filter(holds));
}

function script(source: string[], terms: Term[], path: string): Term {
  const filterPath = `$[?(${source.join(' ')})]`;
  let fault: Fault | undefined;
  const term = (index: number, current: Json): unknown => {
    try {
      return terms[index]?.(current);
    } catch (thrown) {
      // The package passes on only the message.
      if (thrown instanceof Fault) fault = thrown;
      throw thrown;
    }
  };
  // The package's types ask for a Map, but it reads a plain object.
  const sandbox = { term } as unknown as Map<string, unknown>;
  return (candidate) => {
    try {
      return JSONPath<Json[]>({ path: filterPath, json: [candidate], sandbox }).length > 0;
    } catch (thrown) {
      // A method of a member that is missing or of another type: this candidate is no match.
      if (!fault && /Cannot read properties|is not a function/.test(messageOf(thrown))) return false;
      throw fault ?? malformedPath(path, 'its filter cannot be evaluated');
    }
  };
}

/** An array that is searched keeps only its exact matches, so that no other number is rounded into one. */
function scriptValueOf([value]: Json[], sought: Json[] | undefined): Json | undefined {
  if (value === undefined) return undefined;
  return withRoundedNumbers(
    sought && Array.isArray(value) ? value.filter((item) => jsonEquals(item, sought[0])) : value,
  );
}

/** It is a condition of its own, and no part of a comparison, a sum or a method's arguments. */
function standsAlone(tokens: Token[], at: number): boolean {
  let [start, end] = [at - 1, at + 1];
  while (tokens[start] === '(' && tokens[end] === ')') [start, end] = [start - 1, end + 1];
  return (logical.has(tokens[start]) || tokens[start] === '!') && logical.has(tokens[end]);
}

function testOf({ kind, text, read }: Operand, { path, doubt }: Query): Term {
  if (kind === 'value') throw malformedPath(path, `the result of ${text} must be compared with something`);
  if (kind !== 'literal') return (current) => read(current).length > 0;
  doubt(`${text} is compared with nothing`);
  return (current) => read(current).map(withRoundedNumbers)[0];
}

function checkComparable({ kind, text }: Operand, { path, doubt }: Query): void {
  if (kind === 'test') throw malformedPath(path, `${text} is a test by itself, and cannot be compared`);
  if (kind !== 'matches') return;
  doubt(`'${text}' is compared, but can have several matches; to ask for any of them, write as in [?@.tags[?@ == 1]]`);
}

/** A path with several matches passes if any of them does. */
function comparisonOf(
  left: Operand,
  operator: Token | undefined,
  right: Token | undefined,
  query: Query,
): Term | undefined {
  if (operator === '=~' && right instanceof RegExp) {
    checkComparable(left, query);
    return (current) => left.read(current).some((value) => typeof value === 'string' && right.test(value));
  }
  const compare = comparisons.get(operator);
  if (!compare || !isOperand(right)) return undefined;
  for (const operand of [left, right]) checkComparable(operand, query);
  const orMissing = (values: Json[]): (Json | undefined)[] => (values.length > 0 ? values : [undefined]);
  return (current) =>
    orMissing(left.read(current)).some((a) => orMissing(right.read(current)).some((b) => compare(a, b)));
}

/** Strings are in the order of their code points, which is not that of JavaScript's code units. */
function isLess(left: Json | undefined, right: Json | undefined): boolean {
  if (isJsonNumber(left) && isJsonNumber(right)) return compareNumbers(left, right) < 0;
  if (typeof left !== 'string' || typeof right !== 'string') return false;
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  return (left.codePointAt(at) ?? -1) < (right.codePointAt(at) ?? -1);
}

function checkedWord(word: string, before: Token | undefined, after: Token | undefined, path: string): string {
  const followsValue = before !== undefined && (typeof before !== 'string' || before === ')' || before === '.length');
  if (methods.test(word) || /^(\)|,|&&|\|\||[-+*/%]|[<>]=?|[=!]==?)$/.test(word)) {
    if (followsValue || word === '-' || (word === ')' && String(before).startsWith('.'))) {
      return word === '==' || word === '!=' ? `${word}=` : word;
    }
  } else if ((word === '(' || word === '!') && !followsValue && after !== undefined) {
    return word;
  }
  throw malformedPath(path, `'${word}' is not expected in its filter${word === '=' ? "; compare with '=='" : ''}`);
}

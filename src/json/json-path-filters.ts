// jsonpath-plus evaluates filters. Left alone it throws on a missing member, takes "" for 0 and rounds numbers,
// so the paths, literals and comparisons in an expression reach it as calls back into this file.
import { JSONPath } from 'jsonpath-plus';
import { messageOf } from '../model/fault.js';
import type { Json } from '../model/value.js';
import { byCodeUnits } from '../text/compare.js';
import { compileGoRegex } from '../text/go-regex.js';
import { withRegexLimit } from '../text/regex.js';
import { malformedPath, parseJsonPath, quotedSyntax, regexSyntax, splitBracket, unquote } from './json-path-syntax.js';
import { type Filter, type PathResult, walk } from './json-path-walk.js';
import { compareNumbers, isJsonNumber, numberFrom } from './numbers.js';
import { jsonEquals, withRoundedNumbers } from './values.js';

/** What a path or a literal stands for, given the candidate. */
type Operand = (current: Json) => Json[];
type Token = string | RegExp | { read: Operand; isPath: boolean };
type Comparison = (left: Json | undefined, right: Json | undefined) => boolean;

const ordered =
  (holds: (order: number) => boolean): Comparison =>
  (left, right) => {
    if (isJsonNumber(left) && isJsonNumber(right)) return holds(compareNumbers(left, right));
    return typeof left === 'string' && typeof right === 'string' && holds(byCodeUnits(left, right));
  };
const isAmong: Comparison = (left, right) => Array.isArray(right) && right.some((item) => jsonEquals(left, item));
const comparisons = new Map<Token | undefined, Comparison>([
  ['==', jsonEquals],
  ['===', jsonEquals],
  ['!=', (left, right) => !jsonEquals(left, right)],
  ['!==', (left, right) => !jsonEquals(left, right)],
  ['<>', (left, right) => !jsonEquals(left, right)],
  ['<', ordered((order) => order < 0)],
  ['<=', ordered((order) => order <= 0)],
  ['>', ordered((order) => order > 0)],
  ['>=', ordered((order) => order >= 0)],
  ['in', isAmong],
  ['nin', (left, right) => !isAmong(left, right)],
]);
const logical = new Set<Token | undefined>([undefined, '(', ')', '&&', '||']);
const methods = /^\.(includes|startsWith|endsWith|indexOf|match|test|toLowerCase|toUpperCase|trim)\($|^\.length$/;
const tokenPattern = new RegExp(
  String.raw`\s*(${quotedSyntax}|\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|\.?[a-zA-Z]\w*\(?|[=!]==?|=~|<>|[<>]=?|&&|\|\||\S)`,
  'y',
);
const operandPattern = new RegExp(String.raw`\s*(${regexSyntax}|-\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)`, 'y');
const pathStep = /\.\.?(?:\*|(?=\[)|[\p{L}\d_$@]+(?:-\p{L}[\p{L}\d_]*)*(?![\p{L}\d_$@(]))/uy;

/** Any JSONPath, at once. Import it only from code that is itself loaded lazily. */
export function queryJsonPathSync(root: Json, path: string): PathResult {
  const segments = parseJsonPath(path);
  const compiled = new Map<string, (candidates: Json[]) => Json[]>();
  const filter: Filter = (candidates, expression) => {
    const run = compiled.get(expression) ?? compile(tokenize(expression, path, root, filter), path);
    compiled.set(expression, run);
    return run(candidates);
  };
  // A malformed filter is refused even where no value reaches it.
  for (const selector of segments.flatMap((segment) => segment.selectors)) {
    if (selector.kind === 'filter') filter([null], selector.expression);
  }
  return walk(root, segments, filter);
}

function tokenize(expression: string, path: string, root: Json, filter: Filter): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const match = pattern.exec(expression);
    if (match) at = pattern.lastIndex;
    return match?.[1] ?? match?.[0];
  };
  for (;;) {
    const last = tokens.at(-1) ?? '(';
    const word = (typeof last === 'string' && last !== ')' ? take(operandPattern) : undefined) ?? take(tokenPattern);
    if (word === undefined) return tokens;
    if (word === '@' || word === '$') {
      const start = at;
      while (expression[at] === '[' || take(pathStep) !== undefined) {
        if (expression[at] === '[') at = splitBracket(expression, at, path).end;
      }
      tokens.push({
        read: pathOperand(expression.slice(start, at), word === '$' ? root : undefined, filter),
        isPath: true,
      });
    } else if (word === '[') {
      const { parts, end } = splitBracket(expression, at - 1, path);
      const items = parts.map((part) => literalOf(part.trim()));
      if (!items.every((item) => item !== undefined)) throw malformedPath(path, 'a list may hold only plain values');
      tokens.push({ read: () => [items], isPath: false });
      at = end;
    } else if (word.length > 1 && word.startsWith('/')) {
      tokens.push(compileGoRegex(word.slice(1, word.lastIndexOf('/')), word.slice(word.lastIndexOf('/') + 1)));
    } else {
      const value = literalOf(word);
      tokens.push(value === undefined ? word : { read: () => [value], isPath: false });
    }
  }
}

function pathOperand(steps: string, root: Json | undefined, filter: Filter): Operand {
  const segments = parseJsonPath(`$${steps}`);
  if (root !== undefined) {
    const { matches } = walk(root, segments, filter);
    return () => matches;
  }
  return (current) => {
    const { matches, deadEnd } = walk(current, segments, filter);
    return deadEnd?.key === 'length' && typeof deadEnd.parent === 'string' ? [[...deadEnd.parent].length] : matches;
  };
}

function literalOf(word: string): Json | undefined {
  if (/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(word)) return numberFrom(word);
  return /^(true|false|null)$/.test(word) ? JSON.parse(word) : unquote(word);
}

function compile(tokens: Token[], path: string): (candidates: Json[]) => Json[] {
  const terms: ((current: Json) => unknown)[] = [];
  const source: string[] = [];
  const call = (term: (current: Json) => unknown): number => source.push(`term(${terms.push(term) - 1}, @)`);
  for (let at = 0; at < tokens.length; at++) {
    const [token = '', operator, right] = tokens.slice(at, at + 3);
    const before = tokens[at - 1];
    const test = logical.has(before) && logical.has(tokens[at + 3]) ? comparisonOf(token, operator, right) : undefined;
    if (test) {
      call(test);
      at += 2;
    } else if (typeof token === 'string') {
      source.push(checkedWord(token, before, operator, path));
    } else if (token instanceof RegExp) {
      call(() => token);
    } else if (token.isPath && (logical.has(before) || before === '!') && logical.has(operator)) {
      call((current) => token.read(current).length > 0);
    } else {
      call((current) => token.read(current).slice(0, 1).map(withRoundedNumbers)[0]);
    }
  }
  if (terms.length === 0) throw malformedPath(path, 'its filter is empty');
  const filterPath = `$[?(${source.join(' ')})]`;
  const term = (index: number, current: Json): unknown => terms[index]?.(current);
  // The package's types ask for a Map, but it reads a plain object.
  const sandbox = { term } as unknown as Map<string, unknown>;
  const holds = (candidate: Json): boolean => {
    try {
      return JSONPath<Json[]>({ path: filterPath, json: [candidate], sandbox }).length > 0;
    } catch (thrown) {
      const cause = messageOf(thrown);
      // A method of a member that is missing or of another type: this candidate is no match.
      if (/Cannot read properties|is not a function/.test(cause)) return false;
      throw malformedPath(path, 'its filter cannot be evaluated');
    }
  };
  const mayRunLong = tokens.some((token) => token instanceof RegExp || token === '.match(');
  return (candidates) => (mayRunLong ? withRegexLimit(() => candidates.filter(holds)) : candidates.filter(holds));
}

/** A path with several matches passes if any of them does. */
function comparisonOf(left: Token, operator?: Token, right?: Token): ((current: Json) => boolean) | undefined {
  if (typeof left === 'string' || left instanceof RegExp || right === undefined || typeof right === 'string') return;
  if (right instanceof RegExp) {
    if (operator !== '=~') return undefined;
    return (current) => left.read(current).some((value) => typeof value === 'string' && right.test(value));
  }
  const compare = comparisons.get(operator);
  const orMissing = (values: Json[]): (Json | undefined)[] => (values.length > 0 ? values : [undefined]);
  return (
    compare &&
    ((current) => orMissing(left.read(current)).some((a) => orMissing(right.read(current)).some((b) => compare(a, b))))
  );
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

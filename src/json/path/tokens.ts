// Takes a filter apart into operators and operands. An operand is a path, a literal or a call of a function.
import type { Json } from '../../model/value.js';
import { compileGoRegex } from '../../text/go-regex.js';
import { choiceHint } from '../../text/nearest.js';
import { numberFrom } from '../numbers.js';
import { pathFunctions } from './functions.js';
import {
  type Doubt,
  malformedPath,
  parseJsonPath,
  quotedSyntax,
  regexSyntax,
  type Segment,
  splitBracket,
  unquote,
} from './syntax.js';
import { type Filter, fansOut, walk } from './walk.js';

export interface Operand {
  /** `member` is a path with one match at most, `matches` any other; `value` and `test` are what a function gives. */
  kind: 'literal' | 'member' | 'matches' | 'value' | 'test';
  text: string;
  /** What it stands for, given the candidate. */
  read(current: Json): Json[];
}

export type Token = string | RegExp | Operand;

/** What the filters of one query share. */
export interface Query {
  path: string;
  root: Json;
  doubt: Doubt;
  /** Refuses a malformed filter among the segments, even where no value will reach it. */
  filterFor(segments: Segment[]): Filter;
}

const numberSyntax = String.raw`\d+(?:\.\d+)?(?:[eE][+-]?\d+)?`;
const tokenPattern = new RegExp(
  String.raw`\s*(${quotedSyntax}|${numberSyntax}|\.?[a-zA-Z]\w*\(?|[=!]==?|=~|<>|[<>]=?|&&|\|\||\S)`,
  'y',
);
const operandPattern = new RegExp(String.raw`\s*(${regexSyntax}|-${numberSyntax})`, 'y');
const nameCharacter = String.raw`[\w$@\x80-\u{10ffff}]`;
const pathStep = new RegExp(
  String.raw`\s*(?:(?=\[)|\.\.?(?:\*|(?=\[)|${nameCharacter}+(?:-\p{L}[\p{L}\d_]*)*(?!${nameCharacter}|\()))`,
  'uy',
);

export function isOperand(token: Token | undefined): token is Operand {
  return typeof token === 'object' && !(token instanceof RegExp);
}

export function tokenize(expression: string, query: Query): Token[] {
  const { path, doubt } = query;
  const tokens: Token[] = [];
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const match = pattern.exec(expression);
    if (match) at = pattern.lastIndex;
    return match?.[1] ?? match?.[0];
  };
  const takeBracket = (start: number): string[] => {
    const { parts, end } = splitBracket(expression, start, path);
    at = end;
    return parts;
  };
  for (;;) {
    const last = tokens.at(-1) ?? '(';
    const word = (typeof last === 'string' && last !== ')' ? take(operandPattern) : undefined) ?? take(tokenPattern);
    if (word === undefined) return tokens;
    const start = at - word.length;
    if (word === '@' || word === '$') {
      while (take(pathStep) !== undefined) if (expression[at] === '[') takeBracket(at);
      tokens.push(pathOperand(expression.slice(start, at), query));
    } else if (word === '[') {
      const items = takeBracket(start).map((part) => literalOf(part.trim(), doubt));
      if (!items.every((item) => item !== undefined)) throw malformedPath(path, 'a list may hold only plain values');
      tokens.push({ kind: 'literal', text: expression.slice(start, at), read: () => [items] });
    } else if (/^[a-z]\w*\($/i.test(word)) {
      tokens.push(callOperand(word.slice(0, -1), takeBracket(at - 1), query));
    } else if (word.length > 1 && word.startsWith('/')) {
      tokens.push(compileGoRegex(word.slice(1, word.lastIndexOf('/')), word.slice(word.lastIndexOf('/') + 1)));
    } else {
      const value = literalOf(word, doubt);
      tokens.push(value === undefined ? word : { kind: 'literal', text: word, read: () => [value] });
    }
  }
}

function pathOperand(text: string, query: Query): Operand {
  const segments = parseJsonPath(`$${text.slice(1)}`, query.doubt);
  const filter = query.filterFor(segments);
  const read = (start: Json): Json[] => {
    const { matches, deadEnd } = walk(start, segments, filter);
    const isOfText = deadEnd?.key === 'length' && text.endsWith('.length') && typeof deadEnd.parent === 'string';
    return isOfText ? [[...String(deadEnd.parent)].length] : matches;
  };
  const fromRoot = text.startsWith('$') ? read(query.root) : undefined;
  return { kind: segments.some(fansOut) ? 'matches' : 'member', text, read: fromRoot ? () => fromRoot : read };
}

function callOperand(name: string, parts: string[], query: Query): Operand {
  const { path, doubt } = query;
  const called = pathFunctions.get(name);
  if (!called) {
    throw malformedPath(
      path,
      `there is no function '${name}'`,
      choiceHint(name, [...pathFunctions.keys()], 'functions'),
    );
  }
  const { takes, gives } = called;
  if (parts.length !== takes.length || parts[0]?.trim() === '') {
    throw malformedPath(path, `${name}() takes ${takes.length === 1 ? 'one argument' : 'two arguments'}`);
  }
  const operands = parts.map((part, index) => {
    const [operand, ...rest] = tokenize(part, query);
    const wantsPath = takes[index] === 'matches';
    const kinds = wantsPath ? ['member', 'matches'] : ['member', 'literal', 'value'];
    if (isOperand(operand) && rest.length === 0 && kinds.includes(operand.kind)) return operand;
    throw malformedPath(
      path,
      `${name}() takes ${wantsPath ? 'a path' : 'a single value'}, which '${part.trim()}' is not`,
    );
  });
  const call = called.bind(doubt);
  return { kind: gives, text: `${name}()`, read: (current) => call(...operands.map(({ read }) => read(current))) };
}

function literalOf(word: string, doubt: Doubt): Json | undefined {
  if (/^-?0\d/.test(word)) doubt(`the number ${word} starts with a zero; if it is text, put it in quotes`);
  if (/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(word)) return numberFrom(word);
  return /^(true|false|null)$/.test(word) ? JSON.parse(word) : unquote(word, doubt);
}

// The grammar, like C#, refuses a statement such as `a > b;`. Those that a dialect allows are parsed apart.
import type { Dialect } from './dialect.js';
import { blank } from './directives.js';
import { lowerExpression } from './expressions.js';
import type { Grammar } from './grammar.js';
import type { Source } from './source.js';
import { tokenAfter } from './tokens.js';

/** What is known, inside one pair of brackets, of the statement that is being read. */
interface Level {
  /** Where it may start, earliest first: a `}` may end a block, or be part of an expression. */
  starts: number[];
  /** The first token after the last of `starts`. */
  first?: string | undefined;
  /** It is an assignment, a `return` or the like. */
  isOther?: boolean;
  /** Between parentheses or square brackets, where no statement stands. */
  isInline?: boolean;
}

const heads = new Set(['if', 'while', 'for', 'foreach', 'using', 'lock']);
const others = new Set(['=', '=>', 'return', 'throw']);

function endsHead(token: string, previous: string, { first = '' }: Level): boolean {
  if (token === ':') return first === 'case' || first === previous;
  return token === ')' ? heads.has(first) : token === 'else' || token === 'do';
}

/** For each `;` that may end an expression, where that may start. Inner statements come before outer ones. */
function* candidatesIn(code: string): Generator<{ starts: number[]; end: number }> {
  const outer: Level[] = [];
  let level: Level = { starts: [0] };
  let previous = '';
  for (let token = tokenAfter(code, 0); token; token = tokenAfter(code, token.end)) {
    const { text, start, end } = token;
    if (text !== 'await') level.first ??= text;
    if (['(', '[', '{'].includes(text)) {
      outer.push(level);
      level = { starts: [end], isInline: text !== '{' };
    } else if ([')', ']', '}'].includes(text)) level = outer.pop() ?? level;
    if (level.isInline) continue;
    if (text === ';' && !level.isOther) yield { starts: level.starts, end: start };
    if (text === ';' || endsHead(text, previous, level)) level = { starts: [end] };
    else if (text === '}') level = { ...level, starts: [...level.starts.slice(-3), end], first: undefined };
    else if (others.has(text)) level.isOther = true;
    previous = text;
  }
}

/** Leaves only the `;` of each such statement in the code, and keeps the statement with the source. */
export function hideBareExpressions(code: string, source: Source, grammar: Grammar, dialect: Dialect): string {
  const shown = code.split('');
  const take = (start: number, end: number): boolean => {
    const text = shown.slice(start, end).join('');
    const { root, hasError } = grammar.parse(source, `return ${text};`, start - 'return '.length);
    const [node] = root.first.first.parts;
    if (hasError || root.children.length !== 1 || !node) return false;
    // `List<Order> orders;` reads as comparisons too, but is a statement already.
    if (!grammar.parse(source, `${text};`, start).hasError) return true;
    const value = lowerExpression(node);
    if (!dialect.isStatement(value)) return true;
    source.hiddenStatements.set(end, { kind: 'expression', span: node.span, value });
    for (const [index, space] of blank(text).split('').entries()) shown[start + index] = space;
    return true;
  };
  for (const { starts, end } of candidatesIn(code)) starts.some((start) => take(start, end));
  return shown.join('');
}

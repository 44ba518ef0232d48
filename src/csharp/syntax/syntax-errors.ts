// Words a syntax error: a literal that is broken, else the one token that would mend the script, else what is unexpected.
import { Fault } from '../../model/fault.js';
import type { Grammar } from './grammar.js';
import type { Source } from './source.js';
import { type Token, tokenPattern } from './tokens.js';

/** The likeliest first. `0` stands for any value. */
const omissions = [';', ')', ',', '}', ']', '0', '=>', '=', '{', '(', ');', '});'];
const placesTried = 5;
const longestRetriedScript = 20_000;

const brokenLiterals: [pattern: RegExp, message: string][] = [
  [/^\/\*(?![\s\S]*\*\/$)/, "this comment has no closing '*/'"],
  [/^\$?"(?:[^"\\]|\\.)*$/, 'this string has no closing quote'],
  [/^'[^\\].+'$/, 'single quotes hold one character, and text takes double quotes'],
  [
    /^\$?"(?:[^"\\]|\\.)*?\\[^'"\\0abefnrtvxuU]/,
    'this string has an unknown escape. Double each backslash, or write @"..."',
  ],
];

/** Valid C# that the grammar cannot read, as it shows among a script's tokens. */
const lackingForms: [pattern: RegExp, name: string][] = [
  [/\? ref \w/, "a conditional 'ref' expression"],
  [/(?:=>|\breturn) ref \w/, "'ref' returns"],
  [/\bdelegate \*/, 'function pointers'],
  [/\b__(?:arglist|makeref|reftype|refvalue)\b/, "'__arglist' and typed references"],
  [/(?:^|[{};] )extension (?:< [^>]*> )?\( [^()]*\) (?:\{|where )/, "the 'extension' blocks of C# 14"],
];

function lineEnd(code: string, offset: number): number {
  const end = code.indexOf('\n', offset);
  return end < 0 ? code.length : end;
}

function quoted({ text }: Token): string {
  return `'${text.split('\n', 1)[0]?.slice(0, 40)}'`;
}

/** Puts likely tokens back after each of `places`. One that carries the parser as far as `enough` has met another error. */
function findOmission(
  grammar: Grammar,
  code: string,
  places: Token[],
  enough: number,
): { text: string; after: Token } | undefined {
  let best: { text: string; after: Token } | undefined;
  let furthest = enough - 1;
  for (const after of places) {
    for (const text of omissions) {
      if (text === '{' && after.text === ';') continue;
      // A script may end in a bare expression.
      const reach = grammar.reach(`${code.slice(0, after.end)} ${text} ${code.slice(after.end)}\n;`) - text.length - 2;
      if (reach > furthest) [best, furthest] = [{ text, after }, reach];
      if (reach === Number.POSITIVE_INFINITY) return best;
    }
  }
  return best;
}

/** `code` is the text of `source` as the grammar sees it, and has an error. */
export function syntaxFault(grammar: Grammar, source: Source, code: string): Fault {
  const fault = ({ start, end }: Token, message: string): Fault =>
    new Fault('syntax', `C# syntax error: ${message}.`, { span: source.span(start, end) });
  const reach = grammar.reach(code);
  const all = Array.from(code.matchAll(tokenPattern), ({ index: start, 0: { length } }): Token => {
    return { text: source.text.slice(start, start + length), start, end: start + length };
  });
  const tokens = all.filter(({ text }) => !/^\/(?:\/|\*[\s\S]*\*\/$)/.test(text));
  const read = tokens.filter(({ end }) => end <= reach);
  const next = tokens[read.length];

  const lineStart = code.lastIndexOf('\n', Math.min(reach, code.length) - 1);
  const limit = lineEnd(code, next?.start ?? code.length);
  const nearby = tokens.filter(({ start, end }) => end > lineStart && start < limit);
  for (const token of nearby) {
    const message = brokenLiterals.find(([pattern]) => pattern.test(token.text))?.[1];
    if (message) return fault(token, message);
  }

  const spaced = tokens.map(({ text }) => (/["']/.test(text) ? '""' : text)).join(' ');
  const lacking = lackingForms.find(([pattern]) => pattern.test(spaced))?.[1];
  const at = next ?? nearby[0];
  if (lacking && at)
    return new Fault('unsupported', `tprun does not support ${lacking}.`, { span: source.span(at.start, at.end) });

  const places = code.length > longestRetriedScript ? [] : read.slice(-placesTried).reverse();
  const omission = findOmission(grammar, code, places, Math.max(nearby.at(-1)?.end ?? 0, reach + 2));
  if (omission) {
    const { text, after } = omission;
    return fault(after, `${text === '0' ? 'a value' : `'${text}'`} is missing after ${quoted(after)}`);
  }
  const last = read.at(-1) ?? { text: '', start: 0, end: 0 };
  if (!next) return fault(last, `the script ends too soon, after ${quoted(last)}`);
  return fault(next, `${quoted(next)} is not expected ${read.length > 0 ? `after ${quoted(last)}` : 'here'}`);
}

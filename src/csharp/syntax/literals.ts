import { parseDecimal } from '../runtime/decimal-arithmetic.js';
import { Boxed, type Value } from '../runtime/declarations.js';
import { fromInteger, integerRanges } from '../runtime/numbers.js';
import { types } from '../runtime/types.js';
import { char, double } from '../runtime/values.js';
import type { Expression, Hole } from './ast.js';
import { lowerExpression } from './expressions.js';
import type { SyntaxNode } from './source.js';

const escapes = new Map(
  Object.entries({ 0: '\0', a: '\x07', b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }),
);

function decodeEscapes(text: string, node: SyntaxNode): string {
  return text.replace(/\\(u[\da-fA-F]{4}|U00[01][\da-fA-F]{5}|x[\da-fA-F]{1,4}|.)/g, (whole, code: string) => {
    if (code.length > 1) return String.fromCodePoint(Math.min(Number.parseInt(code.slice(1), 16), 0x10ffff));
    if ('\\\'"'.includes(code)) return code;
    return (
      escapes.get(code) ??
      node.invalid(`C# has no escape '${whole}'. Write '\\${whole}', or start the string with '@'.`)
    );
  });
}

function integer(node: SyntaxNode): Value {
  const [, digits = '', suffix = ''] = /^(.*?)([ul]*)$/.exec(node.text.toLowerCase().replaceAll('_', '')) ?? [];
  const value = BigInt(digits);
  const type = [types.int, types.uint, types.long, types.ulong].find((candidate) => {
    const { min = 0n, max = 0n, bits = 0 } = integerRanges.get(candidate) ?? {};
    return value <= max && !(suffix.includes('u') && min < 0n) && !(suffix.includes('l') && bits < 64);
  });
  return type ? fromInteger(value, type) : node.invalid(`The number '${node.text}' is too large for any integer type.`);
}

function real(node: SyntaxNode): Value {
  const text = node.text.toLowerCase().replaceAll('_', '');
  const value = Number.parseFloat(text);
  if (!text.endsWith('m')) return text.endsWith('f') ? new Boxed(types.float, Math.fround(value)) : double(value);
  if (value > 2 ** 96) node.invalid(`The number '${node.text}' is too large for a decimal.`);
  return parseDecimal(text.slice(0, -1));
}

/** Takes the first line, the last line and the last line's indentation out of a multi-line raw string. */
function dedent(pieces: string[]): string[] {
  const indent = /\n([ \t]*)$/.exec(pieces.at(-1) ?? '')?.[1];
  if (indent === undefined || !/^[ \t]*\n/.test(pieces[0] ?? '')) return pieces;
  return pieces.map((piece, index) => {
    const kept = index === pieces.length - 1 ? piece.slice(0, -indent.length - 1) : piece;
    const flush = kept.replace(/\n[ \t]*/g, (start) => `\n${start.slice(indent.length + 1)}`);
    return index === 0 ? flush.slice(flush.indexOf('\n') + 1) : flush;
  });
}

function rawString({ text }: SyntaxNode): Value {
  const quotes = text.search(/[^"]/);
  return dedent([text.slice(quotes, -quotes)]).join('');
}

export const literalReaders = new Map<string, (node: SyntaxNode) => Value>([
  ['null_literal', () => null],
  ['boolean_literal', (node) => node.text === 'true'],
  ['integer_literal', integer],
  ['real_literal', real],
  ['character_literal', (node) => char(decodeEscapes(node.text.slice(1, -1), node))],
  ['string_literal', (node) => decodeEscapes(node.text.slice(1, -1), node)],
  ['verbatim_string_literal', (node) => node.text.slice(2, -1).replaceAll('""', '"')],
  ['raw_string_literal', rawString],
]);

/** A piece between the holes of a usual interpolated string. */
export function interpolatedText(node: SyntaxNode): string {
  return decodeEscapes(node.text, node);
}

export function lowerInterpolated(node: SyntaxNode): Expression {
  const [opening = '', prefix = '', quotes = ''] = /^([$@]+)("{3,}|")/.exec(node.text) ?? [];
  const verbatim = prefix.includes('@');
  const raw = quotes.length > 1 && !verbatim;
  const decode = (text: string): string =>
    raw ? text : verbatim ? text.replaceAll('""', '"') : decodeEscapes(text, node);
  const texts: string[] = [];
  const holes: Hole[] = [];
  const { text } = node.source;
  let offset = node.start + (raw ? opening.length : prefix.length + 1);
  for (const hole of node.all('interpolation')) {
    // The grammar counts spaces and spare braces before a hole as part of it.
    const start = hole.first.end - (raw ? prefix.length : 1);
    const format = hole.find('interpolation_format_clause');
    const alignment = hole.find('interpolation_alignment_clause');
    const close = text.indexOf('}', (format ?? hole.last).start);
    texts.push(text.slice(offset, start));
    holes.push({
      value: lowerExpression(hole.part(1)),
      alignment: alignment && lowerExpression(alignment.part(0)),
      format: format ? decode(text.slice(text.indexOf(':', format.start) + 1, close)) : '',
    });
    offset = close + (raw ? prefix.length : 1);
  }
  texts.push(text.slice(offset, node.end - (raw ? quotes.length : 1)));
  const literals = raw ? dedent(texts) : texts.map((piece) => decode(piece.replace(/([{}])\1/g, '$1')));
  return {
    kind: 'interpolated',
    span: node.span,
    parts: literals.flatMap((piece, index) => [piece, holes[index] ?? '']),
  };
}

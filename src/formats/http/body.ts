// Turns the lines of a body into what is sent.

import { includeIn } from '../../message/lines.js';
import type { Snippet } from '../../model/span.js';
import type { Body, BodyPiece, Field } from '../../model/suite.js';
import type { FileContext } from '../file-context.js';
import { concatenate, cut, joinLines, type Line, reworded } from '../lines.js';
import { indexOutsideBraces } from '../words.js';

/** A name that ends in a variable may be one too. */
const textFile = /\.(?:json|xml|txt|ya?ml|html?|csv|graphql|gql)$|\}\}$/i;

/** Whether a `?` or `&` line is, in every dialect, a name and a value that are still to be encoded. */
export function isSpacedField(text: string): boolean {
  return /^[?&](?:\s|[^\s=]+\s+=)/.test(text);
}

/** `name = value`, from the offset on. */
export function readField(line: Snippet, from: number): Field {
  const pair = cut(line, from);
  const sign = indexOutsideBraces(pair.text, '=');
  const end = sign === -1 ? pair.text.length : sign;
  return { name: cut(pair, 0, end), value: cut(pair, end + 1) };
}

export function bodyOf(lines: readonly Line[], context: FileContext): Body | undefined {
  const filled = lines.filter((line) => line.text !== '');
  const [first] = filled;
  if (!first) return undefined;
  const isSpaced = isSpacedField(first.text);
  if ((isSpaced || context.syntax.queryLinesAreFields) && filled.every((line) => line.text.startsWith('&'))) {
    if (!isSpaced) context.doubt(first.span, 'each line of this body is encoded as one field of a form');
    return { kind: 'form', fields: filled.map((line) => readField(line, 1)) };
  }
  const whole = filled.some(({ text }) => includeIn(text)) ? undefined : joinLines(lines);
  return { kind: 'written', pieces: whole ? [{ kind: 'text', text: whole }] : piecesOf(lines, context) };
}

function piecesOf(lines: readonly Line[], context: FileContext): BodyPiece[] {
  const pieces: BodyPiece[] = [];
  let parts: Snippet[] = [];
  const endText = (): void => {
    const [first, ...others] = parts;
    const text = first && concatenate(first, others);
    if (text?.text) pieces.push({ kind: 'text', text });
    parts = [];
  };
  for (const [index, line] of lines.entries()) {
    const isLast = index === lines.length - 1;
    const start = { text: '', span: { ...line.span, column: 1 } };
    const file = filePiece(line, context);
    if (file) {
      endText();
      pieces.push(file);
      if (!isLast) parts.push(reworded(start, '\n'));
    } else parts.push(reworded(start, isLast ? line.raw.trimEnd() : `${line.raw}\n`));
  }
  endText();
  return pieces;
}

function filePiece(line: Line, { syntax, rival }: FileContext): BodyPiece | undefined {
  const include = includeIn(line.text);
  if (!include) return undefined;
  const { pathOffset, encoding } = include;
  const path = cut(line, pathOffset);
  const expand = encoding !== undefined || (syntax.expandsIncludes && textFile.test(path.text));
  const isGuess =
    encoding === undefined && rival.expandsIncludes !== syntax.expandsIncludes && textFile.test(path.text);
  return { kind: 'file', path, expand, ...(encoding && { encoding }), ...(isGuess && { isGuess }) };
}

// Turns the lines of a body into what is sent.
import type { Snippet } from '../../model/span.js';
import type { Body, BodyPiece, Field } from '../../model/suite.js';
import { concatenate, cut, joinLines, type Line, reworded } from '../lines.js';
import type { Syntax } from '../syntax.js';
import { indexOutsideBraces } from '../words.js';

const include = /^<(?:(?:@([\w-]*))?[ \t]+(?=\S)|(?=\.\.?[/\\]))/;
/** A name that ends in a variable may be one too. */
const textFile = /\.(?:json|xml|txt|ya?ml|html?|csv|graphql|gql)$|\}\}$/i;

/** Whether a `?` or `&` line is a name and a value that are still to be encoded. */
export function isFieldLine(text: string, syntax: Syntax): boolean {
  return syntax.queryLinesAreFields || /^[?&](?:\s|[^\s=]+\s+=)/.test(text);
}

/** `name = value`, from the offset on. */
export function readField(line: Snippet, from: number): Field {
  const pair = cut(line, from);
  const sign = indexOutsideBraces(pair.text, '=');
  const end = sign === -1 ? pair.text.length : sign;
  return { name: cut(pair, 0, end), value: cut(pair, end + 1) };
}

export function bodyOf(lines: readonly Line[], contentType: string, syntax: Syntax): Body | undefined {
  const filled = lines.filter((line) => line.text !== '');
  const [first] = filled;
  if (!first) return undefined;
  if (isFieldLine(first.text, syntax) && filled.every((line) => line.text.startsWith('&'))) {
    return { kind: 'form', fields: filled.map((line) => readField(line, 1)) };
  }
  const whole = filled.some(isInclude) ? undefined : joinLines(lines);
  if (!whole) return { kind: 'written', pieces: piecesOf(lines, syntax) };
  // Each record of such a body ends with a line break, the last one too.
  if (contentType.includes('ndjson')) whole.text += '\n';
  return { kind: 'written', pieces: [{ kind: 'text', text: whole }] };
}

function isInclude({ text }: Line): boolean {
  return include.test(text) && !text.endsWith('>');
}

function piecesOf(lines: readonly Line[], syntax: Syntax): BodyPiece[] {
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
    if (isInclude(line)) {
      endText();
      pieces.push(filePiece(line, syntax));
      if (!isLast) parts.push(reworded(start, '\n'));
    } else parts.push(reworded(start, isLast ? line.raw.trimEnd() : `${line.raw}\n`));
  }
  endText();
  return pieces;
}

function filePiece(line: Line, syntax: Syntax): BodyPiece {
  const [prefix = '', encoding] = include.exec(line.text) ?? [];
  const path = cut(line, prefix.length);
  const expand = encoding !== undefined || (syntax.expandsIncludes && textFile.test(path.text));
  return { kind: 'file', path, expand, ...(encoding && { encoding }) };
}

/** A query, and after it the variables as a JSON object that starts at the left margin. */
export function graphqlBodyOf(lines: readonly Line[]): Body | undefined {
  const start = lines.findLastIndex(
    (line, index) =>
      index > 0 &&
      line.raw.startsWith('{') &&
      /^\{\s*["}]/.test(line.text + (lines[index + 1]?.text ?? '')) &&
      /^$|\}$/.test(lines[index - 1]?.text ?? ''),
  );
  const query = joinLines(start === -1 ? lines : lines.slice(0, start));
  const variables = start === -1 ? undefined : joinLines(lines.slice(start));
  return query && { kind: 'graphql', query, ...(variables && { variables }) };
}

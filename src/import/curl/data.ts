// The body that curl's data flags give.
import { readBytes } from '../../files/read-text.js';
import { isFile } from '../../files/stat.js';
import type { ImportedBody, Piece, Text } from '../model.js';
import { literalOf, outlineOf, piecesOf, shownText, sliceText } from '../text.js';
import type { CurlFlag } from './flags.js';
import { bytesOfText, textOfBytes } from './raw-bytes.js';
import type { ShellCommand } from './shell-command.js';

export interface Surroundings {
  input: ShellCommand['input'];
  mark(todo: string): void;
  note(text: string): void;
}

export const dataFlags = new Set(['data', 'data-ascii', 'data-binary', 'data-raw', 'data-urlencode', 'json']);

export function dataBody(flags: CurlFlag[], around: Surroundings): ImportedBody | undefined {
  const [only, second] = flags;
  const isWholeFile = only && !second && outlineOf(only.value).startsWith('@') && only.name !== 'data-raw';
  if (isWholeFile && only.name !== 'data-urlencode') {
    const name = sliceText(only.value, 1);
    const path = pathOf(name, around);
    // `--data` drops the line breaks of a file.
    const isSentAsItIs =
      path !== undefined && (!dropsLineBreaks(only) || !isFile(path) || !/[\r\n\0]/.test(String(readBytes(path))));
    if (isSentAsItIs) return fileBody(name, around);
  }
  return textBody(dataText(flags, around));
}

export function dataText(flags: CurlFlag[], around: Surroundings): Piece[] {
  let text: Piece[] = [];
  for (const flag of flags) {
    text = piecesOf(text, text.length === 0 || flag.name === 'json' ? '' : '&', partOf(flag, around));
  }
  return text;
}

function dropsLineBreaks({ name }: CurlFlag): boolean {
  return name === 'data' || name === 'data-ascii';
}

function partOf(flag: CurlFlag, around: Surroundings): Text {
  const { name, value } = flag;
  if (name === 'data-urlencode') return encodedField(value, around);
  if (name === 'data-raw' || !outlineOf(value).startsWith('@')) return value;
  const content = piecesOf(contentOf(sliceText(value, 1), around));
  if (!dropsLineBreaks(flag)) return content;
  return content.map((piece) => (typeof piece === 'string' ? piece.replace(/[\r\n\0]/g, '') : piece));
}

/** `content`, `=content`, `name=content`, `@file` or `name@file`. */
export function encodedField(field: Text, around: Surroundings): Piece[] {
  const outline = outlineOf(field);
  const at = outline.includes('=') ? outline.indexOf('=') : outline.indexOf('@');
  const rest = sliceText(field, at + 1);
  const encoded = piecesOf(outline[at] === '@' ? contentOf(rest, around) : rest).map((piece): Piece => {
    if (typeof piece !== 'string') return 'variable' in piece ? { ...piece, as: 'percent' } : piece;
    return piece
      .replace(/[^\w.~ -]+/g, (run) => bytesOfText(run).toString('hex').toUpperCase().replace(/../g, '%$&'))
      .replaceAll(' ', '+');
  });
  return at > 0 ? piecesOf(sliceText(field, 0, at), '=', encoded) : encoded;
}

function textBody(text: Text): ImportedBody {
  const literal = literalOf(text);
  return literal?.isWellFormed() === false ? { kind: 'bytes', bytes: bytesOfText(literal) } : { kind: 'text', text };
}

export function fileBody(name: Text, around: Surroundings): ImportedBody {
  const path = pathOf(name, around);
  if (path === undefined) return textBody(contentOf(name, around));
  if (!isFile(path)) around.mark(`The file '${path}' was not found.`);
  return { kind: 'file', path };
}

/** Undefined where no file can be named. */
export function pathOf(name: Text, { input }: Surroundings): string | undefined {
  if (!isStandardInput(name)) return literalOf(name);
  return input && 'path' in input ? literalOf(input.path) : undefined;
}

function isStandardInput(name: Text): boolean {
  return /^(?:-|\/dev\/stdin)$/.test(outlineOf(name));
}

/** For a file whose bytes curl changes or joins to others, so that it cannot be included. */
export function contentOf(name: Text, around: Surroundings): Text {
  const { input, mark, note } = around;
  if (isStandardInput(name) && input && 'text' in input) return input.text;
  const path = pathOf(name, around);
  if (path !== undefined && isFile(path)) {
    note(`This holds a copy of '${path}', as curl would send it.`);
    return textOfBytes(readBytes(path));
  }
  mark(`The data from ${isStandardInput(name) ? 'standard input' : `the file '${shownText(name)}'`} is missing.`);
  return '';
}

// Splits text into commands as cmd.exe does, and each into words as a Windows program does.
import { Fault } from '../../model/fault.js';
import { type Snippet, spanAt } from '../../model/span.js';
import type { Piece } from '../model.js';
import { piecesOf } from '../text.js';
import type { ShellCommand, UseVariable } from './shell-command.js';

/** The escapes of a URL, as in `%C3%A9`, are no variables. */
const variable = /%(?![\da-fA-F]{2}\w*%[\da-fA-F]{2})([A-Za-z_]\w{2,})%/y;

/** Whether its first curl command is written for cmd.exe. */
export function isForCmd(text: string): boolean {
  const [line = ''] = /^[ \t]*curl(?:\.exe)?\s.*/im.exec(text) ?? [];
  if (/^[^']*\s\^(?:"|\s*$)/.test(line)) return true;
  return !/['$]|\\$/.test(line) && /^\s*curl\.exe|%(?![\dA-F]{2}%)[A-Z_][A-Z\d_]{2,}%(?![\dA-F]{2})/.test(line);
}

export function* cmdCommands(source: Snippet, use: UseVariable): Generator<ShellCommand> {
  const { text } = source;
  let line = 1;
  let isPiped = false;
  let comment: string | undefined;
  for (let at = 0; at < text.length; ) {
    const remark = /[ \t]*(?:@?rem\b|::)(.*)\n?/iy;
    remark.lastIndex = at;
    const remarked = remark.exec(text);
    const { characters, end } = remarked ? { characters: [], end: remark.lastIndex } : commandAt(source, at, use);
    const words = wordsOf(characters);
    if (words.length > 0) yield { words, line, comment, isPiped, todos: [] };
    if (remarked || words.length > 0) comment = remarked?.[1]?.trim();
    line += text.slice(at, end).split('\n').length - 1;
    isPiped = text[end - 1] === '|' && text[end - 2] !== '|' && text[end] !== '|';
    at = end;
  }
}

function commandAt(source: Snippet, start: number, use: UseVariable): { characters: Piece[]; end: number } {
  const { text } = source;
  const characters: Piece[] = [];
  let quoteAt: number | undefined;
  let at = start;
  while (at < text.length && text[at] !== '\n' && (quoteAt !== undefined || !'&|'.includes(text.charAt(at)))) {
    variable.lastIndex = at;
    const name = variable.exec(text)?.[1];
    const redirection =
      quoteAt === undefined && /^2?>>?(?:&\d| *(?:"[^"\n]*"|[^\s&|]+))/.exec(text.slice(at, at + 300));
    if (name) {
      characters.push(use(name));
      at = variable.lastIndex;
    } else if (redirection) at += redirection[0].length;
    else if (text[at] === '^' && quoteAt === undefined) {
      // After a line's end it escapes the first character of the next line.
      at += text[at + 1] === '\n' ? 2 : 1;
      characters.push(text.charAt(at++));
    } else {
      if (text[at] === '"') quoteAt = quoteAt === undefined ? at : undefined;
      characters.push(text.charAt(at++));
    }
  }
  if (quoteAt !== undefined && wordsOf([...characters, ' ', 'x']).length === wordsOf(characters).length) {
    throw new Fault('load', 'This quote is not closed on its line.', { span: spanAt(source, quoteAt, 1) });
  }
  return { characters, end: at + 1 };
}

function wordsOf(characters: Piece[]): Piece[][] {
  const words: Piece[][] = [];
  let word: Piece[] | undefined;
  let isQuoted = false;
  let backslashes = 0;
  for (let at = 0; at < characters.length; at++) {
    const character = characters[at] ?? '';
    if (!isQuoted && typeof character === 'string' && /^[ \t\n]?$/.test(character)) word = undefined;
    else {
      if (!word) {
        word = [];
        words.push(word);
      }
      if (character === '"') word.length -= Math.ceil(backslashes / 2);
      if (character !== '"' || backslashes % 2 === 1) word.push(character);
      else if (isQuoted && characters[at + 1] === '"') word.push(characters[++at] ?? '');
      else isQuoted = !isQuoted;
    }
    backslashes = character === '\\' ? backslashes + 1 : 0;
  }
  return words.map((pieces) => piecesOf(pieces));
}

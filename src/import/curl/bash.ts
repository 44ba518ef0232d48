// Splits text into commands and words as bash does.
import { Fault } from '../../model/fault.js';
import { type Snippet, spanAt } from '../../model/span.js';
import type { Piece } from '../model.js';
import { DistinctNames } from '../names.js';
import { piecesOf } from '../text.js';
import { bytesOfText, textOfBytes } from './raw-bytes.js';
import type { ShellCommand, UseVariable } from './shell-command.js';

const escapes: Record<string, string> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  E: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** One at a time, since an assignment bears on the commands below it. */
export function* bashCommands(source: Snippet, use: UseVariable): Generator<ShellCommand> {
  const reader = new BashReader(source, use);
  for (let command = reader.next(); command; command = reader.next()) yield command;
}

class BashReader {
  private at = 0;
  private line = 1;
  private countedTo = 0;
  private isPiped = false;
  private readonly standIns = new DistinctNames('_');
  private todos: string[] = [];
  /** Where the lines go on after the here-documents of this line. */
  private afterDocuments: number | undefined;

  constructor(
    private readonly source: Snippet,
    private readonly use: UseVariable,
  ) {}

  next(): ShellCommand | undefined {
    const comment = this.skipToCommand();
    if (this.at >= this.source.text.length) return undefined;
    this.line += this.source.text.slice(this.countedTo, this.at).split('\n').length - 1;
    this.countedTo = this.at;
    this.todos = [];
    const command: ShellCommand = { words: [], line: this.line, comment, isPiped: this.isPiped, todos: this.todos };
    for (;;) {
      // Pages that are copied often have a space after the backslash, or spaces that do not break.
      this.take(/(?:[ \t\xa0]|\\[ \t]*(?:\n|$))*(?:#.*)?/y);
      const redirection = this.take(/\d?(?:<<<|<<-?|<|>>|>&?)|&>/y)?.[0];
      if (redirection) this.redirect(command, redirection);
      else if (/^[\n;&|()]?$/.test(this.source.text.charAt(this.at))) break;
      else command.words.push(this.word());
    }
    const separator = this.take(/&&|\|\||[;&|()]/y)?.[0];
    this.isPiped = separator === '|';
    if (separator === '&' && /^[\w%[\]-]+=/.test(this.source.text.slice(this.at, this.at + 100))) {
      this.refuse(this.at - 1, "A shell ends the command at this '&'.", 'Put the URL or the data in quotes.');
    }
    return command;
  }

  /** Passes blank lines, Markdown's fences and a prompt, and gives the last comment. */
  private skipToCommand(): string | undefined {
    let comment: string | undefined;
    for (;;) {
      const skipped = this.take(/[ \t\xa0]+|\\?\n\s*?(?=\n)|\\?\n|```.*|\$ |#(.*)/y);
      if (!skipped) return comment;
      if (skipped[0].includes('\n') && this.afterDocuments !== undefined) {
        this.at = this.afterDocuments;
        this.afterDocuments = undefined;
      }
      if (skipped[1] !== undefined && !skipped[1].startsWith('!')) comment = skipped[1].replace(/^#+/, '').trim();
    }
  }

  private redirect(command: ShellCommand, sign: string): void {
    this.take(/[ \t]*/y);
    const start = this.at;
    const word = this.word();
    if (sign === '<' && this.source.text[this.at] === '>') {
      this.refuse(
        start - 1,
        "A shell reads these '<' and '>' as redirections.",
        'Put a value in their place, or quotes around them.',
      );
    }
    if (sign === '<') command.input = { path: word };
    else if (sign === '<<<') command.input = { text: piecesOf(word, '\n') };
    else if (sign.startsWith('<<')) command.input = { text: this.document(start, sign === '<<-') };
  }

  private document(start: number, dropsTabs: boolean): Piece[] {
    const { text } = this.source;
    const written = text.slice(start, this.at);
    const end = written.replace(/["'\\]/g, '');
    const lineEnd = /(?<!\\)\n/g;
    lineEnd.lastIndex = this.at;
    const from = this.afterDocuments ?? (lineEnd.exec(text)?.index ?? text.length) + 1;
    const lines = text.slice(from).split('\n');
    const count = lines.findIndex((line) => line.trim() === end);
    if (count === -1) this.refuse(start, `No line '${end}' ends this here-document.`);
    this.afterDocuments = from + lines.slice(0, count + 1).join('\n').length + 1;
    const content = lines.slice(0, count).map((line) => `${dropsTabs ? line.replace(/^\t+/, '') : line}\n`);
    if (end !== written) return piecesOf(content);
    const reader = new BashReader({ text: content.join(''), span: spanAt(this.source, from, 0) }, this.use);
    reader.todos = this.todos;
    return reader.expanded(/[^\\$`]+|\\([$`\\\n])?/y);
  }

  private word(): Piece[] {
    const pieces: Piece[][] = [];
    for (;;) {
      const start = this.at;
      const plain = this.take(/[^\s;&|()<>'"\\$`]+|[^\S \t\xa0\n]|\\\n|\\(?![ \t]*(?:\n|$))(.?)/y);
      if (plain) pieces.push([plain[1] ?? (plain[0] === '\\\n' ? '' : plain[0])]);
      else if (this.take(/'/y)) pieces.push([this.closed(/([^']*)'/y, start)]);
      else if (this.take(/\$'/y)) pieces.push([unescaped(this.closed(/([^'\\]*(?:\\.[^'\\]*)*)'/sy, start))]);
      else if (this.take(/\$?"/y)) {
        pieces.push(this.expanded(/[^"\\$`]+|\\([$`"\\\n])?/y));
        this.closed(/"/y, start);
      } else if (/[$`]/.test(this.source.text.charAt(start))) pieces.push([this.expansion()]);
      else return piecesOf(pieces.flat());
    }
  }

  /** `plain` matches text or a backslash, and captures the character that the backslash escapes. */
  private expanded(plain: RegExp): Piece[] {
    const pieces: Piece[] = [];
    for (;;) {
      const match = this.take(plain);
      if (match) pieces.push(match[1] === '\n' ? '' : (match[1] ?? match[0]));
      else if (/[$`]/.test(this.source.text.charAt(this.at))) pieces.push(this.expansion());
      else return piecesOf(pieces);
    }
  }

  private expansion(): Piece {
    const start = this.at;
    const named = this.take(/\$([A-Za-z_]\w*|\d)|\$\{(\w+)(?::?-([^{}$`"'\\]*))?\}/y);
    if (named) return this.use(named[1] ?? named[2] ?? '', named[3]);
    if (this.take(/`[ \t]*\n/y)) {
      this.refuse(start, 'This command is written for PowerShell.', 'Copy it as cURL for bash or cmd instead.');
    }
    if (this.take(/`/y)) this.closed(/[^`]*`/y, start);
    else if (this.take(/\$\{/y)) this.closed(/[^}]*\}/y, start);
    else if (this.take(/\$\(/y)) this.skipSubstitution(start);
    else if (!this.take(/\$[@*#?$!]/y)) return this.take(/\$/y)?.[0] ?? '';
    const { line, column } = spanAt(this.source, start, 1);
    this.todos.push(`A shell would work out the value at line ${line}, column ${column}. A variable stands in for it.`);
    return this.use(this.standIns.take(`shell_${line}`));
  }

  private skipSubstitution(start: number): void {
    for (let depth = 1; depth > 0; ) {
      const token = this.closed(/([^()'"\\]+|\\.|'[^']*'|"[^"\\]*(?:\\.[^"\\]*)*"|[()])/sy, start);
      if (token === '(') depth++;
      if (token === ')') depth--;
    }
  }

  private closed(rest: RegExp, start: number): string {
    const match = this.take(rest) ?? this.refuse(start, 'This quote or bracket is never closed.');
    return match[1] ?? '';
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source.text) ?? undefined;
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private refuse(offset: number, message: string, hint?: string): never {
    throw new Fault('load', message, { span: spanAt(this.source, offset, 1), hint });
  }
}

/** What stands in `$'…'`. */
function unescaped(written: string): string {
  const pattern = /\\(?:x([\da-fA-F]{1,2})|([0-7]{1,3})|u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8})|c(.)|(.))/gs;
  const text = written.replace(pattern, (whole, hex, octal, short, long, control, other) => {
    if (hex ?? octal) return textOfBytes(Buffer.of(hex ? Number.parseInt(hex, 16) : Number.parseInt(octal, 8)));
    if (short ?? long) return String.fromCodePoint(Math.min(Number.parseInt(short ?? long, 16), 0x10ffff));
    if (control) return String.fromCharCode(control.charCodeAt(0) & 0x1f);
    return escapes[other] ?? (/["'\\?]/.test(other) ? other : whole);
  });
  return text.isWellFormed() ? text : textOfBytes(bytesOfText(text));
}

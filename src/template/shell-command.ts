// Turns each `{{ }}` of a shell command into a reference to an environment variable, which the shell reads as data.
import { Fault } from '../model/fault.js';
import { type Snippet, spanAt } from '../model/span.js';
import { type Placeholder, placeholdersIn } from './placeholders.js';

export interface ShellValue {
  /** The environment variable that carries it. */
  name: string;
  placeholder: Snippet;
  /** It is a part of the word that says which program runs. */
  namesProgram: boolean;
}

export interface ShellScript {
  text: string;
  values: ShellValue[];
}

interface Word {
  /** Without its quotes. */
  text: string;
  values: ShellValue[];
  isRedirection?: boolean;
}

/** The whole line, or the inside of a `$( )` or `( )`. */
interface Level {
  quote: '' | '"' | "'";
  /** Of the command that is being read. */
  words: Word[];
  word?: Word | undefined;
}

/** Shells differ in how they read these, or evaluate a value inside them. */
const unsureAnywhere: [RegExp, string][] = [
  [/^`/, 'backticks'],
  [/^\$(?:\(\(|\[)/, 'arithmetic'],
  [/^\$\{(?!\w+\})/, 'a parameter expansion with an operator'],
];
const unsureUnquoted: [RegExp, string][] = [
  ...unsureAnywhere,
  [/^<</, 'a here-document'],
  [/^\(\(/, 'arithmetic'],
  [/^\[\[\s/, "'[[ ]]'"],
  [/^\$['"]/, "a quote after '$'"],
];
/** Words after which the program is still to come. */
const leadsProgram =
  /^(?:[!{]|if|then|elif|else|while|until|do|time|exec|command|env|sudo|nohup|nice|xargs|-.*|\w+=.*)$/s;
const shells = /(?:^|\/)(?:(?:a|ba|da|k|z|fi)?sh|pwsh)$/;
const rereadsArguments = /(?:^|\/)(?:eval|trap|let|alias|ssh|su|watch)$/;
const passAsArgument = `Put the command into a script file, and pass the value as an argument: ./script.sh {{name}}`;

/** Throws where a value could be read as shell text. */
export function shellScriptOf(command: Snippet, isPosix = process.platform !== 'win32'): ShellScript {
  return new CommandReader(command, isPosix).read();
}

class CommandReader {
  private readonly script: ShellScript = { text: '', values: [] };
  private level: Level = { quote: '', words: [] };
  private readonly outer: Level[] = [];
  /** What has made the rest of the line unsure, if anything has. */
  private doubt: string | undefined;
  private isPiped = false;

  constructor(
    private readonly command: Snippet,
    private readonly isPosix: boolean,
  ) {}

  read(): ShellScript {
    const { text } = this.command;
    let done = 0;
    for (const placeholder of placeholdersIn(text)) {
      const isEscape = placeholder.content === undefined;
      const written = text.slice(done, placeholder.start) + (isEscape ? '{{' : '');
      const ending = this.follow(written);
      if (ending === 'comment') return this.finish();
      if (!isEscape) this.addValue(placeholder, ending);
      done = placeholder.end;
    }
    this.follow(text.slice(done));
    return this.finish();
  }

  private finish(): ShellScript {
    this.endCommand();
    return this.script;
  }

  /** Copies written text, and keeps track of where in the command its end is. */
  private follow(text: string): 'comment' | 'dollar' | undefined {
    this.script.text += text;
    for (let at = 0; at < text.length && this.isPosix; at++) {
      const { level } = this;
      const character = text.charAt(at);
      if (level.quote === "'") {
        if (character === "'") level.quote = '';
        else this.word().text += character;
        continue;
      }
      const rest = text.slice(at, at + 200);
      this.doubt ??= (level.quote ? unsureAnywhere : unsureUnquoted).find(([sign]) => sign.test(rest))?.[1];
      if (character === '\\') this.word().text += text.charAt(++at);
      else if (rest === '$') return 'dollar';
      else if (rest.startsWith('$(')) {
        this.word();
        this.open();
        at++;
      } else if (character === '"' || (character === "'" && !level.quote)) {
        this.word();
        level.quote = level.quote ? '' : character;
      } else if (level.quote) this.word().text += character;
      else if (character === '#' && !level.word && !this.doubt) return 'comment';
      else this.followUnquoted(character, text.charAt(at - 1));
    }
    return undefined;
  }

  private followUnquoted(character: string, previous: string): void {
    const { level } = this;
    if (character === '<' || character === '>') {
      if (!/^\d*$/.test(level.word?.text ?? '') || level.word?.values.length) level.word = undefined;
      this.word().isRedirection = true;
    } else if (/[ \t]/.test(character)) {
      if (level.word?.text === 'case' && this.outer.length > 0) this.doubt ??= "a 'case' in parentheses";
      const awaitsTarget = level.word?.isRedirection && /[<> \t]/.test(previous);
      if (!awaitsTarget) level.word = undefined;
    } else if (character === '(') this.open();
    else if (/[;&|)]/.test(character) && !/[<>]/.test(previous)) {
      this.endCommand();
      this.isPiped = character === '|' && previous !== '|';
      if (character === ')') this.level = this.outer.pop() ?? level;
    } else this.word().text += character;
  }

  private open(): void {
    this.outer.push(this.level);
    this.level = { quote: '', words: [] };
  }

  private word(): Word {
    const { level } = this;
    if (!level.word) {
      level.word = { text: '', values: [] };
      level.words.push(level.word);
    }
    return level.word;
  }

  private addValue({ start, end }: Placeholder, ending: 'dollar' | undefined): void {
    const { command, script, level } = this;
    const placeholder = { text: command.text.slice(start, end), span: spanAt(command, start, end - start) };
    const value = { name: `TP_VALUE_${script.values.length + 1}`, placeholder, namesProgram: false };
    if (!this.isPosix) refuseValue(value, 'in a command of cmd.exe', 'Use a script in a .tp file.');
    if (ending) refuseValue(value, "right after a '$'", "Leave out the '$', or write '\\$' for the sign itself.");
    if (this.doubt) refuseValue(value, `in or after ${this.doubt}`);
    script.values.push(value);
    // What a command prints becomes a part of the word around it.
    for (const { word } of this.outer) word?.values.push(value);
    this.word().values.push(value);
    const reference = `\${${value.name}}`;
    script.text += { '': `"${reference}"`, '"': reference, "'": `'"${reference}"'` }[level.quote];
  }

  private endCommand(): void {
    const words = this.level.words.splice(0).filter(({ isRedirection }) => !isRedirection);
    this.level.word = undefined;
    const programAt = words.findIndex(({ text }) => !leadsProgram.test(text));
    const [program, ...args] = programAt === -1 ? [] : words.slice(programAt);
    if (!program) return;
    for (const value of program.values) value.namesProgram = true;
    if (rereadsArguments.test(program.text)) refuseValuesIn(args, `as an argument of '${program.text}'`);
    const isFedByPipe = this.isPiped && shells.test(program.text) && args.every(({ text }) => text.startsWith('-'));
    if (isFedByPipe) refuseValuesIn([{ text: '', values: this.script.values }], `in text that is piped to a shell`);
    const hint = `Pass it after that text, as in: sh -c 'echo "$1"' sh {{name}}`;
    // The shell may be another program's argument, as in `docker exec db sh -c`.
    for (const [at, { text }] of words.entries()) {
      if (shells.test(text)) refuseValuesIn(codeAmong(words.slice(at + 1)), 'in the text of another shell', hint);
    }
  }
}

/** Of a shell's arguments: its options and the text to run, if it is given `-c`. */
function codeAmong(args: Word[]): Word[] {
  const isOption = ({ text }: Word, at: number): boolean =>
    /^[-+]/.test(text) || /^[-+][a-z]*o$/i.test(args[at - 1]?.text ?? '');
  const operandAt = args.findIndex((word, at) => !isOption(word, at));
  const leading = operandAt === -1 ? args : args.slice(0, operandAt + 1);
  return leading.some(({ text }) => /^-[a-z]*c[a-z]*$/i.test(text)) ? leading : [];
}

function refuseValuesIn(words: Word[], where: string, hint?: string): void {
  const [value] = words.flatMap(({ values }) => values);
  if (value) refuseValue(value, where, hint);
}

function refuseValue({ placeholder }: ShellValue, where: string, hint = passAsArgument): never {
  const message = `${placeholder.text} cannot stand ${where}, where its value could be read as shell text.`;
  throw new Fault('load', message, { span: placeholder.span, hint });
}

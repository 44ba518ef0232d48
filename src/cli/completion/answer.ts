// Answers the completion script of a shell. Scripts that users have saved rely on these forms.
import { text as readAll } from 'node:stream/consumers';
import { stdout } from '../output.js';
import { type Offer, offerFor, type Word } from './offer.js';
import { pathsStarting } from './paths.js';
import { wordsOf } from './shell-words.js';

/** Standard input has the line up to the cursor. bash adds a NUL, and the end of the line that it will replace. */
export async function answerShell(shell: string | undefined): Promise<number> {
  if (process.stdin.isTTY || !/^(?:bash|zsh|fish)$/.test(shell ?? '')) return 2;
  const [line = '', replaced = ''] = (await readAll(process.stdin)).split('\0');
  const words = wordsOf(line);
  const current = words.at(-1) ?? '';
  const offer = await offerFor(words.slice(1, -1), current);
  const lines =
    shell === 'zsh'
      ? forZsh(offer)
      : shell === 'fish'
        ? forFish(wholeWords(offer, current))
        : forBash(wholeWords(offer, current), line.slice(0, line.length - replaced.length));
  stdout.write(lines.map((each) => `${each}\n`).join(''));
  return 0;
}

/** A name from the disk or from a file must not become two answers, or reach the terminal as a command. */
function isPrintable({ text }: Word): boolean {
  return !/\p{Cc}/u.test(text);
}

/** Each as the whole word at the cursor would then read. */
function wholeWords({ words = [], files, isList }: Offer, current: string): Word[] {
  const [flag = ''] = /^--[^=]+=/.exec(current) ?? [];
  const kept = isList && current.includes(',') ? current.slice(0, current.lastIndexOf(',') + 1) : flag;
  const typed = current.slice(kept.length);
  const listed = kept.slice(flag.length).split(',');
  const paths = files ? pathsStarting(typed, files).map((text) => ({ text })) : [];
  return [...words.filter(({ text }) => text.startsWith(typed) && !listed.includes(text)), ...paths]
    .filter(isPrintable)
    .map((word) => ({ ...word, text: kept + word.text }));
}

/** To bash a word also ends at `=` and `:`. It adds the quoting, and the slash after a folder. */
function forBash(words: Word[], keptLine: string): string[] {
  const kept = wordsOf(keptLine).at(-1) ?? '';
  return words.map(({ text }) => text.slice(kept.length).replace(/(?<=.)\/$/, ''));
}

function forFish(words: Word[]): string[] {
  return words.map(({ text, help }) => (help ? `${text}\t${help}` : text));
}

/** Whether it is a list, a pattern for the files, and the words. zsh does the matching, as its user has set it up. */
function forZsh({ words = [], files, isList }: Offer): string[] {
  const pattern = files === undefined ? '' : files.length === 0 ? '/' : `(#i)(${files.join('|')})(-.)`;
  const described = words
    .filter(isPrintable)
    .map(({ text, help }) => text.replace(/[\\:]/g, '\\$&') + (help ? `:${help}` : ''));
  return [isList ? 'list' : 'word', pattern, ...described];
}

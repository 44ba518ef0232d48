// Finds the `{% %}` tags of a text. It needs no library, so every file may be asked.
export interface Tag {
  start: number;
  end: number;
  word: string;
  /** What follows the word. */
  argument: string;
  trimsBefore: boolean;
  trimsAfter: boolean;
}

/** A JetBrains script, which is passed over, or a tag. */
const scriptOrTag =
  /^[ \t]*[<>][ \t]*\{%(?!-?\s*(?:(?:end(?:if|for|unless|raw)|else|raw)\s*-?%\}|(?:if|elsif|unless|for|assign) +[^(\s]))[\s\S]*?(?:%\}[ \t]*(?:#.*|\/\/.*)?$|(?=^###)|(?![\s\S]))|\{%(-?)\s*([a-z]+)(?![\w.])((?:(?!\{%|\n\n|\n###)[\s\S]){0,4000}?)(-?)%\}/gm;
const unclosedTag = /\{%-?[ \t]*(?:(?:if|elsif|unless|for|assign)[ \t]|end(?:if|unless|for)\b)/g;

export const liquidWords: ReadonlySet<string> = new Set(
  'for endfor if elsif else endif unless endunless assign raw endraw comment endcomment break continue'.split(' '),
);

export function tagsIn(text: string): Tag[] {
  const tags: Tag[] = [];
  for (const { 0: all, 1: before, 2: word, 3: argument = '', 4: after, index: start } of text.matchAll(scriptOrTag)) {
    if (word === undefined) continue;
    const end = start + all.length;
    tags.push({ start, end, word, argument: argument.trim(), trimsBefore: before === '-', trimsAfter: after === '-' });
  }
  return tags;
}

/** Where a tag begins that has no `%}`. */
export function unclosedTagIn(text: string): number | undefined {
  const rest = text.replace(scriptOrTag, (found) => ' '.repeat(found.length));
  const start = rest.search(unclosedTag);
  return start === -1 ? undefined : start;
}

export function mayHoldTemplate(text: string): boolean {
  if (text.includes('@liquid')) return true;
  return text.includes('{%') && (tagsIn(text).length > 0 || unclosedTagIn(text) !== undefined);
}

/** A run of spaces, a quoted text that may still be open, an escaped character, or any other. */
const piece = /(\s+)|'([^']*)'?|"((?:[^"\\]|\\.?)*)"?|\\(.?)|(.)/gs;

/** The words of a line that is being typed, without their quotes. The last is the one at the cursor, and may be empty. */
export function wordsOf(line: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  for (const [, space, single, double, escaped, plain] of line.matchAll(piece)) {
    if (escaped === '\n') continue;
    if (space === undefined)
      word = (word ?? '') + (single ?? double?.replace(/\\([\\"$`])/g, '$1') ?? escaped ?? plain);
    else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return [...words, word ?? ''];
}

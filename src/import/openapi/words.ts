// What the names in a document say. Its paths, parameters and members are all that tells which ids belong together.

/** In lower case: `petID`, `pet_id` and `Pet-Id` all give `pet` and `id`. */
export function wordsOf(name: string): string[] {
  const spaced = name.replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2').replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

const endings: [RegExp, string][] = [
  [/people$/, 'person'],
  [/children$/, 'child'],
  [/(mov|cook|calor|ser)ies$/, '$1ie'],
  [/ies$/, 'y'],
  [/(shel|hal)ves$/, '$1f'],
  [/(ss|x|zz|(?<!^ca)ch|sh|status|bus|campus|alias|hero)es$/, '$1'],
  [/(ss|status|bus|campus|alias|is)$/, '$1'],
  [/(.)s$/, '$1'],
];

export function singular(word: string): string {
  const ending = endings.find(([pattern]) => pattern.test(word));
  return ending ? word.replace(...ending) : word;
}

export function isPlural(name: string): boolean {
  return wordsOf(name).some((word) => singular(word) !== word);
}

/** The words of a name, each in the singular. */
export function nounOf(name: string): string[] {
  return wordsOf(name).map(singular);
}

/** The same for names that differ only in style. */
export function spellingOf(name: string): string {
  return wordsOf(name).join('');
}

export function camelCase(words: readonly string[]): string {
  return words.map((word, index) => (index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1))).join('');
}

export function endsInId(name: string): boolean {
  return /^(?:id|uuid|guid|uid|pk)$/.test(nounOf(name).at(-1) ?? '');
}

/** Whether a value of this name tends to tell one thing from the others of its kind. */
export function isIdentifying(name: string): boolean {
  const word = wordsOf(name).at(-1) ?? '';
  return endsInId(name) || /^(?:key|slug|code|sku|number|ref|sha|handle|login|(?:user)?name|email|token)$/.test(word);
}

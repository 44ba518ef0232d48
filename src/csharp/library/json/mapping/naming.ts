export type Naming = (name: string) => string;

export const asDeclared: Naming = (name) => name;

/** Lowers the leading capitals, but not one that starts the next word: `URLValue` gives `urlValue`. */
export const camelCase: Naming = (name) =>
  name.replace(/^\p{Lu}(?:\p{Lu}(?=\p{Lu}| |$))*/u, (capitals) => capitals.toLowerCase());

const wordBoundary = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})| +/gu;

export function separatedBy(separator: string, letters: 'lower' | 'upper'): Naming {
  return (name) => {
    const words = name.trim().replace(wordBoundary, separator);
    return letters === 'lower' ? words.toLowerCase() : words.toUpperCase();
  };
}

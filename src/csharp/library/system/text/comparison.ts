import { defineEnum } from '../../../runtime/define.js';

export const comparisons = {
  CurrentCulture: 0,
  CurrentCultureIgnoreCase: 1,
  InvariantCulture: 2,
  InvariantCultureIgnoreCase: 3,
  Ordinal: 4,
  OrdinalIgnoreCase: 5,
};

export const stringComparisonType = defineEnum('System.StringComparison', comparisons);

const notAscii = /[\x80-\uffff]/;

/** .NET maps one character to one, so `ß` stays as it is, and the invariant culture leaves the Turkish i alone. */
function mapCase(text: string, map: (text: string) => string): string {
  if (!notAscii.test(text)) return map(text);
  return text.replace(/[^İı]/gsu, (letter) => (map(letter).length === letter.length ? map(letter) : letter));
}

export function upperCase(text: string): string {
  return mapCase(text, (part) => part.toUpperCase());
}

export function lowerCase(text: string): string {
  return mapCase(text, (part) => part.toLowerCase());
}

/** A key of the same length, equal for texts that differ only in case. */
export const foldCase = upperCase;

export function sameLetters(left: string, right: string): boolean {
  return left.length === right.length && foldCase(left) === foldCase(right);
}

/** Every odd `StringComparison` ignores case. */
export function ignoresCase(comparison = comparisons.Ordinal): boolean {
  return comparison % 2 === 1;
}

/** The text as `comparison` sees it when searching. */
export function searchKey(text: string, comparison: number): string {
  return ignoresCase(comparison) ? foldCase(text) : text;
}

const collators = new Map<string, Intl.Collator>();

export function collate(
  left: string,
  right: string,
  sensitivity: Intl.CollatorOptions['sensitivity'] = 'variant',
  ignorePunctuation = false,
): number {
  const key = sensitivity + ignorePunctuation;
  const collator = collators.get(key) ?? new Intl.Collator('en', { sensitivity, ignorePunctuation });
  collators.set(key, collator);
  return collator.compare(left, right);
}

function compareOrdinal(left: string, right: string): number {
  for (let index = 0; index < left.length && index < right.length; index++) {
    const difference = left.charCodeAt(index) - right.charCodeAt(index);
    if (difference !== 0) return difference;
  }
  return left.length - right.length;
}

export function compareText(left: string | null, right: string | null, comparison: number): number {
  if (left === right) return 0;
  if (left === null || right === null) return left === null ? -1 : 1;
  if (comparison >= comparisons.Ordinal)
    return compareOrdinal(searchKey(left, comparison), searchKey(right, comparison));
  return collate(left, right, ignoresCase(comparison) ? 'accent' : 'variant');
}

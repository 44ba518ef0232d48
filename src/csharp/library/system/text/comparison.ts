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

const isTurkish = (culture: string): boolean => /^tr\b/.test(culture);

export function upperCase(text: string, culture = ''): string {
  const dotted = isTurkish(culture) ? text.replaceAll('i', 'İ') : text;
  return mapCase(culture ? dotted.replaceAll('ı', 'I') : text, (part) => part.toUpperCase());
}

export function lowerCase(text: string, culture = ''): string {
  const dotless = isTurkish(culture) ? text.replaceAll('I', 'ı') : text;
  return mapCase(culture ? dotless.replaceAll('İ', 'i') : text, (part) => part.toLowerCase());
}

/** A key of the same length, equal for texts that differ only in case. */
export const foldCase = (text: string): string => (notAscii.test(text) ? upperCase(text) : text.toUpperCase());

export function sameLetters(left: string, right: string): boolean {
  if (left.length !== right.length) return false;
  // Most names differ in their first letter, which needs no folding to be seen.
  const first = left.charCodeAt(0);
  const other = right.charCodeAt(0);
  if ((first | other) < 0x80 && (first | 0x20) !== (other | 0x20)) return false;
  return left === right || foldCase(left) === foldCase(right);
}

/** Every odd `StringComparison` ignores case. */
export function ignoresCase(comparison = comparisons.Ordinal): boolean {
  return comparison % 2 === 1;
}

/** The text as an ordinal `comparison` sees it. */
export function searchKey(text: string, comparison: number): string {
  return ignoresCase(comparison) ? foldCase(text) : text;
}

const collators = new Map<string, Intl.Collator>();

export function collate(
  left: string,
  right: string,
  sensitivity: Intl.CollatorOptions['sensitivity'] = 'variant',
  ignorePunctuation = false,
  culture = '',
): number {
  const key = sensitivity + ignorePunctuation + culture;
  const collator = collators.get(key) ?? new Intl.Collator(culture || 'en', { sensitivity, ignorePunctuation });
  collators.set(key, collator);
  const order = collator.compare(left, right);
  // When it ignores case, .NET still tells wide letters from narrow ones, and one kana from the other.
  const looksAgain = order === 0 && sensitivity === 'accent' && /[\u3040-\u30ff\uff00-\uffef]/.test(left + right);
  return looksAgain ? collate(lowerCase(left), lowerCase(right), 'variant', ignorePunctuation, culture) : order;
}

function compareOrdinal(left: string, right: string): number {
  for (let index = 0; index < left.length && index < right.length; index++) {
    const difference = left.charCodeAt(index) - right.charCodeAt(index);
    if (difference !== 0) return difference;
  }
  return left.length - right.length;
}

export function compareText(left: string | null, right: string | null, comparison: number, culture = ''): number {
  if (left === right) return 0;
  if (left === null || right === null) return left === null ? -1 : 1;
  if (comparison >= comparisons.Ordinal)
    return compareOrdinal(searchKey(left, comparison), searchKey(right, comparison));
  return collate(left, right, ignoresCase(comparison) ? 'accent' : 'variant', false, culture);
}

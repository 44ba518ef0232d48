// Finds one text in another, ordinally or as a culture reads them.
import { cached } from '../../../../model/maps.js';
import { unsupported } from '../../../runtime/exceptions.js';
import { collate, comparisons, ignoresCase, lowerCase, searchKey } from './comparison.js';

/** Without these, and in composed form, a culture finds just what an ordinal search does. */
const joinsOrVanishes = /[\p{M}\p{Cf}\p{Emoji_Modifier}\p{RI}\u0640\u1100-\u11ff\uac00-\ud7a3]|[^\P{Cc}\t-\r]/u;
/** What a reader takes for one character. No match starts or ends inside one. */
const cluster =
  /\p{Cc}|\p{RI}{2}|[\u1100-\u115f]+[\u1160-\u11ff]*|.(?:\p{M}|\p{Emoji_Modifier}|\u200c|\u200d\p{Extended_Pictographic}?)*/gsu;
/** Pairs that a language sorts as one letter. */
const digraphs: Record<string, RegExp> = {
  cs: /ch/i,
  sk: /ch/i,
  da: /aa/i,
  nb: /aa/i,
  hu: /cs|dz|[glnt]y|sz|zs/i,
};

const ignorable = new Map<string, boolean>();

function isPlain(text: string): boolean {
  return !joinsOrVanishes.test(text) && text.normalize() === text;
}

/** Equal for texts that a culture holds equal: accents are taken apart, and what it ignores is dropped. */
function culturalKey(text: string, comparison: number, culture: string): string {
  // Without case, ligatures and the like do not count either, though the width of a letter does.
  const cased = ignoresCase(comparison)
    ? lowerCase(text, culture).replace(/[^\0-\x7f\uff00-\uffef]+/g, (part) => part.normalize('NFKD'))
    : text;
  const key = cased
    .normalize('NFD')
    .replace(/[\p{M}\p{C}\u0640]/gu, (each) => (cached(ignorable, each, () => collate(each, '') === 0) ? '' : each));
  return ignoresCase(comparison) ? key.toLowerCase().replaceAll('ς', 'σ') : key;
}

/** Equal for the texts that `comparison` holds equal. */
export function equalityKey(text: string, comparison: number, culture = ''): string {
  return comparison < comparisons.Ordinal ? culturalKey(text, comparison, culture) : searchKey(text, comparison);
}

type Match = [start: number, end: number];

/** One text, to be searched for another. */
export class TextSearch {
  private readonly key: string;
  private readonly sought: string;
  /** From places in `key` to places in the text, where the two differ. */
  private readonly starts: Map<number, number> | undefined;
  private readonly ends: Map<number, number> | undefined;

  constructor(
    private readonly text: string,
    value: string,
    comparison: number,
    culture = '',
  ) {
    const isOrdinal = comparison >= comparisons.Ordinal;
    if (!isOrdinal && digraphs[culture.slice(0, 2)]?.test(text))
      throw unsupported(`searching text with letters made of two characters in the culture '${culture}'`);
    if (
      isOrdinal ||
      (!ignoresCase(comparison) && isPlain(text) && isPlain(value)) ||
      isPrintableAscii(text + value, culture)
    ) {
      this.key = searchKey(text, comparison);
      this.sought = searchKey(value, comparison);
      return;
    }
    const keys = new Map<string, string>();
    [this.key, this.starts, this.ends] = ['', new Map(), new Map()];
    this.sought = culturalKey(value, comparison, culture);
    for (const { 0: letter, index } of text.matchAll(cluster)) {
      const key = cached(keys, letter, () => culturalKey(letter, comparison, culture));
      if (key === '') continue;
      this.starts.set(this.key.length, index);
      this.key += key;
      this.ends.set(this.key.length, index + letter.length);
    }
  }

  private matchAt(at: number): Match | undefined {
    const after = at + this.sought.length;
    const [start, end] = this.starts ? [this.starts.get(at), this.ends?.get(after)] : [at, after];
    return start === undefined || end === undefined ? undefined : [start, end];
  }

  /** From left to right, without overlaps. A value that counts for nothing has none. */
  *matches(): Generator<Match> {
    const { key, sought } = this;
    for (let at = sought ? key.indexOf(sought) : -1; at >= 0; ) {
      const match = this.matchAt(at);
      if (match) yield match;
      at = key.indexOf(sought, at + (match ? sought.length : 1));
    }
  }

  indexOf(): number {
    return this.sought ? (this.matches().next().value?.[0] ?? -1) : 0;
  }

  lastIndexOf(): number {
    const { key, sought } = this;
    if (!sought) return this.text.length;
    for (let at = key.lastIndexOf(sought); at >= 0; at = at > 0 ? key.lastIndexOf(sought, at - 1) : -1) {
      const match = this.matchAt(at);
      if (match) return match[0];
    }
    return -1;
  }

  includes(): boolean {
    return this.indexOf() >= 0;
  }

  startsWith(): boolean {
    const next = this.key.charAt(this.sought.length);
    const cutsOffAccent = this.starts && /\p{M}/u.test(next) && collate(next, '', 'base') === 0;
    return this.key.startsWith(this.sought) && !(cutsOffAccent && this.sought);
  }

  endsWith(): boolean {
    return this.key.endsWith(this.sought);
  }
}

function isPrintableAscii(text: string, culture: string): boolean {
  return culture === '' && !/[^\t-\r -~]/.test(text);
}

// Sets of UTF-16 code units, which is what .NET's patterns match one at a time.
import { unsupported } from '../../../runtime/exceptions.js';
import { whiteSpace } from '../text/char.js';
import { lowerCase, upperCase } from '../text/comparison.js';

export type CharTest = (code: number) => boolean;

/** Asks `test` once for each ASCII character that comes up. */
export function remembered(test: CharTest): CharTest {
  const answers: boolean[] = new Array(128);
  return (code) => {
    if (code >= 128) return test(code);
    answers[code] ??= test(code);
    return answers[code];
  };
}

function ofClass(members: string): CharTest {
  let pattern: RegExp | undefined;
  return (code) => {
    pattern ??= new RegExp(`[${members}]`, 'u');
    return pattern.test(String.fromCharCode(code));
  };
}

export function not(test: CharTest): CharTest {
  return (code) => !test(code);
}

export function ignoringCase(test: CharTest): CharTest {
  return (code) =>
    test(code) || [lowerCase, upperCase].some((map) => test(map(String.fromCharCode(code)).charCodeAt(0)));
}

export const isWordChar = remembered(ofClass('\\p{L}\\p{Mn}\\p{Nd}\\p{Pc}'));

/** `\d`, `\s` and `\w`, by letter. */
export const shorthands = new Map([
  ['d', ofClass('\\p{Nd}')],
  ['s', ofClass(whiteSpace)],
  ['w', isWordChar],
]);

export const asciiShorthands = new Map(
  [...shorthands.keys()].map((letter) => [letter, ofClass(letter === 's' ? '\\t-\\r ' : `\\${letter}`)]),
);

const blocks = new Map([
  ['IsBasicLatin', '\\0-\\x7f'],
  ['IsLatin-1Supplement', '\\x80-\\xff'],
  ['IsLatinExtended-A', '\\u0100-\\u017f'],
  ['IsCombiningDiacriticalMarks', '\\u0300-\\u036f'],
  ['IsGreek', '\\u0370-\\u03ff'],
  ['IsCyrillic', '\\u0400-\\u04ff'],
  ['IsHebrew', '\\u0590-\\u05ff'],
  ['IsArabic', '\\u0600-\\u06ff'],
  ['IsHiragana', '\\u3040-\\u309f'],
  ['IsKatakana', '\\u30a0-\\u30ff'],
  ['IsCJKUnifiedIdeographs', '\\u4e00-\\u9fff'],
]);

/** `\p{name}`; `undefined` when .NET has no such property. */
export function propertyTest(name: string): CharTest | undefined {
  if (/^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?|C[cfson]?)$/.test(name))
    return ofClass(`\\p{${name}}`);
  const block = blocks.get(name);
  if (!block && name.startsWith('Is')) throw unsupported(`the Unicode block '${name}' in a regular expression`);
  return block === undefined ? undefined : ofClass(block);
}

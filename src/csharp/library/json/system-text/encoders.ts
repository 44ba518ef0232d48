import type { Type } from '../../../runtime/declarations.js';
import { defineType } from '../../../runtime/define.js';
import { Native } from '../../../runtime/objects.js';
import { type Escaping, escapingOf } from '../text/write.js';

type Range = Native<[first: number, last: number]>;

/** What every encoder escapes: controls, odd spaces, unassigned and private characters, and all beyond U+FFFF. */
const alwaysEscaped = String.raw`["\\\p{Cc}\p{Cs}\p{Co}\p{Cn}\p{Zl}\p{Zp}\ufeff\u{10000}-\u{10ffff}]|(?! )\p{Zs}`;

const ranges: Record<string, Range['state']> = {
  All: [0, 0xffff],
  BasicLatin: [0, 0x7f],
  Latin1Supplement: [0x80, 0xff],
  LatinExtendedA: [0x100, 0x17f],
  LatinExtendedB: [0x180, 0x24f],
  GreekandCoptic: [0x370, 0x3ff],
  Cyrillic: [0x400, 0x4ff],
  Hebrew: [0x590, 0x5ff],
  Arabic: [0x600, 0x6ff],
  Hiragana: [0x3040, 0x309f],
  Katakana: [0x30a0, 0x30ff],
  CjkUnifiedIdeographs: [0x4e00, 0x9fff],
};

export const defaultEscaping: Escaping = escapingOf(/[^ -~]|["\\<>&'+`]/g, 'upper', 'hex');

export function relaxedEscaping(): Escaping {
  return escapingOf(new RegExp(alwaysEscaped, 'gu'), 'upper', 'short');
}

function escapingOutside(allowed: Range[]): Escaping {
  const spans = allowed.map(({ state }) => state.map((code) => `\\u{${code.toString(16)}}`).join('-'));
  return escapingOf(new RegExp(`[^${spans.join('')}]|[<>&'+\`]|${alwaysEscaped}`, 'gu'), 'upper', 'hex');
}

function encoderOf(escaping: Escaping): Native<Escaping> {
  return new Native(encoderType, escaping);
}

const encoderType: Type = defineType('abstract class System.Text.Encodings.Web.JavaScriptEncoder', {
  members: {
    'static JavaScriptEncoder Default': () => encoderOf(defaultEscaping),
    'static JavaScriptEncoder UnsafeRelaxedJsonEscaping': () => encoderOf(relaxedEscaping()),
    'static JavaScriptEncoder Create(params UnicodeRange[] allowedRanges)': (allowed: Range[]) =>
      encoderOf(escapingOutside(allowed)),
    'string Encode(string value)': (self: Native<Escaping>, value: string) => self.state(value),
  },
});

const rangeType = defineType('sealed class System.Text.Unicode.UnicodeRange');

export const encoderTypes: Type[] = [
  encoderType,
  rangeType,
  defineType('static class System.Text.Unicode.UnicodeRanges', {
    members: () =>
      Object.fromEntries(
        Object.entries(ranges).map(([name, range]) => [
          `static UnicodeRange ${name}`,
          () => new Native(rangeType, range),
        ]),
      ),
  }),
];

// Picture formats such as `#,##0.00;(#,##0.00)`.
import type { NumberSymbols } from '../cultures/from-intl.js';
import { type Digits, endsGroup, exponentText, fractionPart, rounded, wholePart } from './digits.js';

const tokenPattern = /\\.?|'[^']*'?|"[^"]*"?|[eE][+-]?0+|./gs;

interface Picture {
  tokens: string[];
  /** The placeholders before and after the point. */
  whole: string;
  fraction: string;
  isGrouped: boolean;
  isScientific: boolean;
  /** The power of ten that `%`, `‰` and scaling commas apply. */
  shift: number;
}

function isExponent(token: string): boolean {
  return /^e.*0$/i.test(token);
}

function pictureOf(tokens: string[]): Picture {
  const [before = '', ...after] = tokens
    .filter((token) => /^[0#.,]$/.test(token))
    .join('')
    .split('.');
  const whole = before.replace(/^,+/, '');
  const occurrences = (mark: string): number => tokens.filter((token) => token === mark).length;
  return {
    tokens,
    whole: whole.replaceAll(',', ''),
    fraction: after.join('').replaceAll(',', ''),
    isGrouped: /,[0#]/.test(whole),
    isScientific: tokens.some(isExponent),
    shift: 2 * occurrences('%') + 3 * occurrences('‰') - 3 * (/,*$/.exec(whole)?.[0].length ?? 0),
  };
}

function sectionsOf(format: string): string[][] {
  const sections: string[][] = [[]];
  for (const [token] of format.matchAll(tokenPattern)) {
    if (token === ';') sections.push([]);
    else sections.at(-1)?.push(token);
  }
  return sections;
}

function fitted({ text, point }: Digits, { whole, fraction, shift, isScientific }: Picture): Digits {
  return rounded({ text, point: point + shift }, (isScientific ? whole.length : point + shift) + fraction.length);
}

function literalOf(token: string): string {
  return token.startsWith('\\') ? token.slice(1) : token.replace(/^(['"])(.*?)\1?$/s, '$2');
}

function draw(digits: Digits, picture: Picture, symbols: NumberSymbols): string {
  const shown = picture.isScientific ? { ...digits, point: picture.whole.length } : digits;
  const whole = wholePart(shown).padStart(picture.whole.replace(/^#+/, '').length, '0');
  const fraction = [...fractionPart(shown).padEnd(picture.fraction.replace(/#+$/, '').length, '0')];
  let placesLeft = picture.whole.length;
  let written = 0;
  let isPastPoint = false;
  // The first placeholder takes all the digits that have none of their own.
  const wholeDigits = (): string => {
    let text = '';
    for (; whole.length - written > placesLeft; written++) {
      const left = whole.length - written - 1;
      text += whole.charAt(written) + (picture.isGrouped && endsGroup(left, symbols.groupSize) ? symbols.group : '');
    }
    return text;
  };
  const pieces = picture.tokens.map((token) => {
    if (token === '0' || token === '#') {
      placesLeft--;
      return isPastPoint ? (fraction.shift() ?? '') : wholeDigits();
    }
    if (token === ',' || (token === '.' && isPastPoint)) return '';
    if (token === '.') {
      isPastPoint = true;
      return wholeDigits() + (fraction.length > 0 ? symbols.point : '');
    }
    if (!isExponent(token)) return literalOf(token);
    const width = token.replace(/^.[+-]?/, '').length;
    return (
      token.charAt(0) +
      exponentText(digits.text ? digits.point - shown.point : 0, width, symbols.minus, token.includes('+') ? '+' : '')
    );
  });
  return pieces.join('');
}

/** `keepsNegativeZero` is true of `double` and `float`, which show the sign of what rounds to zero. */
export function formatCustom(
  digits: Digits,
  isNegative: boolean,
  format: string,
  keepsNegativeZero: boolean,
  symbols: NumberSymbols,
): string {
  const sections = sectionsOf(format);
  const sectionFor = (index: number): number => (sections[index]?.length ? index : 0);
  const pictureAt = (index: number): Picture => pictureOf(sections[index] ?? []);
  let section = sectionFor(isNegative ? 1 : 0);
  const fit = fitted(digits, pictureAt(section));
  if (fit.text === '') section = sectionFor(2);
  const text = draw(fit, pictureAt(section), symbols);
  const hasSign = isNegative && section === 0 && text !== '' && (fit.text !== '' || keepsNegativeZero);
  return hasSign ? symbols.minus + text : text;
}

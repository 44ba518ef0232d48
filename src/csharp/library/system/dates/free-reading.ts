// Finds the fields of a date in free text, as `Parse` does.
import { type DateSymbols, invariantDates } from '../../../../text/dotnet-date.js';
import { unsupported } from '../../../runtime/exceptions.js';
import { lowerCase } from '../text/comparison.js';
import { isDate } from './calendar.js';
import { fractionOf, fullYear, offsetOf, type Reading } from './reading.js';
import { vocabularyOf, type Word } from './words.js';

const longestDateText = 1000;
const offsetPattern = /([+-])(?:(\d\d?)(?!\d)(?::(\d\d?)(?!\d)|(?!:))|(\d\d?)(\d\d)(?!\d))/y;
const isoClock = /\s*(\d\d)\s*:\s*(\d\d)\s*(?::\s*(\d\d)(?:[.,](\d+))?\s*)?/y;

/**
 * A date or a time is a group of fields: a Number, a Year or a Month, each followed by a space, a date's separator
 * (/), a time's (:), AM or PM (a), or the end ($). These are the groups that may go on, and those that are whole.
 */
const openGroup = /^(?:[NYM][ /]|N[ /][NMY][ /]|M[ /][NY][ /]|Y[ /][NM][ /]|N:|N:N:)$/;
const wholeGroup = new RegExp(
  `^(?:${[
    'Na|N:N[ a$]|N:N:N[ a$]',
    'N[ /][NMY][ $]?\\$|M[ /][NY][ $]?\\$|Y[ /][NM][ $]?\\$',
    'N[ /]N[ /][NMY][ $]|N[ /]N/Na',
    '(?:N[ /]M|M[ /]N)(?:[ /][NY][ $]| Na)',
    '(?:Y[ /]N|N[ /]Y)[ /](?:N[ a$]|M[ $])',
    '(?:Y[ /]M|M[ /]Y)[ /]N[ a$]',
  ].join('|')})$`,
);
/** A time straight after half a date, whose numbers .NET mixes up. */
const muddledGroup = /^(?:[NM][ /][NM] N:|(?:N[ /])?N Na|N:M[ $])$/;

function fieldsOf(group: string): string {
  // With a space after it, .NET takes such a month to have come first.
  return group.replace(/^N\/M /, 'MN').replace(/[^NMY]/g, '');
}

function orderIn(pattern: string): string {
  const letters = pattern.replace(/'[^']*'|d{3,}/g, '').match(/[yMd]/g) ?? [];
  return [...new Set(letters)].join('');
}

class FreeReader {
  unknownWordAt = -1;
  private at = 0;
  private group = '';
  private numbers: number[] = [];
  private year: number | undefined;
  private month: number | undefined;
  private readonly reading: Reading = {};
  private readonly text: string;

  constructor(
    private readonly written: string,
    private readonly symbols: DateSymbols,
  ) {
    // One pair of # may stand around it all, and nulls after it.
    const bare = written
      .replace(/(?<!\0)\0+$/, (nulls) => ' '.repeat(nulls.length))
      .replace(/^(\s*)#([^#]*)#(\s*)$/, '$1 $2 $3');
    this.text = lowerCase(bare, symbols.culture);
  }

  read(): Reading | undefined {
    while (!this.isAtEnd()) if (!this.readToken()) return undefined;
    if (this.group !== '' && !this.advance('$')) return undefined;
    return this.reading.month === undefined && this.reading.hour === undefined ? undefined : this.reading;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private isAtEnd(): boolean {
    this.take(/[^\S\ufeff]*/y);
    return this.at >= this.text.length;
  }

  private takeWord(words: Word[]): Word | undefined {
    const isWhole = ({ text }: Word): boolean =>
      !/^\p{L}/u.test(text) || !/\p{L}/u.test(this.text.charAt(this.at + text.length));
    const word = words.find((each) => this.text.startsWith(each.text, this.at) && isWhole(each));
    this.at += word?.text.length ?? 0;
    return word;
  }

  private once(field: 'half' | 'weekday' | 'offset', value: number): boolean {
    if (this.reading[field] !== undefined) return false;
    this.reading[field] = value;
    return true;
  }

  private readOffset(): boolean {
    const match = this.take(offsetPattern);
    return match !== null && this.once('offset', offsetOf(match[1], match[2] ?? match[4], match[3] ?? match[5]));
  }

  private readToken(): boolean {
    const digits = this.take(/\d+/y)?.[0];
    if (digits) return this.readNumber(digits);
    const word = this.takeWord(vocabularyOf(this.symbols).words);
    if (!word) {
      if (/\p{L}/u.test(this.text.charAt(this.at))) this.unknownWordAt = this.at;
      return this.readOffset();
    }
    if (word.kind === 'half') return this.once('half', word.value * 12);
    if (word.kind === 'weekday') return this.group !== 'N:' && this.once('weekday', word.value);
    if (word.kind === 'utc') {
      this.reading.isUtc = true;
      return /^(?:N[ :]){0,2}$/.test(this.group) && this.once('offset', 0);
    }
    if (word.kind !== 'month') return true;
    if (this.month !== undefined) return false;
    this.month = word.value;
    return this.readSeparator('M');
  }

  private readNumber(digits: string): boolean {
    if (digits.length > 8) return false;
    if (this.group === 'N:N:') {
      const fraction = this.take(/[.,](\d+)|\./y);
      if (fraction) this.reading.fraction = fractionOf(fraction[1] ?? '0');
    }
    if (this.group.endsWith(':') && !this.isAtEnd() && /[+-]/.test(this.text.charAt(this.at)) && !this.readOffset())
      return false;
    if (digits.length <= 2) {
      this.numbers.push(Number(digits));
      return this.readSeparator('N');
    }
    if (this.year !== undefined) return false;
    this.year = Number(digits);
    return this.readSeparator('Y');
  }

  private readSeparator(field: string): boolean {
    if (this.isAtEnd()) return this.advance(`${field}$`);
    const before = this.at;
    const separator = this.takeWord(vocabularyOf(this.symbols).separators);
    switch (separator?.kind) {
      case 'half':
        return field !== 'M' && this.once('half', separator.value * 12) && this.advance(field === 'Y' ? 'Y ' : 'Na');
      case 'time':
        return this.advance(`${field}:`);
      case 'iso':
        return field === 'N' && /^(?:Y[ /]N|N[ /]Y)[ /]$/.test(this.group) && this.readIsoClock();
      case 'unit':
        return (
          /年.*月.*日|년.*월.*일|[月월]\s*$/.test(this.text) &&
          this.group + field === ['Y', 'Y N', 'Y N N'][separator.value] &&
          this.advance(`${field} `)
        );
      case 'date':
        return this.advance(`${field}/`);
      case 'dash':
        if (openGroup.test(`${this.group}${field}/`)) return this.advance(`${field}/`);
        this.at = before;
    }
    return this.advance(`${field} `);
  }

  private readIsoClock(): boolean {
    const [, hour, minute, second = 0, fraction = '0'] = this.take(isoClock) ?? [];
    if (hour === undefined) return false;
    this.reading.isUtc = this.take(/z/y) !== null;
    if (this.reading.isUtc) this.reading.offset = 0;
    else if (!this.isAtEnd() && !this.readOffset()) return false;
    const [month, day] = this.numbers;
    const clock = {
      hour: Number(hour),
      minute: Number(minute),
      second: Number(second),
      fraction: fractionOf(fraction),
    };
    Object.assign(this.reading, clock, { year: this.year, month, day, isIso: true });
    this.group = '';
    return this.isAtEnd();
  }

  private advance(step: string): boolean {
    const group = this.group + step;
    if (muddledGroup.test(group)) refuseText(this.written);
    this.group = openGroup.test(group) ? group : '';
    if (this.group) return true;
    if (!wholeGroup.test(group)) return false;
    const numbers = this.numbers.splice(0);
    const isTime = /:|^Na/.test(group);
    if (this.reading[isTime ? 'hour' : 'month'] !== undefined) return false;
    const [hour, minute = 0, second = 0] = numbers;
    Object.assign(this.reading, isTime ? { hour, minute, second } : this.placed(fieldsOf(group), numbers));
    return true;
  }

  /** The culture's patterns decide which number is which. */
  private placed(fields: string, [first = 1, second = 1, third = 1]: number[]): Reading {
    const { year, month, symbols } = this;
    const order = orderIn(symbols.shortDate);
    const inOrder = order === 'dMy' ? { day: first, month: second } : { month: first, day: second };
    if (year !== undefined) {
      if (month !== undefined) return { year, month, day: first };
      return fields === 'NNY' ? { year, ...inOrder } : { year, month: first, day: second };
    }
    const dayFirst = orderIn(symbols.monthDay) === 'dM';
    if (month === undefined) {
      if (fields === 'NN') return dayFirst ? { day: first, month: second } : { month: first, day: second };
      return order === 'yMd'
        ? { year: fullYear(first), month: second, day: third }
        : { year: fullYear(third), ...inOrder };
    }
    if (fields.length === 2) {
      const isYear = dayFirst === (fields === 'MN') && orderIn(symbols.yearMonth) === (dayFirst ? 'My' : 'yM');
      return isYear ? { year: fullYear(first), month, day: 1 } : { month, day: first };
    }
    const [day, short] = order === 'yMd' ? [second, first] : [first, second];
    return isDate(fullYear(short), month, day)
      ? { year: fullYear(short), month, day }
      : { year: fullYear(day), month, day: short };
  }
}

function refuseText(text: string, culture = ''): never {
  const where = culture && ` in the culture '${culture}'`;
  throw unsupported(`reading '${text.slice(0, 60)}' as a date${where}`, 'Give its format to ParseExact.');
}

/** Where the first word that can be no part of a date starts, or -1. */
export function unknownWordAt(text: string, symbols = invariantDates): number {
  const reader = new FreeReader(text.slice(0, longestDateText), symbols);
  reader.read();
  return reader.unknownWordAt;
}

/** `undefined` only for text that .NET would not take either. */
export function readFreely(text: string, symbols = invariantDates): Reading | undefined {
  if (text.length > longestDateText) {
    const start = text.slice(0, longestDateText);
    return /^[\s,.]*$/.test(start.slice(100)) || /\.\d{100}/.test(start) ? refuseText(text) : undefined;
  }
  const { culture, timeSeparator } = symbols;
  // Where a dot also parts hours from minutes, .NET guesses which is meant.
  if (timeSeparator !== ':' && /\d[.:]\d/.test(text) && !/^\d+\.\d+\.\d{4}$|^\d{4}-\d\d-\d\dT/.test(text))
    refuseText(text, culture);
  const reader = new FreeReader(text, symbols);
  const reading = reader.read();
  if (reading || !/\d/.test(text)) return reading;
  // .NET knows more of a language's words than its main patterns show, and more uses of these signs.
  const mayBeForeign = culture !== '' && !culture.startsWith('en') && reader.unknownWordAt >= 0;
  return mayBeForeign || /[年月日時时分秒년월일시분초]/.test(text) ? refuseText(text, culture) : undefined;
}

// The words and marks that free text of a date may hold in a culture.
import { cached } from '../../../../model/maps.js';
import { type DateSymbols, invariantDates } from '../../../../text/dotnet-date.js';
import { lowerCase } from '../text/comparison.js';

export interface Word {
  text: string;
  kind: 'month' | 'weekday' | 'half' | 'utc' | 'era' | 'filler' | 'date' | 'dash' | 'time' | 'iso' | 'unit';
  value: number;
}

export interface Vocabulary {
  /** What may stand alone, and what may follow a number or a month. In each, longer words come first. */
  words: Word[];
  separators: Word[];
}

/** Names that .NET's own copy of ICU may spell otherwise are missing, and reading them is refused. */
function shortMonthsOf(symbols: DateSymbols): string[][] {
  const { shortMonths, shortMonthsInDate } = Object.getOwnPropertyDescriptors(symbols);
  return [shortMonths.value ?? [], shortMonthsInDate.value ?? []];
}

function gather(symbols: DateSymbols): Vocabulary {
  const of = (kind: Word['kind'], texts: string[], first = 0): Word[] =>
    texts.map((text, index) => ({ text: lowerCase(text.trim(), symbols.culture), kind, value: first + index }));
  const both = [symbols, invariantDates];
  const halves = both.flatMap(({ am, pm }) => of('half', [am, pm]));
  const fillers = symbols.longDate.replace(/'([^']*)'|[a-z]/gi, '$1').match(/[a-zа-я]+\.?/gi) ?? [];
  const words = [
    ...halves,
    ...both.flatMap((each) =>
      [each.months, each.monthsInDate, ...shortMonthsOf(each)].flatMap((names) => of('month', names, 1)),
    ),
    ...both.flatMap(({ days, shortDays }) => [...of('weekday', days), ...of('weekday', shortDays)]),
    ...of('utc', ['GMT', 'Z']),
    ...of('era', ['A.D.', 'AD']),
    ...of('filler', [',', '.', ...fillers]),
  ];
  const separators = [
    ...halves,
    ...of('dash', ['-']),
    // Where a date ends with a dot, dots are only fillers.
    ...of(
      'date',
      [symbols.shortDate, symbols.longDate].some((pattern) => pattern.endsWith('.'))
        ? ['/']
        : ['/', symbols.dateSeparator],
    ),
    ...of('time', [':']),
    ...of('iso', ['T']),
    ...of('unit', [...'年月日']),
    ...of('unit', [...'년월일']),
  ];
  const longestFirst = (list: Word[]): Word[] => list.sort((left, right) => right.text.length - left.text.length);
  return { words: longestFirst(words), separators: longestFirst(separators) };
}

const vocabularies = new WeakMap<DateSymbols, Vocabulary>();

export function vocabularyOf(symbols: DateSymbols): Vocabulary {
  return cached(vocabularies, symbols, () => gather(symbols));
}

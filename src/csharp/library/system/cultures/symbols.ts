// What each culture writes numbers and dates with. Whatever is not known for sure is refused when it is read.
import { cached } from '../../../../model/maps.js';
import { type DateSymbols, invariantDates } from '../../../../text/dotnet-date.js';
import type { Value } from '../../../runtime/declarations.js';
import { unsupported } from '../../../runtime/exceptions.js';
import { Native } from '../../../runtime/objects.js';
import { dateSymbolsOf, type NumberSymbols, numberSymbolsOf } from './from-intl.js';

export const invariantNumbers: NumberSymbols = {
  point: '.',
  group: ',',
  groupSize: 3,
  minus: '-',
  nan: 'NaN',
  infinity: 'Infinity',
  decimals: 2,
  currency: '¤',
  currencyDecimals: 2,
  currencyPoint: '.',
  currencyGroup: ',',
  money: '$n',
  negativeMoney: '($n)',
  percent: 'n %',
  negativePercent: '-n %',
};

type Some<Symbols> = { [Key in keyof Symbols]?: Symbols[Key] | undefined };
type Row = [currency: string, shortDate: string, dates?: Some<DateSymbols>, numbers?: Some<NumberSymbols>];

const spanishHalves = { am: 'a.\u00a0m.', pm: 'p.\u00a0m.' };
const noShortMonths = { shortMonths: undefined, shortMonthsInDate: undefined };
const signFirst = { money: '$n', negativeMoney: '-$n' };

/**
 * The cultures that were compared with .NET, with what `Intl` does not tell or tells otherwise. The first of each
 * language also stands for the language alone.
 */
const compared: Record<string, Row> = {
  'en-US': ['USD', 'M/d/yyyy'],
  'en-GB': ['GBP', 'dd/MM/yyyy'],
  'en-AU': ['AUD', 'd/M/yyyy'],
  'en-CA': ['CAD', 'M/d/yyyy'],
  'en-IE': ['EUR', 'dd/MM/yyyy', { am: 'a.m.', pm: 'p.m.' }],
  'en-IN': ['INR', 'dd/MM/yyyy', { longDate: 'dddd, d MMMM, yyyy' }],
  'en-NZ': ['NZD', 'd/MM/yyyy'],
  'cs-CZ': ['CZK', 'dd.MM.yyyy'],
  'da-DK': ['DKK', 'dd.MM.yyyy'],
  'de-DE': ['EUR', 'dd.MM.yyyy'],
  'de-AT': ['EUR', 'dd.MM.yyyy'],
  'de-CH': ['CHF', 'dd.MM.yyyy', {}, { group: '’', currencyGroup: '’' }],
  'es-ES': ['EUR', 'd/M/yyyy', spanishHalves],
  'es-MX': ['MXN', 'dd/MM/yyyy', { ...spanishHalves, ...noShortMonths, shortTime: 'HH:mm', longTime: 'HH:mm:ss' }],
  'fi-FI': ['EUR', 'd.M.yyyy', noShortMonths],
  'fr-FR': ['EUR', 'dd/MM/yyyy'],
  'fr-BE': ['EUR', 'd/MM/yyyy'],
  'fr-CA': ['CAD', 'yyyy-MM-dd'],
  'hu-HU': ['HUF', 'yyyy. MM. dd.', {}, { currencyDecimals: 2 }],
  'it-IT': ['EUR', 'dd/MM/yyyy'],
  'ja-JP': ['JPY', 'yyyy/MM/dd', {}, signFirst],
  'ko-KR': ['KRW', 'yyyy. M. d.', { longDate: 'yyyy년 M월 d일 dddd', am: '오전', pm: '오후' }],
  'nb-NO': ['NOK', 'dd.MM.yyyy', noShortMonths, { money: '$ n', negativeMoney: '$ -n' }],
  'nl-NL': ['EUR', 'dd-MM-yyyy'],
  'nl-BE': ['EUR', 'd/MM/yyyy'],
  'pl-PL': ['PLN', 'd.MM.yyyy'],
  'pt-BR': ['BRL', 'dd/MM/yyyy'],
  'pt-PT': ['EUR', 'dd/MM/yyyy', { am: 'da manhã', pm: 'da tarde' }],
  'ro-RO': ['RON', 'dd.MM.yyyy'],
  'ru-RU': ['RUB', 'dd.MM.yyyy'],
  'sk-SK': ['EUR', 'd. M. yyyy'],
  'sv-SE': ['SEK', 'yyyy-MM-dd'],
  'tr-TR': ['TRY', 'd.MM.yyyy'],
  'uk-UA': ['UAH', 'dd.MM.yyyy', noShortMonths],
  'zh-CN': ['CNY', 'yyyy/M/d', {}, signFirst],
};

/** `de-DE` for `de` or `de-DE`, if that culture was compared with .NET. */
export function comparedCulture(name: string): string | undefined {
  return Object.keys(compared).find((each) => each === name || each.startsWith(`${name}-`));
}

function rowOf(name: string): Row | undefined {
  return compared[comparedCulture(name) ?? ''];
}

export function refuseCulture(what: string): never {
  throw unsupported(what, 'Pass CultureInfo.InvariantCulture with a custom format, or a common culture such as de-DE.');
}

/** The name of the culture that an `IFormatProvider` stands for. The invariant culture's is empty. */
export function cultureNameOf(provider: Value | undefined): string {
  if (provider === null || provider === undefined) return '';
  if (provider instanceof Native && typeof provider.state === 'string') return provider.state;
  return refuseCulture('a custom IFormatProvider');
}

function refusingTheRest<Symbols extends object>(name: string, known: Some<Symbols>): Symbols {
  const get = (_: object, key: string | symbol): unknown =>
    known[key as keyof Symbols] ?? refuseCulture(`this use of the culture '${name}'`);
  return new Proxy<Symbols>(known as Symbols, { get });
}

/** Any culture will do for plain numbers if it writes them as English does but for the separators. */
function plainNumbersOf(name: string): Some<NumberSymbols> {
  if (!/^[a-z]{2}(-[A-Z]{2})?$/.test(name) || Intl.NumberFormat.supportedLocalesOf(name).length === 0) return {};
  const [, group, point] = /^-1(\D)234\D567(\D)5$/.exec(new Intl.NumberFormat(name).format(-1234567.5)) ?? [];
  return point ? { point, group, currencyPoint: point, currencyGroup: group, groupSize: 3, minus: '-' } : {};
}

/** Any culture with our calendar will do for dates in digits. English spells out its names alike everywhere. */
function plainDatesOf(name: string): Some<DateSymbols> {
  if (!plainNumbersOf(name).point) return {};
  const time = new Intl.DateTimeFormat(name, { timeStyle: 'short', timeZone: 'UTC' });
  if (time.resolvedOptions().calendar !== 'gregory') return {};
  const { months, days } = invariantDates;
  return {
    culture: name,
    timeSeparator: time.format(0).includes(':') ? ':' : undefined,
    ...(name.startsWith('en') && { months, monthsInDate: months, days }),
  };
}

const numbers = new Map([['', invariantNumbers]]);
const dates = new Map([['', invariantDates]]);

export function numbersOf(provider: Value | undefined): NumberSymbols {
  const name = cultureNameOf(provider);
  return cached(numbers, name, () => {
    const row = rowOf(name);
    if (!row) return refusingTheRest(name, plainNumbersOf(name));
    return refusingTheRest(name, { ...numberSymbolsOf(name, name.includes('-') ? row[0] : undefined), ...row[3] });
  });
}

export function datesOf(provider: Value | undefined): DateSymbols {
  const name = cultureNameOf(provider);
  return cached(dates, name, () => {
    const row = rowOf(name);
    const known = row ? { ...dateSymbolsOf(name, row[1]), ...row[2] } : plainDatesOf(name);
    return known.culture ? refusingTheRest(name, known) : refuseCulture(`dates in the culture '${name}'`);
  });
}

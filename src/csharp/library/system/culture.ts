import type { DateSymbols } from '../../../text/dotnet-date.js';
import type { Type, Value } from '../../runtime/declarations.js';
import { defineEnum, defineType } from '../../runtime/define.js';
import { raise, unsupported } from '../../runtime/exceptions.js';
import { Native } from '../../runtime/objects.js';
import type { Rows } from '../../runtime/rows.js';
import { outOfRange } from '../../runtime/standard-exceptions.js';
import type { NumberSymbols } from './cultures/from-intl.js';
import { cultureNotFoundType, predefinedName, specificName, usualName } from './cultures/names.js';
import { comparedCulture, cultureNameOf, datesOf, numbersOf, refuseCulture } from './cultures/symbols.js';
import { lowerCase, upperCase } from './text/comparison.js';

export type Culture = Native<string>;

/** The name of a culture in which text is to be compared or to change its case. */
export function textCultureOf(provider: Value | undefined): string {
  const name = cultureNameOf(provider);
  return name === '' || comparedCulture(name) ? name : refuseCulture(`text in the culture '${name}'`);
}

function cultureNamed(name: string): Culture {
  return name === '' ? invariant : new Native(cultureType, name);
}

function setCurrent(culture: Culture): void {
  if (culture.state === '') return;
  throw unsupported(
    `making '${culture.state}' the current culture`,
    'Pass the culture to each call that needs it, as in price.ToString("C", culture).',
  );
}

/** Capitalises each word, and keeps words that are all capitals. */
function toTitleCase({ state }: Culture, text: string): string {
  return text.replace(/(\p{L})([\p{L}\p{M}\p{N}']*)/gu, (word, first: string, rest: string) => {
    if (word === word.toUpperCase()) return word;
    if (state.startsWith('nl') && /^ij/i.test(word)) return `IJ${lowerCase(rest.slice(1))}`;
    return upperCase(first, state) + lowerCase(rest, state);
  });
}

const textInfoType = defineType('class System.Globalization.TextInfo', {
  members: {
    'string ToTitleCase(string str)': toTitleCase,
    'string ToUpper(string str)': (self: Culture, text: string) => upperCase(text, self.state),
    'string ToLower(string str)': (self: Culture, text: string) => lowerCase(text, self.state),
  },
});

function formatInfo(name: string, rows: () => Rows): Type {
  const invariantInfo = (): Culture => new Native(type, '');
  const type: Type = defineType(`sealed class System.Globalization.${name} : IFormatProvider`, {
    members: () => ({
      ...rows(),
      [`static ${name} InvariantInfo`]: invariantInfo,
      [`static ${name} CurrentInfo`]: invariantInfo,
    }),
  });
  return type;
}

function symbolRows<Symbols>(of: (provider: Value) => Symbols, keys: Record<string, keyof Symbols>): Rows {
  const rows = Object.entries(keys).map(([signature, key]) => [signature, (self: Culture) => of(self)[key]]);
  return Object.fromEntries(rows);
}

const numberInfoType = formatInfo('NumberFormatInfo', () =>
  symbolRows<NumberSymbols>(numbersOf, {
    'string NumberDecimalSeparator': 'point',
    'string NumberGroupSeparator': 'group',
    'string NegativeSign': 'minus',
    'string CurrencySymbol': 'currency',
    'string CurrencyDecimalSeparator': 'currencyPoint',
    'string CurrencyGroupSeparator': 'currencyGroup',
    'int CurrencyDecimalDigits': 'currencyDecimals',
  }),
);

function nameRow(key: 'months' | 'shortMonths' | 'days' | 'shortDays', parameter: string): Rows[string] {
  return (self: Culture, number: number) => {
    const names = datesOf(self)[key];
    return (parameter === 'month' ? [...names, ''][number - 1] : names[number]) ?? raise(outOfRange(parameter));
  };
}

const dateInfoType = formatInfo('DateTimeFormatInfo', () => ({
  ...symbolRows<DateSymbols>(datesOf, {
    'string ShortDatePattern': 'shortDate',
    'string ShortTimePattern': 'shortTime',
    'string LongTimePattern': 'longTime',
    'string DateSeparator': 'dateSeparator',
    'string TimeSeparator': 'timeSeparator',
    'string AMDesignator': 'am',
    'string PMDesignator': 'pm',
    'string[] DayNames': 'days',
  }),
  'string[] MonthNames': (self: Culture) => [...datesOf(self).months, ''],
  'string GetMonthName(int month)': nameRow('months', 'month'),
  'string GetAbbreviatedMonthName(int month)': nameRow('shortMonths', 'month'),
  'string GetDayName(DayOfWeek dayofweek)': nameRow('days', 'dayofweek'),
  'string GetAbbreviatedDayName(DayOfWeek dayofweek)': nameRow('shortDays', 'dayofweek'),
}));

export const currentCulture = { get: () => invariant, set: setCurrent };

const cultureType: Type = defineType<Culture>('class System.Globalization.CultureInfo : IFormatProvider', {
  format: (self) => self.state,
  equals: (self, other) => other instanceof Native && other.type === self.type && other.state === self.state,
  hash: (self) => self.state,
  members: {
    'new(string name, bool useUserOverride = true)': (_: Type, name: string) => cultureNamed(usualName(name)),
    'static CultureInfo GetCultureInfo(string name)': (name: string) => cultureNamed(usualName(name)),
    'static CultureInfo GetCultureInfo(string name, bool predefinedOnly)': (name: string, isPredefined: boolean) =>
      cultureNamed(isPredefined ? predefinedName(name) : usualName(name)),
    'static CultureInfo CreateSpecificCulture(string name)': (name: string) => cultureNamed(specificName(name)),
    'static CultureInfo InvariantCulture': () => invariant,
    'static CultureInfo CurrentCulture': currentCulture,
    'static CultureInfo CurrentUICulture': currentCulture,
    'static CultureInfo DefaultThreadCurrentCulture': currentCulture,
    'static CultureInfo DefaultThreadCurrentUICulture': currentCulture,
    'string Name': (self: Culture) => self.state,
    'string TwoLetterISOLanguageName': (self: Culture) => self.state.split('-')[0] || 'iv',
    'NumberFormatInfo NumberFormat': (self: Culture) => new Native(numberInfoType, self.state),
    'DateTimeFormatInfo DateTimeFormat': (self: Culture) => new Native(dateInfoType, self.state),
    'TextInfo TextInfo': (self: Culture) => new Native(textInfoType, textCultureOf(self)),
  },
});

const invariant: Culture = new Native(cultureType, '');

export const cultureTypes: Type[] = [
  cultureType,
  cultureNotFoundType,
  textInfoType,
  numberInfoType,
  dateInfoType,
  defineEnum(
    'System.Globalization.CompareOptions',
    { None: 0, IgnoreCase: 1, IgnoreNonSpace: 2, IgnoreSymbols: 4, OrdinalIgnoreCase: 1 << 28, Ordinal: 1 << 30 },
    'flags',
  ),
];

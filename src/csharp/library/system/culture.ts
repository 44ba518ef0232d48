import { dayNames, monthNames } from '../../../text/dotnet-date.js';
import { CsObject, type Type, type Value } from '../../runtime/declarations.js';
import { defineEnum, defineType } from '../../runtime/define.js';
import { raise, unsupported } from '../../runtime/exceptions.js';
import { Native } from '../../runtime/objects.js';
import type { Body, Rows } from '../../runtime/rows.js';
import { outOfRange } from '../../runtime/standard-exceptions.js';
import { notNull } from '../arguments.js';
import { lowerCase, upperCase } from './text/comparison.js';

export type Culture = Native<string>;

function refuse(what: string): never {
  throw unsupported(
    what,
    'Scripts run in the invariant culture: pass CultureInfo.InvariantCulture or a custom format.',
  );
}

/** Whether the provider is en-US, which differs from the invariant culture in few formats. Refuses all others. */
export function isAmerican(provider: Value | undefined): boolean {
  if (provider === null || provider === undefined) return false;
  if (!(provider instanceof Native) || typeof provider.state !== 'string') refuse('a custom IFormatProvider');
  if (provider.state !== '' && !/^en(-US)?$/.test(provider.state)) refuse(`the culture '${provider.state}'`);
  return provider.state !== '';
}

export interface Separators {
  point: string;
  group: string;
}

/** The separators of a culture that writes plain numbers as English does but for those. `undefined` for any other. */
export function separatorsOf(provider: Value | undefined): Separators | undefined {
  const name = provider instanceof Native && typeof provider.state === 'string' ? provider.state : '';
  if (
    !/^[a-z]{2}(-[A-Z]{2})?$/.test(name) ||
    /^en(-US)?$/.test(name) ||
    Intl.NumberFormat.supportedLocalesOf(name).length === 0
  )
    return undefined;
  const [, group, point] = /^-1(\D)234\D567(\D)5$/.exec(new Intl.NumberFormat(name).format(-1234567.5)) ?? [];
  return group && point ? { group, point } : undefined;
}

/** Whether a date format means in this culture what it means in the invariant one. */
function isNeutralDateFormat(provider: Value | undefined, format: string | null): boolean {
  const bare = (format ?? '').replace(/'[^']*'|\\./g, ' ');
  if (!separatorsOf(provider) || !(provider instanceof Native)) return false;
  const time = new Intl.DateTimeFormat(provider.state, { timeStyle: 'short', timeZone: 'UTC' });
  // English spells out months and days alike everywhere, though it shortens them differently.
  const varies = provider.state.startsWith('en') ? /(?<!M)MMM(?!M)|(?<!d)ddd(?!d)|[tg/]/ : /MMM|ddd|[tg/]/;
  const fitsClock = !bare.includes(':') || time.format(0).includes(':');
  return (
    time.resolvedOptions().calendar === 'gregory' &&
    fitsClock &&
    (/^[oOrRsu]$/.test(bare) || (bare.length > 1 && !varies.test(bare)))
  );
}

/** Refuses a culture that is not invariant, but lets en-US pass unless `differs` matches the format. */
export function checkCulture(provider: Value | undefined, format: string | null = null, differs?: RegExp): void {
  if (isAmerican(provider) && differs?.test(format ?? ''))
    refuse(`the format '${format || 'G'}' in the culture 'en-US'`);
}

/** A row whose last argument is a culture, for which `body` makes no allowance. */
export function inPlainCulture<Args extends unknown[]>(body: (...args: Args) => unknown): Body {
  return (...args: unknown[]) => {
    checkCulture(args.pop() as Value);
    return body(...(args as Args));
  };
}

export function checkDateCulture(provider: Value | undefined, format: string | null, differs?: RegExp): void {
  if (!isNeutralDateFormat(provider, format)) checkCulture(provider, format, differs);
}

function cultureNamed(name: string): Culture {
  const usual = notNull(name, 'name').replace(/^(\w+)(-\w\w)?$/, (_, language: string, region = '') => {
    return language.toLowerCase() + region.toUpperCase();
  });
  return usual === '' ? invariant : new Native(cultureType, usual);
}

function setCurrent(culture: Culture): void {
  if (culture.state !== '') refuse(`making '${culture.state}' the current culture`);
}

/** Capitalises each word, and keeps words that are all capitals. */
function toTitleCase(text: string): string {
  return text.replace(/(\p{L})([\p{L}\p{M}\p{N}']*)/gu, (word, first: string, rest: string) =>
    word === word.toUpperCase() ? word : first.toUpperCase() + rest.toLowerCase(),
  );
}

const textInfoType = defineType('class System.Globalization.TextInfo', {
  members: {
    'string ToTitleCase(string str)': (_: CsObject, text: string) => toTitleCase(text),
    'string ToUpper(string str)': (_: CsObject, text: string) => upperCase(text),
    'string ToLower(string str)': (_: CsObject, text: string) => lowerCase(text),
  },
});

function formatInfo(name: string, rows: Rows): Type {
  const invariantInfo = (): Culture => new Native(type, '');
  const type: Type = defineType(`sealed class System.Globalization.${name} : IFormatProvider`, {
    members: {
      ...rows,
      [`static ${name} InvariantInfo`]: invariantInfo,
      [`static ${name} CurrentInfo`]: invariantInfo,
    },
  });
  return type;
}

function cultural<Key>(read: (key: Key) => unknown): Rows[string] {
  return (self: Culture, key: Key) => {
    checkCulture(self);
    return read(key);
  };
}

const numberInfoType = formatInfo('NumberFormatInfo', {
  'string NumberDecimalSeparator': cultural(() => '.'),
  'string NumberGroupSeparator': cultural(() => ','),
});
const dateInfoType = formatInfo('DateTimeFormatInfo', {
  'string GetMonthName(int month)': cultural((month: number) => monthNames[month - 1] ?? raise(outOfRange('month'))),
  'string GetAbbreviatedMonthName(int month)': cultural(
    (month: number) => monthNames[month - 1]?.slice(0, 3) ?? raise(outOfRange('month')),
  ),
  'string GetDayName(DayOfWeek dayofweek)': cultural((day: number) => dayNames[day]),
});
export const currentCulture = { get: () => invariant, set: setCurrent };

const cultureType: Type = defineType<Culture>('class System.Globalization.CultureInfo : IFormatProvider', {
  format: (self) => self.state,
  equals: (self, other) => other instanceof Native && other.type === self.type && other.state === self.state,
  hash: (self) => self.state,
  members: {
    'new(string name, bool useUserOverride = true)': (_: Type, name: string) => cultureNamed(name),
    'static CultureInfo GetCultureInfo(string name)': cultureNamed,
    'static CultureInfo CreateSpecificCulture(string name)': cultureNamed,
    'static CultureInfo InvariantCulture': () => invariant,
    'static CultureInfo CurrentCulture': currentCulture,
    'static CultureInfo CurrentUICulture': currentCulture,
    'static CultureInfo DefaultThreadCurrentCulture': currentCulture,
    'static CultureInfo DefaultThreadCurrentUICulture': currentCulture,
    'string Name': (self: Culture) => self.state,
    'string TwoLetterISOLanguageName': (self: Culture) => self.state.split('-')[0] || 'iv',
    'NumberFormatInfo NumberFormat': (self: Culture) => new Native(numberInfoType, self.state),
    'DateTimeFormatInfo DateTimeFormat': (self: Culture) => new Native(dateInfoType, self.state),
    'TextInfo TextInfo': (self: Culture) => {
      checkCulture(self);
      return new CsObject(textInfoType);
    },
  },
});

const invariant: Culture = new Native(cultureType, '');

export const cultureTypes: Type[] = [
  cultureType,
  textInfoType,
  numberInfoType,
  dateInfoType,
  defineEnum(
    'System.Globalization.CompareOptions',
    { None: 0, IgnoreCase: 1, IgnoreNonSpace: 2, IgnoreSymbols: 4, OrdinalIgnoreCase: 1 << 28, Ordinal: 1 << 30 },
    'flags',
  ),
];

import { type Call, CsObject, type Type, type Value } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { invoke } from '../../runtime/driver.js';
import { type Delegate, Native } from '../../runtime/objects.js';
import { iterate, toText } from '../../runtime/protocols.js';
import { callMethod } from '../../runtime/reflection.js';
import type { Rows } from '../../runtime/rows.js';
import { badArgument } from '../../runtime/standard-exceptions.js';
import { type CsDateTime, dateTimeOfMs, unixMsOfDate } from '../system/dates/values.js';
import { type Data, type DataRows, type DataSet, dataOf, rowsOver, type Source, times } from './data-set.js';
import { dateType } from './dates.js';
import { computingDataSets } from './internet.js';
import { withLocale } from './locales.js';
import { loremType } from './lorem.js';
import { peopleDataSets, personOf } from './people.js';
import { enumValuesOf, fillDigits, pick, pickSome, randomizerType } from './randomizer.js';
import { tradeDataSets } from './trade.js';

/** By the name of the `Faker` property that gives each. */
export const dataSets: Record<string, Type> = {
  ...peopleDataSets,
  ...computingDataSets,
  ...tradeDataSets,
  Lorem: loremType,
  Date: dateType,
};

let globalIndex = -1;

export class Faker extends CsObject {
  source: Source;
  person: Value = null;
  index = -1;
  variable = 0;

  constructor(readonly locale: string) {
    super(fakerType);
    this.source = { locale };
  }

  /** Begins another generated object, with its own person and indexes. */
  advance(): void {
    this.person = null;
    this.index++;
    globalIndex++;
  }
}

/** Fills in `{{name.firstName}}` and `{{random.number(1, 9)}}`. */
function parse(self: Faker, template: string): string {
  return template.replace(/\{\{(\w+)\.(\w+)(?:\(([^)]*)\))?\}\}/g, (whole, set: string, method: string, list = '') => {
    const sameName = (wanted: string) => (name: string) => name.toLowerCase() === wanted.toLowerCase();
    const all = Object.entries({ ...dataSets, Random: randomizerType });
    const [, type] = all.find(([name, { name: typeName }]) => [name, typeName].some(sameName(set))) ?? [];
    const name = type?.memberNames.find(sameName(method));
    if (!type || !name) throw badArgument(`Unknown method ${whole}.`, 'str');
    const words = (list as string).split(',').flatMap((word) => word.trim() || []);
    const args = words.map((word) => (/^-?\d+$/.test(word) ? Number(word) : word));
    return toText(callMethod(new Native(type, self.source), name, ...args));
  });
}

function make(_: Faker, count: number, action: Delegate): Value[] {
  const takesIndex = action.type.args.length > 1;
  return times(count, (index) => (takesIndex ? invoke(action, index + 1) : invoke(action)));
}

const pickingRows: DataRows = {
  'T PickRandom<T>(params T[] items)'(this: Call, data: Data, items: Value[]) {
    return pick(data, items.length === 0 && this.resultType.kind === 'enum' ? enumValuesOf(this.resultType) : items);
  },
  ...Object.fromEntries(
    ['IEnumerable', 'ICollection', 'IList', 'List'].map((type) => [
      `T PickRandom<T>(${type}<T> items)`,
      (data: Data, items: Value) => pick(data, [...iterate(items)]),
    ]),
  ),
  'IEnumerable<T> PickRandom<T>(IEnumerable<T> items, int amountToPick)': (data, items: Value, count: number) =>
    pickSome(data, [...iterate(items)], count),
  'T PickRandomParam<T>(params T[] items)': pick,
  'T PickRandomWithout<T>(params T[] exclude)'(this: Call, data: Data, excluded: Value[]) {
    return pick(data, enumValuesOf(this.resultType, excluded));
  },
};

function fakerRows(): Rows {
  return {
    'new(string locale = "en")': (_: Type, locale: string) => withLocale(locale, () => new Faker(locale)),
    ...Object.fromEntries(
      Object.entries(dataSets).map(([name, type]) => [
        `${type.fullName} ${name}`,
        (self: Faker) => new Native(type, self.source),
      ]),
    ),
    ...rowsOver(pickingRows, (self: Faker) => self.source),
    'Randomizer Random': {
      get: (self: Faker) => new Native(randomizerType, self.source),
      set: (self: Faker, randomizer: DataSet) => {
        self.source = { ...self.source, random: randomizer.state.random };
      },
    },
    'Person Person': (self: Faker) => {
      self.person ??= personOf(self.source);
      return self.person;
    },
    'string Locale': (self: Faker) => self.locale,
    'int IndexFaker': (self: Faker) => self.index,
    'int IndexGlobal': () => globalIndex,
    'int UniqueIndex': () => globalIndex,
    'int IndexVariable': {
      get: (self: Faker) => self.variable,
      set: (self: Faker, value: number) => {
        self.variable = value;
      },
    },
    'DateTime? DateTimeReference': {
      get: ({ source }: Faker) => (source.now === undefined ? null : dateTimeOfMs(source.now)),
      set: setReference,
    },
    'string Parse(string str)': parse,
    'List<T> Make<T>(int count, Func<T> action)': make,
    'List<T> Make<T>(int count, Func<int, T> action)': make,
    'IEnumerable<T> MakeLazy<T>(int count, Func<T> action)': (self: Faker, count: number, action: Delegate) => () =>
      make(self, count, action),
  };
}

export function setReference({ source }: Faker, date: CsDateTime | null): void {
  source.now = date ? unixMsOfDate(date) : undefined;
}

export const fakerType: Type = defineType('class Bogus.Faker', { members: fakerRows });

function chance({ source }: Faker, weight: number): boolean {
  return dataOf(source).number.float() < weight;
}

export const extensionsType = defineType('static class Bogus.ExtensionsForFaker', {
  members: {
    'static Nullable<T> OrNull<T>(this T value, Faker f, float nullWeight = 0.5)': (
      value: Value,
      faker: Faker,
      weight: number,
    ) => (chance(faker, weight) ? null : value),
    'static T OrDefault<T>(this T value, Faker f, float defaultWeight = 0.5, T defaultValue = default)': (
      value: Value,
      faker: Faker,
      weight: number,
      fallback: Value,
    ) => (chance(faker, weight) ? fallback : value),
    "static string ClampLength(this string str, int? min = null, int? max = null, char paddingChar = 'A')": (
      text: string,
      min: number | null,
      max: number | null,
      padding: string,
    ) =>
      text
        .slice(0, max ?? text.length)
        .trim()
        .padEnd(min ?? 0, padding),
    'static string RemoveDiacritics(this string text)': (text: string) => text.normalize('NFD').replace(/\p{M}/gu, ''),
    'static string Ssn(this Person p)': () => fillDigits(dataOf({}), '1##-1#-1###'),
    'static string Ein(this Company c)': (company: DataSet) => fillDigits(dataOf(company.state), '1#-#######'),
  },
});

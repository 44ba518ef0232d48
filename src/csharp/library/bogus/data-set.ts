import { faker } from '../../../fake/faker.js';
import { cached } from '../../../model/maps.js';
import type { Call, Type } from '../../runtime/declarations.js';
import { defineType } from '../../runtime/define.js';
import { Native } from '../../runtime/objects.js';
import type { Rows } from '../../runtime/rows.js';
import { activeRun, checkSize } from '../../runtime/run.js';
import { CsRandom } from '../system/random.js';
import { definitionsOf, withLocale } from './locales.js';

export type Data = typeof faker;

/** What a `Faker`, its `Randomizer` and its data sets share. */
export interface Source {
  /** English without one. */
  locale?: string | undefined;
  /** Without one of its own it draws on `Randomizer.Seed`. */
  random?: CsRandom | undefined;
  /** Stands in for the current time, in Unix milliseconds. */
  now?: number | undefined;
}

export type DataSet = Native<Source>;

/** Rows whose first argument is faker's data instead of the receiver. */
export type DataRows = Record<string, (this: Call, data: Data, ...args: never[]) => unknown>;

export const shared = { random: new CsRandom() };

let current: Source = {};
const dataByLocale = new Map<string, Data>();

/** Faker's data, drawing on `source` until the next call. An instance of our own keeps seeds away from other users. */
export function dataOf(source: Source): Data {
  current = source;
  const { locale = 'en' } = source;
  return cached(dataByLocale, locale, () => {
    const randomizer = { next: () => (current.random ?? shared.random).nextDouble(), seed: () => {} };
    const create = faker.constructor as new (options: object) => Data;
    const data = new create({ locale: definitionsOf(locale), randomizer });
    data.setDefaultRefDate(() => new Date(current.now ?? Date.now()));
    return data;
  });
}

export function rowsOver<Self>(rows: DataRows, sourceOf: (self: Self) => Source): Rows {
  return Object.fromEntries(
    Object.entries(rows).map(([signature, row]) => [
      signature,
      function (this: Call, self: Self, ...args: never[]) {
        return row.call(this, dataOf(sourceOf(self)), ...args);
      },
    ]),
  );
}

export function defineDataSet(name: string, rows: DataRows): Type {
  return defineType(`class Bogus.DataSets.${name}`, {
    members: () => ({
      'new(string locale = "en")': (type: Type, locale: string) =>
        withLocale(locale, () => new Native(type, { locale })),
      'string Locale': (self: DataSet) => self.state.locale ?? 'en',
      'Randomizer Random': {
        get(this: Call, self: DataSet) {
          return new Native(this.resultType, self.state);
        },
        set: (self: DataSet, randomizer: DataSet) => {
          self.state = { ...self.state, random: randomizer.state.random };
        },
      },
      ...rowsOver(rows, (self: DataSet) => self.state),
    }),
  });
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  checkSize(count);
  return Array.from({ length: count }, (_, index) => {
    activeRun()?.tick();
    return make(index);
  });
}

import { faker } from '../../../fake/faker.js';
import { localeLoaders } from '../../../fake/locales.js';
import type { Outcome, Value } from '../../runtime/declarations.js';
import { defineException } from '../../runtime/define.js';
import { exception, unsupported } from '../../runtime/exceptions.js';
import { blockOn } from '../../runtime/steps.js';
import { taskFromPromise } from '../../runtime/task.js';
import { types } from '../../runtime/types.js';

type Definitions = typeof faker.rawDefinitions;

export const bogusExceptionType = defineException('Bogus.BogusException : Exception');

const onlyInBogus = 'af_ZA ar az el en_AU_ocker en_BORK en_NG en_ZA fa ge hr id_ID lv ne vi zu_ZA'.split(' ');
const loaded = new Map([['en', faker.rawDefinitions]]);

/** Faker marks what a country lacks with null and then throws, where Bogus falls back on English. */
function withoutGaps(definitions: Definitions): Definitions {
  const filled = Object.entries(definitions).map(([subject, entries = {}]) => {
    const present = Object.entries(entries).filter(([, entry]) => entry !== null);
    return [subject, { ...faker.rawDefinitions[subject], ...Object.fromEntries(present) }];
  });
  return Object.fromEntries(filled);
}

async function load(locale: string): Promise<null> {
  const found = await localeLoaders[locale]?.();
  if (found && !loaded.has(locale)) loaded.set(locale, withoutGaps(found.faker.rawDefinitions));
  return null;
}

/** Loads the locales that a script names, since it may make a `Faker` where it cannot wait, as inside a rule. */
export async function loadLocalesNamedIn(code: string): Promise<void> {
  await Promise.all(
    Object.keys(localeLoaders)
      .filter((locale) => code.includes(`"${locale}"`))
      .map(load),
  );
}

/** Runs `make` once the locale's data is there. */
export function withLocale(locale: string | null, make: () => Value): Outcome {
  const name = locale ?? '';
  if (loaded.has(name)) return make();
  if (onlyInBogus.includes(name)) throw unsupported(`the Bogus locale '${name}'`);
  if (!Object.hasOwn(localeLoaders, name)) throw exception(bogusExceptionType, `The locale '${name}' does not exist.`);
  const task = taskFromPromise(types.Task, load(name));
  return blockOn(task, () => task.unwrap() ?? make());
}

export function definitionsOf(locale: string): Definitions {
  return loaded.get(locale) ?? faker.rawDefinitions;
}

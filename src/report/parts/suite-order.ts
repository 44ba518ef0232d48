import { isBroken, type SuiteResult } from '../../model/result.js';
import { isOld } from '../outcome.js';

export function hasOnlyOldFailures({ tests }: SuiteResult): boolean {
  return tests.some(isOld) && tests.filter(isBroken).every(isOld);
}

/** Files with a new failure, then those that were already failing, and then the others. */
export function newFailuresFirst<Item>(items: Item[], suiteOf: (item: Item) => SuiteResult): Item[] {
  const rankOf = (suite: SuiteResult): number => (hasOnlyOldFailures(suite) ? 1 : suite.tests.some(isBroken) ? 0 : 2);
  return [0, 1, 2].flatMap((rank) => items.filter((item) => rankOf(suiteOf(item)) === rank));
}

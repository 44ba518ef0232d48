// How many arguments each assertion needs, for a script that is read as well as for one that runs.
import { counted } from '../../../text/counted.js';

const namesByCount = [
  'fail',
  'isTrue isFalse isNull notNull notNullOrEmpty empty notEmpty single throws throwsAsync',
  `equal notEqual same notSame equivalent jsonContains isType all contains doesNotContain startsWith endsWith matches
    doesNotMatch greaterThan greaterThanOrEqual lessThan lessThanOrEqual`,
  'inRange notInRange',
];

export const leastArguments: ReadonlyMap<string, number> = new Map(
  namesByCount.flatMap((names, count) => names.split(/\s+/).map((name) => [name, count] as const)),
);

export function tooFewArguments(name: string, given: number): { message: string; hint: string } | undefined {
  const least = leastArguments.get(name) ?? 0;
  if (given >= least) return undefined;
  const hint = least === 2 ? 'Give what is expected, then the value to check.' : 'Give the value to check first.';
  return { message: `'${name}' takes ${counted(least, 'argument')}, but is given ${given || 'none'}.`, hint };
}

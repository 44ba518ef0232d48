// Adds the coverage of shards up to that of one whole run.
import { type Coverage, labelOf, type OperationCoverage, type StatusCoverage } from '../../model/coverage.js';
import { groupBy } from '../../model/maps.js';

const mask = '***';

/** Only a shard that met a secret hides it, even where it is a word of the document. */
function mayBeSame(one: string, other: string): boolean {
  const hides = (masked: string, plain: string): boolean => {
    const pieces = masked.split(mask);
    return pieces.length > 1 && plain.startsWith(pieces[0] ?? '') && plain.endsWith(pieces.at(-1) ?? '');
  };
  return one === other || hides(one, other) || hides(other, one);
}

function moreHidden<Text extends string | undefined>(one: Text, other: Text): Text {
  return (other?.split(mask).length ?? 0) > (one?.split(mask).length ?? 0) ? other : one;
}

/** Says how the two documents differ, if their counts cannot be added. */
export function differenceOf(one: Coverage, other: Coverage): string | undefined {
  const [count, otherCount] = [one.operations.length, other.operations.length];
  if (count !== otherCount) return `their operations number ${count} and ${otherCount}`;
  const codesOf = ({ statuses }: OperationCoverage): string => statuses.map(({ status }) => status).join();
  for (const [index, ours] of one.operations.entries()) {
    const theirs = other.operations[index] ?? ours;
    if (!mayBeSame(labelOf(ours), labelOf(theirs)))
      return `one has ${labelOf(ours)} where the other has ${labelOf(theirs)}`;
    if (codesOf(ours) !== codesOf(theirs)) return `the statuses of ${labelOf(ours)} differ`;
  }
  return undefined;
}

/** Each shard may have fetched it from a server of its own. */
export function nameSameDocument(one: Coverage, other: Coverage): boolean {
  const nameOf = ({ document }: Coverage): string => document.replace(/^https?:\/\/[^/]*/i, '');
  return mayBeSame(nameOf(one), nameOf(other)) && mayBeSame(one.title ?? '', other.title ?? '');
}

/** Of two that have no difference. The higher minimum holds. */
export function sumOf(one: Coverage, other: Coverage): Coverage {
  const minimums = [one.minimum, other.minimum].filter((minimum) => minimum !== undefined);
  return {
    document: moreHidden(one.document, other.document),
    title: moreHidden(one.title, other.title),
    operations: one.operations.map((operation, index) => operationSum(operation, other.operations[index])),
    undocumented: callsAdded([...one.undocumented, ...other.undocumented], labelOf),
    elsewhere: one.elsewhere + other.elsewhere,
    minimum: minimums.length > 0 ? Math.max(...minimums) : undefined,
  };
}

function operationSum(one: OperationCoverage, other: OperationCoverage | undefined): OperationCoverage {
  if (!other) return one;
  const added = (key: 'statuses' | 'undocumented'): StatusCoverage[] =>
    callsAdded([...one[key], ...other[key]], ({ status }) => status);
  return {
    ...one,
    path: moreHidden(one.path, other.path),
    summary: moreHidden(one.summary, other.summary),
    tag: moreHidden(one.tag, other.tag),
    calls: one.calls + other.calls,
    failures: one.failures + other.failures,
    statuses: added('statuses'),
    undocumented: added('undocumented').sort((a, b) => Number(a.status) - Number(b.status)),
    unchecked: [...new Set([...one.unchecked, ...other.unchecked])].sort(),
  };
}

function callsAdded<Item extends { calls: number }>(items: Item[], keyOf: (item: Item) => string): Item[] {
  const total = (same: Item[]): number => same.reduce((sum, { calls }) => sum + calls, 0);
  return [...groupBy(items, keyOf).values()].map((same) => ({ ...(same[0] as Item), calls: total(same) }));
}

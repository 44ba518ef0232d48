import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../model/maps.js';
import type { RunResult } from '../model/result.js';

export interface Part {
  path: string;
  result: RunResult;
}

/** Leaves out the results that a re-run has replaced. Those that cannot be told apart all stay, to be refused. */
export function newestAttempts(parts: Part[]): Part[] {
  const kept = new Set([...groupBy(parts, jobOf).values()].flatMap(newestOf));
  return parts.filter((part) => kept.has(part));
}

/** The same for each attempt of one job. */
function jobOf({ result: { origin } }: Part): string {
  return origin ? JSON.stringify([origin.run, origin.step, origin.leg, origin.shard, origin.merged]) : '';
}

function newestOf(parts: Part[]): Part[] {
  if (!parts[0]?.result.origin) return parts;
  // A shard's re-run uploads its results under two names.
  const distinct = parts.filter(
    (part, index) => !parts.slice(0, index).some((earlier) => isDeepStrictEqual(earlier.result, part.result)),
  );
  const attempts = groupBy(distinct, ({ result }) => result.origin?.attempt ?? 0);
  // Two results of one attempt are of two jobs, and a later one may replace either.
  if (attempts.size < distinct.length) return distinct;
  return attempts.get(Math.max(...attempts.keys())) ?? [];
}

import { createHash } from 'node:crypto';
import { relativePath } from '../../files/relative-path.js';
import type { Shard } from '../../model/options.js';
import type { Plan } from '../../model/plan.js';
import { requestsOf } from '../../model/suite.js';
import type { LanePlan } from './lanes.js';

/** Deals whole lanes, the heaviest first, to the shard with the least work. Every machine works out the same deal. */
export function shareOf(lanes: LanePlan[], { index, count }: Shard): LanePlan[] {
  const loads = new Array<number>(Math.min(count, lanes.length)).fill(0);
  const mine = new Set<LanePlan>();
  const weighed = lanes.map((lane) => ({ lane, weight: weightOf(lane) })).sort((a, b) => b.weight - a.weight);
  for (const { lane, weight } of weighed) {
    const lightest = loads.indexOf(Math.min(...loads));
    loads[lightest] = (loads[lightest] ?? 0) + weight;
    if (lightest === index - 1) mine.add(lane);
  }
  return lanes.filter((lane) => mine.has(lane));
}

/** Adds the files of other shards that these lanes need, each cut down to the requests that are needed. */
export function withProviders(share: LanePlan[], links: Plan['links']): LanePlan[] {
  if (!links) return share;
  const all = new Set(share.flatMap(({ suites }) => suites));
  const borrowed: LanePlan[] = [];
  for (const asker of all) {
    for (const provider of links.providers.get(asker)?.filter((each) => !all.has(each)) ?? []) {
      provider.suite = links.neededParts.get(provider) ?? provider.suite;
      all.add(provider);
      borrowed.push({ suites: [provider], reasons: [] });
    }
  }
  return [...borrowed, ...share];
}

/** Two runs with the same fingerprint deal the same lanes. */
export function fingerprintOf(lanes: LanePlan[], root: string): string {
  const outline = lanes.map((lane) => [weightOf(lane), lane.suites.map(({ suite }) => relativePath(suite.file, root))]);
  return createHash('sha256').update(JSON.stringify(outline)).digest('hex').slice(0, 16);
}

function weightOf({ suites }: LanePlan): number {
  const requests = suites.reduce((sum, { suite }) => sum + requestsOf(suite).length, 0);
  return Math.max(1, requests);
}

import { relativePath, relativeSpan } from '../files/relative-path.js';
import type { DialectName } from '../model/dialect.js';
import type { Problem } from '../model/fault.js';
import type { Options } from '../model/options.js';
import type { PlannedSuite } from '../model/plan.js';
import { type Case, errorsOf } from '../model/suite.js';
import { lanesOf } from '../plan/lanes/lanes.js';
import { shareOf, withProviders } from '../plan/lanes/shards.js';
import { makePlan } from '../plan/plan.js';
import type { Secrets } from '../secrets/secrets.js';

export interface Listing {
  /** In the order of a sequential run. Lanes count from 1. */
  files: { file: string; dialect: DialectName; lane: number; cases: Case[]; errors: Problem[] }[];
  /** For each lane, why its files stay together. */
  lanes: string[][];
}

export async function listFiles(options: Options, secrets: Secrets): Promise<Listing> {
  const { root, shard } = options;
  const plan = await makePlan(options, secrets);
  const all = lanesOf(plan.suites, plan.links);
  const lanes = shard ? withProviders(shareOf(all, shard), plan.links) : all;
  const laneNumbers = new Map<PlannedSuite, number>();
  for (const [index, { suites }] of lanes.entries()) for (const planned of suites) laneNumbers.set(planned, index + 1);

  const files: Listing['files'] = [];
  for (const planned of plan.suites) {
    const lane = laneNumbers.get(planned);
    if (lane === undefined) continue;
    const { file, dialect, cases } = planned.suite;
    const errors = errorsOf(planned.suite).map((problem) => ({ ...problem, span: relativeSpan(problem.span, root) }));
    files.push({ file: relativePath(file, root), dialect, lane, cases, errors });
  }
  return { files, lanes: lanes.map(({ reasons }) => reasons) };
}

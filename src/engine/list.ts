import { relativePath, relativeSpan } from '../files/relative-path.js';
import type { DialectName } from '../model/dialect.js';
import type { Problem } from '../model/fault.js';
import type { Options } from '../model/options.js';
import type { Case } from '../model/suite.js';
import type { Secrets } from '../secrets/secrets.js';
import { lanesOf } from './lanes/lanes.js';
import { shareOf } from './lanes/shards.js';
import { planWithTests } from './planning.js';

export interface Listing {
  /** In the order of a sequential run. Lanes count from 1. */
  files: { file: string; dialect: DialectName; lane: number; cases: Case[]; errors: Problem[] }[];
  /** For each lane, why its files stay together. */
  lanes: string[][];
}

export async function listFiles(options: Options, secrets: Secrets): Promise<Listing> {
  const { root, shard } = options;
  const plan = await planWithTests(options, secrets);
  const all = lanesOf(plan.suites);
  const chosen =
    shard &&
    new Set(
      shareOf(
        all.map(({ suites }) => suites),
        shard,
      ),
    );
  const lanes = all.filter(({ suites }) => !chosen || chosen.has(suites));
  const laneOf = new Map(lanes.flatMap(({ suites }, index) => suites.map((planned) => [planned, index + 1] as const)));
  const files = plan.suites.flatMap((planned) => {
    const { file, dialect, cases, problems } = planned.suite;
    const lane = laneOf.get(planned);
    const errors = problems
      .filter(({ severity }) => severity === 'error')
      .map((problem) => ({ ...problem, span: relativeSpan(problem.span, root) }));
    return lane ? { file: relativePath(file, root), dialect, lane, cases, errors } : [];
  });
  return { files, lanes: lanes.map(({ reasons }) => reasons) };
}

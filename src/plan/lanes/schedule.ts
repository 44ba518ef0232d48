import type { Plan, Schedule } from '../../model/plan.js';
import type { RunResult } from '../../model/result.js';

/** What `--parallel` alone means, as in hitspec. */
const parallelJobs = 5;

export async function scheduleOf(plan: Plan): Promise<Schedule & Pick<RunResult, 'shard'>> {
  const { shard, parallel, jobs = parallel ? parallelJobs : 1 } = plan.options;
  if (jobs === 1 && !shard) return { lanes: plan.suites.length > 0 ? [plan.suites] : [], jobs };

  const { lanesOf } = await import('./lanes.js');
  const lanes = lanesOf(plan.suites, plan.links);
  if (!shard) return { lanes: lanes.map(({ suites }) => suites), jobs };
  const { fingerprintOf, shareOf, withProviders } = await import('./shards.js');
  const fingerprint = fingerprintOf(lanes, plan.options.root);
  const share = withProviders(shareOf(lanes, shard), plan.links).map(({ suites }) => suites);
  return { lanes: share, jobs, shard: { ...shard, plan: fingerprint } };
}

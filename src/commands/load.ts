// `--stress`: the door to the load test, which no other run loads.
import { refuseUsage } from '../model/fault.js';
import type { Options } from '../model/options.js';
import type { Plan } from '../model/plan.js';
import type { RunResult, RunWarning } from '../model/result.js';
import type { RunSession } from '../run/state.js';

export type LoadTest = (
  session: RunSession,
  warn: (warning: RunWarning) => void,
) => Promise<Pick<RunResult, 'suites' | 'errors' | 'exit' | 'load'>>;

/** Checks the settings before anything is started. Undefined for an ordinary run, and for a dry one. */
export async function loadTestOf(plan: Plan): Promise<LoadTest | undefined> {
  if (plan.options.stress === undefined) refuseLoadFlags(plan.options);
  if (!plan.options.stress) return undefined;
  const { loadWishOf, runLoad } = await import('../load/run-load.js');
  const wish = loadWishOf(plan.options);
  return plan.options.dryRun ? undefined : (session, warn) => runLoad(plan, wish, session, warn);
}

/** A threshold that nothing judges must not pass, unless the load was switched off in so many words. */
function refuseLoadFlags(options: Options): void {
  const { thresholds, durationMs, rate, vus, maxVus, rampUpMs, thinkTimeMs, profile } = options;
  const times = { duration: durationMs, 'ramp-up': rampUpMs, 'think-time': thinkTimeMs };
  const given = { threshold: thresholds, rate, vus, 'max-vus': maxVus, profile, ...times };
  const [flag] = Object.entries(given).find(([, value]) => value !== undefined) ?? [];
  if (flag) refuseUsage(`--${flag} belongs to a load test.`, 'Add --stress, or leave it out.');
}

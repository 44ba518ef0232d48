import { refuseUsage } from '../model/fault.js';
import type { LoadSettings } from '../model/load.js';
import type { Options } from '../model/options.js';
import { readThreshold, type Threshold } from './thresholds.js';

/** hitspec's. */
const defaults = { durationMs: 30_000, rate: 10, maxVus: 100 };

export interface LoadWish {
  settings: LoadSettings;
  thresholds: Threshold[];
}

/** Refuses what cannot go with a load test, before anything is started or sent. */
export function loadWishOf(options: Options): LoadWish {
  refuseOtherModes(options);
  const { durationMs = defaults.durationMs, rate, vus, maxVus, rampUpMs = 0, thinkTimeMs = 0 } = options;
  if (rate !== undefined && vus !== undefined) {
    refuseUsage('A load test has either --rate or --vus.', 'To limit the users that keep up a rate, write --max-vus.');
  }
  if (vus !== undefined && vus > (maxVus ?? vus)) refuseUsage('--vus is above --max-vus.', 'Leave --max-vus out.');
  if (rampUpMs > durationMs) refuseUsage('--ramp-up is longer than --duration, so the full load would never come.');
  const load = vus === undefined ? { rate: rate ?? defaults.rate, maxVus: maxVus ?? defaults.maxVus } : { vus };
  const thresholds = new Map((options.thresholds ?? []).map(readThreshold).map((each) => [each.text, each]));
  return { settings: { durationMs, ...load, rampUpMs, thinkTimeMs }, thresholds: [...thresholds.values()] };
}

function refuseOtherModes({ shard, updateSnapshots, failOn }: Options): void {
  const clashes: [isGiven: unknown, flag: string, hint: string][] = [
    [shard, '--shard', 'The figures of several runs cannot be joined.'],
    [updateSnapshots, '--update-snapshots', 'Update them in a run without --stress.'],
    [failOn === 'new', '--fail-on new', 'A load test is judged by --threshold.'],
  ];
  for (const [isGiven, flag, hint] of clashes) if (isGiven) refuseUsage(`${flag} cannot be used with --stress.`, hint);
}

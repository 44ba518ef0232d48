// `--threshold`: reading one, and judging it.
import { refuseUsage } from '../model/fault.js';
import type { ThresholdResult } from '../model/load.js';
import { didYouMean } from '../text/nearest.js';
import type { Tally } from './measure/tally.js';

export type Threshold = Omit<ThresholdResult, 'actual' | 'passed'>;

const units = new Map<string, Threshold['unit']>([
  ['min', 'ms'],
  ['mean', 'ms'],
  ['max', 'ms'],
  ['errors', '%'],
  ['assertions', '%'],
  ['rps', '/s'],
]);

/** Mostly hitspec's. */
const otherNames = new Map(
  Object.entries({
    avg: 'mean',
    median: 'p50',
    maxlatency: 'max',
    error: 'errors',
    errorrate: 'errors',
    assertionfailures: 'assertions',
    assertionfailrate: 'assertions',
    assertfail: 'assertions',
    rate: 'rps',
  }),
);
const percentile = /^p(?:[1-9]\d?(?:\.\d+)?|100)$/;
const msIn = new Map(Object.entries({ us: 0.001, µs: 0.001, ms: 1, s: 1000, m: 60_000 }));

export function readThreshold(written: string): Threshold {
  const refuse = (cause: string, hint: string): never => refuseUsage(`The threshold '${written}' ${cause}.`, hint);
  const [, name = '', sign, amount = '', suffix = ''] =
    /^([a-z][\w.]*)\s*([<>]=?)\s*(\d*\.?\d+)\s*(\S*)$/.exec(written.toLowerCase()) ??
    refuse('cannot be read', "Write it as 'p95<200ms', 'errors<0.1%' or 'rps>50', in quotes for the shell.");
  const operator = sign as Threshold['operator'];
  const metric = otherNames.get(name) ?? name;
  const unit =
    (percentile.test(metric) ? 'ms' : units.get(metric)) ??
    refuse(
      'names nothing that is measured',
      didYouMean(name, units.keys()) ?? `Write a percentile such as p95 or p99.9, or ${[...units.keys()].join(', ')}.`,
    );
  const wanted = unit === '/s' ? '>' : '<';
  if (!operator.startsWith(wanted)) refuse('points the wrong way', `Write what must hold, with '${wanted}'.`);

  const start = name + operator + amount;
  const number = Number(amount);
  let limit = number;
  if (unit === 'ms') limit *= msIn.get(suffix) ?? refuse('needs a unit of time', `Write '${start}ms' or '${start}s'.`);
  else if (unit === '/s') {
    if (suffix !== '' && suffix !== '/s') refuse('must be in requests a second', `Write '${start}'.`);
  } else if (suffix === '' && number < 1) limit *= 100;
  else if (suffix !== '%' || number > 100) refuse('needs a share of the requests', `Write it as '${name}<0.5%'.`);
  return { text: start + suffix, metric, operator, unit, limit: Number(limit.toPrecision(12)) };
}

export function judgeThreshold(threshold: Threshold, totals: Tally, elapsedMs: number): ThresholdResult {
  const actual = actualOf(threshold, totals, elapsedMs);
  return { ...threshold, actual, passed: actual !== undefined && totals.answered > 0 && holds(threshold, actual) };
}

function actualOf({ metric, unit }: Threshold, totals: Tally, elapsedMs: number): number | undefined {
  if (totals.count === 0) return undefined;
  if (unit === '%') return ((metric === 'errors' ? totals.errors : totals.failedChecks) * 100) / totals.count;
  const { rps, latency } = totals.figures(elapsedMs);
  if (unit === '/s') return rps;
  return metric.startsWith('p')
    ? totals.percentile(Number(metric.slice(1)))
    : latency?.[metric as 'min' | 'mean' | 'max'];
}

function holds({ operator, limit, unit }: Threshold, actual: number): boolean {
  // `errors<0%` can only mean none.
  if (actual === limit) return operator.endsWith('=') || (unit === '%' && limit === 0);
  return operator.startsWith('<') ? actual < limit : actual > limit;
}

// What is plotted of a load test, and on which scale.
import type { LoadPoint, LoadResult, ThresholdResult } from '../../../model/load.js';
import { errorsText, latencyColumns, shownLatencies } from '../../load/columns.js';
import { clockText, countText, latencyText, rateText, shareText } from '../../load/figures.js';
import { hasOnlyErrors } from '../../load/summary.js';
import type { Interval, Limit, Plot } from './plot.js';
import { linearScale, logScale } from './scale.js';

/** With a wider range than this, a linear scale would press the usual answers onto the axis. */
const widestLinear = 20;
/** Anything quicker is drawn at the foot of a logarithmic scale. */
const quickestMs = 0.01;
/** The answers that a stall held back come at once. A burst above this many times the usual rate leaves the plot. */
const highestBurst = 3;

const highestOf = (values: number[]): number => values.reduce((highest, value) => Math.max(highest, value), 0);

export function intervalsOf({ series, intervalMs, durationMs }: LoadResult): Interval[] {
  return series.map(({ atMs }, index) => ({
    fromMs: atMs,
    toMs: series[index + 1]?.atMs ?? (durationMs > atMs ? durationMs : atMs + intervalMs),
  }));
}

export function plotsOf(load: LoadResult): Plot[] {
  return [
    ...(load.series.some(({ latency }) => latency) ? [latencyPlot(load)] : []),
    throughputPlot(load),
    ...(load.totals.errors > 0 ? [errorsPlot(load)] : []),
    usersPlot(load),
  ];
}

function limitsOf({ thresholds }: LoadResult, unit: ThresholdResult['unit']): Limit[] {
  return thresholds.filter((each) => each.unit === unit).map(({ text, limit }) => ({ label: text, value: limit }));
}

function readoutOf(series: LoadPoint[], linesOf: (point: LoadPoint) => string[]): Plot['readout'] {
  return (index) => (series[index] ? linesOf(series[index]) : []);
}

/** The first point with the highest value, as `12 ms at 3 s`. */
function peakText(series: LoadPoint[], value: (point: LoadPoint) => number, word: (value: number) => string): string {
  const highest = highestOf(series.map(value));
  return `${word(highest)} at ${clockText(series.find((point) => value(point) === highest)?.atMs ?? 0)}`;
}

function latencyPlot(load: LoadResult): Plot {
  const { series } = load;
  const limits = limitsOf(load, 'ms');
  const measured = series.flatMap(({ latency }) => latency ?? []);
  const values = [...measured.flatMap(({ p50, max }) => [p50, max]), ...limits.map(({ value }) => value)];
  const highest = highestOf(values);
  const lowest = Math.max(
    values.reduce((least, value) => Math.min(least, value)),
    quickestMs,
  );
  const isLog = highest / lowest > widestLinear;
  const unanswered = series.length - measured.length;
  const gaps = unanswered > 0 ? ` Nothing was answered in ${unanswered} of ${series.length} intervals.` : '';
  return {
    kind: 'latency',
    title: 'Latency',
    note: [hasOnlyErrors(load.totals) && 'of requests that all failed', isLog && 'on a logarithmic scale']
      .filter(Boolean)
      .join(', '),
    description: `Latency over time. The highest p95 was ${peakText(series, ({ latency }) => latency?.p95 ?? 0, latencyText)}.${gaps}`,
    scale: isLog ? logScale(lowest, highest) : linearScale(highest, 5),
    tickText: (ms) => (ms === 0 ? '0' : latencyText(ms)),
    lines: shownLatencies
      .map((name) => ({ kind: name, label: name, values: series.map(({ latency }) => latency?.[name]) }))
      .reverse(),
    limits,
    gaps: { label: 'no answers', at: series.map(({ latency }) => !latency) },
    readout: readoutOf(series, (point) =>
      point.latency
        ? latencyColumns.map(({ label, textOf }) => `${label}  ${textOf(point)}`).reverse()
        : ['no answers'],
    ),
  };
}

function throughputPlot(load: LoadResult): Plot {
  const { series, totals, pace, settings } = load;
  const limits = limitsOf(load, '/s');
  const rates = series.map(({ rps }) => rps);
  const busy = rates.filter((rps) => rps > 0).sort((a, b) => a - b);
  const asked = series.map(({ atMs, dueRps }) => (atMs < settings.durationMs ? dueRps : undefined));
  const usual = highestOf([
    busy[Math.floor(busy.length * 0.9)] ?? 0,
    ...asked.map((rps) => rps ?? 0),
    ...limits.map(({ value }) => value),
  ]);
  const peak = highestOf(rates);
  const scale = linearScale(peak > usual * highestBurst ? usual * 1.5 : Math.max(peak, usual) || 1, 5);
  const isCut = peak > (scale.ticks.at(-1) ?? 0);
  const peakAt = peakText(series, ({ rps }) => rps, rateText);
  return {
    kind: 'throughput',
    title: 'Throughput',
    note: `in requests a second${isCut ? `; ▲ is off the scale, up to ${rateText(peak)}` : ''}`,
    description: `Throughput over time. It was ${rateText(totals.rps)} on average, with a peak of ${peakAt}.`,
    scale,
    tickText: (rps) => rateText(rps).replace('/s', ''),
    lines: [
      { kind: 'reached', label: 'reached', values: rates, isFilled: true },
      ...(pace ? [{ kind: 'asked', label: 'asked for', values: asked }] : []),
    ],
    limits,
    readout: readoutOf(series, (point) => [
      `reached    ${rateText(point.rps)}`,
      ...(point.dueRps === undefined ? [] : [`asked for  ${rateText(point.dueRps)}`]),
      `errors     ${errorsText(point)}`,
    ]),
  };
}

function errorsPlot(load: LoadResult): Plot {
  const { series, totals } = load;
  const limits = limitsOf(load, '%');
  const percentOf = ({ errors, count }: LoadPoint): number => (count > 0 ? (errors / count) * 100 : 0);
  const percentText = (percent: number): string => shareText(percent, 100);
  return {
    kind: 'errors',
    title: 'Errors',
    note: 'as a share of the requests',
    description: `Errors over time. They were ${shareText(totals.errors, totals.count)} in all, with a peak of ${peakText(series, percentOf, percentText)}.`,
    scale: linearScale(Math.min(highestOf([...series.map(percentOf), ...limits.map(({ value }) => value)]), 100), 2),
    tickText: percentText,
    lines: [
      { kind: 'erring', label: 'errors', values: series.map((point) => percentOf(point) || undefined), isFilled: true },
    ],
    limits,
    readout: readoutOf(series, (point) => [`errors  ${errorsText(point)}`]),
  };
}

function usersPlot({ series }: LoadResult): Plot {
  const values = series.map(({ users }) => users);
  return {
    kind: 'users',
    title: 'Virtual users',
    note: 'at work at once',
    description: `Virtual users over time. The most were ${peakText(series, ({ users }) => users, countText)}.`,
    scale: linearScale(highestOf(values), 2, 1),
    tickText: countText,
    lines: [{ kind: 'working', label: 'users', values, isFilled: true }],
    limits: [],
    readout: readoutOf(series, ({ users }) => [`users  ${countText(users)}`]),
  };
}

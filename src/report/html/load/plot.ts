// One plot over time. Places are percentages, so it takes any width while its text and strokes keep their size.
import { clockText } from '../../load/figures.js';
import { escapeMarkup } from '../../parts/printable.js';
import { text } from '../markup.js';
import { type Scale, timeTicks } from './scale.js';

export interface Interval {
  fromMs: number;
  toMs: number;
}

export interface Line {
  /** Its class, which gives it a colour and a dash of its own. */
  kind: string;
  label: string;
  /** One for each interval. Undefined leaves a gap. */
  values: (number | undefined)[];
  isFilled?: boolean;
}

export interface Limit {
  label: string;
  value: number;
}

export interface Plot {
  kind: string;
  title: string;
  /** What a reader must know of the scale. */
  note: string;
  /** What it shows, for those who cannot see it. */
  description: string;
  scale: Scale;
  tickText(value: number): string;
  lines: Line[];
  limits: Limit[];
  /** The intervals that are shaded, and why. */
  gaps?: { label: string; at: boolean[] };
  /** The lines that appear when an interval is pointed at. */
  readout(index: number): string[];
}

/** Up to this many intervals, each gets a dot. */
const mostDots = 30;
/** Labels of limits that are nearer than this share of the height would cover each other. */
const labelHeight = 0.09;

const hundredths = (share: number): number => Number((share * 100).toFixed(2));

/** Where things are, from the top left corner. */
interface Places {
  x(ms: number): number;
  y(value: number): number;
}

export function plotFigure(plot: Plot, intervals: Interval[]): string {
  const lengthMs = intervals.at(-1)?.toMs || 1;
  const places: Places = {
    x: (ms) => hundredths(ms / lengthMs),
    y: (value) => hundredths(1 - plot.scale.shareOf(value)),
  };
  const drawing = [
    gapBands(plot, intervals, places),
    valueAxis(plot, places),
    timeAxis(lengthMs, places),
    ...plot.lines.map((line) => lineDrawing(line, intervals, places)),
    overflowMarks(plot, intervals, places),
    limitLines(plot, places),
  ];
  return `<figure class="plot ${plot.kind}"><figcaption><span><b>${plot.title}</b> ${plot.note}</span>${legend(plot)}</figcaption>
<div class="area"><svg role="img" aria-label="${text(plot.description)}">${drawing.join('\n')}</svg>
<div class="readouts" aria-hidden="true">${readouts(plot, intervals, places)}</div></div></figure>\n`;
}

function legend({ lines, gaps }: Plot): string {
  const key = (sample: string, label: string): string => `<span><svg aria-hidden="true">${sample}</svg>${label}</span>`;
  const keys =
    lines.length > 1 ? lines.map(({ kind, label }) => key(`<path class="line ${kind}" d="M0 6H26"/>`, label)) : [];
  if (gaps?.at.includes(true)) keys.push(key('<rect class="gap" width="26" height="12"/>', gaps.label));
  return `<span class="keys">${keys.join('')}</span>`;
}

function valueAxis({ scale, tickText }: Plot, { y }: Places): string {
  const tick = (value: number, index: number): string =>
    `<line class="${index === 0 ? 'base' : 'grid'}" x2="100%" y1="${y(value)}%" y2="${y(value)}%"/><text class="value" x="-7" y="${y(value)}%" dy="4">${text(tickText(value))}</text>`;
  return scale.ticks.map(tick).join('');
}

function timeAxis(lengthMs: number, { x }: Places): string {
  const ticks = timeTicks(lengthMs);
  const tick = ({ atMs, label }: (typeof ticks)[number], index: number): string => {
    const isSpare = ticks.length > 5 && index % 2 === 1;
    return `<line class="grid" x1="${x(atMs)}%" x2="${x(atMs)}%" y2="100%"/><text class="moment${isSpare ? ' spare' : ''}" x="${x(atMs)}%" y="100%" dy="16">${label}</text>`;
  };
  return ticks.map(tick).join('');
}

/** The stretches of neighbours that are not undefined. */
function stretchesOf<Item>(items: (Item | undefined)[]): Item[][] {
  const stretches: Item[][] = [];
  items.forEach((item, index) => {
    if (item === undefined) return;
    if (items[index - 1] === undefined) stretches.push([]);
    stretches.at(-1)?.push(item);
  });
  return stretches;
}

function gapBands({ gaps }: Plot, intervals: Interval[], { x }: Places): string {
  const band = (stretch: Interval[]): string => {
    const [fromMs, toMs] = [stretch[0]?.fromMs ?? 0, stretch.at(-1)?.toMs ?? 0];
    return `<rect class="gap" x="${x(fromMs)}%" width="${x(toMs - fromMs)}%" height="100%"/>`;
  };
  return stretchesOf(intervals.map((interval, index) => (gaps?.at[index] ? interval : undefined)))
    .map(band)
    .join('');
}

/** A value stands in the middle of its interval. A filled one covers all of it, as a bar does. */
function lineDrawing({ kind, values, isFilled }: Line, intervals: Interval[], { x, y }: Places): string {
  const stretches = stretchesOf(
    intervals.map(({ fromMs, toMs }, index) => {
      const value = values[index];
      return value === undefined
        ? undefined
        : { from: x(fromMs), to: x(toMs), at: x((fromMs + toMs) / 2), y: y(value) };
    }),
  );
  const paths = stretches.map((points) =>
    isFilled
      ? `M${points[0]?.from} 100${points.map((point) => `V${point.y}H${point.to}`).join('')}V100`
      : `M${points.map((point) => `${point.at} ${point.y}`).join('L')}`,
  );
  const dotted = isFilled ? [] : stretches.filter(({ length }) => length === 1 || intervals.length <= mostDots).flat();
  const dots = dotted.map((point) => `<circle class="${kind}" cx="${point.at}%" cy="${point.y}%" r="2.5"/>`);
  return `<svg viewBox="0 0 100 100" preserveAspectRatio="none"><path class="line ${kind}${isFilled ? ' filled' : ''}" d="${paths.join('')}"/></svg>${dots.join('')}`;
}

/** An arrow stands over each value that is too high for the scale. */
function overflowMarks({ lines, scale }: Plot, intervals: Interval[], { x }: Places): string {
  const top = scale.ticks.at(-1) ?? 0;
  return intervals
    .filter((_, index) => lines.some(({ values }) => (values[index] ?? 0) > top))
    .map(({ fromMs, toMs }) => `<text class="overflow" x="${x((fromMs + toMs) / 2)}%" y="-3">▲</text>`)
    .join('');
}

function limitLines({ limits, scale }: Plot, { y }: Places): string {
  const groups: { top: number; labels: string[] }[] = [];
  for (const { label, value } of limits.toSorted((a, b) => b.value - a.value)) {
    const last = groups.at(-1);
    if (last && scale.shareOf(last.top) - scale.shareOf(value) < labelHeight) last.labels.push(label);
    else groups.push({ top: value, labels: [label] });
  }
  const lines = limits.map(({ value }) => `<line class="limit" x2="100%" y1="${y(value)}%" y2="${y(value)}%"/>`);
  const labels = groups.map(
    ({ top, labels }) =>
      `<text class="limit" x="100%" dx="-4" y="${y(top)}%" dy="-5">${text(labels.join(', '))}</text>`,
  );
  return [...lines, ...labels].join('');
}

export function intervalText({ fromMs, toMs }: Interval): string {
  return `${clockText(fromMs)} to ${clockText(toMs)}`;
}

/** The style sheet shows them, so they need no script. A tap gives one the focus. */
function readouts({ readout }: Plot, intervals: Interval[], { x }: Places): string {
  const column = (interval: Interval, index: number): string => {
    const lines = escapeMarkup([intervalText(interval), ...readout(index)].join('\n'));
    const side = x(interval.fromMs) >= 50 ? ' class="late"' : '';
    return `<i${side} tabindex="-1" style="flex:${Math.round(interval.toMs - interval.fromMs)}" data-values="${lines}"></i>`;
  };
  return intervals.map(column).join('');
}

// The figures that a table has for a request, an interval or the whole load.
import type { LoadFigures } from '../../model/load.js';
import { countText, latencyText, rateText, shareText } from './figures.js';

export interface FigureColumn {
  label: string;
  textOf(figures: LoadFigures): string;
}

export const shownLatencies = ['p50', 'p95', 'p99', 'max'] as const;

export const latencyColumns: FigureColumn[] = shownLatencies.map((name) => ({
  label: name,
  textOf: ({ latency }) => (latency ? latencyText(latency[name]) : '–'),
}));

export function errorsText({ errors, count }: LoadFigures): string {
  return errors === 0 ? '0' : `${countText(errors)} (${shareText(errors, count)})`;
}

export const figureColumns: FigureColumn[] = [
  { label: 'Requests', textOf: ({ count }) => countText(count) },
  { label: 'Rate', textOf: ({ rps }) => rateText(rps) },
  { label: 'Errors', textOf: errorsText },
  ...latencyColumns,
];

// How a run is named and summed up where there is room for little.
import { isExcused, type RunResult } from '../model/result.js';
import { changeCountsOf, changesText, isCompared } from '../report/comparison/summary.js';
import { figuresText } from '../report/load/summary.js';
import { countsText, type Outcome, spanOf, titleOf } from '../report/outcome.js';
import { isPlaced } from '../report/parts/places.js';
import { oneLine } from '../report/parts/printable.js';
import { type Inputs, ownInputs } from './inputs.js';

const listedFailures = 10;

/** GitHub shows only the newest check of a name, so the legs of a matrix must not share one. */
export function checkNameOf({ checkName, options }: Inputs, environment: string | undefined): string {
  const name = checkName || ownInputs['check-name'];
  const shard = options.shard && `${options.shard.index}/${options.shard.count}`;
  const leg = [name === ownInputs['check-name'] && environment, shard].filter(Boolean).join(', ');
  return leg ? `${name} (${leg})` : name;
}

export function headlineOf(result: RunResult, { totals, runErrors }: Outcome): string {
  const counts = countsText(totals) + (result.load ? ` · ${figuresText(result.load.totals)}` : '');
  if (!isCompared(result)) return counts;
  // Beside a red cross, "No new failures" alone would be a riddle.
  const others = [...new Set(runErrors.map(({ name }) => name.toLowerCase()))].join(', ');
  return `${changesText(changeCountsOf(result))}${others && `; ${others}`} · ${counts}`;
}

/** For the job's own page, since GitHub may file the check under another workflow of the commit. */
export function failureNoteOf(result: RunResult, outcome: Outcome, link: string | undefined): string {
  const failing = outcome.broken.filter((test) => !isExcused(test, result));
  const lines = failing.slice(0, listedFailures).map((test) => {
    const span = spanOf(test);
    const place = isPlaced(span) ? ` (${oneLine(span.file, 100)}:${span.line})` : '';
    return `${oneLine(titleOf(test), 100)}${place}: ${oneLine(test.failures[0]?.message ?? '', 140)}`;
  });
  if (failing.length > lines.length) lines.push(`… and ${failing.length - lines.length} more`);
  return [headlineOf(result, outcome), ...(link ? [link] : []), ...lines].join('\n');
}

// What every report says of coverage, worded in one place so that they agree.
import {
  type Coverage,
  isBelowMinimum,
  labelOf,
  type OperationCoverage,
  operationShareOf,
  type Share,
  statusShareOf,
} from '../../model/coverage.js';
import { groupBy } from '../../model/maps.js';
import { lacksCoverage, type RunError, type RunResult } from '../../model/result.js';
import { counted } from '../../text/counted.js';
import { listed } from '../../text/listed.js';
import { oneLine } from '../parts/printable.js';

export type MeasuredRun = RunResult & { coverage: Coverage };

export interface Remark {
  tone: 'good' | 'bad' | 'warning' | 'faint';
  /** A clause, without a capital or a full stop. It may hold the document's or a server's words. */
  text: string;
}

/** The worst that can be said of an operation. */
export type Standing = 'untested' | 'broken' | 'partial' | 'complete';

export interface TagGroup {
  name: string;
  operations: OperationCoverage[];
  share: Share;
}

const fewTags = 12;
/** What a report shows of a failure's message. */
const untestedRoom = { characters: 1700, lines: 36 };

export function isMeasured(result: RunResult): result is MeasuredRun {
  return result.coverage !== undefined;
}

export function standingOf({ calls, failures, statuses }: OperationCoverage): Standing {
  if (calls === 0) return 'untested';
  if (failures > 0) return 'broken';
  return statuses.some((status) => status.calls === 0) ? 'partial' : 'complete';
}

/** A few tags keep the document's order, and many are sorted so that one can be found. Those with no tag are last. */
export function tagGroupsOf(coverage: Coverage): TagGroup[] {
  const byTag = [...groupBy(coverage.operations, ({ tag }) => tag || undefined)];
  if (byTag.length > fewTags) byTag.sort(([a = ''], [b = '']) => a.localeCompare(b, 'en'));
  const untagged = byTag.length > 1 ? 'No tag' : 'Operations';
  return byTag
    .sort(([a], [b]) => Number(a === undefined) - Number(b === undefined))
    .map(([name = untagged, operations]) => ({
      name,
      operations,
      share: operationShareOf({ ...coverage, operations }),
    }));
}

export function operationsText({ reached, total }: Share): string {
  return `${reached} of ${counted(total, 'operation')}`;
}

export function statusesText({ reached, total }: Share): string {
  return `${reached} of ${total} documented ${total === 1 ? 'status' : 'statuses'}`;
}

/** `9 of 11 operations (81.8%), 12 of 23 documented statuses (52.1%)`. */
export function sharesText(coverage: Coverage): string {
  const [operations, statuses] = [operationShareOf(coverage), statusShareOf(coverage)];
  return `${operationsText(operations)} (${operations.percent}%), ${statusesText(statuses)} (${statuses.percent}%)`;
}

/** Whatever keeps the figures from being taken at face value. */
export function remarksOf(result: MeasuredRun): Remark[] {
  const { operations, undocumented, elsewhere, document } = result.coverage;
  const isPart = (result.shard?.count ?? 1) > 1;
  const broken = operations.filter(({ failures }) => failures > 0);
  const unchecked = operations.filter((operation) => operation.unchecked.length > 0);
  const types = [...new Set(unchecked.flatMap((operation) => operation.unchecked))].sort();
  const strays = undocumented.reduce((sum, { calls }) => sum + calls, 0);
  const remarks: [applies: boolean, Remark['tone'], string][] = [
    [
      operations.every(({ calls }) => calls === 0),
      isPart ? 'warning' : 'bad',
      `NOTHING was checked, since no request matched an operation of '${document}'`,
    ],
    [broken.length > 0, 'bad', `${counted(broken.length, 'operation')} broke the document`],
    [strays > 0, 'warning', `${counted(strays, 'call')} matched no operation`],
    [
      unchecked.length > 0,
      'warning',
      `the bodies of ${counted(unchecked.length, 'operation')} went unchecked (${listed(types)})`,
    ],
    [elsewhere > 0, 'faint', `${counted(elsewhere, 'exchange')} with another API went unchecked`],
  ];
  const applying = remarks.filter(([applies]) => applies).map(([, tone, text]) => ({ tone, text }));
  return [...applying, ...verdictOf(result.coverage, isPart)];
}

function verdictOf(coverage: Coverage, isPart: boolean): Remark[] {
  const minimum = coverage.minimum === undefined ? undefined : `the minimum of ${coverage.minimum}%`;
  if (isPart) return [{ tone: 'faint', text: `this is one shard, and merge judges ${minimum ?? 'the sum'}` }];
  if (minimum === undefined) return [];
  const isMissed = isBelowMinimum(coverage);
  return [{ tone: isMissed ? 'bad' : 'good', text: `${minimum} is ${isMissed ? 'missed' : 'met'}` }];
}

export function sentenceOf({ text }: Remark): string {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}

/** The error of a run that misses `--min-coverage`. */
export function shortfallOf(result: RunResult): RunError | undefined {
  if (!isMeasured(result) || !lacksCoverage(result)) return undefined;
  const { operations, minimum = 0 } = result.coverage;
  const share = operationShareOf(result.coverage);
  const head = `The tests reach ${operationsText(share)} (${share.percent}%), which is below the minimum of ${minimum}%.`;
  if (share.total === 0) return { message: head, hint: 'The document has no operations.' };
  const untested = operations.filter(({ calls }) => calls === 0);
  const lines: string[] = [];
  let left = untestedRoom.characters;
  for (const operation of untested.slice(0, untestedRoom.lines)) {
    const line = `  ${oneLine(labelOf(operation), 300)}`;
    left -= line.length + 1;
    if (left < 0) break;
    lines.push(line);
  }
  const rest = untested.length - lines.length;
  if (rest > 0) lines.push(`  … and ${rest} more, which --coverage and the HTML report list`);
  const needed = Math.ceil((minimum * share.total) / 100) - share.reached;
  return {
    message: [`${head} Untested:`, ...lines].join('\n'),
    hint: `Reach ${needed} more. 'tprun import openapi --untested' writes tests for them.`,
  };
}

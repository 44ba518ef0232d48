import { type Coverage, labelOf, type OperationCoverage } from '../../model/coverage.js';
import { counted } from '../../text/counted.js';
import { bytesOf, table } from '../parts/markdown-table.js';
import { folded, inline, link } from '../parts/markdown-text.js';
import { type MeasuredRun, remarksOf, sentenceOf, sharesText, standingOf, tagGroupsOf } from './summary.js';

const icons = { good: '✅ ', bad: '❌ ', warning: '⚠️ ', faint: '' };
const openRows = 15;
const barCells = 10;

/** What `--coverage-output` writes, which leaves nothing out. */
export function renderCoverageMarkdown(result: MeasuredRun): string {
  return `## API coverage\n\n${coverageMarkdown(result, undefined, Number.POSITIVE_INFINITY).trimEnd()}\n`;
}

/** The figures, and as many rows as fit in `room` bytes. `url` is the document's, where it has one. */
export function coverageMarkdown(result: MeasuredRun, url: string | undefined, room: number): string {
  const { coverage } = result;
  const remarks = remarksOf(result).map((remark) => `- ${icons[remark.tone]}${inline(sentenceOf(remark), 400)}\n`);
  let text = `**${sharesText(coverage)}** of ${link(inline(coverage.document), url)}\n\n`;
  if (remarks.length > 0) text += `${remarks.join('')}\n`;
  // Each takes at most its share of what is left, so the first ones cannot crowd out the others.
  const parts = [
    [tagTable, 0.25],
    [strayTable, 0.2],
    [untestedTable, 0.7],
    [reachedTable, 1],
  ] as const;
  for (const [part, share] of parts) text += part(coverage, (room - bytesOf(text)) * share);
  return text;
}

function tagTable(coverage: Coverage, room: number): string {
  const groups = tagGroupsOf(coverage);
  if (groups.length < 2) return '';
  const rows = table('| Tag | Operations | Reached |\n|---|--:|---|', groups, 'tag', room, ({ name, share }) => {
    const filled = Math.max(Math.floor((share.percent * barCells) / 100), Math.sign(share.reached));
    const bar = '█'.repeat(filled).padEnd(barCells, '░');
    return [inline(name, 80), `${share.reached} of ${share.total}`, `\`${bar}\` ${share.percent}%`];
  });
  return groups.length > openRows ? folded(counted(groups.length, 'tag'), rows) : rows;
}

function strayTable({ undocumented }: Coverage, room: number): string {
  if (undocumented.length === 0) return '';
  const head = '| Not in the document | Calls |\n|---|--:|';
  const rows = table(head, undocumented, 'request', room, (call) => [inline(labelOf(call)), call.calls]);
  return undocumented.length > openRows ? folded(counted(undocumented.length, 'undocumented request'), rows) : rows;
}

function untestedTable({ operations }: Coverage, room: number): string {
  const untested = operations.filter(({ calls }) => calls === 0);
  if (untested.length === 0) return '';
  const rows = table('| Untested | Summary |\n|---|---|', untested, 'untested operation', room, (operation) => [
    nameOf(operation),
    inline(operation.summary ?? '', 80),
  ]);
  return untested.length > openRows ? folded(counted(untested.length, 'untested operation'), rows) : rows;
}

function reachedTable({ operations }: Coverage, room: number): string {
  const reached = ['broken', 'partial', 'complete'].flatMap((standing) =>
    operations.filter((operation) => standingOf(operation) === standing),
  );
  if (reached.length === 0) return '';
  const head = '| Operation | Calls | Reached | Not reached | Notes |\n|---|--:|---|---|---|';
  const rows = table(head, reached, 'reached operation', room, (operation) => {
    const { calls, failures, statuses, undocumented, unchecked } = operation;
    const codes = (list: typeof statuses): string => inline(list.map(({ status }) => status).join(', '));
    const notes = [
      failures > 0 && `${icons.bad}${failures} broke the document`,
      undocumented.length > 0 && `undocumented ${codes(undocumented)}`,
      unchecked.length > 0 && `body not checked: ${inline(unchecked.join(', '))}`,
    ];
    return [
      nameOf(operation),
      calls,
      codes(statuses.filter((status) => status.calls > 0)),
      codes(statuses.filter((status) => status.calls === 0)),
      notes.filter(Boolean).join('; '),
    ];
  });
  return folded(counted(reached.length, 'reached operation'), rows);
}

function nameOf(operation: OperationCoverage): string {
  return `${inline(labelOf(operation), 300)}${operation.deprecated ? ' (deprecated)' : ''}`;
}

import type { Coverage, OperationCoverage } from '../../../model/coverage.js';
import { counted } from '../../../text/counted.js';
import { type Standing, standingOf } from '../../coverage/summary.js';
import { text } from '../markup.js';

/** What a row can be filtered by. A stray is a call, or a status, that the document lacks. */
export type Kind = Standing | 'stray';

/** Each has a shape of its own, so that none depends on its colour. */
const marks: Record<Kind, [sign: string, label: string]> = {
  complete: ['✓', 'Reached, with every status'],
  partial: ['✓', 'Reached, with statuses missing'],
  broken: ['✕', 'Broke the document'],
  untested: ['', 'Untested'],
  stray: ['?', 'Not in the document'],
};
const chipSigns = { hit: '✓ ', miss: '', extra: '? ' };

export function kindsOf(operation: OperationCoverage): Kind[] {
  const kinds = new Set<Kind>([standingOf(operation)]);
  if (standingOf({ ...operation, failures: 0 }) === 'partial') kinds.add('partial');
  if (operation.undocumented.length > 0) kinds.add('stray');
  return [...kinds];
}

export function chip(kind: keyof typeof chipSigns, status: string, meaning?: string): string {
  const label = meaning && ` role="img" title="${text(`${status}: ${meaning}`)}"`;
  return `<span class="chip ${kind}"${label ?? ''}>${chipSigns[kind]}${text(status)}</span>`;
}

export function operationRow(operation: OperationCoverage): string {
  const { summary, deprecated, calls, failures, statuses, undocumented, unchecked } = operation;
  const notes = [
    summary && `<span>${text(summary)}</span>`,
    deprecated && '<em>deprecated</em>',
    failures > 0 && `<em class="bad">${failures} of ${counted(calls, 'call')} broke the document</em>`,
    unchecked.length > 0 && `<em class="warning">body not checked: ${text(unchecked.join(', '))}</em>`,
  ];
  const chips = [
    ...statuses.map(({ status, calls }) =>
      calls > 0 ? chip('hit', status, counted(calls, 'call')) : chip('miss', status, 'not reached'),
    ),
    ...undocumented.map(({ status, calls }) => chip('extra', status, `undocumented, ${counted(calls, 'call')}`)),
  ];
  return row(kindsOf(operation), operation, notes.filter(Boolean).join(' '), chips.join(' '));
}

export function strayRow(call: Coverage['undocumented'][number]): string {
  return row(['stray'], call, '', '');
}

function row(kinds: Kind[], call: Coverage['undocumented'][number], notes: string, chips: string): string {
  const [kind = 'stray'] = kinds;
  const [sign, label] = marks[kind];
  const path = text(call.path).replace(/(?<!^)\//g, '<wbr>/');
  const calls = call.calls > 0 ? counted(call.calls, 'call') : 'untested';
  return `<li class="op ${kinds.join(' ')}"><i class="mark ${kind}" role="img" title="${label}">${sign}</i><div class="what"><code><b>${text(call.method)}</b> <span>${path}</span></code> ${notes && `<p>${notes}</p>`}</div> <span class="chips">${chips}</span><span class="calls">${calls}</span></li>\n`;
}

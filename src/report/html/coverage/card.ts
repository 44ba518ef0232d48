import { type Coverage, operationShareOf, type Share, statusShareOf } from '../../../model/coverage.js';
import { lacksCoverage } from '../../../model/result.js';
import { counted } from '../../../text/counted.js';
import {
  type MeasuredRun,
  operationsText,
  remarksOf,
  sentenceOf,
  statusesText,
  tagGroupsOf,
} from '../../coverage/summary.js';
import type { Extras } from '../frame.js';
import { text } from '../markup.js';
import { chip, type Kind, kindsOf, operationRow, strayRow } from './rows.js';
import { script } from './script.js';
import { style } from './style.js';

export const coverageExtras: Extras = { style, script };

/** `open` is for a report with no failures, where a long list still starts folded. */
type Layout = 'folded' | 'open' | 'alone';

/** Up to this many operations, every tag starts open. */
const openRows = 60;
const signs = { good: '✓', bad: '✕', warning: '!', faint: 'i' };
const filters: [Kind, label: string][] = [
  ['untested', 'Untested'],
  ['partial', 'Statuses missing'],
  ['broken', 'Broke the document'],
  ['stray', 'Undocumented'],
];

export function* coverageCard(result: MeasuredRun, layout: Layout): Iterable<string> {
  const { coverage } = result;
  const { operations, undocumented } = coverage;
  const groups = tagGroupsOf(coverage);
  const isShort = operations.length + undocumented.length <= openRows;
  const isListOpen = layout === 'alone' || (layout === 'open' && isShort);
  yield `<div class="card coverage" id="coverage" role="region" aria-label="API coverage">${headline(result, layout)}\n`;
  yield `<details class="operations"${isListOpen ? ' open' : ''}><summary>Operations by tag</summary>${toolbar(coverage)}\n`;
  const groupStart = (name: string, aside: string): string =>
    `<details class="group"${isShort || groups.length === 1 ? ' open' : ''}><summary><span class="name">${text(name)}</span>${aside}</summary><ul>\n`;
  for (const { name, operations, share } of groups) {
    const broken = operations.filter(({ failures }) => failures > 0).length;
    const alarm =
      broken > 0 ? `<span class="count broken" role="img" title="${broken} broke the document">✕ ${broken}</span>` : '';
    const figures = `${alarm}<span class="ratio">${share.reached} of ${share.total}</span>${meter(share)}<span class="percent">${share.percent}%</span>`;
    yield `${groupStart(name, figures)}${operations.map(operationRow).join('')}</ul></details>\n`;
  }
  if (undocumented.length > 0) {
    const aside = `<span class="ratio">${counted(undocumented.length, 'request')}</span>`;
    yield `${groupStart('Not in the document', aside)}${undocumented.map(strayRow).join('')}</ul></details>\n`;
  }
  yield '</details></div>\n';
}

function headline(result: MeasuredRun, layout: Layout): string {
  const { coverage } = result;
  const { title, document, minimum } = coverage;
  const [operations, statuses] = [operationShareOf(coverage), statusShareOf(coverage)];
  const name = layout === 'alone' ? title : `API coverage${title ? ` of ${title}` : ''}`;
  const figure = (classes: string, share: Share, words: string, mark?: number): string =>
    `<div class="figure ${classes}"><p><b>${share.percent}%</b> <span>${words} reached</span></p>${meter(share, mark)}</div>`;
  const remarks = remarksOf(result).map(
    (remark) =>
      `<li class="${remark.tone}"><i class="mark" aria-hidden="true">${signs[remark.tone]}</i><span>${text(sentenceOf(remark))}</span></li>`,
  );
  const isLow = lacksCoverage(result) || operations.reached === 0;
  return `<div class="headline"><div class="subject">${name ? `<h2>${text(name)}</h2>` : ''}<code>${text(document)}</code></div>
${figure(isLow ? 'lead low' : 'lead', operations, operationsText(operations), minimum)}${figure('', statuses, statusesText(statuses))}
${remarks.length > 0 ? `<ul class="remarks">${remarks.join('')}</ul>` : ''}</div>`;
}

/** It only repeats the figures beside it. */
function meter({ percent, reached }: Share, minimum?: number): string {
  const fill = reached > 0 ? `<i style="width:${percent}%"></i>` : '';
  const mark = minimum ? `<u style="left:${minimum}%" title="Minimum: ${minimum}%"></u>` : '';
  return `<span class="meter" aria-hidden="true">${fill}${mark}</span>`;
}

function toolbar({ operations, undocumented }: Coverage): string {
  const rows = [...operations.map(kindsOf), ...undocumented.map((): Kind[] => ['stray'])];
  const buttons = filters.flatMap(([kind, label]) => {
    const count = rows.filter((kinds) => kinds.includes(kind)).length;
    return count > 0
      ? `<button class="${kind}" data-kind="${kind}" aria-pressed="false">${label} <b>${count}</b></button>`
      : [];
  });
  const legend = [chip('hit', 'reached'), chip('miss', 'not reached')];
  if (operations.some((operation) => operation.undocumented.length > 0)) legend.push(chip('extra', 'undocumented'));
  return `<div class="sieve" role="search" aria-label="Operations" hidden><button data-kind="op" aria-pressed="true">All</button>${buttons.join('')}
<input type="search" placeholder="Search paths, tags and summaries" aria-label="Search operations"></div>
<div class="legend"><span role="status"></span><span class="chips" aria-hidden="true">${legend.join('')}</span></div>`;
}

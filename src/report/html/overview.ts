// The index of failures, and the lists of what else differs from the baseline.
import type { RunResult, TestResult } from '../../model/result.js';
import { counted } from '../../text/counted.js';
import { isCompared } from '../comparison/summary.js';
import { isThreshold } from '../load/summary.js';
import { isOld, type Outcome, spanOf, titleOf } from '../outcome.js';
import { type ChangedTest, changeListsOf } from '../parts/change-lists.js';
import { isPlaced } from '../parts/places.js';
import { escapeMarkup } from '../parts/printable.js';
import { reasonsOf } from '../parts/reason.js';
import { statusMark, text } from './markup.js';

type IdOf = (test: TestResult) => string;

const mostEntries = 200;
const openEntries = 10;
const openBesideLoad = 3;

export function overview(result: RunResult, { broken, heading }: Outcome, idOf: IdOf): string {
  const failures = (tests: TestResult[]): string => entries(tests, (test) => failureEntry(test, idOf));
  if (result.load && !isCompared(result)) {
    // Thresholds have a card of their own, and a long list would push the figures off the screen.
    const others = broken.filter((test) => !isThreshold(test, result));
    return card([list('failed', counted(others.length, 'failure'), failures(others), others.length <= openBesideLoad)]);
  }
  if (!isCompared(result))
    return broken.length > 1 ? card([list('failed', counted(broken.length, 'failure'), failures(broken), true)]) : '';
  const own = broken.filter((test) => !test.change);
  const fresh = broken.filter(({ change }) => change === 'newFailure');
  const old = broken.filter(isOld);
  const areOldToBlame = old.length === broken.length && heading === 'failure';
  return card([
    list('errored', `${counted(own.length, 'error')} of the run`, failures(own), true),
    list('newFailure', counted(fresh.length, 'new failure'), failures(fresh), true),
    list('alreadyFailing', `${old.length} already failing`, failures(old), areOldToBlame),
    ...changeListsOf(result).map(({ change, label, tests, isAlarming }) => {
      const isOpen = tests.length <= openEntries ? change !== 'added' : isAlarming;
      const rows = entries(tests, (test) => changeEntry(test, idOf));
      return list(isAlarming ? 'warned' : change, label, rows, isOpen);
    }),
  ]);
}

function card(lists: string[]): string {
  const content = lists.join('');
  return content && `<div class="card" id="overview" role="region" aria-label="Overview">${content}</div>\n`;
}

function list(kind: string, label: string, rows: string, isOpen: boolean): string {
  return rows && `<details class="list ${kind}"${isOpen ? ' open' : ''}><summary>${label}</summary>\n${rows}</details>`;
}

function entries<Item>(items: Item[], entryOf: (item: Item) => string): string {
  const rest = items.length - mostEntries;
  return (
    items.slice(0, mostEntries).map(entryOf).join('\n') + (rest > 0 ? `<p class="more">… and ${rest} more</p>` : '')
  );
}

function failureEntry(test: TestResult, idOf: IdOf): string {
  const reasons = reasonsOf(test).map(
    (reason) => (reason.subject ? `<code>${text(reason.subject)}</code>: ` : '') + escapeMarkup(reason.text),
  );
  return linkedEntry(test, idOf, reasons.join('<br>'));
}

function changeEntry({ title, file, test, wasFailing, note = '' }: ChangedTest, idOf: IdOf): string {
  if (test) return linkedEntry(test, idOf, text(note));
  const badge = wasFailing ? ' <span class="badge">was failing</span>' : '';
  return `<div class="entry ${wasFailing ? 'failed' : 'skipped'}"><i class="mark" role="img" aria-label="removed">−</i><span class="name">${text(title)}${badge}</span><span class="where">${text(file)}</span></div>`;
}

/** `why` is HTML. */
function linkedEntry(test: TestResult, idOf: IdOf, why: string): string {
  const span = spanOf(test);
  const place = isPlaced(span) ? text(`${span.file}:${span.line}`) : '';
  return `<a class="entry ${test.status}${isOld(test) ? ' alreadyFailing' : ''}" href="#${idOf(test)}">${statusMark(test.status)}<span class="name">${text(titleOf(test))}</span><span class="where">${place}</span>${why && `<span class="why">${why}</span>`}</a>`;
}

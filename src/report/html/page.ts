import type { Change } from '../../model/comparison.js';
import {
  isBroken,
  type RunResult,
  type SuiteResult,
  type TestResult,
  type Totals,
  totalsOf,
} from '../../model/result.js';
import { counted } from '../../text/counted.js';
import { changeCountsOf, isCompared } from '../comparison/summary.js';
import { isMeasured } from '../coverage/summary.js';
import { isLoadRun, isThreshold } from '../load/summary.js';
import { countsText, isOld, type Outcome, outcomeOf, verdicts } from '../outcome.js';
import { durationText } from '../parts/figures.js';
import { changesHeadline } from '../parts/headline.js';
import { formatProblem } from '../parts/problems.js';
import { rerunsOf } from '../parts/reruns.js';
import { newFailuresFirst } from '../parts/suite-order.js';
import { coverageCard, coverageExtras } from './coverage/card.js';
import { framed } from './frame.js';
import { header } from './header.js';
import { loadCards } from './load/cards.js';
import { loadExtras } from './load/style.js';
import { suiteId, testId, text } from './markup.js';
import { overview } from './overview.js';
import { script } from './script.js';
import { briefRow, testRow } from './test-row.js';
import { timeline } from './timeline.js';

/** What is folded costs the browser next to nothing, so a large run starts mostly folded. */
const openRows = 300;
/** More would fill several screens, so then the index leads to them and only the first is open. */
const openFailures = 3;
/** So many failures, and so many other tests, are shown whole. A browser would labour over a page with more. */
const wholeRows = { broken: 2000, others: 5000 };

const kinds: [count: keyof Totals, status: string, label: string][] = [
  ['failed', 'failed', 'Failed'],
  ['errors', 'errored', 'Errored'],
  ['flaky', 'flaky', 'Flaky'],
  ['skipped', 'skipped', 'Skipped'],
  ['passed', 'passed', 'Passed'],
];

const changeFilters: [Change, label: string][] = [
  ['newFailure', 'New failures'],
  ['alreadyFailing', 'Already failing'],
  ['fixed', 'Fixed'],
];

/** The page is complete without its script, which only filters and copies. */
export function renderHtml(result: RunResult): Iterable<string> {
  const outcome = outcomeOf(result);
  const extras = [
    { style: '', script },
    ...(result.coverage ? [coverageExtras] : []),
    ...(result.load ? [loadExtras] : []),
  ];
  const title = isCompared(result)
    ? changesHeadline(result, outcome.heading)
    : `${verdicts[outcome.heading]}: ${countsText(outcome.totals)}`;
  return framed(title, extras, content(result, outcome));
}

function* content(result: RunResult, outcome: Outcome): Iterable<string> {
  yield `${header(result, outcome)}<main>\n`;
  const numbered = [...outcome.suites.entries()];
  const idOf = idsOfListed(numbered);
  yield overview(result, outcome, idOf);
  if (isLoadRun(result)) yield loadCards(result, idOf);
  // Failures are what a reader came for, so the list of operations must not push them off the screen.
  if (isMeasured(result))
    yield* coverageCard(result, outcome.broken.length > outcome.runErrors.length ? 'folded' : 'open');
  if (!result.load) yield timeline(numbered.slice(outcome.suites.length - result.suites.length));
  yield toolbar(result, outcome.totals);
  const brief = briefTestsOf(outcome);
  if (brief.size > 0) yield `<p class="notice" role="note">${briefNote(brief.size)}</p>\n`;

  const fresh = outcome.broken.filter((test) => !isOld(test) && !isThreshold(test, result));
  const opened = new Set(fresh.length > openFailures ? fresh.slice(0, 1) : fresh);
  const rerunOf = rerunsOf(result);
  for (const [index, suite] of newFailuresFirst(numbered, ([, each]) => each)) {
    const open = outcome.totals.total <= openRows || suite.tests.some((test) => opened.has(test));
    yield suiteStart(suite, index, open);
    for (const [at, test] of suite.tests.entries()) {
      const id = testId(index, at);
      yield brief.has(test) ? briefRow(test, id) : testRow(test, id, opened.has(test), rerunOf(test));
    }
    yield '</details>\n';
  }
  yield `<p id="nothing" hidden>No test matches.</p></main>`;
}

function briefTestsOf({ suites, broken }: Outcome): Set<TestResult> {
  const others = suites.flatMap(({ tests }) => tests.filter((test) => !isBroken(test)));
  return new Set([...broken.slice(wholeRows.broken), ...others.slice(wholeRows.others)]);
}

function briefNote(count: number): string {
  return `To keep this page quick, ${counted(count, 'test')} ${count === 1 ? 'has' : 'have'} one line and no details. The JSON results have everything.`;
}

/** The overview links only to tests that failed or changed. */
function idsOfListed(numbered: [number, SuiteResult][]): (test: TestResult) => string {
  const ids = new Map<TestResult, string>();
  for (const [index, { tests }] of numbered)
    for (const [at, test] of tests.entries()) if (test.change || isBroken(test)) ids.set(test, testId(index, at));
  return (test) => ids.get(test) ?? '';
}

function toolbar(result: RunResult, totals: Totals): string {
  const button = (kind: string, label: string, count = 0): string =>
    count > 0
      ? `<button class="${kind}" data-status="${kind}" aria-pressed="false">${label} <b>${count}</b></button>`
      : '';
  const changes = isCompared(result) ? changeCountsOf(result) : undefined;
  const buttons = [
    ...changeFilters.map(([change, label]) => button(change, label, changes?.[change])),
    ...kinds.map(([count, status, label]) => button(status, label, totals[count])),
  ];
  return `<nav hidden><button data-status="test" aria-pressed="true">All <b>${totals.total}</b></button>${buttons.join('')}
<input id="search" type="search" placeholder="Search names, URLs and bodies" aria-label="Search"></nav>\n`;
}

function suiteStart(suite: SuiteResult, index: number, open: boolean): string {
  const totals = totalsOf([{ tests: suite.tests.filter((test) => !isOld(test)) }]);
  const old = suite.tests.length - totals.total;
  const counts = kinds
    .filter(([count]) => totals[count] > 0)
    .map(([count, status]) => `<span class="count ${status}">${totals[count]} ${status}</span>`);
  if (old > 0) counts.push(`<span class="count alreadyFailing">${old} already failing</span>`);
  if (suite.warnings.length > 0)
    counts.push(`<span class="count warned">${counted(suite.warnings.length, 'warning')}</span>`);
  const warnings = suite.warnings.map((problem) => `<p class="note">${text(formatProblem(problem))}</p>`);
  return `<details class="card file" id="${suiteId(index)}"${open ? ' open' : ''}><summary><span class="name">${text(suite.file)}</span><span class="counters">${counts.join('')}</span><span class="time">${durationText(suite.durationMs)}</span></summary>${warnings.join('')}\n`;
}

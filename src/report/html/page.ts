import { type RunResult, type SuiteResult, type Totals, totalsOf } from '../../model/result.js';
import { counted } from '../../text/counted.js';
import { isMeasured } from '../coverage/summary.js';
import { brokenFirst, countsText, exitNote, type Outcome, outcomeOf, verdicts } from '../outcome.js';
import { durationText } from '../parts/figures.js';
import { formatProblem } from '../parts/problems.js';
import { coverageCard, coverageExtras } from './coverage/card.js';
import { factsLine, framed, runFacts, themeButton } from './frame.js';
import { suiteId, testId, text } from './markup.js';
import { script } from './script.js';
import { testRow } from './test-row.js';
import { timeline } from './timeline.js';

/** What is folded costs the browser next to nothing, so a large run starts mostly folded. */
const openFailures = 20;
const openRows = 300;

const kinds: [count: keyof Totals, status: string, label: string][] = [
  ['failed', 'failed', 'Failed'],
  ['errors', 'errored', 'Errored'],
  ['flaky', 'flaky', 'Flaky'],
  ['skipped', 'skipped', 'Skipped'],
  ['passed', 'passed', 'Passed'],
];

/** The page is complete without its script, which only filters. */
export function renderHtml(result: RunResult): Iterable<string> {
  const outcome = outcomeOf(result);
  const extras = [{ style: '', script }, ...(result.coverage ? [coverageExtras] : [])];
  return framed(`${verdicts[outcome.heading]}: ${countsText(outcome.totals)}`, extras, content(result, outcome));
}

function* content(result: RunResult, outcome: Outcome): Iterable<string> {
  yield `${header(result, outcome)}<main>\n`;
  // Failures are what a reader came for, so the list of operations must not push them off the screen.
  if (isMeasured(result))
    yield* coverageCard(result, outcome.broken.length > outcome.runErrors.length ? 'folded' : 'open');
  const numbered = [...outcome.suites.entries()];
  yield timeline(numbered.slice(outcome.suites.length - result.suites.length));
  yield toolbar(outcome.totals);

  const opened = new Set(outcome.broken.slice(0, openFailures));
  for (const [index, suite] of brokenFirst(numbered, ([, each]) => each)) {
    const open = outcome.totals.total <= openRows || suite.tests.some((test) => opened.has(test));
    yield suiteStart(suite, index, open);
    for (const [at, test] of suite.tests.entries()) yield testRow(test, testId(index, at), opened.has(test));
    yield '</details>\n';
  }
  yield `<p id="nothing" hidden>No test matches.</p></main>`;
}

function header(result: RunResult, { heading, totals }: Outcome): string {
  const facts = [
    counted(result.suites.length, 'file'),
    durationText(result.durationMs),
    ...runFacts(result),
    result.exit && exitNote(result.exit),
  ];
  const shares = kinds
    .filter(([count]) => count !== 'flaky' && totals[count] > 0)
    .map(([count, status]) => `<i class="${status}" style="flex-grow:${totals[count]}"></i>`);
  return `<header><div class="top"><h1 class="${heading}">${verdicts[heading]}</h1><p class="counts">${countsText(totals)}</p>
${themeButton}</div>
${factsLine(facts)}<div class="shares">${shares.join('')}</div></header>\n`;
}

function toolbar(totals: Totals): string {
  const buttons = kinds
    .filter(([count]) => totals[count] > 0)
    .map(
      ([count, status, label]) =>
        `<button class="${status}" data-status="${status}" aria-pressed="false">${label} <b>${totals[count]}</b></button>`,
    );
  return `<nav hidden><button data-status="test" aria-pressed="true">All <b>${totals.total}</b></button>${buttons.join('')}
<input id="search" type="search" placeholder="Search names, URLs and bodies" aria-label="Search"></nav>\n`;
}

function suiteStart(suite: SuiteResult, index: number, open: boolean): string {
  const totals = totalsOf([suite]);
  const counts = kinds
    .filter(([count]) => totals[count] > 0)
    .map(([count, status]) => `<span class="count ${status}">${totals[count]} ${status}</span>`);
  if (suite.warnings.length > 0)
    counts.push(`<span class="count warned">${counted(suite.warnings.length, 'warning')}</span>`);
  const warnings = suite.warnings.map((problem) => `<p class="note">${text(formatProblem(problem))}</p>`);
  return `<details class="card file" id="${suiteId(index)}"${open ? ' open' : ''}><summary><span class="name">${text(suite.file)}</span>${counts.join('')}<span class="time">${durationText(suite.durationMs)}</span></summary>${warnings.join('')}\n`;
}

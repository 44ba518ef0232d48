// A load test from its set-up to its results.
import { setMaxListeners } from 'node:events';
import { relativeSpan } from '../files/relative-path.js';
import { type LoadResult, thresholdGroup } from '../model/load.js';
import type { Plan } from '../model/plan.js';
import type { RunError, RunResult, RunWarning, TestResult } from '../model/result.js';
import { type Span, startOf } from '../model/span.js';
import { dialectOf } from '../model/suite.js';
import type { RunSession } from '../run/state.js';
import { redactWarning } from '../secrets/redact-result.js';
import { Driver, type Outcome } from './driver.js';
import { secretForgetterOf } from './old-secrets.js';
import { partOf } from './phases.js';
import { progressOf } from './progress.js';
import type { LoadWish } from './settings.js';
import { Stage } from './stage.js';
import { judgeThreshold } from './thresholds.js';
import { requestOf, testOfRow, testOfThreshold, warningsOf } from './verdict.js';

export { loadWishOf } from './settings.js';

type Found = Pick<RunResult, 'errors' | 'load' | 'exit'>;

/** It writes no snapshot and no variable cache, and calls no custom reporter. */
export async function runLoad(
  plan: Plan,
  wish: LoadWish,
  session: RunSession,
  warn: (warning: RunWarning) => void,
): Promise<Found & Pick<RunResult, 'suites'>> {
  setMaxListeners(0, session.signal);
  const stage = new Stage(plan, session);
  let found: Found = { errors: [] };
  let thresholds: TestResult[] | undefined;
  try {
    if (await stage.open()) {
      try {
        if (await stage.setUp()) ({ thresholds, ...found } = await measure(stage, wish, session, warn));
      } finally {
        await stage.tearDown();
      }
    }
  } finally {
    await stage.run.close();
  }
  const [first] = stage.recorders;
  if (first && !thresholds) {
    const skipped = { span: startOf(first.planned.suite.file), faults: [], skipReason: 'The load did not begin.' };
    first.record({ name: 'Load test', ...skipped });
    for (const { text } of wish.thresholds) first.record({ name: text, group: thresholdGroup, ...skipped });
  }
  for (const recorder of stage.recorders) recorder.end();
  const exit = found.exit ?? stage.run.exit;
  if (exit && (found.exit || !thresholds))
    found.errors.push({ message: 'A script ended the load test before its time.' });
  const { errors, load } = found;
  return { suites: stage.recorders.map(({ result }) => result), errors, ...(load && { load }), ...(exit && { exit }) };
}

async function measure(
  stage: Stage,
  { settings, thresholds }: LoadWish,
  session: RunSession,
  warn: (warning: RunWarning) => void,
): Promise<Found & { thresholds: TestResult[] }> {
  const { root, bail = false } = stage.plan.options;
  const driver = new Driver(stage, settings);
  const { ledger } = driver;
  listRequests(driver);
  const showProgress = progressOf(driver, session.onEvent);
  const forgetSecrets = secretForgetterOf(driver);
  const outcome = await driver.drive(() => {
    showProgress();
    void forgetSecrets();
  });

  const { elapsedMs, pace, peakUsers, busy, exit } = outcome;
  ledger.redactSamples();
  const rows = [...ledger.rows.values()].sort((a, b) => a.home.result.order - b.home.result.order);
  const load: LoadResult = {
    settings,
    startMs: Math.round(outcome.startMs),
    durationMs: Math.round(elapsedMs),
    totals: ledger.totals.figures(elapsedMs),
    requests: rows.map((row) => requestOf(row, elapsedMs, root, session.secrets)),
    intervalMs: ledger.series.intervalMs,
    series: ledger.series.end(elapsedMs),
    thresholds: thresholds.map((each) => judgeThreshold(each, ledger.totals, elapsedMs)),
    pace,
    peakUsers,
    busy: Math.round(busy * 100) / 100,
  };
  const tests = rows.map((row) => {
    const test = testOfRow(row, load, root, bail);
    row.home.result.tests.push(test);
    return test;
  });
  // A threshold has no line of its own, so it stands at the first request that it is about.
  const { home = stage.recorders[0], span } = rows.find(({ home }) => !home.planned.isImported) ?? {};
  const place: Span = relativeSpan(span ?? startOf(home?.planned.suite.file ?? root), root);
  const ofThresholds = load.thresholds.map((each) => testOfThreshold(each, place, load, ledger.totals.answered));
  home?.result.tests.push(...ofThresholds);

  const isCutShort = session.signal.aborted || exit !== undefined || (bail && load.totals.errors > 0);
  const { errors, warnings } = isCutShort ? { errors: [], warnings: [] } : shortfallsOf(outcome, load, tests);
  for (const warning of warnings) warn(redactWarning(warning, session.secrets));
  return { load, errors, thresholds: ofThresholds, ...(exit && { exit }) };
}

/** Gives each request its row beforehand, so that one which is never sent is seen to be missing. */
function listRequests({ stage, ledger }: Driver): void {
  for (const home of stage.recorders) {
    const { suite } = home.planned;
    for (const { name, requests, template } of partOf(home.planned, 'load')?.suite.cases ?? []) {
      for (const { span, title, call } of template ? [] : requests) {
        if (!call) ledger.rowFor(span, title, dialectOf(suite).namesCases ? name : undefined, home);
      }
    }
  }
}

function shortfallsOf(
  { ranDry, hasWholePass }: Outcome,
  load: LoadResult,
  tests: TestResult[],
): { errors: RunError[]; warnings: RunWarning[] } {
  if (ranDry || load.totals.count === 0) {
    const reason = tests.find(({ skipReason }) => skipReason)?.skipReason;
    const hint = reason
      ? `The first was skipped: ${reason}`
      : 'Set-up, teardown and the requests of scripts do not count.';
    const message = `The load test ${load.totals.count === 0 ? 'sent no request' : 'ran out of requests to send'}.`;
    return { errors: [{ message, hint }], warnings: [] };
  }
  const warnings = warningsOf(load, tests);
  if (!hasWholePass) {
    const message = 'The time was up before any virtual user had been through all the requests and their tests.';
    warnings.push({ message, hint: 'Lengthen --duration, raise --rate, or choose fewer requests.' });
  }
  return { errors: [], warnings };
}

// Turns the figures into tests, so that the exit code and every report follow from them as in any run.
import { relativeSpan } from '../files/relative-path.js';
import type { FaultKind } from '../model/fault.js';
import { type LoadRequest, type LoadResult, type ThresholdResult, thresholdGroup } from '../model/load.js';
import type { Failure, RunWarning, TestResult } from '../model/result.js';
import type { Span } from '../model/span.js';
import { countText } from '../report/load/figures.js';
import { loadNoticeOf, measuredText } from '../report/load/summary.js';
import type { Secrets } from '../secrets/secrets.js';
import type { Row } from './measure/ledger.js';

/** These are mistakes in the files, and no doing of the server's. */
const neverTolerated: FaultKind[] = ['load', 'syntax', 'unsupported', 'usage', 'file', 'internal'];
/** So many failures without one success are no accident. */
const tellingCount = 5;

export function requestOf(
  { name, span, tally, failures }: Row,
  elapsedMs: number,
  root: string,
  secrets: Secrets,
): LoadRequest {
  const kinds = [...failures.values()].flatMap(({ count, samples: [sample] }) =>
    (sample?.failures ?? []).map((failure) => ({ message: summaryOf(failure), span: failure.span, count })),
  );
  return {
    name: secrets.redact(name),
    span: relativeSpan(span, root),
    ...tally.figures(elapsedMs),
    failures: kinds.sort((a, b) => b.count - a.count),
  };
}

function summaryOf({ message, actual }: Failure): string {
  const [line = ''] = message.split('\n', 1);
  return actual && /^.{1,40}$/.test(actual) ? `${line} (got ${actual})` : line;
}

/** A request's errors fail it, unless a threshold that holds allows for them. */
export function testOfRow(row: Row, load: LoadResult, root: string, allowsNone: boolean): TestResult {
  const { name, group, tally } = row;
  const allows = (metric: string): boolean => {
    const own = load.thresholds.filter((each) => each.metric === metric);
    return !allowsNone && own.length > 0 && own.every(({ passed }) => passed);
  };
  const isAllowed = (kind: FaultKind): boolean =>
    !neverTolerated.includes(kind) && (allows('errors') || (kind === 'assertion' && allows('assertions')));
  const kinds = [...row.failures.values()].filter(({ kind }) => !isAllowed(kind)).sort((a, b) => b.count - a.count);
  const span = relativeSpan(row.span, root);
  const failures: Failure[] = kinds.flatMap(({ count, samples }) =>
    samples.flatMap((sample, index) =>
      sample.failures.map((failure) => {
        const share = index === 0 ? `${countText(count)} of ${countText(tally.count)} times` : 'another of these';
        return { ...failure, turn: failure.turn ? `${share}, such as ${failure.turn}` : share };
      }),
    ),
  );
  const isEndless = row.hasPollEnded === false;
  if (isEndless) failures.push({ kind: 'assertion', message: 'What it polls for never came about under load.', span });
  const broken = failures.every(({ kind }) => kind === 'assertion') ? 'failed' : 'errored';
  return {
    name,
    group: group === name ? undefined : group,
    status: kinds.length > 0 || isEndless ? broken : tally.count > 0 ? 'passed' : 'skipped',
    ...(tally.count === 0 && { skipReason: row.skipReason ?? 'It was never sent.' }),
    span,
    startMs: load.startMs,
    durationMs: Math.round(tally.percentile(50) ?? 0),
    failures,
    exchange: kinds[0]?.samples[0]?.exchange,
  };
}

export function testOfThreshold(threshold: ThresholdResult, span: Span, load: LoadResult, answers: number): TestResult {
  const { text, passed } = threshold;
  const failure: Failure = {
    kind: 'assertion',
    message: `The threshold ${text} is missed${answers > 0 ? '' : ', since no request was answered'}.`,
    span,
    expected: text,
    actual: measuredText(threshold),
    hint:
      load.pace?.limitedBy === 'tprun'
        ? 'tprun could not keep the rate, so its own delay is in the figures.'
        : undefined,
  };
  const outcome = passed
    ? { status: 'passed' as const, failures: [] }
    : { status: 'failed' as const, failures: [failure] };
  return {
    name: text,
    group: thresholdGroup,
    span,
    startMs: load.startMs + load.durationMs,
    durationMs: 0,
    ...outcome,
  };
}

export function warningsOf(load: LoadResult, tests: TestResult[]): RunWarning[] {
  const { pace, requests } = load;
  const warnings: RunWarning[] = [];
  const notice = pace && loadNoticeOf(load);
  if (notice) {
    const isOurs = pace.limitedBy === 'tprun';
    const hint = isOurs ? 'Lower --rate, or give tprun a machine of its own.' : 'Raise --max-vus, or lower --rate.';
    warnings.push({ message: `${notice.lead} ${notice.text}`, hint });
  }
  requests.forEach(({ name, span, count, errors }, index) => {
    if (count < tellingCount || errors < count || tests[index]?.status !== 'passed') return;
    const hint = "Mend it, or leave it out with '# @stress.skip'.";
    warnings.push({
      message: `'${name}' failed every time, though the thresholds allow for that many errors.`,
      span,
      hint,
    });
  });
  return warnings;
}

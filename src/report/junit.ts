// junit-report-builder takes longer to load than a short run takes, and holds a whole document in memory.
// So it builds the test cases that have content, and the frame, the empty ones and bare errors are streamed without it.

import { isWebAddress } from '../files/relative-path.js';
import { groupBy } from '../model/maps.js';
import { type RunResult, type SuiteResult, type TestResult, type Totals, totalsOf } from '../model/result.js';
import type { CaseAttributes } from './junit-case.js';
import { measurementOf } from './load/summary.js';
import { outcomeOf, spanOf, titleOf } from './outcome.js';
import { failureLines, plainLook } from './parts/failure-text.js';
import { isPlaced } from './parts/places.js';
import { escapeMarkup, oneLine } from './parts/printable.js';
import { formatProblem } from './parts/problems.js';

type BuildCase = (test: TestResult, attributes: CaseAttributes) => string;

const seconds = (ms: number): string => (ms / 1000).toFixed(3);
const nameOf = (test: TestResult): string => oneLine(titleOf(test));
const hasContent = (test: TestResult): boolean => test.status !== 'passed' || !!test.flaky || !!test.output?.length;

export async function renderJunit(result: RunResult): Promise<Iterable<string>> {
  const outcome = outcomeOf(result);
  const suites = result.load ? outcome.suites.map((suite) => withMeasurements(suite, result)) : outcome.suites;
  const needsBuilder = suites.some((suite) => suite.tests.some((test) => hasContent(test) && !isBareError(test)));
  const buildCase = needsBuilder ? (await import('./junit-case.js')).buildCase : undefined;
  return document(result, suites, outcome.totals, buildCase);
}

/** What a threshold measured is its output, so that one that was met tells it too. */
function withMeasurements(suite: SuiteResult, result: RunResult): SuiteResult {
  const tests = suite.tests.map((test) => {
    const measurement = measurementOf(test, result);
    return measurement ? { ...test, output: [measurement] } : test;
  });
  return { ...suite, tests };
}

function* document(result: RunResult, suites: SuiteResult[], totals: Totals, buildCase?: BuildCase): Iterable<string> {
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  // The schema allows `skipped` on a suite but not here.
  yield `<testsuites name="tprun"${counters(totals)} time="${seconds(result.durationMs)}">\n`;
  const startedAt = Date.parse(result.startedAt);
  const names = namesOfRepeats(suites);
  for (const suite of suites) {
    const classname = oneLine(suite.file);
    const own = totalsOf([suite]);
    const timestamp = new Date(startedAt + suite.startMs).toISOString().slice(0, 19);
    const rest = `skipped="${own.skipped}" time="${seconds(suite.durationMs)}" timestamp="${timestamp}"`;
    yield `  <testsuite name="${escapeMarkup(classname)}"${counters(own)} ${rest}>\n`;
    const { warnings } = suite;
    if (warnings.length > 0)
      yield `    <properties><property name="warnings" value="${warnings.length}"/></properties>\n`;
    for (const test of suite.tests) {
      const attributes = attributesOf(test, classname, names.get(test) ?? nameOf(test));
      if (!hasContent(test)) yield `    ${openingOf(attributes)}/>\n`;
      else yield (buildCase ?? bareErrorCase)(test, attributes);
    }
    if (warnings.length > 0)
      yield `    <system-err>${escapeMarkup(warnings.map(formatProblem).join('\n'))}</system-err>\n`;
    yield '  </testsuite>\n';
  }
  yield '</testsuites>\n';
}

/** Readers know a case by its class and name, and let a later one hide an earlier. So each repeat gets a number. */
function namesOfRepeats(suites: SuiteResult[]): Map<TestResult, string> {
  const renamed = new Map<TestResult, string>();
  for (const namesakes of groupBy(suites, (suite) => oneLine(suite.file)).values()) {
    const tests = namesakes.flatMap((suite) => suite.tests);
    const byName = groupBy(tests, nameOf);
    for (const [name, [, ...repeats]] of byName) {
      let number = 1;
      for (const test of repeats) {
        do number++;
        while (byName.has(`${name} (${number})`));
        renamed.set(test, `${name} (${number})`);
      }
    }
  }
  return renamed;
}

function counters({ total, failed, errors }: Totals): string {
  return ` tests="${total}" failures="${failed}" errors="${errors}"`;
}

function attributesOf(test: TestResult, classname: string, name: string): CaseAttributes {
  const span = spanOf(test);
  const time = seconds(test.durationMs);
  // Readers take `file` for a path in the repository, which a fetched document has not.
  return isPlaced(span) && !isWebAddress(span.file)
    ? { classname, name, time, file: oneLine(span.file), line: span.line }
    : { classname, name, time };
}

function openingOf({ classname, name, time, file, line }: CaseAttributes): string {
  const place = file && line ? ` file="${escapeMarkup(file)}" line="${line}"` : '';
  return `<testcase classname="${escapeMarkup(classname)}" name="${escapeMarkup(name)}" time="${time}"${place}`;
}

/** One error and nothing else. Every run with scripts writes such cases ahead, in case its process dies. */
function isBareError({ status, failures, output, change, flaky }: TestResult): boolean {
  return status === 'errored' && failures.length === 1 && !!failures[0]?.message && !output && !change && !flaky;
}

function bareErrorCase(test: TestResult, attributes: CaseAttributes): string {
  const { message = '', kind } = test.failures[0] ?? {};
  const text = escapeMarkup(failureLines(test, plainLook).join('\n'));
  return [
    `    ${openingOf(attributes)}>`,
    `      <error message="${escapeMarkup(oneLine(message, 1000))}" type="${kind}">${text}</error>`,
    '    </testcase>\n',
  ].join('\n');
}

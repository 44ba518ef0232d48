// junit-report-builder takes longer to load than a short run takes, and holds a whole document in memory.
// So it builds each test case that has content, and the empty ones and the frame are streamed around those.
import { type RunResult, type SuiteResult, type TestResult, type Totals, totalsOf } from '../model/result.js';
import { isPlaced, outcomeOf, spanOf, titleOf } from './outcome.js';
import { escapeMarkup, oneLine } from './parts/printable.js';

export interface CaseAttributes {
  classname: string;
  name: string;
  time: string;
  file?: string;
  line?: number;
}

type BuildCase = (test: TestResult, attributes: CaseAttributes) => string;

const seconds = (ms: number): string => (ms / 1000).toFixed(3);
const hasContent = (test: TestResult): boolean => test.status !== 'passed' || !!test.flaky || !!test.output?.length;

export async function renderJunit(result: RunResult): Promise<Iterable<string>> {
  const { suites, totals } = outcomeOf(result);
  const needsBuilder = suites.some((suite) => suite.tests.some(hasContent));
  const buildCase = needsBuilder ? (await import('./junit-case.js')).buildCase : undefined;
  return document(result, suites, totals, buildCase);
}

function* document(result: RunResult, suites: SuiteResult[], totals: Totals, buildCase?: BuildCase): Iterable<string> {
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  // The schema allows `skipped` on a suite but not here.
  yield `<testsuites name="tprun"${counters(totals)} time="${seconds(result.durationMs)}">\n`;
  const startedAt = Date.parse(result.startedAt);
  for (const suite of suites) {
    const classname = oneLine(suite.file);
    const own = totalsOf([suite]);
    const timestamp = new Date(startedAt + suite.startMs).toISOString().slice(0, 19);
    const rest = `skipped="${own.skipped}" time="${seconds(suite.durationMs)}" timestamp="${timestamp}"`;
    yield `  <testsuite name="${escapeMarkup(classname)}"${counters(own)} ${rest}>\n`;
    for (const test of suite.tests) {
      const attributes = attributesOf(test, classname);
      yield buildCase && hasContent(test) ? buildCase(test, attributes) : emptyCase(attributes);
    }
    yield '  </testsuite>\n';
  }
  yield '</testsuites>\n';
}

function counters({ total, failed, errors }: Totals): string {
  return ` tests="${total}" failures="${failed}" errors="${errors}"`;
}

function attributesOf(test: TestResult, classname: string): CaseAttributes {
  const span = spanOf(test);
  const name = oneLine(titleOf(test));
  const time = seconds(test.durationMs);
  return isPlaced(span)
    ? { classname, name, time, file: oneLine(span.file), line: span.line }
    : { classname, name, time };
}

function emptyCase({ classname, name, time, file = '', line }: CaseAttributes): string {
  const place = `file="${escapeMarkup(file)}" line="${line}"`;
  return `    <testcase classname="${escapeMarkup(classname)}" name="${escapeMarkup(name)}" time="${time}" ${place}/>\n`;
}

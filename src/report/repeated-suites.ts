import { groupBy } from '../model/maps.js';
import { isBroken, type SuiteResult, type TestResult } from '../model/result.js';

/** Each shard runs the imported requests that it needs. They count once, and as broken if they broke anywhere. */
export function joinRepeatedSuites(suites: SuiteResult[]): SuiteResult[] {
  return [...groupBy(suites, ({ order, file }) => `${order} ${file}`).values()].map((copies) => copies.reduce(join));
}

function join(a: SuiteResult, b: SuiteResult): SuiteResult {
  const [whole, part] = b.tests.length > a.tests.length ? [b, a] : [a, b];
  const tests = byIdentity(whole.tests);
  for (const [key, test] of byIdentity(part.tests)) {
    const twin = tests.get(key);
    if (!twin || weightOf(test) > weightOf(twin)) tests.set(key, test);
  }
  const warnings = [...whole.warnings, ...part.warnings];
  const distinct = new Map(warnings.map((warning) => [JSON.stringify([warning.message, warning.span]), warning]));
  return { ...whole, tests: [...tests.values()], warnings: [...distinct.values()] };
}

function byIdentity(tests: TestResult[]): Map<string, TestResult> {
  const alike = groupBy(tests, ({ name, group, span }) => JSON.stringify([name, group, span.file, span.line]));
  const keys = new Map([...alike].flatMap(([key, same]) => same.map((test, turn) => [test, `${key}${turn}`] as const)));
  return new Map(tests.map((test) => [keys.get(test) ?? '', test]));
}

function weightOf(test: TestResult): number {
  if (isBroken(test)) return test.change === 'alreadyFailing' ? 3 : 4;
  return test.flaky ? 2 : Number(test.status === 'passed');
}

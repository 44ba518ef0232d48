// Reporters, and the summary of a collection that they get.

import {
  arrayOf,
  type Call,
  type CsObject,
  Delegate,
  kinds as dateKinds,
  dateTimeOfMs,
  defineType,
  dictionaryOf,
  exception,
  type Rows,
  startMethod,
  type Type,
  toText,
  types,
  unsupported,
  type Value,
} from '../../csharp/extend.js';
import { Fault } from '../../model/fault.js';
import { groupBy } from '../../model/maps.js';
import { Callbacks, currentHost, siteOf } from '../csharp-bridge/calls.js';
import type { CollectionSummary } from '../host.js';
import { Properties, propertyRows } from './properties.js';

type Test = CollectionSummary['tests'][number];

const testing = 'class TeaPie.Testing';
const kinds = ['Passed', 'Failed', 'Skipped'] as const;

const resultType = defineType(`abstract ${testing}.TestResult`, {
  members: propertyRows(['string TestName', 'string TestCasePath'], true),
});

const resultTypes = {
  Passed: defineType(`${testing}.TestResult.Passed : TestResult`, {
    members: {
      'new(long Duration)': (type: Type, Duration: bigint) => new Properties(type, { Duration }),
      ...propertyRows(['long Duration']),
    },
  }),
  Failed: defineType(`${testing}.TestResult.Failed : TestResult`, {
    members: {
      'new(long Duration, string ErrorMessage, Exception Exception)': (
        type: Type,
        ...[Duration, ErrorMessage, Exception]: Value[]
      ) => new Properties(type, { Duration, ErrorMessage, Exception }),
      ...propertyRows(['long Duration', 'string ErrorMessage', 'Exception Exception']),
    },
  }),
  Skipped: defineType(`${testing}.TestResult.NotRun : TestResult`, {
    members: { 'new()': (type: Type) => new Properties(type) },
  }),
};

const summaryType = defineType(`${testing}.TestResultsSummary`, {
  members: () =>
    propertyRows([
      'DateTime Timestamp',
      'bool AllTestsPassed',
      'bool HasSkippedTests',
      'int NumberOfTests',
      'int NumberOfExecutedTests',
      'double TimeElapsedDuringTesting',
      'IReadOnlyList<TestResult> TestResults',
      ...kinds.flatMap((kind) => [
        `int NumberOf${kind}Tests`,
        `double PercentageOf${kind}Tests`,
        `IReadOnlyList<TestResult.${resultTypes[kind].name}> ${kind}Tests`,
      ]),
    ]),
});

const caseSummaryType = defineType(`${testing}.TestCaseTestResultsSummary : TestResultsSummary`, {
  members: propertyRows(['string Name']),
});

const collectionSummaryType = defineType(`${testing}.CollectionTestResultsSummary : TestResultsSummary`, {
  members: propertyRows(['string Name', 'IReadOnlyDictionary<string, TestCaseTestResultsSummary> TestCases']),
});

/** TeaPie knows no errored tests, so they count as failed. */
function resultOf({ name, file, status, durationMs, message = '' }: Test): Properties {
  const kind = status === 'passed' ? 'Passed' : status === 'skipped' ? 'Skipped' : 'Failed';
  const failure = kind === 'Failed' && { ErrorMessage: message, Exception: exception('Exception', message) };
  return new Properties(resultTypes[kind], {
    TestName: name,
    TestCasePath: file,
    Duration: Math.round(durationMs),
    ...failure,
  });
}

function summaryOf(type: Type, name: string, tests: Test[], startedAt: Date): Properties {
  const results = tests.map(resultOf);
  const values: Record<string, unknown> = {};
  for (const kind of kinds) {
    const ofKind = results.filter((result) => result.type === resultTypes[kind]);
    values[`${kind}Tests`] = arrayOf(resultTypes[kind], ofKind);
    values[`NumberOf${kind}Tests`] = ofKind.length;
    values[`PercentageOf${kind}Tests`] = (100 * ofKind.length) / Math.max(1, results.length);
  }
  return new Properties(type, {
    ...values,
    Name: name,
    Timestamp: dateTimeOfMs(startedAt.getTime(), dateKinds.Local),
    AllTestsPassed: values.NumberOfFailedTests === 0,
    HasSkippedTests: values.NumberOfSkippedTests !== 0,
    NumberOfTests: results.length,
    NumberOfExecutedTests: results.length - Number(values.NumberOfSkippedTests),
    TimeElapsedDuringTesting: Math.round(tests.reduce((sum, test) => sum + test.durationMs, 0)),
    TestResults: arrayOf(resultType, results),
  });
}

function collectionSummaryOf({ name, tests, startedAt }: CollectionSummary): Value {
  const byCase = groupBy(tests, ({ caseName }) => caseName);
  const cases = [...byCase].map(([key, own]): [Value, Value] => [key, summaryOf(caseSummaryType, key, own, startedAt)]);
  const summary = summaryOf(collectionSummaryType, name, tests, startedAt);
  summary.values.TestCases = dictionaryOf(types.string, caseSummaryType, cases);
  return summary;
}

const removers = new WeakMap<CsObject, () => void>();

function register(this: Call, _: Value, reporter: CsObject): void {
  const calls = new Callbacks(this);
  const report = async (summary: CollectionSummary): Promise<void> => {
    await calls.run(() => {
      const argument = collectionSummaryOf(summary);
      return reporter instanceof Delegate ? reporter.call([argument]) : startMethod(reporter, 'Report', argument);
    });
  };
  removers.set(reporter, calls.host.registerReporter(report, calls.span));
}

/** A result that a script made up is reported as a test of the running case. */
function registerResult(this: Call, _: Value, _caseName: string, result: Properties): void {
  const span = siteOf(this);
  const run = async (): Promise<void> => {
    if (result.type === resultTypes.Failed)
      throw new Fault('assertion', toText(result.get('ErrorMessage') ?? null), { span });
  };
  currentHost().registerTest({
    name: result.get<string>('TestName') ?? '',
    span,
    skip: result.type === resultTypes.Skipped,
    run,
  });
}

export const reporterRows: Rows = {
  'void RegisterReporter(Func<TestResultsSummary, Task> onReportAction)': register,
  'void RegisterReporter(Action<TestResultsSummary> onReportAction)': register,
  'void RegisterReporter(IReporter<TestResultsSummary> reporter)': register,
};

export const reportingTypes: Type[] = [
  resultType,
  ...Object.values(resultTypes),
  summaryType,
  caseSummaryType,
  collectionSummaryType,
  defineType('interface TeaPie.Reporting.IReporter<in TReportedObject>', {
    members: { 'Task Report(TReportedObject report)': null },
  }),
  defineType('interface TeaPie.Reporting.ITestResultsSummaryReporter', {
    members: {
      ...reporterRows,
      'void UnregisterReporter(IReporter<TestResultsSummary> reporter)': (_: Value, reporter: CsObject) =>
        removers.get(reporter)?.(),
      'void RegisterTestResult(string testCaseName, TestResult testResult)': registerResult,
      'void Initialize()': () => null,
      'Task Report()': () => {
        throw unsupported('running the reporters from a script', 'They run once, after the last test case.');
      },
    },
  }),
];

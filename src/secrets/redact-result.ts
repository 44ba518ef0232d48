// Whatever holds no secret is returned as it is, so that a large result is not kept twice.
import type { Comparison } from '../model/comparison.js';
import type { Coverage } from '../model/coverage.js';
import type { Header } from '../model/exchange.js';
import type { Problem } from '../model/fault.js';
import type { LoadResult } from '../model/load.js';
import type {
  ExchangeRecord,
  Failure,
  MessageRecord,
  RunResult,
  RunWarning,
  StreamRecord,
  SuiteResult,
  TestResult,
} from '../model/result.js';
import type { Span } from '../model/span.js';
import { maskedHeaderValue } from './credential-headers.js';
import type { Secrets } from './secrets.js';

type TextKey<T> = { [K in keyof T]-?: string extends T[K] ? K : never }[keyof T];

function withField<T, K extends keyof T>(record: T, key: K, value: T[K]): T {
  return record[key] === value ? record : { ...record, [key]: value };
}

function withEach<T>(items: readonly T[], change: (item: T) => T): T[] {
  let copy: T[] | undefined;
  items.forEach((item, index) => {
    const changed = change(item);
    if (changed === item) return;
    copy ??= [...items];
    copy[index] = changed;
  });
  return copy ?? (items as T[]);
}

function redactFields<T>(record: T, keys: readonly TextKey<T>[], secrets: Secrets): T {
  let redacted = record;
  for (const key of keys) {
    const text = record[key];
    if (typeof text === 'string') redacted = withField(redacted, key, secrets.redact(text) as T[TextKey<T>]);
  }
  return redacted;
}

export function redactResult(result: RunResult, secrets: Secrets): RunResult {
  return {
    ...redactFields(result, ['environment'], secrets),
    suites: result.suites.map((suite) => redactSuite(suite, secrets)),
    errors: result.errors.map((error) =>
      redactAddress(redactFields(error, ['message', 'hint'], secrets), 'span', secrets),
    ),
    ...(result.warnings && {
      warnings: result.warnings.map((warning) => redactWarning(warning, secrets)),
    }),
    ...(result.exit && { exit: redactFields(result.exit, ['reason'], secrets) }),
    ...(result.coverage && { coverage: redactCoverage(result.coverage, secrets) }),
    ...(result.load && { load: redactLoad(result.load, secrets) }),
    ...(result.comparison && { comparison: redactComparison(result.comparison, secrets) }),
  };
}

/** A file's path is never redacted, since annotations need it. The URL of a fetched document is. */
const isAddress = (file: string): boolean => file.includes('://');

function redactAddress<K extends string, T extends { [Key in K]?: Span | undefined }>(
  record: T,
  key: K,
  secrets: Secrets,
): T {
  const span: Span | undefined = record[key];
  return span && isAddress(span.file) ? { ...record, [key]: redactFields(span, ['file'], secrets) } : record;
}

/** The baseline's run may not have known all of this one's secrets. */
export function redactComparison(comparison: Comparison, secrets: Secrets): Comparison {
  return {
    ...comparison,
    baseline: redactFields(comparison.baseline, ['name'], secrets),
    removed: withEach(comparison.removed, (test) => redactFields(test, ['name', 'group'], secrets)),
  };
}

function redactLoad(load: LoadResult, secrets: Secrets): LoadResult {
  return {
    ...load,
    requests: load.requests.map((request) => ({
      ...redactFields(request, ['name'], secrets),
      failures: withEach(request.failures, (failure) => redactFields(failure, ['message'], secrets)),
    })),
    thresholds: withEach(load.thresholds, (threshold) => redactFields(threshold, ['text'], secrets)),
  };
}

function redactCoverage(coverage: Coverage, secrets: Secrets): Coverage {
  return {
    ...redactFields(coverage, isAddress(coverage.document) ? ['title', 'document'] : ['title'], secrets),
    operations: withEach(coverage.operations, (operation) =>
      withField(
        redactFields(operation, ['path', 'summary', 'tag'], secrets),
        'unchecked',
        withEach(operation.unchecked, (type) => secrets.redact(type)),
      ),
    ),
    undocumented: withEach(coverage.undocumented, (call) => redactFields(call, ['method', 'path'], secrets)),
  };
}

export function redactSuite(suite: SuiteResult, secrets: Secrets): SuiteResult {
  // The tests of one case share their exchange.
  let last: ExchangeRecord | undefined;
  let lastRedacted: ExchangeRecord | undefined;
  const tests = withEach(suite.tests, (test) => {
    if (test.exchange !== last) {
      last = test.exchange;
      lastRedacted = last && redactExchange(last, secrets);
    }
    return withField(redactOwnText(test, secrets), 'exchange', lastRedacted);
  });
  const warnings = withEach(suite.warnings, (problem) => redactProblem(problem, secrets));
  const options = suite.rerun && withEach(suite.rerun.options, (option) => redactFields(option, ['value'], secrets));
  const rerun = options && options !== suite.rerun?.options ? { ...suite.rerun, options } : suite.rerun;
  return withField(withField(withField(suite, 'tests', tests), 'warnings', warnings), 'rerun', rerun);
}

export function redactTest(test: TestResult, secrets: Secrets): TestResult {
  return withField(redactOwnText(test, secrets), 'exchange', test.exchange && redactExchange(test.exchange, secrets));
}

function redactOwnText(test: TestResult, secrets: Secrets): TestResult {
  const named = redactFields(test, ['name', 'group', 'skipReason'], secrets);
  if (test.failures.length === 0 && !test.output) return named;
  const failures = withEach(test.failures, (failure) => redactFailure(failure, secrets));
  const output = test.output && withEach(test.output, (line) => secrets.redact(line));
  return withField(withField(named, 'failures', failures), 'output', output);
}

function redactFailure(failure: Failure, secrets: Secrets): Failure {
  const worded = redactFields(failure, ['message', 'expected', 'actual', 'diff', 'hint', 'turn'], secrets);
  const redacted = redactAddress(worded, 'documented', secrets);
  if (!failure.excerpt) return redacted;
  const lines = withEach(failure.excerpt.lines, (line) => secrets.redactInPlace(line));
  return withField(redacted, 'excerpt', withField(failure.excerpt, 'lines', lines));
}

export function redactWarning(warning: RunWarning, secrets: Secrets): RunWarning {
  return redactAddress(redactFields(warning, ['message', 'hint', 'finding'], secrets), 'documented', secrets);
}

export function redactProblem(problem: Problem, secrets: Secrets): Problem {
  return redactFields(problem, ['message', 'hint'], secrets);
}

export function redactExchange(exchange: ExchangeRecord, secrets: Secrets): ExchangeRecord {
  const redirects = exchange.redirects && withEach(exchange.redirects, (each) => redactFields(each, ['url'], secrets));
  const redacted = withField(redactFields(exchange, ['url'], secrets), 'redirects', redirects);
  const { detail } = exchange;
  if (!detail) return redacted;
  const request = redactMessage(detail.request, secrets);
  const response = detail.response && redactFields(redactMessage(detail.response, secrets), ['statusText'], secrets);
  const messages = withField(withField(detail, 'request', request), 'response', response);
  return withField(
    redacted,
    'detail',
    withField(messages, 'stream', detail.stream && redactStream(detail.stream, secrets)),
  );
}

function redactStream(stream: StreamRecord, secrets: Secrets): StreamRecord {
  const messages = withEach(stream.messages, (message) => redactFields(message, ['data', 'event', 'id'], secrets));
  const close = stream.close && redactFields(stream.close, ['reason'], secrets);
  return withField(withField(stream, 'messages', messages), 'close', close);
}

function redactMessage<T extends MessageRecord>(message: T, secrets: Secrets): T {
  const headers = withEach(message.headers, (header): Header => {
    const name = secrets.redact(header[0]);
    const value = secrets.redact(maskedHeaderValue(header));
    return name === header[0] && value === header[1] ? header : [name, value];
  });
  const body = message.body && (message.cut ? secrets.redactStart(message.body) : secrets.redact(message.body));
  return withField(withField(message, 'headers', headers), 'body', body);
}

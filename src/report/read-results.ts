import { readFileSync } from 'node:fs';
import { decodeText } from '../files/decode-text.js';
import { fileFault } from '../files/file-fault.js';
import { Fault } from '../model/fault.js';
import type { RunResult } from '../model/result.js';
import { coverageMark } from './coverage/file-format.js';
import { resultsFormat, resultsVersion } from './json.js';

/** Gives the path to the first part that is wrong, which is empty for the value itself. */
type Shape = (value: unknown) => string | undefined;

const passing =
  (test: (value: unknown) => boolean): Shape =>
  (value) =>
    test(value) ? undefined : '';
const optional =
  (shape: Shape): Shape =>
  (value) =>
    value === undefined ? undefined : shape(value);
const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function record(fields: Record<string, Shape>): Shape {
  const entries = Object.entries(fields);
  return (value) => {
    if (!isRecord(value)) return '';
    for (const [key, shape] of entries) {
      const wrong = shape(value[key]);
      if (wrong !== undefined) return `.${key}${wrong}`;
    }
    return undefined;
  };
}

function listOf(shape: Shape): Shape {
  return (value) => {
    if (!Array.isArray(value)) return '';
    const index = value.findIndex((item) => shape(item) !== undefined);
    return index === -1 ? undefined : `[${index}]${shape(value[index])}`;
  };
}

const text = passing((value) => typeof value === 'string');
const number = passing((value) => typeof value === 'number' && Math.abs(value) < 2 ** 40);
const count = passing((value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) < 1e6);
const flag = passing((value) => typeof value === 'boolean');
const oneOf = (...names: string[]): Shape => passing((value) => names.includes(value as string));
const maybeText = optional(text);

const span = record({ file: text, line: number, column: number, length: number });
const message = {
  headers: listOf(passing((pair) => Array.isArray(pair) && typeof pair[0] === 'string' && typeof pair[1] === 'string')),
  body: maybeText,
  bytes: number,
};
const stream = record({
  kind: oneOf('events', 'messages'),
  messages: listOf(record({ data: text, sent: optional(flag), event: maybeText, id: maybeText })),
  received: number,
  omitted: number,
  end: oneOf('closed', 'taken', 'time', 'unread'),
  close: optional(record({ code: number, reason: text })),
});
const exchange = record({
  method: text,
  url: text,
  status: optional(number),
  durationMs: number,
  attempts: number,
  redirects: optional(listOf(record({ status: number, url: text, dropped: optional(listOf(text)) }))),
  detail: optional(
    record({
      request: record(message),
      response: optional(record({ ...message, version: text, statusText: text })),
      stream: optional(stream),
    }),
  ),
});
const failure = record({
  kind: passing((value) => typeof value === 'string' && /^\w+$/.test(value)),
  message: text,
  span,
  excerpt: optional(record({ firstLine: number, lines: listOf(text) })),
  expected: maybeText,
  actual: maybeText,
  diff: maybeText,
  hint: maybeText,
  turn: maybeText,
  callers: optional(listOf(span)),
  documented: optional(span),
});
const test = record({
  name: text,
  group: maybeText,
  status: oneOf('passed', 'failed', 'errored', 'skipped'),
  flaky: optional(flag),
  change: optional(oneOf('newFailure', 'alreadyFailing', 'fixed', 'added', 'newlySkipped')),
  skipReason: maybeText,
  span,
  startMs: number,
  durationMs: number,
  failures: listOf(failure),
  exchange: optional(exchange),
  output: optional(listOf(text)),
});
const suite = record({
  file: text,
  dialect: text,
  order: number,
  job: count,
  imported: optional(flag),
  startMs: number,
  durationMs: number,
  tests: listOf(test),
  warnings: listOf(record({ severity: oneOf('error', 'warning'), message: text, span, hint: maybeText })),
  rerun: optional(
    record({ directory: maybeText, options: listOf(record({ flag: text, value: maybeText, variable: maybeText })) }),
  ),
});
const runError = { message: text, span: optional(span), hint: maybeText };
const runWarning = { ...runError, finding: maybeText, documented: optional(span), order: optional(number) };
const tally = passing((value) => Number.isSafeInteger(value) && Number(value) >= 0);
const statuses = listOf(record({ status: text, calls: tally }));
const operation = record({
  method: text,
  path: text,
  summary: maybeText,
  tag: maybeText,
  deprecated: optional(flag),
  calls: tally,
  failures: tally,
  statuses,
  undocumented: statuses,
  unchecked: listOf(text),
});
const coverage = record({
  document: text,
  title: maybeText,
  operations: listOf(operation),
  undocumented: listOf(record({ method: text, path: text, calls: tally })),
  elsewhere: tally,
  minimum: optional(passing((value) => typeof value === 'number' && value >= 0 && value <= 100)),
});
const amount = passing((value) => typeof value === 'number' && value >= 0 && value < 2 ** 50);
const loadFigures = {
  count: tally,
  errors: tally,
  rps: amount,
  latency: optional(
    record({ min: amount, mean: amount, p50: amount, p90: amount, p95: amount, p99: amount, max: amount }),
  ),
};
const threshold = record({
  text,
  metric: text,
  operator: oneOf('<', '<=', '>', '>='),
  unit: oneOf('ms', '%', '/s'),
  limit: amount,
  actual: optional(amount),
  passed: flag,
});
const pace = record({
  due: tally,
  unsent: tally,
  late: tally,
  maxLagMs: amount,
  kept: flag,
  limitedBy: optional(oneOf('tprun', 'server', 'think-time')),
});
const load = record({
  settings: record({
    durationMs: amount,
    rate: optional(amount),
    maxVus: optional(tally),
    vus: optional(tally),
    rampUpMs: amount,
    thinkTimeMs: amount,
  }),
  startMs: number,
  durationMs: amount,
  totals: record(loadFigures),
  requests: listOf(
    record({ ...loadFigures, name: text, span, failures: listOf(record({ message: text, span, count: tally })) }),
  ),
  intervalMs: amount,
  series: listOf(record({ ...loadFigures, atMs: amount, users: tally, dueRps: optional(amount) })),
  thresholds: listOf(threshold),
  pace: optional(pace),
  peakUsers: tally,
  busy: amount,
});
const comparison = record({
  baseline: record({
    name: text,
    url: optional(passing((value) => /^https?:\/\//.test(String(value)))),
    startedAt: text,
  }),
  removed: listOf(record({ file: text, name: text, group: maybeText, wasFailing: flag, span })),
  notRun: tally,
  coverage: optional(record({ before: number, after: number, lost: listOf(text) })),
  load: optional(record(loadFigures)),
});
const checkout = record({
  repository: maybeText,
  commit: maybeText,
  parents: optional(listOf(text)),
  files: passing((value) => isRecord(value) && Object.values(value).every((path) => typeof path === 'string')),
});
const origin = record({
  run: text,
  attempt: count,
  ref: text,
  step: text,
  leg: maybeText,
  shard: maybeText,
  merged: optional(flag),
  hadInputs: optional(flag),
});
const runFields = {
  startedAt: passing((value) => typeof value === 'string' && /^\d{4}-/.test(value) && !Number.isNaN(Date.parse(value))),
  durationMs: number,
  suites: listOf(suite),
  errors: listOf(record(runError)),
  warnings: optional(listOf(record(runWarning))),
  interrupted: flag,
  strict: optional(flag),
  allowEmpty: optional(flag),
  dryRun: optional(flag),
  failOn: optional(oneOf('new')),
  filtered: optional(flag),
  comparison: optional(comparison),
  exit: optional(record({ code: number, reason: maybeText })),
  environment: maybeText,
  coverage: optional(coverage),
  load: optional(load),
  checkouts: optional(listOf(checkout)),
  origin: optional(origin),
  shard: optional(record({ index: count, count, plan: text, settings: optional(passing(isRecord)) })),
};

/** Opens what `--report-json` wrote. Results can be far larger than the limit for test files. */
export function readResults(path: string): RunResult {
  try {
    return resultsIn(readFileSync(path), path);
  } catch (thrown) {
    throw thrown instanceof Fault ? thrown : fileFault('read', path, thrown);
  }
}

/** `path` only names them in a refusal. */
export function resultsIn(bytes: Buffer, path: string): RunResult {
  const refuse = (why: string, hint = 'Write results with --report-json.'): never => {
    throw new Fault('usage', `Cannot read results from '${path}': ${why}.`, { hint });
  };
  const stored = parsed(bytes);
  if (stored === undefined) return refuse('it is not complete JSON');
  if (isRecord(stored) && stored.format === coverageMark) return refuse('it holds only coverage');
  if (!isRecord(stored) || stored.format !== resultsFormat) return refuse('tprun did not write it');
  if (stored.version !== resultsVersion) {
    const why = `it has version ${JSON.stringify(stored.version)} and this tprun reads version ${resultsVersion}`;
    return refuse(why, 'Use a tprun that is as new as the one that wrote it.');
  }
  const wrong = record(runFields)(stored);
  if (wrong !== undefined) return refuse(`'${wrong.slice(1)}' is missing or wrong`);
  return Object.fromEntries(
    Object.entries(stored).filter(([key]) => Object.hasOwn(runFields, key)),
  ) as unknown as RunResult;
}

function parsed(bytes: Buffer): unknown {
  try {
    return JSON.parse(decodeText(bytes) ?? '');
  } catch (thrown) {
    if (thrown instanceof SyntaxError) return undefined;
    throw thrown;
  }
}

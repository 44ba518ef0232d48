import type { Fault, FaultKind } from '../../model/fault.js';
import type { LoadPoint, LoadSettings } from '../../model/load.js';
import { cached } from '../../model/maps.js';
import type { TestResult } from '../../model/result.js';
import type { Span } from '../../model/span.js';
import type { FileRecorder } from '../../run/recording/file-recorder.js';
import { redactTest } from '../../secrets/redact-result.js';
import type { Secrets } from '../../secrets/secrets.js';
import { Series } from './series.js';
import { Tally } from './tally.js';

/** Past this, the failures of a request that are on the same line count as one kind. */
const mostKindsOfRow = 8;
const mostSamplesOfKind = 3;
const mostSamples = 500;
const mostUnpackedRows = 100;

/** One request of the files, or one case or script that failed before it came to a request. */
export interface Row {
  name: string;
  group: string | undefined;
  span: Span;
  /** Where its result goes. */
  home: FileRecorder;
  tally: Tally;
  failures: Map<string, FailureKind>;
  skipReason?: string;
  /** False for a request that polls, as long as the end of the load has cut off every one of its polls. */
  hasPollEnded?: boolean;
}

export interface FailureKind {
  kind: FaultKind;
  count: number;
  /** Redacted. Each has one failure, with another value than the others'. */
  samples: TestResult[];
}

/** One request in the figures, which its checks may yet show to have failed. */
export interface Entry {
  row: Row;
  point: LoadPoint;
  hasFailed: boolean;
  hasFailedCheck: boolean;
}

const placeOf = ({ file, line, column }: Span): string => `${line}:${column} ${file}`;

/** All that the users have measured. */
export class Ledger {
  readonly totals = new Tally();
  readonly series: Series;
  readonly rows = new Map<string, Row>();
  /** A template makes its requests anew each time, so a span alone does not name a row. */
  private readonly bySpan = new WeakMap<Span, Row>();
  private samples = 0;
  lastEndMs = 0;
  slowestAnswerMs = 0;

  constructor(
    settings: LoadSettings,
    private readonly secrets: Secrets,
  ) {
    this.series = new Series(settings);
  }

  rowFor(span: Span, name: string, group: string | undefined, home: FileRecorder): Row {
    const known = this.bySpan.get(span);
    if (known) return known;
    const row = cached(this.rows, placeOf(span), () => {
      const tally = new Tally(this.rows.size >= mostUnpackedRows);
      return { name, group, span, home, tally, failures: new Map() };
    });
    this.bySpan.set(span, row);
    return row;
  }

  /** Without a latency, it failed before it was sent. */
  enter(row: Row, nowMs: number, latencyMs?: number, isAnswered = false): Entry {
    if (latencyMs === undefined) {
      row.tally.count++;
      this.totals.count++;
    } else {
      row.tally.addExchange(latencyMs, isAnswered);
      this.totals.addExchange(latencyMs, isAnswered);
    }
    this.lastEndMs = nowMs;
    return { row, point: this.series.add(nowMs, latencyMs), hasFailed: false, hasFailedCheck: false };
  }

  /** `describe` is costly, and is called only for a sample. */
  fail(entry: Entry, fault: Fault, describe: () => TestResult): void {
    const { row, point } = entry;
    const isCheck = fault.kind === 'assertion';
    for (const tally of [row.tally, this.totals]) {
      if (!entry.hasFailed) tally.errors++;
      if (isCheck && !entry.hasFailedCheck) tally.failedChecks++;
    }
    if (!entry.hasFailed) point.errors++;
    entry.hasFailed = true;
    entry.hasFailedCheck ||= isCheck;

    const kind = kindOf(row, fault);
    kind.count++;
    // A new value is looked for ever more rarely.
    const isTried = (kind.count & (kind.count - 1)) === 0 || kind.count <= mostSamplesOfKind;
    if (kind.count > 1 && (!isTried || kind.samples.length >= mostSamplesOfKind || this.samples >= mostSamples)) return;
    const sample = redactTest(describe(), this.secrets);
    const gistOf = ({ failures: [failure] }: TestResult): string => `${failure?.message} ${failure?.actual}`;
    if (kind.samples.some((other) => gistOf(other) === gistOf(sample))) return;
    kind.samples.push(sample);
    this.samples++;
  }

  /** A value may have shown itself to be a secret since its sample was taken. */
  redactSamples(): void {
    for (const { failures } of this.rows.values()) {
      for (const kind of failures.values()) kind.samples = kind.samples.map((each) => redactTest(each, this.secrets));
    }
  }
}

/** Failures are alike if they differ only in ids and other numbers, apart from a status. */
function kindOf({ failures, span }: Row, { kind, message, details }: Fault): FailureKind {
  const place = `${kind} ${placeOf(details.span ?? span)}`;
  const status = /^[1-5]\d\d$/.test(details.actual ?? '') ? details.actual : '';
  const key = `${place} ${status} ${message.slice(0, 200).replace(/[\w-]+/g, (word) => (/\d/.test(word) ? '#' : word))}`;
  const isFull = !failures.has(key) && failures.size >= mostKindsOfRow;
  return cached(failures, isFull ? place : key, () => ({ kind, count: 0, samples: [] }));
}

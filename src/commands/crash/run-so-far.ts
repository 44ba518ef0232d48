// The results that a run would have if its process ended now.
import { readText } from '../../files/read-text.js';
import { relativeSpan } from '../../files/relative-path.js';
import type { Problem } from '../../model/fault.js';
import type { Options } from '../../model/options.js';
import { type Excerpt, type RunResult, type SuiteResult, type TestResult, wholeFileTests } from '../../model/result.js';
import { type Span, startOf } from '../../model/span.js';
import type { ScriptStart } from '../../run/recording/witness.js';
import { counted } from '../../text/counted.js';
import type { Ending } from './ending.js';

/** A suite is known by its `order`. */
export type Progress =
  | { type: 'begin'; result: RunResult; options: Options; files: number }
  | { type: 'suiteStart'; suite: SuiteResult }
  | { type: 'script'; order: number; start: ScriptStart }
  | { type: 'test'; order: number; test: TestResult }
  | { type: 'warning'; order: number; problem: Problem }
  | { type: 'suiteEnd'; order: number; durationMs: number };

type Begin = Extract<Progress, { type: 'begin' }>;

const excerptMargin = 2;
const longestExcerptLine = 4096;

export class RunSoFar {
  private readonly suites = new Map<number, SuiteResult>();
  private readonly open = new Set<number>();
  /** `isRunning` until its file records a test. */
  private lastScript: { order: number; start: ScriptStart; isRunning: boolean } | undefined;

  constructor(readonly begin: Begin) {}

  add(note: Progress): void {
    switch (note.type) {
      case 'suiteStart':
        this.suites.set(note.suite.order, { ...note.suite, tests: [], warnings: [] });
        this.open.add(note.suite.order);
        break;
      case 'script':
        this.lastScript = { order: note.order, start: note.start, isRunning: true };
        break;
      case 'test':
        this.suites.get(note.order)?.tests.push(note.test);
        if (this.lastScript?.order === note.order) this.lastScript.isRunning = false;
        break;
      case 'warning':
        this.suites.get(note.order)?.warnings.push(note.problem);
        break;
      case 'suiteEnd':
        Object.assign(this.suites.get(note.order) ?? {}, { durationMs: note.durationMs });
        this.open.delete(note.order);
    }
  }

  /** Not yet redacted. Without `blames`, no test or script is named, since the run may get further than this. */
  resultOf(ending: Ending, blames = true): RunResult {
    const { result, files, options } = this.begin;
    const durationMs = Math.max(Date.now() - Date.parse(result.startedAt), 0);
    const suites = [...this.suites.values()].sort((a, b) => a.order - b.order);
    const unreached = files - suites.length;
    const left = blames && unreached > 0 ? ` ${counted(unreached, 'file')} did not run.` : '';
    const last = blames ? this.lastScript : undefined;
    const isNamedByTest = last && this.open.has(last.order);
    const lastPlace = last && !isNamedByTest ? relativeSpan(last.start.span, options.root) : undefined;
    const error = {
      message: `${ending.clause} before the run had finished.${left}${lastPlace ? ' This script was the last to start.' : ''}`,
      hint: isNamedByTest ? undefined : ending.hint,
      span: lastPlace,
    };
    return {
      ...result,
      durationMs,
      suites: suites.map((suite) =>
        blames && this.open.has(suite.order) ? this.cutShort(suite, ending, durationMs) : suite,
      ),
      errors: [...result.errors, error],
    };
  }

  private cutShort(suite: SuiteResult, ending: Ending, nowMs: number): SuiteResult {
    const script = this.lastScript?.order === suite.order ? this.lastScript : undefined;
    const running = script?.isRunning && script.start.name !== undefined ? script.start : undefined;
    const span = script ? relativeSpan(script.start.span, this.begin.options.root) : startOf(suite.file);
    const when = running
      ? 'while this test ran.'
      : `before this file had finished.${script ? ' This script was the last to start.' : ''}`;
    const before = suite.tests.at(-1);
    const startMs = before ? before.startMs + before.durationMs : suite.startMs;
    const failure = {
      kind: 'limit',
      message: `${ending.clause} ${when}`,
      span,
      excerpt: script && excerptAt(script.start.span),
      hint: script && ending.hint,
    } as const;
    const test: TestResult = {
      name: running?.name ?? wholeFileTests.notFinished,
      group: running?.group === running?.name ? undefined : running?.group,
      status: 'errored',
      span,
      startMs,
      durationMs: Math.max(Math.round(nowMs - startMs), 0),
      failures: [failure],
    };
    return { ...suite, durationMs: Math.max(Math.round(nowMs - suite.startMs), 0), tests: [...suite.tests, test] };
  }
}

/** A long line is not cut, which could leave half a secret. */
function excerptAt({ file, line }: Span): Excerpt | undefined {
  try {
    const firstLine = Math.max(1, line - excerptMargin);
    const lines = readText(file)
      .split(/\r\n?|\n/, line + excerptMargin)
      .slice(firstLine - 1);
    const isFit = lines.length > line - firstLine && lines.every(({ length }) => length <= longestExcerptLine);
    return isFit ? { firstLine, lines } : undefined;
  } catch {
    return undefined;
  }
}

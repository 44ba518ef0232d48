// Notes a run's progress where it outlives the process.
import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { hasSurvivors } from '../../files/process-tree.js';
import type { RunEvent } from '../../model/events.js';
import type { Plan, Schedule } from '../../model/plan.js';
import { scriptsOf } from '../../model/references.js';
import type { RunResult, SuiteResult } from '../../model/result.js';
import { callWitness, type ScriptStart, type Witness } from '../../run/recording/witness.js';
import { redactResult } from '../../secrets/redact-result.js';
import type { Secrets } from '../../secrets/secrets.js';
import { Allowance } from './allowance.js';
import { JournalWriter } from './journal.js';
import { keeper } from './keeper.js';
import { ProvisionalReports } from './provisional-reports.js';
import { type Progress, RunSoFar } from './run-so-far.js';

/** `result` is as it stands before the first test. */
export async function guardRun(
  plan: Plan,
  { lanes }: Schedule,
  result: RunResult,
  secrets: Secrets,
): Promise<CrashGuard> {
  // JSON would spoil the maps, and no report needs them.
  const { variables, secrets: given, ...options } = plan.options;
  const { environment } = options;
  const before = redactResult({ ...result, ...(environment && { environment }) }, secrets);
  const files = options.stress ? 0 : lanes.flat().length;
  const run = new RunSoFar({ type: 'begin', result: before, options, files });
  const scripts = plan.suites.reduce((count, { suite }) => count + scriptsOf(suite).length, 0);
  const guard = new CrashGuard(run, new JournalWriter(await keeper?.open()), secrets, new Allowance(scripts));
  // The tests and tokens of a load test have no end, so none of them is noted.
  if (options.stress) await guard.reports.update(true);
  else guard.followTests();
  return guard;
}

export class CrashGuard implements Witness {
  readonly reports: ProvisionalReports;
  /** Until a test is recorded. */
  private lastStart: ScriptStart | undefined;

  constructor(
    private readonly run: RunSoFar,
    private readonly journal: JournalWriter,
    private readonly secrets: Secrets,
    private readonly allowance: Allowance,
  ) {
    this.reports = new ProvisionalReports(run, secrets, allowance);
    this.journal.write(this.run.begin);
    subscribe('child_process', (message) => this.follow((message as { process: ChildProcess }).process));
  }

  followTests(): void {
    this.secrets.follow((lesson) => this.journal.write({ type: 'secret', lesson }));
    callWitness(this);
  }

  hear(suite: SuiteResult, event: RunEvent): void {
    const { order } = suite;
    if (event.type === 'suiteStart') this.note({ type: 'suiteStart', suite });
    else if (event.type === 'suiteEnd') this.note({ type: 'suiteEnd', order, durationMs: suite.durationMs });
    else if (event.type === 'warning') this.note({ type: 'warning', order, problem: event.problem });
    else if (event.type === 'test') {
      this.lastStart = undefined;
      this.note({ type: 'test', order, test: event.test });
    }
  }

  beforeScript({ order }: SuiteResult, start: ScriptStart): Promise<void> | undefined {
    const last = this.lastStart?.span;
    // An engine tells of a call that the runner has just announced.
    if (start.name === undefined && last?.file === start.span.file && last.line === start.span.line) return undefined;
    this.lastStart = start;
    this.note({ type: 'script', order, start });
    const isAllowed = this.allowance.take();
    if (isAllowed) keeper?.flush?.();
    return this.reports.update(isAllowed);
  }

  private note(progress: Progress): void {
    this.run.add(progress);
    this.journal.write(progress);
  }

  /** The server of `--start` and shell commands lead groups of their own, which nothing else would end. */
  private follow(child: ChildProcess): void {
    child.once('spawn', () => {
      const { pid } = child;
      if (pid === undefined) return;
      this.journal.write({ type: 'child', pid, isRunning: true });
      child.once('exit', () => this.journal.write({ type: 'child', pid, isRunning: hasSurvivors(pid) }));
    });
  }
}

import { takeEncodingWarnings } from '../../files/encoding-warnings.js';
import { type Fault, messageOf, toFault } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import type { Collection } from '../../model/plan.js';
import { startOf } from '../../model/span.js';
import type { Script } from '../../model/suite.js';
import type { CollectionSummary, RequestContext, ScriptHost } from '../../script/host.js';
import { CaseRun } from '../case/state.js';
import { SuiteRun } from '../file/state.js';
import { Lane, Turns } from '../lanes/lane.js';
import type { SuiteRecorder } from '../recording/file-recorder.js';
import type { Run } from '../state.js';
import { Registry } from './registry.js';
import { SharedState } from './shared-state.js';
import { loadCache, saveCache } from './variable-cache.js';

/** One collection from its init scripts to its reporters. */
export class CollectionRun {
  readonly registry = new Registry();
  readonly base: SharedState;
  readonly recorders: SuiteRecorder[] = [];
  private readonly startedAt = new Date();
  /** Where init scripts and reporters run. */
  private readonly ownLane = new Lane(false);
  readonly turns = new Turns(this.ownLane);
  private readonly hosts = new WeakMap<Lane, ScriptHost>();
  private initialised: Promise<boolean> | undefined;

  constructor(
    readonly run: Run,
    readonly collection: Collection,
  ) {
    this.base = new SharedState(collection, run.session.secrets);
  }

  /** The first suite to ask runs the init scripts, and reports it if they fail. Resolves to whether they ran. */
  initialise(recorder: SuiteRecorder): Promise<boolean> {
    this.recorders.push(recorder);
    this.initialised ??= this.runInitScripts(recorder);
    return this.initialised;
  }

  async runScript(lane: Lane, script: Script, context?: RequestContext): Promise<void> {
    const { CollectionHost, runScript } = await import('../scripts/host.js');
    const currentLane = (): Lane => (lane === this.ownLane ? this.turns.active : lane);
    const host = cached(this.hosts, lane, () => new CollectionHost(this, currentLane));
    await runScript(script, host, context);
  }

  async finish(): Promise<void> {
    const last = this.recorders.sort((a, b) => a.result.order - b.result.order).at(-1);
    if (!last) return;
    this.base.joinForks();
    if (this.registry.reporters.size > 0 && !this.run.session.signal.aborted) await this.runReporters(last);
    for (const problem of takeEncodingWarnings()) last.warn(problem);
    const { cacheFile } = this.collection;
    try {
      if (cacheFile && !this.run.options.dryRun) saveCache(cacheFile, this.base.variables, this.run.session.secrets);
    } catch (error) {
      // A checkout that is mounted read-only must still be able to pass.
      const message = `The variable cache is not saved. ${messageOf(error)}`;
      last.warn({ severity: 'warning', message, span: startOf(cacheFile ?? '') });
    }
  }

  private async runInitScripts(recorder: SuiteRecorder): Promise<boolean> {
    const { cacheFile, initScripts } = this.collection;
    const { variables = [], secrets = [], dryRun } = this.run.options;
    try {
      if (cacheFile) loadCache(cacheFile, this.base.variables);
    } catch (error) {
      const message = `The variable cache is ignored. ${messageOf(error)}`;
      recorder.warn({ severity: 'warning', message, span: startOf(cacheFile ?? '') });
    }
    this.base.seed([...variables, ...secrets]);

    for (const script of dryRun || this.run.stopReason ? [] : initScripts) {
      try {
        this.enterOutsideCase(recorder);
        await this.runScript(this.ownLane, script);
      } catch (error) {
        this.reportFault(recorder, 'Init script', toFault(error, script.source.span));
        return false;
      }
    }
    return true;
  }

  private async runReporters(recorder: SuiteRecorder): Promise<void> {
    const summary = this.summary();
    this.enterOutsideCase(recorder);
    for (const { report, span } of [...this.registry.reporters]) {
      try {
        await report(summary);
      } catch (error) {
        this.reportFault(recorder, 'Custom reporter', toFault(error, span));
      }
    }
  }

  private enterOutsideCase(recorder: SuiteRecorder): void {
    this.ownLane.current = new CaseRun(new SuiteRun(recorder, this, this.ownLane));
    this.turns.active = this.ownLane;
  }

  private reportFault(recorder: SuiteRecorder, name: string, fault: Fault): void {
    const trace = this.ownLane.current?.traceFor(fault, undefined);
    recorder.record({ name, span: fault.details.span ?? startOf(recorder.planned.suite.file), faults: [fault], trace });
  }

  private summary(): CollectionSummary {
    const suites = this.recorders.map(({ result }) => result);
    const tests = suites.flatMap(({ file, tests }) =>
      tests.map(({ name, group, status, durationMs, failures: [failure] }) => ({
        name,
        caseName: group ?? name,
        file,
        status,
        durationMs,
        ...(failure && { message: failure.message }),
      })),
    );
    return { name: this.collection.name, startedAt: this.startedAt, tests };
  }
}

import { dirname, resolve } from 'node:path';
import { findFile } from '../files/find-file.js';
import { type Dialect, dialects } from '../model/dialect.js';
import type { Options } from '../model/options.js';
import type { PlannedSuite } from '../model/plan.js';
import { type Definition, definitionsByName, type Script } from '../model/suite.js';
import type { RequestContext } from '../script/host.js';
import type { CollectionRun } from './collection-run.js';
import type { Lane } from './lane.js';
import type { SuiteRecorder } from './recording/suite-recorder.js';
import type { Run } from './run.js';
import type { SharedState } from './shared-state.js';

/** One file while it runs. */
export class SuiteRun {
  readonly run: Run;
  readonly planned: PlannedSuite;
  readonly options: Options;
  readonly dialect: Dialect;
  readonly definitions: ReadonlyMap<string, readonly Definition[]>;
  /** The names of the requests whose exchange something reads later; undefined when any may be read. */
  referencedRequests: ReadonlySet<string> | undefined;
  usesAccessTokens = false;

  constructor(
    readonly recorder: SuiteRecorder,
    readonly collection: CollectionRun,
    private readonly lane: Lane,
    readonly state: SharedState = lane.stateFrom(collection.base),
  ) {
    this.run = collection.run;
    this.planned = recorder.planned;
    this.options = this.planned.options;
    this.dialect = dialects[this.planned.suite.dialect];
    this.definitions = definitionsByName(this.planned.suite);
  }

  /** Why the rest of this file is skipped, if it is. */
  get stopReason(): string | undefined {
    const hasStopped = this.dialect.stopsFileAtFailure && this.recorder.brokenCount > 0;
    return this.run.stopReason ?? (hasStopped ? 'An earlier request of this file failed.' : undefined);
  }

  runScript(script: Script, context?: RequestContext): Promise<void> {
    return this.collection.runScript(this.lane, script, context);
  }

  /** Every call of something that a script registered goes through here or `callBackNow`. */
  callBack<T>(callback: () => Promise<T>): Promise<T> {
    return this.collection.turns.take(this.lane, callback);
  }

  callBackNow<T>(callback: () => T): T {
    return this.collection.turns.cutIn(this.lane, callback);
  }

  /** Beside the test file, or else under the working directory, where REST Client looks too. */
  locate(path: string): string {
    const beside = resolve(dirname(this.planned.suite.file), path);
    return findFile(beside) ?? findFile(resolve(this.options.workingDirectory, path)) ?? beside;
  }
}

import { dirname, resolve } from 'node:path';
import { findNamedFile } from '../../files/named-file.js';
import type { Dialect } from '../../model/dialect.js';
import type { Options } from '../../model/options.js';
import type { PlannedSuite } from '../../model/plan.js';
import { type Definition, definitionsByName, dialectOf } from '../../model/suite.js';
import type { SharedState } from '../collection/shared-state.js';
import type { CollectionRun } from '../collection/state.js';
import { isCleaningUp } from '../interruption.js';
import type { Lane } from '../lanes/lane.js';
import type { FileRecorder } from '../recording/file-recorder.js';
import type { Run } from '../state.js';

/** One file while it runs. */
export class FileRun {
  readonly run: Run;
  readonly options: Options;
  readonly dialect: Dialect;
  readonly definitions: ReadonlyMap<string, readonly Definition[]>;
  /** What the user has been told of a guessed dialect. */
  readonly doubted = new Set<string>();

  constructor(
    readonly recorder: FileRecorder,
    readonly collectionRun: CollectionRun,
    readonly lane: Lane,
    readonly shared: SharedState,
    /** Another than the recorder's for a request that runs inside the file that asked for it. */
    readonly planned: PlannedSuite = recorder.planned,
  ) {
    this.run = collectionRun.run;
    this.options = this.planned.options;
    this.dialect = dialectOf(this.planned.suite);
    this.definitions = definitionsByName(this.planned.suite);
  }

  /** Why the rest of this file is skipped, if it is. */
  get stopReason(): string | undefined {
    if (isCleaningUp(this)) return undefined;
    const hasStopped = this.dialect.stopsFileAtFailure && this.recorder.brokenCount > 0;
    return this.run.stopReason ?? (hasStopped ? 'An earlier request of this file failed.' : undefined);
  }

  /** Every call of something that a script registered goes through here or `callBackNow`. */
  callBack<T>(callback: () => Promise<T>): Promise<T> {
    return this.collectionRun.turns.take(this.lane, callback);
  }

  callBackNow<T>(callback: () => T): T {
    return this.collectionRun.turns.cutIn(this.lane, callback);
  }

  /** Where it is missing, the path beside the test file. */
  locate(path: string): string {
    return findNamedFile(this.planned, path) ?? resolve(dirname(this.planned.suite.file), path);
  }
}

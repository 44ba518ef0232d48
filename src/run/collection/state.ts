import type { Collection } from '../../model/plan.js';
import type { ScriptHost } from '../../script/host.js';
import { Lane } from '../lanes/lane.js';
import { Turns } from '../lanes/turns.js';
import type { FileRecorder } from '../recording/file-recorder.js';
import type { Run } from '../state.js';
import { Registry } from './registry.js';
import { SharedState } from './shared-state.js';

/** One collection from its init scripts to its reporters. */
export class CollectionRun {
  readonly registry = new Registry();
  readonly base: SharedState;
  /** Those of its files that have loaded and begun. */
  readonly recorders: FileRecorder[] = [];
  readonly startedAt = new Date();
  /** Where init scripts and reporters run. */
  readonly ownLane: Lane;
  readonly turns: Turns;
  readonly hosts = new WeakMap<Lane, ScriptHost>();
  /** What the init scripts left, for its requests that run inside a file of another collection. */
  initial: SharedState | undefined;
  /** Resolves to whether the init scripts ran. */
  initialised: Promise<boolean> | undefined;

  /** A virtual user's goes on from where its `parent` stands, whose init scripts serve it too. */
  constructor(
    readonly run: Run,
    readonly collection: Collection,
    parent?: CollectionRun,
  ) {
    this.ownLane = parent?.ownLane ?? new Lane(false);
    this.turns = parent?.turns ?? new Turns(this.ownLane);
    this.base = parent?.base.fork() ?? new SharedState(collection, run.session.secrets);
    if (!parent) return;
    this.registry.inherit(parent.registry);
    this.recorders.push(...parent.recorders);
    this.initial = parent.initial;
    this.initialised = parent.initialised;
    for (const [name, status] of parent.base.outcomes) this.base.outcomes.set(name, status);
  }
}

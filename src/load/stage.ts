import { Snapshots, type SnapshotUse } from '../checks/snapshots.js';
import { Fault, toFault } from '../model/fault.js';
import { cached } from '../model/maps.js';
import type { Collection, Plan, PlannedSuite } from '../model/plan.js';
import { scriptsOf } from '../model/references.js';
import { wholeFileTests } from '../model/result.js';
import type { Span } from '../model/span.js';
import { requestsOf } from '../model/suite.js';
import { CollectionRun } from '../run/collection/state.js';
import { initialiseOnce, runLoaded } from '../run/collection/steps.js';
import { recordLoading } from '../run/file/steps.js';
import { asCleanUp } from '../run/interruption.js';
import { Lane } from '../run/lanes/lane.js';
import { FileRecorder } from '../run/recording/file-recorder.js';
import { Reuse } from '../run/reuse/steps.js';
import { Run, type RunSession } from '../run/state.js';
import { loadLibraries } from '../template/libraries.js';
import { roleOf } from './directives.js';
import { Legacy } from './legacy.js';
import { partOf } from './phases.js';

/** Under load, a snapshot that is missing would be compared with nothing but the run's own first answer. */
class StoredSnapshots extends Snapshots {
  override takeUses(span: Span): SnapshotUse[] {
    const uses = super.takeUses(span);
    const missing = uses.find(({ isRecorded }) => isRecorded);
    if (!missing) return uses;
    missing.undo();
    const hint = 'Record it in a run without --stress.';
    throw new Fault('usage', `The snapshot '${missing.key}' does not exist.`, { span, hint });
  }
}

/** What runs once, as ordinary tests: the init scripts, the set-up and the teardown. Every user starts from it. */
export class Stage {
  readonly run: Run;
  /** For describing failures. It tells nobody, and is never interrupted, which would excuse them. */
  readonly quietRun: Run;
  /** One for each file of the plan. They hold the results. */
  readonly recorders: FileRecorder[];
  readonly reuse: Reuse | undefined;
  readonly legacy = new Legacy();
  private readonly collectionRuns = new Map<Collection, CollectionRun>();
  private readonly lane = new Lane(false);

  constructor(
    readonly plan: Plan,
    session: RunSession,
  ) {
    const { secrets, onEvent } = session;
    this.run = new Run(plan, {
      ...session,
      // The table takes the place of the list of tests.
      onEvent: (event) => {
        if (event.type === 'log' || event.type === 'warning' || event.type === 'exchange') onEvent(event);
      },
    });
    this.quietRun = new Run(plan, { ...session, signal: new AbortController().signal, onEvent: () => {} });
    this.run.snapshots = new StoredSnapshots({ update: false, redact: (text) => secrets.redactStored(text) });
    this.reuse = plan.links && new Reuse(plan.links, (collection) => this.collectionRunOf(collection));
    this.run.reuse = this.legacy.collector(this.reuse);
    this.recorders = plan.suites.map(
      (planned, order) => new FileRecorder(this.run, planned, { order, position: 0, job: 0 }),
    );
  }

  private get isSound(): boolean {
    return this.run.stopReason === undefined && this.recorders.every(({ brokenCount }) => brokenCount === 0);
  }

  collectionRunOf(collection: Collection): CollectionRun {
    return cached(this.collectionRuns, collection, () => new CollectionRun(this.run, collection));
  }

  /** Sends nothing but what an init script does. Says whether the set-up may begin. */
  async open(): Promise<boolean> {
    for (const recorder of this.recorders) if (recordLoading(recorder)) readDirectives(recorder);
    for (const recorder of this.recorders) {
      if (!this.isSound) break;
      const { planned } = recorder;
      const collectionRun = this.collectionRunOf(planned.collection);
      collectionRun.recorders.push(recorder);
      await initialiseOnce(collectionRun, recorder);
      await warmUp(planned);
      for (const request of requestsOf(planned.suite)) {
        const { phase } = roleOf(request);
        if (phase === 'teardown') request.always = true;
        if (phase === 'skip' && request.name !== undefined) collectionRun.base.outcomes.set(request.name, 'skipped');
      }
    }
    // A file that runs only inside others may have a collection of its own.
    const [first] = this.recorders;
    for (const { collection } of this.plan.links?.called ?? []) {
      if (first && this.isSound) await initialiseOnce(this.collectionRunOf(collection), first);
    }
    return this.isSound;
  }

  /** Says whether the load may begin. */
  async setUp(): Promise<boolean> {
    for (const recorder of this.recorders) await this.runPart(recorder, partOf(recorder.planned, 'setup'));
    return this.isSound;
  }

  async tearDown(): Promise<void> {
    this.run.reuse = this.legacy.heir(this.reuse);
    for (const recorder of this.recorders) {
      await asCleanUp({ run: this.run, recorder }, () => this.runPart(recorder, partOf(recorder.planned, 'teardown')));
    }
  }

  private async runPart(recorder: FileRecorder, part: PlannedSuite | undefined): Promise<void> {
    if (part) await runLoaded(this.collectionRunOf(part.collection), recorder, this.lane, part);
  }
}

function readDirectives(recorder: FileRecorder): void {
  for (const request of requestsOf(recorder.planned.suite)) {
    try {
      roleOf(request);
    } catch (error) {
      const fault = toFault(error);
      recorder.record({ name: wholeFileTests.notLoaded, span: fault.details.span ?? request.span, faults: [fault] });
    }
  }
}

/** Loading a compiler under load would be counted as the server's time. */
async function warmUp({ suite, needs, collection }: PlannedSuite): Promise<void> {
  await loadLibraries(needs.libraries);
  for (const script of scriptsOf(suite)) {
    const { reviewScript } = await import('../run/scripts/host.js');
    // One that does not compile is reported when it runs.
    await reviewScript(script, collection).catch(() => {});
  }
}

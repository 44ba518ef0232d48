import { stringifyJson } from '../../json/stringify.js';
import { cached } from '../../model/maps.js';
import type { Collection, PlannedSuite } from '../../model/plan.js';
import type { Request } from '../../model/suite.js';
import type { CaseRun } from '../../run/case/state.js';
import { CollectionRun } from '../../run/collection/state.js';
import { runLoaded } from '../../run/collection/steps.js';
import { Lane } from '../../run/lanes/lane.js';
import type { Verdict } from '../../run/recording/file-recorder.js';
import { type RequestOutcome, runRequest } from '../../run/request/steps.js';
import { Reuse } from '../../run/reuse/steps.js';
import { cookiesIn } from '../../run/reuse/yield.js';
import { globalHeaders, setGlobalHeader } from '../../run/scripts/global-headers.js';
import { type ReuseSteps, Run } from '../../run/state.js';
import { jsonOf } from '../../template/value-text.js';
import { roleOf } from '../directives.js';
import { partOf } from '../phases.js';
import type { Ground } from './ground.js';
import { isPolled, overReason, UserMeter } from './meter.js';
import { UserRecorder } from './recorder.js';

/** A cancelled job is soon killed, and a server that hangs must not hold up the end. */
const cleanUpMs = 5000;
/** The pause after a pass that failed without sending anything, which would otherwise spin. */
const idleMs = 10;

class UserRun extends Run {
  declare meter: UserMeter;

  override get stopReason(): string | undefined {
    return this.meter.isTurnedAway ? overReason : super.stopReason;
  }
}

/** A virtual user. It goes through the files in order, again and again, with variables and cookies of its own. */
export class User {
  readonly run: UserRun;
  passes = 0;
  private readonly meter: UserMeter;
  private readonly lane = new Lane(false);
  private readonly collectionRuns = new Map<Collection, CollectionRun>();
  private readonly steps: ReuseSteps | undefined;
  private files: { part: PlannedSuite; recorder: UserRecorder }[];
  private request: Request | undefined;

  constructor(
    private readonly ground: Ground,
    private readonly isFirst: boolean,
  ) {
    const { plan, run, reuse, legacy, recorders, quietRun } = ground.stage;
    const session = { ...run.session, signal: ground.signal, onEvent: () => {} };
    this.run = new UserRun({ ...plan, options: { cleanUpMs, ...plan.options } }, session, run);
    this.meter = new UserMeter(ground);
    this.run.meter = this.meter;
    this.run.snapshots = run.snapshots;
    this.steps = legacy.heir(plan.links && new Reuse(plan.links, (each) => this.collectionRunOf(each), reuse));
    this.run.reuse = {
      beginCase: async (fileRun) => this.steps?.beginCase(fileRun),
      runRequest: (caseRun: CaseRun, request) => this.runRequest(caseRun, request),
      endCase: async (caseRun, testCase) => this.steps?.endCase(caseRun, testCase),
    };
    this.files = recorders.flatMap((home) => {
      const part = partOf(home.planned, 'load');
      return part ? { part, recorder: new UserRecorder(this, home, quietRun) } : [];
    });
  }

  get isShown(): boolean {
    return this.isFirst && this.passes === 0;
  }

  get hasHadTurn(): boolean {
    return this.meter.turns > 0;
  }

  onVerdict(verdict: Verdict, recorder: UserRecorder): void {
    this.meter.onVerdict(verdict, recorder, this.request);
  }

  /** Until the load is over, or a pass finds nothing to send. */
  async work(): Promise<void> {
    const { ground, meter, run } = this;
    while (!ground.isOver && !run.stopReason) {
      const { turns, failures } = meter;
      await this.pass();
      if (run.stopReason) return;
      this.passes++;
      if (meter.turns > turns) {
        if (meter.mustThink) await meter.think();
      } else if (meter.failures === failures) return;
      else await Promise.all([meter.takeTurn(), ground.think(idleMs)]);
    }
  }

  /** The values that it holds, any of which may be a secret that is still in use. */
  async heldText(): Promise<string> {
    const texts: string[] = [];
    for (const collectionRun of this.collectionRuns.values()) {
      const { variables, cookies } = collectionRun.base;
      for (const { entries } of Object.values(variables.levels)) {
        for (const { value, origin } of entries.values()) {
          try {
            if (origin === 'run') texts.push(typeof value === 'string' ? value : stringifyJson(jsonOf(value)));
          } catch {
            // A delegate or an object that refers to itself has no JSON form.
          }
        }
      }
      for (const cookie of await cookiesIn(cookies)) texts.push(cookie.cookieString());
    }
    return texts.join('\n');
  }

  private async pass(): Promise<void> {
    for (const file of this.files) {
      if (this.run.stopReason) return;
      const { part, recorder } = file;
      const collectionRun = this.collectionRunOf(part.collection);
      recorder.reset();
      await runLoaded(collectionRun, recorder, this.lane, part);
      collectionRun.registry.reporters.clear();
      // A login that other files import serves the user from then on.
      if (part.isImported && recorder.brokenCount === 0) this.files = this.files.filter((other) => other !== file);
    }
  }

  private runRequest(caseRun: CaseRun, request: Request): Promise<RequestOutcome> {
    const { phase, weight } = roleOf(request);
    // Only a `run` line or a `@forceRef` leads here with such a request.
    if (phase === 'skip') return Promise.resolve({ kind: 'skipped', reason: 'It is marked with @stress.skip.' });
    const times = weight / this.ground.commonWeight;
    return times > 1 || this.meter.mustThink ? this.repeat(caseRun, request, times) : this.send(caseRun, request);
  }

  private async repeat(caseRun: CaseRun, request: Request, times: number): Promise<RequestOutcome> {
    for (let done = 1; ; done++) {
      await this.meter.think();
      const outcome = await this.send(caseRun, request);
      if (done >= times || outcome.kind !== 'answered' || caseRun.fileRun.stopReason) return outcome;
      if (request === caseRun.testCase?.requests.at(-1)) await judgeByCase(caseRun);
    }
  }

  private send(caseRun: CaseRun, request: Request): Promise<RequestOutcome> {
    this.request = request;
    const sent = this.steps?.runRequest(caseRun, request) ?? runRequest(caseRun, request);
    if (!isPolled(request)) return sent;
    return sent.then((outcome) => {
      this.meter.notePoll(request, !this.run.stopReason);
      return outcome;
    });
  }

  private collectionRunOf(collection: Collection): CollectionRun {
    return cached(this.collectionRuns, collection, () => {
      const parent = this.ground.stage.collectionRunOf(collection);
      const own = new CollectionRun(this.run, collection, parent);
      for (const [name, value] of globalHeaders(parent) ?? []) setGlobalHeader(own, name, value);
      return own;
    });
  }
}

/** A case's tests judge its last request, and so each time that it is sent. */
async function judgeByCase(caseRun: CaseRun): Promise<void> {
  const tests = [...caseRun.tests];
  for await (const verdict of caseRun.runTests()) caseRun.fileRun.recorder.record(verdict);
  caseRun.polled.clear();
  caseRun.tests = tests;
}

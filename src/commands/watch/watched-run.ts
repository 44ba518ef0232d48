// One run of a watcher: it works out what has to run, runs that, and notes what each file depended on.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { followReaders } from '../../files/reading-for.js';
import { isWebAddress } from '../../files/relative-path.js';
import type { RunEvent } from '../../model/events.js';
import { messageOf } from '../../model/fault.js';
import type { Options } from '../../model/options.js';
import type { Plan } from '../../model/plan.js';
import { lacksTests, type RunResult } from '../../model/result.js';
import { scheduleOf } from '../../plan/lanes/schedule.js';
import { makePlan } from '../../plan/plan.js';
import { Secrets } from '../../secrets/secrets.js';
import { runFiles } from '../run.js';
import type { Session } from '../session.js';
import { digestOf, hashOf } from './digest.js';
import { DiskRecorder } from './disk-recorder.js';
import { FileOrder, linkedFilesOf } from './file-order.js';
import { Inputs } from './inputs.js';
import { anyFileRan, type FileMemory, failingFiles, type Memory, openFiles, stampsIn } from './memory.js';
import type { Server } from './round.js';
import { acceptWrites, type Change, isListing, type Stamps, stampsOf } from './stamps.js';
import { runCodeOf, verdictOf, wasCutShort } from './verdicts.js';

/** What to run besides the files that a change affects. */
export type Wish = 'affected' | 'all' | 'failed' | 'last';

export interface Choice {
  /** Whether there is anything to run, or a new mistake to report. */
  runs: boolean;
  chosen: number;
  total: number;
  /** The changes that have to do with the tests. */
  changes: Change[];
  /** Whether a file has left the tests, and taken its verdict along. */
  dropsFile: boolean;
}

/** The readers that are no file. */
const planning = 'planning';
const wholeRun = 'run';

/** It keeps `memory` up to date, and sound at each step, since a script may end the process. */
export class WatchedRun {
  private readonly readers = followReaders();
  private readonly disk = new DiskRecorder(this.readers.current);
  /** For each file of the plan, itself, the files that it is linked to, and their init scripts. */
  private readonly sources = new Map<string, string[]>();
  private chosen = new Set<string>();
  private plannedKeys = new Set<string>();

  constructor(
    private readonly options: Options,
    readonly memory: Memory,
  ) {}

  async choose(wish: Wish, changes: Change[]): Promise<Choice> {
    const { memory, disk } = this;
    const earlierFault = memory.planFault;
    const earlierFiles = [...memory.files.keys()];
    disk.otherReader = planning;
    try {
      await this.chooseFrom(await makePlan(this.options, new Secrets()), wish);
      memory.planFault = undefined;
    } catch (thrown) {
      // The run meets the same mistake and reports it. Once it is mended, every file is new.
      memory.planFault = messageOf(thrown);
      memory.files.clear();
    }
    disk.otherReader = undefined;
    memory.planInputs = stampsOf(disk.readers.get(planning) ?? [], disk.stampOf);
    this.plannedKeys = new Set([...disk.readers.values()].flatMap((keys) => [...keys]));

    const seen = changes.filter(({ path, isListed }) => !isListed || disk.hasSeen(path));
    const folders = new Set(seen.map(({ path }) => dirname(path)));
    const relevant = seen.filter(({ path }) => !folders.has(path));
    const dropped = earlierFiles.filter((file) => !memory.files.has(file));
    // One may have gone since the watcher looked, and no later look would tell of it.
    for (const path of dropped) {
      if (!relevant.some((change) => change.path === path) && !existsSync(path))
        relevant.push({ path, kind: 'removed' });
    }
    const isEmpty = memory.files.size === 0;
    const isNews = wish !== 'affected' || relevant.length > 0 || memory.planFault !== earlierFault;
    const runs = this.chosen.size > 0 || (isEmpty && isNews);
    if (runs) Object.assign(memory, { runCode: 2, lastRun: [...this.chosen] });
    else if (!isEmpty && openFiles(memory).length === 0) memory.runCode = this.codeForNoTest();
    return {
      runs,
      chosen: this.chosen.size,
      total: memory.files.size,
      changes: relevant,
      dropsFile: dropped.length > 0,
    };
  }

  /** `options` may differ from those of the watcher in what holds for this run alone. */
  async run(options: Options, session: Session, server: Server): Promise<RunResult> {
    const { disk, chosen } = this;
    let bails = options.bail;
    let filesLeft = 0;
    const onOptions = (settled: Options): void => {
      bails = settled.bail;
      disk.otherReader = wholeRun;
      session.onOptions?.(settled);
    };
    const onEvent = (event: RunEvent): void => {
      if (event.type === 'start') filesLeft = event.suites;
      // What is read from here on is read for the reports.
      if (event.type === 'suiteEnd' && --filesLeft === 0) disk.otherReader = undefined;
      session.onEvent(event);
    };
    const files = chosen.size < this.memory.files.size ? chosen : undefined;
    const result = await runFiles(options, { ...session, onOptions, onEvent }, { files, server });
    disk.unseen(() => {
      this.keepVerdicts(result, bails);
      this.keepInputs();
    });
    return result;
  }

  /** What the run has written, as it is now. */
  writes(): Stamps {
    return this.disk.writes();
  }

  private async chooseFrom(plan: Plan, wish: Wish): Promise<void> {
    const { memory, disk } = this;
    const withCookies = [...memory.files].flatMap(([file, { getsCookie }]) => (getsCookie ? file : []));
    const order = new FileOrder(plan, withCookies);
    const { lanes } = plan.options.shard ? await scheduleOf(plan) : { lanes: [plan.suites] };
    const isStale = (stamps: Stamps): boolean => [...stamps].some(([key, stamp]) => disk.stampOf(key) !== stamp);
    const lacksCookie = withCookies.some((file) => !plan.suites.some(({ suite }) => suite.file === file));
    const affectsAll = wish === 'all' || lacksCookie || isStale(memory.sharedInputs);
    const affected: string[] = [];
    const files = new Map<string, FileMemory>();
    for (const planned of lanes.flat()) {
      const { file } = planned.suite;
      const parts = [planned, ...linkedFilesOf(planned, plan.links)];
      const scripts = parts.flatMap(({ collection }) => collection.initScripts.map(({ source }) => source.span.file));
      this.sources.set(file, [...parts.map(({ suite }) => suite.file), ...scripts]);
      const digest = hashOf([parts.map(digestOf), order.writtenNeedsOf(file)]);
      const known = memory.files.get(file);
      if (affectsAll || known?.digest !== digest || isStale(known.inputs)) affected.push(file);
      files.set(file, { inputs: new Map(), isOpen: false, ...known, digest });
    }
    memory.files = files;

    const wished = wish === 'failed' ? failingFiles(memory) : wish === 'last' ? memory.lastRun : [];
    const wanted = [...order.withDependants(affected), ...wished];
    if (wanted.length > 0 || wish !== 'affected') wanted.push(...openFiles(memory));
    this.chosen = new Set([...order.withNeeds(wanted)].filter((file) => files.has(file)));
    for (const file of this.chosen) (files.get(file) as FileMemory).isOpen = true;
    disk.unseen(() => this.keepInputs());
  }

  private keepVerdicts(result: RunResult, bails: boolean | undefined): void {
    const { memory } = this;
    const runCode = runCodeOf(result);
    const withCookies = new Set(this.readers.byCookie.values());
    for (const suite of result.suites) {
      const file = resolve(this.options.root, suite.file);
      const known = memory.files.get(file);
      if (!known) continue;
      const verdict = verdictOf(suite, result);
      const isCutShort = wasCutShort(suite, result, bails);
      // A test that was not reached has not been mended.
      if (!isCutShort || (verdict.code > 0 && !result.interrupted)) known.verdict = verdict;
      known.getsCookie ||= withCookies.has(file);
      known.isOpen = isCutShort || runCode > 0;
    }
    memory.runCode = runCode || (lacksTests(result) && !result.interrupted ? this.codeForNoTest() : 0);
  }

  private codeForNoTest(): number {
    return this.options.strict && !anyFileRan(this.memory) ? 1 : 0;
  }

  private keepInputs(): void {
    const { memory, disk } = this;
    const written = disk.writes();
    const ofFiles = [...disk.readers].filter(([reader]) => reader !== planning && reader !== wholeRun);
    const inputs = new Inputs(new Map(ofFiles), written.keys());
    for (const file of this.chosen) {
      const known = memory.files.get(file) as FileMemory;
      // A run that did not end may not have come to all that the file reads.
      const earlier = known.isOpen ? known.inputs.keys() : [];
      known.inputs = stampsOf([...earlier, ...inputs.of(this.sources.get(file) ?? [])], disk.stampOf);
    }
    const { openapi, cacert, cert, key, baseline } = this.options;
    const named = [openapi, cacert, cert, key, baseline].flatMap((path) => (path && !isWebAddress(path) ? path : []));
    const read = [...(disk.readers.get(wholeRun) ?? [])].filter((key) => !isListing(key) && !this.plannedKeys.has(key));
    memory.sharedInputs = stampsOf([...memory.sharedInputs.keys(), ...named, ...read], disk.stampOf);
    for (const stamps of stampsIn(memory)) acceptWrites(stamps, written);
  }
}

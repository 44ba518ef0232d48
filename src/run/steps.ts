import { setMaxListeners } from 'node:events';
import { toFault } from '../model/fault.js';
import { cached } from '../model/maps.js';
import { type Collection, keepsCookies, type Plan, type PlannedSuite } from '../model/plan.js';
import type { RunError, RunResult, SuiteResult } from '../model/result.js';
import { CollectionRun } from './collection/state.js';
import { runSuite } from './file/steps.js';
import { Lane } from './lanes/lane.js';
import { explainMissedCookies, type JarAfter } from './lanes/missed-cookies.js';
import { SuiteRecorder } from './recording/file-recorder.js';
import { Run, type RunSession } from './state.js';

export interface Schedule {
  /** The suites of a lane run in order. Lanes share no variable, cookie or response. */
  lanes: PlannedSuite[][];
  jobs: number;
}

export async function runPlan(
  plan: Plan,
  { lanes, jobs }: Schedule,
  session: RunSession,
): Promise<Pick<RunResult, 'suites' | 'exit' | 'errors'>> {
  setMaxListeners(0, session.signal);
  const run = new Run(plan.options, session);
  const chosen = new Set(lanes.flat());
  const places = new Map<PlannedSuite, { order: number; position: number }>();
  plan.suites.forEach((planned, order) => {
    if (chosen.has(planned)) places.set(planned, { order, position: places.size });
  });

  const collections = new Map<Collection, CollectionRun>();
  const suites: SuiteResult[] = [];
  const jars: JarAfter[] = [];

  async function runLane(members: PlannedSuite[], lane: Lane, job: number): Promise<void> {
    for (const planned of members) {
      const collection = cached(collections, planned.collection, () => new CollectionRun(run, planned.collection));
      const { order = 0, position = 0 } = places.get(planned) ?? {};
      const recorder = new SuiteRecorder(run, planned, { order, position, job });
      suites[position] = recorder.result;
      await runSuite(recorder, collection, lane);
      recorder.end();
      const jar = lane.leave(collection.base, order)?.cookies;
      if (jar && keepsCookies(planned)) {
        jars.push({ suite: recorder.result, jar, contents: jar.copy(), base: collection.base.cookies });
      }
    }
  }

  session.onEvent({ type: 'start', suites: places.size });
  const waiting = lanes.values();
  const work = async (job: number): Promise<void> => {
    for (const members of waiting) await runLane(members, new Lane(lanes.length > 1), job);
  };
  await Promise.all(Array.from({ length: Math.min(jobs, lanes.length) }, (_, job) => work(job)));
  explainMissedCookies(jars);

  const errors: RunError[] = [];
  const attempt = async (step: () => void | Promise<void>): Promise<void> => {
    try {
      await step();
    } catch (error) {
      const { message, details } = toFault(error);
      errors.push({ message, hint: details.hint });
    }
  };
  for (const collection of collections.values()) await attempt(() => collection.finish());
  await attempt(() => run.snapshots.flush());
  await run.close();
  return { suites, errors, ...(run.exit && { exit: run.exit }) };
}

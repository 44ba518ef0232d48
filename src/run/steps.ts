import { setMaxListeners } from 'node:events';
import { toFault } from '../model/fault.js';
import { cached } from '../model/maps.js';
import { type Collection, keepsCookies, type Plan, type PlannedSuite, type Schedule } from '../model/plan.js';
import type { RunError, RunResult, SuiteResult } from '../model/result.js';
import { CollectionRun } from './collection/state.js';
import { finishCollection, runInCollection } from './collection/steps.js';
import { Lane } from './lanes/lane.js';
import { explainMissedCookies, type JarAfter } from './lanes/missed-cookies.js';
import { FileRecorder } from './recording/file-recorder.js';
import { Run, type RunSession } from './state.js';

export async function runPlan(
  plan: Plan,
  { lanes, jobs }: Schedule,
  session: RunSession,
): Promise<Pick<RunResult, 'suites' | 'exit' | 'errors'>> {
  setMaxListeners(0, session.signal);
  const run = new Run(plan, session);
  const chosen = new Set(lanes.flat());
  const places = new Map<PlannedSuite, { order: number; position: number }>();
  plan.suites.forEach((planned, order) => {
    if (chosen.has(planned)) places.set(planned, { order, position: places.size });
  });

  const collectionRuns = new Map<Collection, CollectionRun>();
  const suites: SuiteResult[] = [];
  const jars: JarAfter[] = [];

  async function runLane(members: PlannedSuite[], lane: Lane, job: number): Promise<void> {
    for (const planned of members) {
      const collectionRun = cached(
        collectionRuns,
        planned.collection,
        () => new CollectionRun(run, planned.collection),
      );
      const { order = 0, position = 0 } = places.get(planned) ?? {};
      const recorder = new FileRecorder(run, planned, { order, position, job });
      suites[position] = recorder.result;
      await runInCollection(collectionRun, recorder, lane);
      recorder.end();
      const jar = lane.leave(collectionRun.base, order)?.cookies;
      if (jar && keepsCookies(planned)) {
        jars.push({ result: recorder.result, jar, contents: jar.copy(), base: collectionRun.base.cookies });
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
  for (const collectionRun of collectionRuns.values()) await attempt(() => finishCollection(collectionRun));
  await attempt(() => run.snapshots.flush());
  await run.close();
  return { suites, errors, ...(run.exit && { exit: run.exit }) };
}

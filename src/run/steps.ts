import { setMaxListeners } from 'node:events';
import { readingFor } from '../files/reading-for.js';
import { toFault } from '../model/fault.js';
import { cached } from '../model/maps.js';
import { type Collection, keepsCookies, type Plan, type PlannedSuite, type Schedule } from '../model/plan.js';
import type { RunError, RunResult, SuiteResult } from '../model/result.js';
import { requestsOf } from '../model/suite.js';
import { CollectionRun } from './collection/state.js';
import { finishCollection, runInCollection } from './collection/steps.js';
import { Lane } from './lanes/lane.js';
import { explainMissedCookies, type JarAfter } from './lanes/missed-cookies.js';
import { FileRecorder } from './recording/file-recorder.js';
import { Run, type RunSession } from './state.js';

const manyRequests = 5000;

export async function runPlan(
  plan: Plan,
  { lanes, jobs }: Schedule,
  session: RunSession,
): Promise<Pick<RunResult, 'suites' | 'exit' | 'errors'>> {
  setMaxListeners(0, session.signal);
  const size = lanes.flat().reduce((count, { suite }) => count + requestsOf(suite).length, 0);
  if (size >= manyRequests) (await import('../v8/flags.js')).keepRequestsYoung();
  const run = new Run(plan, session);
  const chosen = new Set(lanes.flat());
  const places = new Map<PlannedSuite, { order: number; position: number }>();
  plan.suites.forEach((planned, order) => {
    if (chosen.has(planned)) places.set(planned, { order, position: places.size });
  });

  const collectionRuns = new Map<Collection, CollectionRun>();
  const suites: SuiteResult[] = [];
  const jars: JarAfter[] = [];

  const collectionRunOf = (collection: Collection): CollectionRun =>
    cached(collectionRuns, collection, () => new CollectionRun(run, collection));
  if (plan.links) run.reuse = new (await import('./reuse/steps.js')).Reuse(plan.links, collectionRunOf);

  const laneOf = new Map<PlannedSuite, Lane>();
  for (const members of lanes) {
    const lane = new Lane(lanes.length > 1);
    for (const planned of members) laneOf.set(planned, lane);
  }
  const begun = new Map<PlannedSuite, Promise<void>>();
  const runOnce = (planned: PlannedSuite, job: number): Promise<void> =>
    cached(begun, planned, () => runSuite(planned, job));

  async function runSuite(planned: PlannedSuite, job: number): Promise<void> {
    // A file that others need leads its lane unless they are on it too, so any job can run it.
    for (const provider of plan.links?.providers.get(planned) ?? []) await runOnce(provider, job);
    const lane = laneOf.get(planned) as Lane;
    const collectionRun = collectionRunOf(planned.collection);
    const { order = 0, position = 0 } = places.get(planned) ?? {};
    const recorder = new FileRecorder(run, planned, { order, position, job });
    suites[position] = recorder.result;
    await readingFor(planned.suite.file, () => runInCollection(collectionRun, recorder, lane));
    recorder.end();
    const jar = lane.leave(collectionRun.base, order)?.cookies;
    if (jar && keepsCookies(planned)) {
      jars.push({ result: recorder.result, jar, contents: jar.copy(), base: collectionRun.base.cookies });
    }
  }

  session.onEvent({ type: 'start', suites: places.size });
  const waiting = lanes.values();
  const work = async (job: number): Promise<void> => {
    for (const members of waiting) for (const planned of members) await runOnce(planned, job);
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

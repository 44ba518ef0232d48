// Which files of a plan build on which. A lane says only that files belong together, and one login joins them all.
import { readingFor } from '../../files/reading-for.js';
import { requestsBehind } from '../../model/links.js';
import { cached } from '../../model/maps.js';
import { type Collection, keepsCookies, type Plan, type PlannedSuite } from '../../model/plan.js';
import { requestsOf } from '../../model/suite.js';
import { anyFile, type Flow } from '../../plan/lanes/flow.js';
import { InitCallbacks } from '../../plan/lanes/init-callbacks.js';
import { flowOfSuite } from '../../plan/lanes/suite-flow.js';

interface Step {
  planned: PlannedSuite;
  flow: Flow;
  /** What passes between it and the other files of its collection cannot be worked out. */
  isOpaque: boolean;
}

export class FileOrder {
  /** For each file, in run order, the earlier ones that must run for it. */
  private readonly needs = new Map<string, string[]>();
  private readonly writtenNeeds = new Map<string, string[]>();
  private readonly cleanUps = new Set<string>();

  /**
   * It reads the scripts of each file, and all that they load, on behalf of that file.
   * `withCookies` are the files that got a cookie in an earlier run.
   */
  constructor({ suites, links }: Plan, withCookies: string[]) {
    const inits = new Map<Collection, InitCallbacks>();
    const initOf = (collection: Collection): InitCallbacks =>
      cached(inits, collection, () =>
        readingFor(collection.initScripts[0]?.source.span.file ?? '', () => new InitCallbacks(collection)),
      );
    const steps: Step[] = [];
    const cookieSources: PlannedSuite[] = [];
    for (const planned of suites) {
      const { file } = planned.suite;
      const flow = readingFor(file, () => flowOfSuite(planned, { initOf, links }));
      const step = { planned, flow, isOpaque: Boolean(flow.obstacle ?? initOf(planned.collection).obstacle) };
      const earlier = steps.filter((each) => buildsOn(step, each)).map((each) => each.planned);
      const needed = new Set([...earlier, ...(links?.providers.get(planned) ?? [])]);
      const written = Array.from(needed, ({ suite }) => suite.file);
      const jarMates = keepsCookies(planned)
        ? cookieSources.filter((each) => each.collection === planned.collection)
        : [];
      this.writtenNeeds.set(file, written);
      this.needs.set(file, [...written, ...jarMates.map(({ suite }) => suite.file)]);
      if (withCookies.includes(file)) cookieSources.push(planned);
      if (requestsOf(planned.suite).some(({ always }) => always)) this.cleanUps.add(file);
      steps.push(step);
    }
  }

  /** Those that the text of the files shows. */
  writtenNeedsOf(file: string): string[] {
    return this.writtenNeeds.get(file) ?? [];
  }

  /** Adds the files that take something from these. */
  withDependants(files: Iterable<string>): Set<string> {
    const all = new Set(files);
    for (const [file, needed] of this.needs) if (needed.some((each) => all.has(each))) all.add(file);
    return all;
  }

  /** Adds the files that these need, and those that clean up after any of them. */
  withNeeds(files: Iterable<string>): Set<string> {
    const all = new Set(files);
    for (const file of all) {
      for (const needed of this.needs.get(file) ?? []) all.add(needed);
      for (const later of this.cleanUps) if (this.needs.get(later)?.includes(file)) all.add(later);
    }
    return all;
  }
}

/** The other files whose requests it has sent, wherever those run. */
export function linkedFilesOf(planned: PlannedSuite, links: Plan['links']): PlannedSuite[] {
  const all = new Set([planned]);
  for (const { suite } of all) {
    const needs = requestsOf(suite).flatMap((request) => links?.needs.get(request) ?? []);
    const paths = needs.flatMap((need) =>
      'file' in need ? need.file : requestsBehind(need).map(({ span }) => span.file),
    );
    for (const linked of paths.flatMap((path) => links?.files.get(path) ?? [])) all.add(linked);
  }
  return [...all].slice(1);
}

function buildsOn(later: Step, earlier: Step): boolean {
  if (later.flow.runWideObstacle || earlier.flow.runWideObstacle || usesWrittenFile(later.flow, earlier.flow)) {
    return true;
  }
  if (later.planned.collection !== earlier.planned.collection) return false;
  if (later.isOpaque || earlier.isOpaque) return true;
  for (const key of earlier.flow.writes) if (later.flow.readsAnything || later.flow.reads.has(key)) return true;
  return false;
}

function usesWrittenFile({ files }: Flow, earlier: Flow): boolean {
  for (const [name, isWrite] of files.size > 0 ? earlier.files : []) {
    if (isWrite && (name === anyFile || files.has(name) || files.has(anyFile))) return true;
  }
  return false;
}

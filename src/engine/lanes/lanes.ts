import type { Collection, PlannedSuite } from '../../model/plan.js';
import { anyFile, type Flow } from './flow.js';
import { InitCallbacks } from './init-callbacks.js';
import { flowOfSuite } from './suite-flow.js';

export interface LanePlan {
  suites: PlannedSuite[];
  /** Why its suites must stay together. */
  reasons: string[];
}

type Link = (a: PlannedSuite, b: PlannedSuite, reason: string) => void;
type Flows = [PlannedSuite, Flow][];

/** Groups suites so that each runs after every earlier one that may have set a value which it reads. */
export function lanesOf(suites: PlannedSuite[]): LanePlan[] {
  const laneOf = new Map(suites.map((planned) => [planned, { suites: [planned], reasons: new Set<string>() }]));
  const link: Link = (a, b, reason) => {
    const pair = [laneOf.get(a), laneOf.get(b)].sort((x, y) => (y?.suites.length ?? 0) - (x?.suites.length ?? 0));
    const [large, small] = pair;
    if (!large || !small || large === small) return;
    for (const planned of small.suites) {
      large.suites.push(planned);
      laneOf.set(planned, large);
    }
    for (const each of [...small.reasons, reason]) large.reasons.add(each);
  };
  const collections = byCollection(suites);
  const all = [...collections].flatMap(([collection, members]) => {
    const init = new InitCallbacks(collection);
    const flows: Flows = members.map((planned) => [planned, flowOfSuite(planned, init)]);
    linkAll(members, init.obstacle ?? flows.find(([, flow]) => flow.obstacle)?.[1].obstacle, link);
    linkValues(flows, link);
    // An init script runs when its collection's turn comes, and the disk and the process are not its alone.
    const reachesOut = init.topLevel.some(
      (effect) => (effect.kind === 'obstacle' && effect.isRunWide) || (effect.kind === 'file' && effect.isWrite),
    );
    if (reachesOut && collections.size > 1) linkAll(suites, 'an init script may affect other collections', link);
    return flows;
  });
  linkAll(suites, all.find(([, flow]) => flow.runWideObstacle)?.[1].runWideObstacle, link);
  linkFiles(all, link);

  const lanes = new Map<object, LanePlan>();
  for (const [planned, lane] of laneOf) {
    const ordered = lanes.get(lane) ?? { suites: [], reasons: [...lane.reasons] };
    lanes.set(lane, ordered);
    ordered.suites.push(planned);
  }
  return [...lanes.values()];
}

function linkAll(members: PlannedSuite[], reason: string | undefined, link: Link): void {
  const [first] = members;
  if (first && reason) for (const planned of members) link(first, planned, reason);
}

/** Each lane has its own copy of the values, so only a read after a write matters. */
function linkValues(flows: Flows, link: Link): void {
  const writers = new Map<string, PlannedSuite[]>();
  const allWriters: PlannedSuite[] = [];
  for (const [planned, flow] of flows) {
    const follow = (earlier: PlannedSuite[], reason: string): void => {
      for (const writer of earlier) link(writer, planned, reason);
      // They are on one lane now, so one of them can stand for all.
      earlier.splice(1);
    };
    for (const [key, words] of flow.reads) follow(writers.get(key) ?? [], `they share ${words}`);
    if (flow.readsAnything) follow(allWriters, flow.readsAnything);
    if (flow.writes.size > 0) allWriters.push(planned);
    for (const key of flow.writes) listIn(writers, key).push(planned);
  }
}

/** All lanes have the same disk, so a file that is written ties all its users together. */
function linkFiles(flows: Flows, link: Link): void {
  const users = new Map<string, PlannedSuite[]>();
  const written = new Set<string>();
  for (const [planned, { files }] of flows) {
    for (const [name, isWrite] of files) {
      listIn(users, name).push(planned);
      if (isWrite) written.add(name);
    }
  }
  const ofAny = users.get(anyFile) ?? [];
  for (const name of written) {
    const members = name === anyFile ? [...users.values()].flat() : [...(users.get(name) ?? []), ...ofAny];
    linkAll(members, 'one writes a file that another may use', link);
  }
}

function byCollection(suites: PlannedSuite[]): Map<Collection, PlannedSuite[]> {
  const groups = new Map<Collection, PlannedSuite[]>();
  for (const planned of suites) listIn(groups, planned.collection).push(planned);
  return groups;
}

function listIn<Key, Item>(lists: Map<Key, Item[]>, key: Key): Item[] {
  const list = lists.get(key) ?? [];
  lists.set(key, list);
  return list;
}

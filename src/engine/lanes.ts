import type { Collection, PlannedSuite } from '../model/plan.js';
import { type Flow, flowOfCollection, flowOfSuite } from './variable-flow.js';

export interface LanePlan {
  suites: PlannedSuite[];
  /** Why its suites must stay together. */
  reasons: string[];
}

/** Groups suites so that each runs after every earlier one that may have set a value which it reads. */
export function lanesOf(suites: PlannedSuite[]): LanePlan[] {
  const laneOf = new Map(suites.map((planned) => [planned, { suites: [planned], reasons: new Set<string>() }]));
  const link = (a: PlannedSuite, b: PlannedSuite, reason: string): void => {
    const pair = [laneOf.get(a), laneOf.get(b)].sort((x, y) => (y?.suites.length ?? 0) - (x?.suites.length ?? 0));
    const [large, small] = pair;
    if (!large || !small || large === small) return;
    for (const planned of small.suites) {
      large.suites.push(planned);
      laneOf.set(planned, large);
    }
    for (const each of [...small.reasons, reason]) large.reasons.add(each);
  };
  for (const [collection, members] of byCollection(suites)) linkCollection(collection, members, link);

  const lanes = new Map<object, LanePlan>();
  for (const [planned, lane] of laneOf) {
    const ordered = lanes.get(lane) ?? { suites: [], reasons: [...lane.reasons] };
    lanes.set(lane, ordered);
    ordered.suites.push(planned);
  }
  return [...lanes.values()];
}

function linkCollection(
  collection: Collection,
  members: PlannedSuite[],
  link: (a: PlannedSuite, b: PlannedSuite, reason: string) => void,
): void {
  const callbacks = flowOfCollection(collection);
  const flows = members.map((planned): [PlannedSuite, Flow] => [planned, flowOfSuite(planned)]);
  const obstacle = callbacks.obstacle ?? flows.find(([, flow]) => flow.obstacle)?.[1].obstacle;
  const writers = new Map<string, PlannedSuite[]>();
  let previous: PlannedSuite | undefined;
  for (const [planned, flow] of flows) {
    if (obstacle && previous) link(previous, planned, obstacle);
    previous = planned;
    for (const [key, name] of [...flow.reads, ...callbacks.reads]) {
      const earlier = writers.get(key) ?? [];
      for (const writer of earlier) link(writer, planned, `they share '${name}'`);
      // They are on one lane now, so one of them can stand for all.
      earlier.splice(1);
    }
    for (const name of [...flow.writes, ...callbacks.writes]) {
      const all = writers.get(name) ?? [];
      writers.set(name, all);
      all.push(planned);
    }
  }
}

function byCollection(suites: PlannedSuite[]): Map<Collection, PlannedSuite[]> {
  const groups = new Map<Collection, PlannedSuite[]>();
  for (const planned of suites) {
    const members = groups.get(planned.collection) ?? [];
    groups.set(planned.collection, members);
    members.push(planned);
  }
  return groups;
}

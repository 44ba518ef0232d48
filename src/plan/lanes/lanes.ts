import { basename } from 'node:path';
import { cached, groupBy } from '../../model/maps.js';
import type { Collection, Plan, PlannedSuite } from '../../model/plan.js';
import { anyFile, type Flow } from './flow.js';
import { InitCallbacks } from './init-callbacks.js';
import type { Effect } from './script-effects.js';
import { flowOfSuite } from './suite-flow.js';

export interface LanePlan {
  suites: PlannedSuite[];
  /** Why its suites must stay together. */
  reasons: string[];
}

type Flows = [PlannedSuite, Flow][];

/** Groups suites so that each runs after every earlier one that may have set a value which it reads. */
export function lanesOf(suites: PlannedSuite[], needs?: Plan['links']): LanePlan[] {
  const links = new Links();
  const inits = new Map<Collection, InitCallbacks>();
  const initOf = (collection: Collection): InitCallbacks =>
    cached(inits, collection, () => new InitCallbacks(collection));
  const collections = groupBy(suites, ({ collection }) => collection);
  const all: Flows = [];
  for (const [collection, members] of collections) {
    const init = initOf(collection);
    const flows: Flows = members.map((planned) => [planned, flowOfSuite(planned, { initOf, links: needs })]);
    links.joinAll(members, init.obstacle ?? firstReason(flows, 'obstacle'));
    linkValues(flows, links);
    if (collections.size > 1 && init.topLevel.some(reachesOut)) {
      links.joinAll(suites, 'an init script may affect other collections');
    }
    for (const flow of flows) all.push(flow);
  }
  links.joinAll(suites, firstReason(all, 'runWideObstacle'));
  linkFiles(all, links);
  if (needs) linkProviders(suites, needs.providers, links);
  const lanes = groupBy(suites, (planned) => links.groupOf(planned));
  return [...lanes].map(([{ reasons }, members]) => ({ suites: members, reasons: [...reasons] }));
}

interface Group {
  members: PlannedSuite[];
  reasons: Set<string>;
}

/** Which suites must share a lane. Each starts by itself. */
class Links {
  private readonly groups = new Map<PlannedSuite, Group>();

  groupOf(planned: PlannedSuite): Group {
    return cached(this.groups, planned, () => ({ members: [planned], reasons: new Set() }));
  }

  join(a: PlannedSuite, b: PlannedSuite, reason: string): void {
    let [large, small] = [this.groupOf(a), this.groupOf(b)];
    if (large === small) return;
    if (large.members.length < small.members.length) [large, small] = [small, large];
    for (const planned of small.members) {
      large.members.push(planned);
      this.groups.set(planned, large);
    }
    for (const each of [...small.reasons, reason]) large.reasons.add(each);
  }

  /** Does nothing without a reason. */
  joinAll(members: PlannedSuite[], reason: string | undefined): void {
    const [first] = members;
    if (first && reason) for (const planned of members) this.join(first, planned, reason);
  }
}

function firstReason(flows: Flows, kind: 'obstacle' | 'runWideObstacle'): string | undefined {
  return flows.map(([, flow]) => flow[kind]).find(Boolean);
}

/** An init script runs when its collection's turn comes, and the disk and the process are not its alone. */
function reachesOut(effect: Effect): boolean {
  return (effect.kind === 'obstacle' && effect.isRunWide) || (effect.kind === 'file' && effect.isWrite);
}

/** Each lane has its own copy of the values, so only a read after a write matters. */
function linkValues(flows: Flows, links: Links): void {
  const writers = new Map<string, PlannedSuite[]>();
  const allWriters: PlannedSuite[] = [];
  for (const [planned, flow] of flows) {
    const follow = (earlier: PlannedSuite[], reason: string): void => {
      for (const writer of earlier) links.join(writer, planned, reason);
      // They are on one lane now, so one of them can stand for all.
      earlier.splice(1);
    };
    for (const [key, words] of flow.reads) follow(writers.get(key) ?? [], `they share ${words}`);
    if (flow.readsAnything) follow(allWriters, flow.readsAnything);
    if (flow.writes.size > 0) allWriters.push(planned);
    for (const key of flow.writes) cached(writers, key, () => []).push(planned);
  }
}

/** A needed file that leads its lane can run for any other lane or shard. One that must wait for its own cannot. */
function linkProviders(
  suites: PlannedSuite[],
  providers: ReadonlyMap<PlannedSuite, readonly PlannedSuite[]>,
  links: Links,
): void {
  const pairs = [...providers].flatMap(([asker, needed]) => needed.map((provider) => [provider, asker] as const));
  for (let hasJoined = true; hasJoined; ) {
    const leaders = new Map(suites.toReversed().map((planned) => [links.groupOf(planned), planned]));
    const leading = new Set(leaders.values());
    const apart = pairs.filter(([a, b]) => !leading.has(a) && links.groupOf(a) !== links.groupOf(b));
    for (const [a, b] of apart) links.join(a, b, `one needs ${basename(a.suite.file)}, which follows another file`);
    hasJoined = apart.length > 0;
  }
}

/** All lanes have the same disk, so a file that is written ties all its users together. */
function linkFiles(flows: Flows, links: Links): void {
  const users = new Map<string, PlannedSuite[]>();
  const written = new Set<string>();
  for (const [planned, { files }] of flows) {
    for (const [name, isWrite] of files) {
      cached(users, name, () => []).push(planned);
      if (isWrite) written.add(name);
    }
  }
  const ofAny = users.get(anyFile) ?? [];
  for (const name of written) {
    const members = name === anyFile ? [...users.values()].flat() : [...(users.get(name) ?? []), ...ofAny];
    links.joinAll(members, 'one writes a file that another may use');
  }
}

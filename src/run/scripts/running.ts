import { cached } from '../../model/maps.js';
import type { Script } from '../../model/suite.js';
import type { RequestContext } from '../../script/host.js';
import type { CaseRun } from '../case/state.js';
import type { FileRun } from '../file/state.js';
import type { Lane } from '../lanes/lane.js';

/** A script's `tp` outlives the case that it ran in, and always acts on the one that its lane has reached. */
const caseOnLane = new WeakMap<Lane, CaseRun>();

export function enterCase(caseRun: CaseRun): void {
  caseOnLane.set(caseRun.fileRun.lane, caseRun);
}

export async function runScriptIn(
  { collectionRun, lane }: FileRun,
  script: Script,
  context?: RequestContext,
): Promise<void> {
  const { CollectionHost, runScript } = await import('./host.js');
  const { hosts, ownLane, turns } = collectionRun;
  const activeCase = (): CaseRun | undefined => caseOnLane.get(lane === ownLane ? turns.active : lane);
  const host = cached(hosts, lane, () => new CollectionHost(collectionRun, activeCase));
  await runScript(script, host, context);
}

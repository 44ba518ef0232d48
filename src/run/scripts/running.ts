import { cached } from '../../model/maps.js';
import { startOf } from '../../model/span.js';
import type { Script } from '../../model/suite.js';
import type { RequestContext, ScriptHost } from '../../script/host.js';
import type { CaseRun } from '../case/state.js';
import type { FileRun } from '../file/state.js';
import type { Lane } from '../lanes/lane.js';
import { witness } from '../recording/witness.js';

/** A script's `tp` outlives the case that it ran in, and always acts on the one that its lane has reached. */
const caseOnLane = new WeakMap<Lane, CaseRun>();

export function enterCase(caseRun: CaseRun): void {
  caseOnLane.set(caseRun.fileRun.lane, caseRun);
}

export async function hostOf({ collectionRun, lane }: FileRun): Promise<ScriptHost> {
  const { CollectionHost } = await import('./host.js');
  const { hosts, ownLane, turns } = collectionRun;
  const activeCase = (): CaseRun | undefined => caseOnLane.get(lane === ownLane ? turns.active : lane);
  return cached(hosts, lane, () => new CollectionHost(collectionRun, activeCase));
}

export async function runScriptIn(fileRun: FileRun, script: Script, context?: RequestContext): Promise<void> {
  const { lookAhead, runScript } = await import('./host.js');
  const { source } = script;
  await witness?.beforeScript(fileRun.recorder.result, { span: 'path' in source ? startOf(source.path) : source.span });
  const caseRun = caseOnLane.get(fileRun.lane);
  if (caseRun) await lookAhead(caseRun, script);
  await runScript(script, await hostOf(fileRun), context);
}

// `run` and `@forceRef`: requests that run inside the file that asks, with their own file's variables and dialect.
import { dialects } from '../../model/dialect.js';
import { toFault } from '../../model/fault.js';
import type { AnewNeed } from '../../model/links.js';
import type { Collection, PlannedSuite } from '../../model/plan.js';
import type { Request } from '../../model/suite.js';
import type { CaseRun } from '../case/state.js';
import type { SharedState } from '../collection/shared-state.js';
import type { CollectionRun } from '../collection/state.js';
import { initialiseOnce } from '../collection/steps.js';
import { FileRun } from '../file/state.js';
import { runFile } from '../file/steps.js';
import { reasonToSkip } from '../request/conditions.js';
import { RequestRun } from '../request/state.js';
import { type RequestOutcome, skipRequest } from '../request/steps.js';
import { enterCase } from '../scripts/running.js';
import { handOver, holderOf, nothing, stateOf, yieldSince } from './yield.js';

export class Guests {
  private readonly hosts = new WeakMap<FileRun, { host: CaseRun; need: AnewNeed }>();
  private readonly entered = new WeakSet<CaseRun>();

  constructor(
    private readonly files: ReadonlyMap<string, PlannedSuite>,
    private readonly collectionRunOf: (collection: Collection) => CollectionRun,
  ) {}

  has(fileRun: FileRun): boolean {
    return this.hosts.has(fileRun);
  }

  async run(need: AnewNeed, host: CaseRun): Promise<void> {
    const { recorder, lane, run, shared: ofHost } = host.fileRun;
    const home = this.files.get(need.file) as PlannedSuite;
    const collectionRun = this.collectionRunOf(home.collection);
    const blocked = await initialiseOnce(collectionRun, recorder);
    const isAtHome = collectionRun === host.fileRun.collectionRun && dialects[home.suite.dialect].valuesOutliveFile;
    const shared = isAtHome ? ofHost : await visitingState(collectionRun, host);
    const holder = { collectionRun, shared, exchanges: new Map() };
    const before = isAtHome ? undefined : await stateOf(holder);

    const planned = { ...home, suite: { ...home.suite, cases: need.cases } };
    const guest = new FileRun(recorder, collectionRun, lane, shared, planned);
    this.hosts.set(guest, { host, need });
    await run.reuse?.beginCase(guest);
    await runFile(guest, blocked);
    enterCase(host);
    if (!before) return;
    await handOver(await yieldSince(before, holder, []), holderOf(host));
    for (const [name, status] of shared.outcomes) ofHost.outcomes.set(name, status);
  }

  /** Before each request of a case. A guest can read the responses of its host. */
  enter(caseRun: CaseRun): void {
    const { host } = this.hosts.get(caseRun.fileRun) ?? {};
    if (!host || this.entered.has(caseRun)) return;
    this.entered.add(caseRun);
    for (const [name, exchange] of host.exchanges) caseRun.exchanges.set(name, exchange);
  }

  leave(caseRun: CaseRun): void {
    const { host, need } = this.hosts.get(caseRun.fileRun) ?? {};
    if (!host || !this.entered.has(caseRun)) return;
    host.exchanges.clear();
    for (const [name, exchange] of caseRun.exchanges) host.exchanges.set(name, exchange);
    if (need?.how !== 'run') return;
    host.exchange = caseRun.exchange;
    host.trace = caseRun.trace;
  }
}

/** What the collection's init script left, whichever of its files have run, with what the host has got on top. */
async function visitingState(collectionRun: CollectionRun, host: CaseRun): Promise<SharedState> {
  const shared = (collectionRun.initial ?? collectionRun.base).fork();
  // Global headers are the whole collection's, so the host's would stay behind there.
  const brought = { ...(await yieldSince(nothing, holderOf(host), [])), headers: [] };
  await handOver(brought, { collectionRun, shared, exchanges: new Map() });
  for (const [name, status] of host.fileRun.shared.outcomes) shared.outcomes.set(name, status);
  return shared;
}

/** A `run` line is no test itself, unless it is skipped or its values cannot be filled in. */
export async function runCall(caseRun: CaseRun, request: Request, send: () => Promise<void>): Promise<RequestOutcome> {
  const { recorder, shared, options } = caseRun.fileRun;
  let values: [string, string][];
  caseRun.exchange = undefined;
  try {
    const requestRun = new RequestRun(caseRun, request);
    const reason = await reasonToSkip(requestRun);
    if (reason !== undefined) {
      skipRequest(caseRun, request, reason);
      return { kind: 'skipped', reason };
    }
    requestRun.expander.lenient = options.dryRun ?? false;
    values = (request.call?.values ?? []).map(({ name, value }) => [name, requestRun.expand(value)]);
  } catch (error) {
    const { title: name, span } = request;
    recorder.record({ name, group: caseRun.group, span, faults: [toFault(error, span)] });
    return { kind: 'errored' };
  }

  // The strongest level, so that they beat what an earlier request has captured too.
  const giveBack = shared.variables.levels.testCase.lend(new Map(values));
  const testsBefore = recorder.result.tests.length;
  await send();
  giveBack();
  if (caseRun.exchange) return { kind: 'answered' };
  const tests = recorder.result.tests.slice(testsBefore);
  if (tests.some(({ status }) => status === 'errored')) return { kind: 'errored' };
  const isSent = tests.some(({ status }) => status !== 'skipped');
  return isSent ? { kind: 'answered' } : { kind: 'skipped', reason: tests[0]?.skipReason ?? 'It ran no request.' };
}

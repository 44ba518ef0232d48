// Runs the requests that need others, and keeps what those that are needed leave behind.
import { basename } from 'node:path';
import {
  isLocal,
  isOnce,
  type Links,
  type Need,
  namesPromisedBy,
  type OnceNeed,
  requestsBehind,
} from '../../model/links.js';
import { cached } from '../../model/maps.js';
import type { Collection, PlannedSuite } from '../../model/plan.js';
import type { Status } from '../../model/result.js';
import type { Case, Request } from '../../model/suite.js';
import type { CaseRun } from '../case/state.js';
import type { CollectionRun } from '../collection/state.js';
import type { FileRun } from '../file/state.js';
import type { FileRecorder } from '../recording/file-recorder.js';
import { type RequestOutcome, runRequest, skipRequest } from '../request/steps.js';
import type { ReuseSteps } from '../state.js';
import { Guests, runCall } from './guests.js';
import { type Before, handOver, holderOf, stateOf, type Yield, yieldSince } from './yield.js';

/** How a needed request ended. */
interface Ending {
  status: Status;
  left: Yield;
  /** The case that ran it, which has all of that already. */
  source: WeakRef<CaseRun>;
}

const placeOf = ({ span }: Request): string => `${span.line} ${span.file}`;

export class Reuse implements ReuseSteps {
  private readonly guests: Guests;
  private readonly needed: Set<Request>;
  /** A template makes its requests anew in the run, so they are known by their lines. */
  private readonly ofTemplates = new Map<string, Request>();
  private readonly endings: Map<Request, Ending>;
  /** Those of the requests that a file has had sent anew, which only that file sees. */
  private readonly ownEndings = new WeakMap<FileRecorder, Map<Request, Ending>>();
  private readonly lastTaken = new WeakMap<CaseRun, Ending>();
  private readonly caseStarts = new WeakMap<FileRun, { before: Before; brokenCount: number }>();

  /** A virtual user's starts with what the set-up has left in `parent`. */
  constructor(
    private readonly links: Links<PlannedSuite>,
    collectionRunOf: (collection: Collection) => CollectionRun,
    parent?: Reuse,
  ) {
    this.endings = new Map(parent?.endings);
    this.guests = new Guests(links.files, collectionRunOf);
    const needs = [...links.needs.values()].flat();
    this.needed = new Set(needs.filter((need) => !isLocal(need)).flatMap(requestsBehind));
    for (const request of [...links.needs.keys(), ...this.needed]) {
      if (request.templateReads) this.ofTemplates.set(placeOf(request), request);
    }
  }

  async beginCase(fileRun: FileRun): Promise<void> {
    if (!this.links.files.has(fileRun.planned.suite.file)) return;
    const { collectionRun, shared } = fileRun;
    const before = await stateOf({ collectionRun, shared, exchanges: new Map() });
    this.caseStarts.set(fileRun, { before, brokenCount: fileRun.recorder.brokenCount });
  }

  runRequest(caseRun: CaseRun, request: Request): Promise<RequestOutcome> | undefined {
    this.guests.enter(caseRun);
    const planned = this.plannedAs(request);
    if (!this.links.needs.has(planned) && !this.needed.has(planned)) return undefined;
    return this.runLinked(caseRun, request, planned);
  }

  /** The tests of a case judge all its requests, and may set what others need. */
  async endCase(caseRun: CaseRun, { testScripts, requests }: Case): Promise<void> {
    const { fileRun } = caseRun;
    const start = this.caseStarts.get(fileRun);
    const endings = this.endingsOf(fileRun);
    const needed =
      testScripts.length > 0
        ? requests.map((each) => this.plannedAs(each)).filter((each) => this.needed.has(each))
        : [];
    if (start && needed.length > 0) {
      const left = await yieldSince(
        start.before,
        holderOf(caseRun),
        needed.flatMap((each) => namesPromisedBy(each)),
      );
      const isBroken = fileRun.recorder.brokenCount > start.brokenCount;
      for (const request of needed) {
        const status = isBroken ? 'failed' : (endings.get(request)?.status ?? 'skipped');
        endings.set(request, { status, left, source: new WeakRef(caseRun) });
      }
    }
    this.guests.leave(caseRun);
    await this.beginCase(fileRun);
  }

  private plannedAs(request: Request): Request {
    if (this.ofTemplates.size === 0 || this.links.needs.has(request) || this.needed.has(request)) return request;
    return this.ofTemplates.get(placeOf(request)) ?? request;
  }

  private async runLinked(caseRun: CaseRun, request: Request, planned: Request): Promise<RequestOutcome> {
    const { fileRun } = caseRun;
    const { recorder } = fileRun;
    const all = request.skip === undefined ? (this.links.needs.get(planned) ?? []) : [];
    const needs = all.filter((need) => !isLocal(need));
    for (const need of needs) if (isOnce(need)) await this.take(need, caseRun);
    const before = this.needed.has(planned) ? await stateOf(holderOf(caseRun)) : undefined;
    const { brokenCount } = recorder;

    const reason = await this.meet(needs, caseRun, request);
    const call = needs.find((need) => need.how === 'run');
    let outcome: RequestOutcome;
    if (reason !== undefined) {
      skipRequest(caseRun, request, reason);
      caseRun.exchange = undefined;
      outcome = { kind: 'skipped', reason };
    } else if (call && !isOnce(call)) outcome = await runCall(caseRun, request, () => this.guests.run(call, caseRun));
    else outcome = await runRequest(caseRun, request);

    if (before) {
      const isBroken = recorder.brokenCount > brokenCount;
      const status = isBroken ? 'failed' : outcome.kind === 'answered' ? 'passed' : 'skipped';
      const left = await yieldSince(before, holderOf(caseRun), namesPromisedBy(request));
      this.endingsOf(fileRun).set(planned, { status, left, source: new WeakRef(caseRun) });
    }
    return outcome;
  }

  /** Sends what `@forceRef` names. Resolves to the reason, if a need keeps the request from being sent. */
  private async meet(needs: Need[], caseRun: CaseRun, { always }: Request): Promise<string | undefined> {
    const { fileRun } = caseRun;
    for (const need of needs) {
      const { request } = need;
      if (!request || need.how === 'run' || need.how === 'implied') continue;
      if (need.how === 'forceRef') {
        this.ownEndings.get(fileRun.recorder)?.delete(request);
        await this.guests.run(need, caseRun);
      }
      const ending =
        need.how === 'forceRef' ? this.ownEndings.get(fileRun.recorder)?.get(request) : this.endingOf(request, fileRun);
      const status = ending?.status ?? 'skipped';
      fileRun.shared.outcomes.set(need.name, status);
      if (status === 'passed' || always || fileRun.options.dryRun) continue;
      const { file, line } = request.span;
      const where = file === need.span.file ? '' : ` (${basename(file)}:${line})`;
      return `It depends on '${need.name}'${where}, which ${status === 'skipped' ? 'was skipped' : 'failed'}.`;
    }
    return undefined;
  }

  /** To ask for the same again undoes nothing that has happened since, such as a refresh of the token. */
  private async take({ request, chain }: OnceNeed, caseRun: CaseRun): Promise<void> {
    const { fileRun } = caseRun;
    const last = this.endingOf(request, fileRun);
    if (last && this.lastTaken.get(caseRun) === last) return;
    if (last) this.lastTaken.set(caseRun, last);
    for (const each of chain) {
      const ending = this.endingOf(each, fileRun);
      if (each.name !== undefined) fileRun.shared.outcomes.set(each.name, ending?.status ?? 'skipped');
      if (ending?.source.deref() === caseRun) continue;
      await handOver(ending?.left ?? nothingFrom(each), holderOf(caseRun));
    }
  }

  private endingOf(request: Request, { recorder }: FileRun): Ending | undefined {
    return this.ownEndings.get(recorder)?.get(request) ?? this.endings.get(request);
  }

  private endingsOf(fileRun: FileRun): Map<Request, Ending> {
    return this.guests.has(fileRun) ? cached(this.ownEndings, fileRun.recorder, () => new Map()) : this.endings;
  }
}

/** For a request that never had its turn: no older value may stand in for its captures. */
function nothingFrom(request: Request): Yield {
  const variables = namesPromisedBy(request).flatMap((name): Yield['variables'] => [
    ['testCase', name, undefined],
    ['collection', name, undefined],
  ]);
  return { variables, cookies: [], headers: [], exchanges: new Map() };
}

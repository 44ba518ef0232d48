import type { Request } from '../../../model/suite.js';
import type { ScriptTest } from '../../../script/host.js';
import type { CaseRun } from '../../case/state.js';
import type { Verdict } from '../../recording/file-recorder.js';
import { undoSnapshotsOfCase } from '../judge/held-effects.js';
import type { RequestOutcome } from '../outcome.js';
import type { RequestRun } from '../state.js';

/** A case's tests judge its last request. Where that is repeated they judge every turn, and not just the last. */
export class CaseTests {
  private readonly isLast: boolean;
  private readonly tests: readonly ScriptTest[];
  /** The verdicts of `RETRY-UNTIL-TEST-PASS` that are no news. */
  private readonly seen: WeakSet<Verdict>;
  private hasFailed = false;

  constructor(
    private readonly caseRun: CaseRun,
    private readonly request: Request,
  ) {
    this.isLast = request === caseRun.testCase?.requests.at(-1);
    this.tests = this.isLast ? [...caseRun.tests] : [];
    this.seen = new WeakSet(caseRun.polled.values());
  }

  /** Says whether the tests passed. `hasTest`: the turn is in the results already. */
  async judge(requestRun: RequestRun, outcome: RequestOutcome, hasTest: boolean): Promise<boolean> {
    const { caseRun, request, tests } = this;
    const skipReason = outcome.kind === 'skipped' ? outcome.reason : undefined;
    if (tests.length === 0) {
      const verdict = { name: request.title, group: caseRun.group, span: request.span, faults: [] };
      if (!hasTest) requestRun.record(skipReason ? { ...verdict, skipReason } : { ...verdict, trace: caseRun.trace });
      return this.keepPolledFailures(requestRun);
    }
    let hasPassed = true;
    if (outcome.kind === 'answered') {
      for await (const verdict of caseRun.runTests()) {
        requestRun.record(verdict);
        hasPassed &&= verdict.faults.length === 0;
      }
    } else {
      const reason = skipReason ?? 'Its request could not be completed.';
      for (const test of tests.filter((each) => caseRun.testCase?.wantsTest?.(each) !== false))
        requestRun.record(caseRun.skipped(test, reason));
    }
    caseRun.polled.clear();
    caseRun.tests = [...tests];
    this.hasFailed ||= !hasPassed;
    return hasPassed;
  }

  /** The case keeps one verdict for a polled test, so the next turn's would hide this one's. */
  private keepPolledFailures(requestRun: RequestRun): boolean {
    const failed = [...this.caseRun.polled.values()].filter((each) => each.faults.length > 0 && !this.seen.has(each));
    for (const verdict of failed) {
      this.seen.add(verdict);
      requestRun.record(verdict);
    }
    this.hasFailed ||= failed.length > 0;
    return failed.length === 0;
  }

  async end(): Promise<void> {
    const { caseRun, request } = this;
    if (this.tests.length > 0) caseRun.tests = [];
    if (this.hasFailed) undoSnapshotsOfCase(caseRun);
    const { testScripts = [] } = caseRun.testCase ?? {};
    if (!this.isLast || testScripts.length === 0) return;
    const { needsResponse } = await import('../../scripts/host.js');
    const areLate = await Promise.all(testScripts.map((script) => needsResponse(script).catch(() => false)));
    if (!areLate.includes(true)) return;
    caseRun.fileRun.recorder.warn({
      severity: 'warning',
      message: 'The test script reads the response outside its tests, so it judges only the last turn of this request.',
      span: request.repeat?.span ?? request.span,
      hint: 'Read the response inside each test, which then runs for every turn.',
    });
  }
}

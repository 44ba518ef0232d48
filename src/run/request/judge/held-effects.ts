import { doubtSnapshot } from '../../../checks/doubts/snapshots.js';
import type { CheckContext } from '../../../checks/judge.js';
import type { Snapshots, SnapshotUse } from '../../../checks/snapshots.js';
import { type Check, innermost } from '../../../model/check.js';
import type { Problem } from '../../../model/fault.js';
import { cached } from '../../../model/maps.js';
import type { CaseRun } from '../../case/state.js';
import type { RequestRun } from '../state.js';

const recordedInCase = new WeakMap<CaseRun, SnapshotUse[]>();

/** The context of one attempt's checks. It holds their warnings and snapshots until the attempt is known to count. */
export class HeldEffects implements CheckContext {
  /** The first check that recorded or updated a snapshot. */
  recordingCheck: Check | undefined;
  private readonly warnings: Problem[] = [];
  private readonly uses: SnapshotUse[] = [];

  constructor(private readonly requestRun: RequestRun) {}

  get file(): string {
    return this.requestRun.file;
  }

  get requestName(): string {
    return this.requestRun.requestName;
  }

  get snapshots(): Snapshots {
    return this.requestRun.snapshots;
  }

  expand(...given: Parameters<CheckContext['expand']>): string {
    return this.requestRun.expand(...given);
  }

  warn(problem: Problem): void {
    const check = this.requestRun.request.checks.find(({ span }) => span === problem.span);
    const isVouchedFor = check?.asWritten && innermost(check.predicate).operator === 'schema';
    if (!isVouchedFor) this.warnings.push(problem);
  }

  /** For a check that has just been judged. */
  takeSnapshots(check: Check): void {
    if (innermost(check.predicate).operator !== 'snapshot') return;
    const uses = this.snapshots.takeUses(check.span);
    this.uses.push(...uses);
    this.warnings.push(...uses.flatMap((use) => doubtSnapshot(check, use) ?? []));
    if (uses.some(({ isRecorded }) => isRecorded)) this.recordingCheck ??= check;
  }

  /** For the last attempt. What a request that failed has recorded is no baseline. */
  release(hasPassed: boolean): void {
    for (const problem of this.warnings) this.requestRun.warn(problem);
    for (const use of this.uses.filter(({ isRecorded }) => isRecorded)) {
      if (hasPassed) cached(recordedInCase, this.requestRun.caseRun, () => []).push(use);
      else use.undo();
    }
  }

  /** For an attempt that is retried. */
  undoSnapshots(): void {
    for (const use of this.uses) use.undo();
  }
}

/** A case's scripts judge its responses after their requests are done. */
export function undoSnapshotsOfCase(caseRun: CaseRun): void {
  for (const use of recordedInCase.get(caseRun) ?? []) use.undo();
}

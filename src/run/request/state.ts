import type { CheckContext } from '../../checks/judge.js';
import type { Snapshots } from '../../checks/snapshots.js';
import { type Problem, toFault } from '../../model/fault.js';
import { doubtAbout } from '../../model/guess.js';
import { keepsCookies } from '../../model/plan.js';
import type { Snippet, Span } from '../../model/span.js';
import type { Request } from '../../model/suite.js';
import type { Expander } from '../../template/expander.js';
import type { CaseRun } from '../case/state.js';
import type { FileRun } from '../file/state.js';
import type { Verdict } from '../recording/file-recorder.js';
import { type NamedTurn, snapshotNameInTurn, verdictInTurn, verdictOfUnrolled } from './turns/naming.js';

/** One request while it runs. */
export class RequestRun implements CheckContext {
  readonly fileRun: FileRun;
  readonly expander: Expander;
  /** Tests before this index were registered by the case's own scripts, not by this request's. */
  readonly firstOwnTest: number;
  /** Set where the request is repeated. */
  turn: NamedTurn | undefined;

  constructor(
    readonly caseRun: CaseRun,
    readonly request: Request,
  ) {
    this.fileRun = caseRun.fileRun;
    this.expander = caseRun.enter(request);
    this.firstOwnTest = caseRun.tests.length;
  }

  get file(): string {
    return this.fileRun.planned.suite.file;
  }

  get requestName(): string {
    const { request, turn } = this;
    const name = turn ? snapshotNameInTurn(request, turn) : (request.name ?? request.title);
    return request.turn ? `${name} [${request.turn.label}]` : name;
  }

  get snapshots(): Snapshots {
    return this.fileRun.run.snapshots;
  }

  get keepsCookies(): boolean {
    return this.request.keepCookies ?? keepsCookies(this.fileRun.planned);
  }

  expand(source: Snippet, inserted?: (value: string, offset: number) => string): string {
    return this.expander.expand(source, inserted && { inserted });
  }

  record(verdict: Verdict): void {
    const { caseRun, request, turn } = this;
    recordFor(caseRun, request, turn ? verdictInTurn(verdict, request, turn) : verdict);
  }

  /** Makes it the turn at which its lists stand. */
  nameAfterLists(): void {
    const { index = 0, length = 0 } = this.expander.lists ?? {};
    const label = `item ${index + 1}`;
    this.turn = { label, origin: `${label} of ${length}`, index, title: this.request.title, isDistinct: false };
  }

  warn(problem: Problem): void {
    this.fileRun.recorder.warn(problem);
  }

  /** Warns that a guessed dialect decides what is sent. */
  doubt(span: Span, effect: string): void {
    const { doubted, planned } = this.fileRun;
    if (!planned.suite.guess || doubted.has(effect)) return;
    doubted.add(effect);
    this.warn(doubtAbout(planned.suite.guess, span, effect));
  }

  /** Expands a directive's value and reads it, blaming that directive if it is wrong. */
  read<T>(source: Snippet | undefined, reader: (text: string) => T): T | undefined {
    try {
      return source && reader(this.expand(source).trim());
    } catch (error) {
      throw toFault(error, source?.span);
    }
  }
}

export function recordFor({ fileRun: { recorder } }: CaseRun, request: Request, verdict: Verdict): void {
  recorder.record(request.turn ? verdictOfUnrolled(verdict, request, request.turn, recorder) : verdict);
}

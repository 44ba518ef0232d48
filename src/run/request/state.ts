import type { CheckContext } from '../../checks/judge.js';
import type { Snapshots } from '../../checks/snapshots.js';
import type { CookieStore } from '../../http/cookies.js';
import { type Problem, toFault } from '../../model/fault.js';
import { doubtAbout } from '../../model/guess.js';
import { keepsCookies } from '../../model/plan.js';
import type { Snippet, Span } from '../../model/span.js';
import type { Request } from '../../model/suite.js';
import type { Expander } from '../../template/expander.js';
import type { CaseRun } from '../case/state.js';
import type { SuiteRun } from '../file/state.js';
import { watchingJar } from './send/guessed-session.js';

/** One request while it runs. */
export class RequestRun implements CheckContext {
  readonly suite: SuiteRun;
  readonly expander: Expander;
  /** Tests before this index were registered by the case's own scripts, not by this request's. */
  readonly firstOwnTest: number;

  constructor(
    readonly current: CaseRun,
    readonly request: Request,
  ) {
    this.suite = current.suite;
    this.expander = current.enter(request);
    this.firstOwnTest = current.tests.length;
  }

  get file(): string {
    return this.suite.planned.suite.file;
  }

  get requestName(): string {
    return this.request.name ?? this.request.title;
  }

  get snapshots(): Snapshots {
    return this.suite.run.snapshots;
  }

  get keepsCookies(): boolean {
    return this.request.keepCookies ?? keepsCookies(this.suite.planned);
  }

  get cookies(): CookieStore | undefined {
    if (this.keepsCookies) return this.suite.state.cookies;
    return this.request.keepCookies === undefined ? watchingJar(this) : undefined;
  }

  expand(source: Snippet, inserted?: (value: string, offset: number) => string): string {
    return this.expander.expand(source, inserted && { inserted });
  }

  warn(problem: Problem): void {
    this.suite.recorder.warn(problem);
  }

  /** Warns that a guessed dialect decides what is sent. */
  doubt(span: Span, effect: string): void {
    const { doubted, planned } = this.suite;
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

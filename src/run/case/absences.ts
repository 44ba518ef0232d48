import type { Span } from '../../model/span.js';
import type { Case } from '../../model/suite.js';
import type { Absences } from '../../template/absences.js';
import {
  requestsCapturing,
  requestsNamed,
  requestVariableForms,
  whereIsCapture,
  whereIsRequest,
  whereIsSetting,
} from '../../template/whereabouts.js';
import type { FileRun } from '../file/state.js';

/** Says why a request or a variable is not there, so that nobody looks for a misspelling. */
export class CaseAbsences implements Absences {
  constructor(
    private readonly fileRun: FileRun,
    private readonly testCase: Case | undefined,
  ) {}

  /** Whether a request of this name has had its turn in this case. */
  hasHadTurn(name: string, place: Span): boolean {
    return requestsNamed(this.fileRun.planned.suite, name).some(
      ({ request, testCase }) =>
        testCase === this.testCase && this.fileRun.shared.outcomes.has(name) && this.isBefore(request.span, place),
    );
  }

  ofRequest(name: string, place: Span): string | undefined {
    const { planned, shared, collectionRun } = this.fileRun;
    if (this.hasHadTurn(name, place)) {
      return shared.outcomes.get(name) === 'skipped'
        ? `'${name}' was skipped. Add '# @depends ${name}' to skip this request with it.`
        : `'${name}' failed before it got a response.`;
    }
    const others = collectionRun.recorders.map((recorder) => recorder.planned.suite);
    return whereIsRequest(name, { suite: planned.suite, testCase: this.testCase, place }, others);
  }

  ofVariable(name: string, place: Span): string | undefined {
    const { planned } = this.fileRun;
    const above = requestsCapturing(planned.suite, name).findLast(({ request }) => this.isBefore(request.span, place));
    if (above) return `The request on line ${above.request.span.line}, which captures it, was skipped.`;
    return (
      whereIsCapture(name, planned.suite, place) ??
      whereIsSetting(name, planned) ??
      requestVariableForms(name, planned.suite)
    );
  }

  /** By the order in which requests run, which `@depends` may have changed. */
  private isBefore(span: Span, place: Span): boolean {
    const requests = this.testCase?.requests ?? [];
    const [first, second] = [span, place].map((each) => requests.findIndex((request) => request.span === each));
    return first === -1 || second === -1 ? span.line < place.line : (first ?? 0) < (second ?? 0);
  }
}

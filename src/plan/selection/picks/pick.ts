import type { TestDirective } from '../../../model/check.js';
import type { Case, Request, Suite, TurnFilter } from '../../../model/suite.js';
import type { TestCall } from './test-calls.js';

/** Something that was asked for: a case, one of its requests, or some tests of either. */
export interface Pick {
  suite: Suite;
  testCase: Case;
  request?: Request | undefined;
  directive?: TestDirective;
  /** In a script of the request, or of the case if there is no request. */
  call?: TestCall;
  /** Which of the tests that the call registers. Absent for all. */
  isNamed?: ((name: string) => boolean) | undefined;
  turns?: TurnFilter | undefined;
}

export function requestsOfPick({ testCase, request }: Pick): Request[] {
  return request ? [request] : testCase.requests;
}

/** The request in whose turns its tests run. Those of a case judge its last request. */
export function judgedRequestOf({ testCase, request }: Pick): Request | undefined {
  return request ?? testCase.requests.at(-1);
}

export function picksOfSuite(suite: Suite): Pick[] {
  return suite.cases.map((testCase) => ({ suite, testCase }));
}

// Cases in which the plan cannot tell which request needs which.
import { namesGivenBy } from '../../model/references.js';
import type { Case, Request } from '../../model/suite.js';

export function isIndivisible({ testScripts, template }: Case): boolean {
  return testScripts.length > 0 || template?.buildsNames === true;
}

/** A case's test scripts may look at any of its responses, and a name that the run builds may be any that it gives. */
export function neededByAnyIn(testCase: Case): Request[] {
  if (!isIndivisible(testCase)) return [];
  const { testScripts, requests } = testCase;
  return testScripts.length > 0 ? requests : requests.filter((request) => [...namesGivenBy(request)].length > 0);
}

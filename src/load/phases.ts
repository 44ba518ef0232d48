// Divides a file into what runs before the load, under it and after it.
import type { PlannedSuite } from '../model/plan.js';
import type { Case, Request } from '../model/suite.js';
import { type Phase, roleOf } from './directives.js';

/** Undefined if the file has nothing for that phase. Each call gives cases of their own, which a template changes. */
export function partOf(planned: PlannedSuite, phase: Phase): PlannedSuite | undefined {
  const cases = planned.suite.cases.flatMap((testCase) => partOfCase(testCase, phase) ?? []);
  return cases.length > 0 ? { ...planned, suite: { ...planned.suite, cases } } : undefined;
}

function partOfCase(testCase: Case, phase: Phase): Case | undefined {
  const { requests, template } = testCase;
  const own = (all: Request[]): Request[] => all.filter((request) => roleOf(request).phase === phase);
  const last = requests.at(-1);
  // A case's tests judge its last request.
  const hasTests = (last ? roleOf(last).phase : 'load') === phase;
  if (!hasTests && own(requests).length === 0) return undefined;
  const part: Case = { ...testCase, requests: own(requests), testScripts: hasTests ? testCase.testScripts : [] };
  if (template) {
    part.template = {
      ...template,
      expand: (values) => {
        const expansion = template.expand(values, requests);
        return { ...expansion, requests: own(expansion.requests) };
      },
    };
  }
  return part;
}

/** What all weights can be divided by, so that 60 and 40 mean 3 and 2. */
export function commonWeightOf(requests: Request[]): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  const weights = requests.map(roleOf).flatMap(({ phase, weight }) => (phase === 'load' ? weight : []));
  return weights.reduce(divisor, 0) || 1;
}

// The requests that `@depends`, `@dependsOn` and `@if name.response` name.
import type { Problem } from '../../model/fault.js';
import { groupBy } from '../../model/maps.js';
import type { Plan, PlannedSuite } from '../../model/plan.js';
import type { Span } from '../../model/span.js';
import { errorsOf, prerequisitesOf, type Request } from '../../model/suite.js';
import { discover } from '../../plan/discovery/discover.js';
import { Folders } from '../../plan/discovery/folders.js';
import { requestsNamed, whereIsRequest } from '../../template/whereabouts.js';
import { didYouMean } from '../../text/nearest.js';

interface Unknown {
  request: Request;
  name: string;
  span: Span;
  /** A dependency may be on a request of an earlier file. A response can be read only within its case. */
  mayBeElsewhere: boolean;
  hint: string | undefined;
}

/** Finding the nearest name for each of thousands would cost their square. */
const mostHints = 100;

/** An error where a run is sure to fail on the name, and otherwise a warning. */
export async function unknownPrerequisites(plan: Plan): Promise<Problem[]> {
  const unknown = [...groupBy(plan.suites, ({ collection }) => collection).values()].flatMap(unknownIn);
  const seesAll = unknown.some(({ mayBeElsewhere }) => mayBeElsewhere) && (await seesEveryRequest(plan));
  return unknown.map(({ request, name, span, mayBeElsewhere, hint }) => {
    const isOpen = mayBeElsewhere && !seesAll;
    return {
      severity: isOpen || request.skip !== undefined ? 'warning' : 'error',
      message: `No earlier request ${mayBeElsewhere ? 'in the checked files' : 'in this file or test case'} is named '${name}'.`,
      span,
      hint: hint ?? (isOpen ? 'If it is in another file, run that file first.' : undefined),
    };
  });
}

function unknownIn(members: PlannedSuite[]): Unknown[] {
  const unknown: Unknown[] = [];
  const inCollection = new Set<string>();
  // The errors of a file that does not load say more, and some of its requests may be missing.
  const cases = members
    .filter(({ suite }) => errorsOf(suite).length === 0)
    .flatMap(({ suite }) => suite.cases.map((testCase) => ({ suite, testCase })));
  for (const { suite, testCase } of cases) {
    const { requests } = testCase;
    const inCase = new Set<string>();
    for (const request of requests) {
      for (const { name, span, readsResponse } of prerequisitesOf(request)) {
        const known = readsResponse ? inCase : inCollection;
        if (known.has(name) || suite.received?.requests.has(name)) continue;
        const isNear = readsResponse || requestsNamed(suite, name).some((each) => each.testCase === testCase);
        const where = (): string | undefined =>
          isNear ? whereIsRequest(name, { suite, testCase, place: request.span }) : undefined;
        const hint = unknown.length < mostHints ? (where() ?? didYouMean(name, known)) : undefined;
        unknown.push({ request, name, span, mayBeElsewhere: !readsResponse, hint });
      }
      if (request.name !== undefined) for (const names of [inCase, inCollection]) names.add(request.name);
    }
  }
  return unknown;
}

/** Whether the plan has just the test files of the working folder, and all of them load. */
async function seesEveryRequest({ suites, options }: Plan): Promise<boolean> {
  if (suites.some(({ suite }) => errorsOf(suite).length > 0)) return false;
  const roots = await discover({ ...options, paths: [], exclude: [], allowEmpty: true }, new Folders());
  const checked = new Set(suites.map(({ suite }) => suite.file));
  const all = roots.flatMap(({ files }) => files);
  return all.length === checked.size && all.every(({ path }) => checked.has(path));
}

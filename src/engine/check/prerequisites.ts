// The requests that `@depends`, `@dependsOn` and `@if name.response` name.
import type { Problem } from '../../model/fault.js';
import { groupBy } from '../../model/maps.js';
import type { Plan, PlannedSuite } from '../../model/plan.js';
import type { Span } from '../../model/span.js';
import { errorsOf, type Request } from '../../model/suite.js';
import { discover } from '../../project/discover.js';
import { Folders } from '../../project/folders.js';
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
  const look = (request: Request, name: string, span: Span, known: Set<string>): void => {
    if (known.has(name)) return;
    const hint = unknown.length < mostHints ? didYouMean(name, known) : undefined;
    unknown.push({ request, name, span, mayBeElsewhere: known === inCollection, hint });
  };
  const inCollection = new Set<string>();
  for (const { suite } of members) {
    // Its own errors say more, and some of its requests may be missing.
    if (errorsOf(suite).length > 0) continue;
    for (const { requests } of suite.cases) {
      const inCase = new Set<string>();
      for (const request of requests) {
        for (const { name, span } of request.dependsOn ?? []) look(request, name, span, inCollection);
        for (const condition of request.conditions ?? []) {
          if (condition.kind === 'response') look(request, condition.request, condition.span, inCase);
        }
        if (request.name === undefined) continue;
        inCase.add(request.name);
        inCollection.add(request.name);
      }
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

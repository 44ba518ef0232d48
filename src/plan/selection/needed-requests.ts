import { cached } from '../../model/maps.js';
import { namesGivenBy, namesUsedBy } from '../../model/references.js';
import { lastUpTo } from '../../model/span.js';
import {
  type Case,
  type Definition,
  definitionsByName,
  prerequisitesOf,
  type Request,
  type Suite,
} from '../../model/suite.js';

interface Place {
  request: Request;
  suite: Suite;
  testCase: Case;
  position: number;
}

/** Which requests have to run so that a given one can. */
export class NeededRequests {
  private readonly places = new Map<Request, Place>();
  /** Each in run order. */
  private readonly givers = new Map<string, Place[]>();
  private readonly definitions = new Map<Suite, Map<string, Definition[]>>();

  constructor(suites: readonly Suite[]) {
    for (const suite of suites) {
      for (const testCase of suite.cases) {
        for (const request of testCase.requests) {
          const place = { request, suite, testCase, position: this.places.size };
          this.places.set(request, place);
          for (const name of namesGivenBy(request)) cached(this.givers, name, () => []).push(place);
        }
      }
    }
  }

  /** The requests and all that they need. Nothing is added for the sake of one that `isIdle` accepts. */
  closureOf(requests: Iterable<Request>, isIdle: (request: Request) => boolean = () => false): Set<Request> {
    const all = new Set(requests);
    const wholeCases = new Set<Case>();
    for (const request of all) {
      const place = this.places.get(request);
      if (!place || isIdle(request)) continue;
      if (isIndivisible(place.testCase) && !wholeCases.has(place.testCase)) {
        wholeCases.add(place.testCase);
        for (const other of place.testCase.requests) all.add(other);
      }
      for (const name of this.namesNeededBy(request, place.suite)) {
        const giver = lastUpTo(this.givers.get(name) ?? [], place.position - 1, (each) => each.position);
        if (giver) all.add(giver.request);
      }
    }
    return all;
  }

  private namesNeededBy(request: Request, suite: Suite): Set<string> {
    const names = namesUsedBy(request);
    const definitions = cached(this.definitions, suite, () => definitionsByName(suite));
    // The set grows while it is read, so this follows `@a = {{b}}` to any depth.
    for (const name of names) namesUsedBy(definitions.get(name), names);
    for (const { name } of prerequisitesOf(request)) names.add(name);
    return names;
  }
}

/** A case's test scripts may look at any of its responses. */
export function isIndivisible(testCase: Case): boolean {
  return testCase.testScripts.length > 0;
}

import { isLocal, isOnce, type Needs, requestsBehind } from '../../model/links.js';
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
import { neededByAnyIn } from './indivisible-cases.js';

interface Place {
  request: Request;
  suite: Suite;
  testCase: Case;
  position: number;
}

/** No variable can have this name. */
const globalHeaders = '{headers}';

const usesGlobalHeaders = /\bglobal\s*\.\s*headers\b/;

function setsGlobalHeaders({ before = [], after = [] }: Request): boolean {
  return [...before, ...after].some(({ source }) => 'text' in source && usesGlobalHeaders.test(source.text));
}

/** What comes into its file with the requests that it needs. */
export function namesBroughtBy(request: Request, all: Needs | undefined): string[] {
  const needs = all?.get(request)?.filter((need) => !isOnce(need) || need.request.span.file !== need.span.file);
  return (needs ?? []).flatMap((need) => [
    need.name,
    ...requestsBehind(need).flatMap((each) => [
      ...namesGivenBy(each),
      ...(isOnce(need) ? [] : namesBroughtBy(each, all)),
    ]),
  ]);
}

/** Knows of needs that the model does not show. */
export interface FurtherNeeds {
  giversOf(request: Request): Request[];
  /** What passes from one file to another is left to it alone. */
  findsOtherFiles?: boolean;
}

/** Which requests have to run so that a given one can. */
export class NeededRequests {
  private readonly places = new Map<Request, Place>();
  /** Each in run order. */
  private readonly givers = new Map<string, Place[]>();
  private readonly definitions = new Map<Suite, Map<string, Definition[]>>();

  /** A file that is `outside` the run gives only to itself, and to those that ask by name. */
  constructor(
    suites: readonly Suite[],
    private readonly needs: Needs = new Map(),
    private readonly outside: ReadonlySet<Suite> = new Set(),
    private readonly further?: FurtherNeeds,
  ) {
    for (const suite of suites) {
      for (const testCase of suite.cases) {
        for (const request of testCase.requests) {
          const place = { request, suite, testCase, position: this.places.size };
          this.places.set(request, place);
          for (const name of [
            ...namesGivenBy(request),
            ...namesBroughtBy(request, this.needs),
            ...(setsGlobalHeaders(request) ? [globalHeaders] : []),
          ]) {
            cached(this.givers, this.keyOf(name, suite), () => []).push(place);
          }
        }
      }
    }
  }

  /** The requests and all that they need. Nothing is added for the sake of one that `isIdle` accepts. */
  closureOf(requests: Iterable<Request>, isIdle: (request: Request) => boolean = () => false): Set<Request> {
    const all = new Set(requests);
    const seenCases = new Set<Case>();
    for (const request of all) {
      const place = this.places.get(request);
      if (!place || isIdle(request)) continue;
      if (!seenCases.has(place.testCase)) {
        seenCases.add(place.testCase);
        for (const other of neededByAnyIn(place.testCase)) all.add(other);
      }
      for (const giver of this.giversFor(request)) all.add(giver);
    }
    return all;
  }

  /** Those whose values, cookies or outcome the request itself uses. */
  giversFor(request: Request): Request[] {
    const place = this.places.get(request);
    const needs = request.skip === undefined ? this.needs.get(request) : undefined;
    return [
      ...(place ? this.giversOf(this.namesNeededBy(request, place.suite), place) : []),
      ...(needs?.filter(isOnce).flatMap(({ chain }) => chain) ?? []),
      ...(this.further?.giversOf(request) ?? []),
    ];
  }

  /** Adds each `@always` request that cleans up after what is kept. Nothing else is added for its sake. */
  addCleanUps(kept: Set<Request>, isIdle: (request: Request) => boolean = () => false): void {
    const begun = new Set([...kept].filter((each) => !isIdle(each)).map((each) => this.places.get(each)?.suite));
    for (const place of this.places.values()) {
      const { request, suite, testCase } = place;
      if (!request.always || kept.has(request) || isIdle(request)) continue;
      // That of an imported file would undo its login before anyone has used it.
      if (!begun.has(suite) || this.outside.has(suite)) continue;
      const { dependsOn = [] } = request;
      const ofValues = this.giversOf(this.namesNeededBy(request, suite, false), place);
      const met = dependsOn.filter(({ name }) => this.giversOf([name], place).every((giver) => kept.has(giver)));
      const isCalledFor =
        ofValues.length + met.length > 0 ||
        (dependsOn.length === 0 && testCase.requests.some((each) => kept.has(each)));
      if (!isCalledFor || !ofValues.every((giver) => kept.has(giver))) continue;
      const isLinked = this.needs.get(request)?.some((need) => !isLocal(need));
      if (request.dependsOn && !isLinked) request.dependsOn = met;
      for (const each of neededByAnyIn(testCase).length > 0 || isLinked ? this.closureOf([request], isIdle) : [request])
        kept.add(each);
    }
  }

  private giversOf(names: Iterable<string>, { suite, position }: Place): Request[] {
    const lastAbove = (key: string): Place | undefined =>
      lastUpTo(this.givers.get(key) ?? [], position - 1, (each) => each.position);
    return [...names].flatMap((name) => (lastAbove(this.keyOf(name, suite)) ?? lastAbove(name))?.request ?? []);
  }

  private keyOf(name: string, suite: Suite): string {
    const staysInFile = this.outside.has(suite) || (this.further?.findsOtherFiles && name !== globalHeaders);
    return staysInFile ? `${suite.file}\0${name}` : name;
  }

  /** With those that it has sent anew. */
  private sentFor(request: Request): Request[] {
    const anew = this.needs.get(request)?.filter((need) => !isOnce(need)) ?? [];
    return [request, ...anew.flatMap(requestsBehind).flatMap((each) => this.sentFor(each))];
  }

  private namesNeededBy(request: Request, suite: Suite, countsPrerequisites = true): Set<string> {
    const sent = this.sentFor(request);
    const names = namesUsedBy(sent);
    const definitions = cached(this.definitions, suite, () => definitionsByName(suite));
    // The set grows while it is read, so this follows `@a = {{b}}` to any depth.
    for (const name of names) namesUsedBy(definitions.get(name), names);
    for (const { name } of countsPrerequisites ? sent.flatMap(prerequisitesOf) : []) names.add(name);
    for (const name of namesBroughtBy(request, this.needs)) names.delete(name);
    // What stands in `client.global.headers` goes with every later request.
    names.add(globalHeaders);
    return names;
  }
}

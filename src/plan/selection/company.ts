// All that runs with the chosen requests: what they need, and the clean-ups after them.
import { readText } from '../../files/read-text.js';
import { isFile } from '../../files/stat.js';
import { isLocal, type Needs, requestsBehind } from '../../model/links.js';
import type { PlannedSuite } from '../../model/plan.js';
import { namesGivenBy, namesUsedBy, scriptsOf } from '../../model/references.js';
import { type Case, type Request, requestsOf, type Suite } from '../../model/suite.js';
import { NeededRequests, namesBroughtBy } from './needed-requests.js';
import { type Part, Suppliers, type Supply } from './suppliers.js';

export interface Linked {
  needs: Needs;
  outside: ReadonlySet<Suite>;
}

export interface Company {
  kept: Set<Request>;
  /** Those that something else which is kept relies on. */
  needed: Set<Case | Request>;
  /** The variables that the kept requests read, and that nothing gives. */
  lacking: Set<string>;
}

function suppliersOf(planned: readonly PlannedSuite[], links: Linked | undefined): Suppliers {
  const inside = planned.filter(({ suite }) => !links?.outside.has(suite));
  return new Suppliers(inside, (request) => namesBroughtBy(request, links?.needs));
}

function partsWith(request: Request, suppliers: Suppliers): Part[] {
  const testCase = suppliers.caseOf(request);
  return testCase ? suppliers.partsOf(testCase, request) : [];
}

/** The scripts that open a case run only with its requests. */
function requestsBehindSupply({ from }: Supply, reader: Part): Request[] {
  return from.requests.length > 0 || from.testCase === reader.testCase ? from.requests : from.testCase.requests;
}

export interface Chosen {
  requests: Request[];
  cases: Case[];
  /** The files that were asked for, in whole or in part. */
  suites: ReadonlySet<Suite>;
  isIdle(request: Request): boolean;
}

export function companyOf(chosen: Chosen, planned: readonly PlannedSuite[], links: Linked | undefined): Company {
  const { isIdle } = chosen;
  const suites = planned.map(({ suite }) => suite);
  const suppliers = suppliersOf(planned, links);
  const suppliedTo = (parts: Part[]): Request[] =>
    parts.flatMap((part) => suppliers.suppliesOf(part).flatMap((supply) => requestsBehindSupply(supply, part)));
  const importedNeeds = [...(links?.needs.values() ?? [])].flat().filter((need) => !isLocal(need));
  const imported = new Set(importedNeeds.flatMap(requestsBehind).map(({ span }) => span.file));
  const outside = new Set(
    suites.filter((suite) => links?.outside.has(suite) || (imported.has(suite.file) && !chosen.suites.has(suite))),
  );
  const requests = new NeededRequests(suites, links?.needs, outside, {
    findsOtherFiles: true,
    giversOf: (request) => (request.skip === undefined ? suppliedTo(partsWith(request, suppliers)) : []),
  });
  const ofScripts = chosen.cases
    .filter((each) => each.requests.length === 0)
    .flatMap((each) => suppliers.partsOf(each));
  const kept = requests.closureOf([...chosen.requests, ...suppliedTo(ofScripts)], isIdle);
  const lacking = new Set(
    [...kept].flatMap((each) => partsWith(each, suppliers)).flatMap((part) => suppliers.lackedBy(part)),
  );

  requests.addCleanUps(kept, isIdle);
  for (const suite of suites.filter((each) => !outside.has(each))) {
    const all = requestsOf(suite);
    const isConcerned = all.some((each) => kept.has(each)) || all.every(({ always }) => always);
    for (const request of all.filter((each) => each.always && !kept.has(each) && !isIdle(each))) {
      if (!cleansUpAfter(request, kept, isConcerned, suppliers)) continue;
      for (const each of requests.closureOf([request], isIdle)) kept.add(each);
    }
  }

  const needed = new Set<Case | Request>();
  for (const request of kept) {
    for (const giver of requests.giversFor(request)) {
      const testCase = suppliers.caseOf(giver);
      needed.add(giver);
      if (testCase && testCase !== suppliers.caseOf(request)) needed.add(testCase);
    }
  }
  return { kept, needed, lacking };
}

/** In a file of other tests, sharing a token is no sign of that, and naming a kept value in the URL is. */
function cleansUpAfter(request: Request, kept: Set<Request>, isConcerned: boolean, suppliers: Suppliers): boolean {
  const part = partsWith(request, suppliers).at(-1);
  const values = part ? suppliers.suppliesOf(part).filter(({ kind }) => kind === 'value') : [];
  const inUrl = new Set([...namesUsedBy(request.url)].map((name) => name.toLowerCase()));
  return (
    values.some(({ name }) => isConcerned || inUrl.has(name)) &&
    values.every(({ from }) =>
      (from.requests.length > 0 ? from.requests : from.testCase.requests).some((each) => kept.has(each)),
    )
  );
}

/**
 * For the name of a request or case, which brings along only what it cannot do without: those that set a variable in
 * a script, where that variable would else have no value.
 */
export function giversOfMissingValues(
  planned: readonly PlannedSuite[],
  links: Linked | undefined,
): (request: Request) => Request[] {
  if (planned.every(({ suite }) => scriptsOf(suite).length === 0)) return () => [];
  const suppliers = suppliersOf(planned, links);
  const lower = (names: Iterable<string>): Set<string> => new Set(Array.from(names, (name) => name.toLowerCase()));
  const captured = lower(planned.flatMap(({ suite }) => requestsOf(suite)).flatMap(namesGivenBy));
  const isMissing = (name: string, part: Part): boolean => {
    const { cacheFile } = part.planned.collection;
    if (suppliers.hasStandingValue(name, part) || (captured.has(name) && lower(namesUsedBy(part.requests)).has(name)))
      return false;
    return !(cacheFile && isFile(cacheFile) && readText(cacheFile).toLowerCase().includes(JSON.stringify(name)));
  };
  return (request) =>
    partsWith(request, suppliers).flatMap((part) =>
      suppliers
        .suppliesOf(part)
        .filter(({ kind, name }) => kind === 'value' && request.skip === undefined && isMissing(name, part))
        .flatMap((supply) => requestsBehindSupply(supply, part)),
    );
}

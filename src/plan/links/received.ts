// What a file gets from the files that it is linked with.
import { isLocal, isOnce, type Need, type Needs, requestsBehind } from '../../model/links.js';
import { keepsCookies, type PlannedSuite, type SettledSuite } from '../../model/plan.js';
import { namesGivenBy, namesSetBy, namesUsedBy, scriptsOf } from '../../model/references.js';
import { capturedNames, definitionsByName, type Request, requestsOf, type Suite } from '../../model/suite.js';
import { scriptSources } from '../../script/script-sources.js';

const setter = /\b[sS]et(?:Variable)?(?:<[^()\n]*>)?\(\s*["'`]([\w.$-]+)/g;

/** A variable that nothing of its own defines comes from the nearest imported file that has it. */
export function addImportedVariables({ suite, environment, collection }: SettledSuite, imported: Suite[]): void {
  const own = definitionsByName(suite);
  const sources = imported.map(definitionsByName);
  const settings = [environment, ...collection.environments.values()];
  const names = namesUsedBy([suite.cases, suite.variables]);
  // The set grows while it is read, so this follows `@a = {{b}}` to any depth.
  for (const name of names) {
    if (own.has(name) || settings.some((values) => values.has(name))) continue;
    const definition = sources.flatMap((source) => source.get(name)?.at(-1) ?? [])[0];
    if (!definition) continue;
    suite.variables.push(definition);
    namesUsedBy(definition, names);
  }
}

/** Tells `check` of the names that cross between files. */
export function noteReceivedNames(asker: Suite, needs: Needs, files: ReadonlyMap<string, PlannedSuite>): void {
  const seen = new Set<Request>();
  const visit = (request: Request): void => {
    if (seen.has(request)) return;
    seen.add(request);
    for (const need of needs.get(request) ?? []) {
      if (isLocal(need)) continue;
      receivedBy(asker).requests.add(need.name);
      for (const given of requestsBehind(need)) {
        noteGiven(asker, given, files);
        visit(given);
      }
      const called = isOnce(need) ? undefined : files.get(need.file)?.suite;
      if (called) noteCaller(called, request, need);
    }
  };
  const noteCaller = (called: Suite, { call }: Request, need: Need): void => {
    const nested = requestsBehind(need).flatMap((each) => needs.get(each) ?? []);
    const suites = [called, ...nested.flatMap((each) => (isOnce(each) ? [] : (files.get(each.file)?.suite ?? [])))];
    for (const { variables, requests } of suites.map(receivedBy)) {
      for (const { name } of call?.values ?? []) variables.add(name);
      if (called.file === asker.file) continue;
      for (const name of requestsOf(asker).flatMap(namesGivenBy)) variables.add(name);
      for (const name of asker.received?.variables ?? []) variables.add(name);
      for (const name of asker.received?.requests ?? []) requests.add(name);
    }
  };
  requestsOf(asker).forEach(visit);
}

function noteGiven(asker: Suite, request: Request, files: ReadonlyMap<string, PlannedSuite>): void {
  const { requests, variables } = receivedBy(asker);
  const home = files.get(request.span.file);
  if (!home || home.suite.file === asker.file) return;
  const { name, title } = request;
  requests.add(name ?? title);
  const cases = home.suite.cases.filter((testCase) => testCase.requests.includes(request));
  const scripts = scriptsOf({ ...home.suite, cases: cases.map((each) => ({ ...each, requests: [request] })) });
  const text = scripts.flatMap((script) => scriptSources(script, home.collection) ?? []).join('\n');
  for (const [, set = ''] of text.matchAll(setter)) variables.add(set);
  for (const captured of [...capturedNames(request), ...scripts.flatMap(namesSetBy)]) variables.add(captured);
}

export function receivedBy(suite: Suite): NonNullable<Suite['received']> {
  suite.received ??= { requests: new Set(), variables: new Set() };
  return suite.received;
}

/** A session is of no use without its cookies, so both ends keep them even in a dialect that has no jar. */
export function shareCookies(asker: PlannedSuite, needs: Needs, files: ReadonlyMap<string, PlannedSuite>): void {
  /** What a `run` line brings is for all the requests below it. */
  let followsCall = false;
  for (const request of requestsOf(asker.suite)) {
    if (followsCall && !keepsCookies(asker)) request.keepCookies ??= true;
    const needed = (needs.get(request) ?? []).flatMap(requestsBehind);
    for (const other of needed) {
      const home = files.get(other.span.file);
      if (!home || home.suite.file === asker.suite.file) continue;
      if (!keepsCookies(home)) other.keepCookies ??= true;
      if (!keepsCookies(asker)) request.keepCookies ??= true;
      followsCall ||= request.call !== undefined;
    }
  }
}

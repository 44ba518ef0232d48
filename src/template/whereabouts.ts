// Where a name is given its value, for a place at which it has none. A run and `tprun check` say the same.
import { basename } from 'node:path';
import { cached } from '../model/maps.js';
import { type PlannedSuite, sharedEnvironment } from '../model/plan.js';
import { SelectedValues } from '../model/selected-values.js';
import type { Span } from '../model/span.js';
import { type Case, capturedNames, type Request, type Suite } from '../model/suite.js';
import { listed } from '../text/listed.js';
import { nearestName } from '../text/nearest.js';

interface Placed {
  request: Request;
  testCase: Case;
}

interface Index {
  byName: Map<string, Placed[]>;
  byCapture: Map<string, Placed[]>;
}

const indexes = new WeakMap<Suite, Index>();

function indexOf(suite: Suite): Index {
  return cached(indexes, suite, () => {
    const index: Index = { byName: new Map(), byCapture: new Map() };
    for (const testCase of suite.cases) {
      for (const request of testCase.requests) {
        if (request.name !== undefined) cached(index.byName, request.name, () => []).push({ request, testCase });
        for (const name of capturedNames(request)) cached(index.byCapture, name, () => []).push({ request, testCase });
      }
    }
    return index;
  });
}

export function requestsNamed(suite: Suite, name: string): readonly Placed[] {
  return indexOf(suite).byName.get(name) ?? [];
}

export function requestsCapturing(suite: Suite, name: string): readonly Placed[] {
  return indexOf(suite).byCapture.get(name) ?? [];
}

export function captureNames(suite: Suite): string[] {
  return [...indexOf(suite).byCapture.keys()];
}

/** For a request that has not run before `place`. Undefined if no request has the name. */
export function whereIsRequest(
  name: string,
  { suite, testCase, place }: { suite: Suite; testCase: Case | undefined; place: Span },
  otherSuites: Iterable<Suite> = [],
): string | undefined {
  const named = requestsNamed(suite, name);
  const own = named.find((each) => each.testCase === testCase)?.request;
  if (own?.span.line === place.line) return `'${name}' is this very request, which has not been sent yet.`;
  if (own) return `'${name}' is further down, on line ${own.span.line}, and runs later. Move it above this request.`;
  const [first] = named;
  const wayOut = 'Keep the value in a variable, with a capture or a script.';
  if (first) {
    const where = `another test case, '${first.testCase.name}', on line ${first.request.span.line}`;
    return `'${name}' is in ${where}, and a request can be read only within its case. ${wayOut}`;
  }
  for (const other of otherSuites) {
    if (requestsNamed(other, name).length === 0) continue;
    return `'${name}' is in another file, '${basename(other.file)}', and a request can be read only within its file. ${wayOut}`;
  }
  return undefined;
}

/** For a name such as `login.response.status`, which starts as a request variable and is none. */
export function requestVariableForms(name: string, suite: Suite): string | undefined {
  const [request = '', side = ''] = name.split('.');
  if (requestsNamed(suite, request).length === 0 || !nearestName(side, ['request', 'response', 'body', 'headers']))
    return undefined;
  return `A request is read as {{${request}.response.body.$.path}} or {{${request}.response.headers.Name}}.`;
}

/** For a variable that only this request or one below it captures. */
export function whereIsCapture(name: string, suite: Suite, place: Span): string | undefined {
  const line = requestsCapturing(suite, name)[0]?.request.span.line;
  if (line === undefined || line < place.line) return undefined;
  if (line === place.line) return `'${name}' is captured by this very request, once it has been answered.`;
  return `'${name}' is captured further down, by the request on line ${line}, which runs later.`;
}

/** For a variable that only environments define which are not selected. */
export function whereIsSetting(name: string, { environment, collection }: PlannedSuite): string | undefined {
  const ofTeaPie = [...collection.environments].flatMap(([key, values]) => (values.has(name) ? key : []));
  const ofOthers = environment instanceof SelectedValues ? (environment.elsewhere.get(name) ?? []) : [];
  const names = [...new Set([...ofTeaPie, ...ofOthers])].filter((each) => each !== sharedEnvironment);
  if (names.length === 0) return undefined;
  const quoted = listed(names.map((each) => `'${each}'`));
  return `Only the environment${names.length > 1 ? 's' : ''} ${quoted} define${names.length > 1 ? '' : 's'} it. Choose one with --env.`;
}

/** The variables of every environment, selected or not. */
export function settingNames({ environment, collection }: PlannedSuite): string[] {
  const ofOthers = environment instanceof SelectedValues ? environment.elsewhere.keys() : [];
  return [...ofOthers, ...[...collection.environments.values()].flatMap((values) => [...values.keys()])];
}

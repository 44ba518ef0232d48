import { type Dialect, dialects } from '../../model/dialect.js';
import { type Needs, requestsBehind } from '../../model/links.js';
import type { Options } from '../../model/options.js';
import { type Case, errorsOf, type Request, requestsOf, type Suite } from '../../model/suite.js';
import { counted } from '../../text/counted.js';
import { isIndivisible } from './indivisible-cases.js';
import { nameMatcher } from './name-patterns.js';
import { mayNameTurn } from './named-turns.js';
import { NeededRequests } from './needed-requests.js';

/** In a file that has `@only`, skips every request that neither has it nor is needed by one that does. */
export function applyOnly(suite: Suite, needs?: Needs): void {
  const marked = requestsOf(suite).filter((request) => request.only);
  if (!marked[0]) return;
  const needed = new NeededRequests([suite], needs);
  const kept = needed.closureOf(marked);
  needed.addCleanUps(kept);
  // What is sent anew for one of them must not be skipped there.
  for (const request of kept) for (const other of needs?.get(request)?.flatMap(requestsBehind) ?? []) kept.add(other);
  const others = requestsOf(suite).filter((request) => !kept.has(request));
  for (const request of others) request.skip ??= 'Another request in this file is marked with @only.';
  if (others.length === 0) return;
  const message = `@only keeps ${counted(others.length, 'other request')} from running.`;
  suite.problems.push({ severity: 'warning', message, span: marked[0].span });
}

/**
 * Takes out what `--tags`, `--exclude-tags` and `--name` do not select, and gives the suites that are left.
 * One that does not load always stays, since it may hold what was asked for.
 */
export function select(
  suites: readonly Suite[],
  { tags = [], excludeTags = [], name, stress }: Options,
  links?: { needs: Needs; outside: ReadonlySet<Suite> },
  giversOf?: (request: Request) => Request[],
): Set<Suite> {
  const { needs, outside = new Set<Suite>() } = links ?? {};
  const isFiltered = tags.length + excludeTags.length > 0 || Boolean(name);
  if (!isFiltered && outside.size === 0) return new Set(suites);
  const choice = new Choice(tags, excludeTags, name);
  for (const suite of suites) for (const testCase of suite.cases) choice.consider(testCase, dialects[suite.dialect]);

  const { excluded, scriptsOnly } = choice;
  const outsideFiles = new Set([...outside].map(({ file }) => file));
  const isInside = ({ span }: Request): boolean => !outsideFiles.has(span.file);
  const [chosen, partly] = [choice.chosen.filter(isInside), choice.partly.filter(isInside)];
  const needed = new NeededRequests(suites, needs, outside, giversOf && { giversOf });
  if (name && partly.length > 0) chooseTurns(chosen, partly, name, needed);
  if (stress && chosen.length > 0) chosen.push(...suites.flatMap(requestsOf).filter(isInside).filter(framesLoad));
  const kept = needed.closureOf(chosen, (request) => excluded.has(request));
  needed.addCleanUps(kept, (request) => excluded.has(request));
  skipExcluded(excluded);
  const stays = (suite: Suite): boolean => !isFiltered && !outside.has(suite);
  for (const suite of suites) if (!stays(suite)) cutDown(suite, kept, outside.has(suite) ? new Set() : scriptsOnly);
  return new Set(suites.filter((suite) => stays(suite) || suite.cases.length > 0 || errorsOf(suite).length > 0));
}

function framesLoad({ stress = [] }: Request): boolean {
  return stress.some(({ name }) => name === 'stress.setup' || name === 'stress.teardown');
}

/** Whether `--name` is that of a request or a case. Only if it is not does it mean the tests inside them. */
export function namesRequestOrCase(suites: readonly Suite[], { name }: Options): boolean {
  const choice = new Choice([], [], name);
  for (const suite of suites) for (const testCase of suite.cases) choice.consider(testCase, dialects[suite.dialect]);
  return choice.chosen.length + choice.scriptsOnly.size > 0;
}

/** Of the cases that are left with no request, only the `chosen` stay. */
export function cutDown(suite: Suite, kept: ReadonlySet<Request>, chosen: ReadonlySet<Case>): void {
  for (const testCase of suite.cases) testCase.requests = testCase.requests.filter((request) => kept.has(request));
  suite.cases = suite.cases.filter((each) => each.requests.length > 0 || chosen.has(each));
}

export function excludedIn(testCase: Case, excludeTags: string[]): Request[] {
  const tagged = testCase.requests.filter((request) => hasTag(request, excludeTags));
  return tagged.length > 0 && isIndivisible(testCase) ? testCase.requests : tagged;
}

/** One that is kept, or that another sends anew, can then say why it does not run. */
export function skipExcluded(excluded: Iterable<Request>): void {
  for (const request of excluded) request.skip ??= 'One of its tags is excluded.';
}

/** A request that another needs keeps all its rows. */
function chooseTurns(chosen: Request[], partly: Request[], pattern: string, needs: NeededRequests): void {
  if (chosen.length > 0 && !pattern.includes('*')) return;
  const isNamed = nameMatcher(pattern);
  const isOnlyMatch = chosen.length + partly.length === 1;
  const needed = needs.closureOf(chosen);
  for (const request of partly) {
    if (!needed.has(request)) request.onlyTurns = { isChosen: ({ title }) => isNamed(title), isOnlyMatch };
    chosen.push(request);
  }
}

/** What the filters say of each request by itself, before what it needs is added. */
class Choice {
  readonly chosen: Request[] = [];
  /** Those of which `--name` may mean some rows. */
  readonly partly: Request[] = [];
  readonly excluded = new Set<Request>();
  /** The chosen cases that have no request. */
  readonly scriptsOnly = new Set<Case>();
  private readonly isNamed: (name: string | undefined) => boolean;

  constructor(
    private readonly tags: string[],
    private readonly excludeTags: string[],
    private readonly name: string | undefined,
  ) {
    this.isNamed = nameMatcher(name);
  }

  consider(testCase: Case, { namesCases }: Dialect): void {
    const { tags, excludeTags, isNamed } = this;
    const { requests } = testCase;
    const caseIsNamed = !this.name || (namesCases && isNamed(testCase.name));
    for (const request of excludedIn(testCase, excludeTags)) this.excluded.add(request);
    if (requests.length === 0 && caseIsNamed && tags.length === 0) this.scriptsOnly.add(testCase);
    for (const request of requests) {
      const isTagged = tags.length === 0 || hasTag(request, tags);
      if (this.excluded.has(request)) continue;
      if (isTagged && (caseIsNamed || isNamed(request.name) || isNamed(request.title))) this.chosen.push(request);
      else if (isTagged && mayNameTurn(request, this.name)) this.partly.push(request);
    }
  }
}

export function hasTag({ tags = [] }: Request, wanted: string[]): boolean {
  return tags.some((tag) => wanted.includes(tag));
}

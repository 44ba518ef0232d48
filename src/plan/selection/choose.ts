// Selection by a line, by the last failures and by name. Each narrows what the one before it has left.
import { basename, resolve } from 'node:path';
import type { Options } from '../../model/options.js';
import type { PlannedSuite, Selection } from '../../model/plan.js';
import type { RunWarning } from '../../model/result.js';
import { errorsOf, type Request, requestsOf, type Suite } from '../../model/suite.js';
import { realPathOf } from '../discovery/discover.js';
import { companyOf, giversOfMissingValues, type Linked } from './company.js';
import { Lines } from './picks/by-line.js';
import { Names } from './picks/by-name.js';
import { narrowTo } from './picks/narrow.js';
import { type Pick, picksOfSuite, requestsOfPick } from './picks/pick.js';
import { TestCalls } from './picks/test-calls.js';
import type { Scope } from './scope.js';
import { cutDown, excludedIn, hasTag, namesRequestOrCase, select, skipExcluded } from './select.js';
import { type Wished, wishedAgain, wishedByName, wishOfLine } from './wishes.js';

export interface Choice {
  suites: Set<Suite>;
  selection?: Selection;
  warnings?: RunWarning[];
}

/** `planned` are all the files that were read, in run order. It takes out of them what is not to run. */
export async function choose(
  planned: readonly PlannedSuite[],
  options: Options,
  scope: Scope | undefined,
  links: Linked | undefined,
): Promise<Choice> {
  const all = planned.map(({ suite }) => suite);
  const inside = all.filter((suite) => !links?.outside.has(suite));
  if (!scope && namesRequestOrCase(inside, options)) {
    return { suites: select(all, options, links, giversOfMissingValues(planned, links)) };
  }
  const bySuite = new Map(planned.map((each) => [each.suite, each]));
  const calls = new TestCalls((suite) => (bySuite.get(suite) as PlannedSuite).collection);
  const asked = await askedOf(inside, options, scope, calls, links);
  let { picks, wishes } = asked;

  const { tags = [], excludeTags = [] } = options;
  const excluded = new Set(all.flatMap(({ cases }) => cases).flatMap((each) => excludedIn(each, excludeTags)));
  const isAllowed = (request: Request): boolean =>
    !excluded.has(request) && (tags.length === 0 || hasTag(request, tags));
  const isLeft = (pick: Pick): boolean =>
    pick.testCase.requests.length === 0 ? tags.length === 0 : requestsOfPick(pick).some(isAllowed);
  // What a tag has left out is not missed.
  if (!picks.every(isLeft))
    wishes = wishes.map(({ remembered: _, ...wish }) => ({
      ...wish,
      mayLeaveNoTest: wish.mayLeaveNoTest || !options.name,
    }));
  picks = picks.filter(isLeft);

  const cases = new Set(picks.map(({ testCase }) => testCase));
  const requests = picks.flatMap(requestsOfPick).filter(isAllowed);
  const chosen = {
    requests,
    cases: [...cases],
    suites: new Set(picks.map(({ suite }) => suite)),
    isIdle: (each: Request) => excluded.has(each),
  };
  const { kept, needed, lacking } = companyOf(chosen, planned, links);
  narrowTo(picks, needed, calls);
  skipExcluded(excluded);
  for (const suite of all) cutDown(suite, kept, cases);

  const running = all.filter((suite) => suite.cases.length > 0 && !isBroken(suite));
  const unread = [...asked.unread, ...chosen.suites].filter(isBroken);
  const lastRunning = all.indexOf(running.at(-1) as Suite);
  // A file that does not load may hold what is missing.
  const isMissed = (suite: Suite, index: number): boolean =>
    (lacking.size > 0 && index < lastRunning) || [...running, ...unread].some((other) => mentions(other, suite));
  const broken = all.filter((suite, index) => isBroken(suite) && (unread.includes(suite) || isMissed(suite, index)));
  const { hasWholeFiles, hint, warnings } = asked;
  const selection = { wishes, hasWholeFiles, paths: scope?.paths, lacking: lacking.size, hint };
  return { suites: new Set([...running, ...broken]), selection, warnings };
}

interface Asked extends Wished {
  /** The files that were named and do not load. */
  unread: Suite[];
  hasWholeFiles: boolean;
  warnings: RunWarning[];
  hint?: string;
}

async function askedOf(
  suites: Suite[],
  options: Options,
  scope: Scope | undefined,
  calls: TestCalls,
  links: Linked | undefined,
): Promise<Asked> {
  const { remembered, places = [] } = scope ?? {};
  const failedFiles =
    remembered && new Set(remembered.map(({ file }) => realPathOf(resolve(options.workingDirectory, file))));
  const named = suites.filter(
    ({ file }) => (scope?.isNamed(file) ?? true) && (failedFiles?.has(realPathOf(file)) ?? true),
  );
  const picks = named.filter((suite) => !isBroken(suite) && (scope?.isWhole(suite.file) ?? true)).flatMap(picksOfSuite);
  const hasWholeFiles = picks.length > 0 && !options.name && !remembered;
  const asked: Asked = { picks, wishes: [], warnings: [], unread: named.filter(isBroken), hasWholeFiles };

  const lines = new Lines(suites, calls, options.workingDirectory);
  for (const place of places) {
    const found = await lines.picksAt(place);
    picks.push(...found);
    if (found.length > 0) asked.wishes.push(wishOfLine(place, found, options.root));
  }
  const names = new Names(calls, links?.needs);
  if (remembered) Object.assign(asked, wishedAgain(remembered, { suites: named, within: picks }, names, options));
  if (options.name && asked.picks.length > 0) Object.assign(asked, wishedByName(asked.picks, names, options));
  return asked;
}

const isBroken = (suite: Suite): boolean => errorsOf(suite).length > 0;

function mentions(suite: Suite, other: Suite): boolean {
  const paths = [...(suite.imports ?? []), ...requestsOf(suite).flatMap(({ call, url }) => (call ? url : []))];
  return paths.some(({ text }) => text.endsWith(basename(other.file)));
}

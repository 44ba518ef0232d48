// Turns lines, remembered failures and a name into picks, each with what the results must then show.
import { resolve } from 'node:path';
import { relativePath } from '../../files/relative-path.js';
import { isFile } from '../../files/stat.js';
import { dialects } from '../../model/dialect.js';
import { refuseUsage } from '../../model/fault.js';
import { groupBy } from '../../model/maps.js';
import type { Options } from '../../model/options.js';
import type { Wish } from '../../model/plan.js';
import { type RunWarning, wholeFileTests } from '../../model/result.js';
import { errorsOf, type Suite } from '../../model/suite.js';
import { mask } from '../../secrets/credential-headers.js';
import { listed } from '../../text/listed.js';
import { didYouMean } from '../../text/nearest.js';
import { realPathOf } from '../discovery/discover.js';
import { isIndivisible } from './indivisible-cases.js';
import type { FailedFile, FailedTest } from './last-failures/record.js';
import { keyOf } from './last-failures/update.js';
import { nameMatcher, withGapsAt } from './name-patterns.js';
import type { NamedPicks, Names } from './picks/by-name.js';
import { type Pick, requestsOfPick } from './picks/pick.js';
import { linesOf } from './picks/request-at.js';
import { holds } from './picks/test-calls.js';
import type { Place } from './scope.js';

export interface Wished {
  picks: Pick[];
  wishes: Wish[];
}

const titleOf = ({ name, group }: FailedTest): string => (group === undefined ? name : `${group} > ${name}`);

function concernsAny(picks: readonly Pick[], root: string): Wish['concerns'] {
  const byFile = groupBy(picks, ({ suite }) => relativePath(suite.file, root));
  return (file, { name, group, span }) =>
    (byFile.get(file) ?? []).some(({ suite, testCase, request, call }) => {
      if (call) return holds(call, { file: resolve(root, span.file), line: span.line });
      if (!request || isIndivisible(testCase) || request.call) {
        return !dialects[suite.dialect].namesCases || (group ?? name) === testCase.name;
      }
      const lines = linesOf(request);
      const isAtIt = span.file === file && span.line >= Math.min(...lines) && span.line <= Math.max(...lines);
      return isAtIt || group === request.title || (name === testCase.name && span.line === testCase.span.line);
    });
}

export function wishOfLine({ written }: Place, picks: Pick[], root: string): Wish {
  return {
    concerns: concernsAny(picks, root),
    mayLeaveNoTest: picks.some(({ call }) => !call),
    unmet: `The test at '${written}' did not run, since its script did not register it.`,
  };
}

export function wishedByName(within: Pick[], names: Names, { name = '', root }: Options): Wished & { hint?: string } {
  const { picks, namesPart } = names.find({ pattern: withGapsAt('*', name), isReported: false }, within);
  if (picks.length === 0) {
    const hint = didYouMean(name, names.labelsIn(within)) ?? "A name must match whole, and '*' stands for any text.";
    return { picks, wishes: [], hint };
  }
  const isNamed = nameMatcher(name);
  const isPicked = concernsAny(picks, root);
  const concerns: Wish['concerns'] = (file, test) => {
    const bare = [test.name, test.name.replace(/ \[[^[]*\]$/, '')];
    return (
      bare.some((own) => isNamed(own) || isNamed(titleOf({ ...test, name: own }))) ||
      (namesPart && isPicked(file, test))
    );
  };
  // The tests of a row carry its title, which may hold brackets itself.
  const ofCalls = picks.filter(({ isNamed: byName, turns }) => byName && !turns);
  const isOfCall = concernsAny(ofCalls, root);
  const inTurn: Wish['concerns'] = (file, test) =>
    isOfCall(file, test) &&
    [...test.name.matchAll(/ \[/g)].some(({ index }) =>
      ofCalls.some((pick) => pick.isNamed?.(test.name.slice(0, index))),
    );
  const wish = {
    concerns: (...args: Parameters<Wish['concerns']>) => concerns(...args) || inTurn(...args),
    mayLeaveNoTest: namesPart,
    unmet: `No test that ran has the name '${name}'.`,
  };
  return { picks, wishes: [wish] };
}

const requestLine = /^(?:[A-Z]+ )?(?:https?:|wss?:|\{\{|\/)/;

function picksOfFailure(test: FailedTest, within: Pick[], names: Names): NamedPicks {
  if (Object.values<string>(wholeFileTests).includes(test.name)) return { picks: within, namesPart: true };
  const found = names.find({ pattern: withGapsAt(mask, titleOf(test)), isReported: true }, within);
  if (found.picks.length > 0) return found;
  // Where the name is made of the URL or of the expected value, the fix itself changes it.
  const wording = (title: string): string => title.split(/\s/, 3).join();
  const picks = within.flatMap((pick): Pick[] => {
    const { namesCases } = dialects[pick.suite.dialect];
    if (pick.call || (namesCases && pick.testCase.name !== test.group)) return [];
    const wasUntitled = requestLine.test((namesCases ? undefined : test.group) ?? test.name);
    return requestsOfPick(pick).flatMap((request): Pick[] => {
      if (wasUntitled) return requestLine.test(request.title) ? [{ ...pick, request }] : [];
      return (request.testDirectives ?? [])
        .filter(({ builtIn }) => builtIn && wording(builtIn.title.text) === wording(test.name))
        .map((directive) => ({ ...pick, request, directive }));
    });
  });
  return { picks, namesPart: true };
}

/** `suites` are the files that were asked for, and `within` what was asked of them. */
export function wishedAgain(
  remembered: FailedFile[],
  { suites, within }: { suites: readonly Suite[]; within: Pick[] },
  names: Names,
  options: Options,
): Wished & { warnings: RunWarning[] } {
  const { workingDirectory, root } = options;
  const byPath = new Map(suites.map((suite) => [realPathOf(suite.file), suite]));
  const picksOf = groupBy(within, ({ suite }) => suite);
  const wished: Wished = { picks: [], wishes: [] };
  const gone: string[] = [];
  let hasUnreadFiles = false;
  for (const { file, tests } of remembered) {
    const path = resolve(workingDirectory, file);
    const suite = byPath.get(realPathOf(path));
    const labelOf = (test: FailedTest): string => `'${titleOf(test)}' in ${file}`;
    if (!isFile(path) && options.paths.length === 0) gone.push(...tests.map(labelOf));
    hasUnreadFiles ||= suite !== undefined && errorsOf(suite).length > 0;
    if (!suite || errorsOf(suite).length > 0) continue;
    const all = picksOf.get(suite) ?? [];
    for (const test of tests) {
      const { picks, namesPart } = picksOfFailure(test, all, names);
      if (picks.length === 0) {
        if (all.length >= suite.cases.length && all.every(({ request, call }) => !request && !call))
          gone.push(labelOf(test));
        continue;
      }
      wished.picks.push(...picks);
      wished.wishes.push({
        concerns: concernsAny(picks, root),
        mayLeaveNoTest: namesPart,
        unmet: `--last-failed: ${labelOf(test)} is gone.`,
        remembered: { file, key: keyOf(test) },
      });
    }
  }
  const hint = 'It was renamed or removed. A run of its whole file forgets it.';
  if (wished.picks.length === 0 && !hasUnreadFiles && !options.allowEmpty) {
    if (gone.length > 0) refuseUsage(`--last-failed: what failed last time is gone: ${listed(gone)}.`, hint);
    refuseUsage('--last-failed: none of the tests that failed last time is among those that were asked for.');
  }
  return { ...wished, warnings: gone.map((label) => ({ message: `--last-failed: ${label} is gone.`, hint })) };
}

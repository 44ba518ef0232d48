// Finds the tests that a name may mean, going by what reports would call each.
import { dialects } from '../../../model/dialect.js';
import { isOnce, type Needs } from '../../../model/links.js';
import type { Request, Suite, TurnFilter } from '../../../model/suite.js';
import { anyName, exactly, hasGaps, joined, type NamePattern, overlap, withGapsAt } from '../name-patterns.js';
import { judgedRequestOf, type Pick, requestsOfPick } from './pick.js';
import type { TestCalls } from './test-calls.js';

interface Candidate {
  pick: Pick;
  group: string | undefined;
  name: NamePattern;
  /** How to write the name in a message. Absent for one that no user would ask for. */
  label?: string;
}

/** What stands for a turn in the names of its tests. */
interface TurnWords {
  title: NamePattern;
  mark: NamePattern;
}

export interface NameQuery {
  pattern: NamePattern;
  /** It is a name from results, which has its group in front if it has one. */
  isReported: boolean;
}

export interface NamedPicks {
  picks: Pick[];
  /** A request or a case has the name, which may pass without leaving a test of that name. */
  namesPart: boolean;
}

const placeholder = /\{\{.*?\}\}|\{%.*?%\}/;
const inBrackets = (name: NamePattern, mark: NamePattern): NamePattern => joined(name, [' ['], mark, [']']);
const isBlind = (name: NamePattern): boolean => name.every((part) => part.trim() === '');

export class Names {
  constructor(
    private readonly calls: TestCalls,
    private readonly needs: Needs | undefined,
  ) {}

  /** A name of which nothing is known is tried only where no known one can be all that is meant. */
  find(query: NameQuery, within: readonly Pick[]): NamedPicks {
    const found = this.candidatesIn(within, query.isReported).flatMap((candidate) => {
      const pick = narrowed(candidate, query);
      return pick ? [{ ...candidate, pick }] : [];
    });
    const isSettled = !hasGaps(query.pattern) && found.some(({ name }) => !hasGaps(name));
    const isPart = ({ pick }: Candidate): boolean => !pick.call && !pick.directive;
    const isOwnName = (each: Candidate): boolean =>
      isPart(each) && each.label !== undefined && overlap(each.name, query.pattern);
    // The name of a request or case never means the tests inside another.
    const meant = !query.isReported && found.some(isOwnName) ? found.filter(isPart) : found;
    const kept = isSettled ? meant.filter(({ name }) => !isBlind(name)) : meant;
    return {
      picks: kept.map(({ pick }) => pick),
      namesPart: kept.some((each) => isPart(each) && !each.pick.turns && !hasGaps(each.name)),
    };
  }

  labelsIn(within: readonly Pick[]): string[] {
    return this.candidatesIn(within, false).flatMap(({ group, label }) =>
      label === undefined ? [] : [label, ...(group === undefined ? [] : [`${group} > ${label}`])],
    );
  }

  private candidatesIn(picks: readonly Pick[], isReported: boolean): Candidate[] {
    return picks.flatMap((pick) => {
      const { suite, testCase, request, call } = pick;
      const { namesCases } = dialects[suite.dialect];
      const group = namesCases ? testCase.name : undefined;
      const ofCalls = (owner: Request | undefined): Candidate[] =>
        (call ? [call] : this.calls.of(owner ?? testCase, suite).calls).map((each) => ({
          pick: { ...pick, request: owner, call: each },
          group: group ?? owner?.title,
          name: each.name,
          label: each.label,
        }));
      if (call) return ofCalls(request);
      const ofRequests = requestsOfPick(pick).flatMap((each) => [
        ...this.ofRequest({ ...pick, request: each }, each, group, isReported),
        ...ofCalls(each),
      ]);
      const ofCase = { pick, group: undefined, name: exactly(testCase.name), label: testCase.name };
      return [...(namesCases || isReported ? [ofCase] : []), ...ofRequests, ...ofCalls(undefined)];
    });
  }

  private ofRequest(pick: Pick, request: Request, group: string | undefined, isReported: boolean): Candidate[] {
    const { title, name, testDirectives = [] } = request;
    const ofDirectives = (pick.directive ? [pick.directive] : testDirectives).map((directive) => ({
      pick: { ...pick, directive },
      group,
      name: directive.builtIn ? withGapsAt(placeholder, directive.builtIn.title.text) : anyName,
      ...(directive.builtIn && { label: directive.builtIn.title.text }),
    }));
    if (pick.directive) return ofDirectives;
    const own = [title, ...(name === undefined || isReported ? [] : [name])];
    return [
      ...own.map((label) => ({ pick, group, name: exactly(label), label })),
      ...(pick.testCase.template ? [{ pick, group, name: withGapsAt(placeholder, title) }] : []),
      ...ofDirectives,
      ...this.ofGuests(request, pick.suite).map((guest) => ({ ...guest, pick })),
    ];
  }

  /** What a `run` line or `@forceRef` sends is reported in the file that asks. */
  private ofGuests(request: Request, suite: Suite): Omit<Candidate, 'pick'>[] {
    const cases = (this.needs?.get(request) ?? []).flatMap((need) => (isOnce(need) ? [] : need.cases));
    return cases.flatMap((testCase) =>
      [undefined, testCase.name, ...testCase.requests.map(({ title }) => title)].flatMap((group) => {
        const inside = this.candidatesIn([{ suite, testCase }], true).filter(({ name }) => !isBlind(name));
        return inside.map(({ name }) => ({ group, name }));
      }),
    );
  }
}

/** The candidate's pick, cut down to the tests and turns of that name. Undefined if it has none. */
function narrowed(candidate: Candidate, query: NameQuery): Pick | undefined {
  const { pick, name } = candidate;
  const request = judgedRequestOf(pick);
  const fits = (own: NamePattern, turn?: TurnWords): boolean =>
    titlesOf({ ...candidate, name: own }, query, turn).some((title) => overlap(title, query.pattern));
  const isCase = !pick.request && !pick.call;
  const turns = request && !isCase ? possibleTurnsOf(request, pick, query.pattern) : [];
  const mayFit = (own: NamePattern): boolean => fits(own) || turns.some((turn) => fits(own, turn));
  if (!mayFit(name)) return undefined;

  // A name that is built in the run may differ next time, and its test must not be lost for that.
  const isNamed = pick.call && !query.isReported ? (actual: string) => mayFit(exactly(actual)) : undefined;
  const isTable = request?.repeat?.kind === 'file' || request?.repeat?.kind === 'inline';
  if (fits(name) || !request?.repeat || (query.isReported && !isTable)) return { ...pick, isNamed };
  const isTurn: TurnFilter = (turn) =>
    pick.turns?.(turn) !== false && fits(name, { title: exactly(turn.title), mark: exactly(turn.mark) });
  return { ...pick, isNamed, turns: isTurn };
}

/** A label in brackets could hold any text, so only a pattern that has a bracket is taken to mean one. */
function possibleTurnsOf({ repeat, title }: Request, { suite, testCase }: Pick, pattern: NamePattern): TurnWords[] {
  if (!repeat && !suite.repeatsForLists && !testCase.template) return [];
  const filled = repeat || testCase.template ? withGapsAt(placeholder, title) : exactly(title);
  return [
    ...(hasGaps(filled) && repeat ? [{ title: filled, mark: filled }] : []),
    ...(pattern.some((part) => part.includes('[')) ? [{ title: inBrackets(filled, anyName), mark: anyName }] : []),
  ];
}

/** As `run/request/turns/naming.ts` names the tests of a turn, and as reports join a group and a name. */
function titlesOf({ pick, group, name }: Candidate, query: NameQuery, turn?: TurnWords): NamePattern[] {
  let own = name;
  let before = group === undefined ? undefined : exactly(group);
  if (turn && !pick.call && !pick.directive) own = turn.title;
  else if (turn && group === pick.request?.title) before = turn.title;
  else if (turn) own = inBrackets(name, turn.mark);
  if (!before) return [own];
  const whole = joined(before, [' > '], own);
  // An unknown name could hold anything, but a group that is asked for is taken as one.
  const namesGroup = isBlind(name) && query.pattern.some((part) => part.includes(' > '));
  return namesGroup || (query.isReported && (hasGaps(own) || !overlap(own, before))) ? [whole] : [whole, own];
}

// Where only some tests or rows of a request or case were asked for, leaves out the others.
import { groupBy } from '../../../model/maps.js';
import type { Case, Request, TestFilter } from '../../../model/suite.js';
import { callsNeededBy } from './needed-calls.js';
import { judgedRequestOf, type Pick } from './pick.js';
import { holds, type ScriptTests, type TestCalls } from './test-calls.js';

/** What is `needed` by something else stays whole. */
export function narrowTo(picks: readonly Pick[], needed: ReadonlySet<Case | Request>, calls: TestCalls): void {
  const isPart = ({ call, directive }: Pick): boolean => Boolean(call ?? directive);
  for (const [testCase, ofCase] of groupBy(picks, (pick) => pick.testCase)) {
    const { suite } = ofCase[0] as Pick;
    const ofItsScripts = ofCase.filter(({ request }) => !request);
    if (ofCase.every(isPart) && !needed.has(testCase)) {
      testCase.wantsTest = filterFor(ofItsScripts, calls.of(testCase, suite));
    }
    for (const [request, own] of groupBy(ofCase, judgedRequestOf)) {
      if (!request || needed.has(request) || !ofItsScripts.every(isPart)) continue;
      if (own.every(({ turns }) => turns)) {
        const isChosen: NonNullable<Pick['turns']> = (turn) => own.some(({ turns }) => turns?.(turn));
        request.onlyTurns = { isChosen, isOnlyMatch: picks.length === own.length };
      }
      if (ofItsScripts.length > 0 || !own.every(isPart)) continue;
      request.wantsTest = filterFor(own, calls.of(request, suite));
      // A retry may wait for any directive, and with none left another rule would judge the status.
      const directives = own.flatMap(({ directive }) => directive ?? []);
      if (directives.length > 0 && !request.retry) {
        request.testDirectives = request.testDirectives?.filter((each) => directives.includes(each)) ?? [];
      }
    }
  }
}

function filterFor(picks: readonly Pick[], scripts: ScriptTests): TestFilter {
  const asked = picks.flatMap(({ call }) => call ?? []);
  const needed = callsNeededBy(asked, scripts);
  return ({ name, span }) =>
    // A call that the text does not show may be the one that was meant.
    !scripts.calls.some((call) => holds(call, span)) ||
    needed.some((call) => holds(call, span) && call.firstLine >= innermostStart(scripts, span)) ||
    picks.some(({ call, isNamed }) => call && holds(call, span) && (isNamed?.(name) ?? true));
}

function innermostStart({ calls }: ScriptTests, span: { file: string; line: number }): number {
  return calls.findLast((call) => holds(call, span))?.firstLine ?? 0;
}

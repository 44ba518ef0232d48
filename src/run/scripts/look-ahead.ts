// Scripts are compiled a batch at a time, which is quicker than one between every two requests.
import type { Collection, PlannedSuite } from '../../model/plan.js';
import type { Case, Script } from '../../model/suite.js';
import { prepareScript } from '../../script/run-script.js';
import type { CaseRun } from '../case/state.js';

const casesInBatch = 50;
const seen = new WeakSet<Case>();

function* casesAfter(current: Case, home: PlannedSuite): Iterable<[Case, Collection]> {
  let first = home.suite.cases.indexOf(current) + 1;
  for (let planned: PlannedSuite | undefined = home; planned; planned = planned.following?.(), first = 0) {
    for (const testCase of planned.suite.cases.slice(first, first + casesInBatch)) yield [testCase, planned.collection];
  }
}

/** A file is left until its turn, since a script may write it. */
function inlineScriptsOf({ initScripts, testScripts }: Case): Script[] {
  return [...initScripts, ...testScripts].filter(({ source }) => 'text' in source);
}

/** Call it before a script runs. It does nothing where a request may be on its way, whose time it would add to. */
export async function lookAhead({ testCase, fileRun: { planned, run } }: CaseRun, script: Script): Promise<void> {
  if (!testCase || seen.has(testCase) || run.options.stress || (run.options.jobs ?? 1) !== 1) return;
  if (!inlineScriptsOf(testCase).includes(script)) return;
  seen.add(testCase);
  let left = casesInBatch;
  for (const [next, collection] of casesAfter(testCase, planned)) {
    if (left-- === 0) return;
    seen.add(next);
    for (const each of inlineScriptsOf(next)) await prepareScript(each, collection);
  }
}

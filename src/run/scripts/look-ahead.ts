// While a case waits for its first response, the scripts of the next one are compiled.
import { cached } from '../../model/maps.js';
import type { Collection, PlannedSuite } from '../../model/plan.js';
import type { Case, Script } from '../../model/suite.js';
import { prepareScript } from '../../script/run-script.js';
import type { FileRun } from '../file/state.js';

interface Upcoming {
  scripts: Script[];
  collection: Collection;
}

/** A response that comes meanwhile is noticed a little later, which a check of its time must not see. */
const judgesTime = /duration|time|elapsed|stopwatch/i;

const upcoming = new WeakMap<PlannedSuite, Map<Script, Upcoming>>();

const scriptsOfCase = ({ initScripts, testScripts }: Case): Script[] => [...initScripts, ...testScripts];

/** For the last script of each case, those of the next case. */
function upcomingIn(planned: PlannedSuite): Map<Script, Upcoming> {
  const found = new Map<Script, Upcoming>();
  if (planned.mentions(judgesTime)) return found;
  const { cases } = planned.suite;
  for (const [index, testCase] of cases.entries()) {
    const last = scriptsOfCase(testCase).at(-1);
    const home = index + 1 < cases.length ? planned : planned.following?.();
    const next = home === planned ? cases[index + 1] : home?.suite.cases[0];
    if (last && home && next) found.set(last, { scripts: scriptsOfCase(next), collection: home.collection });
  }
  return found;
}

/** For a script that has just run. Other jobs, and other virtual users, leave no idle time to fill. */
export function lookAhead({ planned, run }: FileRun, script: Script): void {
  if (run.options.stress || (run.options.jobs ?? 1) !== 1) return;
  const next = cached(upcoming, planned, () => upcomingIn(planned)).get(script);
  if (!next) return;
  // By then the request is on its way.
  setImmediate(async () => {
    for (const each of next.scripts) await prepareScript(each, next.collection);
  });
}

// `tprun check`: everything that can be found without sending a request or running a script.
import { problemsOfChecks } from '../checks/doubts/without-response.js';
import { takeEncodingWarnings } from '../files/encoding-warnings.js';
import { relativeSpan } from '../files/relative-path.js';
import type { Problem } from '../model/fault.js';
import { groupBy } from '../model/maps.js';
import type { Options } from '../model/options.js';
import type { Collection, PlannedSuite } from '../model/plan.js';
import { scriptsOf } from '../model/references.js';
import type { RunWarning } from '../model/result.js';
import { requestsOf, todoHint, todoMessage } from '../model/suite.js';
import { makePlan, runWarningsOf } from '../plan/plan.js';
import { checkScript } from '../script/run-script.js';
import { redactProblem } from '../secrets/redact-result.js';
import type { Secrets } from '../secrets/secrets.js';
import { byCodeUnits } from '../text/compare.js';
import { conditionProblems } from './check/conditions.js';
import { definitionsOf } from './check/definitions.js';
import { missingFiles } from './check/files.js';
import { KnownNames } from './check/known-names.js';
import { placeholderProblems } from './check/placeholders.js';
import { unknownPrerequisites } from './check/prerequisites.js';
import { unregisteredNames } from './check/registrations.js';
import { readRows } from './check/rows.js';

interface CheckResult {
  files: number;
  problems: Problem[];
  /** What concerns no file. */
  warnings: RunWarning[];
}

export async function checkFiles(options: Options, secrets: Secrets): Promise<CheckResult> {
  const plan = await makePlan(options, secrets);
  const problems = await unknownPrerequisites(plan);
  const checked = [...plan.suites, ...(plan.links?.called ?? [])];
  for (const [collection, members] of groupBy(checked, (planned) => planned.collection)) {
    for (const problem of await checkCollection(collection, members)) problems.push(problem);
  }
  if (options.openapi) {
    problems.push(...(await (await import('./contract.js')).problemsOfDocument(options.openapi, options)));
  }
  const located = problems.map((problem) =>
    redactProblem({ ...problem, span: relativeSpan(problem.span, options.root) }, secrets),
  );
  // A file that several scripts load is checked with each of them.
  const distinct = new Map(located.map((problem) => [JSON.stringify([problem.span, problem.message]), problem]));
  return {
    files: new Set(checked.map(({ suite }) => suite.file)).size,
    problems: [...distinct.values()].sort(byPlace),
    warnings: runWarningsOf(plan, secrets),
  };
}

async function checkCollection(collection: Collection, members: PlannedSuite[]): Promise<Problem[]> {
  const found: Problem[][] = [];
  const scripts = new Set([...collection.initScripts, ...members.flatMap(({ suite }) => scriptsOf(suite))]);
  const testScripts = new Set(members.flatMap(({ suite }) => suite.cases.flatMap((each) => each.testScripts)));
  for (const script of scripts) found.push(await checkScript(script, collection, testScripts.has(script)));
  const definitions = definitionsOf(collection, members, [...scripts]);
  for (const planned of members) {
    const known = new KnownNames(planned, definitions);
    found.push(planned.suite.problems, await readRows(known), await placeholderProblems(known));
    for (const request of requestsOf(planned.suite)) {
      found.push(
        unregisteredNames(request, definitions),
        missingFiles(request, known),
        conditionProblems(request, known),
        await problemsOfChecks(request),
        (request.todos ?? []).map(({ text, span }) => ({
          severity: 'warning',
          message: todoMessage(text),
          span,
          hint: todoHint,
        })),
      );
    }
  }
  found.push(takeEncodingWarnings());
  return found.flat();
}

function byPlace({ span: a }: Problem, { span: b }: Problem): number {
  return byCodeUnits(a.file, b.file) || a.line - b.line || a.column - b.column;
}

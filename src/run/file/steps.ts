import { readText } from '../../files/read-text.js';
import { dialects } from '../../model/dialect.js';
import { Fault, toFault } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import type { PlannedSuite } from '../../model/plan.js';
import { startOf } from '../../model/span.js';
import { type Body, errorsOf, piecesOf, requestsOf } from '../../model/suite.js';
import { loadLibrariesFor } from '../../template/libraries.js';
import { templatesIn } from '../../template/placeholders.js';
import { CaseRun } from '../case/state.js';
import { runCase, skipCase } from '../case/steps.js';
import type { CollectionRun } from '../collection/state.js';
import type { Lane } from '../lanes/lane.js';
import type { SuiteRecorder } from '../recording/file-recorder.js';
import { SuiteRun } from './state.js';

export async function runSuite(recorder: SuiteRecorder, collection: CollectionRun, lane: Lane): Promise<void> {
  const { suite } = recorder.planned;
  const errors = errorsOf(suite);
  for (const problem of suite.problems) if (problem.severity === 'warning') recorder.warn(problem);
  if (errors.length > 0) {
    const faults = errors.map(({ message, span, hint }) => new Fault('load', message, { span, hint }));
    recorder.record({ name: 'The file does not load', span: errors[0]?.span ?? startOf(suite.file), faults });
    return;
  }

  const isReady = await collection.initialise(recorder);
  const shared = lane.stateFrom(collection.base);
  const state = dialects[suite.dialect].valuesOutliveFile ? shared : shared.fork();
  const run = new SuiteRun(recorder, collection, lane, state);
  try {
    const text = textWithPlaceholders(recorder.planned);
    await loadLibrariesFor(text);
    run.referencedRequests = referencedRequests(recorder.planned, text);
    run.usesAccessTokens = text.includes('$auth.token');
    for (const testCase of suite.cases) {
      const current = new CaseRun(run, testCase);
      lane.current = current;
      const skipReason = isReady ? run.stopReason : "The collection's init script failed.";
      if (skipReason) skipCase(current, testCase, skipReason);
      else await runCase(current, testCase);
    }
  } catch (error) {
    const span = startOf(suite.file);
    recorder.record({ name: 'The file does not run to its end', span, faults: [toFault(error, span)] });
  }
}

const environmentTexts = new WeakMap<object, string>();

function textWithPlaceholders({ suite, environment, collection, options }: PlannedSuite): string {
  const texts = [environment, ...collection.environments.values()].map((values) =>
    cached(environmentTexts, values, () => templatesIn(values).join('\n')),
  );
  const headers = options.headers?.map(([, value]) => value) ?? [];
  return [readText(suite.file), ...texts, ...headers].join('\n');
}

/** A response that nothing refers to is let go, so that memory does not grow with the bodies of a long file. */
function referencedRequests({ suite, collection }: PlannedSuite, text: string): Set<string> | undefined {
  const anyMayBeRead = suite.cases.some(
    ({ initScripts, testScripts, requests }) =>
      initScripts.length + testScripts.length > 0 || requests.some(({ body }) => fillsInFile(body)),
  );
  const namesFile = suite.variables.some(({ value }) => value.text.startsWith('<@'));
  if (anyMayBeRead || namesFile || collection.initScripts.length > 0) return undefined;
  const names = new Set<string>();
  for (const [, name = ''] of text.matchAll(/\{\{[ \t]*%?([^{}\n]{1,200}?)\.re(?:quest|sponse)\./g)) names.add(name);
  for (const { conditions } of requestsOf(suite)) {
    for (const condition of conditions ?? []) if (condition.kind === 'response') names.add(condition.request);
  }
  return names;
}

function fillsInFile(body: Body | undefined): boolean {
  if (body?.kind === 'graphql') return [body.query, body.variables].some((block) => block?.text.startsWith('<@'));
  return piecesOf(body).some((piece) => piece.kind === 'file' && piece.expand);
}

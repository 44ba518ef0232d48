import { takeEncodingWarnings } from '../../files/encoding-warnings.js';
import { readingFor } from '../../files/reading-for.js';
import { dialects } from '../../model/dialect.js';
import { type Fault, messageOf, toFault } from '../../model/fault.js';
import type { PlannedSuite } from '../../model/plan.js';
import { wholeFileTests } from '../../model/result.js';
import { startOf } from '../../model/span.js';
import type { CollectionSummary } from '../../script/host.js';
import { CaseRun } from '../case/state.js';
import { FileRun } from '../file/state.js';
import { recordLoading, runFile } from '../file/steps.js';
import type { Lane } from '../lanes/lane.js';
import type { FileRecorder } from '../recording/file-recorder.js';
import { enterCase, runScriptIn } from '../scripts/running.js';
import type { CollectionRun } from './state.js';
import { loadCache, saveCache } from './variable-cache.js';

/** The first file that loads runs the init scripts, and reports it if they fail. */
export async function runInCollection(collectionRun: CollectionRun, recorder: FileRecorder, lane: Lane): Promise<void> {
  if (!recordLoading(recorder)) return;
  collectionRun.recorders.push(recorder);
  await runLoaded(collectionRun, recorder, lane, recorder.planned);
}

/** `planned` is the recorder's file, or the part of it that is to run now. */
export async function runLoaded(
  collectionRun: CollectionRun,
  recorder: FileRecorder,
  lane: Lane,
  planned: PlannedSuite,
): Promise<void> {
  const blocked = await initialiseOnce(collectionRun, recorder);
  const ofLane = lane.stateFrom(collectionRun.base);
  const shared = dialects[planned.suite.dialect].valuesOutliveFile ? ofLane : ofLane.fork();
  const fileRun = new FileRun(recorder, collectionRun, lane, shared, planned);
  await collectionRun.run.reuse?.beginCase(fileRun);
  await runFile(fileRun, blocked);
}

/** Resolves to the reason, if the collection's files cannot run. */
export async function initialiseOnce(
  collectionRun: CollectionRun,
  recorder: FileRecorder,
): Promise<string | undefined> {
  collectionRun.initialised ??= initialise(collectionRun, recorder);
  return (await collectionRun.initialised) ? undefined : "The collection's init script failed.";
}

/** Once every lane has ended. What goes wrong is reported with the last file. */
export async function finishCollection(collectionRun: CollectionRun): Promise<void> {
  const { run, collection, base, registry, recorders } = collectionRun;
  const last = recorders.sort((a, b) => a.result.order - b.result.order).at(-1);
  if (!last) return;
  base.joinForks();
  if (registry.reporters.size > 0 && !run.session.signal.aborted) await runReporters(collectionRun, last);
  for (const problem of takeEncodingWarnings()) last.warn(problem);
  const { cacheFile } = collection;
  try {
    if (cacheFile && !run.options.dryRun) saveCache(cacheFile, base.variables, run.session.secrets);
  } catch (error) {
    // A checkout that is mounted read-only must still be able to pass.
    const message = `The variable cache is not saved. ${messageOf(error)}`;
    last.warn({ severity: 'warning', message, span: startOf(cacheFile ?? '') });
  }
}

async function initialise(collectionRun: CollectionRun, recorder: FileRecorder): Promise<boolean> {
  const { run, collection, base } = collectionRun;
  const { cacheFile, initScripts } = collection;
  const { variables = [], secrets = [], dryRun } = run.options;
  try {
    if (cacheFile) loadCache(cacheFile, base.variables);
  } catch (error) {
    const message = `The variable cache is ignored. ${messageOf(error)}`;
    recorder.warn({ severity: 'warning', message, span: startOf(cacheFile ?? '') });
  }
  base.seed([...variables, ...secrets]);

  for (const script of dryRun || run.stopReason ? [] : initScripts) {
    const caseRun = enterOutsideCase(collectionRun, recorder);
    try {
      await readingFor(script.source.span.file, () => runScriptIn(caseRun.fileRun, script));
    } catch (error) {
      recordFault(caseRun, wholeFileTests.initScript, toFault(error, script.source.span));
      return false;
    }
  }
  if (run.reuse) collectionRun.initial = base.fork();
  return true;
}

async function runReporters(collectionRun: CollectionRun, recorder: FileRecorder): Promise<void> {
  const summary = summaryOf(collectionRun);
  const caseRun = enterOutsideCase(collectionRun, recorder);
  for (const { report, span } of [...collectionRun.registry.reporters]) {
    try {
      await report(summary);
    } catch (error) {
      recordFault(caseRun, wholeFileTests.reporter, toFault(error, span));
    }
  }
}

function enterOutsideCase(collectionRun: CollectionRun, recorder: FileRecorder): CaseRun {
  const { ownLane, base, turns } = collectionRun;
  const caseRun = new CaseRun(new FileRun(recorder, collectionRun, ownLane, base));
  enterCase(caseRun);
  turns.active = ownLane;
  return caseRun;
}

function recordFault(caseRun: CaseRun, name: string, fault: Fault): void {
  const trace = caseRun.traceFor(fault, undefined);
  caseRun.fileRun.recorder.record({ name, span: fault.details.span ?? caseRun.span, faults: [fault], trace });
}

function summaryOf({ collection, recorders, startedAt }: CollectionRun): CollectionSummary {
  const tests = recorders.flatMap(({ result: { file, tests } }) =>
    tests.map(({ name, group, status, durationMs, failures: [failure] }) => ({
      name,
      caseName: group ?? name,
      file,
      status,
      durationMs,
      ...(failure && { message: failure.message }),
    })),
  );
  return { name: collection.name, startedAt, tests };
}

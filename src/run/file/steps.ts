import { Fault, toFault } from '../../model/fault.js';
import { wholeFileTests } from '../../model/result.js';
import { startOf } from '../../model/span.js';
import { errorsOf } from '../../model/suite.js';
import { loadLibraries } from '../../template/libraries.js';
import { CaseRun } from '../case/state.js';
import { runCase, skipCase } from '../case/steps.js';
import type { FileRecorder } from '../recording/file-recorder.js';
import { enterCase } from '../scripts/running.js';
import type { FileRun } from './state.js';

/** Records what the parser found wrong, and says whether the file can run. */
export function recordLoading(recorder: FileRecorder): boolean {
  const { suite } = recorder.planned;
  const errors = errorsOf(suite);
  for (const problem of suite.problems) if (problem.severity === 'warning') recorder.warn(problem);
  if (errors.length === 0) return true;
  const faults = errors.map(({ message, span, hint }) => new Fault('load', message, { span, hint }));
  recorder.record({ name: wholeFileTests.notLoaded, span: errors[0]?.span ?? startOf(suite.file), faults });
  return false;
}

/** `blocked` says why all its cases are skipped, if they are. */
export async function runFile(fileRun: FileRun, blocked: string | undefined): Promise<void> {
  const { suite, needs } = fileRun.planned;
  try {
    await loadLibraries(needs.libraries);
    for (const testCase of suite.cases) {
      const caseRun = new CaseRun(fileRun, testCase);
      enterCase(caseRun);
      const skipReason = blocked ?? fileRun.stopReason;
      if (skipReason) skipCase(caseRun, testCase, skipReason);
      else await runCase(caseRun, testCase);
    }
  } catch (error) {
    const span = startOf(suite.file);
    fileRun.recorder.record({ name: wholeFileTests.notFinished, span, faults: [toFault(error, span)] });
  }
}

// What another process does for a run whose own has died.
import { stopTree } from '../../files/process-tree.js';
import type { RunEvent } from '../../model/events.js';
import type { Options } from '../../model/options.js';
import type { RunResult } from '../../model/result.js';
import { redactResult } from '../../secrets/redact-result.js';
import type { Secrets } from '../../secrets/secrets.js';
import { ConsoleFiles } from '../output/console-files.js';
import { writeReports } from '../output/report-files.js';
import { emptyResult, type Session } from '../session.js';
import type { Ending } from './ending.js';
import { readJournal } from './journal.js';
import { RunSoFar } from './run-so-far.js';

export class Aftermath {
  private run: RunSoFar | undefined;
  private readonly children = new Set<number>();

  constructor(
    journal: number | undefined,
    private readonly ending: Ending,
    secrets: Secrets,
  ) {
    for (const note of journal === undefined ? [] : readJournal(journal)) {
      if (note.type === 'secret') secrets.learn(note.lesson);
      else if (note.type === 'child') this.children[note.isRunning ? 'add' : 'delete'](note.pid);
      else if (note.type === 'begin') this.run = new RunSoFar(note);
      else this.run?.add(note);
    }
  }

  /** Those of the run, with its config file's. Absent if it died before its journal began. */
  get options(): Options | undefined {
    return this.run?.begin.options;
  }

  /** Stands in for `runFiles`: it writes the report files, and ends what the run had started. */
  readonly report = async (given: Options, session: Session): Promise<RunResult> => {
    const run = this.run ?? new RunSoFar({ type: 'begin', result: emptyResult(given), options: given, files: 0 });
    const { options } = run.begin;
    session.onOptions?.(options);
    const result = redactResult(run.resultOf(this.ending), session.secrets);
    result.interrupted = session.signal.aborted;
    await session.beforeReports?.(result);
    const copy = new ConsoleFiles(options);
    for (const event of eventsOf(result)) copy.onEvent(event);
    copy.finish(result, session.secrets);
    await writeReports(result, options);
    await Promise.all([...this.children].map(stopTree));
    return result;
  };
}

function* eventsOf({ suites }: RunResult): Generator<RunEvent> {
  for (const suite of suites) {
    yield { type: 'suiteStart', file: suite.file };
    for (const problem of suite.warnings) yield { type: 'warning', problem };
    for (const test of suite.tests) {
      for (const text of test.output ?? []) yield { type: 'log', level: 'info', text };
      yield { type: 'test', test };
    }
    yield { type: 'suiteEnd', suite };
  }
}

import type { Exchange } from '../../model/exchange.js';
import { Fault, toFault } from '../../model/fault.js';
import { limits } from '../../model/limits.js';
import { scriptsOf } from '../../model/references.js';
import { type Snippet, type Span, startOf } from '../../model/span.js';
import type { Case, Request } from '../../model/suite.js';
import type { ScriptTest } from '../../script/host.js';
import { type OwnRequest, traceBehind } from '../../script/judged-exchange.js';
import { Expander, type TemplateSources } from '../../template/expander.js';
import type { FileRun } from '../file/state.js';
import { isCleaningUp } from '../interruption.js';
import type { Trace } from '../recording/exchange-record.js';
import type { Verdict } from '../recording/file-recorder.js';
import { CaseAbsences } from './absences.js';

const mostTestsOfRunaway = 100;
/** Each holds its bodies, and a script may send without end. */
const mostOwnRequests = 32;

/** One case while it runs. With no case, it is what init scripts and reporters run in. */
export class CaseRun {
  readonly span: Span;
  /** What results show before a test's name. */
  readonly group: string | undefined;
  exchange: Exchange | undefined;
  /** How the latest request went, answered or not. */
  trace: Trace | undefined;
  readonly exchanges = new Map<string, Exchange>();
  readonly absences: CaseAbsences;
  /** Registered and not yet reported. */
  tests: ScriptTest[] = [];
  /** The last result of each test that `RETRY-UNTIL-TEST-PASS` has run. */
  readonly polled = new Map<ScriptTest, Verdict>();
  /** What scripts have left to do once the tests have run. */
  readonly lastWork = new Set<(isOutsideCase: boolean) => Promise<void>>();
  /** The script's test that is running, with the first of its requests that broke the OpenAPI document. */
  runningTest: { breach?: { faults: Fault[]; trace: Trace } } | undefined;
  private readonly ownRequests: OwnRequest<Trace>[] = [];
  private readonly namedTraces = new Map<string, Trace>();
  private expander: Expander | undefined;
  private registered = 0;
  private readonly sources: TemplateSources;

  constructor(
    readonly fileRun: FileRun,
    readonly testCase?: Case,
  ) {
    const { planned, dialect } = fileRun;
    this.span = testCase?.span ?? startOf(planned.suite.file);
    this.group = dialect.namesCases ? testCase?.name : undefined;
    this.absences = new CaseAbsences(fileRun, testCase);
    this.sources = {
      dialect,
      variables: fileRun.shared.variables,
      definitions: fileRun.definitions,
      environment: planned.environment,
      environmentWins: planned.suite.environmentWins,
      exchanges: this.exchanges,
      needed: planned.suite.received?.requests,
      absences: this.absences,
      functions: fileRun.collectionRun.registry.functions,
      callBack: (callback) => fileRun.callBackNow(callback),
      dotenv: planned.dotenv,
      projectRoot: fileRun.options.workingDirectory,
      warn: (problem) => fileRun.recorder.warn(problem),
    };
  }

  get isCase(): boolean {
    return this.testCase !== undefined;
  }

  get hasRegisteredTests(): boolean {
    return this.registered > 0;
  }

  /** Makes this request the one whose variables scripts see. */
  enter(request: Request): Expander {
    this.trace = undefined;
    this.expander = new Expander(this.sources, request.span, request.variables);
    return this.expander;
  }

  scriptExpander(): Expander {
    this.expander ??= new Expander(this.sources, this.testCase?.requests[0]?.span ?? this.span);
    this.expander.refresh();
    return this.expander;
  }

  hasRequestNamed(name: string): boolean {
    return this.testCase?.requests.some((request) => request.name === name) ?? false;
  }

  remember(request: Request, exchange: Exchange): void {
    this.exchange = exchange;
    const { name } = request;
    if (name === undefined || this.fileRun.planned.needs.exchanges?.has(name) === false) return;
    this.exchanges.set(name, exchange);
    if (this.trace) this.namedTraces.set(name, this.trace);
  }

  noteOwnRequest(request: OwnRequest<Trace>): void {
    // The first ones are those of the top level, which any test may look at.
    if (this.ownRequests.push(request) > mostOwnRequests) this.ownRequests.splice(mostOwnRequests / 2, 1);
  }

  /** The exchange that a script's fault is about, or `otherwise` if its lines do not tell. */
  traceFor(fault: Fault, otherwise: Trace | undefined): Trace | undefined {
    const { trace: latest, namedTraces: named, ownRequests: own } = this;
    if (named.size + own.length === 0) return otherwise;
    return traceBehind(fault, { latest, named, own }, (file) => this.scriptsWrittenIn(file)) ?? otherwise;
  }

  private scriptsWrittenIn(file: string): Snippet[] | undefined {
    const { recorders } = this.fileRun.collectionRun;
    const suite = recorders.find(({ planned }) => planned.suite.file === file)?.planned.suite;
    return suite && scriptsOf(suite).flatMap(({ source }) => ('text' in source ? source : []));
  }

  /** Call it before a script runs. What it gives finds the exchange for a fault of that run. */
  watchExchanges(): (fault: Fault) => Trace | undefined {
    const before = this.ownRequests.at(-1);
    return (fault) => {
      const last = this.ownRequests.at(-1);
      return this.traceFor(fault, last === before ? this.trace : last?.trace);
    };
  }

  register(test: ScriptTest): void {
    if (!this.testCase) {
      throw new Fault('script', `The test '${test.name}' is registered outside any test case, so it would never run.`);
    }
    if (++this.registered > limits.scriptTests) {
      throw new Fault('limit', `The scripts of one case may register at most ${limits.scriptTests} tests.`);
    }
    this.tests.push(test);
  }

  /** A script that is stopped at a limit may have registered tests without end. Its own error stands for them. */
  async forgettingRunaways(script: () => Promise<unknown>): Promise<void> {
    const before = this.tests.length;
    try {
      await script();
    } catch (error) {
      if (error instanceof Fault && error.kind === 'limit') this.tests.splice(before + mostTestsOfRunaway);
      throw error;
    }
  }

  async runTest(test: ScriptTest): Promise<Verdict> {
    const verdict = { name: test.name, group: this.group, span: test.span, trace: this.trace };
    const traceOf = this.watchExchanges();
    const running: CaseRun['runningTest'] = {};
    this.runningTest = running;
    try {
      await this.forgettingRunaways(() => test.run());
      return { ...verdict, faults: [], ...running.breach };
    } catch (error) {
      const fault = toFault(error, test.span);
      return { ...verdict, faults: [fault, ...(running.breach?.faults ?? [])], trace: traceOf(fault) };
    } finally {
      this.runningTest = undefined;
    }
  }

  /** Runs the registered tests in order, and those that they register in turn. */
  async *runTests(wantsTest = this.testCase?.wantsTest): AsyncGenerator<Verdict> {
    const { run } = this.fileRun;
    for (const test of this.tests) {
      if (wantsTest?.(test) === false && !this.polled.has(test)) continue;
      // As in TeaPie, a batch of tests still finishes after `tp.Exit`.
      const stopped =
        (run.hasBailed || run.session.signal.aborted) && !isCleaningUp(this.fileRun) ? run.stopReason : undefined;
      const skipReason = test.skip ? 'The script marks it as skipped.' : stopped;
      yield this.polled.get(test) ?? (skipReason ? this.skipped(test, skipReason) : await this.runTest(test));
    }
    this.tests = [];
  }

  skipped({ name, span }: { name: string; span: Span }, skipReason: string): Verdict {
    return { name, group: this.group, span, faults: [], skipReason };
  }
}

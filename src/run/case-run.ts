import type { Exchange } from '../model/exchange.js';
import { Fault, toFault } from '../model/fault.js';
import { limits } from '../model/limits.js';
import { type Span, startOf } from '../model/span.js';
import type { Case, Request } from '../model/suite.js';
import type { ScriptTest } from '../script/host.js';
import { Expander, type TemplateSources } from '../template/expander.js';
import type { Trace } from './recording/exchange-record.js';
import type { Verdict } from './recording/suite-recorder.js';
import type { SuiteRun } from './suite-run.js';

const mostTestsOfRunaway = 100;

/** One case while it runs. With no case, it is what init scripts and reporters run in. */
export class CaseRun {
  readonly span: Span;
  /** What results show before a test's name. */
  readonly group: string | undefined;
  exchange: Exchange | undefined;
  /** How the latest request went, answered or not. */
  trace: Trace | undefined;
  readonly exchanges = new Map<string, Exchange>();
  /** Registered and not yet reported. */
  tests: ScriptTest[] = [];
  /** The last result of each test that `RETRY-UNTIL-TEST-PASS` has run. */
  readonly polled = new Map<ScriptTest, Verdict>();
  private expander: Expander | undefined;
  private registered = 0;
  private readonly sources: TemplateSources;

  constructor(
    readonly suite: SuiteRun,
    private readonly testCase?: Case,
  ) {
    const { planned, dialect } = suite;
    this.span = testCase?.span ?? startOf(planned.suite.file);
    this.group = dialect.namesCases ? testCase?.name : undefined;
    this.sources = {
      dialect,
      variables: suite.state.variables,
      definitions: suite.definitions,
      environment: planned.environment,
      environmentWins: planned.suite.environmentWins,
      repeatsForLists: planned.suite.repeatsForLists ?? false,
      exchanges: this.exchanges,
      functions: suite.collection.registry.functions,
      callBack: (callback) => suite.callBackNow(callback),
      dotenv: planned.dotenv,
      projectRoot: suite.options.workingDirectory,
      warn: (problem) => suite.recorder.warn(problem),
    };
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
    if (name !== undefined && this.suite.referencedRequests?.has(name) !== false) this.exchanges.set(name, exchange);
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
    try {
      await this.forgettingRunaways(() => test.run());
      return { ...verdict, faults: [] };
    } catch (error) {
      return { ...verdict, faults: [toFault(error, test.span)] };
    }
  }

  /** Runs the registered tests in order, and those that they register in turn. */
  async *runTests(): AsyncGenerator<Verdict> {
    const { run } = this.suite;
    for (const test of this.tests) {
      // As in TeaPie, a batch of tests still finishes after `tp.Exit`.
      const stopped = run.hasBailed || run.session.signal.aborted ? run.stopReason : undefined;
      const skipReason = test.skip ? 'The script marks it as skipped.' : stopped;
      yield this.polled.get(test) ?? (skipReason ? this.skipped(test, skipReason) : await this.runTest(test));
    }
    this.tests = [];
  }

  skipped({ name, span }: { name: string; span: Span }, skipReason: string): Verdict {
    return { name, group: this.group, span, faults: [], skipReason };
  }
}

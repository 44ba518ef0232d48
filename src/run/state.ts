import { Snapshots } from '../checks/snapshots.js';
import type { OAuth2Tokens } from '../http/auth/oauth2.js';
import { HttpClient, type SendPolicy } from '../http/client.js';
import type { RunListener } from '../model/events.js';
import type { HttpResponse } from '../model/exchange.js';
import { limits } from '../model/limits.js';
import type { Options } from '../model/options.js';
import type { Plan } from '../model/plan.js';
import type { RunResult, TestResult } from '../model/result.js';
import type { Case, Request } from '../model/suite.js';
import type { Contract } from '../openapi/contract.js';
import type { Secrets } from '../secrets/secrets.js';
import type { Trace } from './recording/exchange-record.js';
import { OrderedEvents } from './recording/ordered-events.js';

export interface RunSession {
  secrets: Secrets;
  signal: AbortSignal;
  onEvent: RunListener;
  /** The `performance.now()` that times in the results count from. */
  started: number;
  contract?: Contract | undefined;
  /** Whether `--fail-on new` may let this test's failure pass. */
  mayExcuse?: ((file: string, test: TestResult) => boolean) | undefined;
}

/** What takes over where requests need others, or under load. The types are those of the levels below, which this one cannot name. */
export interface ReuseSteps {
  /** Before a file's first case. */
  beginCase(fileRun: object): Promise<void>;
  /** Undefined for a request that neither needs nor is needed. */
  runRequest(caseRun: object, request: Request): Promise<RequestOutcome> | undefined;
  endCase(caseRun: object, testCase: Case): Promise<void>;
}

/** Under load, what sends each attempt at a test's request when its time has come, and measures it. */
export interface Meter {
  transmit(requestRun: object, trace: Trace, policy: SendPolicy): Promise<HttpResponse>;
}

type RequestOutcome = { kind: 'answered' | 'errored' } | { kind: 'skipped'; reason: string };

/** What all lanes of a run share. */
export class Run {
  readonly options: Options;
  readonly linesOf: Plan['linesOf'];
  readonly events: OrderedEvents;
  snapshots: Snapshots;
  /** The tokens of `@auth oauth2` requests, by their arguments. */
  readonly oauth2Tokens: Map<string, OAuth2Tokens>;
  /** How much more of passing tests' bodies the HTML report may hold. */
  passingBodyBudget: number = limits.passingBodyLength;
  /** How much more of failures' bodies and values the results may hold before each is kept short. */
  failureTextBudget: number = limits.failureTextLength;
  exit: RunResult['exit'];
  hasBailed = false;
  /** Absent unless the plan has links. */
  reuse: ReuseSteps | undefined;
  meter: Meter | undefined;
  private readonly clients: Map<Options, HttpClient>;

  /** A virtual user's run has a `parent`, whose connections and tokens it shares. */
  constructor(
    { options, linesOf }: Plan,
    readonly session: RunSession,
    parent?: Run,
  ) {
    this.oauth2Tokens = parent?.oauth2Tokens ?? new Map();
    this.clients = parent?.clients ?? new Map();
    this.options = options;
    this.linesOf = linesOf;
    this.events = new OrderedEvents(session.onEvent, session.secrets);
    const redact = (text: string): string => session.secrets.redactStored(text);
    this.snapshots = new Snapshots({ update: options.updateSnapshots ?? false, redact });
  }

  /** Why nothing more may start, if so. */
  get stopReason(): string | undefined {
    if (this.session.signal.aborted) return 'The run was interrupted.';
    if (this.exit) return `A script ended the run${this.exit.reason ? `: ${this.exit.reason}` : '.'}`;
    return this.hasBailed ? 'The run stopped at its first failure.' : undefined;
  }

  /** Milliseconds since the run began. */
  now(): number {
    return performance.now() - this.session.started;
  }

  clientFor(options: Options): HttpClient {
    const client = this.clients.get(options) ?? new HttpClient(options);
    this.clients.set(options, client);
    return client;
  }

  async close(): Promise<void> {
    this.events.catchUp();
    await Promise.all([...this.clients.values()].map((client) => client.close()));
  }
}

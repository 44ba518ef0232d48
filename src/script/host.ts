// What the runner offers to scripts, in no language's terms. Each language binds its globals to this.
// Methods throw a Fault with no place when a script asks for something wrong; the binding adds the script's line.
import type { SendPolicy } from '../http/call.js';
import type { CookieStore } from '../http/cookies.js';
import type { Check } from '../model/check.js';
import type { LogLevel } from '../model/events.js';
import type { Exchange, HttpRequest, HttpResponse } from '../model/exchange.js';
import type { Fault, Problem } from '../model/fault.js';
import type { Collection } from '../model/plan.js';
import type { Status } from '../model/result.js';
import type { Snippet, Span } from '../model/span.js';
import type { Value } from '../model/value.js';
import type { Variables } from '../template/variables.js';
import type { Backoff } from '../text/quantities.js';

/**
 * One for each collection and lane. Read its properties at each use and never keep them: they follow the case that is
 * running, also when that case calls back into something that `init.csx` registered.
 */
export interface ScriptHost {
  readonly collection: Collection;
  /** For each top-level run of a script, and again for each test body or callback. */
  readonly timeLimitMs: number;
  readonly signal: AbortSignal;

  readonly variables: Variables;
  /** What `{{name}}` would insert here, from any source. */
  lookUp(name: string): Value | undefined;
  /** The value that the environment alone gives. */
  environmentValue(name: string): Value | undefined;
  /** Replaces the `{{ }}` that it knows and leaves the others. */
  expand(text: string): string;
  readonly environmentName: string;
  setEnvironment(name: string): void;

  /** The latest of this case. */
  readonly exchange: Exchange | undefined;
  /** Those of this case that have a name. */
  readonly exchanges: ReadonlyMap<string, Exchange>;
  /** Sends with the run's network options, but with no auth provider and no retries. */
  send(request: HttpRequest, settings?: SendSettings): Promise<HttpResponse>;
  /** For the following requests of the collection that do not have this header. No value takes it away. */
  setGlobalHeader(name: string, value: string | undefined): void;
  /** For a client that shares no cookies with the tests. */
  createCookieStore(): CookieStore;

  /** Call it before a callback runs, so that reports can name it if it ends the process. */
  entering?(span: Span): void;
  registerTest(test: ScriptTest): void;
  registerFunction(name: string, implementation: ScriptFunction): void;
  callFunction(name: string, args: Value[]): Value;
  registerRetryStrategy(name: string, strategy: RetryStrategy): void;
  registerAuthProvider(name: string, provider: AuthProvider): void;
  /** Makes or replaces the OAuth2 provider of this name. The built-in one is `OAuth2`. */
  configureOAuth2(name: string, settings: OAuth2Settings): void;
  setDefaultAuthProvider(name: string): void;
  registerTestDirective(name: string, directive: CustomDirective): void;
  /** Returns a function that takes it out again. */
  registerReporter(reporter: Reporter, span: Span): () => void;

  /** One line of a script's output. */
  log(level: LogLevel, text: string): void;
  warn(problem: Problem): void;
  /** A fault that nobody awaits, such as a failed assertion in a forgotten task. It still breaks the run. */
  reportStray(fault: Fault): void;
  /** Work that has to wait for the case's tests. Outside a case it is done at once, and is told so. */
  beforeCaseEnds(work: (isOutsideCase: boolean) => Promise<void>): Promise<void>;
  exit(code: number, reason?: string): void;
}

/** What a script that belongs to one request sees besides. */
export interface RequestContext {
  /** Before it is sent a script may change it, and `{{names}}` that are not known yet are still in it. */
  readonly request: HttpRequest;
  /** The same request with nothing expanded. */
  readonly written: HttpRequest;
  readonly response?: HttpResponse;
  /** Values for this request alone, which beat all others. */
  readonly variables: Map<string, Value>;
  /** A script sets this when it asserts anything, so that the dialect's rule for unchecked requests gives way. */
  asserted: boolean;
  /** Every name that `ScriptHost.lookUp` knows here. */
  variableNames(): string[];
  /** Which turn of a repeated request this is, from 0. */
  readonly iteration?: number;
  /** What the request's nth placeholder, from 0, stands for in this turn. */
  templateValue?(index: number): string | undefined;
  /** Fills in a text of the test file, and fails on what is unknown. */
  expand(source: Snippet): string;
  /** Warns if this check would pass by mistake. `isAlone`: the request checks nothing but negations. */
  doubt(check: Check, response: HttpResponse, isAlone: boolean): Promise<void>;
}

// Every callback below rejects, or throws, with a Fault that has its place in the script.

export interface ScriptTest {
  name: string;
  span: Span;
  skip: boolean;
  /** Fails the test with a fault of kind `assertion`; any other kind makes it errored. May run more than once. */
  run(): Promise<void>;
}

export interface ScriptFunction {
  arity: number;
  /** Arguments from a request file are strings, which the binding converts to the parameters' types. */
  call(args: Value[]): Value;
}

export type Attempt = { number: number; request: HttpRequest } & (
  | { response: HttpResponse; fault?: undefined }
  | { response?: undefined; fault: Fault }
);

/** Attempts count from 0. What is absent has TeaPie's default: 3 retries, 2 s apart, after an error. */
export interface RetryStrategy {
  maxRetries?: number | undefined;
  delayMs?: number | undefined;
  maxDelayMs?: number | undefined;
  backoff?: Backoff | undefined;
  jitter?: boolean | undefined;
  shouldRetry?: ((attempt: Attempt) => Promise<boolean>) | undefined;
  /** Replaces the computed wait, unless it gives undefined. */
  delayFor?: ((attempt: Attempt) => Promise<number | undefined>) | undefined;
  onRetry?: ((attempt: Attempt, delayMs: number) => Promise<void>) | undefined;
}

/** Changes the request, just before each attempt. */
export type AuthProvider = (request: HttpRequest) => Promise<void>;

export interface OAuth2Settings {
  tokenUrl: string;
  grantType: string;
  clientId?: string | undefined;
  clientSecret?: string | undefined;
  username?: string | undefined;
  password?: string | undefined;
  parameters: [name: string, value: string][];
  accessTokenVariable?: string | undefined;
}

export interface CustomDirective {
  /** Matches the whole expanded line, from `##`, and gives the groups by name. */
  match(line: string): ReadonlyMap<string, string> | undefined;
  testName(parameters: ReadonlyMap<string, string>): string;
  run(exchange: Exchange, parameters: ReadonlyMap<string, string>): Promise<void>;
}

export type Reporter = (summary: CollectionSummary) => Promise<void>;

export interface CollectionSummary {
  name: string;
  startedAt: Date;
  tests: { name: string; caseName: string; file: string; status: Status; durationMs: number; message?: string }[];
}

/** What one client does differently from the run. */
export interface SendSettings
  extends Partial<Pick<SendPolicy, 'followRedirects' | 'cookies' | 'steerRedirect' | 'acceptsAnyCertificate'>> {
  timeoutMs?: number | undefined;
  /** The script's lines that led to the request, innermost first. A check that fails on it then shows it. */
  calledAt?: Span[] | undefined;
}

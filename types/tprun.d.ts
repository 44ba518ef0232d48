// The globals of tprun's TypeScript and JavaScript scripts.
// Add `"types": ["tprun"]` to tsconfig.json, or start a script with `/// <reference types="tprun" />`.

declare namespace tprun {
  // biome-ignore lint/suspicious/noExplicitAny: JSON has no static type until a script gives it one.
  type AnyJson = any;

  type Ordered = number | bigint | string | Date;

  /** Names ignore letter case. */
  interface Headers extends Iterable<[name: string, value: string]> {
    /** Repeated headers are joined with a comma. */
    get(name: string): string | null;
    getAll(name: string): string[];
    has(name: string): boolean;
    toJSON(): Record<string, string>;
  }

  interface RequestHeaders extends Headers {
    set(name: string, value: string | number): void;
    append(name: string, value: string | number): void;
    delete(name: string): void;
  }

  interface Body {
    text(): string;
    /** A whole number that a `number` would round is a `bigint`. */
    json<T = AnyJson>(): T;
    bytes(): Uint8Array;
  }

  /** An auth provider may change it. */
  interface Request extends Body {
    method: string;
    url: string;
    readonly headers: RequestHeaders;
    setBody(body: string | Uint8Array | undefined): void;
  }

  interface Response extends Body {
    readonly status: number;
    readonly statusText: string;
    /** Whether the status is 2xx. */
    readonly ok: boolean;
    /** Where the last redirect led. */
    readonly url: string;
    readonly durationMs: number;
    readonly version: '1.0' | '1.1' | '2' | '3';
    readonly headers: Headers;
  }

  /** One of the four levels of variables. */
  interface Variables {
    get<T = AnyJson>(name: string): T | undefined;
    get<T>(name: string, fallback: T): T;
    /** Stores a copy of the value, as JSON. The tag `secret` hides it in all output. */
    set(name: string, value: unknown, ...tags: string[]): void;
    has(name: string): boolean;
    delete(name: string): boolean;
    deleteWithTag(tag: string): boolean;
    clear(): void;
    names(): string[];
  }

  type Pairs = Record<string, string | number | boolean> | Iterable<readonly [string, string]>;

  /** Give at most one of `body`, `json` and `form`. */
  interface SendOptions {
    headers?: Pairs;
    body?: string | Uint8Array;
    json?: unknown;
    form?: Pairs;
    timeoutMs?: number;
  }

  type Verb = 'get' | 'post' | 'put' | 'patch' | 'delete' | 'head' | 'options';

  /** Uses the run's proxy, certificates and timeout, but no auth provider and no retries. */
  interface HttpClient extends Record<Verb, (url: string, options?: SendOptions) => Promise<Response>> {
    send(method: string, url: string, options?: SendOptions): Promise<Response>;
  }

  interface Attempt {
    /** From 0. */
    number: number;
    request: Request;
    /** Absent when no response came. */
    response?: Response;
    error?: Error;
  }

  interface RetryStrategy {
    /** Default 3. */
    maxRetries?: number;
    /** Default 2000. */
    delayMs?: number;
    maxDelayMs?: number;
    backoff?: 'constant' | 'linear' | 'exponential';
    jitter?: boolean;
    /** By default, only a request that got no response is repeated. */
    shouldRetry?(attempt: Attempt): boolean | undefined | Promise<boolean | undefined>;
    /** Replaces the computed wait, unless it gives `undefined`. */
    delayFor?(attempt: Attempt): number | undefined | Promise<number | undefined>;
    onRetry?(attempt: Attempt, delayMs: number): unknown;
  }

  /** Runs just before each attempt. */
  type AuthProvider = (request: Request) => unknown;

  interface OAuth2Options {
    tokenUrl: string;
    /** Default `client_credentials`. */
    grantType?: string;
    clientId?: string;
    clientSecret?: string;
    username?: string;
    password?: string;
    /** More form fields, such as `scope`. */
    parameters?: Pairs;
    /** The variable that gets the token. */
    accessTokenVariable?: string;
  }

  /** `value` is all the text after the colon. The pattern's named groups are there too. */
  type DirectiveParameters = Record<string, string> & { value: string };

  interface TestDirective {
    /** Must match all the text after the colon. */
    pattern?: RegExp;
    title?: string | ((parameters: DirectiveParameters) => string);
    test(response: Response, parameters: DirectiveParameters): unknown;
  }

  interface TestResult {
    name: string;
    caseName: string;
    file: string;
    status: 'passed' | 'failed' | 'errored' | 'skipped';
    durationMs: number;
    message?: string;
  }

  interface Summary {
    name: string;
    startedAt: Date;
    total: number;
    passed: number;
    failed: number;
    errors: number;
    skipped: number;
    tests: TestResult[];
  }

  interface Test {
    /** The body runs after the case's requests. It fails if it throws, or returns `false`. */
    (name: string, body: () => unknown, options?: { skip?: boolean }): void;
    skip(name: string, body: () => unknown): void;
  }

  interface Tp {
    readonly test: Test;
    /** The latest of this case. Read it inside a test: a script's top level runs before the requests. */
    readonly request: Request;
    /** The latest of this case. Read it inside a test: a script's top level runs before the requests. */
    readonly response: Response;
    /** By `# @name`. */
    readonly requests: Readonly<Record<string, Request>>;
    /** By `# @name`. */
    readonly responses: Readonly<Record<string, Response>>;

    getVariable<T = AnyJson>(name: string): T | undefined;
    getVariable<T>(name: string, fallback: T): T;
    /** Stores a copy of the value, as JSON, at the collection level. The tag `secret` hides it in all output. */
    setVariable(name: string, value: unknown, ...tags: string[]): void;
    containsVariable(name: string): boolean;
    removeVariable(name: string): boolean;
    removeVariablesWithTag(tag: string): boolean;
    readonly testCaseVariables: Variables;
    readonly collectionVariables: Variables;
    readonly environmentVariables: Variables;
    readonly globalVariables: Variables;
    /** Fills in the `{{ }}` that are known, and leaves the others. */
    expand(text: string): string;

    readonly environmentName: string;
    setEnvironment(name: string): void;
    readonly collectionPath: string;

    /** The name starts with `$`. Arguments from a request file are strings. */
    registerFunction(name: `$${string}`, implementation: (...args: AnyJson[]) => unknown): void;
    execFunction<T = AnyJson>(name: `$${string}`, ...args: unknown[]): T;
    registerRetryStrategy(name: string, strategy: RetryStrategy): void;
    registerAuthProvider(name: string, provider: AuthProvider): void;
    registerDefaultAuthProvider(name: string, provider: AuthProvider): void;
    setDefaultAuthProvider(name: string): void;
    setOAuth2AsDefaultAuthProvider(): void;
    configureOAuth2Provider(options: OAuth2Options): void;
    configureOAuth2Provider(name: string, options: OAuth2Options): void;
    /** Defines `## TEST-<name>`. */
    registerTestDirective(name: string, directive: TestDirective): void;
    /** It runs after the collection's last case. Returns a function that takes it out again. */
    registerReporter(reporter: (summary: Summary) => unknown): () => void;

    readonly http: HttpClient;
    sleep(ms: number): Promise<void>;
    readonly logger: Record<'debug' | 'info' | 'warn' | 'error', (...values: unknown[]) => void>;
    /** Lets this script finish, skips the rest of the run, and sets its exit code. */
    exit(code?: number, reason?: string): void;
  }

  type ErrorType<E> = abstract new (...args: never[]) => E;
}

declare const tp: tprun.Tp;

/** Node's `node:assert/strict`. As there, the actual value comes first. */
declare const assert: typeof import('node:assert/strict');

// xunit's assertions. As there, the expected value, or the limit, comes first.

/** Deep. */
declare function equal(expected: unknown, actual: unknown, message?: string): void;
declare function notEqual(other: unknown, actual: unknown, message?: string): void;
declare function same(expected: unknown, actual: unknown): void;
declare function notSame(other: unknown, actual: unknown): void;
/** `actual` may have more members than `expected`. */
declare function equivalent(expected: unknown, actual: unknown): void;
/** Either may be JSON text. Members with an ignored name are left out at every depth. */
declare function jsonContains(container: unknown, contained: unknown, ...ignored: string[]): void;
declare function isTrue(actual: unknown, message?: string): asserts actual;
declare function isFalse(actual: unknown, message?: string): void;
/** A missing member is `undefined`, which is not null. */
declare function isNull(actual: unknown, message?: string): void;
declare function notNull<T>(actual: T, message?: string): asserts actual is NonNullable<T>;
declare function notNullOrEmpty<T>(actual: T, message?: string): asserts actual is NonNullable<T>;
declare function isType(
  type: 'string' | 'number' | 'boolean' | 'object' | 'array' | 'null' | 'date' | tprun.ErrorType<unknown>,
  actual: unknown,
): void;
declare function empty(actual: Iterable<unknown>): void;
declare function notEmpty(actual: Iterable<unknown>): void;
declare function single<T = tprun.AnyJson>(actual: Iterable<T>, picks?: (item: T) => unknown): T;
/** An item fails if the inspector throws, or returns `false`. */
declare function all<T = tprun.AnyJson>(actual: Iterable<T>, inspector: (item: T, index: number) => unknown): void;
declare function contains<T = tprun.AnyJson>(
  part: T | ((item: T) => unknown),
  whole: Iterable<T>,
  message?: string,
): void;
declare function doesNotContain<T = tprun.AnyJson>(
  part: T | ((item: T) => unknown),
  whole: Iterable<T>,
  message?: string,
): void;
declare function startsWith(start: string, actual: string | null | undefined): void;
declare function endsWith(end: string, actual: string | null | undefined): void;
declare function matches(pattern: RegExp | string, actual: string | null | undefined): void;
declare function doesNotMatch(pattern: RegExp | string, actual: string): void;
declare function greaterThan(limit: tprun.Ordered, actual: tprun.Ordered, message?: string): void;
declare function greaterThanOrEqual(limit: tprun.Ordered, actual: tprun.Ordered, message?: string): void;
declare function lessThan(limit: tprun.Ordered, actual: tprun.Ordered, message?: string): void;
declare function lessThanOrEqual(limit: tprun.Ordered, actual: tprun.Ordered, message?: string): void;
declare function inRange(actual: tprun.Ordered, low: tprun.Ordered, high: tprun.Ordered): void;
declare function notInRange(actual: tprun.Ordered, low: tprun.Ordered, high: tprun.Ordered): void;
declare function throws(action: () => unknown): Error;
declare function throws<E>(type: tprun.ErrorType<E>, action: () => unknown): E;
declare function throwsAsync(action: () => Promise<unknown>): Promise<Error>;
declare function throwsAsync<E>(type: tprun.ErrorType<E>, action: () => Promise<unknown>): Promise<E>;
declare function fail(message?: string): never;

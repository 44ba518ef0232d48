import { OAuth2Tokens } from '../../http/auth/oauth2.js';
import { CookieStore } from '../../http/cookies.js';
import type { LogLevel } from '../../model/events.js';
import { type Exchange, type HttpRequest, type HttpResponse, setHeader } from '../../model/exchange.js';
import { Fault, type Problem } from '../../model/fault.js';
import { limits } from '../../model/limits.js';
import type { Collection } from '../../model/plan.js';
import type { Span } from '../../model/span.js';
import type { Value } from '../../model/value.js';
import type {
  AuthProvider,
  CustomDirective,
  OAuth2Settings,
  Reporter,
  RetryStrategy,
  ScriptFunction,
  ScriptHost,
  ScriptTest,
  SendSettings,
} from '../../script/host.js';
import type { Variables } from '../../template/variables.js';
import type { CaseRun } from '../case/state.js';
import type { CollectionRun } from '../collection/state.js';
import { sendAside } from '../file/network.js';
import type { Lane } from '../lanes/lane.js';
import type { Trace } from '../recording/exchange-record.js';

// Both load together, and only for a run that has a script.
export { needsResponse, reviewScript, runScript } from '../../script/run-script.js';

export class CollectionHost implements ScriptHost {
  readonly collection: Collection;
  readonly signal: AbortSignal;
  readonly timeLimitMs: number;

  constructor(
    private readonly owner: CollectionRun,
    private readonly lane: () => Lane,
  ) {
    this.collection = owner.collection;
    this.signal = owner.run.session.signal;
    this.timeLimitMs = owner.run.options.scriptTimeoutMs ?? limits.scriptMs;
  }

  private get current(): CaseRun {
    const { current } = this.lane();
    if (!current) throw new Fault('script', 'No test file is running.');
    return current;
  }

  get variables(): Variables {
    return this.current.suite.state.variables;
  }

  get environmentName(): string {
    return this.current.suite.state.environmentName;
  }

  get exchange(): Exchange | undefined {
    return this.current.exchange;
  }

  get exchanges(): ReadonlyMap<string, Exchange> {
    return this.current.exchanges;
  }

  lookUp(name: string): Value | undefined {
    return this.current.scriptExpander().lookUp(name);
  }

  environmentValue(name: string): Value | undefined {
    return this.current.scriptExpander().environmentValue(name);
  }

  expand(text: string): string {
    return this.current.scriptExpander().expandText(text, { lenient: true });
  }

  callFunction(name: string, args: Value[]): Value {
    return this.current.scriptExpander().call(name.replace(/^\$/, ''), 'spaces', args);
  }

  setEnvironment(name: string): void {
    this.current.suite.state.setEnvironment(name);
  }

  send(request: HttpRequest, { calledAt, ...settings }: SendSettings = {}): Promise<HttpResponse> {
    const { current } = this;
    const trace: Trace = { request, attempts: 1, durationMs: 0 };
    if (calledAt) current.noteOwnRequest({ trace, calledAt });
    return sendAside(current.suite, request, settings, trace);
  }

  createCookieStore(): CookieStore {
    return new CookieStore((header) => this.owner.run.session.secrets.addHeaders([header]));
  }

  registerTest(test: ScriptTest): void {
    this.current.register(test);
  }

  registerFunction(name: string, implementation: ScriptFunction): void {
    this.owner.registry.addFunction(name, implementation);
  }

  registerRetryStrategy(name: string, strategy: RetryStrategy): void {
    this.owner.registry.strategies.set(name, strategy);
  }

  registerAuthProvider(name: string, provider: AuthProvider): void {
    this.owner.registry.setProvider(name, provider);
  }

  configureOAuth2(name: string, settings: OAuth2Settings): void {
    const { secrets } = this.owner.run.session;
    for (const secret of [settings.clientSecret, settings.password]) if (secret) secrets.addCredential(secret);
    const fields: [string, string | undefined][] = [
      ['grant_type', settings.grantType],
      ['client_id', settings.clientId],
      ['username', settings.username],
      ['password', settings.password],
      ['client_secret', settings.clientSecret],
    ];
    const form = [...fields.filter((field): field is [string, string] => !!field[1]), ...settings.parameters];
    const tokens = new OAuth2Tokens({ tokenUrl: settings.tokenUrl, form });
    this.registerAuthProvider(name, async (request) => {
      const token = await tokens.token(
        (tokenRequest) => this.send(tokenRequest),
        (secret) => secrets.addCredential(secret),
      );
      setHeader(request, 'Authorization', `Bearer ${token}`);
      const variable = settings.accessTokenVariable;
      if (variable) this.variables.levels.collection.set(variable, token, ['secret', 'no-cache']);
    });
  }

  setDefaultAuthProvider(name: string): void {
    this.owner.registry.provider(name);
    this.owner.registry.defaultProvider = name;
  }

  registerTestDirective(name: string, directive: CustomDirective): void {
    this.owner.registry.directives.set(name, directive);
  }

  registerReporter(report: Reporter, span: Span): () => void {
    const entry = { report, span };
    this.owner.registry.reporters.add(entry);
    return () => this.owner.registry.reporters.delete(entry);
  }

  log(level: LogLevel, text: string): void {
    this.current.suite.recorder.log(level, text);
  }

  warn(problem: Problem): void {
    this.current.suite.recorder.warn(problem);
  }

  reportStray(fault: Fault): void {
    const { current } = this;
    const { suite, span, group } = current;
    const trace = current.traceFor(fault, undefined);
    suite.recorder.record({ name: 'Work that a script did not await', group, span, faults: [fault], trace });
  }

  async beforeCaseEnds(work: (isOutsideCase: boolean) => Promise<void>): Promise<void> {
    const { current } = this;
    if (current.isCase) current.lastWork.add(work);
    else await work(true);
  }

  exit(code: number, reason?: string): void {
    this.owner.run.exit ??= { code, ...(reason && { reason }) };
  }
}

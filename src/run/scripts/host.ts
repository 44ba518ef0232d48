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
import { signalOf } from '../interruption.js';
import type { Trace } from '../recording/exchange-record.js';
import { witness } from '../recording/witness.js';
import { setGlobalHeader } from './global-headers.js';
import { checkOwnExchange } from './own-exchanges.js';

// These load together, and only for a run that has a script.
export { needsResponse, reviewScript, runScript } from '../../script/run-script.js';
export { lookAhead } from './look-ahead.js';

export class CollectionHost implements ScriptHost {
  readonly collection: Collection;
  readonly timeLimitMs: number;

  constructor(
    private readonly collectionRun: CollectionRun,
    private readonly activeCase: () => CaseRun | undefined,
  ) {
    this.collection = collectionRun.collection;
    this.timeLimitMs = collectionRun.run.options.scriptTimeoutMs ?? limits.scriptMs;
  }

  private get caseRun(): CaseRun {
    const caseRun = this.activeCase();
    if (!caseRun) throw new Fault('script', 'No test file is running.');
    return caseRun;
  }

  get signal(): AbortSignal {
    const caseRun = this.activeCase();
    return caseRun ? signalOf(caseRun.fileRun) : this.collectionRun.run.session.signal;
  }

  get variables(): Variables {
    return this.caseRun.fileRun.shared.variables;
  }

  get environmentName(): string {
    return this.caseRun.fileRun.shared.environmentName;
  }

  get exchange(): Exchange | undefined {
    return this.caseRun.exchange;
  }

  get exchanges(): ReadonlyMap<string, Exchange> {
    return this.caseRun.exchanges;
  }

  lookUp(name: string): Value | undefined {
    return this.caseRun.scriptExpander().lookUp(name);
  }

  environmentValue(name: string): Value | undefined {
    return this.caseRun.scriptExpander().environmentValue(name);
  }

  expand(text: string): string {
    return this.caseRun.scriptExpander().expandText(text, { lenient: true });
  }

  callFunction(name: string, args: Value[]): Value {
    return this.caseRun.scriptExpander().call(name.replace(/^\$/, ''), 'spaces', args);
  }

  setEnvironment(name: string): void {
    this.caseRun.fileRun.shared.setEnvironment(name);
  }

  send(request: HttpRequest, { calledAt, ...settings }: SendSettings = {}): Promise<HttpResponse> {
    const { caseRun } = this;
    const trace: Trace = { request, attempts: 1, durationMs: 0 };
    if (calledAt) caseRun.noteOwnRequest({ trace, calledAt });
    const sent = sendAside(caseRun.fileRun, request, settings, trace);
    const { contract } = caseRun.fileRun.run.session;
    if (!contract || !calledAt) return sent;
    return sent.then((response) => {
      checkOwnExchange(contract, caseRun, { ...trace, response }, calledAt);
      return response;
    });
  }

  setGlobalHeader(name: string, value: string | undefined): void {
    setGlobalHeader(this.collectionRun, name, value);
  }

  createCookieStore(): CookieStore {
    return new CookieStore((header) => this.collectionRun.run.session.secrets.addHeaders([header]));
  }

  registerTest(test: ScriptTest): void {
    const { caseRun } = this;
    const run = async (): Promise<void> => {
      const { name, span } = test;
      await witness?.beforeScript(caseRun.fileRun.recorder.result, { name, group: caseRun.group, span });
      await test.run();
    };
    caseRun.register({ ...test, run });
  }

  entering(span: Span): void {
    const caseRun = this.activeCase();
    if (caseRun && !caseRun.runningTest) void witness?.beforeScript(caseRun.fileRun.recorder.result, { span });
  }

  registerFunction(name: string, implementation: ScriptFunction): void {
    this.collectionRun.registry.addFunction(name, implementation);
  }

  registerRetryStrategy(name: string, strategy: RetryStrategy): void {
    this.collectionRun.registry.strategies.set(name, strategy);
  }

  registerAuthProvider(name: string, provider: AuthProvider): void {
    this.collectionRun.registry.setProvider(name, provider);
  }

  configureOAuth2(name: string, settings: OAuth2Settings): void {
    const { secrets } = this.collectionRun.run.session;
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
    this.collectionRun.registry.provider(name);
    this.collectionRun.registry.defaultProvider = name;
  }

  registerTestDirective(name: string, directive: CustomDirective): void {
    this.collectionRun.registry.directives.set(name, directive);
  }

  registerReporter(report: Reporter, span: Span): () => void {
    const entry = { report, span };
    this.collectionRun.registry.reporters.add(entry);
    return () => this.collectionRun.registry.reporters.delete(entry);
  }

  log(level: LogLevel, text: string): void {
    this.caseRun.fileRun.recorder.log(level, text);
  }

  warn(problem: Problem): void {
    this.caseRun.fileRun.recorder.warn(problem);
  }

  reportStray(fault: Fault): void {
    const { caseRun } = this;
    const { fileRun, span, group } = caseRun;
    const trace = caseRun.traceFor(fault, undefined);
    fileRun.recorder.record({ name: 'Work that a script did not await', group, span, faults: [fault], trace });
  }

  async beforeCaseEnds(work: (isOutsideCase: boolean) => Promise<void>): Promise<void> {
    const { caseRun } = this;
    if (caseRun.isCase) caseRun.lastWork.add(work);
    else await work(true);
  }

  exit(code: number, reason?: string): void {
    this.collectionRun.run.exit ??= { code, ...(reason && { reason }) };
  }
}

import type { CaseTemplate } from './case-template.js';
import type { Capture, Check, Subject, TestDirective } from './check.js';
import { type Dialect, type DialectName, dialects } from './dialect.js';
import type { HttpVersion } from './exchange.js';
import type { Problem } from './fault.js';
import type { AssumedFraming } from './framing.js';
import type { Guess } from './guess.js';
import { groupBy } from './maps.js';
import type { ScriptRole } from './script-role.js';
import type { Snippet, Span } from './span.js';
import type { TurnName, TurnSource } from './turns.js';

/** One test file. Every `Snippet` below, scripts aside, may hold `{{variables}}`. */
export interface Suite {
  file: string;
  dialect: DialectName;
  guess?: Guess;
  /** Where it departs from its dialect: for an editor's settings, or because the dialect is a guess. */
  habits?: Partial<Dialect>;
  /** Whether the values of variables bear on how its text is read. */
  restsOnValues?: boolean;
  /** A `.tp` has one for each `TESTCASE`, an httptest file one for each group, an `.http` file just one. */
  cases: Case[];
  /** `@name = value` lines in file order, or an httptest file's top-level variables. */
  variables: Definition[];
  /** Whether the environment beats `variables`, as in httptest and JetBrains files. */
  environmentWins: boolean;
  /** Its own tool would send a request for each item of a list in a variable, as JetBrains does. */
  repeatsForLists?: boolean;
  /** The paths under `import` and `@import`, as written. */
  imports?: Snippet[];
  /** The names that reach it from other files, or from a `run` line. The plan fills this in. */
  received?: { requests: Set<string>; variables: Set<string> };
  problems: Problem[];
}

export interface Case {
  name: string;
  span: Span;
  /** Both kinds run before the first request, in this order. Test scripts only register their tests. */
  initScripts: Script[];
  testScripts: Script[];
  /** In the order in which they run. */
  requests: Request[];
  /** Its Liquid template. Until a run expands it, `requests` may be only a forecast. */
  template?: CaseTemplate<Request>;
  wantsTest?: TestFilter;
}

/** Set where only some of the tests that scripts register were asked for. */
export type TestFilter = (test: { name: string; span: Span }) => boolean;

/** `title` is what results call the turn, and `mark` what they put in brackets after its other tests. */
export type TurnFilter = (turn: { title: string; mark: string; origin: string }) => boolean;

export interface Script {
  language: 'csharp' | 'typescript' | 'javascript';
  /** The globals it sees: `tp`; dotnet-httpie's `request`, `response` and `variables`; or JetBrains' `client`. */
  api: 'tp' | 'httptest' | 'jetbrains' | 'httpyac';
  /** For a line of httpyac's that is no block. */
  role?: ScriptRole;
  /** Its text, or the absolute path of its file with the place that names it. */
  source: Snippet | { path: string; span: Span };
}

export interface Definition {
  name: string;
  value: Snippet;
}

export interface Field {
  name: Snippet;
  value: Snippet;
}

export type QueryLine =
  /** `? name = value`: encoded once it is filled in. */
  | Field
  /** `?a=1&b=2`, without its sign. `mayBeField`: a guessed dialect would encode it. */
  | { name?: undefined; value: Snippet; mayBeField?: boolean };

/** A line among the headers that starts with a variable. It may turn out to be headers, a query or the body. */
export interface OpenLine {
  line: Snippet;
  headersAbove: number;
}

export interface Request {
  /** The request line. */
  span: Span;
  /** What other requests call it. */
  name?: string;
  /** What reports call it: its `###` title, else its name, else its method and URL as written. */
  title: string;
  method: string;
  url: Snippet;
  version?: HttpVersion;
  headers: readonly Field[];
  body?: Body;
  checks: readonly Check[];
  // The rest is absent unless it is written, which keeps a file of 100,000 requests small.
  /** Whether `url` is the whole request line, which starts with a variable. */
  mayHoldMethod?: boolean;
  query?: QueryLine[];
  openLines?: OpenLine[];
  /** Its method is written as `GRAPHQL`. */
  isGraphql?: boolean;
  /** For its own body. */
  assumedFraming?: AssumedFraming;
  /** For the bodies above it that it may be a part of. */
  assumedAbove?: AssumedFraming[];
  /** It is sent once for each turn that this gives. */
  repeat?: TurnSource;
  /** Set where only some of its turns were asked for. `isOnlyMatch`: no other request can be meant. */
  onlyTurns?: { isChosen: TurnFilter; isOnlyMatch: boolean };
  wantsTest?: TestFilter;
  /** It is one turn of a template's loop, which was unrolled before the file was read. */
  turn?: TurnName;
  /** Set on a forecast of a Liquid template: all that the template reads, as placeholders. */
  templateReads?: Snippet[];
  captures?: Capture[];
  testDirectives?: TestDirective[];
  /** Beat the file's and the environment's values: an httptest group's, then the request's own. */
  variables?: Definition[];
  before?: Script[];
  after?: Script[];
  tags?: string[];
  /** The reason. */
  skip?: string;
  only?: boolean;
  /** `@always`: a clean-up, which is sent whatever happened before it. */
  always?: boolean;
  /** `@no-contract`: it is not checked against the OpenAPI document. */
  noContract?: boolean;
  /** `@stress.*`, with each name in lower case. Only a load test reads them, or finds fault with them. */
  stress?: { name: string; span: Span; value: Snippet }[];
  /** `@todo-import`: what `tprun import` could not carry over. */
  todos?: Snippet[];
  shell?: ShellCommand[];
  /** `ref` must be in this file or an imported one, and `forceRef` is also sent anew. */
  dependsOn?: { name: string; span: Span; how?: 'ref' | 'forceRef' }[];
  /** A `run` line, which sends nothing itself. Its `url` is `#name` or a path, and these values hold while that runs. */
  call?: { values: Definition[] };
  conditions?: Condition[];
  auth?: Auth;
  retry?: Retry;
  /** `text/quantities.ts` reads these, here to find mistakes early and again once they are expanded. */
  timeout?: Snippet;
  connectTimeout?: Snippet;
  delayBefore?: Snippet;
  delayAfter?: Snippet;
  waitFor?: { url: Snippet; status?: Snippet; timeout?: Snippet; interval?: Snippet };
  /** `@take`: how many events or messages end its stream. */
  take?: Snippet;
  followRedirects?: boolean;
  keepCookies?: boolean;
  /** JetBrains' `>> path` and `>>! path`. */
  saveResponse?: { path: Snippet; overwrite: boolean };
}

/** hitspec's `@before`, a line of its `>>>shell`, or its `@after`. */
export interface ShellCommand {
  when: 'before' | 'check' | 'after';
  command: Snippet;
  /** The line starts with `-`. */
  mayFail?: boolean;
}

/** Paths are as written, relative to the test file. */
export type BodyPiece =
  /** Holds the line breaks that separate it from a file piece. */
  | { kind: 'text'; text: Snippet }
  /** `isGuess`: `expand` rests on a guess at the dialect. */
  | { kind: 'file'; path: Snippet; expand: boolean; encoding?: string; isGuess?: boolean };

export type MultipartPart = { name: Snippet; value: Snippet } | { name: Snippet; path: Snippet };

export type Body =
  /** The runner frames it as its headers ask, once those are filled in. */
  | { kind: 'written'; pieces: BodyPiece[] }
  | { kind: 'form'; fields: Field[] }
  | { kind: 'multipart'; parts: MultipartPart[] }
  | { kind: 'graphql'; query: Snippet; variables?: Snippet };

export type Condition = { span: Span; negated: boolean } & (
  | { kind: 'expression'; expression: Snippet }
  /** An earlier response's status or JSON value has exactly this text. */
  | { kind: 'response'; request: string; subject: Subject; expected: Snippet }
);

/** The comments give each scheme's arguments. */
export type AuthScheme =
  | 'provider' // name
  | 'bearer' // token
  | 'basic' // user, password
  | 'apiKey' // header, value
  | 'apiKeyQuery' // parameter, value
  | 'digest' // user, password
  | 'aws' // key id, secret, region, service, session token?
  | 'oauth2ClientCredentials' // URL, client id, secret, scopes...
  | 'oauth2Password'; // URL, client id, secret, user, password, scopes...

export interface Auth {
  span: Span;
  scheme: AuthScheme;
  args: Snippet[];
}

export interface Retry {
  /** `@retry`: repeat after any failed check or error. */
  onFailure?: Snippet;
  /** `@retryOn`: with `onFailure`, repeat an answered request only for these statuses. */
  onStatuses?: Snippet;
  /** `@retryDelay`, in milliseconds. */
  delay?: Snippet;
  /** `@poll`: repeat until the checks hold. */
  poll?: { span: Span; limit: Snippet; interval?: Snippet };
  // TeaPie's `RETRY-` directives.
  strategy?: Snippet;
  untilStatus?: Snippet;
  untilTestPass?: Snippet;
  maxAttempts?: Snippet;
  backoff?: Snippet;
  maxDelay?: Snippet;
}

export function dialectOf({ dialect, habits }: Suite): Dialect {
  return habits ? { ...dialects[dialect], ...habits } : dialects[dialect];
}

/** Any one of these keeps the file from running. */
export function errorsOf({ problems }: Suite): Problem[] {
  return problems.filter(({ severity }) => severity === 'error');
}

/** As written, with the method that is implied. */
export function requestLineOf({ method, url, mayHoldMethod }: Request): string {
  return mayHoldMethod && /^\{\{[^{}]*\}\}\s/.test(url.text) ? url.text : `${method} ${url.text}`;
}

export function requestsOf({ cases }: Suite): Request[] {
  return cases.flatMap(({ requests }) => requests);
}

export function isEmptyCase({ requests, initScripts, testScripts }: Case): boolean {
  return requests.length + initScripts.length + testScripts.length === 0;
}

/** It has nothing to run, and no error to report. */
export function isEmptySuite(suite: Suite): boolean {
  return suite.cases.every(isEmptyCase) && errorsOf(suite).length === 0;
}

/** Each name's definitions in file order. */
export function definitionsByName({ variables }: Suite): Map<string, Definition[]> {
  return groupBy(variables, ({ name }) => name);
}

/** A request that another names in `@depends` or `@dependsOn`, or whose response it reads in `@if`. */
interface Prerequisite {
  name: string;
  span: Span;
  readsResponse?: boolean;
}

export function prerequisitesOf({ dependsOn = [], conditions = [] }: Request): Prerequisite[] {
  const onResponses = conditions.filter((condition) => condition.kind === 'response');
  return [...dependsOn, ...onResponses.map(({ request, span }) => ({ name: request, span, readsResponse: true }))];
}

/** The variables in which a request stores these captures. */
export function capturedNames({ name, captures: all = [] }: Request, captures: readonly Capture[] = all): string[] {
  return captures.flatMap((capture) =>
    name === undefined ? [capture.name] : [capture.name, `${name}.${capture.name}`],
  );
}

/** Empty for a body that is not written out. */
export function piecesOf(body: Body | undefined): BodyPiece[] {
  return body?.kind === 'written' ? body.pieces : [];
}

/** What a body has besides the files that it includes. */
export function writtenTextsOf(body: Body | undefined): Snippet[] {
  return piecesOf(body)
    .filter((piece) => piece.kind === 'text')
    .map(({ text }) => text);
}

export const todoHint = "Write that by hand if it is needed, and then take the '@todo-import' line out.";

export function todoMessage(text: string): string {
  return `The import left something out: ${text.replace(/\.?$/, '.')}`;
}

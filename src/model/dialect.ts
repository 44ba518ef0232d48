export type DialectName = 'teapie' | 'hitspec' | 'httpspec' | 'httprunner' | 'httptest' | 'httpyac' | 'plain';

/** What a file means where the tools disagree. How its text is read is in `formats/`. */
export interface Dialect {
  /** Whether its files run in TeaPie's order, with the `env.json`, init script and sibling scripts of a collection. */
  formsCollections: boolean;
  /** Whether the settings of a `hitspec.yaml` that nobody named apply. */
  findsConfig: boolean;
  /** Which statuses pass a request that has no check. */
  uncheckedPasses: 'any' | '2xx' | 'below400';
  /** `case`: scripts and directives are the tests. `request`: each request is one. */
  testUnit: 'case' | 'request';
  /** Whether a case has a name that the user gave it, and is more than the whole file. */
  namesCases: boolean;
  stopsFileAtFailure: boolean;
  /** The unit of a `@timeout` that names none. */
  bareTimeUnit: 'ms' | 's';
  followsRedirects: boolean;
  keepsCookies: boolean;
  /** Which of several `@name = value` lines a request sees: the file's last, or the last one above it. */
  redefinition: 'last' | 'above';
  variablesIgnoreCase: boolean;
  /** Whether later files see what this one's scripts and captures set. */
  valuesOutliveFile: boolean;
  /** Whether `@id = {{$guid}}` gives one value for a whole request, or a new one at each use. */
  variableValuePer: 'request' | 'use';
  /** Whether `{{NAME}}` may come from the process environment. */
  readsProcessEnvironment: boolean;
  unknownVariable: 'error' | 'warning';
  /** Whether an unknown `{{name}}` in an environment's value is sent as it is, without a word. */
  lenientEnvironment: boolean;
  /** Whose function `{{$now}}` is: that of the tools that write `$f a b`, or of those that write `$f(a, b)`. */
  callWithoutArguments: 'spaces' | 'parentheses';
  /** Where functions are called: in `{{ }}`, also bare as in `guid()`, or nowhere. */
  functions: 'braces' | 'bare' | 'none';
  /** Whether a `{{ }}` may hold JavaScript. */
  evaluatesPlaceholders: boolean;
  /** Whether a request variable gives the first of several matches, and the inner markup of an XML element. */
  readsPathsAsRestClient: boolean;
  /** Whether `Authorization: Basic user password`, `Digest` and `AWS` headers are instructions. */
  authorizationShorthands: boolean;
  /** What is percent-encoded in a form body that is written out as text. */
  formEncoding: 'nothing' | 'illegal' | 'values' | 'everything';
  /** Whether white space around the `=` and `&` of such a body is dropped. */
  trimsFormFields: boolean;
  /** Whether headers shape the body: `X-Request-Type: GraphQL`, and the last line break of NDJSON. */
  shapesBodies: boolean;
  /** The Content-Type of a text body that declares none. `guess` tells JSON from a form. */
  defaultContentType: 'guess' | 'none' | `${string}/${string}`;
}

const common: Dialect = {
  formsCollections: false,
  findsConfig: false,
  uncheckedPasses: 'any',
  testUnit: 'request',
  namesCases: false,
  stopsFileAtFailure: false,
  bareTimeUnit: 's',
  followsRedirects: true,
  keepsCookies: false,
  redefinition: 'last',
  variablesIgnoreCase: false,
  valuesOutliveFile: true,
  variableValuePer: 'request',
  readsProcessEnvironment: false,
  unknownVariable: 'error',
  lenientEnvironment: false,
  callWithoutArguments: 'spaces',
  functions: 'braces',
  evaluatesPlaceholders: false,
  readsPathsAsRestClient: false,
  authorizationShorthands: false,
  formEncoding: 'nothing',
  trimsFormFields: false,
  shapesBodies: true,
  defaultContentType: 'none',
};

export const dialects: Record<DialectName, Dialect> = {
  teapie: {
    ...common,
    formsCollections: true,
    testUnit: 'case',
    namesCases: true,
    lenientEnvironment: true,
    keepsCookies: true,
    redefinition: 'above',
    defaultContentType: 'text/plain; charset=utf-8',
  },
  hitspec: {
    ...common,
    findsConfig: true,
    uncheckedPasses: '2xx',
    bareTimeUnit: 'ms',
    variableValuePer: 'use',
    readsProcessEnvironment: true,
    callWithoutArguments: 'parentheses',
    defaultContentType: 'guess',
  },
  httpspec: {
    ...common,
    stopsFileAtFailure: true,
    followsRedirects: false,
    unknownVariable: 'warning',
    functions: 'none',
  },
  httprunner: {
    ...common,
    uncheckedPasses: '2xx',
    redefinition: 'above',
    functions: 'bare',
    variableValuePer: 'use',
    formEncoding: 'values',
  },
  httptest: {
    ...common,
    followsRedirects: false,
    namesCases: true,
    variablesIgnoreCase: true,
    valuesOutliveFile: false,
    shapesBodies: false,
    defaultContentType: 'application/json; charset=utf-8',
  },
  httpyac: {
    ...common,
    bareTimeUnit: 'ms',
    keepsCookies: true,
    redefinition: 'above',
    valuesOutliveFile: false,
    evaluatesPlaceholders: true,
    readsPathsAsRestClient: true,
    authorizationShorthands: true,
    formEncoding: 'illegal',
    trimsFormFields: true,
  },
  plain: {
    ...common,
    uncheckedPasses: 'below400',
    keepsCookies: true,
    readsPathsAsRestClient: true,
    authorizationShorthands: true,
    formEncoding: 'illegal',
    trimsFormFields: true,
  },
};

export function isDialectName(name: string): name is DialectName {
  return Object.hasOwn(dialects, name);
}

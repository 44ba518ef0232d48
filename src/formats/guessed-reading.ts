// A file whose dialect is only a guess. Where just one of the two readings makes sense it is taken; where both do,
// the guess stands and the user is told.
import { type Dialect, type DialectName, dialects } from '../model/dialect.js';
import type { Guess } from '../model/guess.js';
import { type Snippet, spanAt } from '../model/span.js';
import { definitionsByName, type Request, requestsOf, type Suite, writtenTextsOf } from '../model/suite.js';
import { editorOf, hasHitspecRequests, hasRestClientSigns } from './detect.js';
import type { FileContext } from './file-context.js';
import { type Syntax, syntaxes } from './syntax.js';

const bareCall =
  /\b(?:(?:guid|string|number|(?:first_|last_)?name|address|job_title|email|get(?:date|time|(?:utc)?datetime))\(\)|lorem_ipsum\(\s*(?:\d*|\{\{[^{}]*\}\})\s*\)|(?:base64_encode|upper|lower)\(\s*')/i;

export interface Reading {
  syntax: Syntax;
  guess?: Guess;
  /** How the text would be read if the guess is wrong. */
  rival?: Syntax;
}

/** `without` is the dialect that the file would have but for its text. */
export function readingOf(file: string, text: string, dialect: DialectName, without = dialect): Reading {
  // It is only ever chosen for a file that no other dialect can run.
  if (dialect === 'httpyac') return { syntax: syntaxes.httpyac };
  const found = dialect === 'plain' || without === 'plain' ? editorOf(text) : undefined;
  const syntaxOf = (name: DialectName): Syntax =>
    syntaxes[name === 'plain' && found?.editor === 'jetbrains' ? found.editor : name];
  const syntax = syntaxOf(dialect);
  const against = (rival: Syntax, more: Partial<Guess>): Reading => {
    const doubtsPrecedence = rival.environmentWins !== syntax.environmentWins;
    return { syntax, rival, guess: { dialect, rival: without, doubtsPrecedence, ...more } };
  };
  if (without !== dialect) return against(syntaxOf(without), { isFirm: hasHitspecRequests(text) });
  if (!found?.isGuess) return { syntax };
  // Nearly every file with a handler is JetBrains', so its everyday ways are doubted only with a reason.
  const rival = hasRestClientSigns(file, text) ? syntaxes.plain : { ...syntax, escapesInVariables: true };
  return against(rival, { names: ['jetbrains', 'restclient'] });
}

/** What the rival does that can do the guessed tool's own files no harm. */
export function habitsUnder(guess: Guess, text: string): Partial<Dialect> {
  const [own, rival] = [dialects[guess.dialect], dialects[guess.rival]];
  const habits: Partial<Dialect> = {};
  if (rival.authorizationShorthands) habits.authorizationShorthands = true;
  if (rival.readsPathsAsRestClient) habits.readsPathsAsRestClient = true;
  if (own.functions === 'none' && rival.functions === 'braces') habits.functions = 'braces';
  if (own.formEncoding === 'nothing') habits.formEncoding = rival.formEncoding;
  if (rival.trimsFormFields) habits.trimsFormFields = true;
  // Only a tool's own way to call a function asks for a new value at each use.
  if (own.variableValuePer === 'use' && !/^[ \t]*@.*\w\(/m.test(text)) habits.variableValuePer = rival.variableValuePer;
  return habits;
}

/** Warns of what can be seen in the file alone. The run does so for the rest. */
export function raiseDoubts(suite: Suite, guess: Guess, context: FileContext): void {
  const [own, rival] = [dialects[guess.dialect], dialects[guess.rival]];
  const requests = requestsOf(suite);
  if (own.functions === 'bare') doubtBareCalls(suite, requests, context);
  if (own.bareTimeUnit !== rival.bareTimeUnit) doubtTimeouts(requests, own, context);
  if (own.redefinition !== rival.redefinition) doubtRedefinitions(suite, requests, own, context);
}

function doubtBareCalls({ variables }: Suite, requests: Request[], context: FileContext): void {
  const doubt = (snippet: Snippet): void => {
    const call = bareCall.exec(snippet.text);
    if (call) context.doubt(spanAt(snippet, call.index, call[0].length), 'calls like this one are replaced by a value');
  };
  for (const { value } of variables) doubt(value);
  for (const { url, query = [], headers, body } of requests) {
    const fields = [...query, ...headers, ...(body?.kind === 'form' ? body.fields : [])];
    for (const snippet of [url, ...fields.map(({ value }) => value), ...writtenTextsOf(body)]) doubt(snippet);
  }
}

function doubtTimeouts(requests: Request[], { bareTimeUnit }: Dialect, context: FileContext): void {
  for (const { timeout, connectTimeout } of requests) {
    for (const time of [timeout, connectTimeout]) {
      const count = time && Number(context.filled(time));
      if (!time || !count) continue;
      const suitsSeconds = count < 100 || (count <= 600 && count % 60 === 0);
      if (bareTimeUnit === 'ms' && suitsSeconds) context.doubt(time.span, 'a time with no unit is in milliseconds');
      if (bareTimeUnit === 's' && !suitsSeconds) context.doubt(time.span, 'a time with no unit is in seconds');
    }
  }
}

function doubtRedefinitions(suite: Suite, requests: Request[], own: Dialect, context: FileContext): void {
  const lines = requests.map(({ span }) => span.line);
  for (const [name, definitions] of definitionsByName(suite)) {
    const last = definitions.at(-1)?.value;
    const other = definitions.find(({ value }) => value.text !== last?.text)?.value;
    if (!last || !other || !lines.some((line) => line > other.span.line && line < last.span.line)) continue;
    const requestsAbove = own.redefinition === 'above' ? 'get its earlier value' : 'get this value too';
    context.doubt(last.span, `the requests above this second '@${name}' ${requestsAbove}`);
  }
}

// dotnet-httpie's one-line forms, where they stand among lines of C#.

import { bodyText } from '../../message/body-text.js';
import { type HttpMessage, type HttpResponse, isSuccess, removeHeader } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import { type Snippet, type Span, spanAt } from '../../model/span.js';

/** What a shorthand works on. */
export interface Subjects {
  /** The holder of the request's headers. */
  request: HttpMessage;
  response: HttpResponse | undefined;
  fill(text: string): string;
}

export interface Shorthand {
  span: Span;
  offset: number;
  length: number;
  run(subjects: Subjects): void;
}

const text = '"([^"]*)"';

function responseIn({ response }: Subjects): HttpResponse {
  if (response) return response;
  throw new Fault('script', 'There is no response yet in a preScript.', { hint: 'Move this line to the postScript.' });
}

function checkSuccess(status: number): void {
  if (isSuccess(status)) return;
  throw new Fault('assertion', 'The status is not a success.', { expected: '2xx', actual: String(status) });
}

const forms: [pattern: string, run: (subjects: Subjects, parts: string[]) => void][] = [
  [
    String.raw`request\.headers\.(add|set)\(\s*${text}\s*,\s*${text}\s*\)`,
    ({ request, fill }, [verb = '', name = '', value = '']) => {
      if (verb.toLowerCase() === 'set') removeHeader(request, fill(name));
      request.headers = [...request.headers, [fill(name), fill(value)]];
    },
  ],
  [String.raw`response\.EnsureSuccessStatusCode\(\s*\)`, (subjects) => checkSuccess(responseIn(subjects).status)],
  [
    String.raw`response\.StatusCode\s*(==|!=)\s*(\d{3})`,
    (subjects, [operator, code]) => {
      const actual = String(responseIn(subjects).status);
      if ((actual === code) === (operator === '==')) return;
      throw new Fault('assertion', 'The status is not the expected one.', {
        expected: operator === '==' ? code : `not ${code}`,
        actual,
      });
    },
  ],
  [
    String.raw`response\.Body\.Contains\(\s*${text}\s*\)`,
    (subjects, [written = '']) => {
      const [part, actual] = [subjects.fill(written), bodyText(responseIn(subjects))];
      if (actual.includes(part)) return;
      throw new Fault('assertion', 'The body does not contain the text.', {
        expected: `contains ${JSON.stringify(part)}`,
        actual,
      });
    },
  ],
];

/**
 * What a line does, if it is a shorthand. Its strings have no escapes. The same words without the `$`, or with a
 * `;`, are C#, and count only while no backslash could be read in two ways.
 */
function shorthandIn(line: string): Shorthand['run'] | undefined {
  const isStrict = line.startsWith('$') && !line.endsWith(';');
  if (!isStrict && line.includes('\\')) return undefined;
  for (const [pattern, run] of forms) {
    const parts = new RegExp(String.raw`^\$?${pattern}\s*;?\s*(?://.*)?$`, 'i').exec(line)?.slice(1);
    if (parts) return (subjects) => run(subjects, parts);
  }
  return undefined;
}

export function shorthandsIn(snippet: Snippet): Shorthand[] {
  return [...snippet.text.matchAll(/\S(?:.*\S)?/g)].flatMap(({ 0: line, index: offset }) => {
    const run = shorthandIn(line);
    return run ? [{ run, offset, length: line.length, span: spanAt(snippet, offset, line.length) }] : [];
  });
}

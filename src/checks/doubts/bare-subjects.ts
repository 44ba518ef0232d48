// A subject that tprun does not know is a path in the body, also when it is another tool's word for the response.
import { type HttpResponse, headerValue } from '../../model/exchange.js';
import { isJsonPath, readTerm, subjectWords } from '../../model/subject-terms.js';
import type { Doubt } from './doubt.js';
import { isHeaderName } from './headers.js';
import { namesLike, plainName } from './names.js';

const wholeResponse = /^(?:response|resp|res)$/;
const partsOfResponse: [word: RegExp, subject: string][] = [
  [/^(?:response|http)?status(?:code|text)?$|^(?:response|http)code$/, 'status'],
  [/^(?:response)?headers?$/, 'header'],
  [/^(?:response)?(?:body|json)(?:body|path)?$/, 'body'],
  [/^(?:responsetime|elapsed|latency|duration)(?:ms)?$/, 'duration'],
  [/^contenttype$/, 'header Content-Type'],
  [/^cookies?$/, 'header Set-Cookie'],
];

export function doubtBareSubject(path: string, response?: HttpResponse): Doubt | undefined {
  const [word] = splitName(path);
  const isHeader = isHeaderName(path) || (response !== undefined && headerValue(response, path) !== undefined);
  const meant = subjectMeantBy(path) ?? (isHeader ? `header ${path}` : undefined);
  if (meant === undefined) return undefined;
  const advice = `Did you mean '${meant}'? A member of the body is written 'body.${path}'.`;
  return { because: `'${word}' is no subject, so it is read as a member of the body`, advice };
}

function subjectMeantBy(path: string): string | undefined {
  const [word, rest] = splitName(path);
  const plain = plainName(word);
  if (wholeResponse.test(plain)) {
    if (rest === '' || isJsonPath(rest)) return rest || 'body';
    return readTerm(rest).kind === 'bare' ? (subjectMeantBy(rest) ?? inBody(rest)) : rest;
  }
  const subject = partsOfResponse.find(([form]) => form.test(plain))?.[1] ?? namesLike(word, subjectWords)[0];
  if (subject === 'header') return `header ${/[\w-]+/.exec(rest)?.[0] ?? 'Name'}`;
  return subject === 'body' || subject === 'jsonpath' ? inBody(rest) : subject;
}

function splitName(path: string): [word: string, rest: string] {
  const [, word = '', rest = ''] = /^["'`$]?([\w-]*)(?:\(\))?[.:/]?(.*?)["'`]?$/s.exec(path) ?? [];
  return [word, rest];
}

function inBody(path: string): string {
  return path === '' || path.startsWith('[') ? `body${path}` : `body.${path}`;
}

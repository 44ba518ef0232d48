import type { Field, ImportedAuth, ImportedRequest, Todo } from '../model.js';
import { outlineOf } from '../text.js';
import { type BodyPlace, writtenBody } from './body.js';
import { checkBlocks } from './checks.js';
import { escapedValue } from './escape.js';
import { headerLines, requestLine } from './head.js';
import { commentLines, directiveWords, tagWords } from './prose.js';

export const todoDirective = '# @todo-import ';

const isType = ({ name }: Field): boolean => outlineOf(name).trim().toLowerCase() === 'content-type';

/** All that stands below its `###` line. */
export function requestLines(request: ImportedRequest, files: Pick<BodyPlace, 'store' | 'reach'>): string[] {
  const { headers = [], notes = [], body } = request;
  const todos = [...(request.todos ?? [])];
  const mark = (text: string): void => void todos.push({ text });
  const first = requestLine(request, mark);
  let head = [first, ...headerLines(headers, mark)];
  const type = outlineOf(headers.findLast(isType)?.value ?? '').toLowerCase();
  const written = body && writtenBody(body, { ...files, head, type, mark });
  if (written?.type) head = [...head.filter((line) => !/^content-type:/i.test(line)), `Content-Type: ${written.type}`];
  return [
    ...notes.filter((note) => note.trim() !== '').flatMap((note) => commentLines(note)),
    ...todos.flatMap(todoLines),
    ...directiveLines(request),
    ...head,
    ...(written?.lines.length ? ['', ...written.lines] : []),
    ...checkBlocks(request.checks, request.captures),
  ];
}

function todoLines({ text, quote }: Todo): string[] {
  return [todoDirective + directiveWords(text), ...(quote ? commentLines(quote, true) : [])];
}

function directiveLines(request: ImportedRequest): string[] {
  const { name, tags = [], skip, depends = [], timeoutMs, connectTimeoutMs, retries, auth } = request;
  const values = {
    name,
    tags: [...new Set(tags.map(tagWords))].filter(Boolean).join(', '),
    depends: depends.join(', '),
    skip: skip !== undefined && (directiveWords(skip) || true),
    always: request.always,
    'no-redirect': request.noRedirect,
    'no-cookie-jar': request.noCookies,
    timeout: timeoutMs && `${timeoutMs}ms`,
    'connection-timeout': connectTimeoutMs && `${connectTimeoutMs}ms`,
    retry: retries,
    auth: auth && authWords(auth),
  };
  return Object.entries(values).flatMap(([key, value]) =>
    value ? `# @${key}${value === true ? '' : ` ${value}`}` : [],
  );
}

function authWords({ kind, values }: ImportedAuth): string {
  const words = values.map((value) => escapedValue(value, 'other', /[,\s{}]|^[#=:]/g));
  return `${kind} ${words.join(', ').trimEnd() || '{{$urlDecode("")}}'}`;
}

import { bodyJson, isJsonMediaType, tryBodyJson } from '../json/body-json.js';
import { pathValue, queryDottedPath } from '../json/dotted-path.js';
import { loadJsonPath, queryLoadedJsonPath } from '../json/json-path.js';
import type { PathResult } from '../json/json-path-walk.js';
import { isContainer } from '../json/values.js';
import type { Subject } from '../model/check.js';
import { type HttpResponse, headerValue, mediaTypeOf } from '../model/exchange.js';
import { Fault } from '../model/fault.js';
import type { Snippet } from '../model/span.js';
import type { Json } from '../model/value.js';
import { bodyText } from '../text/body-text.js';

/** What an operator is applied to. */
export interface Actual {
  /** Undefined when it is missing. */
  value: Json | undefined;
  /** How a path arrived at it. */
  found?: PathResult;
  /** Set for the whole body, whose `value` is its text. */
  bodyOf?: HttpResponse;
  /** Set for a header. */
  headerOf?: HttpResponse;
}

/** For captures and conditions. Undefined if it is missing, also from a body that is not JSON. */
export async function readSubject(
  subject: Subject,
  response: HttpResponse,
  expand: (source: Snippet) => string,
): Promise<Json | undefined> {
  const path = 'path' in subject ? expand(subject.path) : '';
  await loadJsonPath(path);
  if ('path' in subject && tryBodyJson(response) === undefined) return undefined;
  const { value, found } = observe(subject, path, response);
  if (subject.kind === 'body') return structuredBody(response) ?? value;
  if (!found || found.definite) return value;
  // A filter is how JSONPath says "the one that...".
  if (subject.kind === 'jsonpath' && found.matches.length <= 1 && /\[\s*\?|\.\./.test(path)) return found.matches[0];
  return found.deadEnd ? undefined : value;
}

/** `path` is the subject's, expanded and loaded. */
export function observe(subject: Subject, path: string, response: HttpResponse): Actual {
  switch (subject.kind) {
    case 'status':
      return { value: response.status };
    case 'duration':
      return { value: Math.ceil(response.durationMs) };
    case 'header':
      return { value: headerValue(response, subject.name), headerOf: response };
    case 'body':
      return { value: bodyText(response), bodyOf: response };
    case 'path':
      return atPath(queryDottedPath(requireJson(response), path));
    case 'jsonpath':
      return atPath(queryLoadedJsonPath(requireJson(response), path));
  }
}

export function atPath(found: PathResult): Actual {
  return { value: pathValue(found), found };
}

export function labelOf(subject: Subject, path: string): string {
  if (subject.kind === 'header') return `header ${subject.name}`;
  if (subject.kind === 'path') return joinPath('body', path);
  return subject.kind === 'jsonpath' ? path : subject.kind;
}

export function joinPath(label: string, path: string): string {
  return path === '' || /^[.[]/.test(path) ? label + path : `${label}.${path}`;
}

/** The JSON of a body that is declared as JSON, or that holds an array or an object under another type. */
export function structuredBody(response: HttpResponse): Json | undefined {
  const json = tryBodyJson(response);
  return isContainer(json) || isJsonMediaType(mediaTypeOf(response)) ? json : undefined;
}

/** For an operator that wants structure. Broken JSON must not pass for a string. */
export function structureOf(response: HttpResponse): Json {
  if (response.body.length > 0 && isJsonMediaType(mediaTypeOf(response))) return requireJson(response);
  return structuredBody(response) ?? bodyText(response);
}

/** No check on a path passes without JSON, not even a negated one. */
function requireJson(response: HttpResponse): Json {
  try {
    return bodyJson(response);
  } catch (thrown) {
    if (!(thrown instanceof Fault) || thrown.kind === 'limit') throw thrown;
    const actual = bodyText(response) || 'an empty body';
    throw new Fault('assertion', thrown.message, { ...thrown.details, expected: 'JSON', actual });
  }
}

import { dottedPathTrail, pathValue, queryDottedPath } from '../json/path/dotted-path.js';
import { loadJsonPath, queryLoadedJsonPath } from '../json/path/json-path.js';
import type { PathResult } from '../json/path/result.js';
import { jsonPathSteps, jsonPathTrail, type PathStep, type TakenStep } from '../json/path/trail.js';
import { isContainer } from '../json/values.js';
import { bodyJson, isJsonMediaType, tryBodyJson } from '../message/body-json.js';
import { bodyText } from '../message/body-text.js';
import { streamJson } from '../message/stream-json.js';
import type { Subject } from '../model/check.js';
import { type HttpResponse, headerValue, mediaTypeOf } from '../model/exchange.js';
import { Fault } from '../model/fault.js';
import type { Snippet } from '../model/span.js';
import type { Json } from '../model/value.js';
import { isPath, type Place, placeOf } from './place.js';
import { placeIn, whyNoStream } from './stream-subjects.js';

/** What an operator is applied to. */
export interface Actual {
  /** Undefined when it is missing. */
  value: Json | undefined;
  /** How a path arrived at it. */
  found?: PathResult;
  route?: Route;
  /** Set for the whole body, whose `value` is its text, except from `observeStructure`. */
  bodyOf?: HttpResponse;
  /** Set for a header. */
  headerOf?: HttpResponse;
}

/** How a path went, which is worked out only when it is asked for. */
export interface Route {
  place: Place;
  steps(): PathStep[];
  trail(): TakenStep[];
}

/** For captures and conditions. Undefined if it is missing, also from a body that is not JSON. */
export async function readSubject(
  subject: Subject,
  response: HttpResponse,
  expand: (source: Snippet) => string,
): Promise<Json | undefined> {
  const place = placeIn(placeOf(subject, expand), response);
  await loadPlace(place);
  if (isPath(place) && !place.root && tryBodyJson(response) === undefined) return undefined;
  const { value, found, route } = observe(place, response);
  if (place.kind === 'body') return structuredBody(response) ?? value;
  if (!found || found.definite) return value;
  // A filter is how JSONPath says "the one that...".
  const picks = place.kind === 'jsonpath' && route?.steps().some(({ kind, deep }) => kind === 'filter' || deep);
  if (picks && found.matches.length <= 1) return found.matches[0];
  return found.deadEnd ? undefined : value;
}

/** Undefined when there is nothing to wait for. */
export function loadPlace({ kind, name }: Place): Promise<void> | undefined {
  return kind === 'jsonpath' ? loadJsonPath(name) : undefined;
}

/** Once `loadPlace` has settled. */
export function observe(place: Place, response: HttpResponse): Actual {
  const { kind, name } = place;
  switch (kind) {
    case 'status':
      return { value: response.status };
    case 'duration':
      return { value: Math.ceil(response.durationMs) };
    case 'header':
      return { value: headerValue(response, name), headerOf: response };
    case 'headers':
      return { value: response.headers.length > 0 ? Object.fromEntries(response.headers) : undefined };
    case 'body':
      return { value: bodyText(response), bodyOf: response };
    case 'path': {
      const { stream } = response;
      const root = place.root && stream ? streamJson(stream)[place.root] : requireJson(response, place);
      return root === undefined ? { value: undefined } : atDottedPath(root, place);
    }
    case 'jsonpath': {
      const root = requireJson(response);
      const found = queryLoadedJsonPath(root, name);
      const route = { place, steps: () => jsonPathSteps(name), trail: () => jsonPathTrail(root, name) };
      return { value: pathValue(found), found, route };
    }
  }
}

/** Spares an operator that wants only the structure of the whole body the making of its text. */
export function observeStructure({ kind }: Place, response: HttpResponse): Actual | undefined {
  const json = kind === 'body' ? tryBodyJson(response) : undefined;
  return isContainer(json) ? { value: json, bodyOf: response } : undefined;
}

export function atDottedPath(root: Json, place: Place): Actual {
  const found = queryDottedPath(root, place.name);
  const trail = (): TakenStep[] => dottedPathTrail([root], place.name);
  return { value: pathValue(found), found, route: { place, steps: trail, trail } };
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
function requireJson(response: HttpResponse, place?: Place): Json {
  try {
    return bodyJson(response);
  } catch (thrown) {
    if (!(thrown instanceof Fault) || thrown.kind === 'limit') throw thrown;
    const actual = bodyText(response) || 'an empty body';
    const hint = (place && whyNoStream(place, response)) ?? thrown.details.hint;
    throw new Fault('assertion', thrown.message, { ...thrown.details, expected: 'JSON', actual, hint });
  }
}

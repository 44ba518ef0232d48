// `events` and `messages` are subjects only in a stream. In any other response they are members of the body.
import { isJsonObject } from '../json/values.js';
import { tryBodyJson } from '../message/body-json.js';
import type { HttpResponse } from '../model/exchange.js';
import { Fault } from '../model/fault.js';
import type { Place } from './place.js';

const streamWord = /^(?:events|messages|closeCode|closeReason)(?=$|[.[])/;

/** The place as this response has it. */
export function placeIn(place: Place, response: HttpResponse): Place {
  const { stream } = response;
  const root = stream && place.bare ? streamWord.exec(place.name)?.[0] : undefined;
  if (!stream || !root) return place;
  // A server may send plain JSON under the type of a stream.
  if (stream.kind === 'events' && isJsonObject(tryBodyJson(response))) return place;
  if ((root === 'events') !== (stream.kind === 'events')) {
    const what = stream.kind === 'events' ? 'An event stream' : 'A WebSocket';
    throw new Fault('usage', `${what} has no '${root}'.`, { hint: `Did you mean '${stream.kind}'?` });
  }
  return { kind: 'path', name: place.name.slice(root.length), root };
}

/** For a check that failed. */
export function whyNoStream({ bare, name }: Place, { stream }: HttpResponse): string | undefined {
  const word = bare && !stream ? streamWord.exec(name)?.[0] : undefined;
  const source = word === 'events' ? 'is not of the type text/event-stream' : 'is not from a WebSocket';
  return word && `The response ${source}, so '${word}' is read as a member of its body.`;
}

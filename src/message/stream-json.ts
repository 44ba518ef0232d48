import { tryParseJson } from '../json/parse.js';
import type { Stream, StreamMessage } from '../model/exchange.js';
import { Fault } from '../model/fault.js';
import type { Json, JsonObject } from '../model/value.js';

const parsed = new WeakMap<Stream, JsonObject>();

export function wholeMessages(stream: Stream): StreamMessage[] {
  if (stream.isCut) {
    throw new Fault('network', 'The stream ended in the middle of an event, so its events are not whole.', {
      hint: 'Each event ends with an empty line, the last one too.',
    });
  }
  return stream.received;
}

/** What checks can name: `events`, or else `messages` with the server's `closeCode` and `closeReason`. */
export function streamJson(stream: Stream): JsonObject {
  const { kind, close } = stream;
  const json = parsed.get(stream) ?? {
    [kind]: wholeMessages(stream).map(kind === 'events' ? eventJson : dataJson),
    ...(close && { closeCode: close.code, closeReason: close.reason }),
  };
  parsed.set(stream, json);
  return json;
}

function dataJson({ data }: StreamMessage): Json {
  const json = tryParseJson(data);
  return json === undefined ? data : json;
}

function eventJson(message: StreamMessage): Json {
  const { event = 'message', id } = message;
  return { event, ...(id !== undefined && { id }), data: dataJson(message) };
}

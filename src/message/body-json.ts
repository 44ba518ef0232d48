import { parseJson } from '../json/parse.js';
import { parseLargeJson } from '../json/parse-in-pieces.js';
import { type HttpMessage, mediaTypeOf } from '../model/exchange.js';
import { Fault } from '../model/fault.js';
import type { Json } from '../model/value.js';
import { bodyText, cachedByBody, largeUtf8Body } from './body-text.js';

const parsedBody = cachedByBody((message): Json | Fault => {
  const bytes = largeUtf8Body(message);
  const large = bytes && parseLargeJson(bytes);
  if (large) return large;
  const text = bodyText(message);
  try {
    return parseJson(text);
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    if (thrown.kind === 'limit') return thrown;
    if (text.trim() === '') return new Fault(thrown.kind, 'The body is empty, so it has no JSON to read.');
    const type = mediaTypeOf(message);
    const hint = type === '' || isJsonMediaType(type) ? undefined : `Its Content-Type is '${type}'.`;
    return new Fault(thrown.kind, thrown.message.replace('Invalid JSON', 'The body is not valid JSON'), { hint });
  }
});

/** The body as JSON, whatever its Content-Type. Callers share the value and must not change it. */
export function bodyJson(message: HttpMessage): Json {
  const parsed = parsedBody(message);
  if (parsed instanceof Fault) throw parsed;
  return parsed;
}

/** Undefined for a body that is not JSON. A limit still throws. */
export function tryBodyJson(message: HttpMessage): Json | undefined {
  const parsed = parsedBody(message);
  return parsed instanceof Fault && parsed.kind !== 'limit' ? undefined : bodyJson(message);
}

export function isJsonMediaType(type: string): boolean {
  return type.endsWith('/json') || type.endsWith('+json');
}

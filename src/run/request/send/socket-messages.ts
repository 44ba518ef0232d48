// The messages of a WebSocket request. They are parted before any value is filled in, so no value can add one.

import { messagesIn, messagesText } from '../../../message/socket-messages.js';
import type { HttpRequest, OutgoingMessage } from '../../../model/exchange.js';
import { Fault } from '../../../model/fault.js';
import { chunksOf, joined, piecesOf } from '../prepare/body/pieces.js';
import type { BodyStart } from '../prepare/head.js';
import type { RequestRun } from '../state.js';

export async function addMessages(
  requestRun: RequestRun,
  request: HttpRequest,
  start: BodyStart | undefined,
): Promise<HttpRequest> {
  const { body = { kind: 'written', pieces: [] }, span } = requestRun.request;
  if (body.kind !== 'written' || start?.filled) {
    throw new Fault('usage', 'The messages of a WebSocket are written as text, below a blank line.', { span });
  }
  const messages: OutgoingMessage[] = [];
  for (const { pieces, after } of messagesIn(piecesOf(requestRun, body, start))) {
    const data = pieces.length > 0 ? joined(await chunksOf(requestRun, pieces, undefined)) : undefined;
    messages.push({ data, after });
  }
  return { ...request, messages, body: messagesText(messages) };
}

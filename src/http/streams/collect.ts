import type { HttpRequest, HttpResponse } from '../../model/exchange.js';
import type { Call, Listening } from '../call.js';
import type { OpenBody } from '../open-body.js';

/** Reads an open response until it closes, its time is up or enough has come. `request` is the one that was sent. */
export async function collect(
  request: HttpRequest,
  head: HttpResponse,
  open: OpenBody,
  call: Call,
): Promise<HttpResponse> {
  const { listen, socket } = call.policy;
  const listening: Listening = listen?.() ?? { isRead: true };
  call.watch((fault) => open.finish(fault));
  if (!socket) return (await import('./events.js')).collectEvents(head, open, call, listening);
  (await import('./handshake.js')).confirmHandshake(request, head);
  const dialogue =
    'operation' in socket
      ? new (await import('./subscription.js')).Subscription(socket.operation)
      : new (await import('./dialogue.js')).WrittenDialogue(socket.messages);
  return (await import('./websocket.js')).collectMessages(head, open, dialogue, listening);
}

import type { Stream } from '../../model/exchange.js';
import type { StreamRecord } from '../../model/result.js';

const mostMessages = 200;

/** The first messages of both directions, up to `length` characters. `keep` shortens a text without cutting a secret. */
export function recordStream(
  { kind, received, sent = [], end, close }: Stream,
  length: number,
  keep: (text: string, length: number) => string,
): StreamRecord {
  const messages: StreamRecord['messages'] = [];
  let [heard, said, room] = [0, 0, length];
  const kept = (text: string): string => {
    const start = keep(text, Math.max(room, 0));
    room -= text.length;
    return start;
  };
  while (room > 0 && messages.length < mostMessages) {
    const ours = sent[said];
    const theirs = received[heard];
    if (ours && ours.after <= heard) {
      messages.push({ sent: true, data: kept(ours.data) });
      said++;
    } else if (theirs) {
      const { event, id, data } = theirs;
      messages.push({ event: event && kept(event), id: id && kept(id), data: kept(data) });
      heard++;
    } else break;
  }
  const omitted = received.length + sent.length - messages.length;
  return { kind, messages, received: received.length, omitted, end, close };
}

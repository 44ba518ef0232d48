import type { StreamRecord } from '../../model/result.js';
import { counted } from '../../text/counted.js';
import { oneLine, type Room } from './printable.js';

const endings: Record<StreamRecord['end'], string> = {
  closed: 'then the stream ended',
  taken: 'as many as were to be taken',
  time: 'then the time was up',
  unread: 'and nothing waited for more',
};

/** One line for each message that fits, numbered as checks number them, and one for how the stream ended. */
export function streamLines({ kind, messages, received, omitted, end, close }: StreamRecord, room: Room): string[] {
  const lines: string[] = [];
  let index = 0;
  let left = room.characters;
  for (const { sent, event, id, data } of messages) {
    if (lines.length >= room.lines || left <= 0) break;
    const label = sent ? 'sent' : [`${kind}[${index++}]`, event, id && `#${id}`].filter(Boolean).join(' ');
    const line = oneLine(`${label}: ${data}`, Math.max(Math.min(left, room.characters / 4), 80));
    lines.push(line);
    left -= line.length;
  }
  const hidden = omitted + messages.length - lines.length;
  if (hidden > 0) lines.push(`… (${hidden} more)`);
  const closing = close ? `, closed with ${oneLine(`${close.code} ${close.reason}`).trimEnd()}` : '';
  return [...lines, `(${counted(received, kind === 'events' ? 'event' : 'message')}, ${endings[end]}${closing})`];
}

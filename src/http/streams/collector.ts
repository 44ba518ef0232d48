import type { Stream, StreamMessage } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import { limits } from '../../model/limits.js';
import type { Listening } from '../call.js';

/** Gathers the messages of a stream, whatever carries them, and says when there are enough. */
export class Collector {
  readonly stream: Stream;

  constructor(
    kind: Stream['kind'],
    private readonly listening: Listening,
  ) {
    this.stream = { kind, received: [], end: 'closed' };
  }

  /** Why nothing more is wanted, if that is so. */
  get satisfied(): 'taken' | 'unread' | undefined {
    const { take, isRead } = this.listening;
    if (take !== undefined) return this.stream.received.length >= take ? 'taken' : undefined;
    return isRead ? undefined : 'unread';
  }

  add(message: StreamMessage): void {
    if (this.satisfied === 'taken') return;
    const { kind, received } = this.stream;
    if (received.push(message) <= limits.streamMessages) return;
    const most = limits.streamMessages.toLocaleString('en');
    throw new Fault('limit', `The stream has more ${kind} than the limit of ${most}.`, {
      hint: "End it sooner with a line such as '# @take 100'.",
    });
  }
}

import type { OutgoingMessage, Stream } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import { counted } from '../../text/counted.js';

/** Our side of a WebSocket. */
export interface Dialogue {
  /** What is to be sent now. */
  takeDue(): Iterable<Uint8Array | string>;
  /** Returns what checks see of this message, if anything. */
  hear(data: string): string | undefined;
  /** While it is `busy` the socket stays open even if no more messages are wanted, and once it is `over` it closes. */
  readonly state: 'busy' | 'listening' | 'over';
  failureAt(end: Stream): Fault | undefined;
}

/** Sends the messages of a request, each once those that it waits for have come. */
export class WrittenDialogue implements Dialogue {
  private done = 0;
  private heard = 0;

  constructor(private readonly messages: OutgoingMessage[]) {}

  get state(): Dialogue['state'] {
    return this.done < this.messages.length ? 'busy' : 'listening';
  }

  *takeDue(): Iterable<Uint8Array | string> {
    for (let next = this.messages[this.done]; next && next.after <= this.heard; next = this.messages[++this.done]) {
      if (next.data !== undefined) yield next.data;
    }
  }

  hear(data: string): string {
    this.heard++;
    return data;
  }

  failureAt({ end }: Stream): Fault | undefined {
    const next = this.messages[this.done];
    if (!next) return undefined;
    const cause = end === 'time' ? 'The time was up' : 'The server closed the WebSocket';
    return new Fault('assertion', `${cause} while a '=== wait-for-server' was still waiting.`, {
      expected: counted(next.after, 'message'),
      actual: counted(this.heard, 'message'),
    });
  }
}

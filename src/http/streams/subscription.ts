// One GraphQL operation over the `graphql-transport-ws` protocol.
import { tryParseJson } from '../../json/parse.js';
import { stringifyJson } from '../../json/stringify.js';
import { isJsonObject } from '../../json/values.js';
import { isNormalClose, type Stream } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import type { Dialogue } from './dialogue.js';

const id = '1';

export class Subscription implements Dialogue {
  /** It is busy until its first result, since an error may come in that result's place. */
  state: Dialogue['state'] = 'busy';
  private readonly due = ['{"type":"connection_init"}'];
  private isAcknowledged = false;
  private failure: Fault | undefined;

  /** `operation` is the JSON of a GraphQL request. */
  constructor(private readonly operation: string) {}

  takeDue(): string[] {
    return this.due.splice(0);
  }

  hear(data: string): string | undefined {
    const json = tryParseJson(data);
    const { type, id: about, payload } = isJsonObject(json) ? json : {};
    const isOurs = this.isAcknowledged && about === id;
    if (type === 'next' && isOurs && isJsonObject(payload)) {
      this.state = 'listening';
      return stringifyJson(payload);
    }
    if (type === 'connection_ack' && !this.isAcknowledged) {
      this.isAcknowledged = true;
      this.due.push(`{"id":"${id}","type":"subscribe","payload":${this.operation}}`);
    } else if (type === 'ping') this.due.push('{"type":"pong"}');
    else if (type === 'complete' && isOurs) this.state = 'over';
    else if (type === 'error') {
      const actual = stringifyJson(payload ?? null);
      this.fail(new Fault('assertion', 'The server ended the GraphQL operation with an error.', { actual }));
    } else if (type !== 'pong') {
      const message = 'The server sent a message that graphql-transport-ws does not allow here.';
      this.fail(new Fault('network', message, { actual: data }));
    }
    return undefined;
  }

  failureAt({ end, close }: Stream): Fault | undefined {
    if (this.failure || this.state === 'over') return this.failure;
    if (end === 'closed' && close && isNormalClose(close.code)) {
      return new Fault('network', 'The server closed the WebSocket before the GraphQL operation was complete.');
    }
    if (end !== 'time' || this.isAcknowledged) return undefined;
    return new Fault('network', "The time was up before the server answered GraphQL's 'connection_init'.");
  }

  private fail(failure: Fault): void {
    this.failure = failure;
    this.state = 'over';
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import type { HttpResponse } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import type { Call } from '../call.js';
import { DirectReader } from '../direct-reader.js';
import { isLostConnection, networkFault } from '../network-fault.js';
import { isProxysOwn } from '../proxy.js';
import { openSocket, type Route } from '../socket.js';
import { authorityOf } from '../url.js';
import { isRepeatable, type WireRequest } from '../wire.js';
import { Connection } from './connection.js';
import { isForwarded } from './request-head.js';

/** How long a server that hangs up after each response, without saying so, is given to show it. */
const hangUpMs = 10;

/** The HTTP/1.1 connections to one origin. Each carries one request at a time, so stopping one harms no other. */
export class Http1Pool {
  private readonly idle: Connection[] = [];
  private keepsAlive = false;

  constructor(private readonly route: Route) {}

  async send(request: WireRequest, call: Call): Promise<HttpResponse> {
    const { route } = this;
    let connection = this.idle.pop();
    for (; connection; connection = this.idle.pop()) {
      if (!this.keepsAlive && !isRepeatable(request)) await sleep(hangUpMs);
      await new Promise(afterSocketsAreRead);
      if (connection.isUsable) break;
      connection.destroy();
    }
    connection ??= await this.open(call);
    for (;;) {
      try {
        const answer = connection.send(request, call);
        call.policy.onSent?.();
        const response = await answer;
        if (call.open) return response;
        this.keepsAlive ||= connection.requests > 1;
        if (connection.isUsable) this.idle.push(connection);
        else connection.destroy();
        if (route.proxy && isForwarded(route) && isProxysOwn(response))
          response.proxy = authorityOf(route.proxy.origin);
        return response;
      } catch (thrown) {
        connection.destroy();
        const wasStale = connection.requests > 1 && !connection.wasAnswered && isLostConnection(thrown);
        const fault = networkFault(thrown, route.origin, call.phase);
        if (!wasStale) throw fault;
        if (!isRepeatable(request)) {
          const hint = `The ${request.method} was not sent again, since the server may have acted on it.`;
          throw new Fault('network', fault.message, { hint });
        }
        connection = await this.open(call);
      }
    }
  }

  close(): void {
    for (const connection of this.idle.splice(0)) connection.destroy();
  }

  private async open(call: Call): Promise<Connection> {
    const reader = new DirectReader();
    const socket = await call.connecting(() => openSocket(this.route, call, ['http/1.1'], reader));
    return new Connection(socket, this.route, reader);
  }
}

/** That happens between two turns of the event loop, and shows a hang-up or stray bytes. */
function afterSocketsAreRead(resume: (value: unknown) => void): void {
  setImmediate(setImmediate, resume);
}

import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { HttpResponse } from '../../model/exchange.js';
import { Fault } from '../../model/fault.js';
import type { Call } from '../call.js';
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
    let connection = (await this.takeIdle(request)) ?? (await this.open(call));
    for (;;) {
      try {
        const response = await connection.send(request, call);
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

  private async takeIdle(request: WireRequest): Promise<Connection | undefined> {
    for (let connection = this.idle.pop(); connection; connection = this.idle.pop()) {
      if (!this.keepsAlive && !isRepeatable(request)) await sleep(hangUpMs);
      // Sockets are read between two turns of the event loop, which shows a hang-up or stray bytes.
      await nextTurn();
      await nextTurn();
      if (connection.isUsable) return connection;
      connection.destroy();
    }
    return undefined;
  }

  private async open(call: Call): Promise<Connection> {
    return new Connection(await call.connecting(() => openSocket(this.route, call, ['http/1.1'])), this.route);
  }
}

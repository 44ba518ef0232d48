import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';

export interface Received {
  method: string;
  /** With its query. */
  url: string;
  headers: IncomingHttpHeaders;
  body: string;
  bytes: Buffer;
}

export interface Answer {
  status?: number;
  headers?: Record<string, string | string[]>;
  /** A string is sent as it is, anything else as JSON. Both get a JSON Content-Type unless `headers` has one. */
  body?: unknown;
  delayMs?: number;
}

/** `count` is how often its path has been asked, from 1. Returning nothing leaves the answer to the route. */
export type Route = Answer | ((request: Received, count: number, response: ServerResponse) => Answer | undefined);

/**
 * A loopback server for one test. Besides `routes`, by path, it answers `/status/N` with that status and any other
 * path with an echo: `{ method, url, headers, body, json }`.
 */
export async function startApi(routes: Record<string, Route> = {}, whenDone = onTestFinished) {
  const received: Received[] = [];
  const counts = new Map<string, number>();
  const server = createServer(async (incoming, response) => {
    const bytes = Buffer.concat(await incoming.toArray());
    const request = {
      method: incoming.method!,
      url: incoming.url!,
      headers: incoming.headers,
      body: String(bytes),
      bytes,
    };
    received.push(request);
    const path = request.url.split('?')[0];
    counts.set(path, (counts.get(path) ?? 0) + 1);
    const route = routes[path] ?? echo;
    const answer = typeof route === 'function' ? route(request, counts.get(path)!, response) : route;
    if (!answer) return;
    if (answer.delayMs) await new Promise((resolve) => setTimeout(resolve, answer.delayMs));
    response.setHeader('Content-Type', 'application/json');
    for (const [name, value] of Object.entries(answer.headers ?? {})) response.setHeader(name, value);
    response.statusCode = answer.status ?? 200;
    response.sendDate = false;
    response.end(
      typeof answer.body === 'string' || answer.body instanceof Uint8Array ? answer.body : JSON.stringify(answer.body),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  whenDone(() => {
    server.closeAllConnections();
    server.close();
  });
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}`, port, received };
}

/** A port that nothing listens on. */
export async function closedPort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

function echo({ method, url, headers, body }: Received): Answer {
  const status = Number(/^\/status\/(\d{3})/.exec(url)?.[1] ?? 200);
  let json: unknown;
  try {
    json = JSON.parse(body);
  } catch {
    json = undefined;
  }
  return { status, body: { method, url, headers, body, json } };
}

import { createServer, type RequestListener } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { onTestFinished, vi } from 'vitest';
import { HttpClient, type SendPolicy } from '../../src/http/client.js';
import type { HttpRequest } from '../../src/model/exchange.js';
import type { Options } from '../../src/model/options.js';
import { listenForTest } from '../support/bad-servers.js';

/** For `beforeEach`, in a file that uses `newClient`. */
export function forgetProxies() {
  for (const name of ['http_proxy', 'https_proxy', 'all_proxy', 'no_proxy']) {
    vi.stubEnv(name, undefined).stubEnv(name.toUpperCase(), undefined);
  }
}

/** Answers with the request that it got; `/redirect/<status>?<location>` redirects instead. */
export const echo = async (request, response) => {
  const body = (await buffer(request)).toString();
  const { method, url, headers, socket } = request;
  const [, status, location] = /^\/redirect\/(\d+)\?(.*)/.exec(url) ?? [];
  if (status) response.writeHead(Number(status), { location }).end();
  else response.end(JSON.stringify({ method, url, headers, body, port: socket.remotePort }));
};

export async function serve(listener: RequestListener = echo) {
  return `http://127.0.0.1:${await listenForTest(createServer(listener))}`;
}

export function newClient(options: Partial<Options> = {}) {
  const client = new HttpClient({ root: '.', workingDirectory: '.', paths: [], ...options });
  onTestFinished(() => client.close());
  const warnings: string[] = [];
  const { signal } = new AbortController();
  const send = (url: string, request: Partial<HttpRequest> = {}, policy: Partial<SendPolicy> = {}) =>
    client.send(
      { method: 'GET', url, headers: [], ...request },
      { timeoutMs: 20_000, followRedirects: true, signal, warn: (text) => warnings.push(text), ...policy },
    );
  return {
    send,
    warnings,
    /** What `echo` saw. */
    seen: async (...args: Parameters<typeof send>) => JSON.parse(String((await send(...args)).body)),
    fault: (...args: Parameters<typeof send>) =>
      send(...args).then(
        ({ status }) => Promise.reject(new Error(`It answered ${status}.`)),
        (fault) => fault,
      ),
  };
}

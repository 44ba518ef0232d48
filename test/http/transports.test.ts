import { createServer } from 'node:http';
import http2 from 'node:http2';
import https from 'node:https';
import { connect, createServer as createRawServer } from 'node:net';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { proxyFor } from '../../src/http/proxy.js';
import { parseTarget } from '../../src/http/url.js';
import { closedPort } from '../support/api.js';
import { listenForTest } from '../support/bad-servers.js';
import { serverIdentity, tlsFile } from '../support/tls.js';
import { echo, forgetProxies, newClient, serve } from './loopback.js';

beforeEach(forgetProxies);

const trusting = { cacert: tlsFile('ca') };
const serveTls = async (options: object = serverIdentity()) =>
  `https://localhost:${await listenForTest(https.createServer(options, echo))}`;

describe('TLS', () => {
  it('verifies by default, and names both ways out', async () => {
    const url = await serveTls();
    const { message, details } = await newClient().fault(url);
    expect([message, details.hint]).toEqual([
      expect.stringContaining('is not trusted'),
      expect.stringMatching(/--cacert.*--insecure/),
    ]);
    expect((await newClient(trusting).send(url)).status).toBe(200);
    expect((await newClient(trusting).send(url.replace('localhost', '127.0.0.1'))).status).toBe(200);
    expect((await newClient({ insecure: true }).send(url)).status).toBe(200);
  });

  it('keeps NODE_EXTRA_CA_CERTS beside --cacert', async () => {
    vi.stubEnv('NODE_EXTRA_CA_CERTS', tlsFile('ca'));
    expect((await newClient({ cacert: tlsFile('other-name') }).send(await serveTls())).status).toBe(200);
  });

  it.each([
    ['expired', 'has expired'],
    ['other-name', "is not valid for the name 'localhost'"],
  ] as const)('refuses the certificate %s', async (name, message) => {
    expect((await newClient(trusting).fault(await serveTls(serverIdentity(name)))).message).toContain(message);
  });

  it('presents a client certificate', async () => {
    const url = await serveTls({ ...serverIdentity(), requestCert: true });
    expect((await newClient(trusting).fault(url)).details.hint).toContain('--cert');
    const client = newClient({ ...trusting, cert: tlsFile('client'), key: tlsFile('key') });
    expect((await client.send(url)).status).toBe(200);
  });

  it.each([
    [{ cacert: tlsFile('key') }, 'holds no certificate'],
    [{ cert: tlsFile('client') }, 'cannot be used'],
    [{ key: tlsFile('key') }, '--key needs the certificate'],
  ])('explains the unusable files %j', async (options, message) => {
    expect((await newClient(options).fault(await serveTls())).message).toContain(message);
  });

  it('notices a plain server, and one that never shakes hands', async () => {
    expect((await newClient().fault((await serve()).replace('http', 'https'))).message).toContain('is not TLS');
    const silent = `https://127.0.0.1:${await listenForTest(createRawServer())}`;
    for (const version of ['1.1', '2'] as const) {
      const { message } = await newClient().fault(silent, { version }, { connectTimeoutMs: 100 });
      expect(message).toBe('The request timed out after 100 ms: no connection was made.');
    }
  });
});

describe('HTTP versions', () => {
  const serveCleartext = async (listener) => `http://127.0.0.1:${await listenForTest(http2.createServer(listener))}`;

  it('speaks HTTP/2 over TLS only when asked', async () => {
    const server = http2.createSecureServer({ ...serverIdentity(), allowHTTP1: true }, echo);
    const [url, { send, warnings }] = [`https://localhost:${await listenForTest(server)}`, newClient(trusting)];
    const versions: string[] = [];
    for (const version of [undefined, '2', '3', '1.0'] as const) versions.push((await send(url, { version })).version);
    expect(versions).toEqual(['1.1', '2', '2', '1.1']);
    expect(warnings).toEqual([expect.stringContaining('HTTP/3'), expect.stringContaining('HTTP/1.0')]);
  });

  it('speaks cleartext HTTP/2 on one connection, with a body on any method', async () => {
    const [url, { seen }] = [await serveCleartext(echo), newClient()];
    const headers = Object.entries({ Connection: 'keep-alive', 'X-Tag': 'a', 'x-tag': 'b' });
    const first = await seen(`${url}/redirect/307?/a`, { version: '2', body: 'é', headers });
    expect(first).toMatchObject({ method: 'GET', url: '/a', body: 'é', headers: { 'x-tag': 'a, b' } });
    expect((await seen(url, { version: '2', method: 'POST' })).port).toBe(first.port);
  });

  it.each([serve, serveTls])('falls back to HTTP/1.1 with a warning', async (start) => {
    const { send, warnings } = newClient(trusting);
    expect((await send(await start(), { version: '2', method: 'POST' })).version).toBe('1.1');
    expect(warnings).toEqual([expect.stringContaining('does not offer HTTP/2')]);
  });

  it.each([
    ['a reset stream', (stream) => stream.destroy(new Error('reset')), 'closed by'],
    ['a lost session', (stream) => stream.session.destroy(), 'closed by'],
    ['silence', () => {}, 'timed out'],
    ['too much', (stream) => stream.end(Buffer.alloc(5000)), 'limit of 1000 bytes'],
  ])('takes no HTTP/2 response that ends in %s', async (_, end, message) => {
    const url = await serveCleartext((_request, response) => response.write('half', () => end(response.stream)));
    const { fault } = newClient({ maxResponseBytes: 1000 });
    const policy = message === 'timed out' ? { timeoutMs: 200 } : {};
    expect((await fault(url, { version: '2' }, policy)).message).toContain(message);
  });
});

describe('proxies', () => {
  async function serveProxy() {
    const asked: string[] = [];
    const server = createServer((request, response) => {
      asked.push(`${request.url} ${request.headers['proxy-authorization']}`);
      response.end();
    });
    server.on('connect', ({ url = '', headers }, socket) => {
      asked.push(`CONNECT ${url}`);
      if (!headers['proxy-authorization']) return socket.end('HTTP/1.1 407 Who\r\n\r\n');
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      const onward = connect(Number(url.split(':')[1]), '127.0.0.1').on('error', () => {});
      return socket.pipe(onward).pipe(socket);
    });
    return { asked, host: `127.0.0.1:${await listenForTest(server)}` };
  }

  it.each(['http_proxy', 'HTTP_PROXY', 'all_proxy'])('honours %s and no_proxy', async (name) => {
    const [url, { asked, host }, { send }] = [await serve(), await serveProxy(), newClient()];
    vi.stubEnv(name, `kit:p%40ss@${host}`).stubEnv('NO_PROXY', 'localhost');
    await send(`${url}/a?b`);
    await send(url.replace('127.0.0.1', 'localhost'));
    expect(asked).toEqual([`${url}/a?b Basic ${btoa('kit:p@ss')}`]);
  });

  it("tunnels HTTPS, and keeps the proxy's credentials from the server", async () => {
    const [url, { asked, host }] = [await serveTls(), await serveProxy()];
    const { headers } = await newClient({ ...trusting, proxy: `http://kit:p@${host}` }).seen(url);
    expect([asked, headers['proxy-authorization']]).toEqual([[url.replace('https://', 'CONNECT ')], undefined]);
    expect((await newClient({ proxy: host }).fault(url)).message).toContain(`The proxy ${host} answered 407`);
  });

  it('blames a proxy that cannot be used', async () => {
    const [url, proxy] = [await serve(), `127.0.0.1:${await closedPort()}`];
    expect((await newClient({ proxy }).fault(url)).message).toBe(`The connection to the proxy ${proxy} was refused.`);
    const { message } = await newClient({ proxy: `socks5://kit:p@${proxy}` }).fault(url);
    expect(message).toBe(`The proxy 'socks5://${proxy}' is not an http or https URL.`);
  });

  it.each([
    ['*', 'a.test', true],
    ['x.test, .Shop.test', 'api.shop.test', true],
    ['shop.test', 'workshop.test', false],
    ['shop.test:81', 'shop.test:82', false],
    ['127.0.0.0/8', '127.1.2.3', true],
    ['0.1', '127.0.0.1', false],
    ['::1', '[::1]:80', true],
  ])('no_proxy=%s exempts %s: %s', (list, host, exempt) => {
    vi.stubEnv('http_proxy', 'localhost:1').stubEnv('no_proxy', list);
    expect(proxyFor(parseTarget(host).origin, undefined) === undefined).toBe(exempt);
  });
});

import { createServer } from 'node:http';
import { createServer as createRawServer } from 'node:net';
import { networkInterfaces } from 'node:os';
import zlib from 'node:zlib';
import fc from 'fast-check';
import { beforeEach, describe, expect, it } from 'vitest';
import { isTimeout } from '../../src/http/client.js';
import { CookieStore } from '../../src/http/cookies.js';
import { parseTarget } from '../../src/http/url.js';
import { closedPort } from '../support/api.js';
import { listenForTest, misbehave } from '../support/bad-servers.js';
import { echo, forgetProxies, newClient, serve } from './loopback.js';

beforeEach(forgetProxies);

const hasIpv6 = Object.values(networkInterfaces()).some((list) => list?.some(({ address }) => address === '::1'));

describe('URLs', () => {
  it.each([
    ['/a?q=x%2Cy&r=a b', '/a?q=x%2Cy&r=a%20b'],
    ["/é/100%?a[]=it's+me#part", "/%C3%A9/100%25?a[]=it's+me"],
    ['?q={"a":1}', '/?q=%7B%22a%22:1%7D'],
    ['/a/b/../c?next=../d', '/a/c?next=../d'],
    ['//a\r\nX-Added: 1', '//a%0D%0AX-Added:%201'],
  ])('sends %j as %s', async (written, sent) => {
    expect((await newClient().seen((await serve()) + written)).url).toBe(sent);
  });

  it('never encodes twice', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), fc.string(), (a, b) => {
        const { path } = parseTarget(`localhost/${a}${b}`);
        expect(path).toMatch(/^[!-~]+$/);
        expect(parseTarget(`localhost${path}`).path).toBe(path);
      }),
      { seed: 3, numRuns: 500 },
    );
  });

  it('takes credentials from the URL, and needs no scheme', async () => {
    const host = (await serve()).slice('http://'.length);
    const { seen } = newClient();
    expect((await seen(`kit:p%40ss@${host}/`)).headers.authorization).toBe(`Basic ${btoa('kit:p@ss')}`);
    expect((await seen('/beds', { headers: [['Host', host]] })).url).toBe('/beds');
  });

  it.for(['127.0.0.1', '::1'])('finds localhost on %s', async (address, { skip }) => {
    skip(address === '::1' && !hasIpv6);
    const port = await listenForTest(createServer(echo), address);
    expect((await newClient().seen(`http://localhost:${port}`)).headers.host).toBe(`localhost:${port}`);
  });

  it.each([
    ['/beds', "The URL '/beds' has no host."],
    ['ftp://localhost/a', "The URL 'ftp://localhost/a' is not an http or https URL."],
    ['http://kit:secret@localhost:port/', "The URL 'http://localhost:port/' has an invalid host or port."],
  ])('refuses %s', async (url, message) => {
    expect((await newClient().fault(url)).message).toBe(message);
  });
});

describe('requests', () => {
  it.each(['GET', 'DELETE', 'POST', 'PROPFIND'])('sends the bytes of a %s body as written', async (method) => {
    const body = '{"n":9007199254740993, "p":1.10,"é":1}';
    expect(await newClient().seen(await serve(), { method, body })).toMatchObject({ method, body });
  });

  it('adds default headers only when they are absent', async () => {
    const [url, { seen }] = [await serve(), newClient()];
    expect((await seen(url)).headers).toMatchObject({ 'user-agent': 'tprun/1', accept: '*/*' });
    const own = { 'user-agent': 'mine', accept: 'text/csv', host: 'shop.test', connection: 'close' };
    expect((await seen(url, { headers: Object.entries(own) })).headers).toEqual(own);
  });

  it('corrects a wrong Content-Length and honours chunking', async () => {
    const [url, { seen, warnings }] = [await serve(), newClient()];
    const post = (headers) => seen(url, { method: 'POST', body: 'bulbs', headers: Object.entries(headers) });
    const corrected = await post({ 'Content-Length': '2', Expect: '100-continue', 'Keep-Alive': '5' });
    expect(corrected).toMatchObject({ body: 'bulbs', headers: { 'content-length': '5' } });
    expect(warnings).toEqual([expect.stringContaining('says 2 but the body has 5 bytes')]);
    const chunked = await post({ 'Transfer-Encoding': 'chunked' });
    expect(chunked).toMatchObject({ body: 'bulbs', headers: { 'transfer-encoding': 'chunked' } });
  });

  it.each([
    ['X-Key', 'a\r\nX-Added: 1', 'holds a line break'],
    ['X-Key', 'a\0', 'holds a control character'],
    ['X Key', 'a', 'is not a valid header name'],
  ])('refuses the header %s: %j', async (name, value, message) => {
    expect((await newClient().fault(await serve(), { headers: [[name, value]] })).message).toContain(message);
  });

  it('sends and reads header values beyond Latin-1 as UTF-8', async () => {
    const url = await serve((request, response) => response.setHeader('X-Name', request.headers['x-name']!).end());
    for (const name of ['řeřicha 🌱', 'café']) {
      expect((await newClient().send(url, { headers: [['X-Name', name]] })).headers).toContainEqual(['X-Name', name]);
    }
  });
});

describe('responses', () => {
  it.each([
    ['gzip', zlib.gzipSync],
    ['deflate', zlib.deflateSync],
    ['deflate', zlib.deflateRawSync],
    ['br', zlib.brotliCompressSync],
    ['br, GZIP', (bytes) => zlib.gzipSync(zlib.brotliCompressSync(bytes))],
    ['identity', (bytes) => bytes],
  ])('reads binary data in %s', async (encoding, compress) => {
    const bytes = Buffer.from(Array.from({ length: 300_000 }, (_, at) => (at * at) % 251));
    const url = await serve((_, response) => response.setHeader('content-encoding', encoding).end(compress(bytes)));
    expect(bytes.equals((await newClient().send(url)).body)).toBe(true);
  });

  it.each([
    ['GET', 'HTTP/1.1 304 Not Modified\r\nContent-Length: 9\r\n\r\n', 304, ''],
    ['HEAD', 'HTTP/1.1 200 OK\r\nContent-Length: 9\r\nContent-Encoding: gzip\r\n\r\n', 200, ''],
    ['GET', 'HTTP/1.1 103 Early Hints\r\n\r\nHTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok\r\n', 200, 'ok'],
    ['GET', 'HTTP/1.0 200 OK\r\n\r\nuntil the end', 200, 'until the end'],
  ])('reads %s %j', async (method, answer, status, body) => {
    const port = await listenForTest(createRawServer((socket) => socket.once('data', () => socket.end(answer))));
    const response = await newClient().send(`127.0.0.1:${port}`, { method });
    expect([response.status, String(response.body)]).toEqual([status, body]);
  });

  it('reads zstd where Node can, and says so where it cannot', async () => {
    const frame = Buffer.from('28b52ffd20021100006f6b', 'hex');
    const url = await serve((_, response) => response.setHeader('content-encoding', 'zstd').end(frame));
    const outcome = await newClient()
      .send(url)
      .then(
        ({ body }) => String(body),
        ({ kind }) => kind,
      );
    expect(outcome).toBe('zstdDecompressSync' in zlib ? 'ok' : 'unsupported');
  });

  it('gives the handshake of an upgrade', async () => {
    const server = createServer().on('upgrade', (_, socket) => {
      socket.write('HTTP/1.1 101 Switching Protocols\r\nConnection: upgrade\r\nUpgrade: websocket\r\n\r\n');
    });
    const url = `127.0.0.1:${await listenForTest(server)}`;
    expect((await newClient().send(url, { headers: [['Upgrade', 'websocket']] })).status).toBe(101);
  });
});

describe('redirects and cookies', () => {
  it.each([
    [301, 'POST', 'GET'],
    [302, 'PUT', 'PUT'],
    [303, 'PUT', 'GET'],
    [307, 'POST', 'POST'],
    [308, 'POST', 'POST'],
  ])('follows a %i to %s with %s', async (status, method, next) => {
    const request = { method, body: 'a', headers: [['Content-Type', 'text/x']] as any };
    const { body, headers, ...seen } = await newClient().seen(`${await serve()}/redirect/${status}?/end`, request);
    expect([seen.method, seen.url]).toEqual([next, '/end']);
    expect([body, headers['content-type']]).toEqual(next === 'GET' ? ['', undefined] : ['a', 'text/x']);
  });

  it('keeps headers on the same origin and no credential on another', async () => {
    const [home, away, { seen, send }] = [await serve(), await serve(), newClient()];
    const secrets = { authorization: 'Bearer t', cookie: 's=1', 'x-tenant-pass': 'k' };
    const headers = Object.entries({ ...secrets, accept: 'text/csv' });
    expect((await seen(`${home}/redirect/302?/end`, { headers })).headers).toMatchObject(secrets);
    const abroad = await seen(`${home.replace('//', '//kit:p@')}/redirect/302?/redirect/302?${away}`, { headers });
    expect(Object.keys(abroad.headers).sort()).toEqual(['accept', 'connection', 'host', 'user-agent']);
    expect((await send(`${home}/redirect/302?${away}/end`)).url).toBe(`${away}/end`);
    expect((await send(`${home}/redirect/302?/end`, {}, { followRedirects: false })).status).toBe(302);
  });

  it('stores and sends cookies at every hop', async () => {
    const base = await serve((request, response) => {
      if (request.url === '/login') {
        const cookies = ['s=1', 'admin=1; Path=/admin', 'named=1; Domain=localhost', 'foreign=1; Domain=other.test'];
        response.writeHead(302, { location: '/home', 'set-cookie': cookies }).end();
      } else if (request.url === '/logout') response.setHeader('set-cookie', 's=; Max-Age=0').end();
      else echo(request, response.setHeader('set-cookie', 'last=2'));
    });
    const url = base.replace('127.0.0.1', 'localhost');
    const heard: string[] = [];
    const [{ seen, send }, cookies] = [newClient(), new CookieStore(([, line]) => heard.push(line))];
    expect((await seen(`${url}/login`, {}, { cookies })).headers.cookie).toBe('s=1; named=1');
    expect(heard).toContain('s=1');
    const copy = cookies.copy();
    await send(`${url}/logout`, {}, { cookies });
    expect((await seen(url, { headers: [['Cookie', 'named=own']] }, { cookies })).headers.cookie).toBe(
      'named=own; last=2',
    );
    expect((await seen(url, {}, { cookies: copy })).headers.cookie).toBe('s=1; named=1; last=2');
    expect((await seen(url)).headers.cookie).toBeUndefined();
  });
});

describe('keep-alive', () => {
  it('uses one connection in turn, and several at once', async () => {
    const [url, { seen }] = [await serve(), newClient()];
    const { port } = await seen(url);
    expect((await seen(url, { method: 'POST' })).port).toBe(port);
    const together = await Promise.all([seen(url), seen(url), seen(url)]);
    expect(new Set(together.map((each) => each.port)).size).toBe(3);
  });

  it('repeats a GET that met a stale connection, but never a POST', async () => {
    const [used, methods] = [new Set(), [] as unknown[]];
    const url = await serve((request, response) => {
      methods.push(request.method);
      if (used.has(request.socket)) request.socket.destroy();
      else response.end();
      used.add(request.socket);
    });
    const { send, fault } = newClient();
    await send(url);
    expect((await send(url)).status).toBe(200);
    expect((await fault(url, { method: 'POST' })).details.hint).toContain('POST was not sent again');
    expect(methods).toEqual(['GET', 'GET', 'GET', 'POST']);
  });

  it('posts to a server that hangs up after each response without saying so', async () => {
    const url = await serve((request) => request.socket.end('HTTP/1.1 201 Created\r\nContent-Length: 0\r\n\r\n'));
    const { send } = newClient();
    for (let turn = 0; turn < 10; turn++) expect((await send(url, { method: 'POST' })).status).toBe(201);
  });
});

describe('bad servers', () => {
  it.each([
    ['/hang', /timed out after 300 ms: no (response came|connection)/],
    ['/drip', /timed out after 300 ms/],
    ['/hang-up', /closed by 127.0.0.1:\d+ before any response came/],
    ['/reset', /closed by .* (in the middle of the|before any) response/],
    ['/too-short', /in the middle of the response/],
    ['/too-long', /longer than its Content-Length/],
    ['/not-http', /is not valid HTTP/],
    ['/huge-header', /over the limit of 256 KiB/],
    ['/loop', /limit of 10 times/],
    ['/endless', /larger than the limit of 8 MiB\./],
    ['/bomb', /limit of 8 MiB once decompressed/],
    ['/bad-gzip', /cannot be decompressed/],
  ])('%s costs one request', async (path, message) => {
    const [url, { send, fault }] = [await serve(misbehave), newClient({ maxResponseBytes: 8 * 2 ** 20 })];
    const timesOut = path === '/hang' || path === '/drip';
    const thrown = await fault(url + path, {}, timesOut ? { timeoutMs: 300 } : {});
    expect([thrown.message, isTimeout(thrown)]).toEqual([expect.stringMatching(message), timesOut]);
    expect((await send(url)).status).toBe(200);
  });

  it('says that a connection was refused', async () => {
    const port = await closedPort();
    const thrown = await newClient().fault(`localhost:${port}`);
    expect([thrown.kind, thrown.message]).toEqual(['network', `The connection to localhost:${port} was refused.`]);
  });

  it('stops at once when it is cancelled', async () => {
    const controller = new AbortController();
    const [url, { fault }] = [await serve(() => controller.abort()), newClient()];
    for (const _ of ['in flight', 'before it starts']) {
      expect((await fault(url, {}, { signal: controller.signal })).message).toBe('The request was cancelled.');
    }
  });
});

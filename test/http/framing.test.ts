// Responses as bytes, read by the built CLI.
import { createServer, type Socket } from 'node:net';
import { createServer as createSecureServer } from 'node:tls';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ResponseReader } from '../../src/http/http1/response-reader.js';
import { listenForTest } from '../support/bad-servers.js';
import { runFiles } from '../support/cli.js';
import { testOf } from '../support/test-files.js';
import { serverIdentity, tlsFile } from '../support/tls.js';
import { outcomes } from '../support/verdicts.js';

const bytesOf = (buffer: Buffer) => buffer.toString('latin1');
const message = (status: string, headers: string[], body = '') =>
  `HTTP/1.1 ${status}\r\n${headers.map((line) => `${line}\r\n`).join('')}\r\n${body}`;
const ok = (headers: string[], body = 'tulip') => message('200 OK', headers, body);
const sized = ok(['Content-Length: 5']);
const chunked = (body: string, ...headers: string[]) => ok(['Transfer-Encoding: chunked', ...headers], body);
const inChunk = (data: string) => `${data.length.toString(16)}\r\n${data}\r\n0\r\n\r\n`;
const zipped = bytesOf(gzipSync('tulip'));
const partial = (range: string, body: string, ...headers: string[]) =>
  message('206 Partial Content', [`Content-Range: ${range}`, ...headers], body);
const ranges = (end: string) =>
  message(
    '206 Partial Content',
    ['Content-Type: multipart/byteranges; boundary=cut'],
    `--cut\r\nContent-Range: bytes 0-4/9\r\n\r\ntulip\r\n${end}`,
  );

/** Each says itself where it ends, and its body is `tulip`. */
const framed: Record<string, string> = {
  'continue unasked': message('100 Continue', []) + sized,
  'several interim responses':
    message('100 Continue', []) + message('102 Processing', []) + message('103 Hints', ['Content-Length: 9']) + sized,
  'an unknown interim response': message('199 Soon', []) + sized,
  'a length twice': ok(['Content-Length: 5', 'content-length: 5']),
  'a length as a list': ok(['Content-Length: 5, 005']),
  'chunks and their length': chunked(inChunk('tulip'), 'Content-Length: 5'),
  'extensions and trailers': chunked('2;a=1\r\ntu\r\n003 ; b="x;y"\r\nlip\r\n0;c\r\nX-Sum: 1\r\n 2\r\n\r\n'),
  'bare line feeds': 'HTTP/1.1 200 OK\nTransfer-Encoding: Chunked\n\n5\ntulip\n0\n\n',
  'a folded length': ok(['Content-Length:', '\t5']),
  'no reason': sized.replace(' OK', ''),
  'an empty reason': sized.replace('OK', ''),
  'an empty line first': `\r\n${sized}`,
};

const sound: Record<string, string | [string, ...checks: string[]]> = {
  ...framed,
  'ended by the connection': ok([]),
  'a large header': ok([`X-Large: ${'x'.repeat(200_000)}`, 'Content-Length: 5']),
  'a folded header': [ok(['X-Bed: north', ' \t wall', 'Content-Length: 5']), 'header X-Bed == "north wall"'],
  'an interim header': [message('103 Hints', ['X-Bed: a']) + ok(['X-Bed: b']), 'header X-Bed == "b"'],
  'a trailer': [chunked('0\r\nX-Bed: late\r\n\r\n', 'X-Bed: early'), 'header X-Bed == "early"'],
  'no content with a length': [message('204 No Content', ['Content-Length: 5'], 'tulip'), 'status 204'],
  'not modified with chunks': [message('304 Not Modified', ['Transfer-Encoding: chunked']), 'status 304'],
  'a transfer coding': ok(['Transfer-Encoding: gzip, chunked'], inChunk(zipped)),
  'a transfer coding to the end': ok(['Transfer-Encoding: gzip'], zipped),
  'stacked codings': ok(
    ['Content-Encoding: gzip', 'Content-Encoding: identity, br'],
    bytesOf(brotliCompressSync(gzipSync('tulip'))),
  ),
  'a range': partial('bytes 2-6/20', 'tulip'),
  'a range of items': partial('items 0-0/20', 'tulip'),
  'several ranges': [ranges('--cut--\r\n'), 'body contains "tulip"'],
  'part of a compressed file': [partial('bytes 0-9/25', zipped.slice(0, 10), 'Content-Encoding: gzip'), 'status 206'],
  'all of a compressed file': partial(`bytes 0-24/${zipped.length}`, zipped, 'Content-Encoding: gzip'),
  'a range compressed afterwards': partial('bytes 0-4/20', zipped, 'Content-Encoding: gzip'),
};

const broken: Record<string, [string, RegExp]> = {
  'two lengths': [ok(['Content-Length: 5', 'Content-Length: 3']), /conflicting values of Content-Length, '5, 3'/],
  'a signed length': [ok(['Content-Length: +5']), /invalid Content-Length '\+5'/],
  'an empty length': [ok(['Content-Length:']), /invalid Content-Length/],
  'chunks and another length': [
    chunked(inChunk('tulip'), 'Content-Length: 3'),
    /both Transfer-Encoding.*5 bytes, not 3/,
  ],
  'a short body': [ok(['Content-Length: 8']), /after 5 of the 8 bytes/],
  'a body after a length of 0': [ok(['Content-Length: 0']), /longer than its Content-Length/],
  'a second response': [chunked(inChunk('tulip')) + sized, /goes on after its last chunk/],
  'no last chunk': [chunked('5\r\ntulip\r\n'), /before its last chunk/],
  'a short chunk': [chunked('6\r\ntulip\r\n0\r\n\r\n'), /does not end where its size says/],
  'a long chunk': [chunked('4\r\ntulip\r\n0\r\n\r\n'), /does not end where its size says/],
  'no chunks at all': [chunked('tulip\r\n'), /'tulip' for the size of a chunk/],
  'chunked twice': [ok(['Transfer-Encoding: chunked, chunked']), /must come once, and last/],
  'an unknown transfer coding': [ok(['Transfer-Encoding: pressed']), /unknown Transfer-Encoding 'pressed'/],
  'half the headers': ['HTTP/1.1 200 OK\r\nX-Bed: 1\r\n', /before the end of its headers/],
  'only an interim response': [message('100 Continue', []), /before any response came/],
  'a space before a colon': [ok(['Content-Length : 5']), /invalid name: 'Content-Length :'/],
  'no colon': [ok(['tulip']), /no colon: 'tulip'/],
  'a bare carriage return': [ok(['X-Bed: a\rX-Added: b']), /carriage return or a NUL inside its header 'X-Bed'/],
  'a long status': [sized.replace('200', '2000'), /invalid status line 'HTTP\/1.1 2000 OK'/],
  'a switch unasked': [message('101 Switching Protocols', ['Upgrade: h2c']), /without being asked/],
  'a short range': [partial('bytes 0-8/20', 'tulip'), /5 bytes, but its Content-Range 'bytes 0-8\/20' promised 9/],
  'ranges with no end': [ranges(''), /lacks the closing boundary/],
  'half a compressed body': [ok(['Content-Encoding: gzip'], zipped.slice(0, -4)), /cannot be decompressed/],
};

async function serveBytes(answer: (path: string, socket: Socket) => void) {
  const server = createServer((socket) => socket.once('data', (start) => answer(String(start).split(' ')[1], socket)));
  return `http://127.0.0.1:${await listenForTest(server)}`;
}

it('gives each response that the standards allow, and the true cause for each other one', async () => {
  const answers = Object.entries({ ...sound, ...broken }).map(([name, row]) => [name, ...[row].flat()] as string[]);
  const url = await serveBytes((path, socket) => socket.end(answers[Number(path.slice(1))][1], 'latin1'));
  const file = answers.map(([name, , check], at) =>
    testOf(name, `GET ${url}/${at}`, typeof check === 'string' ? check : 'body == "tulip"'),
  );
  expect(outcomes(await runFiles({ 'a.http': file.join('\n') }))).toEqual([
    ...Object.keys(sound).map((name) => [name, 'passed']),
    ...Object.entries(broken).map(([name, [, cause]]) => [name, expect.stringMatching(cause)]),
  ]);
});

it('reads a response however it is split, and never takes a part of it for the whole', () => {
  const reads = (text: string, sizes: number[]) => {
    const bytes = Buffer.from(text, 'latin1');
    const reader = new ResponseReader({ method: 'GET' } as any, 100);
    for (let at = 0, turn = 0; at < bytes.length; ) {
      const piece = bytes.subarray(at, at + sizes[turn++ % sizes.length]);
      at += piece.length;
      expect([reader.read(piece), reader.endsWithConnection]).toEqual([at === bytes.length, false]);
    }
    expect([reader.head?.status, String(reader.body.bytes())]).toEqual([200, 'tulip']);
  };
  const sizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1 });
  fc.assert(fc.property(fc.constantFrom(...Object.values(framed)), sizes, reads), { seed: 5, numRuns: 200 });
});

it('does not take a reset for the end of a body', async () => {
  const url = await serveBytes((_, socket) => socket.write(ok([]), () => socket.resetAndDestroy()));
  const run = await runFiles({ 'a.http': testOf('reset', `GET ${url}/`, 'status 200').repeat(10) });
  expect(run.statuses).toEqual(Array(10).fill('errored'));
});

it('gives the answer of a server that refuses an upload and hangs up', async () => {
  const url = await serveBytes((path, socket) => {
    const refusal = message('413 Too Large', ['Content-Length: 5'], 'tulip');
    if (path === '/deaf') socket.pause().write(refusal);
    else socket.write(refusal, () => socket.destroy());
  });
  const paths = ['deaf', 'deaf', ...Array(8).fill('gone')];
  const file = paths.map((path) =>
    testOf(path, `POST ${url}/${path}\n\n< ./large.bin`, 'status 413', 'body == "tulip"'),
  );
  const run = await runFiles({ 'a.http': file.join('\n'), 'large.bin': Buffer.alloc(12 * 2 ** 20) });
  expect(outcomes(run)).toEqual(paths.map((path) => [path, 'passed']));
});

it('reads a body that ends with its connection, and an early answer, over TLS', async () => {
  const server = createSecureServer(serverIdentity(), (socket) =>
    socket
      .on('error', () => {})
      .once('data', (start) => {
        if (String(start).startsWith('GET')) socket.end(ok([]));
        else socket.write(sized, () => socket.destroy());
      }),
  );
  const url = `https://localhost:${await listenForTest(server)}`;
  const file = [`GET ${url}`, `POST ${url}\n\n< ./large.bin`].map((request) =>
    testOf('tls', request, 'body == "tulip"'),
  );
  const files = { 'a.http': file.join('\n').repeat(4), 'large.bin': Buffer.alloc(12 * 2 ** 20) };
  expect(outcomes(await runFiles(files, ['--cacert', tlsFile('ca')]))).toEqual(Array(8).fill(['tls', 'passed']));
});

it('takes no stray bytes for the next response', async () => {
  const server = createServer((socket) =>
    socket.on('data', (bytes) => {
      const isFirst = String(bytes).includes('/first');
      socket.write(isFirst ? message('204 No Content', []) + sized : message('404 Gone', ['Content-Length: 0']));
    }),
  );
  const url = `http://127.0.0.1:${await listenForTest(server)}`;
  const file = testOf('first', `GET ${url}/first`, 'status 204') + testOf('next', `GET ${url}/next`, 'status 404');
  expect((await runFiles({ 'a.http': file })).statuses).toEqual(['passed', 'passed']);
});

it('holds a body back until the server asks for it', async () => {
  const heard: string[] = [];
  const server = createServer((socket) =>
    socket.on('data', (bytes) => {
      const text = String(bytes);
      const expects = text.includes('expect: 100-continue');
      heard.push(
        [text.match(/\/\w+/)?.[0], expects && 'expects', text.endsWith('bulb') && 'bulb'].filter(Boolean).join(' '),
      );
      if (!expects) socket.write(sized);
      else if (text.includes('/asks')) socket.write(message('100 Continue', []));
      else socket.write(message(text.includes('/refuses') ? '401 Who' : '417 What', ['Content-Length: 0']));
    }),
  );
  const url = `http://127.0.0.1:${await listenForTest(server)}`;
  const file = Object.entries({ asks: 200, refuses: 401, puzzled: 200 }).map(([path, status]) =>
    testOf(path, `PUT ${url}/${path}\nExpect: 100-continue\n\nbulb`, `status ${status}`),
  );
  expect((await runFiles({ 'a.http': file.join('\n') }, ['--strict'])).code).toBe(0);
  expect(heard).toEqual(['/asks expects', 'bulb', '/refuses expects', '/puzzled expects', '/puzzled bulb']);
});

import http2 from 'node:http2';
import { createServer } from 'node:net';
import { expect, it } from 'vitest';
import { listenForTest } from '../support/bad-servers.js';
import { runFiles } from '../support/cli.js';
import { testOf } from '../support/test-files.js';
import { outcomes } from '../support/verdicts.js';

it('uploads more than a session holds by default, and reads every way to end a response', async () => {
  const many = Object.fromEntries(Array.from({ length: 300 }, (_, at) => [`x-row-${at}`, 'x'.repeat(100)]));
  const routes: Record<string, (stream: http2.ServerHttp2Stream) => void> = {
    refused: (stream) => {
      stream.pause().respond({ ':status': 413 });
      stream.end('no');
    },
    counted: (stream) => {
      let size = 0;
      stream.on('data', (chunk) => (size += chunk.length)).on('end', () => stream.end(String(size)));
    },
    headers: (stream) => stream.respond(many, { endStream: true }),
    hints: (stream) => {
      stream.additionalHeaders({ ':status': 103 });
      stream.respond({}, { endStream: true });
    },
    trailers: (stream) => {
      stream.respond({}, { waitForTrailers: true });
      stream.on('wantTrailers', () => stream.sendTrailers({ 'x-sum': '1' })).end('all');
    },
    large: (stream) => stream.end('x'.repeat(3_000_000)),
  };
  const server = http2.createServer({ maxSessionMemory: 100 });
  server.on('stream', (stream, headers) => routes[headers[':path']!.slice(1)](stream.on('error', () => {})));
  const url = `http://127.0.0.1:${await listenForTest(server)}`;
  const upload = (path: string, check: string) => testOf(path, `POST ${url}/${path} HTTP/2\n\n< ./large.bin`, check);
  const get = (path: string, check: string) => testOf(path, `GET ${url}/${path} HTTP/2`, check);
  const file = [
    upload('refused', 'status 413'),
    upload('counted', `body contains "${12 * 2 ** 20}"`),
    get('headers', 'header x-row-299 exists'),
    get('hints', 'status 200'),
    get('trailers', 'body == "all"'),
    get('large', 'body endsWith "x"'),
  ];
  const run = await runFiles({ 'a.http': file.join('\n'), 'large.bin': Buffer.alloc(12 * 2 ** 20) });
  expect(outcomes(run)).toEqual(Object.keys(routes).map((path) => [path, 'passed']));
});

it('takes no stream that stops early for a whole response', async () => {
  const frame = (type: number, flags: number, payload: Buffer, stream = 1) =>
    Buffer.concat([Buffer.from([0, 0, payload.length, type, flags, 0, 0, 0, stream]), payload]);
  // In HPACK, `:status: 200` and `content-length: 9`.
  const [ok, okWithLength] = ['88', '880f0d0139'].map((hex) => frame(1, 4, Buffer.from(hex, 'hex')));
  const [part, lastPart] = [0, 1].map((flags) => frame(0, flags, Buffer.from('half')));
  const quietReset = frame(3, 0, Buffer.alloc(4));
  const answers = [
    [ok, part, quietReset],
    [okWithLength, part, quietReset],
    [okWithLength, lastPart],
    [ok, lastPart, quietReset],
  ];
  const file = answers.map((_, at) => `### ${at}\n`);
  for (const [at, frames] of answers.entries()) {
    const server = createServer((socket) => {
      socket.write(frame(4, 0, Buffer.alloc(0), 0));
      // The flags and the stream of the request's HEADERS frame.
      socket.on('data', (bytes) => bytes.includes('010500000001', 'hex') && socket.write(Buffer.concat(frames)));
    });
    file[at] += `GET http://127.0.0.1:${await listenForTest(server)}/ HTTP/2\n`;
  }
  expect(outcomes(await runFiles({ 'a.http': file.join('\n') })).map(([, outcome]) => outcome)).toEqual([
    expect.stringContaining('in the middle of the response'),
    expect.stringContaining('after 4 of the 9 bytes'),
    expect.stringContaining('Content-Length'),
    'passed',
  ]);
});

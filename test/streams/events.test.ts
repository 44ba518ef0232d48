import { createServer, type ServerResponse } from 'node:http';
import { createServer as createHttp2Server } from 'node:http2';
import zlib from 'node:zlib';
import { expect, test } from 'vitest';
import { type Cases, expecting, listening, runCases } from '../support/stream-servers.js';

const three = 'event: tick\nid: 7\ndata: {"n":9007199254740993}\n\n: idle\n\ndata: a\ndata: é\n\ndata: null\n\n';
const packers = { gzip: zlib.createGzip, br: zlib.createBrotliCompress, deflate: zlib.createDeflateRaw };

function answer({ url = '' }: { url?: string }, response: ServerResponse): void {
  const [, route, detail] = url.split('/');
  if (route === 'json') return void response.setHeader('Content-Type', 'application/json').end('{"events":[1]}');
  response.setHeader('Content-Type', 'text/event-stream; charset=utf-8');
  if (route === 'packed') {
    const packer = packers[detail as keyof typeof packers]();
    response.setHeader('Content-Encoding', detail);
    packer.pipe(response);
    packer.write(three, () => packer.flush());
  } else if (route === 'finite') response.end(three);
  else if (route === 'returns') response.write(`\ufeff${three.replaceAll('\n', detail ? '\r\n' : '\r')}`);
  else if (route === 'unfinished') response.end('data: 1\n\ndata: 2\n');
  else if (route === 'broken') response.write(three, () => response.destroy(new Error('gone')));
  else if (route === 'many') response.write('data:1\n\n'.repeat(100_001));
  else if (route === 'large') response.write(`data: ${'x'.repeat(2_000_000)}`);
  else if (route === 'token') response.write('data: {"access_token":"q8Zr41LmWx07TbVn"}\n\n');
  else if (route === 'silent') response.write(': idle\n\n');
  else response.write(three);
}

const whole = expecting(
  'events length 3',
  'events[0].event == "tick"',
  'events[0].id == "7"',
  'events[0].data.n == 9007199254740993',
  'events[0].data.n != 9007199254740992',
  'events[1].event == "message"',
  'events[1].data == "a\\né"',
  'events[2].data type null',
);

test('collects events over both versions of HTTP', async () => {
  const one = await listening(createServer(answer));
  const two = await listening(createHttp2Server(answer as never));
  const cases: Cases = {};
  for (const [version, host] of [
    ['HTTP/1.1', one],
    ['HTTP/2', two],
  ]) {
    const get = (path: string): string => `GET http://${host}/${path} ${version}`;
    const own: Cases = {
      taken: [`# @take 3\n${get('open')}${whole}`, 'passed'],
      'no more than taken': [
        `# @take 1\n${get('finite')}${expecting('events length 1', 'body !contains "null"')}`,
        'passed',
      ],
      finite: [get('finite') + whole, 'passed'],
      wrong: [get('finite') + expecting('events[0].event == "tock"'), 'failed'],
      'until its time': [`# @timeout 400ms\n${get('open')}${whole}`, 'passed'],
      unread: [get('silent') + expecting('status == 200'), 'passed'],
      'too few': [`# @take 4\n${get('finite')}`, 'failed: The stream ended before 4 events'],
      'broken off': [get('broken') + expecting('events length 3'), 'errored: in the middle of the response'],
      gzip: [`# @take 3\n${get('packed/gzip')}${whole}`, 'passed'],
      'too large': [`# @take 1\n${get('large')}`, 'errored: larger than the limit'],
    };
    for (const [title, each] of Object.entries(own)) cases[`${title}, ${version}`] = each;
  }
  const at = `http://${one}`;
  const run = await runCases(
    {
      ...cases,
      brotli: [`# @take 3\nSSE ${at}/packed/br${whole}`, 'passed'],
      deflate: [`# @timeout 400ms\nEVENTSOURCE ${at}/packed/deflate${whole}`, 'passed'],
      returns: [`# @take 3\nGET ${at}/returns${whole}`, 'passed'],
      'returns and feeds': [`# @take 3\nGET ${at}/returns/both${whole}`, 'passed'],
      late: [`# @take 4\n# @timeout 200ms\nGET ${at}/open`, 'failed: The time was up'],
      'half an event': [`GET ${at}/unfinished${expecting('events length 1')}`, 'errored: middle of an event'],
      'its text': [`GET ${at}/unfinished${expecting('body contains "data: 2"')}`, 'passed'],
      'no stream': [`# @take 1\nGET ${at}/json`, 'failed: needs a stream'],
      'never opened': [`SSE ${at}/json`, 'failed: did not open'],
      'a member': [`GET ${at}/json${expecting('events[0] == 1')}`, 'passed'],
      'too many': [`GET ${at}/many${expecting('events exists')}`, 'errored: limit of 100,000'],
      secret: [`# @take 1\nGET ${at}/token${expecting('events length 2')}`, 'failed'],
    },
    ['--max-response-size', '1MB', '--report-html', 'r.html', '--verbose'],
  );
  expect(run.outcomes).toEqual(run.wanted);
  expect(run.tests.find(({ name }) => name === 'unread, HTTP/2').exchange.detail.stream.end).toBe('unread');
  for (const report of [run.stdout, run.read('r.html')]) expect(report).toContain('events[0] tick #7: {');
  expect(run.stdout + run.read('r.html') + JSON.stringify(run.results)).not.toContain('q8Zr41LmWx07TbVn');
});

test('replays a stream to the handlers of a JetBrains script', async () => {
  const at = `http://${await listening(createServer(answer))}`;
  const handled = (script: string, path = 'finite'): string => `GET ${at}/${path}\n\n> {%\n${script}\n%}`;
  const run = await runCases({
    lines: [
      handled(`const seen = [];
        response.body.onEachLine((line, stop) => { if (seen.push(line) === 2) stop(); },
          () => client.assert(seen.join() === 'event: tick,id: 7'));`),
      'passed',
    ],
    'in a callback': [
      handled("response.body.onEachMessage((data) => client.assert(data !== 'null', 'no null'));"),
      'failed: no null',
    ],
    'in an async callback': [
      handled("response.body.onEachLine(async () => { await 0; client.assert(false, 'later'); });"),
      'failed: later',
    ],
    'at the end': [handled("response.body.onEachLine(() => {}, () => client.assert(false, 'last'));"), 'failed: last'],
    output: [handled("response.body.onEachMessage((_, __, output) => output('a'));"), "errored: 'output'"],
    'still text': [
      handled("client.assert(typeof response.body === 'string' && response.body.includes('tick'));"),
      'passed',
    ],
    'no stream': [handled('response.body.onEachMessage(() => {});', 'json'), 'failed: needs a stream'],
  });
  expect(run.outcomes).toEqual(run.wanted);
});

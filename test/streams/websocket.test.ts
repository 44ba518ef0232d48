import { createServer, type IncomingMessage, type Server } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { createRequire } from 'node:module';
import { connect } from 'node:net';
import { useServer } from 'graphql-ws/use/ws';
import { expect, test } from 'vitest';
import { type WebSocket, WebSocketServer } from 'ws';
import { runFiles } from '../support/cli.js';
import { expecting, listening, runCases } from '../support/stream-servers.js';
import { serverIdentity, tlsFile } from '../support/tls.js';

// Vite would load another copy of it than graphql-ws does.
const { buildSchema }: typeof import('graphql') = createRequire(import.meta.url)('graphql');

const routes: Record<string, (socket: WebSocket, request: IncomingMessage) => void> = {
  '/echo': (socket) => socket.on('message', (data, binary) => socket.send(data as Buffer, { binary })),
  '/headers': (socket, { headers }) => socket.send(JSON.stringify(headers)),
  '/ping': (socket) => socket.on('pong', () => socket.close(1000, 'answered')).ping(),
  '/rude': (socket) => socket.on('message', () => socket.close(4400, 'not so')),
  '/drop': (socket) => socket.send('one', () => socket.terminate()),
  '/large': (socket) => socket.send('x'.repeat(2_000_000)),
  '/garbled': (_, { socket }) => socket.write(Buffer.from([0xf3, 0])),
};

function withSockets(server: Server): Server {
  const sockets = new WebSocketServer({ noServer: true, handleProtocols: (names) => names.has('v2') && 'v2' });
  server.on('request', (_, response) => response.setHeader('Set-Cookie', 'seat=14').end());
  return server.on('upgrade', (request, socket, head) => {
    const route = routes[request.url ?? ''];
    if (route)
      sockets.handleUpgrade(request, socket, head, (client) =>
        route(
          client.on('error', () => {}),
          request,
        ),
      );
    else if (request.url === '/moved')
      socket.end('HTTP/1.1 307 Moved\r\nLocation: /headers\r\nContent-Length: 0\r\n\r\n');
    else if (request.url === '/plain') socket.end('HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n');
    else socket.end('HTTP/1.1 403 Forbidden\r\nContent-Length: 12\r\n\r\n{"why":"no"}');
  });
}

test('talks to a ws server under the rules of HTTP', async () => {
  const host = await listening(withSockets(createServer()));
  const secure = await listening(withSockets(createTlsServer(serverIdentity())));
  const open = (path: string): string => `WEBSOCKET ws://${host}/${path}`;
  const talk = '\n\n{"n": 1}\n=== // at once\ntwo\nlines\n=== wait-for-server\n=== wait-for-server\n{{tricky}}';
  const run = await runCases(
    {
      talk: [
        `# @take 3\n${open('echo')}${talk}${expecting('status == 101', 'messages[0].n == 1', 'messages[1] == "two\\nlines"', 'messages[2] == "a\\n===\\nb"')}`,
        'passed',
      ],
      wrong: [`# @take 1\nWS ws://${host}/echo\n\nhello${expecting('messages[0] == "bye"')}`, 'failed'],
      'like a request': [`# @take 2\n${open('echo')}\n\nDELETE /a\n===\n\nGET http://${host}/b`, 'passed'],
      'only sends': [`${open('echo')}\n\nhello`, 'passed'],
      files: [
        `# @take 2\n${open('echo')}\n\n< ./a.bin\n===\nlast${expecting('messages == ["/wA=", "last"]')}`,
        'passed',
      ],
      'until its time': [`# @timeout 400ms\n${open('echo')}\n\nhello${expecting('messages length 1')}`, 'passed'],
      'too few': [`# @take 2\n# @timeout 200ms\n${open('echo')}\n\nhello`, 'failed: The time was up'],
      'waits in vain': [`# @timeout 200ms\n${open('echo')}\n\n=== wait-for-server\nhello`, 'failed: still waiting'],
      'log in': [`GET http://${host}/`, 'passed'],
      shared: [
        `# @take 1\n# @auth basic ann pw\n${open('moved')}${expecting('messages[0].cookie == "seat=14"', 'messages[0].authorization == "Basic YW5uOnB3"')}`,
        'passed',
      ],
      tls: [`# @take 1\nWSS ${secure}/headers`, 'passed'],
      subprotocol: [
        `${open('echo')}\nSec-WebSocket-Protocol: v1, v2${expecting('header Sec-WebSocket-Protocol == "v2"')}`,
        'passed',
      ],
      'no subprotocol': [`${open('echo')}\nSec-WebSocket-Protocol: v1`, 'errored: none of the subprotocols'],
      ping: [open('ping') + expecting('closeCode == 1000', 'closeReason == "answered"'), 'passed'],
      'a bad close': [`${open('rude')}\n\nhello`, 'failed: the code 4400'],
      'an expected close': [`${open('rude')}\n\nhello${expecting('closeCode == 4400')}`, 'passed'],
      dropped: [open('drop') + expecting('messages length 1'), 'errored: without the close frame'],
      garbled: [open('garbled') + expecting('messages length 0'), 'errored: breaks the WebSocket protocol'],
      large: [`# @take 1\n${open('large')}`, 'errored: larger than the limit'],
      refused: [open('secret') + expecting('status == 403', 'body.why == "no"'), 'passed'],
      'never opened': [open('plain'), 'failed: did not open'],
      secret: [`# @take 2\n${open('rude')}\n\nhi\n===\n{"password": "Vn41q8ZrLmWx"}`, 'failed'],
    },
    ['--var', 'tricky=a\n===\nb', '--cacert', tlsFile('ca'), '--max-response-size', '1MB', '--verbose'],
    { 'a.bin': Buffer.from([0xff, 0]) },
  );
  expect(run.outcomes).toEqual(run.wanted);
  expect(run.stdout).toMatch(/messages\[1\]: two lines\n.*sent: a === b/);
  expect(run.stdout + JSON.stringify(run.results)).not.toContain('Vn41q8ZrLmWx');
});

test('runs subscriptions on a graphql-ws server, through a tunnel of the proxy', async () => {
  const server = createServer();
  const schema = buildSchema('type Query { up: Boolean } type Subscription { count(to: Int!): Int, crash: Int }');
  const subscription = {
    async *count({ to }: { to: number }) {
      for (let count = 1; count <= to; count++) yield { count };
    },
  };
  const onConnect = ({ extra }: { extra: { request: IncomingMessage } }) => extra.request.url !== '/closed';
  useServer({ schema, roots: { subscription }, onConnect }, new WebSocketServer({ server }));
  const host = await listening(server);
  let tunnels = 0;
  const proxy = createServer().on('connect', (_, socket) => {
    tunnels++;
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    socket.pipe(connect(Number(host.split(':')[1]), '127.0.0.1').on('error', () => {})).pipe(socket);
  });
  const ask = (text: string, path = ''): string => `GRAPHQL ws://${host}/${path}\n\n${text}`;
  const counting = ask('subscription Up($to: Int!) { count(to: $to) }\n\n{"to": 3}');
  const run = await runCases(
    {
      whole: [counting + expecting('messages length 3', 'messages[2].data.count == 3'), 'passed'],
      taken: [`# @take 2\n${counting}${expecting('messages length 2')}`, 'passed'],
      'too few': [`# @take 4\n${counting}`, 'failed: before 4 messages'],
      'an error': [ask('subscription { nothing }') + expecting('status == 101'), 'failed: with an error'],
      forbidden: [ask('subscription { count(to: 1) }', 'closed'), 'failed: the code 4403'],
    },
    ['--proxy', `http://${await listening(proxy)}`],
  );
  expect(run.outcomes).toEqual(run.wanted);
  expect(tunnels).toBe(5);
});

test('refuses mistakes at their lines', async () => {
  const run = await runFiles({
    'a.http': 'WEBSOCKET ws://localhost:1\n\nhello\n=== wait-for-sever\nbye\n',
    'b.http': '# @take 0\nGET http://localhost:1\n',
  });
  expect(run.places).toEqual(['a.http:4', 'b.http:1']);
});

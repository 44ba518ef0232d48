import { once } from 'node:events';
import type { RequestListener } from 'node:http';
import type { AddressInfo, Server, Socket } from 'node:net';
import { gzipSync } from 'node:zlib';
import { onTestFinished } from 'vitest';

/** Listens on loopback until the test ends, and gives the port. */
export async function listenForTest(server: Server, host = '127.0.0.1') {
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  await once(server.listen(0, host), 'listening');
  return (server.address() as AddressInfo).port;
}

const json = { 'content-type': 'application/json' };
const mebibyte = Buffer.alloc(2 ** 20, 'x');

const misdeeds: Record<string, RequestListener> = {
  '/hang': () => {},
  '/drip': (_, response) => {
    const timer = setInterval(() => response.write('.'), 10);
    response.on('close', () => clearInterval(timer));
  },
  '/hang-up': (request) => request.socket.end(),
  '/reset': (request, response) => response.write('half', () => setImmediate(() => request.socket.resetAndDestroy())),
  '/too-short': (request) => request.socket.end('HTTP/1.1 200 OK\r\nContent-Length: 50\r\n\r\nhalf'),
  '/too-long': (request) => request.socket.write('HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nand more'),
  '/not-http': (request) => request.socket.end('220 mail ready\r\n'),
  '/huge-header': (_, response) => response.setHeader('x-huge', 'x'.repeat(300_000)).end(),
  '/loop': (_, response) => response.writeHead(302, { location: '/loop' }).end(),
  '/endless': (_, response) => response.on('drain', () => response.write(mebibyte)).write(mebibyte),
  '/bomb': (_, response) => {
    response.setHeader('content-encoding', 'gzip').end(Buffer.concat(Array(1024).fill(gzipSync(mebibyte))));
  },
  '/bad-gzip': (_, response) => response.setHeader('content-encoding', 'gzip').end(gzipSync('cut').subarray(0, 12)),
  '/broken-json': (_, response) => response.writeHead(200, json).end('{"id": 1,'),
  '/deep-json': (_, response) => response.writeHead(200, json).end('['.repeat(100_000) + ']'.repeat(100_000)),
};

/** Goes wrong in the way that the path names, and answers any other path well. */
export const misbehave: RequestListener = (request, response) => {
  const misdeed = misdeeds[request.url ?? ''];
  if (misdeed) misdeed(request, response);
  else response.writeHead(200, json).end('{"id": 1}');
};

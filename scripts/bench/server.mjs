import { once } from 'node:events';
import { createServer } from 'node:http';
import { ordersOf } from './orders.mjs';

const largeBodies = new Map();

function item(id, isWrong) {
  return JSON.stringify({ id: isWrong ? -1 : id, name: `Item ${id}`, tags: ['new', 'boxed'] });
}

function largeBody(megabytes, isWrong) {
  const key = `${megabytes} ${isWrong}`;
  if (!largeBodies.has(key)) {
    const orders = ordersOf(Number(megabytes));
    if (isWrong) orders.at(-1).quantity++;
    largeBodies.set(key, Buffer.from(JSON.stringify({ orders })));
  }
  return largeBodies.get(key);
}

/** The API that every tool calls: `GET /items/<id>` gives that item, or orders with `?megabytes=n`. Each call is counted. */
export async function startServer() {
  let calls = new Map();
  let behaviour = {};
  const server = createServer((request, response) => {
    const [path, megabytes] = request.url.split('?megabytes=');
    const id = Number(path.slice('/items/'.length));
    calls.set(id, (calls.get(id) ?? 0) + 1);
    const { latencyMs, wrongStatusAt, wrongFieldAt } = behaviour;
    const answer = () => {
      const body = megabytes ? largeBody(megabytes, id === wrongFieldAt) : item(id, id === wrongFieldAt);
      const headers = { 'content-type': 'application/json', 'content-length': body.length };
      response.writeHead(id === wrongStatusAt ? 202 : 200, headers).end(body);
    };
    if (latencyMs) setTimeout(answer, latencyMs);
    else answer();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    /** Returns the calls by id, which fill in as they come. */
    reset(next = {}) {
      behaviour = next;
      calls = new Map();
      return calls;
    },
    close: () => server.close(),
  };
}

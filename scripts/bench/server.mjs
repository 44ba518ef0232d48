import { once } from 'node:events';
import { createServer } from 'node:http';

/** The API that every tool calls: `GET /items/<id>` gives that item, and each call is counted. */
export async function startServer() {
  let calls = new Map();
  let behaviour = {};
  const server = createServer((request, response) => {
    const id = Number(request.url.slice('/items/'.length));
    calls.set(id, (calls.get(id) ?? 0) + 1);
    const { latencyMs, wrongStatusAt, wrongFieldAt } = behaviour;
    const answer = () => {
      const body = JSON.stringify({ id: id === wrongFieldAt ? -1 : id, name: `Item ${id}`, tags: ['new', 'boxed'] });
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

// Runs the fixture's requests against the real app, and keeps its answers and its two OpenAPI documents.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, request as send } from 'node:http';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { buffer, text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { build } from '../dotnet.mjs';

const project = dirname(fileURLToPath(import.meta.url));
const root = join(project, '../../..');
const fixtures = join(root, 'test/fixtures/aspnet');
const documents = { 'microsoft.json': '/openapi/v1.json', 'swashbuckle.json': '/swagger/v1/swagger.json' };

/** The app writes the host that it is asked for into `servers` and `Location`, so a fixed one keeps the port out. */
const host = 'localhost:5000';
const unstableHeaders = new Set(['date', 'connection', 'transfer-encoding', 'content-length']);

export async function recordAspNet() {
  const assembly = build(project, 'Nursery');
  const app = spawn('dotnet', [assembly], {
    cwd: dirname(assembly),
    stdio: ['ignore', 'pipe', 'inherit'],
    env: { ...process.env, TZ: 'UTC' },
  });
  try {
    const { value: origin } = await createInterface(app.stdout)[Symbol.asyncIterator]().next();
    if (!origin) throw new Error('The app did not start.');
    const exchanges = await exchangesWith(origin);
    writeFileSync(join(fixtures, 'exchanges.json'), `${JSON.stringify(exchanges, null, 2)}\n`);
    for (const [name, url] of Object.entries(documents)) {
      const { status, body } = await ask(origin, { method: 'GET', url });
      if (status !== 200) throw new Error(`${url} answered ${status}.`);
      writeFileSync(join(fixtures, name), `${body}\n`);
    }
    console.log(`Recorded ${exchanges.length} exchanges.`);
  } finally {
    app.kill();
  }
}

/** tprun sends the requests itself, through a relay that notes each answer. */
async function exchangesWith(origin) {
  const exchanges = [];
  const relay = createServer(async (request, response) => {
    const answer = await ask(origin, request, await buffer(request));
    exchanges.push({ request: `${request.method} ${request.url}`, ...answer });
    response.writeHead(answer.status, answer.headers).end(answer.body);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  const base = `base=http://127.0.0.1:${relay.address().port}`;
  const args = [join(root, 'dist/cli/index.js'), 'nursery.http', '--var', base];
  const [code] = await once(spawn(process.execPath, args, { cwd: fixtures, stdio: 'inherit' }), 'exit');
  relay.close();
  if (code !== 0) throw new Error('The requests must pass against the app.');
  return exchanges;
}

async function ask(origin, { method, url, headers }, body) {
  const [response] = await once(send(origin + url, { method, headers: { ...headers, host } }).end(body), 'response');
  return {
    status: response.statusCode,
    headers: Object.fromEntries(Object.entries(response.headers).filter(([name]) => !unstableHeaders.has(name))),
    body: (await text(response)).replace(/(?<="traceId":")[^"]+/, (id) => id.replace(/\w/g, '0')),
  };
}

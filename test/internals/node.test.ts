// What tprun uses of Node and V8 beyond their stable interfaces, on this Node and on the one in the binary.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { node24Path } from '../../scripts/node24.mjs';
import { DirectReader } from '../../src/http/direct-reader.js';
import { Connection } from '../../src/http/http1/connection.js';
import type { Route } from '../../src/http/socket.js';
import { collectGarbage } from '../../src/v8/flags.js';

test.each([
  ['one chunk, through _write', ['a']],
  ['several chunks, through _writev', ['a', 'b']],
])('a connection outlives a failed write of %s', async (_, chunks) => {
  const server = createServer();
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const socket = connect((server.address() as AddressInfo).port, '127.0.0.1');
  onTestFinished(() => void socket.destroy());
  const [[peer]] = await Promise.all([once(server, 'connection'), once(socket, 'connect')]);
  const connection = new Connection(socket, {} as Route, new DirectReader());

  // Writing in the same turn as the reset, the socket cannot have read of it.
  (peer as Socket).resetAndDestroy();
  socket.cork();
  const written = chunks.map((chunk) => new Promise((done) => socket.write(chunk, (error) => done(error ?? 'done'))));
  socket.uncork();

  expect(await Promise.all(written)).toEqual(chunks.map(() => 'done'));
  expect(Reflect.get(connection, 'writeError')).toMatchObject({ syscall: 'write' });
});

test.each([
  ['this Node', () => process.execPath],
  ['Node 24', node24Path],
])('the V8 of %s knows each flag that tprun sets', (_, node) => {
  const named = [...readFileSync('src/v8/flags.ts', 'utf8').matchAll(/'--(?:no-)?([a-z-]+)/g)].map(([, name]) => name);
  const known = execFileSync(node(), ['--v8-options'], { encoding: 'utf8' });
  expect(named).toContain('expose-gc');
  expect(named.filter((name) => !known.includes(`\n  --${name} (`))).toEqual([]);
});

test('garbage can be collected although Node was started without --expose-gc', async () => {
  const held = new WeakRef({});
  // A WeakRef keeps its target until the turn ends.
  await new Promise(setImmediate);
  collectGarbage();
  expect(held.deref()).toBeUndefined();
});

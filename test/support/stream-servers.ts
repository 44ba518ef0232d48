import { once } from 'node:events';
import type { AddressInfo, Server, Socket } from 'node:net';
import { onTestFinished } from 'vitest';
import { runFiles } from './cli.js';

/** Listens on loopback for one test, and gives `host:port`. */
export async function listening(server: Server): Promise<string> {
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return `localhost:${(server.address() as AddressInfo).port}`;
}

export function expecting(...checks: string[]): string {
  return `\n\n>>>\n${checks.map((check) => `expect ${check}\n`).join('')}<<<`;
}

/** A request, and `passed` or a piece of its status and its first failure, as in `failed: The time was up`. */
export type Cases = Record<string, [request: string, outcome: string]>;

/** Runs the cases as one file. `outcomes` equals `wanted` when each went as it says. */
export async function runCases(cases: Cases, args: string[] = [], files: Record<string, string | Uint8Array> = {}) {
  const requests = Object.entries(cases).map(([title, [request]]) => `### ${title}\n${request}\n`);
  const run = await runFiles({ 'a.http': `# @dialect plain\n\n${requests.join('\n')}`, ...files }, [
    'a.http',
    '--timeout',
    '10s',
    ...args,
  ]);
  const outcomes = run.tests.map(({ name, status, failures }) => {
    const outcome = failures[0] ? `${status}: ${failures[0].message}` : status;
    const parts = cases[name]?.[1].split(': ') ?? [];
    return [name, parts[0] === status && parts.every((part) => outcome.includes(part)) ? cases[name][1] : outcome];
  });
  const wanted = Object.entries(cases).map(([title, [, outcome]]) => [title, outcome]);
  return { ...run, outcomes: Object.fromEntries(outcomes), wanted: Object.fromEntries(wanted) };
}

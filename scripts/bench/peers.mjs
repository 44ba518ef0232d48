// The other runners, each given the same work in its own format and its fastest way to write JUnit.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { node24Path } from '../node24.mjs';
import { idsUpTo, report } from './tools.mjs';

const home = fileURLToPath(new URL('../../build/peers', import.meta.url));
const versions = { httpyac: '6.16.7', newman: '6.2.2', '@usebruno/cli': '4.3.0', autocannon: '9.0.0' };

function manifestOf(name) {
  const file = join(home, 'node_modules', name, 'package.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

export function installPeers() {
  if (Object.entries(versions).every(([name, version]) => manifestOf(name)?.version === version)) return;
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, 'package.json'), JSON.stringify({ private: true, dependencies: versions }));
  execSync('npm install --prefix . --ignore-scripts --no-audit --no-fund', { cwd: home, stdio: ['ignore', 2, 2] });
}

/** Peers run on the Node that the binary is made of. httpyac overflows the default stack on a long report. */
function commandOf(name, ...args) {
  const [script] = Object.values(manifestOf(name).bin);
  return [node24Path(), '--stack-size=6000', join(home, 'node_modules', name, script), ...args];
}

function httpyac(origin, count) {
  const request = (id) => `### Item ${id}\nGET ${origin}/items/${id}\n\n?? status == 200\n?? body id == ${id}\n`;
  return {
    name: `httpyac ${versions.httpyac}`,
    files: { 'items.http': idsUpTo(count).map(request).join('\n') },
    command: commandOf('httpyac', 'send', 'items.http', '--all', '--junit', '--output', 'none'),
    printsReport: true,
    testsPerRequest: 2,
  };
}

function newman(origin, count) {
  const item = idsUpTo(count).map((id) => {
    const exec = [
      "pm.test('status', () => pm.response.to.have.status(200));",
      `pm.test('id', () => pm.expect(pm.response.json().id).to.equal(${id}));`,
    ];
    const request = { method: 'GET', url: `${origin}/items/${id}` };
    return { name: `Item ${id}`, request, event: [{ listen: 'test', script: { exec } }] };
  });
  return {
    name: `newman ${versions.newman}`,
    files: { 'items.json': JSON.stringify({ info: { name: 'Items' }, item }) },
    command: commandOf('newman', 'run', 'items.json', '--reporters', 'junit', '--reporter-junit-export', report),
    testsPerRequest: 2,
  };
}

function bruno(origin, count) {
  const request = (id) =>
    [
      `meta {\n  name: Item ${id}\n  type: http\n  seq: ${id}\n}\n`,
      `get {\n  url: ${origin}/items/${id}\n}\n`,
      `assert {\n  res.status: eq 200\n  res.body.id: eq ${id}\n}\n`,
    ].join('\n');
  return {
    name: `Bruno ${versions['@usebruno/cli']}`,
    files: {
      'bruno.json': JSON.stringify({ version: '1', name: 'Items', type: 'collection' }),
      ...Object.fromEntries(idsUpTo(count).map((id) => [`item-${id}.bru`, request(id)])),
    },
    command: commandOf('@usebruno/cli', 'run', '--sandbox', 'developer', '--reporter-junit', report),
    testsPerRequest: 2,
  };
}

export function autocannon(seconds, connections) {
  const tool = (origin) => ({
    name: `autocannon ${versions.autocannon}`,
    files: {},
    command: commandOf('autocannon', '--duration', seconds, '--connections', connections, `${origin}/items/1`),
  });
  return Object.assign(tool, { isYardstick: true });
}

export const peers = [httpyac, newman, bruno];

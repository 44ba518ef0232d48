import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { closedPort } from './api.js';
import { folderWith } from './cli.js';

/** The examples outside the checkout, on a free port, with the flags that start their API. */
export async function copyOfExamples(under = '.') {
  const port = String(await closedPort());
  const names = readdirSync('examples', { recursive: true, encoding: 'utf8' }).filter(
    (name) => statSync(join('examples', name)).isFile() && !name.includes('cache'),
  );
  const moved = (name: string) => readFileSync(join('examples', name), 'utf8').replaceAll('4870', port);
  const folder = folderWith(Object.fromEntries(names.map((name) => [join(under, name), moved(name)])));
  const serverArgs = [
    '--start',
    `"${process.execPath}" ${under}/api/server.mjs`,
    '--wait-on',
    `http://127.0.0.1:${port}/health`,
  ];
  return { folder, serverArgs, port };
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isSea } from 'node:sea';
import { setTimeout as sleep } from 'node:timers/promises';
import { isTestFileName } from '../commands/output/report-files.js';
import { isFolder, statOf } from '../files/stat.js';
import { type Arguments, optionsFrom } from './arguments.js';
import { stdout } from './output.js';
import { stopSignals } from './run.js';

const pollMs = 300;
const ignoredFolders = new Set(['node_modules', '.git', 'cache', '__snapshots__']);
const settingsAbove = ['.teapie', '.env', '.hitspec.env.json', 'hitspec.yaml', 'hitspec.yml', 'http-client.env.json'];

/** Each run is a process of its own, so that nothing which was parsed or registered outlives an edit. */
export async function watchTests(args: Arguments): Promise<number> {
  const options = optionsFrom(args);
  const named = [options.envFile, options.config, options.initScript, options.openapi].filter(
    (path) => path !== undefined,
  );
  const roots = [...(options.paths.length > 0 ? options.paths : ['.']).flatMap(rootsFor), ...named];
  const flags = [...args.flags].flatMap(([name, { texts }]) =>
    name === 'watch' || name === 'key-passphrase' ? [] : texts.map((text) => `--${name}=${text}`),
  );
  // In the single binary the program and its script are one file.
  const script = isSea() ? [] : process.argv.slice(1, 2);
  const command = [...script, 'test', ...flags, '--', ...args.positionals];
  // Every user of the machine can read a command line.
  const env = { ...process.env, TPRUN_KEY_PASSPHRASE: options.keyPassphrase };

  const stop = new AbortController();
  for (const signal of stopSignals) process.on(signal, () => stop.abort());
  while (!stop.signal.aborted) {
    const before = versionsUnder(roots);
    const child = spawn(process.execPath, command, { stdio: 'inherit', env });
    const interrupt = (): boolean => child.kill('SIGINT');
    stop.signal.addEventListener('abort', interrupt);
    await once(child, 'exit');
    stop.signal.removeEventListener('abort', interrupt);

    // What the run itself wrote must not start another, but an edit made meanwhile must.
    const after = versionsUnder(roots);
    if (changesBetween(before, after).some((path) => isTestFileName(path) || path.endsWith('.ts'))) continue;
    if (!stop.signal.aborted) stdout.print('\nWatching for changes. Press Ctrl-C to stop.\n');
    while (!stop.signal.aborted && changesBetween(after, versionsUnder(roots)).length === 0) await sleep(pollMs);
  }
  return 130;
}

/** The folder of a path or glob, and the settings in the folders above it. */
function rootsFor(path: string): string[] {
  let folder = resolve(path);
  while (!isFolder(folder) && folder !== dirname(folder)) folder = dirname(folder);
  const roots = [folder];
  for (; folder !== dirname(folder); folder = dirname(folder))
    roots.push(...settingsAbove.map((name) => join(dirname(folder), name)));
  return roots;
}

function versionsUnder(roots: string[]): Map<string, string> {
  const versions = new Map<string, string>();
  const paths = [...roots];
  for (const path of paths) {
    const stats = statOf(path);
    if (stats?.isFile()) versions.set(path, `${stats.mtimeMs} ${stats.size}`);
    else if (stats?.isDirectory()) paths.push(...childrenOf(path));
  }
  return versions;
}

function childrenOf(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    const watched = entries.filter((entry) => !entry.isSymbolicLink() && !ignoredFolders.has(entry.name));
    return watched.map((entry) => join(folder, entry.name));
  } catch {
    return [];
  }
}

function changesBetween(before: Map<string, string>, after: Map<string, string>): string[] {
  return [...before.keys(), ...after.keys()].filter((path) => before.get(path) !== after.get(path));
}

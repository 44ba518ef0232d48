import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cliPath, type Files, type Launch, launch, startCli, until } from './cli.js';

const quoted = (word: string) => `'${word.replaceAll("'", `'\\''`)}'`;

/** The `script` of util-linux gives a command a pseudo-terminal, and passes on what is typed into a pipe. */
export const hasTerminal = /util-linux/.test(spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout ?? '');

/** Runs `tprun --watch`. In a terminal it is followed by `stty`, which shows how it left the terminal. */
export function startWatcher(cwd: string, args: string[], inTerminal = false, env: Launch['env'] = {}) {
  // It ends the search for settings, so the folders that other tests make beside this one are no change.
  mkdirSync(join(cwd, '.git'));
  const line = `${[process.execPath, cliPath, '--watch', ...args].map(quoted).join(' ')}; code=$?; stty -a; exit $code`;
  const run = inTerminal
    ? launch('script', ['-qefc', line, '/dev/null'], {
        cwd,
        env: { TERM: 'xterm', SHELL: '/bin/sh', NO_COLOR: '1', ...env },
      })
    : startCli(['--watch', ...args], { cwd, env });
  let read = 0;
  /** What it prints up to the next such text, by default the end of a run. */
  const next = async (end = /Watching for changes.*\r?\n/) => {
    const unread = () => run.printed.stdout.slice(read);
    await until(() => end.test(unread())).catch(() => Promise.reject(new Error(`No ${end} in: ${unread()}`)));
    const match = end.exec(unread())!;
    const text = unread().slice(0, match.index + match[0].length);
    read += text.length;
    return text;
  };
  const write = (files: Files) => {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), content);
    }
  };
  return { ...run, next, write, press: (key: string) => run.child.stdin.write(key) };
}

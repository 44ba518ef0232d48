import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { invocationOf } from '../../src/commands/server/shell.js';
import { closedPort } from '../support/api.js';
import { runAction } from '../support/github-runner.js';

const posix = test.skipIf(process.platform === 'win32');

posix('start runs in bash, and stops at the first line that fails', async () => {
  const url = `http://127.0.0.1:${await closedPort()}`;
  const start = 'source ./settings.sh\n[[ $MODE == test ]] && echo "mode is $MODE"\n(exit 7)\necho "went $MODE"';
  const files = { 'a.http': `GET ${url}\n`, 'settings.sh': 'MODE=test\n' };
  const run = await runAction(files, { inputs: { start, 'wait-on': url } });
  expect(run.code).toBe(1);
  expect(run.output).toContain('The start command exited with code 7');
  expect(run.output).toContain('mode is test');
  expect(run.output).not.toContain('went test');
});

posix('with no bash a step still stops at a failure, and the CLI goes on as its shell does', () => {
  const printed = (asStep: boolean) => {
    const { file, args, shell } = invocationOf('echo one\nfalse\necho two', asStep, 'linux', () => undefined);
    return spawnSync(file, args, { shell, encoding: 'utf8' }).stdout;
  };
  expect([printed(true), printed(false)]).toEqual(['one\n', 'one\ntwo\n']);
});

test('on Windows one line stays with cmd.exe, and several go to PowerShell', () => {
  const line = 'set PORT=80 && npm start';
  expect(invocationOf(line, true, 'win32')).toEqual({ file: line, args: [], shell: true });
  const lines = '$env:NAME = "a b"\nnpm start';
  const { file, args } = invocationOf(lines, true, 'win32', (program) => `C:\\bin\\${program}`);
  expect(file).toBe('C:\\bin\\pwsh.exe');
  expect(Buffer.from(args.at(-1)!, 'base64').toString('utf16le')).toContain(`'Stop'\n${lines}\n`);
  expect(invocationOf(lines, true, 'win32', () => undefined).file).toBe('powershell.exe');
});

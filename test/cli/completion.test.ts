import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commands } from '../../src/cli/commands.js';
import { offerFor } from '../../src/cli/completion/offer.js';
import { wordsOf } from '../../src/cli/completion/shell-words.js';
import { optionTable } from '../../src/commands/options/option-table.js';
import { cliPath, folderWith, launch } from '../support/cli.js';

const cwd = folderWith({
  'bin/tprun': `#!/bin/sh\nexec '${process.execPath}' '${cliPath}' "$@"\n`,
  'completion/a.http': 'GET http://127.0.0.1/\n',
  'my tests/a b.http': '# @tags smoke, slow one # for now\nGET http://127.0.0.1/\n',
  'my tests/a.txt': '',
  'my tests/http-client.env.json': '{"$shared": {}, "local": {}}',
  '.teapie/env.json': '{"staging": {}}',
  'hitspec.yaml': ': [',
});
chmodSync(join(cwd, 'bin/tprun'), 0o755);

async function offered(line: string) {
  const words = wordsOf(line);
  const { words: offers = [], files = [] } = await offerFor(words.slice(0, -1), words.at(-1)!);
  return [...offers.map(({ text }) => text), ...files];
}

async function printedBy(shell: string, ...args: string[]) {
  const env = { PATH: `${join(cwd, 'bin')}:${process.env.PATH}`, HOME: folderWith() };
  const { output } = await launch(shell, args, { cwd, env }).done;
  return output.trimEnd().split('\n');
}

const lacks = (shell: string) => process.platform === 'win32' || spawnSync(shell, ['--version']).status !== 0;

test('every command and option is offered', async () => {
  expect(await offered('')).toEqual(expect.arrayContaining([...commands.map(({ name }) => name), '*.tp']));
  expect(await offered('--')).toEqual(expect.arrayContaining(optionTable.map(({ name }) => `--${name}`)));
});

test.each([
  ['generate -', ['--init', '--test', '--single-file', '--help']],
  ['import ', ['openapi', 'postman', 'curl']],
  ['import -o out postman ', ['*.json']],
  ['import openapi a.yaml --tags ', []],
  ['completion ', ['bash', 'zsh', 'fish']],
  ['cache ', ['clear']],
  ['cache clear ', []],
  ['merge a.json ', ['*.json']],
  ['diff -o ', ['console', 'json']],
  ['-qo ', ['console', 'junit', 'json', 'tap', 'html', 'markdown']],
  ['--fail-on=n', ['any', 'new']],
  ['--init-script ', ['*.csx', '*.ts', '*.js']],
  ['--timeout ', []],
  [`"${cwd}/my tests" --environment `, ['local', 'staging']],
  [`list '${cwd}' --exclude-tags `, ['slow one', 'smoke']],
])('after "%s"', async (line, expected) => {
  expect(await offered(line)).toEqual(expected);
});

test.skipIf(lacks('bash'))('bash gets what replaces its own last word, beside a folder named completion', async () => {
  const script = String.raw`eval "$(tprun completion bash)"
tab() { COMP_LINE=$1; COMP_POINT=${'$'}{#1}; _tprun tprun "$2"; (IFS='|'; echo "${'$'}{COMPREPLY[*]}"); }
tab 'tprun my\ tests/a' 'my\ tests/a'
tab 'tprun --dialect=te' te
tab 'tprun -t "smoke,s' 'smoke,s'`;
  expect(await printedBy('bash', '-c', script)).toEqual(['my tests/a b.http', 'teapie', 'smoke,slow one']);
});

test.skipIf(lacks('zsh'))('zsh gets described words, and a pattern for files', async () => {
  const script = `compdef() { :; }; _describe() { print -r -- $offers[1]; }; _files() { print -r -- $2; }
eval "$(tprun completion zsh)"; words=(tprun ''); CURRENT=2; _tprun`;
  expect(await printedBy('zsh', '-fc', script)).toEqual([
    expect.stringMatching(/^test:run the tests/),
    expect.stringContaining('*.tp|*.http'),
  ]);
});

test.skipIf(lacks('fish'))('fish gets flags with their descriptions', async () => {
  const script = 'tprun completion fish | source; complete -C "tprun check --stri"';
  expect(await printedBy('fish', '-Nc', script)).toEqual([expect.stringMatching(/^--strict\tfail on any warning/)]);
});

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { shellScriptOf } from '../../../src/template/shell-command.js';
import { startApi } from '../../support/api.js';
import { folderWith, runFolder } from '../../support/cli.js';
import { check } from '../../support/findings.js';
import { block, capturing, expecting, requests } from '../../support/test-files.js';
import { judged } from '../../support/verdicts.js';

const shell = (...lines: string[]) => block('shell', ...lines);
const scriptOf = (text: string, isPosix = true) =>
  shellScriptOf({ text, span: { file: 'a.http', line: 1, column: 1, length: text.length } }, isPosix);

test('a value reaches a command as data, however it is quoted', async () => {
  const value = `a  b $(touch ran) \`touch ran\` '; touch ran; ' "; touch ran; " * \\ $HOME {{x}}\nlast`;
  const api = await startApi({ '/': { body: { value } } });
  const forms = ['{{v}}', '"{{v}}"', "'{{v}}'", '"$(printf %s {{v}})"', `"$(printf %s '{{v}}')"`, `""{{v}}''`];
  const lines = forms.map((form, index) => `printf '[%s]' ${form} > ${index}.txt # it's {{unused}}`);
  const text = `GET ${api.url}${capturing('v from body.value')}${shell(...lines, "echo '\\{{.Id}}' > braces.txt")}`;
  const run = await judged({ 'sub/a.hitspec': text }, ['--allow-shell']);
  expect(run.verdicts).toEqual(['passed']);
  expect(forms.map((_, index) => run.read(`sub/${index}.txt`))).toEqual(forms.map(() => `[${value}]`));
  expect([run.read('sub/braces.txt'), existsSync(`${run.folder}/sub/ran`)]).toEqual(['{{.Id}}\n', false]);
});

test('a variable is refused where a shell could read it as text', () => {
  const refused = [
    'echo `echo {{v}}`',
    'echo $(( {{v}} + 1 ))',
    'echo "$\u007bx:-{{v}}}"',
    'echo $\u007b{v}}',
    'cat <<END {{v}}',
    '[[ {{v}} -eq 1 ]]',
    "echo $'{{v}}'",
    'true && A=1 eval echo {{v}}',
    'eval "$(echo {{v}})"',
    'sh -c "echo {{v}}"',
    "docker exec db /bin/bash -ec 'echo {{v}}'",
    'bash -eo pipefail -c {{v}}',
    'echo {{v}} | sh',
  ];
  for (const text of refused) expect(() => scriptOf(text), text).toThrow('could be read as shell text');
  expect(() => scriptOf('echo {{v}}', false)).toThrow('cmd.exe');
  const sound = [`sh -c 'echo "$1"' sh {{v}}`, 'sh run.sh -c {{v}}', "echo '`' eval {{v}} 2>&1", 'A={{v}} make >{{v}}'];
  for (const text of sound) expect(scriptOf(text).values[0].namesProgram, text).toBe(false);
});

test('commands run in order, and each failure lands on its line', async () => {
  const api = await startApi({ '/name': { body: { tool: 'true' } } });
  const get = `GET ${api.url}`;
  const run = await judged(
    {
      'a.hitspec': requests(
        `# @before echo 1 >> log\n# @after echo 3 >> log\n${get}${shell('-false', 'echo 2 >> log')}`,
        `# @before exit 3\n# @after echo 4 >> log\n${get}/unsent`,
        `${get}${shell('seq 100000; echo {{key}}; false', 'echo no >> log')}`,
        `# @after false\n# @after -false\n${get}`,
        `${get}${shell('sleep 20 & echo $! > pid; wait')}`,
        `${get}/name${capturing('tool from body.tool')}${shell('{{tool}} x')}`,
        `# @after echo {{tool}} >> log\n${get}${capturing('tool from body.none')}${expecting('status 201')}`,
        `# @poll 20s 1ms\n${get}${shell('echo x >> tries; test $(wc -l < tries) -eq 3')}`,
      ),
    },
    ['--allow-shell', '--script-timeout', '700ms', '--secret', 'key=s3cret-of-ours'],
  );
  expect(run.verdicts).toEqual([
    'passed',
    'errored: # @before exit 3',
    'failed: seq 100000; echo {{key}}; false',
    'passed',
    'errored: sleep 20 & echo $! > pid; wait',
    'errored: {{tool}} x',
    'failed: expect status 201',
    'passed',
  ]);
  expect([run.read('log'), run.warned]).toEqual(['1\n2\n3\n4\n', ['# @after false', '# @after echo {{tool}} >> log']]);
  expect(run.failures[1].hint).toMatch(/^Its last output:\n99982\n[\d\n]+100000\n\*+$/);
  expect(api.received.map(({ url }) => url)).not.toContain('/unsent');
  const stat = `/proc/${run.read('pid').trim()}/stat`;
  expect(existsSync(stat) ? readFileSync(stat, 'utf8') : ') Z').toContain(') Z');
});

test('nothing runs without the flag, in a check or in a dry run', async () => {
  const api = await startApi();
  const folder = folderWith({ 'a.http': `# @before touch a\n# @after touch b\nGET ${api.url}${shell('touch c')}` });
  const [plain, dry, checked] = await Promise.all([
    runFolder(folder),
    runFolder(folder, ['--allow-shell', '--dry-run']),
    check(folder, ['--allow-shell']),
  ]);
  expect([plain.code, plain.places, dry.code, checked.code]).toEqual([2, ['a.http:1', 'a.http:2', 'a.http:6'], 0, 0]);
  expect(plain.output).toContain('--allow-shell');
  expect([readdirSync(folder), api.received]).toEqual([['a.http'], []]);
});

import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Paths } from '../../src/import/write/paths.js';
import { folderWith, runCli, startCli } from '../support/cli.js';
import { filesIn, importInto } from './imported.js';

const command = "curl -X PUT http://localhost:9/beds/7 -H 'Content-Type: application/json' -d '{\"rows\": 2}'";

describe.concurrent('tprun import', () => {
  test('takes a curl command as one argument, as words, or on standard input beside a folder named import', async () => {
    const cwd = folderWith({ 'import/a.http': 'GET http://localhost:9/' });
    const piped = startCli(['import', 'curl', '-o', 'out'], { cwd });
    piped.child.stdin.end(`${command} \\`);
    const words = [
      '-X',
      'PUT',
      'http://localhost:9/beds/7',
      '-H',
      'Content-Type: application/json',
      '-d',
      '{"rows": 2}',
    ];
    const [quoted, split] = await Promise.all([
      importInto({}, ['curl', command]),
      importInto({}, ['curl', '--', ...words]),
      piped.done,
    ]);
    const expected = {
      'http-client.env.json': '{\n  "$shared": {\n    "BaseUrl": "http://localhost:9"\n  }\n}\n',
      'put-beds-7.http': `# Written by tprun import.
# @dialect restclient

### PUT /beds/7
# @no-redirect
# @no-cookie-jar
PUT {{BaseUrl}}/beds/7
Content-Type: application/json

{"rows": 2}
`,
    };
    expect([quoted.written, split.written, filesIn(join(cwd, 'out'))]).toEqual([expected, expected, expected]);
  });

  test('runs a folder named import', async () => {
    const run = await runCli(['import', '--dry-run'], {
      cwd: folderWith({ 'import/a.http': 'GET http://localhost:9/beds' }),
    });
    expect([run.code, run.stdout]).toEqual([0, expect.stringContaining('/beds')]);
  });

  test('writes nothing if any file exists, or a link leads out of the folder', async () => {
    const files = {
      'calls.sh': `${command}\ncurl http://localhost:9 -d ' spaced '`,
      'out/http-client.env.json': '{"$shared": {"BaseUrl": "http://localhost:8"}}',
      'elsewhere/kept.txt': '',
    };
    const cwd = folderWith(files);
    symlinkSync(join(cwd, 'elsewhere'), join(cwd, 'out/calls.bodies'), 'junction');
    const run = await runCli(['import', 'curl', 'calls.sh', '-o', 'out'], { cwd });
    expect([run.code, filesIn(cwd)]).toEqual([2, files]);
    expect(run.stderr).toMatch(/out.calls.bodies, out.http-client.env.json exist already/);
  });

  test('adds to a folder whose environment file has the same values', async () => {
    const environment = '{"$shared": {"BaseUrl": "http://localhost:9", "Mine": 1}}';
    const { written } = await importInto({ 'out/http-client.env.json': environment }, ['curl', command]);
    expect(written).toEqual({ 'http-client.env.json': environment, 'put-beds-7.http': expect.any(String) });
  });

  test('names each kind of mark once in a long list', async () => {
    const script = `${'curl -k localhost:9\n'.repeat(101)}curl --ntlm localhost:9`;
    const { marks, stdout } = await importInto({ 'many.sh': script }, ['curl', 'many.sh']);
    expect(marks.map(({ text }) => text.split(' ')[1])).toEqual(['-k', '--ntlm']);
    expect(stdout).toContain('and 100 more');
  });

  test('names files that are safe and distinct on every system', () => {
    const paths = new Paths();
    const wanted = [
      ['Beds'],
      ['BEDS'],
      ['beds-2'],
      ['..', '/etc', 'C:\\a'],
      ['nul'],
      ['COM¹.txt'],
      ['é'],
      ['e\u0301'],
      ['node_modules', ''],
      ['Straße'],
      ['STRASSE'],
    ];
    expect(wanted.map((parts) => paths.take(parts))).toEqual([
      'beds',
      'beds-2',
      'beds-2-2',
      'requests/etc/c-a',
      'nul-requests',
      'com1-txt',
      'é',
      'é-2',
      'node-modules/requests',
      'straße',
      'strasse-2',
    ]);
  });

  const files = {
    'open.sh': "# First\ncurl http://localhost:9 \\\n  -d 'never closed",
    'bare.sh': 'curl http://localhost:9/<id>/rows',
    'wrong.json': '{"item": [\n  {"request": {"header": 3}}\n]}',
  };
  test.for([
    ['curl open.sh -o out', /open.sh:3:6.*never closed/],
    ['postman wrong.json -o out', /wrong.json:2:26.*'header' must be a list/],
    ['curl bare.sh -o out', /bare.sh:1:25.*redirections/],
    ['curl open.sh -o out --untested a.json', /--untested is not an option of 'tprun import curl'/],
    ['curl -o out http://localhost:9 -d a=1', /Put '--' before curl's own arguments/],
  ] as const)('refuses: %s', async ([args, message]) => {
    const cwd = folderWith(files);
    const run = await runCli(['import', ...args.split(' ')], { cwd });
    expect([run.code, run.stderr, filesIn(cwd)]).toEqual([2, expect.stringMatching(message), files]);
  });
});

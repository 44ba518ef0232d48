import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { runFiles, runFolder } from '../support/cli.js';
import { check, lineOf, warningsOf } from '../support/findings.js';

test('a default environment matches in any letter case, and says what was meant otherwise', async () => {
  const api = await startApi();
  const project = (folder: string, name: string) => ({
    [`${folder}/hitspec.yaml`]: `defaultEnvironment: ${name}\nenvironments:\n  ${folder}:\n    at: ${folder}\n`,
    [`${folder}/a.http`]: `GET ${api.url}/{{at}}\n`,
  });
  const result = await runFiles({ ...project('bench', 'BENCH'), ...project('staging', 'stagign') });
  expect(api.received.map(({ url }) => url)).toEqual(['/bench']);
  expect(warningsOf(result)).toEqual([
    expect.stringMatching(/^staging\/hitspec.yaml:3 .*'stagign'.*Did you mean 'staging'/),
  ]);
  expect(result.failures.map(lineOf)).toEqual([expect.stringContaining("Only the environment 'staging' defines it.")]);
  expect((await check(result.folder)).found).toEqual(['warning staging/a.http:1', 'warning staging/hitspec.yaml:3']);
});

test('an environment that one file spells otherwise is not passed over in silence', async () => {
  const api = await startApi();
  const result = await runFiles(
    {
      'http-client.env.json': '{\n"$Shared": {},\n"bench": { "key": "public" }, "bench2": {} }',
      'http-client.private.env.json': '{ "Bench": { "key": "private" }, "bench3": {} }',
      'a.http': `GET ${api.url}/{{key}}\n`,
    },
    ['--env', 'bench'],
  );
  expect(warningsOf(result)).toEqual([
    expect.stringMatching(/^http-client.env.json:2 .*Did you mean '\$shared'/),
    expect.stringMatching(/^http-client.private.env.json:1 .*the values of 'Bench' are not used/),
  ]);
});

test('a value from the variable cache draws a warning only where it is used', async () => {
  const { url } = await startApi();
  const first = await runFiles({
    '.teapie/env.json': '{}',
    'a-init.ts': 'tp.setVariable("van", "v1"); tp.setVariable("unused", 1);',
    'a-req.http': `GET ${url}/{{van}}\n`,
    'b-req.http': `# The van of the case before\nGET ${url}/{{van}}\n`,
    'c-init.ts': 'tp.setVariable("copy", tp.getVariable("van"));',
    'c-req.http': `GET ${url}/{{copy}}\n`,
  });
  const again = async (...args: string[]) => warningsOf(await runFolder(first.folder, args));
  expect([first.code, await again(), await again('--dry-run'), await again('b-req.http', '--var', 'van=v2')]).toEqual([
    0,
    [],
    [],
    [],
  ]);
  expect(await again('b-req.http', 'c-req.http')).toEqual([
    expect.stringMatching(/^b-req.http:2 'van' comes from the variable cache/),
    expect.stringMatching(/^c-.* 'van' comes from the variable cache/),
  ]);
});

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isBroken } from '../../src/model/result.js';
import { titleOf } from '../../src/report/outcome.js';
import { rerunCommandOf } from '../../src/report/rerun.js';
import { projectWith } from '../support/chosen-runs.js';
import { cliPath, launch, runFolder } from '../support/cli.js';

const failuresOf = (result: any) =>
  result.suites.flatMap((suite: any) => suite.tests.filter(isBroken).map((each: any) => ({ test: each, suite })));
const storyOf = ({ test: each }: any) => `${titleOf(each)}: ${each.failures[0].message} ${each.failures[0].actual}`;

test.skipIf(process.platform === 'win32')(
  'the pasted command of a failure in any format fails that test again',
  async () => {
    const { folder } = await projectWith(
      {
        'api/http-client.env.json': '{"ci": {"code": "418"}}',
        'api/t/a.http': 'GET BASE/key\n\n>>>capture\nkey from body.key\n<<<\n',
        "api/t/it's $(here).http": `### Fine\nGET BASE/ok\n\n### Say "{{word}}"\nGET BASE/status/{{status}}?{{key}}{{code}}{{token}}\n\n>>>rows\nword,status\nfine,200\n\`it's\` $HOME\\,404\n<<<\n`,
        'api/t/b.tp': '--- TESTCASE A\n--- HTTP\n## TEST-HAS-BODY\n## TEST-EXPECT-STATUS: [201]\nGET BASE/ok\n',
        'api/t/c-req.http': 'GET BASE/ok\n',
        'api/t/c-test.csx': 'await tp.Test("fine", async () => {});\ntp.Test("is odd", () =>\n  Equal(1, 2));\n',
        'api/t/d.httptest.json':
          '{"requests": [{"url": "BASE/ok"}, {"url": "BASE/d", "postScript": "response.EnsureSuccessStatusCode();"}]}',
        'api/t/e.http': '### One\nGET BASE/ok\n\n> shared.js\n\n### Two\nGET BASE/d\n\n> shared.js\n',
        'api/t/shared.js': "client.test('is 200', () => client.assert(response.status === 200));",
      },
      { '/key': { body: { key: 'k' } }, '/d': { status: 500 } },
    );
    const { results } = await runFolder(join(folder, 'api'), ['t', '-e', 'ci', '--secret', 'token=s3cret-value']);
    const failures = failuresOf(results);
    const commands = failures.map((each: any) => rerunCommandOf(each.test, each.suite, results));
    expect(commands.map((command: string) => command.replace(' --env ci --secret token="$TOKEN"', '')).sort()).toEqual([
      `tprun 't/it'\\''s $(here).http:5' --name 'Say "\`it'\\''s\` $HOME*"'`,
      'tprun t/b.tp:4',
      'tprun t/c-test.csx:2',
      expect.stringMatching(/^tprun t\/d.httptest.json:1:\d+$/),
      "tprun t/e.http --name 'Two > is 200'",
    ]);
    await Promise.all(
      commands.map(async (command: string, index: number) => {
        const script = `tprun() { "$NODE" "$CLI" "$@" -o json; }; ${command}`;
        const env = { NODE: process.execPath, CLI: cliPath, TOKEN: 's3cret-value' };
        const { code, stdout } = await launch('bash', ['-c', script], { cwd: join(folder, 'api'), env }).done;
        const again = JSON.parse(stdout);
        expect({ code, failures: failuresOf(again).map(storyOf) }).toEqual({
          code: 1,
          failures: [storyOf(failures[index])],
        });
        expect(again.suites.at(-1).tests).toHaveLength(1);
      }),
    );
  },
);

test('it carries the folder, the options and the files that a failure needs, and no secret', async () => {
  const { run, folder } = await projectWith({
    'api/one/a.http': 'POST BASE/login\n',
    'api/two/b.http': 'GET BASE/status/500\n',
    'api/two/broken.http': '>>>\n',
  });
  const { result } = await run([], {
    workingDirectory: join(folder, 'api'),
    timeoutMs: 900,
    variables: new Map([
      ['size', '10'],
      ['apiKey', 'plain'],
      ['user', 'f83hd72kq0'],
    ]),
    headers: [['Authorization', 'Bearer abcdef']],
  });
  const options = `--timeout 900ms --var size=10 --var apiKey="$API_KEY" --var user="$MY_USER" --header 'Authorization: '"$AUTHORIZATION"`;
  const failures = failuresOf(result);
  expect(failures.map((each: any) => rerunCommandOf(each.test, each.suite, result))).toEqual([
    `(cd api && tprun two/b.http:1 --within . ${options})`,
    `(cd api && tprun two/broken.http ${options})`,
  ]);
  expect(JSON.stringify(result)).not.toMatch(/f83hd72kq0|abcdef/);
  expect(rerunCommandOf(failures[0].test, { ...failures[0].suite, file: 'tprun' }, result)).toBeUndefined();
});

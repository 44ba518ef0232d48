import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { closedPort, startApi } from '../support/api.js';
import { folderWith, until } from '../support/cli.js';
import { headSha, requestsAnswered, runAction, startAction } from '../support/github-runner.js';
import { startGitHub } from '../support/github-service.js';

const placesOf = (commands) => commands.map(({ properties }) => `${properties.file}:${properties.line}`);

const orders = (url) => `--- TESTCASE List orders
--- HTTP
## TEST-EXPECT-STATUS: [200]
GET ${url}/orders
--- END

--- TESTCASE Create order
--- HTTP
## TEST-EXPECT-STATUS: [201]
POST ${url}/orders
Content-Type: application/json

{"item": "kettle"}
--- TEST
await tp.Test("total includes tax", async () =>
{
    dynamic order = await tp.Response.GetBodyAsExpandoAsync();
    Equal(29.98, (double)order.total);
});
--- END
`;

test('a passing run sets every output, writes the reports and annotates nothing', async () => {
  const api = await startApi();
  const run = await runAction({ 'a.http': requestsAnswered(api.url, [200, 200]) });
  expect(run.code).toBe(0);
  expect(run.commands).toEqual([]);
  expect(run.outputs).toEqual({
    conclusion: 'success',
    total: '2',
    passed: '2',
    failed: '0',
    errors: '0',
    skipped: '0',
    flaky: '0',
    warnings: '0',
    'report-file': join(run.workspace, 'tprun-results/junit.xml'),
    'artifact-url': '',
  });
  expect(run.summary).toMatch(/^## ✅ tprun: passed\n\n\*\*2 passed \(2 tests\)/);
  expect(run.read('tprun-results/junit.xml')).toContain('tests="2" failures="0"');
  expect(JSON.parse(run.read('tprun-results/results.json')).totals.passed).toBe(2);
  expect(run.read('tprun-results/report.html')).toContain('Request 2');
});

test('a wrong directive and a wrong Equal are annotated at their .tp lines, relative to the workspace', async () => {
  const api = await startApi({ '/orders': { body: { total: 24.98 } } });
  const inputs = { 'working-directory': 'services/shop', path: 'tests/*.tp' };
  const run = await runAction({ 'services/shop/tests/orders.tp': orders(api.url) }, { inputs });
  expect(run.code).toBe(1);
  expect(placesOf(run.errors)).toEqual(['services/shop/tests/orders.tp:9', 'services/shop/tests/orders.tp:18']);
  expect(run.errors[1].properties).toMatchObject({ title: 'Create order > total includes tax', col: '5' });
  expect(run.errors[1].message).toMatch(/^expected: 29\.98\n {2}actual: 24\.98\n.*\nPOST http:.*\/orders -> 200 in/s);
  expect(run.summary).toContain(`https://github.com/shop/api/blob/${headSha}/services/shop/tests/orders.tp#L18`);
  expect(run.summary).toContain('18 |     Equal(29.98, (double)order.total);');
  expect(run.summary).toContain(`--data-raw '{"item": "kettle"}'`);
  for (const line of [9, 18]) {
    expect(run.stdout).toContain(`--> services/shop/tests/orders.tp:${line}:`);
    expect(run.read('services/shop/tprun-results/junit.xml')).toContain(`/tests/orders.tp" line="${line}"`);
  }
});

test('a C# syntax error and a refused connection are errors at their lines, with no stack trace', async () => {
  const url = `http://127.0.0.1:${await closedPort()}`;
  const run = await runAction({ 'a.tp': `--- HTTP\nGET ${url}/\n--- TEST\nvar x = ;\n`, 'b.http': `\nGET ${url}/\n` });
  expect(run.code).toBe(1);
  expect(placesOf(run.errors)).toEqual(['a.tp:4', 'b.http:2']);
  expect(run.outputs).toMatchObject({ conclusion: 'failure', passed: '0', errors: '2' });
  expect(run.errors.map(({ message }) => message)).toEqual([
    expect.stringContaining('C# syntax error'),
    expect.stringContaining('was refused'),
  ]);
  expect(run.stdout.match(/(?<=--> )\S+:\d+(?=:)/g)).toEqual(['a.tp:4', 'b.http:2']);
  expect(run.read('tprun-results/junit.xml')).toMatch(/file="a\.tp" line="4".*file="b\.http" line="2"/s);
  expect(run.output).not.toMatch(/^\s+at .*:\d+/m);
});

test("a helper's failure is annotated there, or at its caller when the helper is outside the workspace", async () => {
  const api = await startApi({ '/stock': { status: 500, body: { title: 'The database is down' } } });
  const outside = folderWith({ 'far.csx': 'void Far() => Equal(1, 2);' }).replaceAll('\\', '/');
  const run = await runAction({
    'near.csx': '\nvoid Near() => Equal(3, 4);',
    'a.tp': `--- HTTP
GET ${api.url}/stock
--- TEST
#load "near.csx"
#load "${outside}/far.csx"
tp.Test("near", () => Near());
tp.Test("far", () => Far());
tp.Test("later", () => Far(), skipTest: true);
`,
  });
  expect(placesOf(run.errors)).toEqual(['near.csx:2', 'a.tp:7']);
  expect(run.errors[0].message).toMatch(
    /called from a\.tp:6.*-> 500 .*\nresponse: \{"title":"The database is down"\}$/s,
  );
  expect(run.summary).toMatch(/near\.csx#L2\), called from \[a\.tp:6\]/);
  expect(run.summary).toMatch(/1 skipped test.*later.*The script marks it as skipped/s);
});

test('a line of path that starts with ! leaves files out', async () => {
  const api = await startApi();
  const files = {
    'api/a.http': requestsAnswered(api.url, [200]),
    'api/draft/b.http': requestsAnswered(api.url, [500]),
  };
  const run = await runAction(files, { inputs: { path: 'api/**/*.http\n!api/draft/**' } });
  expect([run.code, run.outputs.total]).toEqual([0, '1']);
});

test('without a token, ten failures are annotated, spread over the files, and the summary has all', async () => {
  const api = await startApi();
  const run = await runAction({
    'a.http': requestsAnswered(api.url, Array(13).fill(500)),
    'b.http': requestsAnswered(api.url, [404]),
    'c.http': requestsAnswered(api.url, [200, 404]),
  });
  expect(run.errors).toHaveLength(10);
  expect(placesOf(run.errors).slice(-3)).toEqual(['a.http:39', 'b.http:4', 'c.http:9']);
  expect(run.commands.at(-1)).toMatchObject({
    name: 'notice',
    message: expect.stringContaining('5 more failing lines'),
  });
  expect(run.summary.match(/^### ❌/gm)).toHaveLength(15);
  expect(run.summary.split('###')[0].match(/expected 200, actual/g)).toHaveLength(15);
});

test('environment, variables, tags and jobs reach the run', async () => {
  const api = await startApi();
  const files = {
    'http-client.env.json': JSON.stringify({ staging: { base: api.url } }),
    'a.http': '### Quick\n# @tags smoke\nGET {{base}}/{{shelf}}/{{row}}\n\n### Slow\nGET {{base}}/slow\n',
  };
  const inputs = { environment: 'staging', variables: '{"shelf": "b", "row": 12}', tags: 'smoke', jobs: '2' };
  const run = await runAction(files, { inputs });
  expect(api.received.map(({ url }) => url)).toEqual(['/b/12']);
  expect(run.summary).toContain('tprun (staging): passed');
});

test('fail-on-error: false passes the step, and the outputs still tell the truth', async () => {
  const api = await startApi();
  const run = await runAction({ 'a.http': requestsAnswered(api.url, [500]) }, { inputs: { 'fail-on-error': 'false' } });
  expect([run.code, run.outputs.conclusion, run.errors.length]).toEqual([0, 'failure', 1]);
});

test.each([
  [{ jobs: 'many' }, "Input 'jobs': 'many'"],
  [{ comment: 'maybe' }, "Input 'comment': 'maybe' is neither true nor false."],
  [{ 'github-timeout': '0' }, "Input 'github-timeout': The time must be above zero."],
  [{ 'working-directory': 'nowhere' }, "Input 'working-directory': 'nowhere' is not a folder"],
  [{ 'working-directory': 'a.http/below' }, "Input 'working-directory': "],
  [{ secrets: 'A=first-line\nsecond-line' }, "Input 'secrets': Entry 2 is neither"],
  [{ tags: 'absent' }, 'No tests found'],
])('%o fails the step whatever fail-on-error says, with outputs and reports', async (inputs, message) => {
  const api = await startApi();
  const run = await runAction(
    { 'a.http': requestsAnswered(api.url, [200]) },
    { inputs: { 'fail-on-error': 'false', ...inputs } },
  );
  expect([run.code, api.received.length]).toEqual([1, 0]);
  expect(run.errors.map((error) => error.message)).toEqual([expect.stringContaining(message)]);
  expect(run.outputs).toMatchObject({ conclusion: 'failure', total: '1', errors: '1' });
  expect(run.read('tprun-results/junit.xml')).toContain('errors="1"');
  expect(run.summary).toContain('tprun: failed');
});

test('shards upload under their own names, and merge joins them or names the missing one', async () => {
  const [api, github] = await Promise.all([startApi(), startGitHub()]);
  const files = { 'a.http': requestsAnswered(api.url, [200, 200]), 'b.http': requestsAnswered(api.url, [200, 503]) };
  for (const shard of ['1/2', '2/2']) await runAction(files, { github, inputs: { shard } });
  expect([...github.artifacts.keys()]).toEqual(['tprun-results-shard-1-of-2', 'tprun-results-shard-2-of-2']);
  expect(github.checks.map(({ name }) => name)).toEqual(['tprun (1/2)', 'tprun (2/2)']);

  const downloaded = [...github.artifacts].map(([name, zip]) => [`shards/${name}/results.json`, zip['results.json']]);
  const merged = await runAction(Object.fromEntries(downloaded), { inputs: { merge: 'shards' } });
  expect([merged.code, merged.outputs.total, merged.outputs.failed]).toEqual([1, '4', '1']);
  expect(placesOf(merged.errors)).toEqual(['b.http:9']);
  expect(merged.read('tprun-results/junit.xml')).toMatch(/name="a\.http".*name="b\.http"/s);

  const partial = await runAction(Object.fromEntries(downloaded.slice(0, 1)), { inputs: { merge: 'shards' } });
  expect([partial.code, partial.errors[0].message]).toEqual([1, 'Shard 2/2 is missing.']);
});

test.skipIf(process.platform === 'win32')('a cancellation reports what ran, and does not wait for GitHub', async () => {
  const api = await startApi({ '/status/202': () => undefined });
  const github = await startGitHub({ artifacts: () => 'hang' });
  const inputs = { comment: 'true', 'fail-on-error': 'false', 'github-timeout': '10m' };
  const step = startAction({ 'a.http': requestsAnswered(api.url, [200, 202, 200]) }, { github, inputs });
  await until(() => api.received.length === 2);
  step.child.kill('SIGINT');
  const run = await step.done;
  expect(run.code).toBe(1);
  expect(run.outputs).toMatchObject({ conclusion: 'cancelled', passed: '1', skipped: '2', errors: '1' });
  expect(run.summary).toContain('tprun: interrupted');
  expect(run.read('tprun-results/junit.xml')).toContain('name="Interrupted"');
  expect(run.warnings[0].message).toContain('The job was cancelled.');
  expect([github.checks, github.comments]).toEqual([[], []]);
});

test.skipIf(process.platform === 'win32').each([
  ['C#', '--- TEST\ntp.Test("spins", () => { File.WriteAllText("MARK", ""); while (true) { } });'],
  [
    'TypeScript',
    "--- TEST ts\nimport fs from 'node:fs';\ntp.test('spins', () => { fs.writeFileSync('MARK', ''); for (;;) {} });",
  ],
])('a cancellation stops a busy %s script', async (_, script) => {
  const api = await startApi();
  const mark = join(folderWith(), 'spinning');
  const files = { 'a.tp': `--- HTTP\nGET ${api.url}/\n${script.replace('MARK', mark)}\n` };
  const step = startAction(files, { inputs: { 'script-timeout': '10m' } });
  await until(() => existsSync(mark));
  step.child.kill('SIGINT');
  const run = await step.done;
  expect([run.code, run.outputs.conclusion, run.outputs.skipped]).toEqual([1, 'cancelled', '1']);
});

test.skipIf(process.platform === 'win32')(
  'a cancellation during the upload leaves the verdict and the summary',
  async () => {
    const [api, github] = await Promise.all([startApi(), startGitHub({ artifacts: () => 'hang' })]);
    const inputs = { 'check-name': '', 'github-timeout': '10m' };
    const step = startAction({ 'a.http': requestsAnswered(api.url, [500]) }, { github, inputs });
    await until(() => github.received.length > 0);
    step.child.kill('SIGINT');
    const run = await step.done;
    expect([run.code, run.outputs.conclusion, run.errors.length]).toEqual([1, 'failure', 1]);
    expect(run.summary).toContain('tprun: failed');
  },
);

test('a hint that names a flag also names its input', async () => {
  const run = await runAction({ 'a.http': 'GET http://127.0.0.1/{{orderId}}\n' });
  expect(run.errors[0].message).toContain("In a workflow, --var is the input 'variables'.");
  expect((await runAction({})).summary).toContain("--allow-empty is the input 'allow-empty'");
});

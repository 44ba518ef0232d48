import { createServer } from 'node:http';
import { expect, test } from 'vitest';
import { listenForTest, misbehave } from '../support/bad-servers.js';
import { folderWith, runCli } from '../support/cli.js';
import { allReports, wholeReports } from './reports.js';

async function runAgainstBadServer(files: Record<string, string>) {
  const url = `http://127.0.0.1:${await listenForTest(createServer(misbehave))}`;
  const cwd = folderWith({ ...files, 'z.http': '### well\nGET {{api}}/well\n' });
  const args = ['--var', `api=${url}`, '--max-response-size', '4MB', '--verbose', ...allReports];
  const { code } = await runCli(args, { cwd, env: { NODE_OPTIONS: '--max-old-space-size=200' } });
  const { tests } = wholeReports(cwd);
  expect([code, tests.pop().status]).toEqual([1, 'passed']);
  return tests;
}

const causes = {
  hang: /200 ms|0\.2 s/,
  drip: /200 ms|0\.2 s/,
  'hang-up': /closed/,
  reset: /reset|closed/,
  'too-short': /Content-Length|closed/,
  'too-long': /Content-Length/,
  'not-http': /HTTP/,
  'huge-header': /256 KiB/,
  loop: /10/,
  endless: /limit of 4 MiB/,
  bomb: /limit of 4 MiB/,
  'bad-gzip': /gzip/,
};

test('each bad server costs one test, whose message names the cause', async () => {
  const requests = Object.keys(causes).map((path) => {
    const timeout = path === 'hang' || path === 'drip' ? '200ms' : '20s';
    return `### ${path}\n# @timeout ${timeout}\nGET {{api}}/${path}\n`;
  });
  const tests = await runAgainstBadServer({ 'a.http': requests.join('\n') });
  expect(tests.map(({ name, status, failures }) => [name, status, failures[0].message])).toEqual(
    Object.entries(causes).map(([path, cause]) => [path, 'errored', expect.stringMatching(cause)]),
  );
});

test("a bad server costs one test when a script's own request meets it", async () => {
  const paths = ['hang-up', 'reset', 'not-http', 'endless', 'bomb'];
  const script = (language, line) =>
    `--- HTTP\nGET {{api}}/well\n--- TEST ${language}\n${paths.map(line).join('\n')}\n`;
  const tests = await runAgainstBadServer({
    'a.tp': script(
      '',
      (path) =>
        `await tp.Test("${path}", async () => { await new HttpClient().GetStringAsync(tp.GetVariable<string>("api") + "/${path}"); });`,
    ),
    'b.tp': script('ts', (path) => `tp.test('${path}', () => fetch(tp.getVariable('api') + '/${path}'));`),
  });
  expect(tests.map(({ name, failures }) => [name, failures.length])).toEqual(
    [...paths, ...paths].map((path) => [path, 1]),
  );
});

const inCSharp = [
  'tp.Response.GetBody().ToJson()',
  'tp.Response.GetBody().ToExpando()',
  'Newtonsoft.Json.Linq.JToken.Parse(tp.Response.GetBody())',
  'Newtonsoft.Json.JsonConvert.DeserializeObject<List<object>>(tp.Response.GetBody())',
  'System.Text.Json.JsonDocument.Parse(tp.Response.GetBody())',
  'System.Text.Json.Nodes.JsonNode.Parse(tp.Response.GetBody())',
  'JsonContains(tp.Response.GetBody(), "{}")',
];
const inChecks = [
  'body.id == 1',
  'jsonpath $..id exists',
  'jsonpath $[?(@.id == 1)] exists',
  'body schema ./any.json',
  'body type array',
  'body each .id exists',
];

test.each(['broken-json', 'deep-json'])('%s costs one test, whatever reads it', async (path) => {
  const get = `GET {{api}}/${path}\n`;
  const tests = await runAgainstBadServer({
    'any.json': '{"type": "array"}',
    'checks.http': inChecks.map((check) => `### ${check}\n${get}\n>>>\nexpect ${check}\n<<<\n`).join('\n'),
    'csharp.tp': `--- HTTP\n${get}--- TEST\n${inCSharp.map((call, at) => `tp.Test("c${at}", () => { ${call}; });`).join('\n')}`,
    'handler.http': `${get}\n> {% client.test('handler', () => client.assert(response.body.id === 1)); %}\n`,
    'typescript.tp': `--- HTTP\n${get}--- TEST ts\ntp.test('ts', () => equal({}, tp.response.json()));\n`,
    'values.http': `### source\n${get}\n>>>capture\nid from body.id\n<<<\n\n### captured\nGET {{api}}/{{id}}\n\n### referred\nGET {{api}}/{{source.response.body.$.id}}\n`,
  });
  const readers = tests.filter(({ name }) => name !== 'source');
  expect(readers).toHaveLength(inChecks.length + inCSharp.length + 4);
  expect(readers.filter(({ failures }) => failures.length !== 1 || failures[0].kind === 'internal')).toEqual([]);
});

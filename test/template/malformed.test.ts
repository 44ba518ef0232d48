import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { runFiles } from '../support/cli.js';
import { check, warningsOf } from '../support/findings.js';
import { nameOf, numbered } from '../support/test-files.js';

async function run(requests: string[]) {
  const api = await startApi();
  const args = ['--var', `api=${api.url}`];
  const result = await runFiles(numbered(requests.map((request) => `@sku = 7\n${request}\n`)), args);
  return { ...result, received: api.received, checked: await check(result.folder, args) };
}

const post = (body: string) => `POST {{api}}/\n\n${body}`;

test('a mistyped placeholder is an error at its line, in a run and in check', async () => {
  const slips = ['{{sku}', '{sku}}', '{{sku', '{{ sku }', '{ {sku}}', '{{sku} }', '{{$guid}', '{{%sku}'];
  const cases: [string, number][] = [
    ...slips.flatMap((slip): [string, number][] => [
      [`DELETE {{api}}/\nX-Sku: ${slip}`, 3],
      [post(`{"order": {"sku": "${slip}"}}`), 4],
    ]),
    ...['{{sku}', '{sku}}', '{{sku', '{{other}', '{{}}', '{{sku}/{{sku}}', '{{sku}/{sku}}'].map(
      (slip): [string, number] => [`DELETE {{api}}/stock/${slip}`, 2],
    ),
    [post('{"sku": {{sku}, "n": {"m": 1}}'), 4],
    [post('{"n": {"sku": {{sku, "m": 1}}'), 4],
    [post('{{sku]]'), 4],
    [post('{{first.response.body.$.items[0].id}'), 4],
    ['# @timeout {{sku}\nDELETE {{api}}/', 2],
    ['# @if {{sku} == 7\nDELETE {{api}}/', 2],
    ['@path = /a/{{sku}\nDELETE {{api}}{{path}}', 2],
    ['GET {{api}}/sent\n\n>>>\nexpect body.url != "{{sku}"\n<<<', 5],
  ];
  const { places, received, checked } = await run(cases.map(([request]) => request));
  const expected = cases.map(([, line], index) => `${nameOf(index)}:${line}`);
  expect(places).toEqual(expected);
  expect(received.map(({ url }) => url)).toEqual(['/sent']);
  expect([...new Set(checked.found)]).toEqual(expected.map((place) => `error ${place}`));
});

test("so is one in an environment's value, at the request that uses it", async () => {
  const { places, folder } = await runFiles({
    'env.json': '{ "$shared": { "Host": "127.0.0.1", "Root": "http://{{Host}/v1" } }',
    'a-req.http': '# Stock\nGET {{Root}}/stock\n',
  });
  expect([places, (await check(folder)).found]).toEqual([['a-req.http:2'], ['error a-req.http:2']]);
});

test('what may be a placeholder is sent as written, with a warning', async () => {
  const requests = [
    post('"{{other}"'),
    post('a {{}} b'),
    'GET {{api}}/{sku}',
    'GET {{api}}/{{sku}}}',
    'GET {{api}}/{{a|b}}',
    'GET {{api}}/\nX-Key: {{the key}}',
    post('{{first.response.bdy.$[*].id}}'),
    post('{{\u200bsku}}'),
  ];
  const result = await run(requests);
  const expected = [4, 4, 2, 2, 2, 3, 4, 4].map((line, index) => `${nameOf(index)}:${line}`);
  expect([result.code, result.received[0]?.body]).toEqual([0, '"{{other}"']);
  expect(warningsOf(result).map((line) => line.split(' ')[0])).toEqual(expected);
  expect(result.checked.found).toEqual(expected.map((place) => `warning ${place}`));
});

test('JSON, GraphQL and other languages are left alone', async () => {
  const bodies = [
    '{"a":{"b":{"sku":1}}}',
    '{"a": { "b": {} } }',
    '{"query":"{stock{sku}}"}',
    'query { stock { sku } }',
    'query {\n  stock {\n    item { sku }}}',
    '{{#each rows}}{{> row}}{{/each}} {{! note }}',
    '{{ sku | upper }} {{- sku -}} {{if sku}}',
    '{{ sku\n  | upper }}',
    '{{1,2},{3,4}} {{sku},{b}} {{sku,b},{c,d}}',
    "<p style={{sku: 'red'}}>{sku}</p>",
    '{"route":"/stock/{sku}","b":{"c":"{sku}"}}',
  ];
  const result = await run([
    ...bodies.map(post),
    post(String.raw`\{{sku} \{{sku \{{}} \{{sku}}`),
    'GET {{api}}/?q={stock{sku}}&f={"a":{"b":{{sku}}}}',
  ]);
  expect(result.received.map(({ body }) => body)).toEqual([...bodies, '{{sku} {{sku {{}} {{sku}}', '']);
  expect([result.code, warningsOf(result), result.checked.found]).toEqual([0, [], []]);
});

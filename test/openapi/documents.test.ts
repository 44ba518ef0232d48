import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { folderWith, runFiles } from '../support/cli.js';
import { check } from '../support/findings.js';
import { findingsOf, integer, json, written } from './cases.js';

const split = {
  'spec/api.yaml': `openapi: 3.0.3
paths:
  /bins/{id}:
    $ref: paths/bin.yaml
components:
  schemas:
    Bin:
      properties:
        lid:
          $ref: 'schemas/the%20lid.json'
`,
  'spec/paths/bin.yaml': `x-bounded: &bounded
  maximum: 9007199254740992
get:
  parameters:
    - $ref: '#/x-id'
  responses:
    200:
      $ref: '#/x-found'
x-id: {name: id, in: path, schema: {<<: *bounded, type: integer}}
x-found:
  content:
    application/json:
      schema:
        $ref: ../api.yaml#/components/schemas/Bin
`,
  'spec/schemas/the lid.json': `{
  "properties": {
    "bin": {"$ref": "../api.yaml#/components/schemas/Bin"},
    "open": {"type": "boolean"}
  }
}`,
};
const bin = { '/bins/9007199254740993': { body: { lid: { bin: { lid: { open: 'ajar' } } } } } };
const placesOf = (run: any) =>
  findingsOf(run, '\n'.repeat(9)).map(({ documented }) => `${documented.file}:${documented.line}`);

test('each finding names its own file of a document that is split, with a cycle', async () => {
  const api = await startApi(bin);
  const run = await runFiles({ ...split, 'a.http': `GET ${api.url}/bins/9007199254740993` }, [
    '--openapi',
    'spec/api.yaml',
  ]);
  expect(placesOf(run)).toEqual(['spec/schemas/the lid.json:4', 'spec/paths/bin.yaml:2']);
  expect(run.output).toContain('$.lid.bin.lid.open must be a boolean, but is "ajar"');
  expect(run.output).toContain('documented at spec/schemas/the lid.json:4:14');
});

test('a URL is fetched with its neighbours, and its query is not shown', async () => {
  const published = Object.entries(split).map(([path, body]) => [encodeURI(`/${path}`), { body }]);
  const api = await startApi({ ...bin, ...Object.fromEntries(published) });
  const args = ['--openapi', `${api.url}/spec/api.yaml?code=sesame-1234`, '-H', 'X-Team: red'];
  const run = await runFiles({ 'a.http': `GET ${api.url}/bins/9007199254740993` }, args);
  expect(placesOf(run)).toEqual([`${api.url}/spec/schemas/the%20lid.json:4`, `${api.url}/spec/paths/bin.yaml:2`]);
  expect(run.output + JSON.stringify(run.results)).not.toContain('sesame');
  expect(api.received[0].headers['x-team']).toBeUndefined();
});

test('a Swagger 2.0 document may be split too', async () => {
  const api = await startApi({ '/v1/bins': { body: { size: 'big' } } });
  const files = {
    'api.yml':
      'swagger: 2.0\nbasePath: /v1\npaths:\n  /bins: {$ref: bins.yml}\ndefinitions:\n  Size:\n    type: integer\n',
    'bins.yml':
      "get:\n  responses:\n    200:\n      schema:\n        properties:\n          size: {$ref: 'api.yml#/definitions/Size'}\n",
    'a.http': `GET ${api.url}/v1/bins`,
  };
  expect(placesOf(await runFiles(files, ['--openapi', 'api.yml']))).toEqual(['api.yml:7']);
});

test('a reference leads neither to another host nor from a server to a file', async () => {
  const other = await startApi({ '/n.json': { body: integer } });
  const folder = folderWith({ 'n.json': written(integer) });
  const operation = ($ref: string) => ({ get: { responses: { 200: json({ $ref }) } } });
  const paths = { '/a': operation(`${other.url}/n.json`), '/b': operation(`file://${folder}/n.json`) };
  const api = await startApi({ '/doc': { body: { openapi: '3.1.0', paths } } });
  const run = await runFiles({ 'a.http': `GET ${api.url}/a\n\n###\nGET ${api.url}/b` }, [
    '--openapi',
    `${api.url}/doc`,
  ]);
  expect(run.statuses).toEqual(['errored', 'errored']);
  expect(run.failures[0].message).toContain('is on another host, and is not fetched');
  expect(other.received).toEqual([]);
});

const aliases = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(9)}]`).join('\n');

test.each([
  ['missing.json', undefined, "missing.json': there is no such file"],
  ['api.json', '{\n"openapi": "3.0.0"\n"paths": {}}', 'api.json:3'],
  ['api.yaml', 'openapi: 3.0.0\npaths:\n  /a: {}\n  /a: {}', "the key '/a' is repeated"],
  ['api.yaml', `a0: &a0 1\n${aliases}`, 'its aliases expand past the size limit'],
  ['api.yaml', 'openapi: 4.0.0', 'not version 4.0.0'],
  ['api.json', '{"item": []}', 'tprun import postman'],
  ['index.html', '<!doctype html>', 'is a web page'],
])('a document that cannot be read ends the run before any request: %s %#', async (name, content, message) => {
  const api = await startApi();
  const run = await runFiles({ 'a.http': `GET ${api.url}/a`, ...(content && { [name]: content }) }, [
    '--openapi',
    name,
  ]);
  expect([run.code, api.received]).toEqual([2, []]);
  expect(run.output).toContain(message);
});

test('check finds the mistakes of every operation, and what an import left out', async () => {
  const paths = { '/a': { get: { responses: { 500: json({ minimum: 'one' }) } } } };
  const folder = folderWith({
    'api.json': written({ openapi: '3.1.0', paths }),
    'a.http': '# @todo-import A script\nGET http://127.0.0.1/b',
  });
  const { code, found } = await check(folder, ['--openapi', 'api.json']);
  expect([code, found]).toEqual([2, ['warning a.http:1', 'error api.json:12']]);
});

test.each([
  [['--min-coverage', '50'], '--min-coverage needs a document'],
  [['--openapi', 'a.json', '--min-coverage', '0.8'], 'looks like a fraction'],
  [['--openapi', 'a.json', '--min-coverage', '101'], 'not a percentage'],
  [['--openapi', 'a.json', '--openapi', 'b.json'], 'one document'],
])('%j is refused', async (args, message) => {
  const run = await runFiles({ 'a.http': 'GET http://127.0.0.1/a' }, args);
  expect(run.code).toBe(2);
  expect(run.output).toContain(message);
});

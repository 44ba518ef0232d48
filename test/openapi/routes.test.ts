import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { runFiles } from '../support/cli.js';
import { findingsOf, integer, json, text, written } from './cases.js';

const ok = { responses: { 200: json({}) } };
const inPath = (name: string, schema: object) => ({ parameters: [{ name, in: 'path', schema }], ...ok });
const reached = ({ results }: any) =>
  results.coverage.operations.flatMap(({ method, path, calls }: any) => (calls ? `${method} ${path} ${calls}` : []));
const requests = (url: string, lines: string[]) =>
  `# @dialect plain\n${lines.map((line) => `###\n${line.replace(' /', ` ${url}/`)}\n`).join('')}`;

test('a request finds its operation', async () => {
  const api = await startApi({ '/v2/gone': { status: 404 }, '/v2/bins/mine': { body: 1 } });
  const document = {
    openapi: '3.0.3',
    servers: [
      {
        url: '{scheme}://shop.invalid/{version}/',
        variables: { scheme: { default: 'https' }, version: { default: 'v1', enum: ['v1', 'v2'] } },
      },
      { url: '/tenants/{tenant}', variables: { tenant: { default: 'demo' } } },
    ],
    paths: {
      '/bins/{id}': { get: ok, delete: ok },
      '/bins/mine': { get: ok },
      '/bins/{id}/lid': { get: ok },
      '/compare/{range}': { get: ok },
      '/compare/{base}...{head}': { get: ok },
      '/keys/{name}': { get: inPath('name', { ...text, pattern: '^[a-z]+$' }) },
      '/keys/{number}': { get: inPath('number', integer) },
      '/files/{rest}': { get: ok },
      '/Orders': { get: ok },
      '/status': { servers: [{ url: '/ops' }], get: ok, put: { servers: [{ url: '/admin' }], ...ok } },
      '/café': { get: ok },
    },
  };
  const lines = [
    'GET /v2/bins/mine',
    'DELETE /v2/bins/mine',
    'GET /v1/bins/a%2Flid',
    'GET /tenants/acme/bins/7/lid',
    'GET /v1/compare/a...b',
    'GET /v1/keys/12',
    'GET /v1/files/a/b.txt',
    'GET /v1/orders/',
    'GET /ops/status',
    'PUT /admin/status',
    'GET /v1/caf%C3%A9',
    'HEAD /v1/orders',
    'OPTIONS /v1/orders',
    'GET /v2/gone\n\n>>>\nexpect status 404\n<<<',
    'GET /v1/bins/7/wheels',
    'GET /v1/bins/8/wheels',
  ];
  const run = await runFiles({ 'api.json': written(document), 'a.http': requests(api.url, lines) }, [
    '--openapi',
    'api.json',
  ]);
  expect(reached(run)).toEqual([
    'GET /bins/{id} 1',
    'DELETE /bins/{id} 1',
    'GET /bins/mine 1',
    'GET /bins/{id}/lid 1',
    'GET /compare/{base}...{head} 1',
    'GET /keys/{number} 1',
    'GET /files/{rest} 1',
    'GET /Orders 1',
    'GET /status 1',
    'PUT /status 1',
    'GET /café 1',
  ]);
  expect(findingsOf(run)).toMatchObject([
    {
      level: 'warns',
      message: 'GET /v1/bins/{id}/wheels is not an operation of the OpenAPI document.',
      place: 'a.http:35',
    },
  ]);
  expect(run.results.coverage.undocumented).toEqual([{ method: 'GET', path: '/v1/bins/{id}/wheels', calls: 2 }]);
  expect(run.code).toBe(0);
});

test('token endpoints and other APIs are left alone, and each hop of a redirect is its own', async () => {
  const moved = (Location: string, status: number) => ({ status, headers: { Location } });
  const api = await startApi({
    '/token': { body: { access_token: 'abcdefgh12345678' } },
    '/bins': moved('/bins/7', 303),
    '/bins/7': { body: '"seven"' },
    '/lids/': moved('/lids', 307),
  });
  const other = await startApi();
  const document = {
    openapi: '3.0.3',
    components: { securitySchemes: { o: { type: 'oauth2', flows: { password: { tokenUrl: '/oauth/grant' } } } } },
    paths: {
      '/bins': { post: { responses: { 303: {} } } },
      '/bins/{id}': { get: { responses: { 200: json(integer) } } },
      '/lids': { get: ok },
    },
  };
  const lines = [
    'POST /bins',
    'GET /lids/',
    'POST /oauth/grant',
    `GET ${other.url}/weather`,
    `# @auth oauth2 client_credentials ${api.url}/token id secret\nGET /lids`,
  ];
  const run = await runFiles({ 'api.json': written(document), 'a.http': requests(api.url, lines) }, [
    '--openapi',
    'api.json',
  ]);
  expect(reached(run)).toEqual(['POST /bins 1', 'GET /bins/{id} 1', 'GET /lids 2']);
  expect(findingsOf(run)).toMatchObject([
    { level: 'fails', message: expect.stringContaining('GET /bins/{id}'), place: 'a.http:3' },
  ]);
  expect(run.results.coverage).toMatchObject({ undocumented: [], elsewhere: 1 });
});

test('a run in which nothing matched says so, and why', async () => {
  const api = await startApi();
  const document = { swagger: '2.0', basePath: '/api', paths: { '/bins': { get: ok } } };
  const files = { 'api.json': written(document), 'a.http': requests(api.url, ['GET /bins']) };
  const run = await runFiles(files, ['--openapi', 'api.json', '--strict', '--quiet']);
  expect(run.output).toContain("No request matched an operation of 'api.json'");
  expect(run.results.warnings[0].hint).toBe(
    'The tests sent GET /bins. With the path of its servers, the document has GET /api/bins.',
  );
  expect(run.code).toBe(1);
});

test('a finding is given once, at the same test with any number of jobs', async () => {
  const api = await startApi({ '/slow': { delayMs: 60, body: 1 }, '/bins': { status: 201 } });
  const files = {
    'api.json': written({ openapi: '3.1.0', paths: { '/bins': { get: ok }, '/slow': { get: ok } } }),
    'a.http': requests(api.url, ['GET /slow', 'GET /bins']),
    'b.http': requests(api.url, ['GET /bins', 'GET /bins']),
  };
  const run = await runFiles(files, ['--openapi', 'api.json', '--jobs', '2']);
  expect(findingsOf(run).map(({ place }) => place)).toEqual(['a.http:5']);
});

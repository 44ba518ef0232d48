import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { importOpenApi } from '../../src/import/openapi/index.js';
import { folderWith, runCli } from '../support/cli.js';
import { sharedRun } from '../support/shared-run.js';
import { documentOf, importAndRun, inPath, integer, json, object, ok, text } from './openapi-documents.js';

const answers = (status: number, schema?: object, more = {}) => ({
  responses: { [status]: { description: '', ...(schema && json(schema)), ...more } },
});
const withId = object({ id: integer });
const tagged = (tag: string, paths: Record<string, Record<string, object>>) =>
  Object.entries(paths).map(([path, item]) => [
    path,
    Object.fromEntries(Object.entries(item).map(([method, operation]) => [method, { tags: [tag], ...operation }])),
  ]);
const secured = (...security: object[]) => ({ get: { ...ok, security } });

const paths = Object.fromEntries([
  ...tagged('linked', {
    '/enrol': {
      post: answers(200, object({ ticket: object({ serial: text }) }), {
        links: { next: { operationId: 'seat', parameters: { seat: '$response.body#/ticket/serial' } } },
      }),
    },
    '/seats/{seat}': { get: { ...ok, operationId: 'seat' }, delete: ok },
  }),
  ...tagged('located', {
    '/crates/': { post: answers(201, undefined, { headers: { Location: { schema: text } } }) },
    '/crates/{id}': { put: { ...ok, requestBody: json(withId) }, delete: ok },
    '/crates/{id}/seal': { get: ok, delete: ok, put: ok },
  }),
  ...tagged('named', {
    '/buckets/{name}': {
      get: ok,
      delete: ok,
      put: { ...ok, summary: 'Create a bucket', parameters: [{ ...inPath('name'), example: 'invoices' }] },
    },
    '/pilots': { post: { ...ok, requestBody: json(object({ login: text }), { example: { login: 'admin' } }) } },
    '/pilots/{login}': { delete: ok, get: ok },
  }),
  ...tagged('shallow', {
    '/notes/{noteId}': { get: ok, delete: ok },
    '/crates/{id}/notes': {
      post: {
        ...answers(201, withId),
        requestBody: json(object({ portIds: { type: 'array', items: text }, parentId: integer }, ['portIds'])),
      },
    },
  }),
  ...tagged('renamed', {
    '/flags': { post: answers(200, object({ id: integer, slug: text })) },
    '/flags/{flag}': { patch: { ...ok, requestBody: json(object({ slug: text })) }, delete: ok },
    '/flags/{flag}/burn': { delete: ok },
    '/flags/{flag}/copy': { post: answers(200, object({ slug: text })) },
    '/hoist': { post: { ...ok, requestBody: json(object({ flagSlug: text })) } },
  }),
  ...tagged('foreign', {
    '/ports': { get: answers(200, object({ items: { type: 'array', items: withId } })), delete: ok },
    '/ports/{id}': { get: ok, patch: ok, delete: ok },
    '/tides/{id}': { get: { ...ok, parameters: [{ ...inPath('id'), example: 'spring' }] } },
    '/wrecks/{id}': { get: ok },
    '/old': { get: answers(302) },
  }),
  ...tagged('secured', {
    '/bearer': secured({ certificate: [] }, { jwt: [] }),
    '/basic': secured({ staff: [] }),
    '/keys': secured({ headerKey: [], queryKey: [], cookieKey: [] }),
    '/machine': secured({ machine: ['read'] }),
    '/open': secured(),
  }),
  ['/lost', { $ref: '#/nowhere' }],
]);
const securitySchemes = {
  certificate: { type: 'mutualTLS' },
  jwt: { type: 'http', scheme: 'Bearer' },
  staff: { type: 'http', scheme: 'basic' },
  headerKey: { type: 'apiKey', in: 'header', name: 'X-Key' },
  queryKey: { type: 'apiKey', in: 'query', name: 'key' },
  cookieKey: { type: 'apiKey', in: 'cookie', name: 'sid' },
  machine: { type: 'oauth2', flows: { clientCredentials: { tokenUrl: '/token', scopes: {} } } },
};
const document = documentOf(paths, { securitySchemes });

const run = sharedRun(() => {
  const values =
    'jwt=j staffUser=u staffPassword=p headerKey=h queryKey=q&q cookieKey=c machineClientId=i machineClientSecret=s';
  return importAndRun(
    document,
    values.split(' ').flatMap((value) => ['--var', value]),
    {
      '/enrol': { body: { ticket: { serial: 'A/1' } } },
      '/crates/': { status: 201, headers: { Location: 'http://127.0.0.1:9/v1/crates/77?fresh' } },
      '/crates/77/notes': { status: 201, body: { id: 5 } },
      '/flags': { body: { id: 1, slug: 'red' } },
      '/flags/red/copy': { body: { slug: 'red-2' } },
      '/ports': { body: { items: [{ id: 3 }] } },
      '/old': { status: 302, headers: { Location: '/new' } },
      '/token': { body: { access_token: 't', token_type: 'Bearer' } },
    },
  );
});

/** What the file sent, with the numbers that set its data apart as `N`. */
async function sentBy(file: string) {
  const { tests } = await run();
  return tests
    .filter(({ span, exchange }) => span.file === `tests/${file}.http` && exchange)
    .map(({ exchange }) => `${exchange.method} ${new URL(exchange.url).pathname.replace(/\d{4}$/, 'N')}`)
    .join(', ');
}
const requestTo = async (url: string) => (await run()).received.find((each) => each.url === url)!;

test('an id comes from a link', async () => {
  expect(await sentBy('linked')).toBe('POST /enrol, GET /seats/A%2F1, DELETE /seats/A%2F1');
});

test("an id comes from a Location header, and an update's body repeats it", async () => {
  expect(await sentBy('located')).toBe(
    'POST /crates/, PUT /crates/77, PUT /crates/77/seal, GET /crates/77/seal, DELETE /crates/77/seal, DELETE /crates/77',
  );
  expect(JSON.parse((await requestTo('/crates/77')).body)).toEqual({ id: 77 });
});

test('an id that the client chooses is never the bare example, which may exist', async () => {
  const { received } = await run();
  const { login } = JSON.parse((await requestTo('/pilots')).body);
  expect(login).toMatch(/^admin\d{4}$/);
  const sent = received
    .filter(({ url }) => /^\/(?:pilots|buckets)\//.test(url))
    .map(({ method, url }) => `${method} ${url}`);
  const bucket = /\/buckets\/invoices\d{4}$/.exec(sent[0])?.[0];
  expect(sent).toEqual([
    `PUT ${bucket}`,
    `GET ${bucket}`,
    `GET /pilots/${login}`,
    `DELETE /pilots/${login}`,
    `DELETE ${bucket}`,
  ]);
});

test('a file sets up what other tags create, and the ids in its bodies', async () => {
  expect(await sentBy('shallow')).toBe(
    'POST /crates/, GET /ports, POST /crates/77/notes, GET /notes/5, DELETE /notes/5, DELETE /crates/77',
  );
  expect(JSON.parse((await requestTo('/crates/77/notes')).body)).toEqual({ portIds: ['3'] });
});

test('a key other than an id is passed on too, an update keeps it, and a copy is removed', async () => {
  expect(await sentBy('renamed')).toBe(
    'POST /flags, PATCH /flags/red, POST /flags/red/copy, POST /hoist, DELETE /flags/red-2, DELETE /flags/red/burn, DELETE /flags/red',
  );
  const bodies = await Promise.all(['/flags/red', '/hoist'].map(requestTo));
  expect(bodies.map(({ body }) => JSON.parse(body))).toEqual([{ slug: 'red' }, { flagSlug: 'red' }]);
});

test('what the tests did not create is read, and never changed or deleted', async () => {
  expect(await sentBy('foreign')).toBe(
    'GET /ports, GET /ports/3, PATCH /ports/sampleN, GET /tides/spring, GET /wrecks/sampleN, GET /old',
  );
  const { tests } = await run();
  const unpassed = tests.filter(({ span, status }) => span.file === 'tests/foreign.http' && status !== 'passed');
  expect(unpassed.map(({ name, status }) => `${name} ${status}`)).toEqual([
    'PATCH /ports/{id} errored',
    'GET /wrecks/{id} errored',
    'DELETE /ports/{id} skipped',
    'DELETE /ports skipped',
  ]);
});

test('each kind of credential is a variable', async () => {
  const authorizations = await Promise.all(['/bearer', '/basic', '/machine', '/open'].map(requestTo));
  expect(authorizations.map(({ headers }) => headers.authorization)).toEqual([
    'Bearer j',
    `Basic ${btoa('u:p')}`,
    'Bearer t',
    undefined,
  ]);
  expect((await requestTo('/keys?key=q%26q')).headers).toMatchObject({ 'x-key': 'h', cookie: 'sid=c' });
});

test('a path that cannot be read is named, and costs nothing else', async () => {
  expect((await run()).imported.output).toMatch(/An operation is left out.*'#\/nowhere' leads to nothing/);
});

test('another import has the same bytes, also for one tag', async () => {
  const { folder, read } = await run();
  await runCli(['import', 'openapi', join(folder, 'api.json'), '-o', 'again', '--tags', 'Named,shallow'], {
    cwd: folder,
  });
  expect(readdirSync(join(folder, 'again'))).toEqual(['http-client.env.json', 'named.http', 'shallow.http']);
  for (const name of ['named', 'shallow']) expect(read(`again/${name}.http`)).toBe(read(`tests/${name}.http`));
});

test('Swagger 2.0 has its forms, files and lists', async () => {
  const parameters = [
    {
      name: 'decks',
      in: 'query',
      required: true,
      type: 'array',
      items: integer,
      minItems: 2,
      collectionFormat: 'pipes',
    },
    { name: 'scan', in: 'formData', required: true, type: 'file' },
  ];
  const post = { ...ok, parameters, consumes: ['multipart/form-data'] };
  const { received, code } = await importAndRun({ swagger: '2.0', info: {}, paths: { '/scan': { post } } });
  expect([code, received[0].url]).toEqual([0, '/scan?decks=1%7C2']);
  expect(received[0].body).toContain('name="scan"; filename="sample.txt"');
});

describe('with nothing sent', () => {
  const small = { '/a': { get: ok }, '/admin/b': { get: ok }, '/c': { get: ok } };
  const imported = (more: object, options = {}, results?: object) => {
    const folder = folderWith({
      'api.json': JSON.stringify(documentOf(small, {}, more)),
      'results.json': JSON.stringify(results ?? {}),
    });
    return importOpenApi({
      inputs: [join(folder, 'api.json')],
      untested: results && join(folder, 'results.json'),
      ...options,
    });
  };

  test.each([
    [['https://api.example.com/v2'], 'http://localhost:3000/v2', 'and not api.example.com'],
    [['https://api.example.com', 'http://127.0.0.1:81/api'], 'http://127.0.0.1:81/api', 'BaseUrl is'],
    [['https://localhost.example.com'], 'http://localhost:3000', 'and not localhost.example.com'],
    [['http://localhost:81@example.com/x'], 'http://localhost:3000/x', 'and not'],
    [[], 'http://localhost:3000', 'BaseUrl is'],
  ])('the servers %j give a base URL on this machine', async (urls, value, said) => {
    const { variables, notices } = await imported({ servers: urls.map((url) => ({ url })) });
    expect(variables).toEqual([{ name: 'BaseUrl', value }]);
    expect(notices![0]).toContain(said);
  });

  const coverage = (title: string, ...operations: [string, number][]) => ({
    coverage: {
      document: 'old.json',
      title,
      operations: operations.map(([path, calls]) => ({ method: 'GET', path, calls })),
    },
  });

  test('--untested takes new operations, and knows a path in which a secret was hidden', async () => {
    const { files } = await imported({}, {}, coverage('Sample', ['/a', 0], ['/***/b', 2]));
    expect(files.flatMap(({ requests }) => requests.map(({ title }) => title))).toEqual(['GET /a', 'GET /c']);
  });

  test.each([
    [{ suites: [] }, 'holds no coverage'],
    [coverage('Other', ['/a', 1]), 'of another document'],
    [coverage('Sample', ['/a', 1], ['/x', 1], ['/y', 0]), 'of another document'],
    [{ ...coverage('Sample', ['/a', 1]), shard: { index: 1, count: 2 } }, 'one shard'],
    [{ operations: [null] }, 'damaged'],
  ])('--untested refuses %j', async (results, said) => {
    await expect(imported({}, {}, results)).rejects.toThrow(said);
  });

  test('a tag that nothing has is refused', async () => {
    await expect(imported({}, { tags: ['admni'] })).rejects.toThrow("No operation has the tag 'admni'");
  });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { folderWith, runCli, runFolder } from '../support/cli.js';
import { sharedRun } from '../support/shared-run.js';
import { credentials, type Drift, startLibrary } from './fastify-app.js';

let library: Awaited<ReturnType<typeof startLibrary>>;
let folder: string;

const run = (...args: string[]) =>
  runFolder(folder, [
    ...args,
    ...['--openapi', library.document, '--strict'],
    ...['--secret', `desk=${credentials.token}`, '--secret', `branchKey=${credentials.key}`],
  ]);

beforeAll(async () => {
  library = await startLibrary();
  folder = folderWith();
  const { code, output } = await runCli(['import', 'openapi', library.document, '-o', 'tests'], { cwd: folder });
  expect(code, output).toBe(0);
});
afterAll(() => library.close());

test('a Fastify app passes the tests of its own document side by side, and keeps no data', async () => {
  const { code, output, statuses, results } = await run('tests', '--min-coverage', '100', '--jobs', '4');
  expect(code, output).toBe(0);
  expect(new Set(statuses)).toEqual(new Set(['passed']));
  expect(results.coverage.operations).toHaveLength(17);
  expect(new Set(results.suites.map(({ job }) => job)).size).toBe(4);
  expect(library.stored()).toEqual([]);
});

test('one file runs alone, and --untested writes the rest', async () => {
  const first = await run('tests/loans.http', '--coverage-output', 'coverage.json');
  expect(first.code, first.output).toBe(0);
  await runCli(['import', 'openapi', library.document, '-o', 'rest', '--untested', 'coverage.json'], { cwd: folder });
  const { code, output, tests } = await run('rest');
  expect(code, output).toBe(0);
  const names: string[] = tests.map(({ name }) => name);
  expect(names.filter((name) => !/^(?:Set|Clean) up: /.test(name))).toEqual([
    'GET /shelves/{shelfId}/books',
    'GET /shelves/{shelfId}/books/{bookId}',
    'PATCH /shelves/{shelfId}/books/{bookId}',
    'GET /readers/{id}',
    'GET /shelves',
    'GET /shelves/{shelfId}',
    'PUT /shelves/{shelfId}',
  ]);
  expect(names).toHaveLength(7 + 2 * 4);
  expect(library.stored()).toEqual([]);
});

describe('a drift fails at its request and at its line of the document', () => {
  const schema = ['content', 'application/json', 'schema'];
  const member = (name: string) => ['properties', name];
  const drifts: [kind: string, route: string, drift: Drift, said: string, place: (string | number)[]][] = [
    [
      'missing member',
      'GET /shelves/:shelfId',
      (body) => delete body.floor,
      '$.floor is required',
      [...schema, 'required', 2],
    ],
    [
      'wrong type',
      'PUT /shelves/:shelfId',
      (body) => (body.floor = 'second'),
      '$.floor must be an integer',
      [...schema, ...member('floor'), 'type'],
    ],
    [
      'value outside an enum',
      'GET /shelves/:shelfId/books/:bookId',
      (body) => (body.binding = 'ring'),
      '$.binding must be one of',
      [...schema, ...member('binding'), 'enum'],
    ],
    [
      'nested item',
      'GET /shelves/:shelfId/books',
      (body) => (body[0].authors[1].surname = 7),
      '$[0].authors[1].surname must be a string',
      [...schema, 'items', ...member('authors'), 'items', ...member('surname'), 'type'],
    ],
    [
      'writeOnly leak',
      'GET /readers/:id',
      (body) => (body.pin = '804417'),
      '$.pin is writeOnly',
      [...schema, ...member('pin'), 'writeOnly'],
    ],
    ['missing header', 'GET /shelves', (_, reply) => reply.removeHeader('x-total'), 'x-total', ['headers', 'x-total']],
  ];
  const drifted = sharedRun(async () => {
    for (const [, route, drift] of drifts) library.drifts.set(route, drift);
    const result = await run('tests');
    library.drifts.clear();
    return { ...result, document: await (await fetch(library.document)).text() };
  });

  test.each(drifts)('%s', async (_, route, _drift, said, place) => {
    const { tests, document } = await drifted();
    const [method, path] = route.replace(/:(\w+)/g, '{$1}').split(' ');
    const [failure, another] = tests.find(({ name }) => name === `${method} ${path}`).failures;
    expect(another).toBeUndefined();
    expect(failure.message).toContain(said);

    const lines = readFileSync(join(folder, failure.span.file), 'utf8').split('\n');
    const title = lines.indexOf(`### ${method} ${path}`);
    expect(failure.span.line).toBe(1 + lines.findIndex((line, index) => index > title && line.startsWith(method)));

    const node = findNodeAtLocation(parseTree(document)!, [
      'paths',
      path,
      method.toLowerCase(),
      'responses',
      '200',
      ...place,
    ])!;
    const line = document.slice(0, node.offset).split('\n').length;
    expect(failure.documented).toMatchObject({ file: library.document, line });
  });

  test('and nowhere else, with the clean-up still done', async () => {
    const { code, failures } = await drifted();
    expect([code, failures.length, library.stored()]).toEqual([1, drifts.length, []]);
  });
});

// A tool takes the server's origin and a number of requests, and gives the files and the command for that work.

export const report = 'junit.xml';

export function idsUpTo(count) {
  return Array.from({ length: count }, (_, index) => index + 1);
}

const expectations = (id) => `>>>\nexpect status 200\nexpect body.id == ${id}\n<<<\n`;

const csharpTest = (id) => `--- TEST
await tp.Test("Item ${id} is found", async () =>
{
    Equal(200, tp.Response.StatusCode());
    dynamic item = await tp.Response.GetBodyAsExpandoAsync();
    Equal(${id}, (int)item.id);
});
`;

const typescriptTest = (id) => `--- TEST ts
tp.test('Item ${id} is found', () => {
  assert.equal(200, tp.response.status);
  assert.equal(${id}, tp.response.json<{ id: number }>().id);
});
`;

function httpFile(origin, ids) {
  return ids.map((id) => `### Item ${id}\nGET ${origin}/items/${id}\n\n${expectations(id)}`).join('\n');
}

const jsonAnswer = (name) => ({
  description: 'The answer',
  content: { 'application/json': { schema: { $ref: `#/components/schemas/${name}` } } },
});

/** Describes the benchmark's API, and `others` more resources of about 10 kB each. */
function openApiDocument(others) {
  const text = { type: 'string' };
  const operation = (name) => ({
    get: {
      parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer', minimum: 1 } }],
      responses: { 200: jsonAnswer(name) },
    },
  });
  const item = { id: { type: 'integer', format: 'int64' }, name: text, tags: { type: 'array', items: text } };
  const paths = { '/items/{id}': operation('Item') };
  const schemas = { Item: { type: 'object', required: Object.keys(item), properties: item } };
  for (const number of idsUpTo(others)) {
    const member = (id) => [
      `member${id}`,
      id % 10 === 0
        ? { $ref: `#/components/schemas/Thing${((number * id) % others) + 1}` }
        : {
            ...text,
            maxLength: id,
            description: `Member ${id} of thing ${number}, with the usual few words about it.`,
          },
    ];
    paths[`/things${number}/{id}`] = operation(`Thing${number}`);
    schemas[`Thing${number}`] = { type: 'object', properties: Object.fromEntries(idsUpTo(55).map(member)) };
  }
  return JSON.stringify(
    { openapi: '3.0.3', info: { title: 'Items', version: '1' }, paths, components: { schemas } },
    null,
    2,
  );
}

export function toolsFor({ tprun, bareLoop }) {
  const run = (name, files, ...flags) => ({ name, files, command: [tprun, '--report-file', report, ...flags] });
  const testCase = (origin, id, check) =>
    `--- TESTCASE Item ${id}\n\n--- HTTP\nGET ${origin}/items/${id}\n\n${check(id)}\n--- END\n`;
  const cases = (name, check) => (origin, count) =>
    run(name, {
      'items.tp': idsUpTo(count)
        .map((id) => testCase(origin, id, check))
        .join('\n'),
    });
  const files = (name, check) => (origin, count) =>
    run(name, Object.fromEntries(idsUpTo(count).map((id) => [`item-${id}.tp`, testCase(origin, id, check)])));
  return {
    bareLoop: (origin, count) => ({ name: 'bare undici loop', files: {}, command: [bareLoop, origin, count, report] }),
    oneFile: (origin, count) => run('tprun', { 'items.http': httpFile(origin, idsUpTo(count)) }),
    withDocument: (others) => (origin, count) => {
      const files = { 'items.http': httpFile(origin, idsUpTo(count)), 'openapi.json': openApiDocument(others) };
      const size = others > 0 ? `, ${Math.round(files['openapi.json'].length / 1e6)} MB` : '';
      return run(`tprun \`--openapi\`${size}`, files, '--openapi', 'openapi.json', '--strict');
    },
    csharpCases: cases('tprun, C#', csharpTest),
    expectCases: cases('tprun, `expect`', expectations),
    typescriptFiles: files('tprun, TypeScript', typescriptTest),
    expectFiles: files('tprun, `expect`', expectations),
    filesOfTen: (jobs) => (origin, count) => {
      const ids = idsUpTo(count);
      const file = (number) => [`items-${number}.http`, httpFile(origin, ids.slice(number * 10 - 10, number * 10))];
      return run(
        `tprun \`--jobs ${jobs}\``,
        Object.fromEntries(idsUpTo(Math.ceil(count / 10)).map(file)),
        '--jobs',
        jobs,
      );
    },
  };
}

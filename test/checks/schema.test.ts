import { expect, it } from 'vitest';
import { folderWith } from '../support/cli.js';
import { newRun, responseOf } from './judging.js';

async function judged(files, body, line = 'body schema ./bed.json') {
  const texts = Object.entries(files).map(([name, schema]) => [
    name,
    typeof schema === 'string' ? schema : JSON.stringify(schema),
  ]);
  const { judge, warnings } = newRun({ folder: folderWith(Object.fromEntries(texts)) });
  return { fault: await judge(line, responseOf(body)), warnings };
}

const draft = (name) => `http${name.startsWith('draft-') ? '' : 's'}://json-schema.org/${name}/schema#`;

it.each([
  [{ $schema: draft('draft-07'), type: 'string', format: 'email' }, '"kit@shop.test"', '"kit"'],
  [{ $schema: draft('draft-04'), id: 'bed', items: [{ type: 'integer' }] }, '[9007199254740993]', '[1.50]'],
  [{ $schema: draft('draft/2019-09'), dependentRequired: { a: ['b'] } }, '{"a":1,"b":1}', '{"a":1}'],
  [{ $schema: draft('draft/2020-12'), prefixItems: [{ const: 1 }], items: false }, '[1]', '[1,2]'],
  [{ prefixItems: [{ const: 1 }] }, '[1]', '[2]'],
  [{ required: ['constructor'] }, '{"constructor":1}', '{}'],
  [{ multipleOf: 0.01 }, '19.99', '19.995'],
  [{ pattern: '^\\d\\-\\_$' }, '"1-_"', '"1-"'],
])('validates with %j', async (schema, good, bad) => {
  expect(await judged({ 'bed.json': schema }, good)).toEqual({ fault: undefined, warnings: [] });
  expect((await judged({ 'bed.json': schema }, bad)).fault?.kind).toBe('assertion');
});

it.each([{}, { $id: 'https://shop.test/schemas/bed.json' }, { $id: 'bed.json' }])(
  'follows $ref to files, with %j',
  async (id) => {
    const files = {
      'bed.json': { ...id, required: ['name'], properties: { pots: { items: { $ref: 'parts/pot.json' } } } },
      'parts/pot.json': {
        additionalProperties: false,
        properties: { size: { $ref: '../units.json#/definitions/cm' } },
      },
      'units.json': { definitions: { cm: { minimum: 1 } } },
    };
    const { fault } = await judged(files, '{"pots": [{"size": 0.50, "lid": true}]}');
    expect(fault?.message).toBe("Expected body to match the schema './bed.json'.");
    expect(fault?.details.actual?.split('\n')).toEqual([
      "$ must have required property 'name'",
      '$.pots[0] must NOT have additional properties ("lid")',
      '$.pots[0].size must be >= 1, but is 0.50',
    ]);
  },
);

it('applies a part of a file to each element', async () => {
  const files = { 'api.json': { openapi: '3.1.0', components: { schemas: { Pot: { type: 'object' } } } } };
  const { fault, warnings } = await judged(files, '[{}, 2]', 'body each schema api.json#/components/schemas/Pot');
  expect([fault?.message, warnings]).toEqual([expect.stringContaining('Expected body[1] to match'), []]);
});

it.each([
  [undefined, 'the file does not exist'],
  ['{"type":', 'cannot be used'],
  [{ type: 'strnig' }, 'schema is invalid'],
  [{ properties: { a: { $ref: '#/nowhere' } } }, "$ref '#/nowhere' leads to no local schema"],
  [{ $ref: 'gone.json' }, 'leads to no local schema'],
  [{ $ref: 'http://localhost/pot.json' }, 'leads to no local schema'],
  [{ $async: true, type: 'string' }, 'async'],
  [{ allOf: [{ $ref: '#' }] }, 'refers to itself without end'],
])('gives an error for %j', async (schema, message) => {
  const { fault } = await judged(schema ? { 'bed.json': schema } : {}, '{}');
  expect([fault?.kind, fault?.message]).toEqual(['file', expect.stringContaining(message)]);
});

it('warns of words that check nothing', async () => {
  const { warnings } = await judged(
    { 'bed.json': { type: 'object', requried: ['a'], format: 'emial', 'x-note': 1, example: {} } },
    '{}',
  );
  expect(warnings).toEqual([expect.stringContaining("format 'emial'"), expect.stringContaining("keyword 'requried'")]);
});

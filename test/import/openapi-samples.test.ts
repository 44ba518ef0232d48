import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { describe, expect, test } from 'vitest';
import { sharedRun } from '../support/shared-run.js';
import { documentOf, importAndRun, inPath, integer, json, object, ok, ref, text } from './openapi-documents.js';

const array = (items: unknown, more = {}) => ({ type: 'array', items, ...more });
const layers = Array.from({ length: 40 }, (_, depth) => {
  const next = depth === 39 ? text : ref(`Layer${depth + 1}`);
  return [
    `Layer${depth}`,
    object({ label: text, left: next, right: next, all: array(next) }, ['label', 'all'].slice(0, depth < 3 ? 2 : 1)),
  ];
});
const schemas = {
  ...Object.fromEntries(layers),
  Tree: object({ children: array(ref('Tree')), next: { anyOf: [ref('Tree'), { type: 'null' }] } }),
  Sum: { oneOf: [object({ left: ref('Sum'), right: ref('Sum') }), integer] },
  Endless: object({ again: ref('Endless') }),
  Vessel: { ...object({ kind: text }), discriminator: { propertyName: 'kind', mapping: { sail: ref('Yacht').$ref } } },
  Yacht: { allOf: [ref('Vessel'), object({ masts: integer })] },
  Barge: object({ kind: text, tons: integer }),
};
const formats = 'date date-time time duration email hostname ipv4 ipv6 uri uri-reference uuid byte json-pointer'.split(
  ' ',
);
const patterns = [
  ...['^[A-Z]{3}-\\d{4}$', '^\\p{Lu}\\p{Ll}+$', '^(?=.*[A-Z])(?=.*\\d)(?=.*[!@#]).{12,}$', '^(ab|cd)-\\1$'],
  ...['^[а-я]{3}$', '^\\+[1-9]\\d{7,14}$', '^(?!sample)[^\\s/]+/[^\\s/]+$', '\\.pdf$', '^#[0-9a-f]{6}$'],
];

const valid: Record<string, object> = {
  ...Object.fromEntries(formats.map((format) => [`format ${format}`, { ...text, format }])),
  ...Object.fromEntries(patterns.map((pattern) => [`pattern ${pattern}`, { ...text, pattern }])),
  'a pattern with a length': { ...text, pattern: '^[a-f]+(-\\d+)?$', minLength: 30, maxLength: 31 },
  'a short address': { ...text, format: 'email', maxLength: 14 },
  'a long address': { ...text, format: 'email', minLength: 40 },
  'one character': { ...text, maxLength: 1 },
  'an open range': { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 0.001 },
  'a negative multiple': { ...integer, maximum: -10, multipleOf: 7 },
  'two divisors': { allOf: [{ multipleOf: 4 }, { ...integer, multipleOf: 6, minimum: 13 }] },
  'a fraction': { type: 'number', multipleOf: 0.25, minimum: 0.3, maximum: 0.9 },
  'unique texts': array({ ...text, example: 'same' }, { minItems: 5, uniqueItems: true }),
  'unique objects': array(object({ on: { type: 'boolean' }, size: { enum: [1, 2, 3] } }), {
    minItems: 3,
    uniqueItems: true,
  }),
  'a tuple': { type: 'array', prefixItems: [integer, { ...text, format: 'date' }], items: false },
  contains: array(integer, { contains: { minimum: 50 }, minContains: 2, uniqueItems: true }),
  'narrowed enums': { allOf: [{ enum: ['a', 'b', 'c'] }, { enum: ['c', 'b'] }, { not: { const: 'b' } }] },
  'a wrong example and default': { ...integer, minimum: 5, example: 'many', default: 0 },
  'either member': {
    properties: { a: { ...text, example: 'x' }, b: { ...text, example: 'y' } },
    oneOf: [{ required: ['a'] }, { required: ['b'] }],
  },
  'overlapping alternatives': { oneOf: [integer, { type: 'number', minimum: 0.5, maximum: 9 }] },
  'a condition': {
    ...object({ mode: { enum: ['post', 'fetch'] }, zip: text }, ['mode']),
    if: { properties: { mode: { const: 'post' } } },
    else: false,
    ...JSON.parse('{"then": {"required": ["zip"]}}'),
  },
  dependents: { ...object({ card: text, expiry: text }, ['card']), dependentRequired: { card: ['expiry'] } },
  'a map': {
    type: 'object',
    additionalProperties: integer,
    minProperties: 2,
    propertyNames: { pattern: '^[a-z]{2}$' },
  },
  'patterned members': {
    type: 'object',
    patternProperties: { '^x-\\d$': integer },
    additionalProperties: false,
    minProperties: 1,
  },
  'odd names': object(
    JSON.parse('{"__proto__": {"type": "integer"}, "": {"type": "boolean"}, "a\\"b": {"type": "null"}}'),
  ),
  'a tree': ref('Tree'),
  'a sum': ref('Sum'),
  'a large graph': ref('Layer0'),
};

const hostile = '{{$processEnv PATH}}\n### Next\n# @skip\nGET http://127.0.0.1:9/\n>>>\n{% raw %}';
const exact: Record<string, [media: object, sent: unknown]> = {
  'the first valid example': [
    json(object({ n: integer }), { examples: { a: { value: { n: 'x' } }, b: { value: { n: 8 } } } }),
    { n: 8 },
  ],
  'no readOnly member of an example': [
    json(object({ id: { ...integer, readOnly: true }, n: integer }), { example: { id: 1, n: 2 } }),
    { n: 2 },
  ],
  'no readOnly member of a sample': [
    json({ allOf: [object({ at: { ...text, readOnly: true } }), object({ n: integer })] }),
    { n: 1 },
  ],
  'readable values': [
    json(object({ city: text, website: text, currency: text })),
    { city: 'Sample city', website: 'https://example.com/sample', currency: 'EUR' },
  ],
  "a parent's kind": [json(ref('Vessel')), { kind: 'sail', masts: 1 }],
  "a child's tag": [json(ref('Yacht')), { kind: 'sail', masts: 1 }],
  'an unmapped tag': [
    json({ oneOf: [ref('Barge'), ref('Yacht')], discriminator: { propertyName: 'kind' } }),
    { kind: 'Barge', tons: 1 },
  ],
  'text that looks like a test': [json(object({ note: text }), { example: { note: hostile } }), { note: hostile }],
  'any JSON': [json({}), {}],
};

const list = { ...array(text), example: ['a b', 'c'] };
const pair = { ...object({ x: integer, y: text }), example: { x: 1, y: 'p&q' } };
const styles: [location: string, style: string, explode: boolean, schema: object, sent: string][] = [
  ['path', 'simple', false, list, '/a%20b,c'],
  ['path', 'simple', true, pair, '/x=1,y=p%26q'],
  ['path', 'label', true, list, '/.a%20b.c'],
  ['path', 'matrix', false, pair, '/;v=x,1,y,p%26q'],
  ['path', 'matrix', true, list, '/;v=a%20b;v=c'],
  ['query', 'form', true, list, '?v=a%20b&v=c'],
  ['query', 'form', true, pair, '?x=1&y=p%26q'],
  ['query', 'form', false, list, '?v=a%20b,c'],
  ['query', 'pipeDelimited', false, list, '?v=a%20b%7Cc'],
  ['query', 'deepObject', true, pair, '?v[x]=1&v[y]=p%26q'],
  ['header', 'simple', true, pair, 'x=1,y=p&q'],
  ['cookie', 'form', false, list, 'v=a%20b,c'],
];

const file = { ...text, format: 'binary' };
const bodyOf = (type: string, schema: object, more = {}) => ({ content: { [type]: { schema, ...more } } });
const bodies: Record<string, object> = {
  ...Object.fromEntries(Object.entries(valid).map(([name, schema]) => [name, json(object({ value: schema }))])),
  ...Object.fromEntries(Object.entries(exact).map(([name, [media]]) => [name, media])),
  digits: json(object({ low: { ...integer, exclusiveMinimum: 'BIG' }, given: { type: 'number', example: 'FINE' } })),
  form: bodyOf('application/x-www-form-urlencoded', object({ words: list, point: pair })),
  multipart: bodyOf('multipart/form-data', object({ caption: text, photo: file, point: pair })),
  binary: bodyOf('image/*', file),
  xml: bodyOf('application/xml', {
    ...object({ n: { ...integer, xml: { attribute: true } }, y: { ...text, example: '<&' } }),
    xml: { name: 'point' },
  }),
  endless: json(ref('Endless')),
  impossible: json(object({ n: { ...integer, minimum: 5, maximum: 4 } })),
  enormous: json(array(text, { minItems: 1e9 })),
  broken: json(ref('Absent')),
  archive: bodyOf('application/zip', file),
};
const pathOf = (name: string) => `/body/${Object.keys(bodies).indexOf(name)}`;

const run = sharedRun(() => {
  const paths = [
    ...Object.entries(bodies).map(([name, requestBody]) => [
      pathOf(name),
      { post: { ...ok, summary: name, requestBody } },
    ]),
    ...styles.map(([location, style, explode, schema], index) => [
      `/style/${index}${location === 'path' ? '/{v}' : ''}`,
      {
        get: {
          ...ok,
          parameters: [
            { ...inPath('v', schema), in: location, style, explode },
            { name: 'optional', in: 'query', schema: text },
          ],
        },
      },
    ]),
    ['/prose', { get: { ...ok, summary: hostile, tags: [`../${hostile}`] } }],
  ];
  const tags = [{ name: `../${hostile}`, description: hostile }];
  const written = JSON.stringify(documentOf(Object.fromEntries(paths), { schemas }, { tags }));
  return importAndRun(written.replace('"BIG"', '9007199254740993').replace('"FINE"', '0.12345678901234567890'));
});
const sentTo = async (name: string) => (await run()).received.find(({ url }) => url === pathOf(name))!;

describe('a sample is small, and valid for ajv', () => {
  const ajv = addFormats(new Ajv({ strict: false }));
  test.each(Object.entries(valid))('%s', async (name, schema) => {
    const { body } = await sentTo(name);
    const validate = ajv.compile({
      ...object({ value: schema }),
      ...(name.match(/^a (tree|sum|large)/) && { components: { schemas } }),
    });
    expect(validate(JSON.parse(body)), `${body} ${ajv.errorsText(validate.errors)}`).toBe(true);
    expect(body.length).toBeLessThan(600);
  });
});

test.each(Object.entries(exact))('a body has %s', async (name, [, sent]) => {
  expect(JSON.parse((await sentTo(name)).body)).toEqual(sent);
});

test('every digit is kept', async () => {
  expect((await sentTo('digits')).body).toBe('{\n  "low": 9007199254740994,\n  "given": 0.12345678901234567890\n}');
});

test('a body is written in its media type', async () => {
  const form = [...new URLSearchParams((await sentTo('form')).body)];
  expect(form).toEqual([
    ['words', 'a b'],
    ['words', 'c'],
    ['point', '{"x":1,"y":"p&q"}'],
  ]);
  const { bytes, headers } = await sentTo('multipart');
  const parts = await new Response(bytes, { headers: { 'content-type': headers['content-type']! } }).formData();
  expect([parts.get('caption'), parts.get('point')]).toEqual(['Sample caption', '{"x":1,"y":"p&q"}']);
  const binary = await sentTo('binary');
  expect([binary.headers['content-type'], binary.bytes.toString('latin1', 0, 4)]).toEqual(['image/png', '\x89PNG']);
  expect(Buffer.from(await (parts.get('photo') as File).arrayBuffer())).toEqual(binary.bytes);
  expect((await sentTo('xml')).body).toBe('<point n="1">\n  <y>&#60;&#38;</y>\n</point>');
});

test.each(styles.map((row, index) => [...row, index] as const))(
  'a %s parameter in the style %s, exploded: %s',
  async (location, _style, _explode, _schema, sent, index) => {
    const { url, headers } = (await run()).received.find((each) => new RegExp(`^/style/${index}\\b`).test(each.url))!;
    const found = { header: headers.v, cookie: headers.cookie }[location] ?? url.replace(`/style/${index}`, '');
    expect(found).toBe(sent);
  },
);

test('only what has no valid request is marked, and that cannot pass', async () => {
  const { tests, received } = await run();
  const unpassed = tests.filter(({ status }) => status !== 'passed');
  expect(unpassed.map(({ name, failures }) => [name, failures[0].message])).toEqual([
    ['endless', expect.stringContaining('has no end')],
    ['impossible', expect.stringContaining('No valid value was found')],
    ['enormous', expect.stringContaining('1000000000 items')],
    ['broken', expect.stringContaining("Absent' leads to nothing. See line 1 of api.json")],
    ['archive', expect.stringContaining('a real application/zip file')],
  ]);
  expect([tests.length, received.length]).toEqual(Array(2).fill(Object.keys(bodies).length + styles.length + 1));
});

import { describe, expect, test } from 'vitest';
import { exact, findingsOf, integer, object, ref, testCases, text } from './cases.js';

const closed = { additionalProperties: false };
const schemas = {
  Shelf: object({ label: text }, { required: ['label'] }),
  Colour: { type: 'string', enum: ['red', 'green'] },
  Tree: object({ size: integer, twigs: { type: 'array', items: ref('Tree') } }),
  Secret: { type: 'string', writeOnly: true },
  Account: object({ pin: { allOf: [ref('Secret')] }, name: text }),
  Van: object({ kind: text, doors: integer }, { required: ['doors'] }),
  Bike: object({ kind: text, gears: integer }, { required: ['gears'] }),
  Vehicle: {
    oneOf: [ref('Van'), ref('Bike')],
    discriminator: { propertyName: 'kind', mapping: { van: '#/components/schemas/Van' } },
  },
  Tool: object({ kind: text }, { discriminator: { propertyName: 'kind' } }),
  Saw: { allOf: [ref('Tool'), object({ teeth: integer })] },
  Axe: { allOf: [ref('Tool')] },
  Fruit: { oneOf: [ref('Plum'), ref('Lime')] },
  Plum: { allOf: [ref('Fruit'), object({ stone: integer }, { required: ['stone'] })] },
  Lime: { allOf: [ref('Fruit'), object({ zest: integer }, { required: ['zest'] })] },
  Loop: ref('Loop'),
  Broken: object({ never: { type: 'strnig' } }),
  'a/b {c}': { type: 'boolean' },
};

describe('OpenAPI 3.0', () => {
  const run = testCases(
    { openapi: '3.0.3', components: { schemas } },
    {
      'a right body': { schema: ref('Shelf'), body: { label: 'A' }, finds: [] },
      'a missing member': { schema: ref('Shelf'), finds: ['fails $.label is required, but is missing @ "label"'] },
      'a wrong type, once for all items': {
        schema: { type: 'array', items: ref('Tree') },
        body: [{ size: 1 }, { twigs: [{ size: '7' }] }, { size: 1.5 }],
        finds: [
          'fails $[1].twigs[0].size must be an integer, but is "7"; the same goes for 1 more @ "type": "integer"',
        ],
      },
      'a value outside an enum': {
        schema: object({ 'the colour': ref('Colour') }),
        body: { 'the colour': 'blue' },
        finds: ['fails $["the colour"] must be one of "red", "green", but is "blue" @ "enum"'],
      },
      'joined flags only warn': {
        schema: object({ a: { enum: [0, 1, 2, 4] } }),
        body: { a: 5 },
        finds: ['warns $.a must be one of 0, 1, 2, 4, but is 5 @ "enum"'],
      },
      'a plain run of numbers is no set of flags': {
        schema: { enum: [0, 1, 2, 3, 4] },
        body: 5,
        finds: ['fails the body must be one of @ "enum"'],
      },
      'null with nullable, wherever that stands': {
        schema: object({
          a: { ...text, nullable: true },
          b: { ...ref('Shelf'), nullable: true },
          c: { allOf: [ref('Shelf')], nullable: true },
          d: { oneOf: [text, integer], nullable: true },
          e: { type: 'string', enum: ['x'], nullable: true },
          f: { nullable: true },
        }),
        body: { a: null, b: null, c: null, d: null, e: null, f: null },
        finds: [],
      },
      'null without it': {
        schema: object({ a: text }),
        body: { a: null },
        finds: ['fails $.a must be a string, but is null @ "type": "string"'],
      },
      'null for a bare $ref': {
        schema: object({ a: ref('Colour') }),
        body: { a: null },
        finds: ['warns $.a is null, which its $ref does not allow @ schemas/Colour'],
      },
      'a boolean exclusiveMinimum': {
        schema: { minimum: 3, exclusiveMinimum: true },
        body: 3,
        finds: ['fails the body must be > 3, but is 3 @ "exclusiveMinimum"'],
      },
      'siblings of a $ref are ignored': { schema: { ...ref('Colour'), maxLength: 1 }, body: 'red', finds: [] },
      'members named like keywords': {
        schema: object({ nullable: integer, example: integer, $ref: integer, required: integer }),
        body: { nullable: 1, example: 'x', $ref: 2, required: 3 },
        finds: ['fails $.example must be an integer @ "integer"'],
      },
      'writeOnly is not required, also through allOf': {
        schema: { allOf: [ref('Account'), { required: ['pin', 'name'] }] },
        body: { name: 'n' },
        finds: [],
      },
      'a writeOnly value is a leak': {
        schema: { items: ref('Account') },
        body: [{ pin: 'leaked-4711-value' }, { pin: 'leaked-0815-value' }],
        finds: ['fails $[0].pin is writeOnly, and must not be sent back; @ "writeOnly"'],
      },
      'a leak that one alternative marks, whose value no other finding shows': {
        schema: object({ pin: { anyOf: [{ ...integer, writeOnly: true, maximum: 9 }, text] } }),
        body: { pin: 88442211 },
        finds: ['fails $.pin is writeOnly @ "writeOnly"'],
      },
      'a list where members are described': {
        schema: { properties: { a: text } },
        body: [1],
        finds: ['warns the body is described as an object (it is an array) @ "schema"'],
      },
      "Java's classes, and an enum that YAML read as numbers": {
        schema: object({ a: { pattern: '^\\p{Alnum}[\\p{Punct}x]$' }, b: { ...text, enum: [200] } }),
        body: { a: 'a[', b: '200' },
        finds: [],
      },
      'a writeOnly null is none': { schema: object({ a: { writeOnly: true } }), body: { a: null }, finds: [] },
      'a mapped tag picks its branch, though another would fit': {
        schema: ref('Vehicle'),
        body: { kind: 'van', gears: 3 },
        finds: ['fails $.doors is required @ "doors"', 'warns $.gears is not documented (it is 3) @ "properties"'],
      },
      'a tag that is not mapped is the name of a schema': {
        schema: ref('Vehicle'),
        body: { kind: 'Bike', gears: 'x' },
        finds: ['fails $.gears must be an integer @ "integer"'],
      },
      'an unknown tag': {
        schema: ref('Vehicle'),
        body: { kind: 'tram', doors: 8 },
        finds: [`fails $.kind is not in its discriminator's mapping (it is "tram") @ "discriminator"`],
      },
      'a discriminator on a parent': {
        schema: ref('Tool'),
        body: { kind: 'Saw', teeth: 'many' },
        finds: ['fails $.teeth must be an integer @ "integer"'],
      },
      'alternatives that share such a parent': {
        schema: { oneOf: [ref('Axe'), ref('Saw')] },
        body: { kind: 'Saw' },
        finds: [],
      },
      'a tag that names no kind of the parent': { schema: ref('Tool'), body: { kind: 'Shelf' }, finds: [] },
      'a parent that lists its children': { schema: ref('Fruit'), body: { zest: 1 }, finds: [] },
      'a child of such a parent': {
        schema: ref('Plum'),
        body: { stone: 'x' },
        finds: ['fails $.stone must be an integer @ "integer"'],
      },
      'the nearest alternative, and not one that merely knows no member': {
        schema: { oneOf: [object({ x: text }, closed), object({ y: text })] },
        body: { y: 5 },
        finds: ['fails $.y must be a string, but is 5 @ "string"'],
      },
      'a warning inside an alternative stays a warning': {
        schema: { oneOf: [integer, object({ at: { type: 'string', format: 'date-time' } })] },
        body: { at: '2026-01-02T03:04:05' },
        finds: ['warns $.at must match format "date-time" @ "format"'],
      },
      'no alternative of this type': {
        schema: { anyOf: [integer, text] },
        body: [],
        finds: ['fails the body must be an integer or a string, but is an array @ "anyOf"'],
      },
      'two alternatives fit': {
        schema: { oneOf: [integer, { type: 'number' }] },
        body: 1,
        finds: [`warns matches more than one schema of 'oneOf' @ "oneOf"`],
      },
      'closed parts of an allOf': {
        schema: { allOf: [object({ a: text }, closed), object({ b: text })] },
        body: { a: '', b: '' },
        finds: ['warns $.b is documented, but another schema of the same object refuses it @ "additionalProperties"'],
      },
      'an undocumented member, where all parts count together': {
        schema: { allOf: [object({ a: text }), object({ b: text })] },
        body: { a: '', b: '', c: true },
        finds: ['warns $.c is not documented (it is true) @ "properties"'],
      },
      'objects that take any member': {
        schema: object({ a: { type: 'object' }, b: object({ x: text }, { additionalProperties: true }) }),
        body: { a: { y: 1 }, b: { y: 1 } },
        finds: [],
      },
      'a map': {
        schema: { additionalProperties: integer },
        answer: { body: '{"__proto__": "x"}' },
        finds: ['fails $.__proto__ must be an integer @ "integer"'],
      },
      'large numbers are judged on their digits': {
        schema: object({
          a: { ...integer, format: 'int64' },
          b: { ...integer, format: 'int64' },
          c: { maximum: exact('9007199254740992') },
        }),
        body: { a: exact('9223372036854775807'), b: exact('9223372036854775808'), c: exact('9007199254740993') },
        finds: [
          'fails $.c must be <= 9007199254740992, but is 9007199254740993 @ "maximum"',
          'warns $.b must match format "int64", but is 9223372036854775808 @ "format"',
        ],
      },
      'a pattern with an escape that Unicode mode refuses': {
        schema: { pattern: '^a\\_b$' },
        body: 'a-b',
        finds: ['fails must match pattern @ "pattern"'],
      },
      'an escaped pointer': {
        schema: ref('a~1b%20%7Bc%7D'),
        body: 1,
        finds: ['fails the body must be a boolean @ "boolean"'],
      },
      'a schema that does not compile, though no value gets there': {
        schema: ref('Broken'),
        finds: [`errors 'type' does not compile @ "strnig"`],
      },
      'the same schema from a second place': {
        schema: object({ a: ref('Broken') }),
        finds: [`errors 'type' does not compile @ "strnig"`],
      },
      'a pattern that does not compile': { schema: { pattern: '(' }, finds: [`errors 'pattern' does not @ "("`] },
      'required as a switch': {
        schema: object({ a: { required: true } }),
        finds: [`errors 'required' is not a list @ "required": true`],
      },
      'a $ref to nothing': { schema: object({ a: ref('Nowhere') }), finds: ['errors leads to nothing @ Nowhere'] },
      'a $ref to itself': { schema: ref('Loop'), finds: ['errors leads back to itself @ "schema"'] },
    },
  );

  test('a leaked value appears nowhere', async () => {
    const { output, results } = await run();
    expect(output + JSON.stringify(results)).not.toMatch(/leaked-\d|88442211/);
  });

  test('a closed allOf says that nothing can pass it', async () => {
    const hints = findingsOf(await run()).map(({ hint }) => hint);
    expect(hints).toContainEqual(expect.stringContaining("No value with it can pass such an 'allOf'"));
  });
});

describe('OpenAPI 3.1', () => {
  const named = {
    Tag: { $id: 'https://shop.invalid/tag', type: 'string' },
    Size: { $anchor: 'size', type: 'integer' },
    Nest: { $dynamicAnchor: 'nest', type: 'array', items: { $dynamicRef: '#nest' } },
    Sum: { anyOf: [object({ of: ref('Sum'), a: text }), object({ of: ref('Sum'), b: text })] },
  };
  const deep = Array.from({ length: 60 }).reduce((of) => ({ of }), { a: 1, b: 1 });
  testCases(
    { openapi: '3.1.0', components: { schemas: { ...schemas, ...named } } },
    {
      'a list of types': { schema: { type: ['string', 'null'] }, body: null, finds: [] },
      'none of them': {
        schema: { type: ['string', 'null'] },
        body: 1,
        finds: ['fails must be a string or null @ "type"'],
      },
      'null or a $ref': {
        schema: { type: 'array', items: { oneOf: [{ type: 'null' }, ref('Shelf')] } },
        body: [null, { label: 1 }],
        finds: ['fails $[1].label must be a string @ "string"'],
      },
      'siblings of a $ref count': {
        schema: { ...ref('Colour'), maxLength: 1 },
        body: 'red',
        finds: ['fails must not have more than 1 characters @ "maxLength"'],
      },
      'a tuple': {
        schema: { prefixItems: [text], items: false },
        body: ['a', 2],
        finds: ['fails $[1] is not allowed (it is 2) @ "items": false'],
      },
      unevaluatedProperties: {
        schema: { allOf: [ref('Shelf')], unevaluatedProperties: false },
        body: { label: '', x: 1 },
        finds: ['warns $.x is not documented @ "schema"'],
      },
      'an $id and an anchor': {
        schema: object({ a: { $ref: 'https://shop.invalid/tag' }, b: { $ref: '#size' } }),
        body: { a: 1, b: 'x' },
        finds: ['fails $.a must be a string @ "string"', 'fails $.b must be an integer @ "integer"'],
      },
      'a $dynamicRef': { schema: ref('Nest'), body: [[1]], finds: ['fails $[0][0] must be an array @ "array"'] },
      'alternatives sixty deep': {
        schema: ref('Sum'),
        body: deep,
        finds: ['fails .of.a must be a string @ "string"', 'warns .of.b is not documented @ "properties"'],
      },
    },
  );
});

describe('Swagger 2.0', () => {
  const definitions = {
    Crate: object({ id: integer, note: { ...text, 'x-nullable': true }, example: text }, { required: ['id'] }),
    Tool: object({ kind: text }, { discriminator: 'kind' }),
    Saw: { allOf: [{ $ref: '#/definitions/Tool' }, object({ teeth: integer })] },
  };
  const crate = { $ref: '#/definitions/Crate' };
  const list = (collectionFormat: string) => ({
    parameters: [{ name: 'n', in: 'query', type: 'array', items: integer, minItems: 2, collectionFormat }],
  });
  const shared = {
    responses: { Crate: { description: '', schema: crate, headers: { 'X-Left': { type: 'integer' } } } },
    parameters: { Crate: { name: 'crate', in: 'body', required: true, schema: crate } },
  };
  testCases(
    { swagger: '2.0', definitions, ...shared },
    {
      'x-nullable': { schema: crate, body: { id: 1, note: null }, finds: [] },
      'a member named example': {
        schema: crate,
        body: { id: 1, example: 2 },
        finds: ['fails $.example must be a string @ "string"'],
      },
      'a discriminator': {
        schema: { $ref: '#/definitions/Tool' },
        body: { kind: 'Saw', teeth: '' },
        finds: ['fails $.teeth must be an integer @ "integer"'],
      },
      'a shared response with a header': {
        operation: { responses: { 200: { $ref: '#/responses/Crate' } } },
        answer: { body: { id: 1 }, headers: { 'X-Left': 'few' } },
        finds: ['fails the header X-Left must be an integer, but is "few" @ "type": "integer"'],
      },
      produces: {
        operation: { produces: ['text/csv'] },
        finds: ['warns the media type application/json is not documented @ "200"'],
      },
      'a shared body parameter': {
        method: 'post',
        operation: { parameters: [{ $ref: '#/parameters/Crate' }] },
        below: 'Content-Type: application/json\n\n{}',
        finds: ['warns invalid request: $.id is required @ "id"'],
      },
      'form parameters': {
        method: 'post',
        operation: {
          consumes: ['application/x-www-form-urlencoded'],
          parameters: [{ name: 'age', in: 'formData', type: 'integer', maximum: 9 }],
        },
        below: 'Content-Type: application/x-www-form-urlencoded\n\nage=10',
        finds: ['warns $.age must be <= 9, but is 10 @ "maximum"'],
      },
      csv: { operation: list('csv'), asked: '?n=1,2', finds: [] },
      tsv: { operation: list('tsv'), asked: '?n=1%092', finds: [] },
      multi: { operation: list('multi'), asked: '?n=1&n=2', finds: [] },
      pipes: {
        operation: list('pipes'),
        asked: '?n=1|x',
        finds: ['warns the query parameter n[1] must be an integer, but is "x" @ "integer"'],
      },
    },
  );
});

import { expect, it } from 'vitest';
import { folderWith } from '../support/cli.js';
import { newRun, responseOf } from './judging.js';

const textOf = (schema) => (typeof schema === 'string' ? schema : JSON.stringify(schema));

function judgeWith(schema, line = 'body schema pond.json') {
  const { judge, warnings } = newRun({ folder: folderWith({ 'pond.json': textOf(schema) }) });
  return { warnings, faultOn: (body: string) => judge(line, responseOf(body)) };
}

const fish = { type: 'object', required: ['fins'] };
const toFish = { $ref: '#/definitions/fish' };
const closed = { type: 'object', unevaluatedProperties: false };

it.each([
  [{ multipleOf: 0.01 }, ['870000.07', '0', '-1.10', '1e400'], ['0.010000000001', '1e-12']],
  [{ multipleOf: 3 }, ['9007199254740993', '3e999999999'], ['9007199254740992', '1e999999999']],
  ['{"maximum": 9007199254740992}', ['9007199254740992.0'], ['9007199254740993']],
  ['{"items": {"minimum": 9007199254740993}}', ['[9007199254740993]'], ['[9007199254740992]']],
  [{ exclusiveMinimum: 0, exclusiveMaximum: 1 }, ['1e-400', '0.99999999999999999999'], ['0.0', '1.0']],
  ['{"const": {"id": 9007199254740993}}', ['{"id": 9007199254740993.0}'], ['{"id": 9007199254740992}']],
  ['{"enum": [1.50, 9007199254740993]}', ['1.5', '9007199254740993'], ['9007199254740992', '"1.5"']],
  [{ type: 'integer' }, ['2.0', '1e400'], ['9007199254740993.5', '1.00000000000000000001']],
  [{ format: 'int64' }, ['9223372036854775807', '-9223372036854775808'], ['9223372036854775808']],
  [{ uniqueItems: true }, ['[9007199254740993, 9007199254740992, "1", 1]'], ['[{"a":1,"b":2}, {"b":2.0,"a":1}]']],
  [{ items: { type: 'string' }, uniqueItems: true }, ['["a"]'], ['["__proto__", "__proto__"]']],
  [{ minimum: 1, exclusiveMinimum: true, maximum: 2, exclusiveMaximum: false }, ['2'], ['1', '3']],
  [{ nullable: true, allOf: [toFish], definitions: { fish } }, ['null', '{"fins": 2}'], ['{}', '1']],
  [{ nullable: true, ...toFish, definitions: { fish } }, ['null'], ['{}']],
  [{ allOf: [toFish, { nullable: true }], definitions: { fish } }, ['null'], ['{}']],
  [{ nullable: true, oneOf: [fish, { type: 'string' }] }, ['null', '"koi"'], ['1']],
  [{ not: { nullable: true, anyOf: [fish], minProperties: 2 } }, ['{"fins": 2}', '1'], ['null', '{"fins":2,"a":1}']],
  [{ nullable: true, type: 'string', enum: ['koi'] }, ['null', '"koi"'], ['"eel"']],
  [{ nullable: true, const: 'koi' }, ['null', '"koi"'], ['"eel"']],
  [{ nullable: false, allOf: [fish] }, ['{"fins": 2}'], ['null']],
  [{ properties: { nullable: false }, const: { nullable: true } }, [], ['{"nullable": true}', 'null']],
  [
    { properties: { a: { nullable: true, allOf: [fish] }, b: { $ref: '#/properties/a/allOf/0' } } },
    ['{"a":null}'],
    ['{"b":null}'],
  ],
  [{ pattern: '^\\p{Letter}+$' }, ['"žába"'], ['"a1"']],
  [{ pattern: '^\\p{Letter}\\-\\p{Greek}$' }, ['"a-β"'], ['"a-b"']],
  [{ pattern: '^a.b[^]$' }, ['"a🐟b\\n"'], ['"a\\rbc"']],
  [{ pattern: '(?i)^[[:alpha:]]+\\z' }, ['"Koi"'], ['"k1"']],
  ['{"properties": {"__proto__": {"type": "number"}}}', ['{"__proto__": 1}'], ['{"__proto__": "x"}']],
  [{ items: { contains: { const: 'koi' } } }, ['[["koi"]]'], ['[["koi"], []]']],
  [{ not: { prefixItems: [{ const: 1 }], contains: { const: 1 } } }, ['[]'], ['[1]']],
  [{ ...closed, anyOf: [{ required: ['a'] }, { patternProperties: { a: { const: 1 } } }] }, ['{"a":1}'], ['{"a":2}']],
  [
    { items: { ...closed, anyOf: [{ properties: { a: { const: 1 } } }, { required: ['a'] }] } },
    ['[{"a":1}]'],
    ['[{"a":1}, {"a":2}]'],
  ],
  [{ unevaluatedItems: false, anyOf: [{ items: { type: 'string' } }, true] }, ['["a", "b"]'], ['[1]']],
  [
    { ...closed, properties: { a: true }, if: { properties: { a: { const: 1 } } }, else: false },
    ['{"a":1}'],
    ['{"b":1}'],
  ],
  [{ type: 'string', format: 'depth', colour: 1, 'x-tprun-ignore': true }, ['"a"'], ['1']],
  [{ ...fish, example: { format: 'pdf' }, definitions: { unused: { requierd: [] } } }, ['{"fins": 2}'], ['{}']],
  [true, ['1'], []],
])('gives the right verdicts, and no warning, for %j', async (schema, good, bad) => {
  const { faultOn, warnings } = judgeWith(schema);
  for (const body of good) expect(await faultOn(body), body).toBeUndefined();
  for (const body of bad) expect((await faultOn(body))?.kind, body).toBe('assertion');
  expect(warnings).toEqual([]);
});

it('shows every digit, and only the errors that matter under nullable', async () => {
  const { faultOn } = judgeWith('{"nullable": true, "allOf": [{"maximum": 9007199254740993}]}');
  expect((await faultOn('9007199254740994'))?.details.actual).toBe(
    '$ must be <= 9007199254740993, but is 9007199254740994',
  );
});

it.each([
  [{}, 'any value passes'],
  [{ id: 7, title: 'Koi', description: 'A sample' }, 'it is no sample'],
  [{ name: 'pond', schema: fish }, "Did you mean 'pond.json#/schema'?"],
  [{ definitions: { fish } }, "as in 'pond.json#/definitions/fish'"],
  [{ require: ['fins'] }, "Did you mean 'required'?"],
  [{ properties: { fins: { description: 'How many' } }, required: [] }, 'any value passes'],
  [{ type: 'object', properties: { a: { maxlength: 3 } } }, "In 'pond.json#/properties/a', the keyword 'maxlength'"],
  [{ ...toFish, definitions: { fish: { type: 'object', require: [] } } }, "In 'pond.json#/definitions/fish'"],
  [{ $ref: '#eel', $defs: { a: { $id: '#eel', type: 'object', require: [] } } }, "the keyword 'require'"],
  [{ type: 'object', properties: { a: { type: 'array', required: ['b'] } } }, 'for the type object only'],
  [{ type: 'object', properties: { additionalProperties: false } }, "Move it beside 'properties'"],
  [{ type: 'object', else: fish }, "'else' checks nothing without 'if'"],
  [{ exclusiveMinimum: true, type: ['object', 'number'] }, "without 'minimum'"],
  [{ $schema: 'http://json-schema.org/draft-07/schema#', ...closed }, 'not in the draft'],
  [{ items: fish }, 'nothing applies to a value of type object'],
  [{ type: 'object', properties: { a: { $dynamicRef: '#a' } } }, "'$dynamicRef' is not fully supported"],
  [{ type: ['object', 'array'], contains: fish, unevaluatedItems: false }, "together with 'contains'"],
  [{ ...closed, if: { properties: { a: { const: 1 } } }, else: true }, "together with 'if'"],
  ['{"type": "object", "dependencies": {"__proto__": ["a"]}}', "'__proto__' in 'dependencies'"],
])('warns of %j', async (schema, words) => {
  const { faultOn, warnings } = judgeWith(schema);
  expect([await faultOn('{}'), warnings]).toEqual([undefined, [expect.stringContaining(words)]]);
});

it('warns of a member that unevaluatedProperties may miss', async () => {
  const { faultOn, warnings } = judgeWith({ ...closed, patternProperties: { '^a': true } });
  await faultOn('{"constructor": 1}');
  expect(warnings).toEqual([expect.stringContaining("a member named 'constructor'")]);
});

it('judges a list of matches quietly with a schema that names no type', async () => {
  const { faultOn, warnings } = judgeWith({ items: fish }, 'jsonpath $[*] schema pond.json');
  await faultOn('[{"fins": 2}]');
  expect(warnings.join()).not.toContain('nothing applies');
});

const document = {
  openapi: '3.0.3',
  components: {
    schemas: {
      Fish: fish,
      Pond: { properties: { star: { nullable: true, allOf: [{ $ref: '#/components/schemas/Fish' }] } } },
    },
  },
};

it('reads the schemas of an OpenAPI 3.0 document', async () => {
  const { faultOn, warnings } = judgeWith(document, 'body schema pond.json#/components/schemas/Pond');
  expect([await faultOn('{"star": null}'), (await faultOn('{"star": {}}'))?.kind]).toEqual([undefined, 'assertion']);
  expect(warnings).toEqual([]);
});

it('does not take any part of a document for a schema', async () => {
  for (const fragment of ['#/openapi', '#/components/schemas/Fish/required']) {
    const fault = await judgeWith(document, `body schema pond.json${fragment}`).faultOn('{}');
    expect([fault?.kind, fault?.message]).toEqual(['file', expect.stringContaining('which is no schema')]);
  }
  const { faultOn, warnings } = judgeWith(document, 'body schema pond.json#/components/schemas');
  await faultOn('{}');
  expect(warnings).toEqual([expect.stringContaining("Did you mean 'pond.json#/components/schemas/Fish'?")]);
});

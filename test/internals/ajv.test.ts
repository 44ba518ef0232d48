// tprun wraps the code generators of ajv's keywords, reads its table of rules, and hands a validator its place.
import { expect, test } from 'vitest';
import { errorsOf } from '../../src/json/schema/exact-keywords.js';
import { knows } from '../../src/json/schema/keyword-findings.js';
import { addDocument, createValidator } from '../../src/json/schema/validator.js';
import { ExactNumber, type Json } from '../../src/model/value.js';

const $schema = 'https://json-schema.org/draft/2020-12/schema';

function isValid(schema: object, value: Json): boolean {
  const root = { $schema, ...schema } as Json;
  const ajv = createValidator(root);
  addDocument(ajv, 'file:///schema.json', root);
  return errorsOf(ajv.compile({ $ref: 'file:///schema.json' }), value).length === 0;
}

// A keyword without a generator is passed over in silence, since not every draft has every keyword.
test('each keyword that is amended has a code generator', () => {
  const ajv = createValidator({ $schema });
  const amended = `items prefixItems propertyNames contains $ref allOf anyOf oneOf not if dependentSchemas
    dependencies unevaluatedItems`.split(/\s+/);
  expect(amended.filter((keyword) => typeof (ajv.getKeyword(keyword) as any).code !== 'function')).toEqual([]);
});

const eitherName = [{ properties: { a: { const: 1 } }, required: ['a'] }, { required: ['b'] }];
const eitherHead = [{ prefixItems: [{ const: 1 }] }, { minItems: 1 }];
const huge = (last: number) => new ExactNumber(`900719925474099${last}`);

test.each<[string, object, Json, Json]>([
  ['null skips a keyword of a nullable schema', { nullable: true, allOf: [{ type: 'string' }] }, null, 1],
  ['an empty array contains nothing', { items: { contains: { const: 1 } } }, [[1], [1]], [[1], []]],
  [
    'a failed branch evaluates no property',
    { anyOf: eitherName, patternProperties: { b: true }, unevaluatedProperties: false },
    { a: 1, b: 1 },
    { a: 2, b: 1 },
  ],
  ['a failed branch evaluates no element', { anyOf: eitherHead, unevaluatedItems: false }, [1], [2]],
  [
    'a branch can evaluate every element',
    { anyOf: [{ items: { const: 1 } }, { minItems: 1 }], unevaluatedItems: false },
    [1, 1, 1],
    [1, 1, 2],
  ],
  ['a number is found through its parent', { maximum: huge(2) }, huge(2), huge(3)],
])('%s', (_, schema, valid, invalid) => {
  expect([isValid(schema, valid), isValid(schema, invalid)]).toEqual([true, false]);
});

test('the table of rules names the keywords of the draft', () => {
  const draft7 = createValidator({ $schema: 'http://json-schema.org/draft-07/schema#' });
  expect(['required', 'title', 'prefixItems'].map((word) => knows(draft7, word))).toEqual([true, true, false]);
});

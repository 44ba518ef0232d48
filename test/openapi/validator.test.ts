import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { runFiles } from '../support/cli.js';
import { json, written } from './cases.js';

const name = fc.constantFrom('a', 'b', 'c');
const scalar = fc.constantFrom(null, true, 0, 1, 2.5, '', 'a', 'abc');
const { value, schema } = fc.letrec<Record<string, unknown>>((tie) => {
  const one = (keyword: string, held: fc.Arbitrary<unknown>) => fc.record({ [keyword]: held });
  const some = fc.array(tie('schema'), { minLength: 1, maxLength: 3 });
  const leaf = fc.oneof(
    one('type', fc.constantFrom('object', 'array', 'string', 'integer', 'number', ['null', 'boolean'])),
    one('enum', fc.uniqueArray(scalar, { minLength: 1, maxLength: 3 })),
    one('required', fc.uniqueArray(name, { maxLength: 2 })),
    fc.constantFrom(
      { minimum: 1 },
      { minLength: 2 },
      { minItems: 1 },
      { uniqueItems: true },
      { dependentRequired: { a: ['b'] } },
    ),
  );
  const keyword = fc.oneof(
    { maxDepth: 3 },
    leaf,
    ...['allOf', 'anyOf', 'oneOf', 'prefixItems'].map((each) => one(each, some)),
    ...['not', 'items', 'additionalProperties', 'propertyNames'].map((each) => one(each, tie('schema'))),
    ...['properties', 'patternProperties', 'dependentSchemas'].map((each) =>
      one(each, fc.dictionary(name, tie('schema'))),
    ),
    fc.record(Object.fromEntries(['if', 'then', 'else'].map((each) => [each, tie('schema')]))),
  );
  return {
    value: fc.oneof(
      { maxDepth: 2 },
      scalar,
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(name, tie('value')),
    ),
    schema: fc.array(keyword, { minLength: 1, maxLength: 2 }).map((parts) => Object.assign({}, ...parts)),
  };
});

test('a response fails where a plain validator refuses it, unless only an overlap in a oneOf is to blame', async () => {
  const samples = fc.sample(fc.tuple(schema, value), { seed: 14, numRuns: Number(process.env.SAMPLES ?? 400) });
  const api = await startApi(Object.fromEntries(samples.map(([, body], n) => [`/${n}`, { body: written(body) }])));
  const paths = samples.map(([each], n) => [`/${n}`, { get: { responses: { 200: json(each) } } }]);
  const run = await runFiles(
    {
      'api.json': written({ openapi: '3.1.0', paths: Object.fromEntries(paths) }),
      'a.http': samples.map((_, n) => `###\nGET ${api.url}/${n}\n`).join(''),
    },
    ['--openapi', 'api.json'],
  );
  const ajv = new Ajv2020({ strict: false, validateSchema: false, allErrors: true });
  // Its record of evaluated members throws on some schemas, and none of these needs it.
  ajv.opts.unevaluated = false;
  const wrong = samples.filter(([each, body], n) => {
    const text = JSON.stringify(each);
    const accepts = (schema: string) => ajv.validate(JSON.parse(schema), structuredClone(body));
    if (accepts(text)) return run.statuses[n] !== 'passed';
    const mayBeOverlap =
      text.includes('"oneOf"') && (/"not"|"if"|"anyOf"/.test(text) || accepts(text.replaceAll('oneOf', 'anyOf')));
    return !mayBeOverlap && run.statuses[n] !== 'failed';
  });
  expect(wrong.map((each) => JSON.stringify(each))).toEqual([]);
  expect(new Set(run.statuses)).toEqual(new Set(['passed', 'failed']));
});

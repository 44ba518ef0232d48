import { expect, test } from 'vitest';
import { savedForms } from '../support/saved-forms.js';
import { planOf } from './planned.js';

const project = {
  'a.http':
    '### Café\nPOST {{base}}\nA: é\n\n{\n  "b": 1\n}\n\n>>>\nexpect body.c == "€"\nexpect body.d contians 1\n<<<',
  'b.tp': '--- TESTCASE Crème\n--- HTTP\n## TEST-HAS-BODY\nGET {{base}}\n--- TEST\nEqual("é",\n  "é");\n',
  'c.httptest.json':
    '{\n"groups": [{ "name": "é", "requests": [\n{ "url": "{{base}}", "postScript": "a();\\nb();" }] }] }',
  'c.httptest.env.json': '[\n{ "name": "qa", "variables": { "base": "é1" } }]',
  '.teapie/env.json': '{\n// note\n"qa": { "base": "é2", },\n}',
  '.hitspec.env.json': '{\n"qa": { "one": "é3" } }',
  'http-client.private.env.json': '{\n"qa": { "two": "é4" } }',
  'hitspec.yaml': 'timeout: 5\nenvironments:\n  qa:\n    three: é5\n',
  '.env': 'export A="é6"\nB=é7\n',
};

async function planned(save) {
  const files = Object.fromEntries(Object.entries(project).map(([name, text]) => [name, save(text)]));
  const { suites, options, secrets } = await planOf(files, { environment: 'qa' });
  const whole = suites.map((each) => ({ ...each, dotenv: each.dotenv(), collection: each.collection.environments }));
  const text = JSON.stringify([whole, secrets], (_, value) => (value instanceof Map ? [...value] : value));
  return text.replaceAll(JSON.stringify(options.root).slice(1, -1), '');
}

test.each(Object.keys(savedForms))('every kind of file gives the same plan in %s', async (form) => {
  const text = await planned(savedForms[form]);
  expect(text).toBe(await planned((each) => each));
  expect(new Set(text.match(/é\d/g)).size).toBe(7);
});

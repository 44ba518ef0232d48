import { readFileSync } from 'node:fs';
import { it } from 'vitest';
import { expectGreen, run } from './support.js';

const page = readFileSync('docs/scripts.md', 'utf8');

function blocks(language: string) {
  return [...page.matchAll(/^```(\w*)\n([\s\S]*?)^```/gm)]
    .filter(([, tag]) => tag === language)
    .map(([, , code]) => code);
}

it('runs the examples of docs/scripts.md', async () => {
  const [csharpCase, typescriptCase] = blocks('');
  const probe =
    '--- HTTP\n## RETRY-STRATEGY: Busy\n## AUTH-PROVIDER: Tenant\n## TEST-MAX-BYTES: 2048\nGET {{api}}/order';
  const values = [
    'BaseUrl={{api}}',
    'baseUrl={{api}}',
    'TokenUrl={{api}}/token',
    'tenant=north',
    'ClientSecret=unused',
  ];
  const definitions = Object.fromEntries(values.map((pair) => pair.split('=')));
  const common = { '.teapie/env.json': JSON.stringify({ $shared: definitions }) };
  const routes = {
    '/token': { body: { access_token: 'token-value', expires_in: 60 } },
    '/stock': ({ method, body }) =>
      method === 'POST'
        ? { status: 201, body: { id: 1, ...JSON.parse(body) } }
        : { body: [{ sku: 'A' }, { sku: 'B' }] },
  };
  const projects = [
    { 'init.csx': blocks('csharp').join('\n'), 'a.tp': csharpCase, 'b.tp': probe },
    {
      '.teapie/checks.ts': 'export const isSorted = (items: string[]) => items.join() === items.toSorted().join();',
      'init.ts': blocks('ts').join('\n'),
      'a.tp': typescriptCase,
      'b.tp': probe,
    },
    {
      'a.http': `@baseUrl = {{api}}\n\n${blocks('http')}`,
      'b.httptest.json': `{"variables":${JSON.stringify(definitions)},"groups":[{"requests":[${blocks('json')}]}]}`,
    },
  ];
  for (const files of projects) expectGreen(await run({ ...common, ...files }, { routes }), 2);
});

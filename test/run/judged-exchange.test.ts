import { expect, it } from 'vitest';
import { run, testCase } from '../support/script-runs.js';

const routes = { '/stock': { body: { left: 4 } }, '/price': { body: { cents: 9 } } };

const top = `const api = tp.getVariable('api');
const early = await tp.http.get(api + '/price');
const { cents } = early.json();
const load = (path: string) => tp.http.get(api + path);`;
const stock = "const stock = await tp.http.get(api + '/stock');";
/** The body of a test, and the path of the exchange that its failure has to show. */
const typescript = [
  [`${stock} equal(500, stock.status);`, '/stock'],
  [`${stock} equal(500, tp.response.status);`, '/order'],
  [`const order = tp.response.json();\n${stock}\nequal(3, order.count);`, '/order'],
  [
    `${stock}\nconst order = tp.response.json();\nconst left: number = stock.json().left;\nequal(order.count, left);`,
    '/stock',
  ],
  [`${stock}\nawait load('/price');\nequal(\n  5,\n  stock.json().left,\n);`, '/stock'],
  [`const answer = await load('/stock');\nawait load('/price');\nanswer.json().none.deeper;`, '/stock'],
  [
    `const answer = await fetch(api + '/stock');\nfor (const key of Object.keys(await answer.json())) equal('x', key);`,
    '/stock',
  ],
  [`${stock}\nif (stock.ok) fail('no');`, '/stock'],
  ['equal(500, early.status);', '/price'],
  [`${stock} equal(1, cents);`, '/price'],
  ['equal(1, 2);', '/order'],
];

const topCs = `var api = tp.GetVariable<string>("api");
var client = new HttpClient();
var early = await client.GetAsync(api + "/price");`;
const stockCs = 'var stock = await client.GetAsync($"{api}/stock");';
const csharp = [
  [`${stockCs} Equal(500, (int)stock.StatusCode);`, '/stock'],
  [`${stockCs}\nEqual(500, tp.Response.StatusCode());`, '/order'],
  [`dynamic order = tp.Response.GetBodyAsExpando();\n${stockCs}\nEqual(3, (int)order.count);`, '/order'],
  [
    `${stockCs}\nvar text = await stock.Content.ReadAsStringAsync();\nawait client.GetAsync(api + "/price");\nEmpty(text);`,
    '/stock',
  ],
  ['await Task.Yield(); False(early.IsSuccessStatusCode);', '/price'],
];

it('a failed check shows the exchange that it looked at', async () => {
  const { tests, output } = await run(
    {
      'a.tp': testCase(
        [top, ...typescript.map(([body]) => `tp.test('t', async () => {\n${body}\n});`)].join('\n'),
        'ts',
      ),
      'b.tp': testCase([topCs, ...csharp.map(([body]) => `tp.Test("t", async () => {\n${body}\n});`)].join('\n')),
      'c.tp': testCase(`${top}\nequal(1, cents);`, 'ts'),
      'd.tp':
        "--- HTTP\n# @name first\nGET {{api}}/price\n\n###\nGET {{api}}/order\n--- TEST js\ntp.test('t', () => isFalse(tp.responses.first.ok));",
      'e.http':
        "GET {{api}}/order\n\n> {%\nconst own = await fetch(request.url().replace('order', 'stock'));\nclient.assert(!own.ok);\n%}",
    },
    { routes },
  );
  const paths = [...[...typescript, ...csharp].map(([, path]) => path), '/price', '/price', '/stock'];
  expect(
    tests.map(({ status, exchange }) => [status, new URL(exchange.url).pathname]),
    output,
  ).toEqual(paths.map((path) => ['failed', path]));
  expect(tests[0].exchange.detail.response.body).toBe('{"left":4}');
  expect(output).toMatch(/GET \S+\/stock/);
});

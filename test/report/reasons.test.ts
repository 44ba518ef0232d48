import { marked } from 'marked';
import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { runFiles } from '../support/cli.js';
import { aFailure, aRun, rendered } from './results.js';

const entities = { quot: '"', amp: '&', lt: '<', gt: '>' };
const plain = (html: string) =>
  html
    .replace(/<[^>]*>|&#8203;/g, '')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/&(\w+);/g, (_, name) => entities[name]);

/** The last cell of each row of the first table. */
function whyColumn(markdown: string) {
  const [table] = /<tbody>.*?<\/tbody>/s.exec(marked.parse(markdown) as string)!;
  return [...table.matchAll(/<td>(.*)<\/td>\n<\/tr>/g)].map(([, cell]) => plain(cell));
}

test('the summary and the index of the page name the subject of every kind of check', async () => {
  const api = await startApi({ '/lamp': { body: { id: 7, tags: ['a'], maker: { city: 'Lund', since: 1950 } } } });
  const get = `GET ${api.url}/lamp`;
  const checks = [
    'body.colour == "red"',
    'body.id != 7\nexpect status 201',
    'body like {"maker": {"since": 1951}}',
    'body.tags each type number',
    'header X-Stock exists',
    'body["how to use"] == "a|b"',
  ];
  const request = { name: 'r', method: 'GET', url: `${api.url}/lamp` };
  const postScript = 'var n = 1; response.body.json.id.ShouldBe(3); n++;';
  const run = await runFiles(
    {
      'a.http': checks.map((check, at) => `### ${at}\n${get}\n>>>\nexpect ${check}\n<<<\n`).join('\n'),
      'b.http': `${get}\n\n//# status == 201\n`,
      'c.http': `${get}\n\n?? body id == 8\n`,
      'd.http': `${get}\n\n> {%\nclient.test("t", () => { client.assert(response.body.id === 8, "odd :)"); });\n%}\n`,
      'e.tp': `--- TESTCASE Lamp
--- HTTP
## TEST-EXPECT-STATUS: [201]
## TEST-HAS-HEADER: X-Stock
${get}
--- TEST
#nuget "Shouldly, 4.2.1"
using Shouldly;
tp.Test("lines", () => Equal(
    202,
    tp.Response.StatusCode()));
tp.Test("chain", () => { tp.Response
    .StatusCode()
    .ShouldBe(203); });
--- END
`,
      'f.httptest.json': JSON.stringify({ name: 'c', groups: [{ name: 'g', requests: [{ ...request, postScript }] }] }),
      'g-req.http': `${get}\n`,
      'g-test.ts': "tp.test('typed', () => {\n  assert.equal(204, tp.response.status);\n});\n",
      'h.http': `GET ${api.url}/status/503\n`,
    },
    ['.', '-o', 'markdown', '--report-html', 'page.html'],
  );
  const reasons = whyColumn(run.stdout);
  expect(reasons).toMatchInlineSnapshot(`
    [
      "body.colour: expected "red", actual missing",
      "body.id: expected not 7, actual 7 (and 1 more failed check)",
      "body.maker.since: it is 1950, not 1951.",
      "body.tags[0]: expected a value of type number, actual "a"",
      "header X-Stock: expected any value, actual missing",
      "body["how to use"]: expected "a|b", actual missing",
      "status: expected 201, actual 200",
      "'body id == 8' does not hold; expected 8, actual 7",
      "client.assert(response.body.id === 8, "odd :)"): odd :)",
      "assert.equal(204, tp.response.status): The values differ; expected 200, actual 204",
      "response.body.json.id.ShouldBe(3): ShouldBe failed; expected 3, actual 7",
      "status: expected 201, actual 200",
      "header X-Stock: expected any value, actual missing",
      "Equal(202, tp.Response.StatusCode()): Assert.Equal() Failure: Values differ; expected 202, actual 200",
      "tp.Response.StatusCode().ShouldBe(203): ShouldBe() failed; expected 203, actual 200",
      "A request with no check passes only with a status below 400; actual 503",
    ]
  `);
  expect([...run.read('page.html').matchAll(/class="why">(.*)<\/span>/g)].map(([, why]) => plain(why))).toEqual(
    reasons,
  );
});

test('long values are told from where they differ', async () => {
  const [expected, actual] = ['left', 'right'].map((end) => `"${'same '.repeat(40)}${end}"`);
  const failure = aFailure({ message: 'Expected body.text to be the expected value.', expected, actual });
  const [why] = whyColumn(await rendered('markdown', aRun([1, 2, 3, 4].map(() => ({ ...failure })))));
  expect(why).toMatch(/^body\.text: expected ….*same left", actual ….*same right"$/);
});

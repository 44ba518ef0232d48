import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { judged } from '../support/verdicts.js';

const json = (value: unknown) => JSON.stringify(value, null, 2);
const scriptLine = (script: string) => `"postScript": ${JSON.stringify(script)}`;

test('each shorthand and assertion passes and fails, at the line of its script', async () => {
  const id = '((long)response.body.json.id)';
  const title = '((string)response.body.json.title)';
  const scripts = [
    ['$response.StatusCode == 201', '$response.StatusCode == 200'],
    ['$response.StatusCode != 404', '$response.StatusCode != 201'],
    ['$response.Body.Contains("Tides")', '$response.Body.Contains("tides")'],
    ['$response.EnsureSuccessStatusCode()', '$response.EnsureSuccessStatusCode()\n$response.StatusCode == 204'],
    ['response.Assert(response.StatusCode == 201, "made");', 'response.Assert(response.StatusCode == 200, "read");'],
    ...[
      ['response.StatusCode.ShouldBe(%)', '201', '200'],
      ['response.StatusCode.ShouldNotBe(%)', '500', '201'],
      ['response.StatusCode.ShouldBeGreaterThanOrEqualTo(%)', '201', '202'],
      ['response.StatusCode.ShouldBeLessThan(%)', '202', '201'],
      [`${id}.ShouldBeGreaterThan(%)`, '6L', '7L'],
      [`${id}.ShouldBe(%)`, '7L', '8L'],
      [`(${id} == %).ShouldBeTrue("id")`, '7', '8'],
      [`(${id} == %).ShouldBeFalse()`, '8', '7'],
      ['((object)response.body.json.%).ShouldBeNull()', 'due', 'id'],
      ['((object)response.body.json.%).ShouldNotBeNull("there")', 'id', 'due'],
      [`${title}.ShouldBe(%)`, '"Tides"', '"Tide"'],
      ['response.body.text.ShouldContain(%)', '"\\"id\\":7"', '"ID"'],
      ['response.body.text.ShouldNotContain(%)', '"error"', '"title"'],
      [`${title}.ShouldStartWith(%)`, '"Ti"', '"es"'],
      [`${title}.ShouldEndWith(%)`, '"es"', '"Ti"'],
      ['((string)response.body.json.%).ShouldNotBeNullOrEmpty()', 'blank', 'due'],
      ['((string)response.body.json.%).ShouldNotBeNullOrWhiteSpace()', 'shelf.room', 'blank'],
      ['HttpAssert.Equal(%, response.StatusCode)', '201', '200'],
      ['HttpAssert.NotEqual(%, response.StatusCode)', '200', '201'],
      ['HttpAssert.True(response.StatusCode < %, "low")', '300', '200'],
      ['HttpAssert.False(response.StatusCode < %)', '200', '300'],
      ['HttpAssert.NotNull(response.body.json.%, "there")', 'id', 'absent'],
      ['HttpAssert.Null(response.body.json.%)', 'absent', 'id'],
      ['HttpAssert.Contains(%, response.body.text)', '"Tides"', '"Ferns"'],
      ['HttpAssert.DoesNotContain(%, response.body.text)', '"Ferns"', '"Tides"'],
      ['HttpAssert.NotNullOrEmpty((string)response.body.json.%)', 'title', 'due'],
      ['HttpAssert.GreaterThan(%, (int)response.StatusCode)', '200', '201'],
      ['HttpAssert.LessThan(%, response.StatusCode)', '202', '201'],
      [`if (${id} == %) HttpAssert.Fail("no")`, '8', '7'],
    ].map(([call, ...values]) => values.map((value) => `// A note\n${call.replace('%', value)};`)),
  ];
  const { url } = await startApi({
    '/': { status: 201, body: { id: 7, title: 'Tides', due: null, blank: ' ', shelf: { room: 'B' } } },
  });
  const collection = { groups: [{ requests: scripts.flat().map((postScript) => ({ url, postScript })) }] };
  const run = await judged({ 'a.httptest.json': json(collection) }, ['test', 'a.httptest.json']);
  expect(run.verdicts).toEqual(scripts.flatMap(([, wrong]) => ['passed', `failed: ${scriptLine(wrong)}`]));
});

function library(url: string) {
  const inner = { url: `${url}/{{a}}/{{b}}/{{C}}/{{d}}` };
  return {
    'library.httptest.env.json': json([
      { name: 'default', variables: { b: 'default', c: 'default', d: 'default' } },
      { name: 'Night', variables: { b: 'night' } },
    ]),
    'library.httptest.json': json({
      variables: { a: 'all', b: 'all', c: 'all', d: 'all', type: 'text/csv' },
      preScript: '$request.headers.add("X-From", "collection {{a}}")',
      postScript: '$response.EnsureSuccessStatusCode()',
      groups: [
        {
          name: 'Outer',
          requests: [
            { url: `${url}/status/500` },
            { url: `${url}/status/404`, postScript: '$response.StatusCode == 404' },
            { url: `${url}/status/503`, postScript: '', preScript: '' },
          ],
        },
        {
          name: 'Inner',
          variables: { c: 'group', d: 'group' },
          preScript: '$request.headers.set("X-From", "group")',
          requests: [
            { ...inner, variables: { d: 'own' }, headers: { 'X-From': 'header' } },
            {
              method: 'post',
              url: `${url}/loans`,
              body: '{"in": "{{c}}", "fee": 1.10}',
              preScript:
                'var key = System.Environment.GetEnvironmentVariable("DESK");\nrequest.Headers.TryAddWithoutValidation("X-From", $"desk {key}");',
              postScript: 'variables["loan"] = (string)response.body.json.method;',
            },
            { method: 'PUT', url: `${url}/{{loan}}`, headers: { 'Content-Type': '{{type}}' }, body: 'a,b' },
          ],
        },
      ],
    }),
  };
}

test.each([
  [[], 'default'],
  [['--env', 'night'], 'night'],
  [['--env', 'Night', '--env-file', 'library.httptest.env.json'], 'night'],
])('with %j, the nearest variable and script apply', async (args, b) => {
  const { url, received } = await startApi();
  const run = await judged(library(url), ['test', 'library.httptest.json', ...args], { DESK: '4' });
  expect(run.verdicts).toEqual([
    `failed: ${scriptLine('$response.EnsureSuccessStatusCode()')},`,
    ...Array(5).fill('passed'),
  ]);
  expect(received.map((request) => `${request.method} ${request.url} ${request.headers['x-from']}`)).toEqual([
    'GET /status/500 collection all',
    'GET /status/404 collection all',
    'GET /status/503 undefined',
    `GET /all/${b}/group/own group`,
    'POST /loans desk 4',
    'PUT /POST group',
  ]);
  expect(received.slice(4).map(({ headers, body }) => [headers['content-type'], body])).toEqual([
    ['application/json; charset=utf-8', '{"in": "group", "fee": 1.10}'],
    ['text/csv', 'a,b'],
  ]);
});

test('--offline runs the preScripts, shows the requests and sends none', async () => {
  const { url, received } = await startApi();
  const run = await judged(library(url), ['test', '--offline'], { DESK: '4' });
  expect(run.output).toContain('> X-From: desk 4');
  expect(run.output).toContain(`> PUT ${url}/{{loan}}`);
  expect([run.code, received]).toEqual([0, []]);
});

test("a collection sees its init script's values, but not another collection's", async () => {
  const { url, received } = await startApi();
  const collection = (id: string) =>
    json({
      variables: { id },
      groups: [{ requests: [{ url: `${url}/{{id}}/{{desk}}`, postScript: 'variables["id"] = "set";' }] }],
    });
  const files = { 'a.httptest.json': collection('a'), 'b.httptest.json': collection('b') };
  await judged({ ...files, 'first.ts': 'tp.setVariable("desk", 4);' }, ['-i', 'first.ts']);
  expect(received.map((request) => request.url)).toEqual(['/a/4', '/b/4']);
});

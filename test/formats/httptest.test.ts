import { expect, test } from 'vitest';
import { parseHttptestFile } from '../../src/formats/httptest-file.js';
import { spanAt } from '../../src/model/span.js';
import { bare, outline, problemsOf, requestsOf } from './outline.js';

const parse = (json) =>
  parseHttptestFile('/api/shop.httptest.json', typeof json === 'string' ? json : JSON.stringify(json, null, 1));
const withRequest = (request) => parse({ groups: [{ requests: [{ url: 'http://h', ...request }] }] });

test.each([
  [{}, 'GET http://h'],
  [
    { METHOD: 'post', Headers: { A: '{{a}}', B: 2 }, body: '{"n": 1.10}' },
    'POST http://h | A={{a}} | B=2 | body {"n": 1.10}',
  ],
  [{ body: null, description: 'note' }, 'GET http://h'],
  [{ postScript: '$response.EnsureSuccessStatusCode()' }, 'GET http://h | status successful'],
  [
    { postScript: '// why\n\n$RESPONSE.statuscode == 201\r\n$response.StatusCode != 404;' },
    'GET http://h | status equals 201 | status !equals 404',
  ],
  [{ postScript: '$response.Body.Contains("a\\b {{c}}")' }, 'GET http://h | body contains «a\\b {{c}}»'],
  [{ postScript: '$response.Body.Contains("\\"ok\\"")' }, 'GET http://h | body contains «"ok"»'],
  [{ postScript: 'response.StatusCode == 200' }, 'GET http://h | status equals 200'],
  [
    {
      headers: { a: '1', B: '1' },
      preScript: '$request.headers.set("A", "2")\n$request.headers.add("B", "Bearer {{t}}")',
    },
    'GET http://h | B=1 | A=2 | B=Bearer {{t}}',
  ],
])('%j needs no C#', (request, expected) => {
  const suite = withRequest(request);
  expect(problemsOf(suite)).toEqual([]);
  expect(requestsOf(suite).map((each) => [outline(each), each.before, each.after])).toEqual([
    [expected, undefined, undefined],
  ]);
});

test('any other line makes the whole script C#', () => {
  const postScript = '$response.StatusCode == 200\nvariables["a"] = "b";';
  const [request] = requestsOf(withRequest({ postScript }));
  expect([request.checks, bare(request.after)]).toEqual([
    [],
    [{ language: 'csharp', api: 'httptest', source: postScript }],
  ]);
});

test('the nearest script applies, and variables pile up', () => {
  const suite = parse({
    name: 'Shop',
    variables: { a: '1' },
    postScript: '$response.StatusCode == 200',
    groups: [
      {
        requests: [
          { name: 'inherits', url: 'u', postScript: null },
          { url: 'u', postScript: '' },
        ],
      },
      {
        name: 'Tea',
        variables: { a: '2' },
        postScript: '$response.StatusCode == 201',
        requests: [{ url: 'u', variables: { a: '3' } }],
      },
    ],
  });
  expect([suite.environmentWins, bare(suite.variables)]).toEqual([true, [{ name: 'a', value: '1' }]]);
  expect(suite.cases.map(({ name }) => name)).toEqual(['Shop', 'Tea']);
  expect(
    requestsOf(suite).map((each) => [each.title, outline(each), bare(each.variables)?.map(({ value }) => value)]),
  ).toEqual([
    ['inherits', 'GET u | status equals 200', undefined],
    ['GET u', 'GET u', undefined],
    ['GET u', 'GET u | status equals 201', ['2', '3']],
  ]);
});

test('places point into the JSON strings, past their escapes', () => {
  const script = '  "postScript": "var a = \\"\\u00e9\\";\\n  Second();\\r\\nThird();",';
  const shorthand = '  "postScript": "// \\"x\\"\\n$response.StatusCode == 201" }] }] }';
  const suite = parse(`// note\n{ "groups": [{ "requests": [{ "url": "u",\n${script}\n}, { "url": "u",\n${shorthand}`);
  const [first, second] = requestsOf(suite);
  const { source } = first.after[0];
  for (const word of ['var', 'Second', 'Third']) {
    expect(spanAt(source, source.text.indexOf(word), 1)).toMatchObject({ line: 3, column: script.indexOf(word) + 1 });
  }
  expect(second.checks[0].span).toMatchObject({ line: 5, column: shorthand.indexOf('$response') + 1 });
});

test.each(
  [
    ['{\n"groups": [\n}', 3, 'not valid JSON'],
    ['', 1, 'not valid JSON'],
    ['[]', 1, 'must be an object'],
    ['['.repeat(100_000), 1, 'limit of 500 levels'],
    ['{\n"group": [] }', 2, "Did you mean 'groups'?"],
    ['{\n"postScirpt": "a" }', 2, "Did you mean 'postScript'?"],
    ['{\n"post_script": "a" }', 2, "Did you mean 'postScript'?"],
    ['{\n"assertions": [] }', 2, "Did you mean 'postScript'?"],
    ['{ "postScript": "a",\n"POSTSCRIPT": "b" }', 2, 'given twice'],
    ['{\n"postScript": ["a"] }', 2, 'must be a string'],
    ['{\n"preScript": "$response.StatusCode == 200" }', 2, 'before there is a response'],
    ['{ "groups": [{\n"groups": [] }] }', 2, 'do not nest'],
    ['{ "groups": [{ "requests": [\n{}] }] }', 2, "no 'url'"],
    ['{ "groups": [{ "requests": [{ "url": "u",\n"method": "GET it" }] }] }', 2, 'not an HTTP method'],
  ].map(([text, line, part]) => [part, line, text]),
)('%s, on line %i', (part, line, text) => {
  const problems = problemsOf(parse(text));
  expect(problems).toEqual([expect.stringContaining(part)]);
  expect(problems[0]).toMatch(`error ${line}:`);
});

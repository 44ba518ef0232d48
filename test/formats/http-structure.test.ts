import { describe, expect, test } from 'vitest';
import { declaredDialect, likelyDialect, markedDialect } from '../../src/formats/detect.js';
import { spanAt } from '../../src/model/span.js';
import { bare, outline, parse, problemsOf, requestsOf } from './outline.js';

const everyDialect = ['teapie', 'hitspec', 'httpspec', 'httprunner', 'plain'];

function outlines(text, dialect) {
  const suite = parse(text, dialect);
  expect(problemsOf(suite)).toEqual([]);
  return requestsOf(suite).map(outline);
}

describe.each(everyDialect)('in the %s dialect', (dialect) => {
  test.each([
    ['a method in any case', 'get http://h/a', 'GET http://h/a'],
    ['no method', 'http://h/a', 'GET http://h/a'],
    ['no method and a variable', '{{base}}/a HTTP/1.1', 'GET {{base}}/a v1.1'],
    ['no scheme', 'GET localhost:3000/a', 'GET localhost:3000/a'],
    ['a WebDAV method', 'PROPFIND http://h/a', 'PROPFIND http://h/a'],
    ['a method of its own', 'BAN http://h/a', 'BAN http://h/a'],
    ['a version', 'GET\thttp://h/a   HTTP/2.0', 'GET http://h/a v2'],
    ['prior knowledge', 'GET http://h/a HTTP/2 (Prior Knowledge)', 'GET http://h/a v2'],
    ['spaces in a URL', 'GET http://h/a?q=x%2Cy&r=a b', 'GET http://h/a?q=x%2Cy&r=a b'],
    ['a comment after a URL', 'GET http://h/a#top HTTP/1.0 # why', 'GET http://h/a#top v1.0'],
    ['a hash in a call', 'GET http://h/{{$f "a # b"}}', 'GET http://h/{{$f "a # b"}}'],
    ['a URL in segments', 'GET http://h\n  /a\n  /b\n  ? x = 1', 'GET http://h/a/b | ?x=1'],
    ['a version below the URL', 'GET http://h/a?\n  x=1&\n  y=2\n  HTTP/2', 'GET http://h/a?x=1&y=2 v2'],
    ['spaced parameters', 'GET http://h\n? q = a b\n& q = c=d\nA: 1', 'GET http://h | ?q=a b | ?q=c=d | A=1'],
    [
      'headers',
      'GET http://h\nA: "x" # y\n# note\n{{n}}-Id:{{v}}\nB:',
      'GET http://h | A="x" # y | {{n}}-Id={{v}} | B=',
    ],
    [
      'a header named like an assertion',
      'GET http://h\nExpect: 100-continue\nExpect-CT: a',
      'GET http://h | Expect=100-continue | Expect-CT=a',
    ],
    [
      'a body as written',
      'POST http://h\n\n\n{\n  "n": 1.10,\n\n  "a": "###"\n}\n\n',
      'POST http://h | body {\n  "n": 1.10,\n\n  "a": "###"\n}',
    ],
    ['a body with no blank line', 'POST http://h\n{"a": 1}', 'POST http://h | body {"a": 1}'],
    ['a variable as the body', 'POST http://h\n\n{{payload}}', 'POST http://h | body {{payload}}'],
    ['a comment below a body', 'POST http://h\n\n{}\n\n# done\n// done', 'POST http://h | body {}'],
    ['a comment below a GET', 'GET http://h\n\n// next: orders', 'GET http://h'],
    ['a file', 'POST http://h\n\n< ./a b.json', 'POST http://h | body < ./a b.json>'],
    ['an expanded file', 'POST http://h\n\n<@latin1 a.txt', 'POST http://h | body <@latin1 a.txt>'],
    ['XML', 'POST http://h\n\n<a>\n< b >\n</a>', 'POST http://h | body <a>\n< b >\n</a>'],
    ['SQL', 'POST http://h\n\nDELETE FROM t\nGET lost', 'POST http://h | body DELETE FROM t\nGET lost'],
    [
      'prose that says expect',
      'POST http://h\n\nexpect rain\nexpected_status: 3',
      'POST http://h | body expect rain\nexpected_status: 3',
    ],
    [
      'a log as text',
      'PUT http://h\nContent-Type: text/plain\n\nGET http://x/1\nGET /2 HTTP/1.1\n>>> f(1)\n@a = 1',
      'PUT http://h | Content-Type=text/plain | body GET http://x/1\nGET /2 HTTP/1.1\n>>> f(1)\n@a = 1',
    ],
    [
      'a form block',
      'POST http://h\n\n& a = 1 2\n& b = {{c}}',
      'POST http://h | body {"kind":"form","fields":[{"name":"a","value":"1 2"},{"name":"b","value":"{{c}}"}]}',
    ],
    ['a form in lines', 'POST http://h\n\na=1\n&b=2', 'POST http://h | body a=1\n&b=2'],
    [
      'hand-written multipart',
      'POST http://h\nContent-Type: multipart/form-data; boundary=b\n\n--b\nA: 1\n\n< a.png\n--b--\n',
      'POST http://h | Content-Type=multipart/form-data; boundary=b | body --b\nA: 1\n\n< a.png>\n--b--',
    ],
    [
      'a multipart block',
      'POST http://h\n\n>>>multipart\nfield n = a@b\nfile @./p.png\nfile doc @./q r.pdf\n<<<',
      'POST http://h | body {"kind":"multipart","parts":[{"name":"n","value":"a@b"},{"name":"file","path":"./p.png"},{"name":"doc","path":"./q r.pdf"}]}',
    ],
    [
      'GraphQL blocks',
      'POST http://h\n>>>graphql\n{ a }\n>>>variables\n{"b": 1}\n<<<',
      'POST http://h | body {"kind":"graphql","query":"{ a }","variables":"{\\"b\\": 1}"}',
    ],
    ['a mock block and a history link', 'GET http://h\n\n>>>mock\n{}\n<<<\n<> 2030-01-01.200.json', 'GET http://h'],
    [
      'headings',
      '## Orders\n## Test-driven notes\n## TODO: more\n//#region a\n# @host = old\nGET http://h',
      'GET http://h',
    ],
    [
      'assertions that were switched off',
      'GET http://h\n# //# status == 200\n// ## TEST-HAS-BODY\n# EXPECTED_RESPONSE_STATUS 200',
      'GET http://h',
    ],
    [
      'every kind of assertion at once',
      '## TEST-HAS-BODY\nPOST http://h\n//# status != 500\nA: 1\n\n{}\nEXPECTED_RESPONSE_BODY "a"\n\n>>>\nexpect id exists\n<<<\n## TEST-HAS-HEADER: B',
      'POST http://h | A=1 | body {} | status !equals 500 | body contains «a» | path(id) exists | ## body filled | ## header(B) exists',
    ],
  ])('reads %s', (_, text, expected) => {
    expect(outlines(text, dialect)).toEqual([expected]);
  });

  test.each([
    ['###', 'GET http://h/a\n###\nGET http://h/b\n###\n', ['GET http://h/a', 'GET http://h/b']],
    ['nothing', 'GET http://h/a\nGET http://h/b', ['GET http://h/a', 'GET http://h/b']],
    [
      'a name below a body',
      '# @name a\nPOST http://h/a\n\n{{x}}\n\n# @name b\nGET {{base}}/b',
      ['a: POST http://h/a | body {{x}}', 'b: GET {{base}}/b'],
    ],
    [
      'a comment below a body',
      'POST http://h/a\n\n{}\n# Next\nPUT http://h/b\n\n[]',
      ['POST http://h/a | body {}', 'PUT http://h/b | body []'],
    ],
    [
      'an assertion',
      'GET http://h/a\n//# status == 200\nGET http://h/b\n//# status == 404',
      ['GET http://h/a | status equals 200', 'GET http://h/b | status equals 404'],
    ],
    ['a block', 'GET http://h/a\n>>>\n<<<\nhttp://h/b', ['GET http://h/a', 'GET http://h/b']],
    [
      'a directive that leads up to the second',
      'GET http://h/a\n\n## TEST-HAS-BODY\nGET http://h/b',
      ['GET http://h/a', 'GET http://h/b | ## body filled'],
    ],
    [
      'a directive that closes the first',
      'GET http://h/a\n## TEST-HAS-BODY\n\nGET http://h/b',
      ['GET http://h/a | ## body filled', 'GET http://h/b'],
    ],
    [
      'the end of a batch',
      'POST http://h/a\nContent-Type: multipart/mixed\n\n--b\n\nGET http://h/in HTTP/1.1\n\n--b--\n\nGET http://h/b',
      [
        'POST http://h/a | Content-Type=multipart/mixed | body --b\n\nGET http://h/in HTTP/1.1\n\n--b--',
        'GET http://h/b',
      ],
    ],
  ])('tells two requests apart by %s', (_, text, expected) => {
    expect(outlines(text, dialect)).toEqual(expected);
  });

  test('finds variables above, between and below requests', () => {
    const suite = parse('@a=1\nPOST http://h\n\n{}\n\n@b.c = x {{a}} \n###\n@d =\nGET http://h', dialect);
    expect(bare(suite.variables)).toEqual([
      { name: 'a', value: '1' },
      { name: 'b.c', value: 'x {{a}}' },
      { name: 'd', value: '' },
    ]);
    expect(requestsOf(suite).map(outline)).toEqual(['POST http://h | body {}', 'GET http://h']);
  });

  test('takes the title from ###, then the name, then the request line', () => {
    const suite = parse(
      '### List all ###\n# @name a\nGET http://h\n### ---\n# @name b\nGET http://h\n###\nGET {{c}}',
      dialect,
    );
    expect(requestsOf(suite).map((request) => request.title)).toEqual(['List all', 'b', 'GET {{c}}']);
  });
});

test.each([
  ['hitspec', 'POST http://h\n\na\n# b\nc\n# d', 'POST http://h | body a\n# b\nc'],
  ['teapie', 'POST http://h\n\na\n// b\nc\n# d', 'POST http://h | body a\n// b\nc'],
  [
    'teapie',
    'POST http://h\nContent-Type: text/markdown\n\n# Title',
    'POST http://h | Content-Type=text/markdown | body # Title',
  ],
  ['plain', 'POST http://h\n\n[1,\n# 2,\n3]', 'POST http://h | body [1,\n3]'],
  ['hitspec', 'GET http://h\n?a=1 2\n&b', 'GET http://h | ?a=1 2 | ?b='],
  ['plain', 'GET http://h\n  ?a=1%202\n  &b', 'GET http://h?a=1%202&b'],
  ['httpspec', 'POST http://h\nsome text', 'POST http://h | body some text'],
  ['hitspec', '### Log in\n// @name other\nGET http://h', 'Log in: GET http://h'],
  ['plain', '### Log in\n// @name other\nGET http://h', 'other: GET http://h'],
  ['plain', '# @name = jet\nGET http://h', 'jet: GET http://h'],
  ['teapie', '// First call, @name First and so on\nGET http://h', 'First: GET http://h'],
  [
    'httprunner',
    '# @name a\n###\nGET http://h\n### checks\n> EXPECTED_RESPONSE_STATUS 200',
    'a: GET http://h | status equals 200',
  ],
  ['plain', '# @name a\n# GET http://old\n###\nGET http://h\n###\nHTTP/1.1 200 OK\nA: 1\n\n{}', 'GET http://h'],
  ['plain', '# @no-log\nPOST http://h\n\n< a.json\n< b.png', 'POST http://h | body <@ a.json>\n< b.png>'],
])('%s reads %j in its own way', (dialect, text, expected) => {
  expect(outlines(text, dialect)).toEqual([expected]);
});

test('escapes in variables belong to REST Client alone', () => {
  const valueIn = (text, dialect) => parse(text, dialect).variables[0].value.text;
  expect(valueIn('@a = x\\ny\\\\z\\d', 'plain')).toBe('x\ny\\z\\d');
  expect(valueIn('@a = x\\ny', 'hitspec')).toBe('x\\ny');
  expect(valueIn('@a = x\\ny\nGET http://h/{{$random.uuid}}', 'plain')).toBe('x\\ny');
});

test('unnamed requests are called by position when something refers to them so', () => {
  const names = (text) => requestsOf(parse(text, 'httprunner')).map((request) => request.name);
  expect(names('# @name a\nGET http://h\nGET http://h\nGET http://h/{{request_2.response.body.*}}')).toEqual([
    'a',
    'request_2',
    'request_3',
  ]);
  expect(names('GET http://h')).toEqual([undefined]);
});

test('scripts keep their place in the file', () => {
  const text = '< {% one() %}\n< lib\\pre.js\nGET http://h\n\n> {%\n  two();\n%}\n> ./post.ts\n>>! out/a.json';
  const suite = parse(text);
  const [{ before, after, saveResponse }] = requestsOf(suite);
  expect(suite.environmentWins).toBe(true);
  expect(bare(before)).toEqual([
    { language: 'javascript', api: 'jetbrains', source: ' one() ' },
    { language: 'javascript', api: 'jetbrains', source: { path: '/api/lib/pre.js' } },
  ]);
  expect(spanAt(before[0].source, 1, 3)).toMatchObject({ line: 1, column: 6 });
  expect(spanAt(after[0].source, after[0].source.text.indexOf('two'), 3)).toMatchObject({ line: 6, column: 3 });
  expect(after[1]).toMatchObject({ language: 'typescript', source: { path: '/api/post.ts' } });
  expect(bare(saveResponse)).toEqual({ path: 'out/a.json', overwrite: true });
});

test('an httprunner file runs only the scripts that assert', () => {
  const suite = parse(
    'GET http://h\n> {% client.log(1) %}\n> {% client.assert(false) %}\nEXPECTED_RESPONSE_STATUS 200',
  );
  expect(requestsOf(suite)[0].after).toHaveLength(1);
  expect(problemsOf(suite)).toEqual([expect.stringMatching(/^warning 2: httprunner skips scripts/)]);
});

test('every variable can be traced to its line and column', () => {
  const text =
    'POST http://h/{{a}}\n    ?x={{b}}\n  H:  {{c}}\n\n  [{{d}},\n# gone\n   {{e}},\n\n{{f}}]\n###\nPUT http://h\n\n{{g}}\n< f\n# gone\n {{i}}';
  const [first, second] = requestsOf(parse(text, 'plain'));
  const snippets = [
    first.url,
    first.headers[0].value,
    ...[first, second].flatMap(({ body }) => body.pieces.flatMap((piece) => piece.text ?? [])),
  ];
  const found = snippets.flatMap((snippet) =>
    [...snippet.text.matchAll(/\{\{\w\}\}/g)].map((match) => {
      const { line, column } = spanAt(snippet, match.index, 5);
      return text.split('\n')[line - 1].slice(column - 1, column + 4)[2];
    }),
  );
  expect(found.join('')).toBe('abcdefgi');
});

test.each([
  ['## TEST-EXPECT-STATUS: [200]\nGET x\n>>>\n<<<', 'teapie'],
  ['## RETRY-MAX-ATTEMPTS: 2', 'teapie'],
  ['GET x\n>>>capture\n<<<', 'hitspec'],
  ['# @depends a', 'hitspec'],
  ['GET {{$uuid()}}', 'hitspec'],
  ['# @dependsOn a', 'httprunner'],
  ['// @if a.response.status 200', 'httprunner'],
  ['> EXPECTED_RESPONSE_STATUS 200\n> {% %}', 'httprunner'],
  ['  //# status == 200', 'httpspec'],
  ['GET {{$random.integer(1, 2)}}', 'plain'],
  ['GET {{$dotenv A}}', 'plain'],
  ['### a\n# @name a\n# @timeout 5\n# @auth = x\nGET {{a.response.body.$.b}}', undefined],
])('%j is marked as %s', (text, dialect) => {
  expect(markedDialect(text)).toBe(dialect);
});

test.each([
  ['# @tags a', 'hitspec'],
  ['{"id": "guid()"}', 'httprunner'],
  ['GET {{$now "yyyy"}}', 'teapie'],
  ['select getdate()', undefined],
])('%j is likely %s', (text, dialect) => {
  expect(likelyDialect(text)).toBe(dialect);
});

test('a file can declare its dialect', () => {
  expect(declaredDialect('# Orders\n// @dialect HTTPSpec\nGET x')).toBe('httpspec');
  expect(declaredDialect('# @dialect toString')).toBeUndefined();
});

import { expect, test } from 'vitest';
import { checkText, parse, problemsOf, requestsOf, subjectText } from './outline.js';

function read(lines) {
  const suite = parse(`GET http://h\n${lines}`);
  expect(problemsOf(suite)).toEqual([]);
  return requestsOf(suite)[0];
}

test.each([
  ['status 200', 'status equals 200'],
  ['status==200  # short', 'status equals 200'],
  ['status {{code}}', 'status equals {{code}}'],
  ['duration < {{timeout}}', 'duration lessThan {{timeout}}'],
  ['p95 <= 500', 'duration atMost 500'],
  ['body.n > -1.5', 'path(n) greaterThan -1.5'],
  ['body.n>=9007199254740993', 'path(n) atLeast 9007199254740993'],
  ['body.error != null', 'path(error) !equals null'],
  ['body.on true', 'path(on) equals true'],
  ['id == 3', 'path(id) equals 3'],
  ['body[0].id exists', 'path([0].id) exists'],
  ['body.a !EXISTS # gone', 'path(a) !exists'],
  ['body.a["x y"].#(id==2).b == two words', 'path(a["x y"].#(id==2).b) equals two words'],
  ['body.items.# == 2', 'path(items.#) equals 2'],
  ['body.{{key}} == "{{a.b}}"', 'path({{key}}) equals «{{a.b}}»'],
  ['jsonpath $.a[?(@.b > 1)].c exists', 'jsonpath($.a[?(@.b > 1)].c) exists'],
  ['jsonpath "$.a" == 1', 'jsonpath($.a) equals 1'],
  ['header Content-Type contains json', 'header(Content-Type) contains json'],
  ['headers.Host == "h"', 'path(headers.Host) equals «h»'],
  ['body contains "a # b" # note', 'body contains «a # b»'],
  ['body !contains "say \\"hi\\"\\n"', 'body !contains «say "hi"\n»'],
  ["body.a startsWith 'it\\'s'", "path(a) startsWith «it's»"],
  ['body.a endswith " x "', 'path(a) endsWith « x »'],
  ['body.a == ""', 'path(a) equals «»'],
  ['body.a == {"b": "#", "c": " #"} # note', 'path(a) equals {"b": "#", "c": " #"}'],
  ['body.a matches /^\\+?[\\d\\s/]+$/', 'path(a) matches /^\\+?[\\d\\s/]+$/'],
  ['body.a matches /a #b/gi # note', 'path(a) matches /a #b/i'],
  ['body.a matches "\\d+"', 'path(a) matches /\\d+/'],
  ['body.a matches /api/orders', 'path(a) matches //api/orders/'],
  ['body type Array', 'body type «array»'],
  ['body.a length 10', 'path(a) length equals 10'],
  ['body.a length >= 1', 'path(a) length atLeast 1'],
  ['body.a includes "x"', 'path(a) includes «x»'],
  ['body.a !includes 2', 'path(a) !includes 2'],
  ['status in [200, 201]', 'status in [200, 201]'],
  ["body.a !in ['x, y', z, {{w}}, 1.10]", 'path(a) !in ["x, y", "z", {{w}}, 1.10]'],
  ['body.a each type object', 'path(a) each type «object»'],
  ['body.a each > 0', 'path(a) each greaterThan 0'],
  ['body.a each "x"', 'path(a) each equals «x»'],
  ['body.a each .id exists', 'path(a) each(id) exists'],
  ['body.a each.b.c length > 1', 'path(a) each(b.c) length greaterThan 1'],
  ['body.a each body.id type number', 'path(a) each(id) type «number»'],
  ['body.a each {"operator": ">", "value": 0}', 'path(a) each greaterThan 0'],
  ['body schema ./schemas/a b.json', 'body schema «./schemas/a b.json»'],
  ['body snapshot "menu"', 'body snapshot «menu»'],
  ['body snapshot', 'body snapshot'],
])('expect %s', (written, expected) => {
  const { checks } = read(`>>>\n  # note\n  expect ${written}\n<<<`);
  expect(checks.map(checkText)).toEqual([expected]);
  expect(checks[0].span).toMatchObject({ line: 4, column: 3, length: written.length + 7 });
});

test.each([
  ['//# status == 200  # why', 'status equals 200'],
  ['//#STATUS Equal "201"', 'status equals 201'],
  ['//# status = 200', 'status equals 200'],
  ['//# status != 404', 'status !equals 404'],
  ['//# status starts_with "2"', 'status startsWith «2»'],
  ['//# status contains 20', 'status contains «20»'],
  ['//# body == "OK"', 'body equalsText «OK»'],
  ['//# body != two words', 'body !equalsText «two words»'],
  ['//# body contains "Tea"  # not "tea"', 'body contains «Tea»'],
  ['//# body contains "\\"id\\":7"', 'body contains «"id":7»'],
  ['//# body contains "{"id":7}"', 'body contains «{"id":7}»'],
  ['//# body not_contains "oops"', 'body !contains «oops»'],
  ['//# body.a[0].b == 1', 'path(a[0].b) equals 1'],
  ['//# header["Content-Type"] ends_with "utf-8"', 'header(Content-Type) endsWith «utf-8»'],
  ['//# header["x"] == "*"', 'header(x) equalsText «*»'],
  ['//# body matches_regex "a\\.b"', 'body matches /a\\.b/'],
  ['//# body matches_regex "a\\\\.b"', 'body matches /a\\\\.b/ or /a\\.b/'],
  ['//# body matches_regex "\\\\("', 'body matches /\\(/'],
  ['//# status not_matches_regex "^[45].*"', 'status !matches /^[45].*/'],
  ['EXPECTED_RESPONSE_STATUS 404', 'status equals 404'],
  ['  expected_response_status {{code}}', 'status equals {{code}}'],
  ['> EXPECTED_RESPONSE_BODY ""id": "a\\b""', 'body contains «"id": "a\\b"»'],
  ['EXPECTED_RESPONSE_BODY "a" # note', 'body contains «a»'],
  ['EXPECTED_RESPONSE_BODY no quotes', 'body contains «no quotes»'],
  ['EXPECTED_RESPONSE_HEADERS "Location: http://h/a"', 'header(Location) contains «http://h/a»'],
  ['EXPECTED_RESPONSE_HEADERS "ETag:"', 'header(ETag) exists'],
])('%s', (written, expected) => {
  expect(read(written).checks.map(checkText)).toEqual([expected]);
});

test.each([
  ['## TEST-EXPECT-STATUS: [200, 201]', 'Status code should match one of these: [200, 201]', 'status in [200,201]'],
  ['  ##test-expect-status : 204 # empty', 'Status code should match one of these: 204', 'status in [204]'],
  ['## TEST-EXPECT-STATUS: [{{ok}}]', 'Status code should match one of these: [{{ok}}]', 'status in [{{ok}}]'],
  ['## TEST-HAS-BODY', 'Response should have body.', 'body filled'],
  ['## TEST-HAS-BODY // any', 'Response should have body.', 'body filled'],
  ['## TEST-HAS-BODY: False', 'Response should not have body.', 'body !filled'],
  ['## TEST-HAS-HEADER: ETag', "Response should have header with name 'ETag'.", 'header(ETag) exists'],
])('%s', (written, title, check) => {
  const [{ builtIn }] = read(written).testDirectives;
  expect([builtIn.title.text, checkText(builtIn.check), builtIn.check.span.line]).toEqual([title, check, 2]);
});

test('any other TEST- directive is left for the run', () => {
  const [directive] = read('## TEST-IS-SORTED: name; # 1').testDirectives;
  expect(directive).toEqual({
    name: 'IS-SORTED',
    line: expect.objectContaining({ text: '## TEST-IS-SORTED: name; # 1' }),
  });
});

test.each([
  ['a from body.tags[0] # first', 'path(tags[0])'],
  ['a from body', 'body'],
  ['a from user.id', 'path(user.id)'],
  ['a from jsonpath $.b', 'jsonpath($.b)'],
  ['a from jsonpath $.b [0]', 'jsonpath($.b [0])'],
  ['a FROM header Location', 'header(Location)'],
  ['a from status', 'status'],
  ['a from duration', 'duration'],
])('capture %s', (written, expected) => {
  const { captures } = read(`>>>capture\n${written}\n<<<`);
  expect(captures.map(({ name, subject }) => [name, subjectText(subject)])).toEqual([['a', expected]]);
});

import { describe, expect, test } from 'vitest';
import { parse, problemsOf } from './outline.js';

function expectOne(text, dialect, start, part) {
  const problems = problemsOf(parse(text, dialect));
  expect(problems).toEqual([expect.stringContaining(part)]);
  expect(problems[0].slice(0, start.length)).toBe(start);
}

describe.each(['teapie', 'hitspec', 'httpspec', 'httprunner', 'plain'])('in the %s dialect', (dialect) => {
  const belowARequest = [
    ['// # status == 200', "Did you mean '//#'?"],
    ['#// body contains "a"', "Did you mean '//#'?"],
    ['/# status == 200', "Did you mean '//#'?"],
    ['//# stauts == 200', "Did you mean 'status'?"],
    ['//# status equals 200', "Did you mean 'equal'?"],
    ['//# body startswith "a"', "Did you mean 'starts_with'?"],
    ['//# status 200', "'200' is not an operator."],
    ['//# status ==', 'needs a value'],
    ['//# status != 2xx', 'not a status code'],
    ['//# body contains "a', 'never closed'],
    ['//# header["a" == "b"', 'do not match'],
    ['//# expect status 200', "'expect' is not something"],
    ['expect status 200', 'outside an assertion block'],
    ['Expect id == 3', 'outside an assertion block'],
    ['id from body.id', 'outside a capture block'],
    ['>>> expect status 200', 'never closed'],
    ['>>', "Did you mean '>>>'?"],
    ['<<<', 'closes no block'],
    ['HTTP 200', 'Hurl'],
    ['tp.Test("a", () => {});', 'outside a script'],
    ['client.test("a", () => {});', 'outside a script'],
    ['> {% client.test("a", () => {})', 'never closed'],
    ['EXPECTED_RESPONSE_STAUS 200', "Did you mean 'EXPECTED_RESPONSE_STATUS'?"],
    ['EXPECTED_RESPONSE_HEADER "A: 1"', "Did you mean 'EXPECTED_RESPONSE_HEADERS'?"],
    ['EXPECT_STATUS: 200', "Did you mean 'EXPECTED_RESPONSE_STATUS'?"],
    ['expected_reponse_body "a"', "Did you mean 'EXPECTED_RESPONSE_BODY'?"],
    ['EXPECTED RESPONSE STATUS 200', "Did you mean 'EXPECTED_RESPONSE_STATUS'?"],
    ['EXPECTED_RESPONSE_STATUS=200', 'needs a space'],
    ['EXPECTED_RESPONSE_STATUS OK', 'not a status code'],
    ['EXPECTED_RESPONSE_BODY', 'needs a value'],
    ['EXPECTED_RESPONSE_HEADERS "ETag"', 'not a header with a value'],
    ['TEST-EXPECT-STATUS: [200]', "lacks its '##'"],
    ['### TEST-EXPECT-STATUS: [200]', 'a line of its own'],
    ['## TEST-EXPECT-STATUS: [2xx]', 'not a list of status codes'],
    ['## TEST-EXPECT-STATUS', 'needs a value'],
    ['## TEST_EXPECT_STATUS: [200]', "Did you mean 'TEST-EXPECT-STATUS'?"],
    ['## TEST EXPECT STATUS: [200]', "Did you mean 'TEST-EXPECT-STATUS'?"],
    ['## EXPECT-STATUS: [200]', "Did you mean 'TEST-EXPECT-STATUS'?"],
    ['## test-has-bdy', "Did you mean 'TEST-HAS-BODY'?"],
    ['## TEST-HAS-BODY: maybe', 'neither true nor false'],
    ['## RETRY-MAX-ATEMPTS: 3', "Did you mean 'RETRY-MAX-ATTEMPTS'?"],
    ['## RETRY-BACKOFF-TYPE: Random', 'not a backoff type'],
    ['## RETRY-MAX-DELAY: 5', 'hh:mm:ss'],
    ['## AUTH-KIND: a', 'not a directive'],
    ['>>>db\nquery SELECT 1\n<<<', "'>>>db'"],
    ['>>>captures\na from body\n<<<', "Did you mean 'capture'?"],
    ['>>>variables\n{}\n<<<', "below a '>>>graphql' block"],
    ['GRPC h:1/a.B/C', 'not GRPC requests'],
    ['GRPC localhost:9000/a.B/C', 'not GRPC requests'],
    ['GTE http://h/b\n//# status == 200', "Did you mean 'GET'?"],
    ['GET http://h/b HTTP/1.2', 'not an HTTP version'],
    ['GET http://h/b //# status == 200', 'a line of its own'],
    ['GET http://h/b EXPECTED_RESPONSE_STATUS 200', 'a line of its own'],
  ];

  test.each(belowARequest)('%j is an error below the headers and below a body', (line, part) => {
    expectOne(`POST http://h\nA: 1\n${line}`, dialect, 'error 3:', part);
    expectOne(`POST http://h\n\n{}\n${line}\n`, dialect, 'error 4:', part);
  });

  test.each([
    ['//# status == 200\nGET http://h', 1, 'belongs to no request'],
    ['EXPECTED_RESPONSE_STATUS 200\nGET http://h', 1, 'belongs to no request'],
    ['>>>\nexpect status 200\n<<<\nGET http://h', 1, 'belongs to no request'],
    ['> {% client.test("a", f) %}', 1, 'belongs to no request'],
    ['## TEST-HAS-BODY\n# GET http://old\n###\nGET http://h', 1, 'belongs to no request'],
    ['< {% client.assert(false) %}', 1, 'No request follows'],
    ['GET http://h\n>>>\nexpect status 200\n###\nGET http://h', 2, 'never closed'],
    ['GET http://h\n>>>\n<<<\nstray', 4, 'after the end of a request'],
    ['POST http://h\n\n{}\n>>>graphql\n{ a }\n<<<', 4, 'already has a body'],
    ['POST http://h\n>>>graphql\n{ a }\nexpect status 200\n<<<', 4, 'outside an assertion block'],
    ['GET http://h\nAuthorization Bearer a', 2, 'not a header'],
    ['GET http://h\nContent Type: a', 2, 'not a header'],
    ['GET http://h\n\nHTTP/1.1 200 OK', 3, 'a response that is written out'],
    ['GET', 1, 'has no URL'],
    ['GET HTTP/1.1', 1, 'has no URL'],
    ['{"a": 1}\n{"b": 2}\nGET http://h', 1, 'is not a request'],
    ['curl -X POST http://h', 1, 'curl'],
    ['# @db sqlite://a.db\nGET http://h', 1, "'@db'"],
    ['GET http://h\n\n# @expect status 200', 3, "'@expect' is not an assertion"],
    ['# @timeout soon\nGET http://h', 1, 'not a time'],
    ['# @retry -1\nGET http://h', 1, 'not a whole number'],
    ['# @name\nGET http://h', 1, 'needs a value'],
    ['# @auth baerer a\nGET http://h', 1, "Did you mean 'bearer'?"],
    ['# @auth basic ann\nGET http://h', 1, 'too few'],
    ['# @if a.response.status\nGET http://h', 1, 'not a condition'],
    ['# @dialect hitsepc\nGET http://h', 1, "Did you mean 'hitspec'?"],
  ])('%j is an error on line %i', (text, line, part) => {
    expectOne(text, dialect, `error ${line}:`, part);
  });

  test.each([
    ['# @skpi\nGET http://h', 1, "Did you mean 'skip'?"],
    ['# TEST-EXPECT-STATUS: [200]\nGET http://h', 1, 'checks nothing'],
    ['GET http://h\n\n# @skip', 3, 'has no effect'],
  ])('%j draws a warning on line %i', (text, line, part) => {
    expectOne(text, dialect, `warning ${line}:`, part);
  });
});

test.each([
  ['expcet status 200', "Did you mean 'expect'?"],
  ['a from body.a', "Captures go in a '>>>capture' block."],
  ['expect', 'does not say what to look at'],
  ['expect body.a', 'has no operator'],
  ['expect body.a contians "b"', "Did you mean 'contains'?"],
  ['expect body.a = 1', "Did you mean '=='?"],
  ['expect body.a open', 'write == "text"'],
  ['expect body.a not contains "b"', "'!contains'"],
  ['expect body.a ==', 'needs a value'],
  ['expect body.a contains # nothing', 'needs a value'],
  ['expect body.a exists false', 'takes no value'],
  ['expect body.a type strng', "Did you mean 'string'?"],
  ['expect body.a length', 'has no operator'],
  ['expect body.a each each exists', 'not an operator here'],
  ['expect body.a !in 1, 2', 'not a list'],
  ['expect body.a !in [1 2]', 'not a value'],
  ['expect body.a[0 exists', 'do not match'],
  ['expect header', 'needs a name'],
])('%j is an error in a block', (line, part) => {
  expectOne(`GET http://h\n>>>\nexpect status 200\n${line}\n<<<`, 'hitspec', 'error 4:', part);
});

test('every //# line of an HTTPSpec file is an assertion', () => {
  expectOne('GET http://h\n//# looks fine', 'httpspec', 'error 2:', "'looks' is not something");
  expect(parse('GET http://h\n//# looks fine', 'plain').problems).toEqual([]);
});

test('a sentence between requests is an error only where its tool would refuse it', () => {
  expectOne('Orders of today\nGET http://h', 'plain', 'error 1:', 'is not a request');
  expectOne('Orders of today\nGET http://h', 'httprunner', 'warning 1:', 'is not a request');
});

test('each mistake is reported, up to a limit', () => {
  const lines = (count) => problemsOf(parse('GET http://h\n//# status is 1\n'.repeat(count))).length;
  expect([lines(3), lines(5000)]).toEqual([3, 50]);
});

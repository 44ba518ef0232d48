import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText } from '../../src/files/decode-text.js';
import { likelyDialect, markedDialect } from '../../src/formats/detect.js';
import { parseHttpFile } from '../../src/formats/http-file.js';
import { parseHttptestFile } from '../../src/formats/httptest-file.js';
import { parseTpFile } from '../../src/formats/tp-file.js';
import { parseDotenv } from '../../src/plan/environment/dotenv.js';
import { savedForms } from '../support/saved-forms.js';
import { bare, requestsOf } from './outline.js';

// FUZZ_RUNS=200000 FUZZ_SEED=7 makes a longer search.
const settings = { seed: Number(process.env.FUZZ_SEED ?? 20), numRuns: Number(process.env.FUZZ_RUNS ?? 1500) };
const timeout = Math.max(60_000, settings.numRuns * 5);

const soundLines = `### Title
###


GET http://h/{{a}} HTTP/1.1
POST {{base}}/café
GRAPHQL http://h
  ?a=1
& b = 2
Accept: */*
Content-Type: text/plain
Content-Type: multipart/mixed; boundary=b
--b
--b--
{"a": 1}
< ./a.json
@a = 1
# note
# @name a
# @name b
# @depends a
# @timeout 5
# @auth basic a, b
# @if a.response.status 200
# @waitFor http://h 200
## RETRY-MAX-ATTEMPTS: 2
>>>\\nexpect body.a each .b in [1, 'c']\\nexpect header A matches /b/i\\n<<<
>>>capture\\na from body.a\\n<<<
>>>multipart\\nfile a @b\\n<<<
< {% a() %}
> {%\\nclient.test("a", b)\\n%}
>> out.json`
  .split('\n')
  .map((line) => line.replaceAll('\\n', '\n'));
const markers = [
  '--- TESTCASE A',
  '--- TESTCASE B',
  '--- INIT',
  '--- HTTP',
  '--- TEST ts',
  '--- END',
  '### HTTP',
  '### TEST',
];
const halves = ['>>>', '<<<', '>>>graphql', '>>>variables', '> {%', '%}', 'HTTP/1.1 200 OK'];
const assertions = [
  '//# status == 299',
  '## TEST-EXPECT-STATUS: [299]',
  'EXPECTED_RESPONSE_STATUS 299',
  '>>>\nexpect status 299\n<<<',
];

const anyLine = fc.constantFrom(...soundLines, ...markers, ...halves, ...assertions);
const scrap = fc.oneof(
  fc.constantFrom(...'"\'\\{}[]()#/@=:,. \t\n', '{{', '}}', '\u2028', '__proto__'),
  fc.string({ maxLength: 3 }),
);
const damaged = (source) =>
  fc.tuple(source, fc.nat(), fc.nat(4), scrap).map(([text, at, removed, added]) => {
    const offset = at % (text.length + 1);
    return text.slice(0, offset) + added + text.slice(offset + removed);
  });
const textOf = (line) =>
  fc.array(line, { maxLength: 14, size: 'max' }).map((lines) => ['GET http://h', ...lines].join('\n'));
const dialect = fc.constantFrom('teapie', 'hitspec', 'httpspec', 'httprunner', 'plain', 'tp');

function parse(text, kind) {
  return kind === 'tp' ? parseTpFile('/a.tp', `--- HTTP\n${text}`) : parseHttpFile('/a.http', `#\n${text}`, kind);
}

function expectLocated({ problems }, lineCount) {
  for (const { message, span } of problems) {
    expect(message).toMatch(/^(?!tprun failed unexpectedly).+[.]$/s);
    expect(span.line >= 1 && span.line <= lineCount && span.column >= 1 && span.length >= 0).toBe(true);
  }
}

test('any text gives a model or located problems', { timeout }, () => {
  const holds = (text, kind) => expectLocated(parse(text, kind), text.split('\n').length + 1);
  fc.assert(
    fc.property(textOf(fc.oneof(anyLine, damaged(anyLine), damaged(damaged(anyLine)))), dialect, holds),
    settings,
  );
});

test('an assertion is a check or an error, wherever it stands', { timeout }, () => {
  const context = fc.array(fc.constantFrom(...soundLines, '--- END', '>>>', '<<<', 'HTTP/1.1 200 OK'), {
    maxLength: 5,
  });
  const holds = (above, assertion, below, kind) => {
    const suite = parse(['GET http://h', ...above, assertion, ...below].join('\n'), kind);
    if (suite.problems.some(({ severity }) => severity === 'error')) return;
    const requests = requestsOf(suite);
    expect(JSON.stringify(bare(requests.map(({ checks, testDirectives }) => [checks, testDirectives])))).toContain(
      '299',
    );
    expect(JSON.stringify(bare(requests.map(({ body }) => body)))).not.toContain('299');
  };
  fc.assert(fc.property(context, fc.constantFrom(...assertions), context, dialect, holds), settings);
});

test('how a file was saved changes neither its model nor its lines', { timeout }, () => {
  const holds = (text, kind, form) => {
    expect(parse(decodeText(savedForms[form](text)), kind)).toEqual(parse(text, kind));
  };
  fc.assert(fc.property(textOf(anyLine), dialect, fc.constantFrom(...Object.keys(savedForms)), holds), settings);
});

test('spaces at the ends of lines change nothing but the inside of bodies and scripts', { timeout }, () => {
  const view = (suite) =>
    JSON.stringify(suite, (key, value) => (key === 'anchors' ? undefined : value)).replace(/(?: |\\t)+(?=\\n|")/g, '');
  const holds = (text, kind) => {
    const spaced = text.replace(/$/gm, ' \t');
    expect(view(parse(spaced, kind))).toBe(view(parse(text, kind)));
    expect([markedDialect(spaced), likelyDialect(spaced)]).toEqual([markedDialect(text), likelyDialect(text)]);
  };
  fc.assert(fc.property(textOf(anyLine), dialect, holds), settings);
});

test('any httptest text gives a model or located problems', { timeout }, () => {
  const script = fc.constantFrom('$response.StatusCode == 200', '$request.headers.set("a", "b")', 'a();\n"b"', '');
  const value = fc.oneof(script, damaged(script), fc.jsonValue({ maxDepth: 1 }));
  const node = (inner) =>
    fc.record(
      { name: value, variables: value, preScript: script, postScript: value, ...inner },
      { requiredKeys: Object.keys(inner).slice(0, 1) },
    );
  const request = node({ url: script, method: value, headers: fc.dictionary(fc.string(), value), body: value });
  const collection = node({
    groups: fc.array(node({ requests: fc.array(request, { maxLength: 2 }) }), { maxLength: 2 }),
  });
  const text = collection.map((json) => JSON.stringify(json, null, 1));
  const holds = (each) => expectLocated(parseHttptestFile('/a.httptest.json', each), each.split('\n').length);
  fc.assert(fc.property(fc.oneof(text, damaged(text)), holds), { ...settings, numRuns: settings.numRuns / 3 });
});

test('any value comes back from a .env file, whatever follows it', { timeout }, () => {
  const holds = (value, rest) => {
    const text = `export KEY="${value.replace(/["\\]/g, '\\$&')}"\n${rest.join('')}`;
    expect(parseDotenv('.env', text, false).get('KEY')).toBe(value);
  };
  fc.assert(
    fc.property(
      fc.array(scrap).map((parts) => parts.join('')),
      fc.array(scrap),
      holds,
    ),
    settings,
  );
});

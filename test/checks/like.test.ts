import { expect, test } from 'vitest';
import { startApi } from '../support/api.js';
import { judged } from '../support/verdicts.js';
import { newRun, responseOf } from './judging.js';

const bed =
  '{"id":9007199254740993,"name":"fern","note":null,"size":{"w":1.50,"h":2},"tags":["a","b"],"pots":[{"n":1,"state":"dry"},{"n":2,"state":"wet"}]}';

async function verdictOn(line: string, response = responseOf(bed)) {
  const run = newRun();
  const fault = await run.judge(line, response);
  return fault ? `${fault.kind}: ${fault.details.hint ?? fault.message}` : (run.warnings[0] ?? 'passes');
}

test.each([
  'body like {"size": {"w": 1.5}, "note": null}',
  'body like {"id": {{id}}, "name": {{word}}, "size": {}}',
  'body like {"pots": [{"n": 1}, {}], "tags": ["a", "b"]}',
  'body.pots each like {} # as written',
  'body.pots[*].n like [1, 2]',
  'jsonpath $.pots[?@.n == 2] like {"state": "wet"}',
  'body !like {"name": "moss", "size": {"h": 2}}',
  'body !like {"error": {"code": 7}}',
  'body.pots each !like {"n": 1, "state": "wet"}',
  'body.pots[*] !like {"state": "dead"}',
])('%s passes without a warning', async (line) => {
  expect(await verdictOn(line)).toBe('passes');
});

test.each([
  ['body like {"id": 9007199254740992}', 'at body.id, which is 9007199254740993, not 9007199254740992'],
  ['body like {"size": {"h": "2"}}', 'at body.size.h, which is 2, not "2"'],
  ['body like {"gone": null}', 'at body.gone, which is missing'],
  ['body like {"nmae": "fern"}', "Did you mean 'name'?"],
  ['body like {"constructor": {}}', 'at body.constructor, which is missing'],
  ['body like {"__proto__": {}}', 'at body.__proto__, which is missing'],
  ['body like {"note": {}}', 'which is null, not an object'],
  ['body like {"tags": []}', 'at body.tags, which has a length of 2, not 0'],
  ['body like {"tags": ["b", "a"]}', 'at body.tags[0]'],
  ['body.pots each like {"state": "dry"}', 'at body.pots[1].state'],
  ['body.pots like {"n": 1}', "write 'each like'"],
  ['body.pots !like {"n": 1}', 'It is not an object'],
  ['body.pots[*] !like {"n": 2}', 'not to be like'],
  ['body.gone !like {"n": 1}', "There is no 'gone'"],
  ['body.size == {"w": 1.5}', 'at body.size.h, which is not expected'],
])('%s fails', async (line, reason) => {
  const verdict = await verdictOn(line);
  expect(verdict).toMatch(/^assertion: /);
  expect(verdict).toContain(reason);
});

test.each([
  ['body like {}', 'every object is like {}'],
  ['body !like {"Name": "moss"}', "Did you mean 'body.name'?"],
  ['body !like {"w": 3}', "Did you mean 'body.size.w'?"],
  ['body !like {"size": {"h": "2"}}', 'body.size.h is of type number'],
  ['body !like {"name": "FERN"}', 'another letter case'],
  ['body !like {"pots": [{"state": "wet"}]}', 'the same length and order'],
  ['body.pots each !like {"stat": "wet"}', "Did you mean 'body.pots[*].state'?"],
])('%s is doubted', async (line, reason) => {
  const verdict = await verdictOn(line);
  expect(verdict).toContain('may pass by mistake');
  expect(verdict).toContain(reason);
});

test('the words on a difference do not show a credential', async () => {
  const verdict = await verdictOn('body like {"password": "old"}', responseOf('{"password":"new"}'));
  expect(verdict).toBe('assertion: The first difference is at body.password, which has another value.');
});

test('only JSON is like anything, or unlike it', async () => {
  const page = responseOf('<p>', 'text/html');
  page.headers.push(['X-Page', '{"at":1,"of":3}']);
  for (const operator of ['like', '!like']) {
    expect(await verdictOn(`body ${operator} {"a": 1}`, page)).toBe('assertion: It is not a JSON object or array.');
  }
  expect(await verdictOn('header X-Page like {"of": 3}', page)).toBe('passes');
  expect(await verdictOn('header X-Page !like {"of": 4}', page)).toBe('passes');
  expect(await verdictOn('body like {{word}}')).toMatch(/^usage: .*not JSON/);
  expect(await verdictOn('body like {{wait}}')).toMatch(/^usage: .*needs an object or an array/);
});

test('expected JSON spans lines, and its mistakes land on their own', async () => {
  const api = await startApi({ '/': { body: bed } });
  const block = (lines: string) => `GET ${api.url}/\n\n>>>\n${lines}\n<<<\n`;
  const sound = `expect body like {  # the bed
  "name": "{{plant}}", // a } in a comment

  # "id": 1,
  "size": {"h": {{height}}}
}
expect body startsWith {
expect body.size ==
  {"w": 1.5,
   "h": 2}
expect body.name in [
  "# ]", {{plant}}
]
expect body.pots includes {
  "n": 1, "state": "dry"
}
expect body !like {
  "Name": "x"
} # as written`;
  const run = await judged(
    {
      'a.http': block(sound),
      'b.tp': `--- TESTCASE b\n--- HTTP\n${block(sound)}`.replaceAll('\n', '\r\n'),
      'c.http': block('expect body like {\n  "size": {"h": 3}\n}'),
      'd.http': block('expect body != {\n  "a": 1,\n\n  "b": {{unset}}\n}'),
      'e.http': block('expect body != {\n  "a": 1\n  "b": 2\n}'),
      'f.http': block('expect body like\n{\n  "a": 1,\n  "a": 2\n}'),
      'g.http': block('expect body like {\n  "a": 1\nexpect status 200'),
      'h.http': block('expect body like "fern"'),
      'j.http': block('expect body like {\n  "a": 1,\n}'),
      'i.http': block('expect body == {\n  "a": 1\n} or 2'),
    },
    ['--var', 'plant=fern', '--var', 'height=2'],
  );
  expect(
    run.tests.slice(0, 2).map(({ status }) => status),
    run.output,
  ).toEqual(['passed', 'passed']);
  expect(run.warnings).toEqual([]);
  expect(run.failures[0].diff).toBe(' {\n   "size": {\n-    "h": 3\n+    "h": 2\n   }\n }');
  for (const place of [
    'c.http:4:1',
    'd.http:7:8',
    'e.http:6:3',
    'f.http:7:3',
    'g.http:5:9',
    'h.http:4:18',
    'i.http:6:3',
    'j.http:5:9',
  ]) {
    expect(run.output).toContain(place);
  }
});

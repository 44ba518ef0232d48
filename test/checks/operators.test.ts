import { describe, expect, it } from 'vitest';
import { readSubject } from '../../src/checks/subjects.js';
import { stringifyJson } from '../../src/json/stringify.js';
import { newRun, requestWith, responseOf } from './judging.js';

const bed = responseOf(`{
  "id": 9007199254740993, "name": "fern", "price": 4.50, "count": "7", "version": "1.1", "open": true, "note": null,
  "motto": "say \\"hi\\"", "leaf": "🌱é", "tags": ["shade", 7], "none": [], "pot": {"size": 9, "kind": "clay"},
  "rows": [{"id": 1, "state": "ok"}, {"id": 2, "state": "dry"}, {"state": "dry"}]
}`);
const kindOf = async (line, response = bed) => (await newRun().judge(line, response))?.kind ?? 'passed';

describe('each operator passes and fails', () => {
  it.each([
    ['status 201', 'status 200'],
    ['status != 200', 'status != "201"'],
    ['status in [200, 201]', 'status in [200]'],
    ['status !in [404]', 'status !in ["201"]'],
    ['duration < {{wait}}', 'duration < 13'],
    ['duration <= 1s', 'duration > 1s'],
    ['header content-type contains json', 'header Content-Type contains JSON'],
    ['header X-Left >= 12', 'header X-Left > 12'],
    ['header X-Tag == "a, b"', 'header X-Tag == "a"'],
    ['header X-Empty exists', 'header X-None exists'],
    ['header X-None == ""', 'header X-None != ""'],
    ['header X-None !contains a', 'header X-None matches /.*/'],
    ['body.id == {{id}}', 'body.id == 9007199254740992'],
    ['body.id == "{{id}}"', 'body.id != {{id}}'],
    ['body.id > 9007199254740992', 'body.id <= 9007199254740992'],
    ['body.price == 4.5', 'body.price == 4.51'],
    ['body.count == 7.0', 'body.version == "1.10"'],
    ['body.count > 6', 'body.name > 6'],
    ['body.open == "true"', 'body.open == 1'],
    ['body.note == null', 'body.note == "null"'],
    ['body.note !exists', 'body.note matches /.+/'],
    ['body.name != null', 'body.note < 1'],
    ['body.{{key}} == {{word}}', 'body.name == "Fern"'],
    ['body.pot == {"kind": "clay", "size": 9.0}', 'body.pot == {"kind": "clay", "size": "9"}'],
    ['body.pot != {"size": 9}', 'body.tags == [7, "shade"]'],
    ['body.motto in ["{{quote}}", 1]', 'body.motto !in [{{quote}}, 1]'],
    ['body.name in [moss, {{word}}]', 'body.name in ["{{word}}s"]'],
    ['body contains "\\"price\\": 4.50"', 'body !contains "fern"'],
    ['body.pot contains "size":9', 'body.tags contains sun'],
    ['body.name startsWith fe', 'body.name startsWith rn'],
    ['body.name endsWith rn', 'body.name endsWith fe'],
    ['body.name matches /^FE/i', 'body.name matches /^FE/'],
    ['body.id type number', 'body.count type number'],
    ['body type object', 'body.note type object'],
    ['body.leaf length 2', 'body.price length 4'],
    ['body.pot length >= 2', 'body.tags length > 2'],
    ['body.tags includes "7"', 'body.tags includes sha'],
    ['body.tags !includes sun', 'body.name !includes sun'],
    ['body.rows each type object', 'body.pot each exists'],
    ['body.rows each .state length >= 2', 'body.rows each .id > 0'],
    ['body.none each > 0', 'body.nome each > 0'],
    ['body.rows.#.id each > 0', 'body.rows.#.ident each > 0'],
    ['body.rows[*].id exists', 'body.rows[*].ident exists'],
    ['body.rows[*].state != "lost"', 'body.rows[*].state != "dry"'],
    ['body.rows[*].id == [1, 2]', 'body.rows[*].id == 1'],
    ['body.none[*].id length 0', 'body.nome[*].id length 0'],
    ['jsonpath $.rows[-1].state == dry', 'jsonpath $.rows[3].state exists'],
    ['jsonpath $.rows[?(@.id==2)].state == dry', 'jsonpath $.rows[?(@.id==2)].state != dry'],
    ['jsonpath $.rows[?(@.id==2)] length 1', 'jsonpath $.rows[?(@.id==9)] exists'],
    ['jsonpath $.rows[?(@.id==9)] !exists', 'jsonpath $.rows[?(@.id==9)] != null'],
    ['//# status starts_with "2"', '//# status ends_with "2"'],
    ['//# header["x-left"] == "12"', '//# header["x-left"] == "12.0"'],
    ['//# body matches_regex "4\\\\.50"', '//# body not_matches_regex "4\\.50"'],
    ['//# header["x-none"] not_matches_regex "a"', '//# header["x-none"] == ""'],
  ])('%s, but not %s', async (holds, fails) => {
    expect([await kindOf(holds), await kindOf(fails)]).toEqual(['passed', 'assertion']);
  });
});

describe('what is not there', () => {
  it.each(['!exists', '!= 1', '!contains a', '!includes a', '!in [1]'])('a missing path passes %s', async (claim) => {
    expect(await kindOf(`body.gone ${claim}`)).toBe('passed');
    for (const body of ['<html>', '', '{"cut":'])
      expect(await kindOf(`body.gone ${claim}`, responseOf(body))).toBe('assertion');
  });

  it.each(['== null', '!= null', 'type null', '!type string', 'length 0', '< 1', '!matches /a/', 'contains ""'])(
    'a missing path fails %s',
    async (claim) => expect(await kindOf(`body.gone ${claim}`)).toBe('assertion'),
  );
});

describe('the whole body', () => {
  it.each([
    ['body == "OK"', 'OK', 'text/plain', 'passed'],
    ['body == "OK"', '"OK"', 'application/json', 'passed'],
    ['body == {"a": [1]}', '{ "a":[1] }', 'text/html', 'passed'],
    ['body != {"a": [1]}', '{ "a":[1] }', 'application/json', 'assertion'],
    ['body[0].a == 1', '[{"a":1}]', 'text/plain', 'passed'],
    ['body length 3', '123', 'text/plain', 'passed'],
    ['body length > 0', '[1,', 'application/json', 'assertion'],
    ['body exists', '', 'application/json', 'assertion'],
    ['body.a exists', '['.repeat(600), 'application/json', 'limit'],
  ])('%s on %.20s as %s: %s', async (line, body, type, kind) => {
    expect(await kindOf(line, responseOf(body, type))).toBe(kind);
  });
});

describe('a check that cannot be judged is an error, whatever the response', () => {
  it.each([
    ['body.gone !matches /(a/', 'not a valid regular expression'],
    ['body.none each type {{word}}', "'fern' is not a type."],
    ['body.price > {{word}}', "'fern' is not a number."],
    ['status !in {{word}}', "'fern' is not a list"],
    ['body.rows..id !exists', 'not a valid path'],
    ['jsonpath $.none[?(@.id=1)] !exists', "compare with '=='"],
  ])('%s', async (line, message) => {
    const fault = await newRun().judge(line, bed);
    expect([fault?.kind, fault?.message, fault?.details.span?.line]).toEqual([
      'usage',
      expect.stringContaining(message),
      4,
    ]);
  });
});

describe('failures', () => {
  it.each([
    ['status 200', 'Expected status to be 200.', '200', '201', undefined],
    ['status in [200]', 'Expected status to be 200.', '200', '201', undefined],
    [
      'status !in [200, 201]',
      'Expected status not to be one of [200, 201].',
      'not one of [200, 201]',
      '201',
      undefined,
    ],
    ['body.price > 5', 'Expected body.price to be greater than 5.', 'greater than 5', '4.50', undefined],
    ['body.name !exists', 'Expected body.name not to exist.', 'no value', '"fern"', undefined],
    ['body.tags length 3', 'Expected the length of body.tags to be 3.', '3', '2', undefined],
    [
      'body.pot.sise exists',
      'Expected body.pot.sise to exist.',
      'any value',
      'missing',
      "There is no 'sise' among these members: size, kind. Did you mean 'size'?",
    ],
    [
      'body.rows each .state == ok',
      'Expected body.rows[1].state to be "ok".',
      '"ok"',
      '"dry"',
      '2 of the 3 elements fail.',
    ],
  ])('%s', async (line, message, expected, actual, hint) => {
    const fault = await newRun().judge(line, bed);
    expect({ message: fault?.message, ...fault?.details }).toMatchObject({ message, expected, actual, hint });
  });

  it('shows large values as a diff', async () => {
    const fault = await newRun().judge(
      'body.rows == [{"state":"ok","id":1},{"id":2,"state":"wet"},{"state":"dry"}]',
      bed,
    );
    expect(fault?.details.diff?.match(/^[-+].*/gm)).toEqual(['-    "state": "wet"', '+    "state": "dry"']);
  });
});

describe('captures', () => {
  it.each([
    ['status', bed, '201'],
    ['duration', bed, '13'],
    ['header x-left', bed, '"12"'],
    ['body.id', bed, '9007199254740993'],
    ['body.note', bed, 'null'],
    ['body.rows[*].id', bed, '[1,2]'],
    ['jsonpath $.rows[?(@.id==2)].state', bed, '"dry"'],
    ['jsonpath $.rows[?(@.id==9)].state', bed, undefined],
    ['body.gone', bed, undefined],
    ['body.id', responseOf('<html>'), undefined],
    ['body', responseOf('[1.0]'), '[1.0]'],
    ['body', responseOf('007', 'text/plain'), '"007"'],
  ])('from %s', async (source, response, expected) => {
    const { subject } = requestWith(`>>>capture\nvalue from ${source}\n<<<`).captures![0]!;
    const value = await readSubject(subject, response, ({ text }) => text);
    expect(value === undefined ? value : stringifyJson(value)).toBe(expected);
  });
});

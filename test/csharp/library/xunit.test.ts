// What a failed assertion reports, and where tprun is stricter or kinder than xunit. The rest is in test/csharp/conformance.

import { describe, expect, test } from 'vitest';
import { runScript } from '../../../src/csharp/index.js';
import { assertType } from '../../../src/csharp/library/xunit/index.js';
import type { Fault } from '../../../src/model/fault.js';
import { wholeFile } from '../../../src/model/span.js';
import { commonProfile } from '../../../src/script/csharp-bridge/common-profile.js';

const profile = { ...commonProfile, globals: {}, usings: ['System'], staticImports: [assertType] };
const document = JSON.stringify({
  id: 7,
  total: 24.98,
  name: 'fig',
  gone: null,
  at: '2031-05-06T12:00:00Z',
  tags: ['a', 'b'],
  ids: [1, 2],
  size: { width: 1 },
});
const firstLine = [
  `var text = """${document}""";`,
  'dynamic body = text.ToExpando();',
  'var json = Newtonsoft.Json.Linq.JObject.Parse(text);',
  'var element = System.Text.Json.JsonDocument.Parse(text).RootElement;',
].join(' ');

async function faultOf(code: string, timeLimitMs = 20_000) {
  const snippet = wholeFile('checks.csx', `${firstLine}\n${code}`);
  try {
    await runScript({ snippet, profile }, {}, { write: () => {}, timeLimitMs });
    return undefined;
  } catch (thrown) {
    const { kind, message, details } = thrown as Fault;
    return { kind, message, line: details.span?.line, expected: details.expected, actual: details.actual };
  }
}

describe('a sensible check that xunit refuses or gets wrong passes', () => {
  test.each([
    'Equal(24.98m, body.total);',
    'Equal(null, body.gone);',
    'Equal("a", body.tags[0]);',
    'Equal(new[] { 1, 2 }, body.ids);',
    'Equal("2031-05-06T12:00:00Z", body.at);',
    'Equal(200, System.Net.HttpStatusCode.OK);',
    'NotEqual(json["id"], json["total"]);',
    'Contains(2, body.ids);',
    'Contains(body.id, new[] { 7, 8 });',
    'Contains("fi", json["name"]);',
    'NotEmpty(json["name"]);',
    'Equivalent(new { Id = 7, Size = new { Width = 1 }, Tags = new[] { "b" } }, body);',
    'Equivalent(new { total = 24.98m, gone = (string)null }, element);',
    'GreaterThan(6, body.id); GreaterThanOrEqual(7, body.id); LessThan(25, body.total); LessThanOrEqual(7, json["id"]);',
    'GreaterThan(24, body.total, 0.5); GreaterThanOrEqual(25, body.total, 0.1); LessThanOrEqual(1f, 1.05f, 0.1f);',
    'NotNullOrEmpty(body.name); NullOrEmpty(body.gone); NullOrEmpty(""); NullOrEmpty(new List<int>());',
    'Throws<FormatException>(async () => { await Task.Delay(1); int.Parse("x"); });',
    'Null(Xunit.Record.Exception(() => 1)); NotNull(await Xunit.Record.ExceptionAsync(async () => int.Parse("x")));',
  ])('%s', async (code) => {
    expect(await faultOf(code)).toBeUndefined();
  });
});

describe('a failure shows expected and actual', () => {
  const long = 'x'.repeat(300);
  test.each([
    ['Equal(29.98, (double)body.total);', '29.98', '24.98'],
    ['Equal("7", body.id);', '"7" (string)', '7 (long)'],
    ['Equal(7, (object)body.id);', '7 (int)', '7 (long)'],
    ['Equal(7, body.gone);', '7', 'null'],
    ['Equal(new string(\'x\', 300), "x");', `"${long}"`, '"x"'],
    ['Equal(json["id"], json["total"]);', '7', '24.98'],
    ['Equal(json["size"], Newtonsoft.Json.Linq.JToken.Parse("{width: 2}"));', '{"width":1}', '{"width":2}'],
    ['NotEqual(1, body.ids[0]);', 'not 1', '1'],
    ['True(body.name);', 'True', '"fig"'],
    ['NotNull(body.gone);', 'not null', 'null'],
    ['Contains("z", body.tags);', 'contains "z"', '["a", "b"]'],
    ['DoesNotContain("a", body.tags);', 'does not contain "a"', '["a", "b"]'],
    ['DoesNotContain("fi", json["name"]);', 'does not contain "fi"', '"fig"'],
    ['DoesNotContain("x", body.gone);', 'does not contain "x"', 'null'],
    ['Empty(json["name"]);', 'empty', '"fig"'],
    ['All(json["id"], item => Fail());', 'a collection', '7 (JValue)'],
    ['Equivalent(new { size = new { width = 2 } }, element);', '2', '1'],
    ['Equivalent(1, 1.2);', '1', '1.2'],
    ['GreaterThan(7, body.id);', 'greater than 7', '7'],
    ['LessThan(1, body.gone);', 'less than 1', 'null'],
    ['LessThan(25, body.total, 0.1);', 'less than 25 (within 0.1 counts as equal)', '24.98'],
    ['GreaterThanOrEqual(0, double.NaN, 1);', 'at least 0 (within 1 counts as equal)', 'NaN'],
    ['NullOrEmpty(" ");', 'null or empty', '" "'],
    ['NotNullOrEmpty("");', 'not null or empty', '""'],
  ])('%s', async (code, expected, actual) => {
    expect(await faultOf(code)).toMatchObject({ kind: 'assertion', line: 2, expected, actual });
  });
});

describe('a failure inside a callback or a task is reported at its own line', () => {
  test.each([
    'All(new[] { 2 }, n => {\nEqual(1, n); });',
    'All(new[] { 2 }, async n => { await Task.Delay(1);\nEqual(1, n); });',
    'Collection(new[] { 2 }, async n => { await Task.Delay(1);\nEqual(1, n); });',
    'Multiple(() => {\nEqual(1, 2); },\n() => True(false));',
    'Task.Run(() =>\nEqual(1, 2)).Wait();',
    'Parallel.ForEach(new[] { 2 }, n =>\nEqual(1, n));',
    'await Task.WhenAny(Task.Run(() =>\nEqual(1, 2)));',
  ])('%s', async (code) => {
    expect(await faultOf(code)).toMatchObject({ kind: 'assertion', line: 3, expected: '1', actual: '2' });
  });
});

test('ThrowsAsync fails even when nothing awaits it', async () => {
  const fault = await faultOf('ThrowsAsync<FormatException>(() => Task.Delay(1));');
  expect(fault).toMatchObject({ kind: 'assertion', line: 2, actual: 'no exception' });
});

test("Throws cannot swallow tprun's own refusals", async () => {
  expect(await faultOf('ThrowsAny<Exception>(() => body.name.EnumerateRunes());')).toMatchObject({
    kind: 'unsupported',
  });
  expect(await faultOf('ThrowsAny<Exception>(() => Thread.Sleep(-1));', 200)).toMatchObject({ kind: 'limit' });
});

describe('a check that could otherwise never fail does fail', () => {
  const check = 'async Task Check(string name) { await Task.Delay(1); element.GetProperty(name); }';
  test.each([
    [`${check} Check("id");`, `${check} Check("nmae");`],
    [`${check} _ = Check("nmae");`, `${check} new List<string> { "nmae" }.ForEach(name => Check(name));`],
    [
      'try { await Task.WhenAll(Task.Run(() => int.Parse("x")), Task.Run(() => Equal(1, 1))); } catch (FormatException) { }',
      'try { await Task.WhenAll(Task.Run(() => int.Parse("x")), Task.Run(() => Equal(1, 2))); } catch (FormatException) { }',
    ],
    [
      'var task = Task.Run(() => { throw new Exception("wrapped", new FormatException()); });',
      'var task = Task.Run(() => { try { Equal(1, 2); } catch (Exception e) { throw new Exception("wrapped", e); } });',
    ],
    ['NotNullOrEmpty(element.GetProperty("name"));', 'NotNullOrEmpty(element.GetProperty("gone"));'],
    ['NotNullOrEmpty(element.GetProperty("ids"));', 'NotNullOrEmpty(System.Text.Json.Nodes.JsonValue.Create(""));'],
    ['NotNullOrEmpty(await Task.FromResult("a"));', 'NotNullOrEmpty(Task.FromResult(""));'],
    ['NotEqual(200, System.Net.HttpStatusCode.Gone);', 'NotEqual(DayOfWeek.Monday, System.Net.HttpStatusCode.Gone);'],
    ['NotEqual(new[] { 2, 1 }, body.ids);', 'NotEqual(new[] { "1", "2" }, new[] { 1, 2 });'],
  ])('%s', async (passing, failing) => {
    expect(await faultOf(passing)).toBeUndefined();
    expect(await faultOf(failing)).toMatchObject({ line: 2, kind: expect.stringMatching(/assertion|script/) });
  });
});

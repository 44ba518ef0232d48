// TeaPie's JSON helpers, and the places where tprun is deliberately stricter or kinder than .NET's libraries.
import { describe, expect, test } from 'vitest';
import { startApi } from '../../support/api.js';
import { runFiles } from '../../support/cli.js';
import { sharedRun } from '../../support/shared-run.js';

const parcel = `{
  "id": 9007199254740993, "weight": 2.5, "Label": "fragile", "sent": "2031-04-05T06:07:08.000Z", "due": "2031-04-09",
  "insured": true, "note": null, "to": { "Town": "Oulu" }, "tags": ["glass", "gift"], "sizes": [3, 4],
  "scans": [{ "hub": "north", "ok": true }, { "hub": "east", "ok": false }], "grid": [[1, 2]], "odd key": 1
}`;

const scripts: { bodies: string[]; answer: string }[] = [];

const runOfAll = sharedRun(async () => {
  const api = await startApi(Object.fromEntries(scripts.map(({ answer }, index) => [`/${index}`, { body: answer }])));
  const start = 'var text = tp.Response.GetBody(); dynamic body = await tp.Response.GetBodyAsExpandoAsync();';
  const usings = 'using System.Text.Json; using System.Text.Json.Nodes; using Newtonsoft.Json.Linq;';
  const types = 'record Parcel(long Id, string Label);';
  const files = scripts.flatMap(({ bodies }, index) => {
    const tests = bodies.map((code, at) => `await tp.Test("${at}", async () => { ${start} ${code} });`);
    return [
      [`${index}-req.http`, `GET ${api.url}/${index}`],
      [`${index}-test.csx`, [usings, types, ...tests].join('\n')],
    ];
  });
  return runFiles(Object.fromEntries(files));
});

/**
 * Makes each piece of C# one test, in which `body` is the expando of the response and `text` its text, and returns
 * a function that gives their verdicts. Call it outside the tests, since one run serves the whole file.
 */
function judging(bodies: string[], answer = parcel) {
  const file = `${scripts.push({ bodies, answer }) - 1}-req.http`;
  return async () => {
    const { results, output } = await runOfAll();
    const { tests } = results.suites.find((suite) => suite.file === file);
    expect(tests, output).toHaveLength(bodies.length);
    return tests.map(({ status, failures }, index) => ({ code: bodies[index], status, ...failures[0] }));
  };
}

/** The body of a test. */
function expectingAll(status: string, bodies: string[], answer?: string) {
  const verdicts = judging(bodies, answer);
  return async () => expect((await verdicts()).filter((verdict) => verdict.status !== status)).toEqual([]);
}

describe('the expando', () => {
  test(
    "holds TeaPie's types under names in any case",
    expectingAll('passed', [
      'Equal(9007199254740993L, body.ID); IsType<long>(body.id); Equal(2.5, body.Weight); Equal(2.5m, (decimal)body.weight);',
      'Equal("fragile", body.label); True(body.insured); Null(body.note); Equal("Oulu", body.TO.town);',
      'IsType<DateTime>(body.sent); Equal(2031, body.sent.Year); Equal("04/05/2031 06:07:08", body.sent.ToString());',
      'Equal(new DateTime(2031, 4, 5, 6, 7, 8), body.sent); Equal("2031-04-09", body.due);',
      'IsType<List<object>>(body.tags); Equal(2, body.scans.Count); Equal("east", body.scans[1].HUB);',
      'Equal(3, (int)body.sizes[0]); Equal("3", (string)body.sizes[0]); Equal(4L, body.sizes[1].Value); Equal(2, (int)body.grid[0][1]);',
      'var all = ""; foreach (string tag in body.tags) all += tag; foreach (var scan in body.scans) all += scan.hub; Equal("glassgiftnortheast", all);',
      'Equal(1, ((IEnumerable<dynamic>)body.scans).Count(scan => scan.ok)); Equal(7, ((List<object>)body.sizes).Sum(Convert.ToInt32));',
      'body.label = "new"; body.extra = 1; Equal("new", body.Label); Contains("extra", (IEnumerable<string>)body.GetDynamicMemberNames());',
    ]),
  );

  test(
    'allows what TeaPie aborts on',
    expectingAll('passed', [
      'Equal(1, body["ODD KEY"]); Equal("fragile", ((IDictionary<string, object>)body)["label"]); False(body.ContainsKey("x"));',
      'Equal("2031-04-05T06:07:08.000Z", (string)body.sent); Equal("2031-04-05T06:07:08.000Z", body.sent);',
      'Equal(2031, DateTime.Parse(body.sent).Year); True(body.sent.StartsWith("2031")); True(body.sent == "2031-04-05T06:07:08.000Z");',
      'Equal("glass", body.tags[0]); Equal(3, body.sizes[0]); Contains("gift", body.tags); True(body.tags.Contains("gift"));',
      'True(body.tags[0].StartsWith("gl")); Equal(new[] { "glass", "gift" }, body.tags); True(body.sizes.Contains(4));',
      'Equal("""{"Town":"Oulu"}""", ((object)body.to).ToJsonString()); Equal("""{"Town":"Oulu"}""", body.to.ToString());',
      'var typed = text.ToExpando(); Equal("Oulu", typed.to.town); Equal(body.to, typed.to);',
    ]),
  );

  test(
    'may be a root array',
    expectingAll('passed', ['Equal(2, body.Count); Equal(7, body[1].N);'], '[{"n": 6}, {"n": 7}]'),
  );

  test('may be empty', expectingAll('passed', ['Empty(body.GetDynamicMemberNames());'], ''));

  test(
    'fails a wrong value',
    expectingAll('failed', [
      'Equal(9007199254740992L, body.id);',
      'Equal("gift", body.tags[0]);',
      'Equal(body.sizes[0], body.sizes[1]);',
      'DoesNotContain("gift", body.tags);',
      'False(body.tags.Contains("gift"));',
      'NotEqual(body.to, text.ToExpando().to);',
      'Equal("2031-04-05T06:07:09.000Z", body.sent);',
      'NotNull(body.note);',
    ]),
  );

  const missing = judging(['Null(body.to.city);', 'Equal(1, body.to.Count);', 'NotNull(body.to["city"]);']);

  test('names the members that exist when one is missing', async () => {
    for (const { status, message, hint } of await missing()) {
      expect(status).toBe('failed');
      expect(`${message} ${hint}`).toContain('Its members are: Town.');
    }
  });

  const notJson = judging(['NotNull(body);'], '<h1>Bad gateway</h1>');

  test('quotes a body that is not JSON', async () => {
    const [verdict] = await notJson();
    expect(verdict).toMatchObject({ status: 'failed', message: expect.stringContaining('<h1>Bad gateway</h1>') });
  });
});

describe('Equal on pieces of JSON', () => {
  test(
    'passes by value',
    expectingAll('passed', [
      'Equal(text.ToJson()["to"], text.ToJson()["to"]); Equal("fragile", text.ToJson()["Label"]); Equal(2.5, text.ToJson()["weight"]);',
      'Equal(JToken.Parse("{a:1,b:2}"), JToken.Parse("{b:2.0,a:1}")); NotEqual(JToken.Parse("1"), JToken.Parse("2"));',
      'Equal(JsonNode.Parse("[1]"), JsonNode.Parse("[1]")); Contains("gift", text.ToJson()["tags"]);',
    ]),
  );

  test(
    'fails by value',
    expectingAll('failed', [
      'Equal(JToken.Parse("7"), JToken.Parse("5"));',
      'Equal("sturdy", text.ToJson()["Label"]);',
      'Equal(text.ToJson()["Label"], text.ToJson()["label"]);',
      'Equal(JToken.Parse("{a:[1]}"), JToken.Parse("{a:[2]}"));',
      'Equal(JToken.Parse("9007199254740992"), text.ToJson()["id"]);',
      'Equal(JsonDocument.Parse("1").RootElement, JsonDocument.Parse("2").RootElement);',
    ]),
  );
});

test(
  'the string helpers read, write and edit JSON',
  expectingAll('passed', [
    'Equal(new Parcel(9007199254740993, "fragile"), text.To<Parcel>()); Equal(9007199254740993, (long)text.ToJson()["id"]);',
    'Throws<JsonException>(() => """{"id":"1"}""".To<Parcel>());',
    String.raw`Equal("""{"Id":1,"Label":"\u00E4"}""", new Parcel(1, "ä").ToJsonString()); Equal("\"a\"", "a".ToJsonString());`,
    String.raw`Equal("{\n  \"a\": {\n    \"x\": 1.10,\n    \"y\": null\n  },\n  \"b\": []\n}", """{"a":{"x":1.10,"y":2},"b":[1]}""".CombineWithJson("""{"b":[],"a":{"y":null}}"""));`,
    String.raw`Equal("{\n  \"n\": 12,\n  \"s\": \"ä<\"\n}", "nonsense".AddJsonProperty("n", "12").AddJsonProperty("s", "ä<"));`,
    String.raw`Equal("{\n  \"value\": 5\n}", "5".RemoveJsonProperty("Value")); Equal("{}", "{\"a\":1}".RemoveJsonProperty("a")); Equal("[", "[".RemoveJsonProperty(""));`,
  ]),
);

describe('JsonContains', () => {
  const contains = (json: string, rest = '') => `JsonContains(text, """${json}"""${rest});`;

  test(
    'accepts subsets, close numbers and ignored names',
    expectingAll('passed', [
      contains('{"to":{},"scans":[{"ok":true},{"hub":"east"}],"note":null}'),
      contains('{"weight":2.500000001,"sizes":[3.0,4]}'),
      contains('{"id":1,"to":{"Town":"Turku"}}', ', "ID", "town"'),
    ]),
  );

  const cases = [
    ['{"scans":[{},{"hub":"west"}]}', '$.scans[1].hub differs', '"west"', '"east"'],
    ['{"id":9007199254740992}', '$.id differs', '9007199254740992', '9007199254740993'],
    ['{"weight":"2.5"}', '$.weight differs', '"2.5"', '2.5'],
    ['{"sizes":[3]}', '$.sizes has a length of 2, not 1', '[3]', '[3,4]'],
    ['{"to":{"town":null}}', '$.to.town is missing', 'null', 'nothing (the object has: Town)'],
    ['{oops', 'the second argument is not JSON', 'JSON text', '"{oops"'],
  ];
  const differing = judging(cases.map(([json]) => contains(json)));

  test('names the path, with both values', async () => {
    expect(await differing()).toMatchObject(
      cases.map(([, cause, expected, actual]) => ({
        status: 'failed',
        message: `JsonContains() failed: ${cause}.`,
        expected,
        actual,
      })),
    );
  });
});

const caught = (code: string) => `try { ${code} } catch (Exception) { }`;
const beyondReach = judging([
  caught("JToken.Parse(new string('[', 100000));"),
  caught('var handler = System.Text.Json.Serialization.ReferenceHandler.Preserve;'),
]);

test('limits and unsupported features are errors that no catch swallows', async () => {
  expect(await beyondReach()).toMatchObject([
    { status: 'errored', message: expect.stringContaining('limit of 500 levels') },
    { status: 'errored', message: expect.stringContaining('ReferenceHandler.Preserve') },
  ]);
});

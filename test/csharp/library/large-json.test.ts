// The parts of a document are read on demand and forgotten again, which a script must not be able to tell.
import { expect, it } from 'vitest';
import { run } from '../harness.js';

const start = `
using System.Dynamic; using System.Linq; using System.Text; using System.Text.Json; using System.Text.Json.Nodes;
using Newtonsoft.Json; using Newtonsoft.Json.Linq;
var rows = Enumerable.Range(0, 1500).Select(i => "{\\"id\\": " + i + ", \\"cost\\": 1.10, \\"box\\": {\\"tags\\": [\\"é\\"]}}");
var text = "{\\"rows\\": [" + string.Join(", ", rows) + "], \\"big\\": 9007199254740993}";
void Show(params object[] values) => Console.WriteLine(string.Join(" ", values));
`;

async function printed(code: string) {
  const { output, fault } = await run(start + code);
  return fault?.message ?? output.trim();
}

it('an element stays equal to itself, and keeps its text', async () => {
  expect(
    await printed(`
var root = JsonDocument.Parse(text).RootElement;
var first = root.GetProperty("rows")[0].GetProperty("box");
decimal sum = 0;
for (var i = 0; i < root.GetProperty("rows").GetArrayLength(); i++) sum += root.GetProperty("rows")[i].GetProperty("cost").GetDecimal();
Show(sum, first.Equals(root.GetProperty("rows")[0].GetProperty("box")), first.Equals(root.GetProperty("rows")[1].GetProperty("box")), first, root.GetProperty("big"));`),
  ).toBe('1650.00 True False {"tags": ["é"]} 9007199254740993');
});

it('a change deep inside lasts through a pass over the rest', async () => {
  expect(
    await printed(`
var node = JsonNode.Parse(text);
var token = JObject.Parse(text);
dynamic expando = JsonConvert.DeserializeObject<ExpandoObject>(text);
var kept = node["rows"][0]["id"];
node["rows"][0]["box"]["tags"].AsArray().Add("n");
((JValue)token["rows"][0]["box"]["tags"][0]).Value = "t";
expando.rows[0].box.tags.Add("e");
long sum = node["rows"].AsArray().Sum(row => (int)row["id"]) + token["rows"].Sum(row => (int)row["id"]);
foreach (var row in expando.rows) sum += row.id;
Show(sum, object.ReferenceEquals(kept, node["rows"][0]["id"]), kept.GetPath(), expando.rows[0].box.tags.Count);
Show(node.ToJsonString().Substring(0, 80));
Show(token.ToString(Formatting.None).Substring(0, 70));`),
  ).toBe(
    [
      '3372750 True $.rows[0].id 2',
      '{"rows":[{"id":0,"cost":1.10,"box":{"tags":["\\u00E9","n"]}},{"id":1,"cost":1.10,',
      '{"rows":[{"id":0,"cost":1.1,"box":{"tags":["t"]}},{"id":1,"cost":1.1,"',
    ].join('\n'),
  );
});

it('a mistake in a part that is never read still fails the parse', async () => {
  expect(await printed('JsonDocument.Parse(text.Replace("1499,", "1499"));')).toContain("Expected ',' or '}'");
});

it('a value that does not fit is named by its path', async () => {
  expect(
    await printed(`
record Row(int id); record Page(Row[] rows);
System.Text.Json.JsonSerializer.Deserialize<Page>(text.Replace("1499,", "true,"));`),
  ).toContain('Path: $.rows[1499].id');
});

it('a large byte array is a copy that can be changed', async () => {
  expect(
    await printed(`
var bytes = Encoding.UTF8.GetBytes(text);
Show(bytes.Length - text.Length, Encoding.UTF8.GetString(bytes, 2, 4));
bytes[2] = (byte)'c';
Show(bytes.Length - text.Length, JsonDocument.Parse(bytes).RootElement.GetProperty("cows").GetArrayLength());`),
  ).toBe('1500 rows\n1500 1500');
});

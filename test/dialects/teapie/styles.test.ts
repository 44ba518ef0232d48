// Scripts as people write them. Each runs against the right answer, and against one with a single value changed.
import { expect, test } from 'vitest';
import { runCli } from '../../support/cli.js';
import { run } from '../../support/script-runs.js';
import { byCase, tpCase } from './cases.js';

const shelf = (size: number) =>
  `{"id":${size},"code":"S-${size}","load":${size}.5,"open":${size === 2},"built":"202${size}-03-05T10:20:30Z","owner":null,
"tags":["t${size}"],"boxes":[{"id":1,"weight":${size}},{"id":2,"weight":10}],"errors":{"Code":["${size} is taken"]}}`;

const answers = (size: number) => ({
  '/shelf': { status: 199 + size, body: shelf(size), headers: { Location: `/shelves/${size}` } },
  '/shelves': { body: `[${shelf(size)}]` },
});

const library = `#nuget "Bogus, 35.6.5"
using System.ComponentModel.DataAnnotations;

public class Shelf
{
    [Key] public long Id { get; set; }
    public required string Code { get; set; }
    public int? RoomId { get; set; }
    public string? Label { get; set; }
    public virtual ICollection<Box> Boxes { get; set; } = new List<Box>();
}
public record Box(int Id, decimal Weight);

public class ShelfFaker : Bogus.Faker<Shelf>
{
    public ShelfFaker(int? roomId = null) : base("sk")
    {
        RuleFor(s => s.Id, f => f.Random.Int(1, 9));
        RuleFor(s => s.RoomId, roomId);
        RuleFor(s => s.Code, f => f.Random.ReplaceNumbers("S-###"));
        RuleFor(s => s.Label, (f, s) => $"{s.Code.ToLower()}/{s.RoomId}");
    }
}

public static class Expect
{
    public static void Created(HttpResponseMessage response) => Xunit.Assert.Equal(201, (int)response.StatusCode);
}
string Query<T>(T item) => string.Join("&", typeof(T).GetProperties().Select(p => $"{p.Name}={p.GetValue(item)}"));
async Task<dynamic> BodyOf(string name) => await tp.Responses[name].GetBodyAsExpandoAsync();`;

const styles = [
  'Equal(201, tp.Response.StatusCode());',
  'Assert.True((int)tp.Response.StatusCode is 201 or 204);',
  'Contains(tp.Response.StatusCode(), new[] { 200, 201 });',
  'Equal(HttpStatusCode.Created, tp.Responses["one"].StatusCode);',
  'Expect.Created(tp.Response);',
  'Equal("2", tp.Response.Headers.Location?.OriginalString.Split(\'/\').Last());',
  'Contains("S-2", await tp.Response.Content.ReadAsStringAsync());',
  'NotNull((object)body.Id); Equal(2, (int)body.ID);',
  'Equal(2L, Convert.ToInt64(body.id));',
  'Equal(body.boxes[1].id, (await BodyOf("one")).id, 0.1f);',
  'Equal(2.5, body.load, 1);',
  'Equal(5.0m, (decimal)body.load * 2);',
  'True(body.open && body.owner == null, $"shelf {body.code}");',
  'Equal("S-2 holds 2.50", $"{body.code} holds {body.load:F2}");',
  'Equal("s-2", body.code.ToLower());',
  'Equal(2022, ((DateTime)body.built).Year);',
  'Contains("t2", body.tags);',
  'StartsWith("2 is", (string)body.errors.code[0]);',
  'LessThan(3, body.id);',
  'long sum = 0; foreach (var box in body.boxes) sum += box.weight; Equal(12, sum);',
  'Equal(12, ((IEnumerable<dynamic>)body.boxes).Sum(box => (int)box.weight));',
  'Single(((List<object>)body.boxes).Cast<dynamic>().Where(box => box.weight < 3));',
  'All((IEnumerable<dynamic>)body.boxes, box => True(box.weight % 2 == 0));',
  'Equal("S-2", ((IDictionary<string, object>)body)["code"]?.ToString());',
  'tp.SetVariable("Id", body.id, "shelves"); Equal(2, tp.GetVariable<int>("Id"));',
  'tp.SetVariable("Code", body.code); Equal("S-2", tp.GetVariable<string>("Code", "shelves"));',
  'tp.SetVariable("Shelf", text); Equal(2, tp.GetVariable<string>("Shelf").To<Shelf>().Boxes.First().Weight);',
  'JsonContains(text, new { code = "S-2", id = 99 }.ToJsonString(), "id");',
  'Equal(2, (long)text.ToJson()["boxes"][0]["weight"]);',
  'Equal(text.ToJson()["boxes"][1]["id"], text.ToJson()["id"]);',
  'NotNull(Newtonsoft.Json.JsonConvert.DeserializeObject<List<dynamic>>(list).FirstOrDefault(item => item.code == "S-2"));',
  'Equal(2, System.Text.Json.JsonSerializer.Deserialize<System.Text.Json.JsonElement[]>(list)[0].GetProperty("id").GetInt32());',
  'Equal("Id=2&Weight=1.0", Query(new Box((int)body.id, 1.0m)));',
  'Matches(@"^s-\\d{3}/2$", new ShelfFaker((int)body.id).Generate().Label);',
];

const files = {
  '.teapie/shelves.csx': library,
  'a.tp': styles
    .map((style, index) =>
      tpCase(
        `Style ${index}`,
        '# @name all\n/shelves\n###\n# @name one\n/shelf',
        `#load "$teapie/shelves.csx"
using Xunit;
${index % 2 ? 'await ' : ''}tp.Test("holds", async () =>
{
    dynamic body = await tp.Response.GetBodyAsExpandoAsync();
    string text = tp.Response.GetBody(), list = await tp.Responses["all"].GetBodyAsStringAsync();
    ${style}
});`,
      ),
    )
    .join(''),
};

test.each([
  [2, 'passed'],
  [3, 'failed'],
])('with a shelf of size %i, every style has %s', async (size, status) => {
  const result = await run(files, { routes: answers(size) });
  const statuses = byCase(result);
  expect(
    styles.filter((_, index) => statuses[`Style ${index}`] !== status),
    result.output,
  ).toEqual([]);
  for (const { message } of result.failures) expect(message).toMatch(/^(Assert\.|JsonContains|shelf S-3)/);
  if (status === 'passed') {
    const { stdout } = await runCli(['check', '--var', 'api=x'], { cwd: result.folder });
    expect(stdout).toBe('Checked 1 file: no problems.\n');
  }
});

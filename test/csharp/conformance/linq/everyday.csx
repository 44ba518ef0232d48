// ## over System.Text.Json
using System.Text.Json;
var root = JsonDocument.Parse("""[{"id":2,"price":1.5,"tags":["a"]},{"id":1,"price":2.25,"tags":["b","a"]}]""").RootElement;
var ids = root.EnumerateArray().Select(e => e.GetProperty("id").GetInt32()).ToList();
Console.WriteLine($"{ids.SequenceEqual(ids.OrderByDescending(n => n))} {root.EnumerateArray().Sum(e => e.GetProperty("price").GetDecimal())}");
Console.WriteLine(string.Join("", root.EnumerateArray().SelectMany(e => e.GetProperty("tags").EnumerateArray()).Select(t => t.GetString()).Distinct()));
All(root.EnumerateArray(), e => True(e.TryGetProperty("id", out _)));
Contains(root.EnumerateArray(), e => e.GetProperty("id").GetInt32() == 1);
NotEmpty(root.EnumerateArray());
Console.WriteLine(root[0].EnumerateObject().ToDictionary(p => p.Name, p => p.Value.ValueKind)["tags"]);

// ## over Newtonsoft
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
var text = """[{"id":2,"name":"b"},{"id":1,"name":"a"}]""";
var array = JArray.Parse(text);
Console.WriteLine($"{array.Count(t => (int)t["id"] > 1)} {array.OrderBy(t => (string)t["name"]).First()["id"]} {array.Max(t => t.Value<int>("id"))} {array.Cast<JObject>().All(o => o.ContainsKey("id"))}");
var rows = JsonConvert.DeserializeObject<List<dynamic>>(text);
Console.WriteLine($"{rows.Any(r => r.name == "a")} {rows.Where(r => r.id > 1).Count()} {rows.Select(r => (int)r.id).Min()} {rows.FirstOrDefault(r => r.id == 9) == null}");
All(rows, r => NotNull(r.name));
Contains(rows, r => r.id == 2);
Equal(2, array.Count);
Equal("b", (string)Single(rows, r => r.id == 2).name);
Equal(new[] { "b", "a" }, array.Select(t => t["name"].ToString()));

// ## over matches, lines and characters
using System.Text.RegularExpressions;
Console.WriteLine(Regex.Matches("a1 b22", @"\d+").Select(m => m.Value.Length).Sum());
Console.WriteLine("a=1&b=2".Split('&').Select(p => p.Split('=')).ToDictionary(p => p[0], p => int.Parse(p[1]))["b"]);
Console.WriteLine($"{"Abc".Any(char.IsUpper)} {"abca".Distinct().Count()} {"abc".Last()} {"abc".Max()} {"12".Sum(c => c - '0')}");
Console.WriteLine(string.Join("", Enum.GetValues<DayOfWeek>().Skip(5)) + Enum.GetValues(typeof(DayOfWeek)).Cast<DayOfWeek>().Count());

// ## explicit type arguments and static calls
var n = new[] { 1, 2 };
Console.WriteLine($"{Enumerable.Count(n)} {Enumerable.Any(n, x => x > 1)} {n.Select<int, object>(x => x).ToList<object>().Count} {n.Aggregate<int, long>(0, (a, x) => a + x)}");
Equal<long>(1, 1);
Equal<IEnumerable<int>>(n, n.ToList());
Equal(expected: 1, actual: n[0]);
var enumerator = n.Select(x => x * 2).GetEnumerator();
while (enumerator.MoveNext()) Console.WriteLine(enumerator.Current);

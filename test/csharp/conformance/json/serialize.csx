// ## properties in order, without fields or private members
using System.Text.Json;
class Plant { public string Name { get; set; } = "fern"; public int Height = 3; private int Secret { get; set; } public bool Shade => true; public static int Total { get; set; } public string Note { get; set; } }
Console.WriteLine(JsonSerializer.Serialize(new Plant()));
Console.WriteLine(JsonSerializer.Serialize(new Plant(), new JsonSerializerOptions { IncludeFields = true }));
Console.WriteLine(JsonSerializer.Serialize(new Plant(), new JsonSerializerOptions { IgnoreReadOnlyProperties = true }));

// ## numbers keep their type's spelling
using System.Text.Json;
Console.WriteLine(JsonSerializer.Serialize(new object[] { 1, 2L, 3.0, 0.1f, 1.50m, 1e21, 1e-7, -0.0, long.MaxValue, ulong.MaxValue, (byte)7, 0.1 + 0.2 }));

// ## NaN is refused unless named literals are allowed
using System.Text.Json;
using System.Text.Json.Serialization;
Console.WriteLine(JsonSerializer.Serialize(double.NaN, new JsonSerializerOptions { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals }));
Console.WriteLine(JsonSerializer.Serialize(new { A = 1, B = 2.5m }, new JsonSerializerOptions { NumberHandling = JsonNumberHandling.WriteAsString }));
JsonSerializer.Serialize(double.PositiveInfinity);

// ## default escaping
using System.Text.Json;
Console.WriteLine(JsonSerializer.Serialize("a<b>&'c'+\"d\"`/\\ \n\t\r\b\f\u0001\u007f žltý 🌿"));
Console.WriteLine(JsonSerializer.Serialize(new Dictionary<string, char> { ["é"] = '<' }));

// ## relaxed and ranged encoders
using System.Text.Json;
using System.Text.Encodings.Web;
using System.Text.Unicode;
var text = "a<b>&'c'+\"d\" \n žltý \u00a0\u2028\u007f 🌿 чай";
Console.WriteLine(JsonSerializer.Serialize(text, new JsonSerializerOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }));
Console.WriteLine(JsonSerializer.Serialize(text, new JsonSerializerOptions { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) }));
Console.WriteLine(JsonSerializer.Serialize(text, new JsonSerializerOptions { Encoder = JavaScriptEncoder.Create(UnicodeRanges.BasicLatin, UnicodeRanges.Cyrillic) }));

// ## indentation
using System.Text.Json;
var value = new { Empty = new int[0], None = new { }, Rows = new[] { new[] { 1 }, new[] { 2, 3 } } };
Console.WriteLine(JsonSerializer.Serialize(value, new JsonSerializerOptions { WriteIndented = true }));
Console.WriteLine(JsonSerializer.Serialize(new { A = new[] { 1 } }, new JsonSerializerOptions { WriteIndented = true, IndentSize = 4 }));

// ## naming policies
using System.Text.Json;
foreach (var policy in new[] { JsonNamingPolicy.CamelCase, JsonNamingPolicy.SnakeCaseLower, JsonNamingPolicy.KebabCaseUpper })
    Console.WriteLine(string.Join(" ", new[] { "URLValue", "ID", "IPv6Address", "Line2Text", "already_snake", "X", "iOS", "HTML5Page", "IDs", "UserID" }.Select(policy.ConvertName)));

// ## a naming policy of the script's own
using System.Text.Json;
class Shout : JsonNamingPolicy { public override string ConvertName(string name) => name.ToUpper(); }
Console.WriteLine(JsonSerializer.Serialize(new { Seed = 1 }, new JsonSerializerOptions { PropertyNamingPolicy = new Shout() }));

// ## dictionary keys
using System.Text.Json;
enum Soil { Clay, Sand }
var web = new JsonSerializerOptions(JsonSerializerDefaults.Web);
Console.WriteLine(JsonSerializer.Serialize(new { ByName = new Dictionary<string, int> { ["Oak"] = 1 } }, web));
Console.WriteLine(JsonSerializer.Serialize(new Dictionary<string, int> { ["Oak"] = 1 }, new JsonSerializerOptions { DictionaryKeyPolicy = JsonNamingPolicy.CamelCase }));
Console.WriteLine(JsonSerializer.Serialize(new Dictionary<int, string> { [9] = "a", [2] = "b" }));
Console.WriteLine(JsonSerializer.Serialize(new Dictionary<Soil, bool> { [Soil.Sand] = true }));

// ## dates, times, GUIDs and bytes
using System.Text.Json;
Console.WriteLine(JsonSerializer.Serialize(new object[] {
    new DateTime(2031, 4, 5), new DateTime(2031, 4, 5, 6, 7, 8, 120, DateTimeKind.Utc),
    new DateTimeOffset(2031, 4, 5, 6, 7, 8, TimeSpan.FromHours(2)), new DateOnly(2031, 4, 5), new TimeOnly(6, 7),
    TimeSpan.FromHours(25.5), Guid.Empty, new byte[] { 251, 255, 1 }, new Uri("http://localhost/a b") }));

// ## enums as numbers and as names
using System.Text.Json;
using System.Text.Json.Serialization;
enum Light { FullSun = 1, PartShade }
[Flags] enum Care { Water = 1, Feed = 2 }
var value = new object[] { Light.PartShade, (Light)9, Care.Water | Care.Feed };
Console.WriteLine(JsonSerializer.Serialize(value));
Console.WriteLine(JsonSerializer.Serialize(value, new JsonSerializerOptions { Converters = { new JsonStringEnumConverter() } }));
var options = new JsonSerializerOptions();
options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
Console.WriteLine(JsonSerializer.Serialize(value, options));

// ## converter attributes
using System.Text.Json;
using System.Text.Json.Serialization;
[JsonConverter(typeof(JsonStringEnumConverter))] enum Stage { Seed, [JsonStringEnumMemberName("in-bloom")] Bloom }
enum Size { Small, Large }
class Pot { public Stage Stage { get; set; } [JsonConverter(typeof(JsonStringEnumConverter<Size>))] public Size Size { get; set; } public Size Other { get; set; } }
var text = JsonSerializer.Serialize(new Pot { Stage = Stage.Bloom, Size = Size.Large, Other = Size.Large });
Console.WriteLine(text);
Console.WriteLine(JsonSerializer.Deserialize<Pot>(text).Stage);

// ## names, order and ignoring by attribute
using System.Text.Json;
using System.Text.Json.Serialization;
class Bed {
    [JsonPropertyName("bed_id")] public int Id { get; set; }
    [JsonIgnore] public string Owner { get; set; } = "x";
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] public string Label { get; set; }
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] public int Rows { get; set; }
    [JsonPropertyOrder(-1)] public string FirstOfAll { get; set; }
    [JsonInclude] public int Area = 4;
}
Console.WriteLine(JsonSerializer.Serialize(new Bed(), JsonSerializerOptions.Web));

// ## ignore conditions of the options
using System.Text.Json;
using System.Text.Json.Serialization;
var value = new { A = (string)null, B = 0, C = (int?)0, D = false, E = "", F = new Dictionary<string, string> { ["k"] = null }, G = Guid.Empty };
Console.WriteLine(JsonSerializer.Serialize(value, new JsonSerializerOptions { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull }));
Console.WriteLine(JsonSerializer.Serialize(value, new JsonSerializerOptions { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault }));

// ## the declared type decides, unless it is object
using System.Text.Json;
class Tool { public string Kind { get; set; } = "tool"; }
class Spade : Tool { public int Width { get; set; } = 18; }
Tool tool = new Spade();
Console.WriteLine(JsonSerializer.Serialize(tool));
Console.WriteLine(JsonSerializer.Serialize((object)tool));
Console.WriteLine(JsonSerializer.Serialize(new List<Tool> { tool }));
Console.WriteLine(JsonSerializer.Serialize(tool, tool.GetType()));

// ## records, tuples, pairs and lazy sequences
using System.Text.Json;
record Harvest(string Crop, decimal Kilos) { public int Year { get; init; } = 2031; }
Console.WriteLine(JsonSerializer.Serialize(new Harvest("leek", 2.50m)));
Console.WriteLine(JsonSerializer.Serialize((1, "a")));
Console.WriteLine(JsonSerializer.Serialize(Tuple.Create(1, "a")));
Console.WriteLine(JsonSerializer.Serialize(new KeyValuePair<string, int>("k", 1)));
Console.WriteLine(JsonSerializer.Serialize(Enumerable.Range(1, 3).Select(n => new { n })));
Console.WriteLine(JsonSerializer.Serialize<string>(null));

// ## cycles
using System.Text.Json;
using System.Text.Json.Serialization;
class Vine { public Vine Next { get; set; } }
var vine = new Vine();
vine.Next = vine;
Console.WriteLine(JsonSerializer.Serialize(vine, new JsonSerializerOptions { ReferenceHandler = ReferenceHandler.IgnoreCycles }));
JsonSerializer.Serialize(vine);

// ## an ExpandoObject is a dictionary
using System.Dynamic;
using System.Text.Json;
dynamic bag = new ExpandoObject();
bag.Name = "moss";
bag.Sizes = new List<int> { 1, 2 };
bag.Inner = new ExpandoObject();
bag.Inner.Deep = true;
Console.WriteLine(JsonSerializer.Serialize(bag));
var view = (IDictionary<string, object>)bag;
view["Extra"] = 5;
view.Remove("Sizes");
Console.WriteLine($"{bag.Extra + 1} {view.Count} {view.ContainsKey("name")} {string.Join(",", view.Keys)}");
foreach (var pair in bag.Inner) Console.WriteLine($"{pair.Key}={pair.Value}");
Console.WriteLine(bag.Count);

// ## bytes, elements and streams
using System.Text.Json;
var bytes = JsonSerializer.SerializeToUtf8Bytes(new { N = 1 });
Console.WriteLine(JsonSerializer.Deserialize<Dictionary<string, int>>(bytes)["N"]);
Console.WriteLine(JsonSerializer.SerializeToElement(new { N = new[] { 1 } }).GetProperty("N").GetRawText());
Console.WriteLine((await JsonSerializer.DeserializeAsync<Dictionary<string, int>>(new MemoryStream(bytes))).Count);
Console.WriteLine(JsonSerializer.SerializeToNode(new { N = "é" })["N"]);

// ## a subclass of the enum converter
using System.Text.Json;
using System.Text.Json.Serialization;
class Snake : JsonStringEnumConverter { public Snake() : base(JsonNamingPolicy.SnakeCaseLower, false) { } }
[JsonConverter(typeof(Snake))] enum Season { EarlySpring }
Console.WriteLine($"{JsonSerializer.Serialize(Season.EarlySpring)} {JsonSerializer.Deserialize<Season>("\"early_spring\"")}");
JsonSerializer.Deserialize<Season>("0");

// ## names are case-sensitive unless told
using System.Text.Json;
class Loaf { public string Name { get; set; } = "plain"; public int Grams { get; set; } }
var text = """{"name":"rye","Grams":750,"other":[1]}""";
Console.WriteLine(JsonSerializer.Deserialize<Loaf>(text).Name);
Console.WriteLine(JsonSerializer.Deserialize<Loaf>(text, new JsonSerializerOptions { PropertyNameCaseInsensitive = true }).Name);
Console.WriteLine(JsonSerializer.Deserialize<Loaf>(text, new JsonSerializerOptions { PropertyNamingPolicy = JsonNamingPolicy.CamelCase }).Grams);

// ## what does not fit is a JsonException
using System.Text.Json;
void Try<T>(string text) { try { Console.WriteLine($"{text} -> {JsonSerializer.Deserialize<T>(text)}"); } catch (Exception e) { Console.WriteLine($"{text} -> {e.GetType().Name}"); } }
Try<int>("1.0"); Try<int>("\"1\""); Try<int>("2147483648"); Try<int>("null"); Try<int?>("null"); Try<long>("9007199254740993");
Try<string>("5"); Try<bool>("\"true\""); Try<bool>("1"); Try<decimal>("1.50"); Try<decimal>("1e2"); Try<double>("1E400"); Try<byte>("-1");
Try<char>("\"ab\""); Try<List<int>>("{}"); Try<Dictionary<string, int>>("[]"); Try<string>("[]"); Try<int[]>("3");

// ## malformed text
using System.Text.Json;
foreach (var text in new[] { "", " ", "{", "[1,]", "{'a':1}", "{a:1}", "01", "1 2", "/* c */ 1", "\"a\nb\"", "NaN", "<html>", "tru" })
    try { JsonSerializer.Deserialize<object>(text); Console.WriteLine("read"); } catch (Exception e) { Console.WriteLine(e.GetType().Name); }

// ## comments and trailing commas on request
using System.Text.Json;
var options = new JsonSerializerOptions { AllowTrailingCommas = true, ReadCommentHandling = JsonCommentHandling.Skip };
Console.WriteLine(JsonSerializer.Deserialize<int[]>("[1, /* two */ 2, // end\n]", options).Sum());

// ## the path of a failure
using System.Text.Json;
class Tray { public List<Bun> Buns { get; set; } }
class Bun { public int Seeds { get; set; } }
try { JsonSerializer.Deserialize<Tray>("""{"Buns":[{"Seeds":1},{"Seeds":"many"}]}"""); }
catch (JsonException e) { Console.WriteLine($"{e.Path} {e.Message.StartsWith("The JSON value could not be converted to System.Int32.")}"); }

// ## web defaults read numbers from strings
using System.Text.Json;
record Price(decimal Net, int? Count, double Rate);
Console.WriteLine(JsonSerializer.Deserialize<Price>("""{"NET":"1.20","count":"3","rate":0.5}""", JsonSerializerOptions.Web));

// ## constructors take members by name
using System.Text.Json;
class Oven { public Oven(int heat, string mode = "fan") { Heat = heat + 1; Mode = mode; } public int Heat { get; } public string Mode { get; } public int Shelves { get; set; } }
var oven = JsonSerializer.Deserialize<Oven>("""{"Shelves":2,"Heat":199,"mode":"grill"}""");
Console.WriteLine($"{oven.Heat} {oven.Mode} {oven.Shelves}");

// ## JsonConstructor chooses among several
using System.Text.Json;
using System.Text.Json.Serialization;
class Mix { public Mix() { } [JsonConstructor] public Mix(int parts) { Parts = parts * 2; } public int Parts { get; set; } }
class Torn { public Torn(int a) { } public Torn(string b) { } }
Console.WriteLine(JsonSerializer.Deserialize<Mix>("""{"Parts":4}""").Parts);
JsonSerializer.Deserialize<Torn>("{}");

// ## record parameters with property attributes
using System.Text.Json;
using System.Text.Json.Serialization;
record Grant([property: JsonPropertyName("access_token")] string Token, [property: JsonPropertyName("expires_in")] int Seconds, List<string> Scopes = null);
var grant = JsonSerializer.Deserialize<Grant>("""{"access_token":"t","expires_in":60}""");
Console.WriteLine(grant);
Console.WriteLine(JsonSerializer.Serialize(grant));

// ## private and missing setters are left alone
using System.Text.Json;
using System.Text.Json.Serialization;
class Jar { public int A { get; private set; } [JsonInclude] public int B { get; private set; } public int C { get; init; } public List<int> D { get; } = new() { 1 }; public List<int> E { get; set; } = new() { 1 }; }
Console.WriteLine(JsonSerializer.Serialize(JsonSerializer.Deserialize<Jar>("""{"A":5,"B":5,"C":5,"D":[5],"E":[5]}""")));

// ## required members
using System.Text.Json;
class Order { public required string Code { get; set; } }
Console.WriteLine(JsonSerializer.Deserialize<Order>("""{"Code":null}""").Code is null);
JsonSerializer.Deserialize<Order>("""{"code":"x"}""");

// ## unmapped members and extension data
using System.Text.Json;
using System.Text.Json.Serialization;
class Open { public int Id { get; set; } [JsonExtensionData] public Dictionary<string, JsonElement> Rest { get; set; } }
class Shut { public int Id { get; set; } }
var open = JsonSerializer.Deserialize<Open>("""{"x":[1, 2],"Id":3}""");
Console.WriteLine($"{open.Rest["x"]} {JsonSerializer.Serialize(open)}");
JsonSerializer.Deserialize<Shut>("""{"x":1}""", new JsonSerializerOptions { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow });

// ## object and dynamic give JsonElement
using System.Text.Json;
var map = JsonSerializer.Deserialize<Dictionary<string, object>>("""{"n":1.50,"s":"x","b":true,"z":null,"o":{ "k" : 1 }}""");
foreach (var (key, value) in map) Console.WriteLine($"{key} {value?.GetType().Name} {value}");
Console.WriteLine(map["s"].Equals("x"));
dynamic root = JsonSerializer.Deserialize<dynamic>("""{"id":4}""");
Console.WriteLine(root.GetProperty("id").GetInt32() + 1);
Console.WriteLine(root.id);

// ## an element is not cast to a number
using System.Text.Json;
var map = JsonSerializer.Deserialize<Dictionary<string, object>>("""{"n":1}""");
Console.WriteLine(((JsonElement)map["n"]).GetInt64());
Console.WriteLine((int)map["n"]);

// ## collections and their interfaces
using System.Text.Json;
class Shelf : List<int> { }
void Show<T>(string text) { var value = JsonSerializer.Deserialize<T>(text); Console.WriteLine($"{value.GetType().Name} {JsonSerializer.Serialize(value)}"); }
Show<IEnumerable<int>>("[1]"); Show<IReadOnlyList<string>>("[\"a\",null]"); Show<HashSet<int>>("[1,1,2]"); Show<ISet<int>>("[3]");
Show<int[][]>("[[1],[]]"); Show<Queue<int>>("[1,2]"); Show<Stack<int>>("[1,2]"); Show<Shelf>("[4,5]");
Show<IDictionary<int, bool>>("{\"9\":true,\"1\":false}"); Show<SortedDictionary<string, int>>("{\"b\":1,\"a\":2}"); Show<Dictionary<string, int>>("{\"a\":1,\"a\":2}");
Show<List<KeyValuePair<string, int>>>("[{\"Key\":\"k\",\"Value\":2}]");

// ## dates must be ISO 8601
using System.Text.Json;
foreach (var text in new[] { "2031-04-05", "2031-04-05T06:07", "2031-04-05T06:07:08.123456789Z", "2031-04-05T06:07:08+02:00", "2031-04-05 06:07:08", "04/05/2031", "2031-02-30" })
    try { Console.WriteLine(JsonSerializer.Deserialize<DateTime>($"\"{text}\"").ToString("o")); } catch (JsonException) { Console.WriteLine("refused"); }
Console.WriteLine(JsonSerializer.Deserialize<DateTimeOffset>("\"2031-04-05T06:07:08-03:30\"").Offset);
Console.WriteLine($"{JsonSerializer.Deserialize<DateOnly>("\"2031-04-05\"").DayOfYear} {JsonSerializer.Deserialize<TimeOnly>("\"06:07:08\"").Minute} {JsonSerializer.Deserialize<TimeSpan>("\"1.02:00:00\"").TotalHours}");

// ## enum names need the converter
using System.Text.Json;
using System.Text.Json.Serialization;
enum Crust { Soft, Crisp }
var names = new JsonSerializerOptions { Converters = { new JsonStringEnumConverter() } };
Console.WriteLine($"{JsonSerializer.Deserialize<Crust>("1")} {JsonSerializer.Deserialize<Crust>("7")} {JsonSerializer.Deserialize<Crust?>("\"CRISP\"", names)}");
try { JsonSerializer.Deserialize<Crust>("\"Burnt\"", names); } catch (JsonException) { Console.WriteLine("unknown"); }
JsonSerializer.Deserialize<Crust>("\"Crisp\"");

// ## generic, inherited and struct targets
using System.Text.Json;
class Page<T> { public List<T> Items { get; set; } public int Total { get; set; } }
class Entity { public Guid Id { get; set; } }
class Cake : Entity { public Spot? Place { get; set; } }
struct Spot { public int Row { get; set; } }
var page = JsonSerializer.Deserialize<Page<Cake>>("""{"items":[{"id":"0A0B0C0D-0000-0000-0000-000000000001","place":{"row":2}}],"total":1}""", JsonSerializerOptions.Web);
Console.WriteLine($"{page.Items[0].Id} {page.Items[0].Place?.Row} {JsonSerializer.Serialize(page)}");

// ## null text
using System.Text.Json;
Console.WriteLine(JsonSerializer.Deserialize<List<int>>("null") is null);
JsonSerializer.Deserialize<List<int>>((string)null);

// ## fully qualified, with no using
var rows = System.Text.Json.JsonSerializer.Deserialize<System.Text.Json.JsonElement[]>("""[{"id":1},{"id":2}]""", new System.Text.Json.JsonSerializerOptions { PropertyNameCaseInsensitive = true });
Console.WriteLine(rows.Sum(row => row.GetProperty("id").GetInt32()));

// ## readonly fields, primary constructors and record structs
using System.Text.Json;
class Tin(string label) { public string Label { get; } = label; public readonly int Fixed = 1; public int Loose; }
record struct Slice(int Width);
readonly record struct Crumb(int Size);
var fields = new JsonSerializerOptions { IncludeFields = true };
Console.WriteLine(JsonSerializer.Serialize(JsonSerializer.Deserialize<Tin>("""{"Label":"t","Fixed":5,"Loose":6}""", fields), fields));
Console.WriteLine($"{JsonSerializer.Deserialize<Slice>("""{"Width":2}""")} {JsonSerializer.Deserialize<Crumb?>("""{"Size":3}""")}");

// ## interfaces and abstract classes cannot be built
using System.Text.Json;
interface IBaked { int Minutes { get; } }
class Roll : IBaked { public int Minutes => 9; public int Extra => 1; }
Console.WriteLine(JsonSerializer.Serialize<IBaked>(new Roll()));
JsonSerializer.Deserialize<IBaked>("{}");

// ## a generic helper with dynamic results
using System.Text.Json;
T Read<T>(string text) => JsonSerializer.Deserialize<T>(text, new JsonSerializerOptions(JsonSerializerDefaults.Web));
var rows = Read<List<Dictionary<string, JsonElement>>>("""[{"n":2},{"n":3}]""");
Console.WriteLine(rows.Sum(row => row["n"].GetInt32()));
var loose = Read<dynamic[]>("""[{"n":"x"}]""");
Console.WriteLine($"{loose[0].GetProperty("n").GetString()} {loose[0].TryGetProperty("m", out JsonElement m)} {loose[0].ValueKind == JsonValueKind.Object}");

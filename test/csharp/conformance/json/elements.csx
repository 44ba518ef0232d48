// ## kinds, text and raw text
using System.Text.Json;
var root = JsonDocument.Parse("""[ "a\u0041", 1.10, true, false, null, { "k" : [ 1 ] } ]""").RootElement;
foreach (var item in root.EnumerateArray()) Console.WriteLine($"{item.ValueKind}|{item}|{item.GetRawText()}");
Console.WriteLine(JsonSerializer.Serialize(root));

// ## members keep their order and duplicates
using System.Text.Json;
var root = JsonDocument.Parse("""{"b":1,"10":2,"2":3,"b":4,"__proto__":5}""").RootElement;
Console.WriteLine(string.Join(" ", root.EnumerateObject().Select(p => $"{p.Name}={p.Value}")));
Console.WriteLine($"{root.GetProperty("b")} {root.GetPropertyCount()} {root.EnumerateObject().First()}");

// ## number getters
using System.Text.Json;
var root = JsonDocument.Parse("[9007199254740993, 1.50, 300, 1e2]").RootElement;
Console.WriteLine($"{root[0].GetInt64()} {root[0].GetDouble()} {root[1].GetDecimal()} {root[1].GetSingle()} {root[3].GetDouble()}");
Console.WriteLine($"{root[0].TryGetInt32(out var a)} {a} {root[2].TryGetByte(out var b)} {root[2].TryGetInt16(out var c)} {c} {root[3].TryGetInt32(out _)} {root[1].TryGetDouble(out var d)} {d}");
root[1].GetInt32();

// ## each wrong use has its exception
using System.Text.Json;
var root = JsonDocument.Parse("""{"n":1,"s":"x","a":[],"z":null}""").RootElement;
void Try(Func<object> read) { try { Console.WriteLine(read() ?? "null"); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
Try(() => root.GetProperty("N")); Try(() => root.GetProperty("n").GetString()); Try(() => root.GetProperty("s").GetInt32());
Try(() => root.GetProperty("s").TryGetInt32(out _)); Try(() => root.GetProperty("z").GetString()); Try(() => root.GetProperty("z").GetBoolean());
Try(() => root.GetProperty("a")[0]); Try(() => root[0]); Try(() => root.GetArrayLength()); Try(() => root.GetProperty("a").TryGetProperty("x", out _));
Try(() => root.GetProperty("s").GetGuid()); Try(() => root.GetProperty("s").GetDateTime());

// ## a missing property leaves an undefined element
using System.Text.Json;
var root = JsonDocument.Parse("{}").RootElement;
Console.WriteLine($"{root.TryGetProperty("x", out var found)} {found.ValueKind} [{found}] {default(JsonElement).ValueKind}");
found.GetString();

// ## the parser's exception derives from JsonException
using System.Text.Json;
try { JsonDocument.Parse("{\n  \"a\": }"); } catch (JsonException e) { Console.WriteLine($"{e.GetType().Name} {e.LineNumber} {e.BytePositionInLine}"); }
Console.WriteLine(JsonDocument.Parse("[1,]", new JsonDocumentOptions { AllowTrailingCommas = true }).RootElement.GetArrayLength());

// ## strings as other types
using System.Text.Json;
using (var document = JsonDocument.Parse("""["2031-04-05T06:07:08Z", "AQID", "0a0b0c0d-0000-0000-0000-000000000001"]""")) {
    var root = document.RootElement;
    Console.WriteLine($"{root[0].GetDateTime().Kind} {root[0].GetDateTimeOffset().ToUnixTimeSeconds()} {root[0].GetString()} {root[1].GetBytesFromBase64().Length}");
    Console.WriteLine($"{root[2].TryGetGuid(out var id)} {id} {root[1].TryGetDateTime(out _)} {root[1].ValueEquals("AQID")}");
}

// ## LINQ, patterns and Deserialize on elements
using System.Text.Json;
record Stop(string Name, int Minutes);
var root = JsonSerializer.Deserialize<JsonElement>("""{"stops":[{"Name":"Quay","Minutes":4},{"Name":"Mill","Minutes":9}]}""");
var stops = root.GetProperty("stops");
Console.WriteLine(stops.EnumerateArray().First(s => s.GetProperty("Minutes").GetInt32() > 5).Deserialize<Stop>());
Console.WriteLine(stops.EnumerateArray().FirstOrDefault(s => false).ValueKind);
Console.WriteLine(stops is { ValueKind: JsonValueKind.Array } ? stops.Deserialize<List<Stop>>().Count : -1);
var walker = stops.EnumerateArray();
while (walker.MoveNext()) Console.WriteLine(walker.Current.GetProperty("Name"));

// ## DeepEquals
using System.Text.Json;
bool Same(string a, string b) => JsonElement.DeepEquals(JsonDocument.Parse(a).RootElement, JsonDocument.Parse(b).RootElement);
Console.WriteLine($"{Same("{\"a\":1,\"b\":2}", "{\"b\":2.0,\"a\":1}")} {Same("[1,2]", "[2,1]")} {Same("1", "\"1\"")} {Same("9007199254740993", "9007199254740992")}");

// ## an element has no string indexer
using System.Text.Json;
Console.WriteLine(JsonDocument.Parse("{}").RootElement["a"]);

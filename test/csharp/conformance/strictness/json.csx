// ## bytes and text that System.Text.Json refuses, in each entry
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Net.Http.Json;
string Try(Func<object> read) { try { return Uri.EscapeDataString($"{read()}"); } catch (Exception e) { return e.GetType().Name; } }
foreach (var text in new[] { "{\"a\":\"b\"}", "\u00ef\u00bb\u00bf{\"a\":\"b\"}", "{\"a\":\"\u00e9\"}", "{\"a\":\"\u00ef\u00bf\u00bd\"}", "{\"a\":\"\\ud800\"}", "{\"a\":\"\\udc00x\"}", "{\"a\":\"\\ud83d\\ude00\"}", "{\"a\":\"b\",\"a\":\"c\"}", "{\"a\":\"b\"}x", "{\"a\":\"b\"}{}", "{\"a\":\"b\"}\0", "{\"a\":\"b\",\"z\":\"\\ud800\"}", "{\"a\":\"b\",\"z\":\"\u00e9\"}" })
{
    var bytes = Encoding.Latin1.GetBytes(text);
    Console.WriteLine(Uri.EscapeDataString(text));
    Console.WriteLine(" document " + Try(() => JsonDocument.Parse(bytes).RootElement.ValueKind) + " " + Try(() => JsonDocument.Parse(bytes).RootElement.GetProperty("a").GetString()) + " " + Try(() => JsonDocument.Parse(new MemoryStream(bytes)).RootElement.GetProperty("a").ToString()));
    Console.WriteLine(" node " + Try(() => JsonNode.Parse(bytes) != null) + " " + Try(() => (string)JsonNode.Parse(bytes)["a"]) + " " + Try(() => JsonNode.Parse(new MemoryStream(bytes)).AsObject().Count));
    Console.WriteLine(" typed " + Try(() => JsonSerializer.Deserialize<Dictionary<string, string>>(bytes)["a"]) + " " + Try(() => JsonSerializer.Deserialize<Dictionary<string, string>>(new MemoryStream(bytes))["a"]) + " " + Try(() => JsonSerializer.Deserialize<JsonObject>(bytes)["a"]));
    Console.WriteLine(" content " + Try(() => new ByteArrayContent(bytes).ReadFromJsonAsync<Dictionary<string, string>>().GetAwaiter().GetResult()["a"]));
}
foreach (var text in new[] { "\ufeff1", "\"\ud800\"" })
    Console.WriteLine(Try(() => JsonDocument.Parse(text) != null) + " " + Try(() => JsonNode.Parse(text) != null) + " " + Try(() => JsonSerializer.Deserialize<object>(text) != null) + " " + Try(() => Newtonsoft.Json.Linq.JToken.Parse(text) != null) + " " + Try(() => Newtonsoft.Json.JsonConvert.DeserializeObject(text) != null));

// ## what Newtonsoft reads and what it refuses
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
string Try(Func<object> read) { try { return JsonConvert.SerializeObject(read()); } catch (JsonException) { return "refused"; } }
foreach (var text in new[] { "[0x1F]", "[0XfF]", "[-0x1]", "[0x]", "[017]", "[08]", "[00]", "[-017]", "[01.5]", "[0.5]", "[0e1]", "[1.]", "[.5]", "[-.5]", "[.]", "[-]", "[+1]", "[1e]", "[1E+2]", "[1a]", "[1.2.3]", "[NaN]", "[-Infinity]", "[nan]", "[True]", "[truex]", "[nul]",
    "[1,]", "{\"a\":1,}", "{,}", "{\"a\":1,,}", "{\"a\"}", "{\"a\":}", "{a:1}", "{$_a1:1}", "{a-b:1}", "{1:1}", "{'a':'b\"'}", "{\"a\" : 1 \"b\":2}", "[1 2]", "[\"\\x\"]", "[\"\\'\"]", "[\"\\ud800\"]", "[\"\\udc00x\"]", "[\"\\u12\"]", "[\"a\tb\"]",
    "{/*c*/\"a\"/*c*/:1}", "{\"a\":/*c*/1//c\r}", "{}/*c*/", "{}//c", "{}/*", "{}/", "{} x", "{}{}", "{},", "{}]", "1 2", "\u00a0{\u2003\"a\":\u000b1}\u000c", "{}\0", "{", "{\"a\":1", "[1}", "\"a", "{\"a\":1,\"a\":2}", "<p>" })
    Console.WriteLine($"{Uri.EscapeDataString(text)} {Try(() => JToken.Parse(text))} {Try(() => JsonConvert.DeserializeObject(text))}");

// ## content read as a type that is given as a value
using System.Net.Http.Json;
Console.WriteLine(await new StringContent("12").ReadFromJsonAsync(typeof(int)));
await new StringContent("[]").ReadFromJsonAsync(typeof(int));

// ## reading by indexer and cast
using System.Text.Json.Nodes;
var node = JsonNode.Parse("""{"id":7,"fare":2.50,"line":{"stops":["Quay","Mill"]},"gone":null,"on":true}""");
Console.WriteLine($"{(int)node["id"]} {node["fare"].GetValue<decimal>()} {(string)node["line"]["stops"][1]} {(bool)node["on"]}");
Console.WriteLine($"{node["gone"] is null} {node["nope"]?["x"] is null} {(int?)node["nope"] is null} {node["line"]["stops"].AsArray().Count}");
Console.WriteLine($"{node["line"]["stops"][0].GetPath()} {node["on"]} {node["on"].GetValueKind()} {node["line"].GetPropertyName()}");

// ## ToString and ToJsonString
using System.Text.Json;
using System.Text.Json.Nodes;
var node = JsonNode.Parse("""{"s":"é<","n":1.0,"a":[]}""");
Console.WriteLine(node);
Console.WriteLine($"{node.ToJsonString()} {node["s"]} {node["s"].ToJsonString()} {node["n"]}");
Console.WriteLine(node["a"].ToJsonString(new JsonSerializerOptions { WriteIndented = true }));

// ## building with initialisers
using System.Text.Json.Nodes;
var node = new JsonObject {
    ["name"] = "Tram", ["cars"] = 2, ["speed"] = 1.5, ["none"] = null, ["since"] = new DateTime(2031, 1, 2),
    ["stops"] = new JsonArray("Quay", 3, true, null), ["depot"] = new JsonObject { { "open", false } }, ["more"] = new JsonArray { 1, "b" },
};
Console.WriteLine(node.ToJsonString());
Console.WriteLine(node["cars"].GetValue<int>() + node.Count);

// ## editing
using System.Text.Json.Nodes;
var node = JsonNode.Parse("""{"a":1,"list":[1,2,3],"b":2}""").AsObject();
node["a"] = "one";
node.Remove("b");
node.Add("c", JsonValue.Create(2.5m));
var list = node["list"].AsArray();
list.RemoveAt(0); list.Insert(1, 9); list.Add(new { Z = 1 }); list[0] = null;
node["c"].ReplaceWith("swapped");
Console.WriteLine(node.ToJsonString());
node.Add("a", 1);

// ## a node has one parent
using System.Text.Json.Nodes;
var source = JsonNode.Parse("""{"x":{"y":1}}""");
var target = new JsonObject { ["copy"] = source["x"].DeepClone() };
Console.WriteLine($"{target.ToJsonString()} {JsonNode.DeepEquals(target["copy"], source["x"])} {source["x"]["y"].Root == source}");
target["same"] = source["x"];

// ## enumerating
using System.Text.Json.Nodes;
var node = JsonNode.Parse("""{"2":[3,4],"1":null}""").AsObject();
foreach (var (key, value) in node) Console.WriteLine($"{key}:{value?.ToJsonString()}");
Console.WriteLine(node["2"].AsArray().Select(n => (int)n).Sum() + node["2"].AsArray().GetValues<int>().Max());
Console.WriteLine($"{node.ContainsKey("1")} {node.TryGetPropertyValue("1", out var found)} {found is null} {node.First().Key} {node["2"] is JsonArray { Count: 2 }}");

// ## wrong kinds
using System.Text.Json.Nodes;
var node = JsonNode.Parse("""{"n":1.5,"s":"7","a":[1]}""");
void Try(Func<object> read) { try { Console.WriteLine(read()); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
Try(() => node["s"].GetValue<int>()); Try(() => (string)node["n"]); Try(() => node["n"].GetValue<int>()); Try(() => node["a"]["x"]);
Try(() => node["a"][4]); Try(() => node.AsArray()); Try(() => node["a"].GetValue<int>()); Try(() => (int)node["nope"]);
Try(() => node["s"].AsValue().TryGetValue<int>(out _)); Try(() => node["n"].AsValue().TryGetValue(out double d) ? d : 0);

// ## options and Deserialize
using System.Text.Json;
using System.Text.Json.Nodes;
record Fare(int Zone);
var node = JsonNode.Parse("""{"Inner":{"Zone":2}}""", new JsonNodeOptions { PropertyNameCaseInsensitive = true });
Console.WriteLine($"{node["inner"]["ZONE"]} {node["inner"].Deserialize<Fare>()}");
Console.WriteLine(JsonSerializer.Serialize(new { Wrapped = JsonSerializer.Deserialize<JsonArray>("[1.0]") }));
Console.WriteLine(JsonNode.Parse("null") is null);

// ## nodes through dynamic
using System.Text.Json.Nodes;
dynamic node = JsonNode.Parse("""{"list":[{"n":5}]}""");
int n = (int)node["list"][0]["n"];
node["list"][0]["n"] = n + 1;
Console.WriteLine($"{node["list"].Count} {node.ToJsonString()}");

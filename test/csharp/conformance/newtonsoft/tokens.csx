// ## token types and their text
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
foreach (var token in JArray.Parse("[1, 1.0, 'a\"', true, null, '2031-04-05T06:07:08.5Z', '2031-04-05', [], {}]"))
    Console.WriteLine($"{token.Type}|{token}|{token.ToString(Formatting.None)}|{token.HasValues}");

// ## containers print indented
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
var root = JObject.Parse("{'2':[1,{x:null}],'1':'é',dup:1,dup:2}");
Console.WriteLine(root);
Console.WriteLine(root.Property("2"));
Console.WriteLine(root.Property("1").ToString(Formatting.None));

// ## explicit casts
using Newtonsoft.Json.Linq;
var root = JObject.Parse("{n:7,f:2.5,s:'12',b:true,z:null,o:{},id:'0a0b0c0d-0000-0000-0000-000000000001',t:'01:30:00',word:'x'}");
void Try(Func<object> read) { try { Console.WriteLine(read() ?? "null"); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
Try(() => (long)root["n"]); Try(() => (string)root["n"]); Try(() => (int)root["f"]); Try(() => (decimal)root["f"]); Try(() => (int)root["s"]);
Try(() => (string)root["b"]); Try(() => (int)root["b"]); Try(() => (bool)root["n"]); Try(() => (int?)root["z"]); Try(() => (int)root["z"]);
Try(() => (string)root["z"]); Try(() => (string)root["nope"]); Try(() => (int)root["nope"]); Try(() => (double?)root["nope"]); Try(() => (string)root["o"]);
Try(() => (Guid)root["id"]); Try(() => (TimeSpan)root["t"]); Try(() => (int)root["word"]); Try(() => (DateTime)root["n"]); Try(() => (Guid)root["word"]);

// ## dates lose their spelling
using Newtonsoft.Json.Linq;
var root = JObject.Parse("{utc:'2031-04-05T06:07:08.000Z',shifted:'2031-04-05T06:07:08+02:00',day:'2031-04-05',old:'/Date(86400000)/'}");
Console.WriteLine($"{(string)root["utc"]} {((DateTime)root["utc"]).Kind} {((DateTime)root["shifted"]):o} {((DateTimeOffset)root["shifted"]).UtcDateTime.Hour}");
Console.WriteLine($"{((DateTime)root["day"]).DayOfYear} {root.Value<DateTime>("old"):yyyy-MM-dd} {root["utc"]:yyyy}");
Console.WriteLine(root.ToString(Newtonsoft.Json.Formatting.None));

// ## Value and Values
using Newtonsoft.Json.Linq;
var root = JObject.Parse("{n:7,z:null,list:[1,2],rows:[{k:'a'},{k:'b'},{}]}");
Console.WriteLine($"{root.Value<int>("n")} {root.Value<string>("n")} {root.Value<int>("nope")} {root.Value<int?>("z") is null} {root["n"].Value<double>()} {root.Value<JArray>("list").Count}");
Console.WriteLine($"{root["list"].Values<int>().Sum()} {string.Join("", root["rows"].Values<string>("k"))} {string.Join("", root["rows"].Children()["k"])} {root["list"].Values().Count()}");
var value = (JValue)root["n"];
Console.WriteLine($"{value.Value.GetType().Name} {value.Value<string>()} {root.Property("n").Value.Value<int>()}");
root.Value<string>("list");

// ## indexers refuse the wrong key
using Newtonsoft.Json.Linq;
var root = JToken.Parse("{list:[1],n:1,z:null}");
void Try(Func<object> read) { try { Console.WriteLine(read() ?? "null"); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
Try(() => root["N"]); Try(() => root[0]); Try(() => root["list"]["a"]); Try(() => root["list"][1]); Try(() => root["n"]["a"]); Try(() => root["z"]?["a"]); Try(() => root["nope"]["a"]); Try(() => root["n"].First);

// ## Parse checks the root
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
foreach (var parse in new Func<JToken>[] { () => JObject.Parse("[]"), () => JArray.Parse("{}"), () => JToken.Parse(""), () => JObject.Parse("{} x"), () => JToken.Parse("5") })
    try { Console.WriteLine(parse().Type); } catch (JsonReaderException) { Console.WriteLine("refused"); }

// ## an object enumerates by its static type
using Newtonsoft.Json.Linq;
var root = JObject.Parse("{a:1,b:[2]}");
foreach (var pair in root) Console.WriteLine($"{pair.Key} {pair.Value.Type}");
foreach (var (key, _) in root) Console.WriteLine(key);
foreach (var child in (JToken)root) Console.WriteLine($"{child.Type} {child.Path}");
foreach (JProperty property in root.Children()) Console.WriteLine(property.Name);
Console.WriteLine(string.Join(",", root.Properties().Select(p => p.Name)) + root.Count + root.Children<JProperty>().Last().Value.Count());

// ## looking members up
using Newtonsoft.Json.Linq;
var root = JObject.Parse("{Depth:3,z:null}");
Console.WriteLine($"{root.ContainsKey("depth")} {root.ContainsKey("z")} {root.GetValue("depth", StringComparison.OrdinalIgnoreCase)} {root.TryGetValue("Depth", out var found)} {found} {root.Property("nope") is null} {root["z"] == null} {root["z"].Type == JTokenType.Null}");

// ## building with initialisers and constructors
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
var root = new JObject(new JProperty("a", 1), new JProperty("list", new[] { 1, 2 }), new JProperty("none", null)) {
    ["text"] = "x", ["real"] = 2.0, ["money"] = 3m, ["id"] = Guid.Empty, ["gone"] = null,
    ["rows"] = new JArray(Enumerable.Range(1, 2).Select(n => new JObject { { "n", n } })), ["mixed"] = new JArray { 1, "b", true },
};
Console.WriteLine(root.ToString(Formatting.None));
Console.WriteLine($"{root["id"].Type} {root["money"].Type} {root["gone"].Type}");
new JArray(new { A = 1 });

// ## editing
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
var root = JObject.Parse("{a:1,b:2,c:3,list:[1,2,3]}");
root.Remove("a"); root.Property("b").AddAfterSelf(new JProperty("bb", 0)); root["c"].Replace("three"); root["b"].Parent.Remove();
var list = (JArray)root["list"];
list[0].Remove(); list.Insert(0, "first"); list.Add(new JArray(4)); list[1] = 2.5; ((JValue)list[2]).Value = "set";
Console.WriteLine(root.ToString(Formatting.None));
try { root["c"].Remove(); } catch (JsonException) { Console.WriteLine("a property keeps its value"); }
root.Add("c", 1);

// ## a token with a parent is copied
using Newtonsoft.Json.Linq;
var source = JObject.Parse("{inner:{n:1}}");
var target = new JObject { ["inner"] = source["inner"] };
target["inner"]["n"] = 2;
var free = new JObject();
target["free"] = free;
free["n"] = 3;
Console.WriteLine($"{source["inner"]["n"]} {target["free"]["n"]} {free.Path} {free.Root == target}");

// ## DeepEquals and Equals
using Newtonsoft.Json.Linq;
bool Same(string a, string b) => JToken.DeepEquals(JToken.Parse(a), JToken.Parse(b));
Console.WriteLine($"{Same("{a:1,b:[2]}", "{b:[2],a:1}")} {Same("1", "1.0")} {Same("[1,2]", "[2,1]")} {Same("{a:null}", "{}")} {Same("'a'", "'A'")} {JToken.DeepEquals(null, null)}");
Console.WriteLine($"{JToken.Parse("5").Equals(JToken.Parse("5"))} {JToken.Parse("5") == JToken.Parse("5")} {JToken.Parse("[]").Equals(JToken.Parse("[]"))} {JToken.DeepEquals(JToken.Parse("5"), 5)}");

// ## LINQ over arrays
using Newtonsoft.Json.Linq;
var rows = JArray.Parse("[{k:'b',n:10},{k:'a',n:9},{k:'b',n:2.5}]");
Console.WriteLine(string.Join(",", rows.OrderBy(r => r["n"]).Select(r => (string)r["k"])));
Console.WriteLine($"{rows.Sum(r => (double)r["n"])} {rows.Select(r => r["k"]).Distinct().Count()} {rows.Any(r => r["k"].ToString() == "a")} {rows.First["n"]} {rows.Last()["n"]} {rows.First().Next.Path}");
Console.WriteLine(string.Join(";", from r in rows group r by (string)r["k"] into g select $"{g.Key}{g.Count()}"));
Console.WriteLine(string.Join(" ", rows.Descendants().OfType<JValue>().Select(v => v.Path)));

// ## ToObject and FromObject
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
enum Tide { Low, High }
class Reading { public DateTime At { get; set; } public Tide Tide { get; set; } public decimal Metres { get; set; } public string Note { get; set; } public JToken Extra { get; set; } }
var reading = JObject.Parse("{at:'2031-04-05T06:00:00Z',tide:'high',metres:1.25,note:5,extra:[1]}").ToObject<Reading>();
var back = JObject.FromObject(reading);
Console.WriteLine($"{back.ToString(Formatting.None)} {back["At"].Type} {back["Tide"].ToObject<Tide>()} {back["Extra"].ToObject<List<long>>()[0]}");
Console.WriteLine(JToken.FromObject("2031-04-05T06:00:00Z").Type);
Console.WriteLine(JObject.FromObject(new { A = (string)null, B = 1 }, new JsonSerializer { NullValueHandling = NullValueHandling.Ignore }).Count);
JObject.FromObject(new[] { 1 });

// ## Merge
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
foreach (var arrays in new[] { MergeArrayHandling.Concat, MergeArrayHandling.Union, MergeArrayHandling.Replace, MergeArrayHandling.Merge }) {
    var target = JObject.Parse("{a:[1,2,3],o:{x:1},keep:1}");
    target.Merge(JObject.Parse("{a:[3,4],o:{y:2},keep:null,fresh:null}"), new JsonMergeSettings { MergeArrayHandling = arrays });
    Console.WriteLine(target.ToString(Formatting.None));
}

// ## SelectToken and SelectTokens
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
var root = JObject.Parse("{port:{'full name':'North',boats:[{id:1,crew:{id:9}},{id:2},{id:3}]},id:0}");
foreach (var path in new[] { "port.boats[1].id", "$.port['full name']", "port.boats[*].id", "$..id", "port.boats[1:].id", "port.boats[-1:].id", "port.boats[0,2].id", "port.nope.id", "port.boats[7]", "port.boats[0].*" })
    Console.WriteLine(string.Join(" ", root.SelectTokens(path).Select(t => t.ToString(Formatting.None))));
Console.WriteLine(root.SelectToken("port['full name']").Path);
try { root.SelectToken("nope", true); } catch (JsonException) { Console.WriteLine("missing"); }
try { root.SelectToken("port["); } catch (JsonException) { Console.WriteLine("malformed"); }
root.SelectToken("$..id");

// ## path filters
using Newtonsoft.Json.Linq;
var root = JObject.Parse("{limit:5,boats:[{n:'Ada',len:4,on:true},{n:'Bo b',len:7.5,tag:null},{n:'Cy',len:9,on:false}]}");
foreach (var filter in new[] { "@.len > 5", "@.n == 'Bo b'", "@.on", "@.on == true || @.len >= 9", "@.len > 4 && @.len < 9", "@.n =~ /^[ac]/i", "@.len < $.limit", "@.n != 'Cy'", "@.tag == null", "@['len']==4.0" })
    Console.WriteLine(string.Join(",", root.SelectTokens($"$.boats[?({filter})].n")));

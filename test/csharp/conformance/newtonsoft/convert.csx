// ## fields come first, and reals keep a point
using Newtonsoft.Json;
class Kite { public string Name { get; set; } = "delta"; public int Lines = 2; public double Span => 2; private int Hidden { get; set; } }
Console.WriteLine(JsonConvert.SerializeObject(new Kite()));
Console.WriteLine(JsonConvert.SerializeObject(new object[] { 1.0, 2f, 3m, 1.50m, 1e21, double.NaN, 5L, 'c', null, (1, "a") }));

// ## escaping
using Newtonsoft.Json;
var text = "<é>&'\"\\/\n\u0001\u2028🪁";
Console.WriteLine(JsonConvert.SerializeObject(text));
Console.WriteLine(JsonConvert.SerializeObject(text, new JsonSerializerSettings { StringEscapeHandling = StringEscapeHandling.EscapeNonAscii }));
Console.WriteLine(JsonConvert.SerializeObject(text, new JsonSerializerSettings { StringEscapeHandling = StringEscapeHandling.EscapeHtml }));

// ## indented
using Newtonsoft.Json;
Console.WriteLine(JsonConvert.SerializeObject(new { A = new int[0], B = new { }, C = new[] { new { D = 1 } } }, Formatting.Indented));

// ## null and default handling
using Newtonsoft.Json;
var value = new { A = (string)null, B = 0, C = "", D = false, E = 1 };
Console.WriteLine(JsonConvert.SerializeObject(value, new JsonSerializerSettings { NullValueHandling = NullValueHandling.Ignore }));
Console.WriteLine(JsonConvert.SerializeObject(value, Formatting.None, new JsonSerializerSettings { DefaultValueHandling = DefaultValueHandling.Ignore }));

// ## resolvers and naming strategies
using Newtonsoft.Json;
using Newtonsoft.Json.Serialization;
class Wind { public int TopSpeed { get; set; } [JsonProperty("GustURL")] public string Link { get; set; } public Dictionary<string, int> ByHour { get; set; } = new() { ["NoonTime"] = 1 }; }
Console.WriteLine(JsonConvert.SerializeObject(new Wind(), new JsonSerializerSettings { ContractResolver = new CamelCasePropertyNamesContractResolver() }));
var snake = new JsonSerializerSettings { ContractResolver = new DefaultContractResolver { NamingStrategy = new SnakeCaseNamingStrategy() } };
Console.WriteLine(JsonConvert.SerializeObject(new Wind(), snake));
Console.WriteLine(JsonConvert.DeserializeObject<Wind>("{top_speed: 9}", snake).TopSpeed);

// ## attributes
using Newtonsoft.Json;
class Reel {
    [JsonProperty(PropertyName = "len", Order = 2)] public int Length { get; private set; }
    [JsonIgnore] public string Owner { get; set; }
    [JsonProperty(NullValueHandling = NullValueHandling.Ignore)] public string Colour { get; set; }
    [JsonProperty] private int Turns { get; set; }
    [JsonProperty(Required = Required.Always)] public string Code { get; set; }
}
Console.WriteLine(JsonConvert.SerializeObject(JsonConvert.DeserializeObject<Reel>("""{"LEN":30,"Owner":"x","turns":4,"code":"r"}""")));
JsonConvert.DeserializeObject<Reel>("""{"Code":null}""");

// ## enums
using System.Runtime.Serialization;
using Newtonsoft.Json;
using Newtonsoft.Json.Converters;
enum Shape { Box, [EnumMember(Value = "flat-sled")] Sled }
class Design { [JsonConverter(typeof(StringEnumConverter))] public Shape Named { get; set; } public Shape Plain { get; set; } }
Console.WriteLine(JsonConvert.SerializeObject(new Design { Named = Shape.Sled, Plain = Shape.Sled }));
Console.WriteLine(JsonConvert.SerializeObject(Shape.Box, new StringEnumConverter()));
Console.WriteLine(string.Join(",", JsonConvert.DeserializeObject<Shape[]>("['box', 1, '1', 'flat-sled']")));
JsonConvert.DeserializeObject<Shape>("'round'");

// ## dates out
using Newtonsoft.Json;
var when = new DateTime(2031, 4, 5, 6, 7, 8, 90);
Console.WriteLine(JsonConvert.SerializeObject(new object[] { when, DateTime.SpecifyKind(when, DateTimeKind.Utc), new DateTimeOffset(when, TimeSpan.Zero), TimeSpan.FromMinutes(90), new DateOnly(2031, 4, 5) }));
Console.WriteLine(JsonConvert.SerializeObject(when, new JsonSerializerSettings { DateFormatString = "dd.MM.yyyy" }));
Console.WriteLine(JsonConvert.SerializeObject(when, new JsonSerializerSettings { DateTimeZoneHandling = DateTimeZoneHandling.Utc }));

// ## scalars are coerced
using Newtonsoft.Json;
void Try<T>(string text) { try { Console.WriteLine($"{text} -> {JsonConvert.DeserializeObject<T>(text)}"); } catch (Exception e) { Console.WriteLine($"{text} -> {e.GetType().Name}"); } }
Try<int>("'12'"); Try<int>("1.5"); Try<long>("2.5"); Try<int>("'x'"); Try<int?>("''"); Try<int>("null"); Try<int>("3000000000"); Try<int>("true");
Try<string>("1.50"); Try<string>("true"); Try<string>("'2031-04-05T06:07:08Z'"); Try<string>("{}"); Try<bool>("'True'"); Try<bool>("1");
Try<decimal>("0.1234567890123456789"); Try<double>("'2.5'"); Try<Guid>("'nope'"); Try<DateTime>("'5 April 2031'"); Try<List<int>>("{}"); Try<Dictionary<string, int>>("[]");
Try<DateTimeOffset>("'2031-04-05T06:07:08+02:00'"); Try<List<int>>(""); Try<long>("'9007199254740993'");

// ## the reader's liberties
using Newtonsoft.Json;
Console.WriteLine(JsonConvert.SerializeObject(JsonConvert.DeserializeObject("{a: 'it\\'s', /* c */ b: [1, .5, 2.,], $c: NaN, // d\n e: 'x\ny', }")));
JsonConvert.DeserializeObject("<html>");

// ## collections that exist are filled
using Newtonsoft.Json;
class Bag { public List<int> A { get; set; } = new() { 1 }; public List<int> B { get; } = new(); public int[] C { get; set; } = { 1 }; public Dictionary<string, int> D { get; set; } = new() { ["k"] = 1 }; }
var text = "{a:[2],b:[2],c:[2],d:{k:3,m:4}}";
Console.WriteLine(JsonConvert.SerializeObject(JsonConvert.DeserializeObject<Bag>(text)));
Console.WriteLine(JsonConvert.SerializeObject(JsonConvert.DeserializeObject<Bag>(text, new JsonSerializerSettings { ObjectCreationHandling = ObjectCreationHandling.Replace })));

// ## records, anonymous types and PopulateObject
using Newtonsoft.Json;
record Flight(string Place, int Minutes = 5);
class Log { public int A { get; set; } public int B { get; set; } }
Console.WriteLine(JsonConvert.DeserializeObject<Flight>("{place:'dune',MINUTES:8}"));
var read = JsonConvert.DeserializeAnonymousType("{id:3,tags:['a']}", new { Id = 0, Tags = new string[0], Gone = "" });
Console.WriteLine($"{read.Id + 1} {read.Tags[0]} {read.Gone is null}");
var log = new Log { A = 1, B = 2 };
JsonConvert.PopulateObject("{b:9}", log);
Console.WriteLine(log.A + log.B);

// ## unknown members on request
using Newtonsoft.Json;
class Log { public int A { get; set; } }
JsonConvert.DeserializeObject<Log>("{z:1}", new JsonSerializerSettings { MissingMemberHandling = MissingMemberHandling.Error });

// ## untyped values
using Newtonsoft.Json;
var map = JsonConvert.DeserializeObject<Dictionary<string, object>>("{i:1,f:1.0,s:'x',d:'2031-04-05T06:07:08Z',day:'2031-04-05',b:true,o:{},a:[],z:null}");
Console.WriteLine(string.Join(" ", map.Values.Select(v => v?.GetType().Name ?? "null")));
var kept = JsonConvert.DeserializeObject<object[]>("['2031-04-05T06:07:08Z', 1.10]", new JsonSerializerSettings { DateParseHandling = DateParseHandling.None, FloatParseHandling = FloatParseHandling.Decimal });
Console.WriteLine($"{kept[0]} {kept[1]}");
Console.WriteLine((int)map["i"]);

// ## the run-time type is written, and loops are refused
using Newtonsoft.Json;
class Knot { public Knot Next { get; set; } }
class Bow : Knot { public int Loops { get; set; } }
Knot knot = new Bow();
knot.Next = knot;
Console.WriteLine(JsonConvert.SerializeObject(knot, new JsonSerializerSettings { ReferenceLoopHandling = ReferenceLoopHandling.Ignore }));
JsonConvert.SerializeObject(knot);

// ## into an ExpandoObject
using System.Dynamic;
using Newtonsoft.Json;
dynamic bag = JsonConvert.DeserializeObject<ExpandoObject>("{n:2,list:[1,{deep:'x'}]}");
bag.n += 1;
Console.WriteLine($"{bag.n.GetType().Name} {bag.list.Count} {bag.list[1].deep.ToUpper()} {JsonConvert.SerializeObject(bag)}");
Console.WriteLine(bag.N);

// ## large integers keep their digits
using Newtonsoft.Json;
Console.WriteLine(JsonConvert.SerializeObject(JsonConvert.DeserializeObject("[9007199254740993, 123456789012345678901234567890123, 1.10]")));

// ## date converters, also by subclass
using Newtonsoft.Json;
using Newtonsoft.Json.Converters;
class DayFirst : IsoDateTimeConverter { public DayFirst() { DateTimeFormat = "dd.MM.yyyy"; } }
class Permit { [JsonConverter(typeof(DayFirst))] public DateTime From { get; set; } [JsonConverter(typeof(UnixDateTimeConverter))] public DateTimeOffset? Until { get; set; } }
var permit = JsonConvert.DeserializeObject<Permit>("{from:'05.04.2031',until:1900000000}");
Console.WriteLine($"{permit.From.Month} {permit.Until:o} {JsonConvert.SerializeObject(permit)}");

// ## a converter attribute with arguments, ShouldSerialize and JsonObject
using Newtonsoft.Json;
using Newtonsoft.Json.Converters;
using Newtonsoft.Json.Serialization;
enum Tail { LongRibbon }
[JsonObject(NamingStrategyType = typeof(KebabCaseNamingStrategy), ItemNullValueHandling = NullValueHandling.Ignore)]
class Rig {
    [JsonConverter(typeof(StringEnumConverter), typeof(SnakeCaseNamingStrategy))] public Tail TailKind { get; set; }
    public int SpareLines { get; set; }
    public string Note { get; set; }
    public bool ShouldSerializeSpareLines() => SpareLines > 0;
}
Console.WriteLine(JsonConvert.SerializeObject(new[] { new Rig(), new Rig { SpareLines = 1 } }));

// ## a text reader keeps dates as text
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
var text = "{at:'2031-04-05T06:07:08.000Z',n:1.10}";
using (var reader = new JsonTextReader(new StringReader(text)) { DateParseHandling = DateParseHandling.None, FloatParseHandling = FloatParseHandling.Decimal })
    Console.WriteLine(JObject.Load(reader).ToString(Formatting.None));
var serializer = JsonSerializer.Create(new JsonSerializerSettings { Formatting = Formatting.Indented });
var writer = new StringWriter();
serializer.Serialize(writer, serializer.Deserialize<Dictionary<string, object>>(new JsonTextReader(new StringReader(text))));
Console.WriteLine(writer);

// ## both libraries in one script
class Both { [System.Text.Json.Serialization.JsonPropertyName("s")] [Newtonsoft.Json.JsonProperty("n")] public int Value { get; set; } }
Console.WriteLine(System.Text.Json.JsonSerializer.Serialize(new Both()));
Console.WriteLine(Newtonsoft.Json.JsonConvert.SerializeObject(new Both()));
try { Newtonsoft.Json.Linq.JObject.Parse("x"); } catch (System.Text.Json.JsonException) { Console.WriteLine("wrong"); } catch (Newtonsoft.Json.JsonException) { Console.WriteLine("right"); }

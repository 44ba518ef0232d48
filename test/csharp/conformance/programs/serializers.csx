// ## a custom JSON converter
using System.Text.Json;
using System.Text.Json.Serialization;

class Epoch : JsonConverter<DateTime>
{
    public override DateTime Read(ref Utf8JsonReader r, Type t, JsonSerializerOptions o) => DateTime.UnixEpoch.AddSeconds(r.GetInt64());
    public override void Write(Utf8JsonWriter w, DateTime v, JsonSerializerOptions o) => w.WriteNumberValue((long)(v - DateTime.UnixEpoch).TotalSeconds);
}

record Ping(DateTime At);
var o = new JsonSerializerOptions
{
    Converters =
    {
        new Epoch()
    }
};
var p = JsonSerializer.Deserialize<Ping>("{\"At\":86400}", o);
Console.WriteLine(p.At.ToString("o") + JsonSerializer.Serialize(p, o));

// ## a converter for lenient numbers
using System.Text.Json;
using System.Text.Json.Serialization;

class Loose : JsonConverter<decimal?>
{
    public override decimal? Read(ref Utf8JsonReader r, Type t, JsonSerializerOptions o) => r.TokenType switch
    {
        JsonTokenType.Number => r.GetDecimal(),
        JsonTokenType.String when decimal.TryParse(r.GetString(), out var d) => d,
        _ => null
    };
    public override void Write(Utf8JsonWriter w, decimal? v, JsonSerializerOptions o) => w.WriteStringValue(v?.ToString("F2"));
}

class Fee
{
    [JsonConverter(typeof(Loose))]
    public decimal? Amount { get; set; }
}

Console.WriteLine(JsonSerializer.Serialize(JsonSerializer.Deserialize<Fee[]>("""[{"Amount":"1.5"},{"Amount":2},{"Amount":"n/a"}]""")));

// ## one item or many
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

class OneOrMany<T> : JsonConverter
{
    public override bool CanConvert(Type t) => t == typeof(List<T>);
    public override bool CanWrite => false;

    public override object ReadJson(JsonReader r, Type t, object old, JsonSerializer s)
    {
        var token = JToken.Load(r);
        return token.Type == JTokenType.Array ? token.ToObject<List<T>>() : new List<T>
        {
            token.ToObject<T>()
        };
    }

    public override void WriteJson(JsonWriter w, object v, JsonSerializer s) => throw new NotSupportedException();
}

class Mail
{
    [JsonProperty("to"), JsonConverter(typeof(OneOrMany<string>))]
    public List<string> To { get; set; }
}

Console.WriteLine(JsonConvert.SerializeObject(JsonConvert.DeserializeObject<Mail[]>("[{to:'a'},{to:['b','c']}]")));

// ## a DTO with a constructor and private setters
using Newtonsoft.Json;

class Seat
{
    [JsonConstructor]
    private Seat(string row, int number = 1)
    {
        Row = row.ToUpper();
        Number = number;
    }

    public string Row { get; }
    public int Number { get; }

    [JsonProperty]
    public bool Taken { get; private set; }
    public bool Held { get; private set; }
    internal string Note { get; set; }

    [JsonExtensionData]
    public IDictionary<string, Newtonsoft.Json.Linq.JToken> More { get; set; }
}

var s = JsonConvert.DeserializeObject<Seat>("{\"row\":\"c\",\"number\":4,\"taken\":true,\"held\":true,\"note\":\"n\",\"aisle\":1}");
Console.WriteLine(JsonConvert.SerializeObject(s));

// ## inherited DTOs keep their order
using System.Text.Json;

abstract class Entity
{
    public int Id { get; set; } = 1;
    public virtual string Kind => "entity";
}

class Boat : Entity
{
    public string Name { get; set; } = "Tern";
    public override string Kind => "boat";
}

Entity e = new Boat();
Console.WriteLine(JsonSerializer.Serialize(e) + JsonSerializer.Serialize((object)e) + JsonSerializer.Serialize(e, e.GetType()) + JsonSerializer.Serialize(new[] { e }) + Newtonsoft.Json.JsonConvert.SerializeObject(e));

// ## a payload from a dictionary of anything
var payload = new Dictionary<string, object>
{
    ["n"] = 1,
    ["list"] = new object[]
    {
        1.5f,
        "a",
        null
    },
    ["inner"] = new Dictionary<int, bool>
    {
        [3] = true
    },
    ["when"] = new DateTimeOffset(2031, 1, 2, 3, 4, 5, 60, TimeSpan.Zero),
    ["id"] = Guid.Empty,
    ["big"] = 1e21,
    ["lazy"] = Enumerable.Range(1, 2).Select(i => new { i })
};
Console.WriteLine(System.Text.Json.JsonSerializer.Serialize(payload));
Console.WriteLine(Newtonsoft.Json.JsonConvert.SerializeObject(payload));

// ## naming policies and encoders
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Encodings.Web;

enum Glaze
{
    SaltFired
}

var o = new JsonSerializerOptions
{
    PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    DictionaryKeyPolicy = JsonNamingPolicy.CamelCase,
    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping
};
o.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower));
Console.WriteLine(JsonSerializer.Serialize(new { HTTPCode = 1, GlazeKind = Glaze.SaltFired, ByName = new Dictionary<string, char> { ["BigOne"] = 'é' }, Html = "<a href='x'>", Ratio = 1 / 3f, Nothing = (int? )null }, o));

// ## enum names on the wire
using System.Runtime.Serialization;
using Newtonsoft.Json;
using Newtonsoft.Json.Converters;

[JsonConverter(typeof(StringEnumConverter))]
enum Mode
{
    [EnumMember(Value = "by-sea")]
    Sea,
    Air
}

class Leg
{
    public Mode Mode { get; set; }

    [JsonProperty(NullValueHandling = NullValueHandling.Ignore)]
    public TimeSpan? Takes { get; set; }

    [JsonIgnore]
    public int Hidden => 1;
    public Guid Id { get; set; }
    public float Kg { get; set; } = 2;
}

Console.WriteLine(JsonConvert.SerializeObject(new[] { new Leg(), JsonConvert.DeserializeObject<Leg>("{'mode':'air','takes':'01:30:00'}") }));

// ## camel case both ways
using Newtonsoft.Json;
using Newtonsoft.Json.Serialization;

class Ferry
{
    public string IMONumber { get; set; } = "9";
    public Dictionary<string, int> DeckSizes { get; set; } = new()
    {
        ["TopDeck"] = 1
    };
    public Ferry Sister { get; set; }

    public int Cars;
}

var f = new Ferry();
f.Sister = f;
Console.WriteLine(JsonConvert.SerializeObject(f, Formatting.Indented, new JsonSerializerSettings { ContractResolver = new CamelCasePropertyNamesContractResolver(), ReferenceLoopHandling = ReferenceLoopHandling.Ignore, DefaultValueHandling = DefaultValueHandling.Ignore }));
try
{
    JsonConvert.DeserializeObject<Ferry>("{oops:1}", new JsonSerializerSettings { MissingMemberHandling = MissingMemberHandling.Error });
}
catch (JsonSerializationException)
{
    Console.WriteLine("unknown member");
}

// ## is it JSON at all
using System.Text.Json;

static bool IsJson(string s)
{
    try
    {
        JsonDocument.Parse(s).Dispose();
        return true;
    }
    catch (JsonException)
    {
        return false;
    }
    catch (ArgumentNullException)
    {
        return false;
    }
}

Console.WriteLine(string.Join(" ", new[] { "{}", "1", "\"a\"", "nul", "{'a':1}", "[1,]", "01", " [ ] ", "{}{}", "", null, "{\"a\":1,\"a\":2}", "1e999", "\uFEFF{}" }.Select(IsJson)));

// ## JSON numbers keep their digits
using System.Text.Json;

var e = JsonDocument.Parse("[9007199254740993, 0.1, 1.10, 1E3, -0, 12345678901234567890]").RootElement;
Console.WriteLine($"{e[0].GetInt64()} {e[0].GetDouble()} {e[1].GetSingle()} {e[2].GetDecimal()} {e[3].GetDecimal()} {e[3]} {e[4].GetInt32()} {e[5].TryGetInt64(out _)} {e[5].GetUInt64()} {e.GetArrayLength()} {JsonSerializer.Serialize(e.Deserialize<double[]>())}");

// ## an enum is read leniently from JSON
using System.Text.Json;
using System.Text.Json.Serialization;

[JsonConverter(typeof(JsonStringEnumConverter<Tide>))]
enum Tide
{
    Low,
    [JsonStringEnumMemberName("high-water")]
    High
}

[Flags, JsonConverter(typeof(JsonStringEnumConverter))]
enum Wind
{
    N = 1,
    E = 2
}

Console.WriteLine(JsonSerializer.Serialize(JsonSerializer.Deserialize<Tide? []>("[\"LOW\",\"high-water\",1,null]")) + JsonSerializer.Serialize(new Dictionary<Tide, Wind> { [Tide.Low] = Wind.N | Wind.E }));
JsonSerializer.Deserialize<Tide>("\"ebb\"");

// ## masks secrets in a token tree
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

var root = JToken.Parse("{user:{password:'x',keys:[{token:'t',n:1.0}]}}");
foreach (var t in root.SelectTokens("$..password").Concat(root.SelectTokens("..token")).ToList())
    t.Replace("***");
((JObject)root["user"]).Merge(JObject.FromObject(new { age = 3 }));
root["user"]["keys"].Last.AddAfterSelf(2);
JToken Sorted(JToken t) => t is JObject o ? new JObject(o.Properties().OrderBy(p => p.Name).Select(p => new JProperty(p.Name, Sorted(p.Value)))) : t;
Console.WriteLine(Sorted(root).ToString(Formatting.None));

// ## a typed Newtonsoft converter
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

class Y : JsonConverter<bool>
{
    public override void WriteJson(JsonWriter w, bool v, JsonSerializer s) => w.WriteValue(v ? "Y" : "N");
    public override bool ReadJson(JsonReader r, Type t, bool e, bool h, JsonSerializer s) => (string)r.Value == "Y";
}

Print(JsonConvert.SerializeObject(new { a = true }, new Y()), JsonConvert.DeserializeObject<bool[]>("['Y']", new Y())[0]);
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

// ## derived types carry a discriminator
using System.Text.Json;
using System.Text.Json.Serialization;

[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(B), "b")]
abstract record A(int X);
record B(int X, int Y) : A(X);
var s = JsonSerializer.Serialize<A>(new B(1, 2));
Print(s, JsonSerializer.Deserialize<A>(s));
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

// ## a writer builds a document
using System.Text.Json;
using System.Text.Json.Serialization;

var ms = new MemoryStream();
using (var w = new Utf8JsonWriter(ms, new JsonWriterOptions { Indented = true }))
{
    w.WriteStartObject();
    w.WriteString("a", "b");
    w.WriteStartArray("l");
    w.WriteNumberValue(1);
    w.WriteEndArray();
    w.WritePropertyName("e");
    JsonDocument.Parse("[true]").RootElement.WriteTo(w);
    w.WriteEndObject();
}

Print(Encoding.UTF8.GetString(ms.ToArray()));
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

// ## Newtonsoft fills constructors by name
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

class A
{
    public A(int id, string name)
    {
        Id = id;
        Name = name;
    }

    public int Id { get; }
    public string Name { get; }
}

record R(int Id, string Name, List<int> L);
var a = JsonConvert.DeserializeObject<A>("{'id':1,'name':'n'}");
Print(a.Id, a.Name, JsonConvert.DeserializeObject<A>("{'Id':1,'NAME':'n'}").Name, JsonConvert.DeserializeObject<R>("{'id':1,'name':'n','l':[1]}").L.Count);
record Q([JsonProperty("q_id")] int Id, [property: JsonProperty("q_n")] string N);
Print(JsonConvert.DeserializeObject<Q>("{'q_id':1,'q_n':'x'}"), JsonConvert.SerializeObject(new Q(1, "x")));
class Z
{
    public Z([JsonProperty("z_id")] int id)
    {
        V = id;
    }

    public int V { get; }
}

Print(JsonConvert.DeserializeObject<Z>("{'z_id':4}").V);
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

// ## converters read token by token
using System.Text.Json;
using System.Text.Json.Serialization;

class V : JsonConverter<Dictionary<string, int>>
{
    public override Dictionary<string, int> Read(ref Utf8JsonReader r, Type t, JsonSerializerOptions o)
    {
        var d = new Dictionary<string, int>();
        while (r.Read() && r.TokenType != JsonTokenType.EndObject)
        {
            var k = r.GetString();
            r.Read();
            if (r.TokenType == JsonTokenType.Number && r.TryGetInt32(out var n))
                d[k] = n;
            else
                r.Skip();
        }

        return d;
    }

    public override void Write(Utf8JsonWriter w, Dictionary<string, int> v, JsonSerializerOptions o)
    {
        w.WriteStartArray();
        foreach (var p in v)
            JsonSerializer.Serialize(w, p, o);
        w.WriteEndArray();
    }
}

[JsonConverter(typeof(MC))]
record Money(decimal V);
class MC : JsonConverter<Money>
{
    public override Money Read(ref Utf8JsonReader r, Type t, JsonSerializerOptions o)
    {
        using var d = JsonDocument.ParseValue(ref r);
        return new(d.RootElement.GetDecimal());
    }

    public override void Write(Utf8JsonWriter w, Money v, JsonSerializerOptions o) => w.WriteNumberValue(v.V);
}

var o = new JsonSerializerOptions();
o.Converters.Add(new V());
Print(JsonSerializer.Serialize(JsonSerializer.Deserialize<Dictionary<string, int>>("{\"a\":1,\"b\":{\"c\":2},\"d\":3}", o), o), JsonSerializer.Serialize(JsonSerializer.Deserialize<List<Money>>("[1.50,null]")));
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

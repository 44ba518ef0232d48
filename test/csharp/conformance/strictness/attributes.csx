// ## each library heeds only its own attributes
using N = Newtonsoft.Json;
using S = System.Text.Json.Serialization;
using System.Runtime.Serialization;
enum Tier { [EnumMember(Value = "lo")] Low, High }
class Member {
    [Newtonsoft.Json.JsonIgnore] public string Pin { get; set; }
    [System.Text.Json.Serialization.JsonIgnore] public string Salt { get; set; }
    [N.JsonProperty("n")] [S.JsonPropertyName("s")] public string Both { get; set; }
    [IgnoreDataMember] public string Note { get; set; }
    [N.JsonConverter(typeof(N.Converters.StringEnumConverter))] [S.JsonConverter(typeof(S.JsonStringEnumConverter))] public Tier Tier { get; set; }
}
var member = new Member { Pin = "1", Salt = "2", Both = "3", Note = "4" };
Console.WriteLine(N.JsonConvert.SerializeObject(member));
Console.WriteLine(System.Text.Json.JsonSerializer.Serialize(member));
class NeedsN { [N.JsonRequired] public string A { get; set; } [N.JsonExtensionData] public Dictionary<string, object> Rest { get; set; } }
class NeedsS { [S.JsonRequired] public string A { get; set; } [S.JsonExtensionData] public Dictionary<string, object> Rest { get; set; } }
class MadeN { public string By { get; set; } = "plain"; public MadeN() { } [N.JsonConstructor] public MadeN(string by) { By = "marked"; } }
class MadeS { public string By { get; set; } = "plain"; public MadeS() { } [S.JsonConstructor] public MadeS(string by) { By = "marked"; } }
void Both<T>(string text) {
    try { Console.WriteLine(N.JsonConvert.SerializeObject(N.JsonConvert.DeserializeObject<T>(text))); } catch (Exception e) { Console.WriteLine(e.GetType().Name); }
    try { Console.WriteLine(System.Text.Json.JsonSerializer.Serialize(System.Text.Json.JsonSerializer.Deserialize<T>(text))); } catch (Exception e) { Console.WriteLine(e.GetType().Name); }
}
Both<Member>("""{"Pin":"1","Salt":"2","n":"3","s":"4","Note":"5"}""");
foreach (var text in new[] { "{}", """{"A":"a","b":1}""" }) { Both<NeedsN>(text); Both<NeedsS>(text); }
Both<MadeN>("{}"); Both<MadeS>("{}");

// ## a using of Newtonsoft hides nothing from System.Text.Json
using Newtonsoft.Json;
class Login { [JsonIgnore] public string Secret { get; set; } }
Null(JsonConvert.DeserializeObject<Login>("""{"Secret":"x"}""").Secret);
Console.WriteLine("hidden from Newtonsoft");
Null(System.Text.Json.JsonSerializer.Deserialize<Login>("""{"Secret":"x"}""").Secret);

// ## a using of System.Text.Json hides nothing from Newtonsoft
using System.Text.Json.Serialization;
class Login { [JsonIgnore] public string Secret { get; set; } }
Null(System.Text.Json.JsonSerializer.Deserialize<Login>("""{"Secret":"x"}""").Secret);
Console.WriteLine("hidden from System.Text.Json");
Null(Newtonsoft.Json.JsonConvert.DeserializeObject<Login>("""{"Secret":"x"}""").Secret);

// ## a script's converter serves one library, and a data member needs its contract
using Newtonsoft.Json;
using System.Runtime.Serialization;
class Masking : JsonConverter<string> {
    public override void WriteJson(JsonWriter writer, string value, JsonSerializer serializer) => writer.WriteValue("***");
    public override string ReadJson(JsonReader reader, Type type, string old, bool hasOld, JsonSerializer serializer) => "***";
}
class Card { [JsonConverter(typeof(Masking))] public string Number { get; set; } = "41"; [DataMember(Name = "h")] public string Holder { get; set; } = "A"; }
[DataContract] class Slip { [DataMember(Name = "h")] public string Holder { get; set; } = "A"; public int Rest { get; set; } }
foreach (var value in new object[] { new Card(), new Slip() })
    Console.WriteLine(JsonConvert.SerializeObject(value) + System.Text.Json.JsonSerializer.Serialize(value));

// ## disallow null
using Newtonsoft.Json;
class Parcel { [JsonProperty(Required = Required.DisallowNull)] public string Label { get; set; } = "none"; }
Console.WriteLine(JsonConvert.DeserializeObject<Parcel>("{}").Label);
Console.WriteLine(JsonConvert.DeserializeObject<Parcel>("{\"Label\":\"fig\"}").Label);
JsonConvert.DeserializeObject<Parcel>("{\"Label\":null}");
// ## required members are checked when written
using Newtonsoft.Json;
class Parcel { [JsonProperty(Required = Required.Always)] public string Label { get; set; } }
Console.WriteLine(JsonConvert.SerializeObject(new Parcel { Label = "fig" }));
JsonConvert.SerializeObject(new Parcel());
// ## missing member handling on a class
using Newtonsoft.Json;
[JsonObject(MissingMemberHandling = MissingMemberHandling.Error)] class Strict { public int Id { get; set; } }
[JsonObject(MissingMemberHandling = MissingMemberHandling.Ignore)] class Loose { public int Id { get; set; } }
var settings = new JsonSerializerSettings { MissingMemberHandling = MissingMemberHandling.Error };
Console.WriteLine(JsonConvert.DeserializeObject<Loose>("{\"Id\":1,\"secret\":2}", settings).Id);
JsonConvert.DeserializeObject<Strict>("{\"Id\":1,\"secret\":2}");
// ## data members
using Newtonsoft.Json;
using System.Runtime.Serialization;
[DataContract] class Parcel {
  [DataMember(IsRequired = true)] public string Label { get; set; }
  [DataMember(EmitDefaultValue = false)] public int Boxes { get; set; }
}
Console.WriteLine(JsonConvert.SerializeObject(new Parcel()));
Console.WriteLine(JsonConvert.DeserializeObject<Parcel>("{\"Label\":null}").Boxes);
JsonConvert.DeserializeObject<Parcel>("{}");
// ## naming strategy on a property
using Newtonsoft.Json;
using Newtonsoft.Json.Serialization;
class Parcel { [JsonProperty(NamingStrategyType = typeof(SnakeCaseNamingStrategy))] public int BoxCount { get; set; } public int NetGrams { get; set; } }
Console.WriteLine(JsonConvert.SerializeObject(new Parcel()));

// ## members, and null for a missing one
dynamic body = Newtonsoft.Json.JsonConvert.DeserializeObject("{id:5,who:{name:'Ida'},z:null}");
Console.WriteLine($"{body.id} {body.who.name} {body["who"]["name"]} {body.Id == null} {body.z == null} {body.id == null} {body.nope?.x == null} {body.id.GetType().Name}");
Console.WriteLine(body.nope.x);

// ## conversions are implicit
dynamic body = Newtonsoft.Json.Linq.JObject.Parse("{n:5,f:2.5,s:'8',b:true,at:'2031-04-05T06:07:08Z',id:'0a0b0c0d-0000-0000-0000-000000000001',z:null}");
int n = body.n; double f = body.f; string text = body.n; long s = body.s; bool b = body.b; DateTime at = body.at; int? z = body.z; decimal m = (decimal)body.f;
Console.WriteLine($"{n} {f} {text} {s} {b} {at.Hour} {z is null} {m} {(Guid)body.id} {Convert.ToInt64(body.n)} {body.n.Value + 1} {body.s.ToString().Length}");

// ## operators
dynamic body = Newtonsoft.Json.Linq.JObject.Parse("{n:5,f:2.5,s:'ab',b:true}");
Console.WriteLine($"{body.n == 5} {body.n != 5L} {body.n > 4.5} {body.s == "ab"} {body.b == true} {body.f <= body.n} {body.n + 1} {body.n * body.f} {body.s + "c"}");
if ((bool)body.b) Console.WriteLine("x" + body.n);

// ## operators coerce the other side
dynamic body = Newtonsoft.Json.Linq.JObject.Parse("{n:5,f:29.98,s:'ab',id:'0a0b0c0d-0000-0000-0000-000000000001'}");
Console.WriteLine($"{body.f == 29.98m} {body.f > 30m} {body.n == "5"} {body.s != "AB"} {body.f * 2m} {body.id == new Guid("0A0B0C0D-0000-0000-0000-000000000001")} {body.n == DayOfWeek.Friday}");

// ## a list of dynamic
var rows = Newtonsoft.Json.JsonConvert.DeserializeObject<List<dynamic>>("[{id:1,tags:['a','b']},{id:2,tags:[]}]");
Console.WriteLine($"{rows.Count} {rows[0].tags.Count} {rows[0].tags[1]} {rows.Sum(r => (int)r.id)} {rows.First(r => r.id == 2).tags.HasValues} {rows.Any(r => r.id > 2)}");
foreach (var row in rows) foreach (string tag in row.tags) Console.WriteLine(tag.ToUpper());

// ## assigning members
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
dynamic body = new JObject();
body.name = "Ida"; body.age = 3; body.none = null; body.tags = new JArray("a"); body.tags.Add("b"); body["key"] = 1.5; body.age += 1;
body.Remove("none");
Console.WriteLine(body.ToString(Formatting.None));
Console.WriteLine(JsonConvert.SerializeObject(body));

// ## an object's members hide the declared properties
dynamic body = Newtonsoft.Json.Linq.JObject.Parse("{Type:'mine',Count:9,type:'lower'}");
Console.WriteLine($"{body.Type} {body.Count} {body.type} {body["Count"]} {body.ContainsKey("type")} {body.HasValues == null}");
foreach (var property in body) Console.WriteLine($"{property.Name}={property.Value}");

// ## generic methods and casts to interfaces
using Newtonsoft.Json.Linq;
dynamic body = JToken.Parse("{list:[3,4]}");
List<int> list = body.list.ToObject<List<int>>();
Console.WriteLine($"{list.Sum()} {((IEnumerable<dynamic>)body.list).Count(x => x > 3)} {((JArray)body.list).Count} {body.list is JArray} {body.SelectToken("list[0]")}");

// ## assertions on cast values
dynamic body = Newtonsoft.Json.Linq.JObject.Parse("{n:5,s:'ab',list:[1]}");
Equal(5, (int)body.n); Equal("ab", (string)body.s); NotNull(body.n); Null(body.nope); True(body.n > 1); NotEmpty(body.list); Single(body.list);
Console.WriteLine("held");
Equal(6L, (long)body.n);

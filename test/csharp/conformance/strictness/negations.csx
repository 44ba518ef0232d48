// ## a JSON scalar is what it converts to
using Newtonsoft.Json.Linq;
string Try(Action check) { try { check(); return "passes"; } catch (Exception) { return "fails"; } }
foreach (var json in new[] { "7", "8", "\"7\"", "\"8\"", "7.0", "7.5", "true", "\"x\"", "null", "[7]" })
foreach (dynamic wanted in new object[] { 7, "7" }) {
    dynamic items = new List<object> { JToken.Parse(json) };
    Console.WriteLine($"{json} {wanted.GetType().Name} {Try(() => DoesNotContain(wanted, items))}");
}

// ## lists that differ only in the types of their items
using Newtonsoft.Json.Linq;
var codes = new List<object> { new JValue("7") };
NotEqual(codes, new List<object> { 8 });
Console.WriteLine("other codes differ");
NotEqual(codes, new List<object> { 7 });

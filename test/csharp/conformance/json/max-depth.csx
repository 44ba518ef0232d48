// ## system text max depth
using System.Text.Json;
var options = new JsonSerializerOptions { MaxDepth = 2 };
void Try(Func<object> work) { try { work(); Console.WriteLine("fits"); } catch (JsonException) { Console.WriteLine("too deep"); } }
Try(() => JsonSerializer.Deserialize<int[][]>("[[1]]", options));
Try(() => JsonSerializer.Deserialize<int[][][]>("[[[]]]", options));
Try(() => JsonDocument.Parse("{\"a\":[1]}", new JsonDocumentOptions { MaxDepth = 2 }));
Try(() => JsonDocument.Parse("{\"a\":[{}]}", new JsonDocumentOptions { MaxDepth = 2 }));
Try(() => JsonSerializer.Serialize(new[] { 1 }, options));
Try(() => JsonSerializer.Serialize(new[] { new int[0] }, options));
Try(() => JsonSerializer.Serialize(new[] { new[] { 1 } }, options));
Try(() => JsonSerializer.Serialize(new[] { new[] { new[] { 1 } } }, options));
// ## newtonsoft max depth
using Newtonsoft.Json;
var settings = new JsonSerializerSettings { MaxDepth = 2 };
Console.WriteLine(JsonConvert.DeserializeObject<int[][]>("[[1]]", settings)[0][0]);
JsonConvert.DeserializeObject<int[][][]>("[[[1]]]", settings);

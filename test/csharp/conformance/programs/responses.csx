// ## decodes a JWT payload
using System.Text.Json;

string B64(string s) => Convert.ToBase64String(Encoding.UTF8.GetBytes(s)).TrimEnd('=').Replace('+', '-').Replace('/', '_');
var token = $"{B64("{\"alg\":\"HS256\"}")}.{B64("{\"sub\":\"u-7\",\"exp\":1893456000,\"roles\":[\"a\",\"b\"]}")}.sig";
var payload = token.Split('.')[1].Replace('-', '+').Replace('_', '/');
switch (payload.Length % 4)
{
    case 2:
        payload += "==";
        break;
    case 3:
        payload += "=";
        break;
}

var claims = JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(Convert.FromBase64String(payload))!;
Console.WriteLine(DateTimeOffset.FromUnixTimeSeconds(claims["exp"].GetInt64()).UtcDateTime.ToString("u"));
Console.WriteLine(string.Join("|", claims["roles"].EnumerateArray()));

// ## walks pages until there is no cursor
using System.Text.Json.Nodes;

var pages = new Dictionary<string, string>
{
    [""] = """{"items":[1,2],"next":"b"}""",
    ["b"] = """{"items":[3],"next":null}"""
};
async IAsyncEnumerable<int> All([System.Runtime.CompilerServices.EnumeratorCancellation] CancellationToken ct = default)
{
    string? cursor = "";
    do
    {
        await Task.Yield();
        var page = JsonNode.Parse(pages[cursor])!;
        foreach (var n in page["items"]!.AsArray())
            yield return (int)n!;
        cursor = page["next"]?.GetValue<string>();
    }
    while (cursor is not null);
}

await foreach (var n in All().WithCancellation(CancellationToken.None))
    Console.Write(n);

// ## dynamic JSON with LINQ
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

dynamic body = JsonConvert.DeserializeObject("{\"rows\":[{\"n\":\"a\",\"v\":2.5,\"ok\":true},{\"n\":\"b\",\"v\":4,\"ok\":false}]}");
var rows = ((IEnumerable<dynamic>)body.rows).ToList();
Console.WriteLine(rows.Sum(r => (double)r.v));
Console.WriteLine(rows.Count(r => r.ok == true));
Console.WriteLine(rows.First(r => r.n == "b").v);
Console.WriteLine(string.Join(",", ((JArray)body.rows).Select(r => r["n"]).Values<string>()));
Console.WriteLine(body.missing == null);
Console.WriteLine(rows.OrderByDescending(r => (decimal)r.v).Select(r => (string)r.n).First());

// ## parses a Link header
using System.Text.RegularExpressions;

var links = Regex.Matches("<https://h.test/?p=2>; rel=\"next\", <https://h.test/?p=9>; rel=\"last\"", @"<(?<url>[^>]+)>;\s*rel=""(?<rel>\w+)""").ToDictionary(m => m.Groups["rel"].Value, m => new Uri(m.Groups["url"].Value));
foreach (var(rel, url)in links)
    Console.WriteLine($"{rel, -6}|{url.Query}");

// ## checks a page envelope with records
using System.Text.Json;

record Page<T>(IReadOnlyList<T> Items, int Number, int Size, long Total)
{
    public int Pages => (int)Math.Ceiling(Total / (double)Size);
    public bool HasNext => Number < Pages;
}

record Berth(string Code, decimal? Fee, DateTimeOffset Free);
var page = JsonSerializer.Deserialize<Page<Berth>>("""{"items":[{"code":"B1","fee":12.50,"free":"2031-05-01T08:00:00+02:00"},{"code":"B2","fee":null,"free":"2031-05-01T06:30:00Z"}],"number":1,"size":2,"total":5}""", JsonSerializerOptions.Web);
Equal(3, page.Pages);
True(page.HasNext);
Equal(page.Items.OrderBy(b => b.Free), page.Items);
Console.WriteLine(page.Items[0]);
Console.WriteLine(page.Items.Sum(b => b.Fee) + " " + page.Items.Max(b => b.Free).ToString("s"));

// ## diffs two JSON documents
using System.Text.Json.Nodes;

IEnumerable<string> Diff(JsonNode? a, JsonNode? b, string at)
{
    switch (a, b)
    {
        case (JsonObject x, JsonObject y):
            foreach (var key in x.Select(p => p.Key).Union(y.Select(p => p.Key)))
                foreach (var d in Diff(x[key], y[key], $"{at}/{key}"))
                    yield return d;
            break;
        case (JsonArray x, JsonArray y)when x.Count == y.Count:
            for (var i = 0; i < x.Count; i++)
                foreach (var d in Diff(x[i], y[i], $"{at}/{i}"))
                    yield return d;
            break;
        default:
            if (!JsonNode.DeepEquals(a, b))
                yield return $"{at}: {a?.ToJsonString() ?? "-"} -> {b?.ToJsonString() ?? "-"}";
            break;
    }
}

Diff(JsonNode.Parse("""{"a":[1,2],"b":{"c":true}}"""), JsonNode.Parse("""{"a":[1,3],"b":{},"d":"é"}"""), "").ToList().ForEach(Console.WriteLine);

// ## a problem details body
using System.Text.Json;

class Problem
{
    public string Title { get; set; }
    public HttpStatusCode Status { get; set; }
    public IDictionary<string, string[]> Errors { get; set; }
    public Uri Type { get; set; }
}

var p = JsonSerializer.Deserialize<Problem>("""{"title":"Bad","status":400,"type":"about:blank","errors":{"Name":["is empty","is short"]}}""", new JsonSerializerOptions { PropertyNamingPolicy = JsonNamingPolicy.CamelCase });
var errors = Contains("Name", p.Errors);
Contains(errors, e => e.EndsWith("short"));
DoesNotContain("Age", p.Errors.Keys);
Console.WriteLine($"{p.Status} {p.Type.Scheme} {p.Errors.SelectMany(e => e.Value, (e, m) => $"{e.Key} {m}").Last()}");

// ## bad JSON is reported
using System.Text.Json;

record Row(int Id, DateTime At);
foreach (var text in new[]
{
    "{\"Id\":\"7\"}",
    "{\"At\":\"soon\"}",
    "{Id:1}",
    "",
    "[1]",
    "{\"Id\":1,}"
}

)
    try
    {
        JsonSerializer.Deserialize<Row>(text);
    }
    catch (JsonException e)
    {
        Console.WriteLine($"{e.Path} {e.LineNumber} {e.BytePositionInLine}");
    }

// ## a list of dynamic rows
using Newtonsoft.Json;

var rows = JsonConvert.DeserializeObject<List<dynamic>>("[{\"Id\":3,\"Price\":9.5,\"Name\":\"Rope\",\"At\":\"2031-01-02T03:04:05\"},{\"Id\":4,\"Price\":1,\"Name\":null}]");
long total = 0;
decimal sum = 0;
foreach (var r in rows)
{
    total += (long)r.Id;
    sum += Convert.ToDecimal(r.Price);
}

string name = rows[0].Name;
DateTime at = rows[0].At;
int? none = rows[1].Name;
Console.WriteLine($"{total} {sum} {name.Length} {at.Hour} {none is null} {rows.Any(r => r.Id == 4)} {string.IsNullOrEmpty((string)rows[1].Name)} {rows.FindIndex(r => (int)r.Id > 3)} {rows.Max(r => (int)r.Id)}");

// ## wraps a response in a helper class
using System.Text.Json;

public static class Json
{
    static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true
    };
    public static async Task<T> ReadAsync<T>(HttpResponseMessage r)
        where T : class
    {
        await using var stream = await r.Content.ReadAsStreamAsync();
        return await JsonSerializer.DeserializeAsync<T>(stream, Options) ?? throw new InvalidDataException($"No {typeof(T).Name}");
    }
}

public class Kiln
{
    public long Id { get; set; }
    public double[] Temps { get; set; } = Array.Empty<double>();
    public bool? Lit { get; set; }
}

var kiln = await Json.ReadAsync<Kiln>(new HttpResponseMessage { Content = new StringContent("{ /* hot */ \"id\": \"9007199254740993\", \"temps\": [900, 1e3,], }") });
Console.WriteLine($"{kiln.Id} {kiln.Temps.Last()} {kiln.Lit?.ToString() ?? "unknown"}");
try
{
    await Json.ReadAsync<Kiln>(new() { Content = new StringContent("null") });
}
catch (InvalidDataException e)
{
    Console.WriteLine(e.Message);
}

// ## follows a dotted path
using System.Text.Json;

static JsonElement? At(this JsonElement e, string path)
{
    foreach (var part in path.Split('.'))
    {
        if (int.TryParse(part, out var i) && e.ValueKind == JsonValueKind.Array)
        {
            if (i >= e.GetArrayLength())
                return null;
            e = e[i];
        }
        else if (!e.TryGetProperty(part, out e))
            return null;
    }

    return e;
}

var root = JsonDocument.Parse("{\"a\":[{\"b\":2.50}]}").RootElement;
Console.WriteLine($"{root.At("a.0.b")?.GetDecimal()} {root.At("a.3").HasValue} {root.At("z")is null} {root.At("a")is { ValueKind: JsonValueKind.Array } a && a.GetArrayLength() == 1} {root.At("a.0").Value}");

// ## reads rate limit headers
var r = new HttpResponseMessage(HttpStatusCode.TooManyRequests);
r.Headers.Add("X-RateLimit-Reset", "1924992000");
r.Headers.RetryAfter = new(TimeSpan.FromSeconds(90));
r.Headers.Add("Vary", "Origin, Accept");
long? Number(string name) => r.Headers.TryGetValues(name, out var values) && long.TryParse(values.First(), out var n) ? n : null;
Console.WriteLine($"{DateTimeOffset.FromUnixTimeSeconds(Number("x-ratelimit-reset")!.Value):u} {Number("none") ?? -1} {r.Headers.RetryAfter?.Delta?.TotalMinutes} {r.Headers.Vary.Contains("Accept")} {r.ReasonPhrase}");

// ## totals from dynamic lines
dynamic order = Newtonsoft.Json.Linq.JObject.Parse("{total:7.25,lines:[{q:2,p:1.5},{q:1,p:4.25}],buyer:{name:'Ola'}}");
decimal sum = 0;
int count = order.lines.Count;
for (int i = 0; i < count; i++)
    sum += (decimal)order.lines[i].q * (decimal)order.lines[i].p;
Equal((decimal)order.total, sum);
True(order.total > 7);
NotNull(order.buyer?.name);
string who = order.buyer.name.ToString().ToUpper();
var label = $"{order.buyer.name}: {order.total}";
Console.WriteLine(who + " " + label + " " + (order.note?.text ?? "none") + " " + order.ContainsKey("total"));
switch ((string)order.buyer.name)
{
    case "Ola":
        Console.WriteLine("hi");
        break;
}

// ## a contract lists its missing fields
using System.Text.Json;

string[] wanted =
{
    "id",
    "name",
    "owner.email"
};
using (JsonDocument doc = JsonDocument.Parse(@"{""id"":1,""Name"":""x"",""owner"":{""email"":null}}"))
{
    bool Has(JsonElement e, ReadOnlySpan<string> path) => path.IsEmpty ? e.ValueKind != JsonValueKind.Null : e.TryGetProperty(path[0], out JsonElement next) && Has(next, path[1..]);
    Console.WriteLine(string.Join(", ", wanted.Where(w => !Has(doc.RootElement, w.Split('.')))));
}

// ## error bodies share a shape
using Newtonsoft.Json.Linq;

var cases = new Dictionary<int, string>
{
    [400] = "{error:{code:'BAD',details:[{field:'a'},{field:'b'}]}}",
    [404] = "{error:{code:'GONE'}}",
    [500] = "{message:'oops'}"
};
foreach (var(status, text)in cases)
{
    var body = JObject.Parse(text);
    var fields = body.SelectTokens("error.details[*].field").Select(t => t.Value<string>()).ToList();
    Console.WriteLine($"{(HttpStatusCode)status}: {body["error"]?["code"] ?? body["message"]} {(fields.Any() ? string.Join("&", fields) : "-")}");
}

// ## a job is polled to its end
using System.Text.Json.Nodes;

var answers = new[]
{
    "{\"state\":\"new\"}",
    "{\"state\":\"busy\",\"done\":0.5}",
    "{\"state\":\"ok\",\"done\":1}"
}.AsEnumerable().GetEnumerator();
JsonNode job;
var tries = 0;
var wait = TimeSpan.FromMilliseconds(1);
do
{
    await Task.Delay(wait);
    wait = TimeSpan.FromTicks(Math.Min(wait.Ticks * 2, TimeSpan.TicksPerMillisecond * 3));
    answers.MoveNext();
    job = JsonNode.Parse(answers.Current);
    Console.WriteLine($"{++tries} {job["done"]?.GetValue<double>() ?? 0:P0} {wait.TotalMilliseconds}");
}
while (!new[]
{
    "ok",
    "failed"
}.Contains(job["state"].ToString()) && tries < 9);

// ## a handler that adds a header
class Stub : HttpMessageHandler
{
    protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage r, CancellationToken ct) => Task.FromResult(new HttpResponseMessage(HttpStatusCode.Accepted) { Content = new StringContent($"{r.Method} {r.RequestUri} {r.Headers.GetValues("X-Key").First()}") });
}

class Keyed(HttpMessageHandler inner) : DelegatingHandler(inner)
{
    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage r, CancellationToken ct)
    {
        r.Headers.Add("X-Key", "k");
        return await base.SendAsync(r, ct);
    }
}

var client = new HttpClient(new Keyed(new Stub()))
{
    BaseAddress = new Uri("http://localhost/api/")
};
Console.WriteLine(await client.GetStringAsync("berths?x=1"));

// ## a typed client over a stub
using System.Net.Http.Json;

record Stall(int Id, string Name);
class Fake(Func<HttpRequestMessage, object> answer) : HttpMessageHandler
{
    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage r, CancellationToken _)
    {
        await Task.Yield();
        var body = answer(r);
        return new(body is null ? HttpStatusCode.NotFound : HttpStatusCode.OK)
        {
            Content = JsonContent.Create(body)
        };
    }
}

var http = new HttpClient(new Fake(r => r.Method == HttpMethod.Post ? r.Content.ReadFromJsonAsync<Stall>().Result with { Id = 5 } : null))
{
    BaseAddress = new("http://market.test")
};
var made = await http.PostAsJsonAsync("/stalls", new Stall(0, "Figs"));
Console.WriteLine(await made.Content.ReadFromJsonAsync<Stall>());
try
{
    await http.GetFromJsonAsync<Stall>("/stalls/9");
}
catch (HttpRequestException e)when (e.StatusCode == HttpStatusCode.NotFound)
{
    Console.WriteLine("gone");
}

// ## a form and a multipart body
var form = new FormUrlEncodedContent(new[] { KeyValuePair.Create("grant type", "a&b"), new KeyValuePair<string, string>("é", "1+1") });
var multi = new MultipartFormDataContent("edge")
{
    {
        new StringContent("v"),
        "field"
    },
    {
        new ByteArrayContent("hi"u8.ToArray()),
        "file",
        "a.txt"
    }
};
Console.WriteLine(await form.ReadAsStringAsync());
Console.WriteLine((await multi.ReadAsStringAsync()).Replace("\r\n", "|"));
Console.WriteLine(multi.Headers.ContentType);

// ## an optional field is told from a null one
using System.Text.Json;

enum Field
{
    Missing,
    Null,
    Empty,
    Set
}

static Field Of(JsonElement o, string name) => !o.TryGetProperty(name, out var v) ? Field.Missing : v switch
{
    { ValueKind: JsonValueKind.Null } => Field.Null,
    { ValueKind: JsonValueKind.String }when v.GetString().Length == 0 => Field.Empty,
    { ValueKind: JsonValueKind.Array }when v.GetArrayLength() == 0 => Field.Empty,
    _ => Field.Set
};
var o = JsonSerializer.SerializeToElement(new { a = (string)null, b = "", c = new int[0], d = 0 });
Console.WriteLine(string.Join(" ", "abcdz".Select(c => Of(o, c.ToString()))));

// ## security headers are audited
var got = new Dictionary<string, IEnumerable<string>>(StringComparer.OrdinalIgnoreCase)
{
    ["strict-transport-security"] = ["max-age=300; includeSubDomains"],
    ["Server"] = new List<string>
    {
        "nginx/1.2"
    }
};
var checks = new Dictionary<string, Func<string?, bool>>
{
    ["Strict-Transport-Security"] = v => int.Parse(v!.Split(';')[0].Split('=').Last()) >= 31_536_000,
    ["X-Frame-Options"] = v => v is "DENY" or "SAMEORIGIN",
    ["server"] = v => v?.Any(char.IsDigit)is not true
};
Console.WriteLine(string.Join(", ", from c in checks
    let v = got.GetValueOrDefault(c.Key)?.FirstOrDefault()
    where !c.Value(v)orderby c.Key.Length
    select c.Key));

// ## a correlation id is traced
var header = "00-91c2e07d5ab34f6e8d10c3b5a7e94f28-c41e77a09d2b5f63-01";
if (header.Split('-')is ["00", { Length: 32 } trace, var span, var flags])
    Console.WriteLine($"{Guid.ParseExact(trace, "N").ToString("D")[..13]} {ulong.Parse(span, System.Globalization.NumberStyles.HexNumber)} {(Convert.ToInt32(flags, 16) & 1) == 1} {trace.All(Uri.IsHexDigit)} {Convert.ToInt64(span, 16) < 0}");

// ## methods
Console.WriteLine($"{HttpMethod.Get} {HttpMethod.Patch.Method} {new HttpMethod("purge")} {HttpMethod.Parse("delete")}");
Console.WriteLine($"{HttpMethod.Post == new HttpMethod("post")} {HttpMethod.Put != HttpMethod.Post} {HttpMethod.Head.Equals(HttpMethod.Options)}");
Equal(HttpMethod.Get, new HttpRequestMessage().Method);

// ## a method must be a token
new HttpMethod("not one");

// ## status codes
Console.WriteLine($"{HttpStatusCode.Created} {(int)HttpStatusCode.Conflict} {(HttpStatusCode)599} {HttpStatusCode.NotFound:D}");
Console.WriteLine(HttpStatusCode.OK < HttpStatusCode.BadRequest);
Console.WriteLine(Enum.Parse<HttpStatusCode>("TooManyRequests") == (HttpStatusCode)429);

// ## every status has its name and its phrase
for (var code = 100; code < 520; code++)
{
    var response = new HttpResponseMessage((HttpStatusCode)code);
    if (response.ReasonPhrase != null) Console.WriteLine($"{code} {response.StatusCode} {response.ReasonPhrase}");
}

// ## a new request
var request = new HttpRequestMessage(HttpMethod.Put, "http://shop.test/items/4?full=1");
Console.WriteLine($"{request.Method} {request.RequestUri} {request.RequestUri.AbsolutePath} {request.RequestUri.Query} {request.Version}");
Console.WriteLine(request.Content == null);
request.RequestUri = new Uri("http://shop.test/other");
request.Method = HttpMethod.Delete;
Console.WriteLine($"{request.Method} {request.RequestUri}");

// ## a request with a relative address
var request = new HttpRequestMessage(HttpMethod.Get, "/items");
Console.WriteLine($"{request.RequestUri} {request.RequestUri.IsAbsoluteUri} {new HttpRequestMessage().RequestUri == null}");

// ## a new response
var response = new HttpResponseMessage();
Console.WriteLine($"{response.StatusCode} {response.ReasonPhrase} {response.IsSuccessStatusCode} {response.Version}");
Console.WriteLine($"[{await response.Content.ReadAsStringAsync()}] {response.Content.Headers.ContentLength} {response.Content.Headers.ContentType == null}");
response.StatusCode = HttpStatusCode.Gone;
Console.WriteLine($"{response.ReasonPhrase} {response.IsSuccessStatusCode} {response.RequestMessage == null}");

// ## ensuring success
Console.WriteLine(new HttpResponseMessage(HttpStatusCode.NoContent).EnsureSuccessStatusCode().StatusCode);
try { new HttpResponseMessage(HttpStatusCode.NotFound).EnsureSuccessStatusCode(); }
catch (HttpRequestException e) { Console.WriteLine($"{e.Message} {e.StatusCode}"); }
new HttpResponseMessage(HttpStatusCode.Found).EnsureSuccessStatusCode();

// ## request exceptions
Console.WriteLine(new HttpRequestException("down").StatusCode == null);
Console.WriteLine(new HttpRequestException("busy", null, HttpStatusCode.ServiceUnavailable).StatusCode);

// ## a client needs an absolute address
var client = new HttpClient();
Console.WriteLine($"{client.Timeout} {client.BaseAddress == null}");
await client.GetAsync("/items");

// ## a client keeps its settings
var client = new HttpClient { BaseAddress = new Uri("http://shop.test/api/"), Timeout = TimeSpan.FromSeconds(3) };
client.DefaultRequestHeaders.Add("X-Team", "billing");
Console.WriteLine($"{client.BaseAddress} {client.Timeout} {client.DefaultRequestHeaders.GetValues("x-team").Single()}");

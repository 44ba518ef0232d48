// ## adding and reading
var headers = new HttpRequestMessage().Headers;
headers.Add("X-Tag", "a");
headers.Add("x-tag", new[] { "b", "c, d" });
Console.WriteLine(string.Join("|", headers.GetValues("X-TAG")));
Console.WriteLine($"{headers.Contains("x-tag")} {headers.Contains("X-Other")} {headers.Count()}");
Console.WriteLine($"{headers.Remove("X-Tag")} {headers.Remove("X-Tag")} {headers.Any()}");

// ## a missing header
var headers = new HttpResponseMessage().Headers;
Console.WriteLine($"{headers.TryGetValues("X-Id", out var values)} {values == null}");
headers.GetValues("X-Id");

// ## enumerating
var headers = new HttpResponseMessage().Headers;
headers.Add("X-One", "1");
headers.TryAddWithoutValidation("Set-Cookie", "a=1; Path=/");
headers.TryAddWithoutValidation("set-cookie", "b=2, c");
foreach (var (name, values) in headers) Console.WriteLine($"{name}: {string.Join(" | ", values)}");
Console.WriteLine(headers.First(h => h.Key == "X-One").Value.First());
headers.Clear();
Console.WriteLine(headers.Count());

// ## well-known names get their usual spelling
var headers = new HttpResponseMessage().Headers;
foreach (var name in new[] { "etag", "location", "x-request-id", "www-authenticate", "x-own", "cache-control" }) headers.TryAddWithoutValidation(name, "x");
Console.WriteLine(string.Join(" ", headers.Select(h => h.Key)));

// ## lists are split at commas
var headers = new HttpResponseMessage().Headers;
headers.TryAddWithoutValidation("Vary", "Accept, Origin");
headers.TryAddWithoutValidation("X-List", "a, b");
Console.WriteLine($"{headers.GetValues("Vary").Count()} {headers.GetValues("X-List").Count()} {headers.Vary.Count} {headers.Vary.Contains("Origin")} {headers.Vary}");

// ## a value cannot hold a line break
new HttpRequestMessage().Headers.Add("X-Note", "one\r\nX-Other: two");

// ## a name must be a token
var headers = new HttpRequestMessage().Headers;
Console.WriteLine(headers.TryAddWithoutValidation("Bad Name", "x"));
headers.Add("Bad Name", "x");

// ## authorization
using System.Net.Http.Headers;
var headers = new HttpRequestMessage().Headers;
Console.WriteLine(headers.Authorization == null);
headers.Authorization = new AuthenticationHeaderValue("Bearer", "abc.def");
Console.WriteLine($"{headers.Authorization.Scheme}|{headers.Authorization.Parameter}|{headers.GetValues("Authorization").Single()}");
Console.WriteLine(AuthenticationHeaderValue.Parse("Basic eDp5").Equals(new AuthenticationHeaderValue("basic", "eDp5")));
Console.WriteLine($"{new AuthenticationHeaderValue("Negotiate")}|{new AuthenticationHeaderValue("Negotiate").Parameter == null}");
headers.Authorization = null;
Console.WriteLine(headers.Contains("Authorization"));

// ## accept and user agent
using System.Net.Http.Headers;
var headers = new HttpRequestMessage().Headers;
headers.Accept.Add(new MediaTypeWithQualityHeaderValue("application/json"));
headers.Accept.Add(new MediaTypeWithQualityHeaderValue("text/plain", 0.5));
headers.Accept.ParseAdd("text/csv");
Console.WriteLine($"{headers.Accept} {headers.Accept.Count} {headers.Accept.Last().MediaType} {headers.Accept.ElementAt(1).Quality}");
headers.UserAgent.ParseAdd("probe/1.2");
headers.UserAgent.Add(new ProductInfoHeaderValue("kit", "3"));
Console.WriteLine(headers.UserAgent);
headers.AcceptLanguage.Add(new StringWithQualityHeaderValue("sk"));
Console.WriteLine(headers.AcceptLanguage.Single().Value);
headers.Accept.Clear();
Console.WriteLine(headers.Contains("Accept"));

// ## media types
using System.Net.Http.Headers;
var type = MediaTypeHeaderValue.Parse("application/problem+json;charset=utf-8; v=2");
Console.WriteLine($"{type}|{type.MediaType}|{type.CharSet}|{type.Parameters.Count}|{type.Parameters.Last().Name}={type.Parameters.Last().Value}");
Console.WriteLine(new MediaTypeHeaderValue("text/csv") { CharSet = "latin1" });
Console.WriteLine($"{new MediaTypeHeaderValue("text/csv").Equals(new MediaTypeHeaderValue("TEXT/csv"))} {new MediaTypeHeaderValue("text/csv").CharSet == null}");
Console.WriteLine(MediaTypeHeaderValue.TryParse("nonsense", out var none));

// ## location and date
var headers = new HttpResponseMessage().Headers;
Console.WriteLine($"{headers.Location == null} {headers.Date == null}");
headers.Add("Location", "/items/7");
headers.Add("Date", "Tue, 04 Mar 2025 10:20:30 GMT");
Console.WriteLine($"{headers.Location} {headers.Location.IsAbsoluteUri} {headers.Location.OriginalString} {headers.Date.Value:O}");
headers.Location = new Uri("http://shop.test/items/8");
Console.WriteLine(headers.Location.Segments.Last());

// ## entity tags
using System.Net.Http.Headers;
var headers = new HttpResponseMessage().Headers;
headers.Add("ETag", "W/\"v7\"");
Console.WriteLine($"{headers.ETag} {headers.ETag.Tag} {headers.ETag.IsWeak}");
var request = new HttpRequestMessage();
request.Headers.IfNoneMatch.Add(headers.ETag);
request.Headers.IfMatch.Add(new EntityTagHeaderValue("\"v8\""));
Console.WriteLine($"{request.Headers.IfNoneMatch} {request.Headers.IfMatch}");

// ## caching and retrying
using System.Net.Http.Headers;
var headers = new HttpResponseMessage().Headers;
headers.Add("Cache-Control", "public, max-age=90");
headers.Add("Retry-After", "12");
headers.Add("Age", "5");
var cache = headers.CacheControl;
Console.WriteLine($"{cache} {cache.Public} {cache.NoStore} {cache.MaxAge} {cache.SharedMaxAge == null}");
Console.WriteLine($"{headers.RetryAfter.Delta} {headers.RetryAfter.Date == null} {headers.Age}");
Console.WriteLine(new CacheControlHeaderValue { NoCache = true });

// ## challenges
var headers = new HttpResponseMessage().Headers;
headers.Add("WWW-Authenticate", "Bearer realm=\"shop\", error=\"invalid_token\"");
var challenge = headers.WwwAuthenticate.Single();
Console.WriteLine($"{challenge.Scheme}|{challenge.Parameter}");

// ## printing
var headers = new HttpRequestMessage().Headers;
headers.Add("X-A", "1");
headers.Add("X-A", "2");
headers.Host = "shop.test";
Console.Write(headers);

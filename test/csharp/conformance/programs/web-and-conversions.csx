// ## content-header-on-a-message
var request = new HttpRequestMessage(HttpMethod.Post, "http://example.test/") { Content = new StringContent("x") };
Console.WriteLine(request.Headers.TryAddWithoutValidation("Content-Language", "en"));
Console.WriteLine(request.Content.Headers.TryAddWithoutValidation("Content-Language", "en"));
try { new HttpClient().DefaultRequestHeaders.Add("Content-Type", "text/csv"); }
catch (InvalidOperationException e) { Console.WriteLine(e.Message); }
new HttpResponseMessage().Headers.Add("Expires", new[] { "0" });

// ## change-type-by-code
foreach (var code in new[] { TypeCode.Empty, TypeCode.Object, TypeCode.DBNull, TypeCode.String, TypeCode.Int32, (TypeCode)17 })
foreach (var value in new object[] { null, "5", 2.5, new List<int>() })
    try { Console.WriteLine($"{code} {Convert.ChangeType(value, code) ?? "null"}"); }
    catch (Exception e) { Console.WriteLine($"{code} {e.GetType().Name} {e.Message}"); }
for (var code = TypeCode.Boolean; code <= TypeCode.Decimal; code++)
    Console.WriteLine(Convert.ChangeType(65, code).GetType());
Console.WriteLine(Convert.ChangeType("2024-03-05", TypeCode.DateTime));

// ## http-version
var request = new HttpRequestMessage();
Console.WriteLine(request.Version == HttpVersion.Version11);
request.Version = HttpVersion.Version20;
Console.WriteLine($"{request.Version} {request.Version > HttpVersion.Version10} {HttpVersion.Version30} {HttpVersion.Unknown}");

// ## foreach-variable-is-read-only
foreach (var size in new[] { 1 }) size++;

// ## deconstructed-foreach-variable-is-read-only
foreach (var (name, size) in new[] { ("a", 1) }) { name = "b"; }

// ## foreach-item-and-body-can-change
foreach (var sizes in new[] { new[] { 1 } })
{
    var step = 1;
    step++;
    sizes[0] += step;
    Console.WriteLine(sizes[0]);
}
foreach (var text in new[] { "4" }) if (int.TryParse(text, out var parsed)) Console.WriteLine(++parsed);

// ## uri-components
int[] masks = [1, 2, 4, 8, 13, 16, 32, 48, 61, 64, 127, 128, 132, 134, 5, 12, 20, 96, 0x40000001, 0x40000020];
foreach (var uri in new[] { new Uri("https://me@example.test:8443/a b/é?x=1%262#top"), new Uri("http://example.test") })
foreach (var mask in masks)
    Console.WriteLine($"{mask} [{string.Join("|", Enum.GetValues<UriFormat>().Select(format => uri.GetComponents((UriComponents)mask, format)))}]");
new Uri("a/b", UriKind.Relative).GetComponents(UriComponents.Path, UriFormat.Unescaped);

// ## cookie-container
var jar = new CookieContainer();
var uri = new Uri("http://example.test/a/b");
jar.Add(uri, new Cookie("a", "1"));
jar.Add(new Cookie("b", "2", "/", "example.test"));
jar.SetCookies(uri, "c=3; Path=/; Expires=Fri, 01 Jan 2100 00:00:00 GMT; HttpOnly, d=4, e=5; Secure");
foreach (Cookie cookie in jar.GetCookies(uri))
    Console.WriteLine($"{cookie} {cookie.Domain} {cookie.Path} {cookie.HttpOnly} {cookie.Expires:s} {cookie.Expired}");
Console.WriteLine(jar.GetCookieHeader(new Uri("http://example.test/")));
Console.WriteLine(jar.GetCookieHeader(new Uri("http://shop.example.test/a/b")));
Console.WriteLine($"{jar.Count} {jar.GetAllCookies().Count(cookie => cookie.Secure)} {jar.GetCookies(uri)["none"] is null}");
jar.GetCookies(uri)["A"].Expired = true;
jar.GetCookies(uri)["d"].Value = "9";
Console.WriteLine(jar.GetCookieHeader(uri));

// ## cookie-container-of-a-handler
var jar = new CookieContainer();
Console.WriteLine(new HttpClientHandler { CookieContainer = jar }.CookieContainer == jar);
Console.WriteLine(new HttpClientHandler().CookieContainer.Count);
var uri = new Uri("http://example.test/");
foreach (var cookie in new[] { new Cookie("a", "1;2"), new Cookie("a", "1", "/", "other.test"), new Cookie { Name = "a", Value = "1" } })
    try { jar.Add(uri, cookie); Console.WriteLine(jar.GetCookies(uri)[0]); }
    catch (CookieException) { Console.WriteLine("invalid"); }
jar.Add(new Cookie("a", "1"));

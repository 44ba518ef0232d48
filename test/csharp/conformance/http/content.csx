// ## string content
var content = new StringContent("größe");
Console.WriteLine($"{await content.ReadAsStringAsync()} {content.Headers.ContentType} {content.Headers.ContentLength}");
Console.WriteLine(content.ReadAsByteArrayAsync().Result.Length);

// ## string content with a type
Console.WriteLine(new StringContent("{}", Encoding.UTF8, "application/json").Headers.ContentType);
Console.WriteLine(new StringContent("{}", new System.Net.Http.Headers.MediaTypeHeaderValue("application/json")).Headers.ContentType);
var latin = new StringContent("é", Encoding.Latin1);
Console.WriteLine($"{latin.Headers.ContentType} {latin.Headers.ContentLength} {await latin.ReadAsStringAsync()}");

// ## changing a content type in place
var content = new StringContent("a,b");
content.Headers.ContentType.MediaType = "text/csv";
content.Headers.ContentType.CharSet = null;
Console.WriteLine(content.Headers.GetValues("Content-Type").Single());

// ## byte content
var content = new ByteArrayContent(new byte[] { 104, 105, 33, 0 }, 0, 3);
Console.WriteLine($"{await content.ReadAsStringAsync()} {content.Headers.ContentType == null} {content is HttpContent}");
content.Headers.Add("Content-Type", "application/octet-stream");
Console.WriteLine(content.Headers.ContentType.MediaType);

// ## form content
var content = new FormUrlEncodedContent(new Dictionary<string, string> { ["user name"] = "a+b=c&d", ["note"] = "é ~*!()", ["empty"] = null });
Console.WriteLine($"{await content.ReadAsStringAsync()} {content.Headers.ContentType}");
Console.WriteLine(await new FormUrlEncodedContent(new[] { new KeyValuePair<string, string>("k", "1") }).ReadAsStringAsync());

// ## multipart content
var content = new MultipartFormDataContent("edge");
content.Add(new StringContent("blue"), "colour");
content.Add(new ByteArrayContent(new byte[] { 65, 66 }), "upload", "a b.txt");
Console.WriteLine($"{content.Headers.ContentType} {content.Count()}");
Console.Write((await content.ReadAsStringAsync()).Replace("\r\n", "|\n"));

// ## multipart content from an initialiser
var content = new MultipartFormDataContent { { new StringContent("1"), "n" } };
Console.WriteLine($"{content.Headers.ContentType.MediaType} {content.First().Headers.ContentDisposition.Name}");

// ## json content
using System.Net.Http.Json;
var content = JsonContent.Create(new { ItemName = "lamp", Count = 2 });
Console.WriteLine($"{await content.ReadAsStringAsync()} {content.Headers.ContentType}");

// ## reading json
using System.Net.Http.Json;
using System.Text.Json;
record Item(string Name, int Count);
var content = new StringContent("{\"name\":\"lamp\",\"count\":\"3\"}", Encoding.UTF8, "application/json");
Console.WriteLine(await content.ReadFromJsonAsync<Item>());
Console.WriteLine((await new StringContent("{\"a\":[1,2]}").ReadFromJsonAsync<JsonElement>()).GetProperty("a").GetArrayLength());
Console.WriteLine(await new StringContent("{\"name\":\"x\"}").ReadFromJsonAsync<Item>(new JsonSerializerOptions()));

// ## reading what is not json
using System.Net.Http.Json;
await new StringContent("<html>").ReadFromJsonAsync<int[]>();

// ## content headers
var headers = new StringContent("x").Headers;
headers.Add("Content-Disposition", "attachment; filename=report.csv");
headers.Add("Content-Language", "en, sk");
headers.Add("Last-Modified", "Tue, 04 Mar 2025 10:20:30 GMT");
Console.WriteLine($"{headers.ContentDisposition.DispositionType} {headers.ContentDisposition.FileName} {headers.ContentLanguage.Count} {headers.LastModified.Value.Year}");
Console.WriteLine(headers.ContentEncoding.Count);

// ## content and message headers are apart
var request = new HttpRequestMessage(HttpMethod.Post, "http://shop.test/") { Content = new StringContent("x") };
request.Headers.Add("X-A", "1");
Console.WriteLine($"{string.Join(",", request.Headers.Select(h => h.Key))} {string.Join(",", request.Content.Headers.Select(h => h.Key))}");

// ## reading a large body as bytes
byte[] Large(string end) => new StringContent("%PDF" + new string('x', 70000) + end).ReadAsByteArrayAsync().Result;
var large = Large("EOF");
Console.WriteLine($"{large[0]} {large[^1]} {large.Count()} {large.Count(b => b == 70)} {large.Take(2).Sum(b => b)}");
Console.WriteLine($"{Encoding.ASCII.GetString(large[..4])} {large[^3..][1]} {large[2..2].Length} {large[1..][^2..][0]}");
Console.WriteLine($"{large.SequenceEqual(Large("EOF"))} {large.SequenceEqual(Large("EOG"))} {large.SequenceEqual(Large("EO"))}");
try { Console.WriteLine(large[70007]); } catch (IndexOutOfRangeException) { Console.WriteLine("outside"); }
try { Console.WriteLine(large[70000..70008]); } catch (ArgumentOutOfRangeException) { Console.WriteLine("outside"); }

// ## asserting on a large body as bytes
byte[] Sized(string end) => new StringContent(new string('x', 70000) + end).ReadAsByteArrayAsync().Result;
string Verdict(Action check) { try { check(); return "passes"; } catch (Exception) { return "fails"; } }
Console.WriteLine($"{Verdict(() => Xunit.Assert.Equal(Sized("a"), Sized("a")))} {Verdict(() => Xunit.Assert.Equal(Sized("a"), Sized("b")))}");
Console.WriteLine($"{Verdict(() => Xunit.Assert.NotEqual(Sized("a"), Sized("a")))} {Verdict(() => Xunit.Assert.NotEqual(Sized("a"), Sized("ab")))}");
Console.WriteLine($"{Verdict(() => Xunit.Assert.NotEmpty(Sized("")))} {Verdict(() => Xunit.Assert.NotEmpty(Sized("")[5..5]))}");

// ## writing to a large body as bytes
var whole = new StringContent(new string('a', 70000)).ReadAsByteArrayAsync().Result;
var (start, twin) = (whole[..2], whole[..]);
start[0] = 1;
var seen = 0;
foreach (var each in whole) { seen += each; whole[69999] = 0; }
Console.WriteLine($"{whole[0]} {start[0]} {seen} {twin[^1]} {whole.SequenceEqual(twin)}");

// ## a format provider reaches the value
using System.Globalization;
using Newtonsoft.Json.Linq;
var german = new CultureInfo("de-DE");
Console.WriteLine(((IFormattable)1.5).ToString("F2", german));
Console.WriteLine(new JValue(1.5).ToString("F2", german));
Console.WriteLine(new JValue(1.5).ToString(german));
// ## keys keep their comparer as a sequence
IReadOnlyDictionary<string, int> counts = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["fig"] = 1 };
Console.WriteLine(counts.Keys.Contains("FIG"));
// ## a precision out of range
try { Equal(1.0, 4.0, -1); } catch (ArgumentOutOfRangeException) { Console.WriteLine("double"); }
try { Equal(1m, 4m, -1); } catch (ArgumentOutOfRangeException) { Console.WriteLine("decimal"); }
// ## a reader that is told not to look for a byte order mark
var bytes = new byte[] { 0xFF, 0xFE, 0x41, 0x00 };
Console.WriteLine(new StreamReader(new MemoryStream(bytes), Encoding.Latin1, false).ReadToEnd().Length);
Console.WriteLine(new StreamReader(new MemoryStream(bytes), Encoding.Latin1, true).ReadToEnd().Length);
Console.WriteLine(new StreamReader(new MemoryStream(new byte[] { 0xEF, 0xBB, 0xBF, 0x41 }), Encoding.UTF8, false).ReadToEnd().Length);
// ## an etag with no quotes
var response = new HttpResponseMessage { Content = new StringContent("") };
response.Headers.TryAddWithoutValidation("ETag", "abc");
response.Content.Headers.Remove("Content-Type");
response.Content.Headers.TryAddWithoutValidation("Content-Type", "json");
Console.WriteLine(response.Headers.ETag == null);
Console.WriteLine(response.Content.Headers.ContentType == null);

// ## bytes of text
foreach (var e in new[] { Encoding.UTF8, Encoding.ASCII, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, Encoding.Latin1 }) Console.WriteLine($"{e.WebName} {Convert.ToHexString(e.GetBytes("aé€č😀"))} {e.GetString(e.GetBytes("aé"))} {e.GetPreamble().Length}");

// ## malformed bytes and names
void Kind(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
Kind(() => Encoding.UTF8.GetString(new byte[] { 97, 0xC3, 98 }));
Kind(() => Encoding.UTF8.GetString(new byte[] { 0xEF, 0xBB, 0xBF, 97 }).Length);
Kind(() => new UTF8Encoding(false, true).GetString(new byte[] { 0xFF }));
Kind(() => Encoding.GetEncoding("ISO-8859-1").CodePage);
Kind(() => Encoding.GetEncoding("nope"));
Kind(() => Encoding.UTF8.GetBytes((string)null));
Kind(() => Encoding.ASCII.GetString(new byte[] { 97, 200, 99 }, 1, 2));

// ## percent-encoding in three flavours
using System.Web;
var s = "a b+c/é~!*'()&=_.-";
Console.WriteLine(Uri.EscapeDataString(s));
Console.WriteLine(WebUtility.UrlEncode(s));
Console.WriteLine(HttpUtility.UrlEncode(s));
Console.WriteLine(Uri.UnescapeDataString("a+b%20%C3%A9%FF%zz"));
Console.WriteLine(WebUtility.UrlDecode("a+b%20%C3%A9%FF%zz"));
Console.WriteLine(WebUtility.UrlEncode(null) == null);

// ## HTML entities
using System.Web;
Console.WriteLine(WebUtility.HtmlEncode("<a href=\"x\">'é' & č 😀"));
Console.WriteLine(WebUtility.HtmlDecode("&lt;&amp;lt;&#39;&#x41;&eacute;&euro;&yuml; & a=1&b=2"));
Console.WriteLine(HttpUtility.JavaScriptStringEncode("a\"b'\n<"));

// ## query strings
using System.Web;
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
var q = HttpUtility.ParseQueryString("?tag=a&Tag=b+c&empty=&flag&x=%C3%A9");
Console.WriteLine(q["TAG"]);
Console.WriteLine(q["missing"] == null);
Console.WriteLine(q.Count);
Console.WriteLine(q[null]);
Console.WriteLine(q);
List(q.AllKeys);
List(q.GetValues("tag"));
q["x"] = "1/2"; q.Remove("tag"); q.Add("n m", "v");
Console.WriteLine(q.ToString());

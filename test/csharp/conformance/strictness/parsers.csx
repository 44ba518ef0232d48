// ## mail addresses
using System.Net.Mail;
foreach (var text in new[] { "a@b", "\"x y\"@b.test", "\"x\\\"y\"@b.test", "\"x@y\"@b.test", "Al <a@b.test>", "\"Al, B\" <a@b.test>", "Al a@b.test", "Al B <\"x y\"@b.test>", "<a@b.test>", "<a@b.test", "a@b.test>", "a@b.test (work)", "(c)a@b.test", "a(c)@b.test", "a@(c)b.test", "a @b.test", "a@ b.test", " a@b.test ", "a..b@c.test", ".a@c.test", "a.@c.test", "a@c..test", "a@.test", "a@c.test.", "a@[127.0.0.1]", "a@[x", "a@b@c.test", "a@b.test, c@d.test", "a@b.test;c@d.test", "a,b@c.test", "@b", "a@", "a", "\u00e9@\u00e9.test", "a\u0001@b.test", "a@b c", "a+b/c=d@-b_.test", "a\\b@c.test", "\"\"@c.test", "\"a@c.test", "a\"b\"@c.test", "a@b.test\n", "a:b@c.test", "Al<a@b.test>", "Al. B <a@b.test>", "a@b.test <c@d.test>", "Al, B <a@b.test>", "a\u00a0b@c.test", "< a@b.test >" })
    Console.WriteLine($"{Uri.EscapeDataString(text)} {(MailAddress.TryCreate(text, out var mail) ? $"{mail.DisplayName}|{mail.User}|{mail.Host}" : "invalid")}");

// ## IP addresses
foreach (var text in new[] { "1", "1.2", "1.2.3", "1.2.3.4.", "1.2.3.4.5", "256.1.1.1", "010.1.1.1", "08.1.1.1", "0x7f.1", "0x", "4294967296", " 1.2.3.4", "1.2.3.4:80", "::", "[::1]", "[::1]:80", "[::1]:", "fe80::1%3", "fe80::1%nosuch", "::ffff:1.2.3.4", "::1.2.3.4", "::FFFF:102:304", "1::2::3", "1:2:3:4:5:6:7::", "1:0:0:2:0:0:0:3", "::1/64", "12345::", "", "1e1" })
    Console.WriteLine($"{text} {(IPAddress.TryParse(text, out var address) ? address.ToString() : "invalid")}");

// ## URIs
foreach (var text in new[] { "http://a_b.test/", "http://-a.test/", "http://a-.test", "http://a..test", "http://a.test./", "http://.a", "http://a b/", "http://a.test:/", "http://a.test:99999", "http://a.test:8x", "http://u:p@a.test", "http://u@v@a.test", "http://[::1]:8/", "http://[::g]/", "http://[1:2]/", "http://[fe80::1%25x]/", "http://[0:0::1]/", "http://1.2.3.999/", "http://0x7f.1/", "http:/a", "http:a", "http://", "http:///a", "http:\\\\a\\b", "x://", "x:", "ab:", "ab:c", "ab://", "ab://c d", "ab://c!d/", "ab://-c/", "urn:a:b", "mailto:a@b.test", "mailto:", "mailto:a", "mailto:a@b.test,c@d.test", "tel:+1", "data:,a b", "file:///a", "file:a", "\\\\h\\s", "//h/s", "/a", "a/b", "1a:b", "a b:c", "http://a%20b/", "http://a~b/", "http://a$b/", "http://*.a.test/", "http://a.test/%zz", "localhost:80", "a.test:80/x", "redis://:p@h:1/0", "mongodb://a:1,b:2/d", "?a:b", "a/b:c", "ws://a", "news:a" })
    Console.WriteLine($"{text} {(Uri.TryCreate(text, UriKind.Absolute, out var uri) ? uri.Host : "invalid")} {Uri.TryCreate(text, UriKind.Relative, out _)} {Uri.TryCreate(text, UriKind.RelativeOrAbsolute, out _)} {Uri.IsWellFormedUriString(text, UriKind.Absolute)}");

// ## GUIDs, versions and Base64
var d = "0a1b2c3d-0000-4000-8000-00000000abcd";
foreach (var text in new[] { d, $" {d}\n", $"{{{d}}}", $"({d})", $"{{{d})", d.Replace("-", ""), "{" + d.Replace("-", "") + "}", "{0xa1b2c3d,0x0,0x4000,{0x80,0,0,0,0,0,0xab,0xcd}}", "{0xa1b2c3d, 0x0,0x4000,{0x80,0x0,0x0,0x0,0x0,0x0,0xab,0xcd}}", "0x1b2c3d" + d[8..], "+a1b2c3d" + d[8..], d + "0" })
    Console.WriteLine($"guid {text.Trim()} {(Guid.TryParse(text, out var guid) ? guid.ToString() : "invalid")}");
foreach (var text in new[] { "1", "1.2", " 1 . 2 ", "+1.2", "-0.1", "1.-2", "01.02", "1.2.3.4.5", "1.2.", "v1.2", "1.2.3-rc", "1.2147483648" })
    Console.WriteLine($"version {text} {(Version.TryParse(text, out var version) ? version.ToString() : "invalid")}");
foreach (var text in new[] { "YQ==", "YQ", "YQ=", "Y Q\r\n=\t=", "YR==", "YQ==YQ==", "====", "-_-_", "", " ", "YWJ=", "Y===" })
    try { Console.WriteLine($"base64 {Convert.FromBase64String(text).Length}"); } catch (FormatException) { Console.WriteLine($"base64 {text} invalid"); }

// ## header values
using System.Net.Http.Headers;
foreach (var text in new[] { "a/b", "a / b", "a/b;", "a/b; c", "a/b; c=", "a/b;c = d", "a/b; c=\"d;e\"", "a/b; c=d e", "a/b;;c=d", "a/b; c=\"d", "a/b, c/d", "a", "a/", "*/*", " a/b ", "a/b; c=d/e", "a b", "a  b, c=d", "\"a\"", "W/\"a\"", "w/\"a\"", "W/ \"a\"", "*", "\"a\\\"b\"", "\"a\"b\"", "a; b=c", "a;b", "a; b=c d", "a=1, b", "max-age=x", "max-age=1,,public", "" })
    Console.WriteLine($"{text}: {MediaTypeHeaderValue.TryParse(text, out _)} {AuthenticationHeaderValue.TryParse(text, out _)} {EntityTagHeaderValue.TryParse(text, out _)} {ContentDispositionHeaderValue.TryParse(text, out _)} {CacheControlHeaderValue.TryParse(text, out _)}");

// ## a file name beyond ASCII
var form = new MultipartFormDataContent("edge");
form.Add(new StringContent("x"), "pr\u00edloha", "\u017eaba 1.txt");
form.Add(new StringContent("x"), "plain", "a b.txt");
Console.WriteLine((await form.ReadAsStringAsync()).Replace("\r", ""));
Console.WriteLine(form.First().Headers.ContentDisposition.FileName + " " + form.First().Headers.ContentDisposition.Name);
Console.WriteLine(new System.Net.Http.Headers.ContentDispositionHeaderValue("attachment") { FileName = "\u017e.txt" });

// ## a builder takes its parts from the URI that it gave
var builder = new UriBuilder("http://localhost/a") { Query = "q=%c5%be %2f%7e", Fragment = "x y", Path = "a/../%c5%be" };
Console.WriteLine(builder);
Console.WriteLine(builder.Uri.AbsoluteUri);
Console.WriteLine($"{builder} {builder.Query}");
var bare = new UriBuilder("https", "LocalHost");
Console.WriteLine($"{bare} {bare.Uri} {bare} {bare.Port}");

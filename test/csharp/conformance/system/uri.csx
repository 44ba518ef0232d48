// ## parts
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
var u = new Uri("HTTPS://me:pw@Shop.Example:8443/a/./b/../c%20d/?q=x y&r=%C3%A9#top");
Console.WriteLine(u);
Console.WriteLine(u.AbsoluteUri);
Console.WriteLine($"{u.Scheme} {u.UserInfo} {u.Host} {u.Port} {u.Authority} {u.IsDefaultPort}");
Console.WriteLine($"{u.AbsolutePath} {u.LocalPath} {u.Query} {u.Fragment} {u.PathAndQuery}");
Console.WriteLine(u.GetLeftPart(UriPartial.Authority));
Console.WriteLine(u.GetLeftPart(UriPartial.Path));
List(u.Segments);

// ## normal forms
foreach (var s in new[] { "http://h.example", "http://h.example:80?x", "http://h.example/é/%41%2F%7e%25?a=%26%3D%2B%22|[]{}", "http://h.example/a\\b//c/%zz", "http://[::1]:81/", "mailto:me@h.example", "urn:isbn:123", "file:///tmp/a b", "redis://h.example:6379", "localhost:8080/x" }) { var u = new Uri(s); Console.WriteLine($"{u} {u.AbsoluteUri} {u.Host} {u.Port} {u.AbsolutePath}"); }

// ## text that is not a URI
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
foreach (var s in new[] { "", "orders/1", "http://", "http://a b/", "http://h.example:x/", "http://h.example:70000", "http:/h", "://h", "http://a..b/" })
Try(() => new Uri(s));

// ## kinds and well-formedness
foreach (var s in new[] { "https://h.example/a", "a/b", "not a url", "http://h.example/a b", "www.h.example", "", "/a?b=c:d" }) Console.WriteLine($"{s}: {Uri.TryCreate(s, UriKind.Absolute, out _)} {Uri.TryCreate(s, UriKind.Relative, out _)} {Uri.IsWellFormedUriString(s, UriKind.Absolute)} {Uri.IsWellFormedUriString(s, UriKind.RelativeOrAbsolute)}");

// ## relative URIs
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
var home = new Uri("http://h.example/api/v1/items?page=1#f");
List(new[] { "7", "./7/", "../x", "/root", "?page=2", "#g", "", "//other.example/p", "https://z.example", "../../../../up" }.Select(r => new Uri(home, r)));
Try(() => new Uri("/a", UriKind.Relative).Host);
Try(() => new Uri("/a b", UriKind.RelativeOrAbsolute));
Try(() => home == new Uri("http://H.example:80/api/v1/items?page=1"));
Try(() => home.IsBaseOf(new Uri("http://h.example/api/v1/z")));

// ## UriBuilder
var b = new UriBuilder("https://h.example/a?x=1") { Path = "b c", Query = "y=2", Fragment = "z" };
Console.WriteLine(b);
Console.WriteLine(b.Uri.AbsoluteUri);
Console.WriteLine(b.Query);
Console.WriteLine(new UriBuilder("http", "h.example", 81, "p"));
Console.WriteLine(new UriBuilder());
Console.WriteLine(new UriBuilder("h.example") { Port = -1 });

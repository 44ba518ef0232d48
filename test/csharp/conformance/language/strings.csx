// ## escapes
Console.WriteLine("a\tb\\n\"\u00e9\x41\U0001F600".Length);
Console.WriteLine('\'' + "\0".Length.ToString() + '\\');

// ## verbatim
Console.WriteLine(@"C:\temp\""x""
  next");

// ## interpolation with braces, alignment and formats
var price = 1234.5; var name = "tea";
Console.WriteLine($"{{{name}}} [{name,6}] [{name,-6}] {price:N2} [{price,10:F1}] {(price > 1 ? "yes" : "no")} { name } {null}|");

// ## interpolation nests
var items = new[] { "a", "b" };
Console.WriteLine($"<{string.Join(", ", items.Select(x => $"'{x}'"))}> {$"{$"{1 + 1}"}"}");

// ## verbatim interpolation
var dir = "logs";
Console.WriteLine($@"c:\{dir}\""{dir.Length}"" {{}}");
Console.WriteLine(@$"{TimeSpan.FromMinutes(75):hh\:mm}");
Console.WriteLine($"{TimeSpan.FromMinutes(75):hh\\:mm} {new DateTime(2024, 3, 5, 6, 7, 8):yyyy-MM-dd HH:mm:ss}");

// ## raw strings
Console.WriteLine("""He said "go" \n""");
Console.WriteLine("""
    {
      "a": 1

    }
    """);
Console.WriteLine(""""three """ quotes"""");

// ## raw interpolation
var id = 7; var tag = "x";
Console.WriteLine($$"""
    {
      "id": {{id}},
      "nested": { "tag": "{{tag}}" },
    {{id:D3}}
    }
    """);
Console.WriteLine($"""a "{id}" b""");

// ## raw interpolation beside braces
var id = 7;
Console.WriteLine($$"""{"a":{"id":{{id}}} }""");
Console.WriteLine($$"""{{{id}}}""");
Console.WriteLine($$$"""{{name}} {{{id}}}""");

// ## concatenation goes left to right
string none = null;
Console.WriteLine(1 + 2 + "a" + 1 + 2 + none + 'c' + 1.50m + true + null);
Console.WriteLine('a' + 'b');

// ## string equality and indexing
string a = "abc", b = "ab" + "c".ToString();
Console.WriteLine($"{a == b} {a != "x"} {a[1]} {a[^1]} {a[1..]} {a[..^1]} {a[0] == 'a'} {a[0] < 98}");

// ## a hash sign in a string or comment is no directive
var text = @"
#load ""nothing.csx""
";
// #load "missing.csx"
/*
#nuget "Missing, 1.0.0"
*/
Console.WriteLine(text.Trim());

// ## conditional directives and regions
#nullable enable
#pragma warning disable CS0219
#region setup
#if NOT_DEFINED
Console.WriteLine("no"
#elif !NOT_DEFINED && true
Console.WriteLine("yes");
#else
Console.WriteLine("no");
#endif
#endregion

// ## nameof
class Order { public int Total { get; set; } }
var order = new Order();
Console.WriteLine($"{nameof(order)} {nameof(order.Total)} {nameof(Order.Total)} {nameof(List<int>)}");

// ## non-ASCII source and escaped keywords
var größe = "é😀"; var @class = 2;
Console.WriteLine($"{größe}{@class} {größe.Length}");

// ## UTF-8 literals
Console.WriteLine("é!"u8.Length);

// ## which regular expressions are valid
using System.Text.RegularExpressions;
foreach (var pattern in new[] { "a{", "a{,2}", "{", "}", "]", "[]a]", "[^]a]", "[a", "(a", "a)", "a**", "a{2,1}", "*a", "[z-a]", @"[\d-z]", @"[a-\d]", @"\q", @"\_", @"\-", @"\ ", @"\e", @"\a", @"\cA", @"\07", @"\x4", @"\u00e9", @"\1", @"(a)\1", @"\k<n>", @"(?'n'a)\k'n'", "(?<n>a)|(?<n>b)", "(?P<n>a)", "(?#c)a", "(?i)a", "(?i:a)", "(?x) a #c", "(?z)a", "(?>a)", "a++", @"\A\Z\z", @"\p{Lu}", @"\p{Nope}", @"\pL", "[[:alpha:]]", "(?=a)*", "^*", @"\b+", "(?<=a+)b", "()", "a||b", "\\", @"\Qa\E", @"\h", "(?<1>a)" })
    try { new Regex(pattern).IsMatch("a"); Console.WriteLine($"{pattern} valid"); } catch (ArgumentException) { Console.WriteLine($"{pattern} invalid"); }

// ## which JSON paths are valid
using Newtonsoft.Json.Linq;
var root = JToken.Parse("""{"a":[{"b":1,"c":"x"},{"b":2}],"d e":3}""");
foreach (var path in new[] { "", "$", "$.", "a.", "a..", "..b", "$..*", "a[*]", "a[ 0 ]", "a[0,1]", "a[-1:]", "a[::2]", "a[]", "a[", "a.[0]", "['d e']", "['a','d e']", "a[?(@.b)]", "a[?(@.b>1)]", "a[?(@.b === 1)]", "a[?(@.b <> 1)]", "a[?(1 == @.b)]", "a[?(@.b == $['d e'])]", "a[?(@.c =~ /X/i)]", "a[?(@.b = 1)]", "a[?( @.b > -1.5e0 )]", "$..[?(@.b)]", "$..['b']", "a[0]b", "$a" })
    try { Console.WriteLine($"{path} {root.SelectTokens(path).Count()}"); } catch (Exception) { Console.WriteLine($"{path} invalid"); }

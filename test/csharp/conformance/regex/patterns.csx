// ## anchors and a final newline
using System.Text.RegularExpressions;
Console.WriteLine(Regex.IsMatch("ab\n", "^ab$"));
Console.WriteLine(Regex.IsMatch("ab\n", @"\Aab\z"));
Console.WriteLine(Regex.IsMatch("ab\n", @"ab\Z"));
Console.WriteLine(Regex.IsMatch("a\r\nb", "^a$", RegexOptions.Multiline));
Console.WriteLine(Regex.Matches("a\nb\n", "^", RegexOptions.Multiline).Count);
Console.WriteLine(Regex.IsMatch("a\rb", "a.b"));
Console.WriteLine(Regex.IsMatch("a\nb", "(?s)a.b"));
Console.WriteLine(Regex.Matches("aab a", @"\Ga").Count);

// ## Unicode classes
using System.Text.RegularExpressions;
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
List(Regex.Matches("žltý kôň_1 ٣", @"\b\w+\b"));
List(Regex.Matches("1٣x", @"\d"));
List(Regex.Matches("1٣é", @"\w", RegexOptions.ECMAScript));
List(Regex.Matches("aÉ-ж", @"\p{Lu}|\p{IsCyrillic}"));
List(Regex.Matches("a1 ", @"[^\W\d]|\P{L}"));
Console.WriteLine(Regex.IsMatch("😀", "^..$"));

// ## character classes
using System.Text.RegularExpressions;
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
List(Regex.Matches("abcde", "[a-e-[bd]]"));
List(Regex.Matches("a]-^", @"[]^-]"));
List(Regex.Matches("a-.", @"[\w-.]"));
List(Regex.Matches("aB[", "[^a[]", RegexOptions.IgnoreCase));
List(Regex.Matches("A\tB{,2}", @"\x41|\t|\u0042{,2}"));

// ## numbering of named groups
using System.Text.RegularExpressions;
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
var r = new Regex(@"(?<year>\d{4})-(\d\d)-(?'day'\d\d)(x)?");
List(r.GetGroupNames());
List(r.Match("on 2031-05-09").Groups.Values.Select(g => $"{g.Name} {g.Success} {g.Index} {g.Value}"));
Console.WriteLine(r.GroupNumberFromName("day"));
Console.WriteLine(r.Match("2031-05-09").Groups["nope"].Success);
Console.WriteLine(r.Match("none").Groups[1].Value == "");
Console.WriteLine(r.Match("none").Groups.Count);

// ## captures of a repeated group
using System.Text.RegularExpressions;
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
var m = Regex.Match("a1b2", @"(?:([a-z])|(\d))+");
Console.WriteLine(m.Groups[1]);
Console.WriteLine(m.Groups[2].Index);
List(m.Groups[1].Captures);
List(Regex.Matches("x=1 2=y", @"(?<v>\d)=\w|\w=(?<v>\d)").Select(each => each.Groups["v"]));

// ## references to groups
using System.Text.RegularExpressions;
Console.WriteLine(Regex.IsMatch("b", @"^(a)?\1b$"));
Console.WriteLine(Regex.Match("say 'hi\" there'", @"(?<q>['""]).*?\k<q>"));
Console.WriteLine(Regex.IsMatch("aA", @"(?i)(a)\1"));
Console.WriteLine(Regex.IsMatch("aA", @"(a)\1"));

// ## inline options
using System.Text.RegularExpressions;
Console.WriteLine(Regex.IsMatch("aB", "a(?i)b"));
Console.WriteLine(Regex.IsMatch("AB", "a(?i)b"));
Console.WriteLine(Regex.IsMatch("AbC", "(?i:a)b(?i:c)"));
Console.WriteLine(Regex.IsMatch("AB", "a(?-i)b", RegexOptions.IgnoreCase));
Console.WriteLine(Regex.Match("ab", "(?n)(a)(?<x>b)").Groups.Count);
Console.WriteLine(Regex.IsMatch("ab c#", "a b + # note\n [ ] c \\#", RegexOptions.IgnorePatternWhitespace));
Console.WriteLine(Regex.IsMatch("ab", "a(?#note)b"));

// ## looking around and atomic groups
using System.Text.RegularExpressions;
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
List(Regex.Matches("$10 20 $3", @"(?<=\$\d*)\d"));
List(Regex.Matches("ab ac", @"a(?!b)."));
List(Regex.Matches("aaab", "(?>a+)ab|b"));
List(Regex.Matches("1234567", @"(?<!^)(?=(\d{3})+$)").Select(m => m.Index));
List(Regex.Matches("a1 b22", @"\d+", RegexOptions.RightToLeft));

// ## lazy, counted and empty repeats
using System.Text.RegularExpressions;
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
List(Regex.Matches("<a><b>", "<.+?>"));
List(Regex.Matches("aaaaa", "a{2,3}?"));
List(Regex.Matches("baac", "a*"));
List(Regex.Matches("ababab", "(ab){2}"));
List(Regex.Match("aab", "(a*)*b").Groups.Values);
List(Regex.Matches("abc", "(|a|b)+c"));

// ## malformed patterns
using System.Text.RegularExpressions;
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
foreach (var p in new[] { "(a", "a)", "[a", "*a", "a**", @"\q", @"a\", "[z-a]", @"\2(a)", "(?P<n>a)", "a{3,1}", @"\p{Foo}", @"\_" })
Try(() => new Regex(p));

// ## substitutions
using System.Text.RegularExpressions;
Console.WriteLine(Regex.Replace("a-b", @"(\w)-(?<z>\w)", "${z}$1$$ $0 $& $2 $3 ${no} $10 ${1}0"));
Console.WriteLine(Regex.Replace("xay", "a", "[$`|$'|$_]"));
Console.WriteLine(Regex.Replace("abc", "", "-"));
Console.WriteLine(Regex.Replace("a1b22", @"\d+", m => (int.Parse(m.Value) * 2).ToString()));
Console.WriteLine(new Regex("a").Replace("aaaa", "b", 2, 1));
Console.WriteLine(Regex.Replace("Aa", "a", "x", RegexOptions.IgnoreCase, TimeSpan.FromSeconds(1)));
Console.WriteLine(Regex.Match("k=v", "(.)=(.)").Result("$2$1"));

// ## splitting
using System.Text.RegularExpressions;
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
List(Regex.Split("a1b22c", @"\d+"));
List(Regex.Split("a-b", "(-)|(x)"));
List(Regex.Split("abc", ""));
List(new Regex(",").Split("a,b,c", 2));
List(Regex.Split("camelCaseName", "(?=[A-Z])"));

// ## walking matches
using System.Text.RegularExpressions;
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
for (var m = Regex.Match("a1 b2", @"\w(\d)"); m.Success; m = m.NextMatch()) Console.WriteLine($"{m.Index} {m.Length} {m.Groups[1]}");
foreach (Match m in Regex.Matches("x y", @"\w")) Console.WriteLine(m.Value);
Console.WriteLine(Regex.Count("banana", "an"));
Console.WriteLine(new Regex("^a").IsMatch("ba", 1));
Console.WriteLine(Regex.Matches("1 2", @"\d").Cast<Match>().Last().Value);
Try(() => Regex.IsMatch(null, "a"));
Try(() => Regex.Matches("", "a")[0]);

// ## escaping
using System.Text.RegularExpressions;
Console.WriteLine(Regex.Escape("a.b*c [d] {e} (f) #g\n-$^|\\"));
Console.WriteLine(Regex.Unescape(@"a\.b\u0041\x42\\"));

// ## a long input
using System.Text.RegularExpressions;
Console.WriteLine(Regex.Match(string.Concat(Enumerable.Repeat("ab", 50000)) + "c", "^(?:a|b)*c$").Length);

// ## a leading run on a long line
using System.Text.RegularExpressions;
Console.WriteLine(Regex.IsMatch(new string('x', 300000), ".*error.*"));
Console.WriteLine(Regex.Match("aab aac", "(a+)c").Index);
Console.WriteLine(Regex.Match("aaba", @"(a+)b\1").Index);

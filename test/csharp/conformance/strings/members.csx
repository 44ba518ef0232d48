// ## Substring, Remove and Insert
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
void Kind(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
Try(() => "harbour".Substring(7));
Try(() => "harbour".Substring(8));
Try(() => "harbour".Substring(2, 9));
Try(() => "harbour".Substring(-1));
Try(() => "harbour".Substring(1, -1));
Try(() => "harbour".Remove(3));
Try(() => "harbour".Remove(1, 2));
Try(() => "harbour".Insert(7, "s"));
Try(() => "harbour"[7]);
Try(() => "harbour"[1..^1]);
Kind(() => "harbour".Remove(5, 5));
Kind(() => "harbour".Insert(9, ""));

// ## searching
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
var s = "one Two one two";
Console.WriteLine(s.IndexOf("two"));
Console.WriteLine(s.IndexOf("two", StringComparison.OrdinalIgnoreCase));
Console.WriteLine(s.IndexOf('o', 1));
Console.WriteLine(s.IndexOf("one", 1, 5));
Console.WriteLine(s.IndexOf(""));
Console.WriteLine(s.LastIndexOf("one"));
Console.WriteLine(s.LastIndexOf("one", 9));
Console.WriteLine(s.LastIndexOf('o', 7, 3));
Console.WriteLine(s.LastIndexOf(""));
Console.WriteLine(s.IndexOfAny(new[] { 'w', 'e' }));
Console.WriteLine(s.LastIndexOfAny(new[] { 'T', 'e' }));
Console.WriteLine("".LastIndexOf('a'));
Try(() => s.IndexOf('o', 99));
Try(() => s.Contains((string)null));

// ## prefixes and containment
Console.WriteLine("Élan".StartsWith("él", StringComparison.OrdinalIgnoreCase));
Console.WriteLine("abc".StartsWith('a'));
Console.WriteLine("abc".EndsWith(""));
Console.WriteLine("abc".Contains('B', StringComparison.InvariantCultureIgnoreCase));
Console.WriteLine("straße".Contains("SS", StringComparison.OrdinalIgnoreCase));
Console.WriteLine("abc".EndsWith("BC", true, null));

// ## comparing
using System.Globalization;
Console.WriteLine("a".CompareTo("B"));
Console.WriteLine("a".CompareTo("A"));
Console.WriteLine(string.CompareOrdinal("a", "B"));
Console.WriteLine(string.Compare("a", "A", true));
Console.WriteLine(string.Compare("a", "C", StringComparison.OrdinalIgnoreCase));
Console.WriteLine(string.Compare(null, ""));
Console.WriteLine(string.Compare("file10", "file9"));
Console.WriteLine(string.Compare("xabc", 1, "abd", 0, 2));
Console.WriteLine(string.Equals(null, null));
Console.WriteLine("é".Equals("e\u0301", StringComparison.InvariantCulture));
Console.WriteLine("é".Equals("e\u0301"));
Console.WriteLine(string.Equals("Ok", "OK", StringComparison.OrdinalIgnoreCase));
Console.WriteLine("1".Equals(1));
Console.WriteLine(string.Compare("résumé", "RESUME", CultureInfo.InvariantCulture, CompareOptions.IgnoreNonSpace | CompareOptions.IgnoreCase));

// ## splitting
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
List("a,,b, c ,".Split(','));
List("a,,b, c ,".Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));
List("a b\tc".Split());
List("a;b|c".Split(';', '|'));
List("a::b:c".Split("::"));
List("a\r\nb\nc".Split(new[] { "\r\n", "\n" }, StringSplitOptions.None));
List("".Split(','));
List("a b".Split(""));
List("a  b".Split((char[])null, StringSplitOptions.RemoveEmptyEntries));
List("a.b".Split(new[] { '.' }));

// ## splitting into a number of pieces
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
List("k=v=w".Split('=', 2));
List(",,a,,b,,c".Split(',', 2, StringSplitOptions.RemoveEmptyEntries));
List("a, b , c ".Split(",", 2, StringSplitOptions.TrimEntries));
List("a,b".Split(',', 1));
List("a,b".Split(',', 0));
List("a,b,,".Split(new[] { ',' }, 2, StringSplitOptions.RemoveEmptyEntries));

// ## trimming and padding
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
List(new[] { " \t a \u00a0".Trim(), "\ufeffa".Trim().Length.ToString(), "//a/".TrimStart('/'), "a.,.".TrimEnd('.', ','), "xax".Trim("x".ToCharArray()), "7".PadLeft(3, '0'), "abc".PadRight(2), "a".PadRight(3) });
Try(() => "a".PadLeft(-1));

// ## replacing
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
Try(() => "aaa".Replace("aa", "$&"));
Try(() => "a-b".Replace('-', '+'));
Try(() => "Tea tEA".Replace("tea", "x", StringComparison.OrdinalIgnoreCase));
Try(() => "abc".Replace("b", null));
Try(() => "abc".Replace("", "x"));
Try(() => "a\r\nb\rc".ReplaceLineEndings("|"));

// ## letter case
using System.Globalization;
Console.WriteLine("straße ǆ ÿ".ToUpper());
Console.WriteLine("ΟΔΟΣ İ".ToLowerInvariant());
Console.WriteLine("ıi".ToUpperInvariant());
Console.WriteLine(CultureInfo.InvariantCulture.TextInfo.ToTitleCase("the NASA o'neil mIXed half-way 3rd"));

// ## joining
Console.WriteLine(string.Join(", ", 1, null, 2.5, true));
Console.WriteLine(string.Join('-', new[] { 1, 2 }));
Console.WriteLine(string.Join("/", new List<string> { "a", null }));
Console.WriteLine(string.Join(",", "abc"));
Console.WriteLine(string.Join(",", "abc".ToCharArray()));
Console.WriteLine(string.Join(null, "a", "b"));
Console.WriteLine(string.Join("+", new[] { "a", "b", "c" }, 1, 2));
Console.WriteLine(string.Concat("a", 1, 'c'));
Console.WriteLine(string.Concat("abc".Reverse()));
Console.WriteLine(string.Concat(new[] { 1, 2 }));

// ## composite formats
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
Try(() => string.Format("{0,5}|{1,-5}|{0:D3}|{{{1}}}", 7, "x"));
Try(() => string.Format("{0}{1}", null, 1));
Try(() => string.Format("{1}", 1));
Try(() => string.Format("{a}", 1));
Try(() => string.Format("x{0", 1));
Try(() => string.Format("x} y", 1));
Try(() => string.Format("{0:HH:mm}", new DateTime(2024, 1, 2, 3, 4, 5)));
Try(() => string.Format("{0} {1}", new[] { "a", "b" }));

// ## constructors and emptiness
Console.WriteLine(new string('=', 3));
Console.WriteLine(new string(new[] { 'a', 'b', 'c' }, 1, 2));
Console.WriteLine(string.IsNullOrWhiteSpace("\u2003\n"));
Console.WriteLine(string.IsNullOrEmpty(" "));
Console.WriteLine("😀".Length);
Console.WriteLine("é".Normalize(NormalizationForm.FormD).Length);
Console.WriteLine("abcdef".AsSpan(1, 3).ToString());
Console.WriteLine(int.Parse("id42".AsSpan(2)));

// ## classes of characters
using System.Globalization;
foreach (var c in "aZ5 _-$é٣½\n") Console.WriteLine($"{(int)c} {char.IsLetter(c)} {char.IsDigit(c)} {char.IsNumber(c)} {char.IsUpper(c)} {char.IsPunctuation(c)} {char.IsSymbol(c)} {char.IsWhiteSpace(c)} {char.IsControl(c)} {char.IsAsciiHexDigit(c)} {char.GetNumericValue(c)} {char.GetUnicodeCategory(c)}");

// ## members of char
Console.WriteLine(char.ToUpper('ß'));
Console.WriteLine(char.ToLowerInvariant('Q'));
Console.WriteLine('a'.CompareTo('d'));
Console.WriteLine(char.ConvertFromUtf32(0x1F600).Length);
Console.WriteLine(char.ConvertToUtf32("😀", 0));
Console.WriteLine(char.IsSurrogate("😀"[0]));
Console.WriteLine(char.IsDigit("a1", 1));
Console.WriteLine("a1b2".Count(char.IsDigit));
Console.WriteLine(char.TryParse("x", out var c) + " " + c);
Console.WriteLine(string.Concat("ab".Select(char.ToUpper)));

// ## StringBuilder appends
var b = new StringBuilder("a").Append(1).Append('c').Append(2.50m).Append(true).Append('-', 3).Append((string)null).AppendFormat("{0:X}", 255).AppendJoin(",", new[] { 1, 2 }).Append("hello", 1, 2).AppendLine().AppendLine($"{1 + 1}");
Console.WriteLine(b);
Console.WriteLine(b.Length);

// ## StringBuilder edits
void Kind(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
var b = new StringBuilder("one two ");
b.Length--; b[0] = 'O'; b.Insert(3, 5).Replace("two", "2").Remove(1, 1);
Console.WriteLine(b);
Console.WriteLine(b.ToString(1, 2));
Console.WriteLine(b[^1]);
Console.WriteLine(b.Clear().Length);
Kind(() => b.Remove(0, 1));
Kind(() => b[0]);

// ## a parenthesised name is no cast
int a = 10, b = 3;
Console.WriteLine($"{(a) - b} {(a) + b * 2} {(a) * b + 1} {(a) & b} {(a) ^ b} {(int)-b} {2 * (a) - b} {(a) - b - 1}");

// ## a product in an argument is no pointer
int a = 4, b = 5; int Id(int x) => x;
Console.WriteLine(Id(a * b));
Console.WriteLine((a * b, b * a));
var c = (a * b) * a; Console.WriteLine(c);

// ## two comparisons are no generic type
int a = 1, b = 2, c = 3, d = 4; string Both(bool x, bool y) => $"{x}{y}";
Console.WriteLine(Both(a < b, c > d));
Console.WriteLine(a < b == c > d);

// ## a pattern ends before a logical operator
string s = null; int n = 3; object o = 2;
Console.WriteLine($"{s is null || n > 5} {s is not null && n > 1} {n is 1 or 3 && n < 0} {n is > 1 and < 5 || false} {o is 2 == true} {s is null && o is int k && k == 2}");
Console.WriteLine(s is null ? "none" : "some");
Console.WriteLine(o is int ? 1 : 0);
Console.WriteLine(s is null || s.Length == 0 ? "empty" : s);

// ## a null-conditional binds tighter than any operator
string s = null, t = "abc"; int[] a = null;
Console.WriteLine($"[{1 + s?.Length}] {1 + t?.Length} {s ?? t?.ToUpper() ?? "z"} {(long?)t?.Length} {!t?.StartsWith("a")} {a?[0] ?? -1} {3 == t?.Length} {-t?.Length}");
var length = t?.Length; Console.WriteLine(length);
Func<string, int?> size = x => x?.Length; Console.WriteLine(size(t));
Console.WriteLine(true ? t?.Length : s?.Length);

// ## a null-conditional skips the rest of its chain
string s = null; List<string> none = null; var calls = 0;
Console.WriteLine(s?.Trim().Substring(calls++).Length is null);
none?.Add((calls++).ToString());
Console.WriteLine(calls);

// ## await of names and groups
var task = Task.FromResult(2); Task plain = Task.CompletedTask;
await plain;
Console.WriteLine(await task + await task * 2);
Console.WriteLine((await task).ToString() + -await task);

// ## contextual keywords as names
int value = 1, from = 2, select = 3, record = 4, when = 5, file = 6, required = 7, group = 9;
Console.WriteLine(value + select + record + when + file + required  + group + from);

// ## precedence of the rest
int a = 6, b = 3; bool yes = true; int? none = null;
Console.WriteLine($"{a - b - 1} {a / b * 2} {1 << 2 + 1} {a & b | 8 ^ 1} {yes || yes && !yes} {none ?? none ?? 1 + 1} {-a switch { < 0 => 1, _ => 2 }}");
Console.WriteLine(yes ? !yes ? 1 : 2 : 3);
a = b += 2; Console.WriteLine(a + b);

// ## a final expression needs no semicolon
void Say(string text) { Console.WriteLine(text); }
Say("first");
Say("last") // the end

// ## top-level members with modifiers
public static readonly string Root = "/api";
private const int Version = 2;
public static string Url(string path) => $"{Root}/v{Version}/{path}";
string Greeting => "hello " + Version;
int Count { get; set; } = 4;
Count++;
Console.WriteLine($"{Url("x")} {Greeting} {Count}");

// ## top-level variables are fields
void Show() => Console.WriteLine($"[{name}] {count}");
Show();
string name = "set"; var count = 3;
Show();

// ## a top-level return ends the script
Console.WriteLine("before");
if (DateTime.MaxValue.Year > 1) return;
Console.WriteLine("after");

// ## aliases and static imports
using Lookup = System.Collections.Generic.Dictionary<string, int>;
using Text = System.Text;
using static System.Math;
Console.WriteLine($"{new Lookup { ["a"] = 1 }.Count} {new Text.StringBuilder("b")} {Max(1, 2)} {Round(PI, 2)} {(global::System.Math.Abs(-1))}");

// ## comments anywhere
var sum = /* one */ 1 + // two
    2; /** doc */
var list = new List<int> { 1, /* gap */ 2, // last
};
Console.WriteLine($"{sum /* inside */} {list /* a */ . /* b */ Count}");

// ## the null-forgiving mark
string? s = "x"; List<string?>? list = [s];
Console.WriteLine(s!.Length + list![0]!.Length);

// ## a parenthesised name can be indexed
int[] a = [4, 5]; var box = new { Items = a };
Console.WriteLine((a)[1] + (box.Items)[0].ToString() + ((int[])[7])[0]);

// ## named tuples as type arguments
var rows = new List<(string Key, int Count)> { ("k", 1) };
var copy = new List<(string Name, int? Size)>(rows.Select(r => (r.Key, (int?)r.Count)));
Console.WriteLine(rows[0].Key + copy[0].Size + Enumerable.Repeat<(List<int> All, int[] Some)>((null, [2]), 1).First().Some[0]);

// ## empty strings of every kind
Console.WriteLine("[" + "" + @"" + $"" + $@"" + @$"" + "$" + "" + "]");

// ## parenthesised operands of every kind
var a = 2; var s = "x"; object o = s; dynamic d = 3; bool yes = true;
Console.WriteLine($"{(a) == 2} {(a) < 3} {(s) + (s)} {((string)o).Length} {(int)d + 1} {(int)(d + 1) * 2} {!(yes) || (yes) && (a) > (1)} {(double)a / 4} {(a) / 2} {(a) % 2} {(object)(a) is int}");

// ## attributes and documentation are passed over
/// <summary>Adds.</summary>
[Obsolete("old", false)] [System.Diagnostics.DebuggerStepThrough]
static int Add([System.Diagnostics.CodeAnalysis.NotNull] int a, in int b) => a + b;
[Serializable] sealed class Marked { [field: NonSerialized] public int N { get; set; } = 1; }
Console.WriteLine(Add(1, new Marked().N));

// ## empty statements and stray semicolons
; class Empty { }; enum One { A, }; ;
for (var i = 0; i < 2; i++) ;
if (true) ; else { }
Console.WriteLine(One.A);

// ## a block or a call before the final expression
if (true) { Console.WriteLine("block"); }
var list = new List<int> { 1 };
list.ForEach(n => { Console.WriteLine(n); })

// ## a final expression that is only a value
var n = 2; Console.WriteLine(n);
n * 2 == 4 && new[] { 1 }.Length > 0

// ## type arguments after a cast or an await
class Id { public int N = 4; } T Echo<T>(T value) => value; Task<T> Later<T>(T value) => Task.FromResult(value);
var id = new Id(); var map = new Dictionary<string, int> { ["a"] = 1 }; int low = 1, high = 2;
Console.WriteLine((long)Echo<Id>(id).N + (int)Echo<dynamic>(1) + ((object)new List<Id>(8) is List<Id>).ToString());
Console.WriteLine((await Later<Dictionary<string, int>>(map)).Count + Echo<int?[][]>([[1]]).Length + Echo<System.Collections.Generic.List<Id>>([id]).Count);
Console.WriteLine($"{low < high} {Echo<bool>(low < high && high > (low))} {"a<b>(c)"}");

// ## contextual keywords start statements
void Run() {
    var file = "a.txt"; file = file.ToUpper(); file.ToString(); var record = new List<int>(); record.Add(1);
    var required = 1; required += 1; var extension = "x"; extension = "y"; var with = 3; var from = 1; from++;
    Console.WriteLine(file + record.Count + required + extension + with + Math.Max(from, 0) + " a file.");
}
Run();

// ## comparisons in lists
var o = new { Low = 1, High = 2 }; bool Both(bool x, bool y) => x && y; int a = 1, b = 2;
bool[] all = { a < b, b > a };
Console.WriteLine($"{Both(o.Low < o.High, o.High > a)} {Both(o.Low < o.High, o.High > o.Low)} {all.Length} {(a < b, b > a)}");

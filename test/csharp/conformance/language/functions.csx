// ## optional, named and params arguments
string F(int a, string b = "b", double c = 1, params int[] rest) => $"{a}{b}{c}{rest.Length}";
Console.WriteLine($"{F(1)} {F(1, c: 2.5)} {F(b: "x", a: 2)} {F(1, "y", 3, 4, 5)} {F(1, "y", 3, new[] { 1 })} {F(a: 1, "z")}");

// ## named arguments run in written order
int Log(int n) { Console.Write(n); return n; }
int Minus(int a, int b) => a - b;
Console.WriteLine(" " + Minus(b: Log(1), a: Log(5)));

// ## params of other collections
int Sum(params List<int> all) => all.Sum(); int Count(params IEnumerable<string> all) => all.Count(); int Size(params object[] all) => all?.Length ?? -1;
Console.WriteLine($"{Sum(1, 2)} {Count()} {Size(null)} {Size(null, null)} {Size(new[] { "a", "b" })} {Size(new[] { 1, 2 })}");

// ## ref and out
void Swap<T>(ref T a, ref T b) => (a, b) = (b, a);
bool Split(string s, out string head, out int size) { head = s[..1]; size = s.Length; return true; }
class Box { public int Value; }
var box = new Box { Value = 1 }; var cells = new[] { 2 };
Swap(ref box.Value, ref cells[0]); Split("hey", out var head, out _);
Console.WriteLine($"{box.Value}{cells[0]}{head}");

// ## overloads go by the declared type
string F(object o) => "object"; string F(string s) => "string"; string F(long l) => "long"; string F(double d) => "double"; string F<T>(List<T> l) => "list";
object text = "x"; short small = 1;
Console.WriteLine($"{F(text)} {F("x")} {F(1)} {F(small)} {F(1f)} {F(1m)} {F(new List<int>())} {F((dynamic)text)} {F('c')}");

// ## overloads by lambda
string Run(Action a) => "action"; string Run(Func<int> f) => "int"; string Run(Func<Task> f) => "task"; string Run(Func<Task<string>> f) => "text task";
Console.WriteLine($"{Run(() => { })} {Run(() => 1)} {Run(async () => { await Task.Yield(); })} {Run(async () => "x")} {Run(() => Task.CompletedTask)} {Run(() => Console.Write(""))}");

// ## generic inference
string Name<T>(T a, T b) => typeof(T).Name; R Apply<T, R>(T x, Func<T, R> f) => f(x); T First<T>(IEnumerable<T> all) => all.First();
Console.WriteLine($"{Name(1, 2L)} {Name(1, 2.0)} {Name("a", null)} {Name<object>(1, "a")} {Apply("abc", s => s.Length * 1.5)} {First("xy")} {Apply("12", int.Parse) + 1}");

// ## generic constraints
T Max<T>(T a, T b) where T : IComparable<T> => a.CompareTo(b) > 0 ? a : b;
T Make<T>() where T : new() => new T();
public T? Maybe<T>(bool some) where T : struct => some ? (T?)default(T) : null;
public T? OrDefault<T>() => default;
bool IsNull<T>(T value) => value == null;
Console.WriteLine($"{Max(1, 2)} {Max("b", "a")} {Make<List<int>>().Count} [{Maybe<int>(false)}] {Maybe<int>(true)} {OrDefault<int>()} {IsNull(0)} {IsNull<string>(null)}");

// ## local functions recurse and capture
int Outer(int n) {
    var calls = 0;
    var result = Even(n) ? 1 : 0;
    return result * 100 + calls;
    bool Even(int k) { calls++; return k == 0 || Odd(k - 1); }
    bool Odd(int k) => k != 0 && Even(k - 1);
}
long Fact(int n) { static long Go(int k, long acc) => k < 2 ? acc : Go(k - 1, acc * k); return Go(n, 1); }
Console.WriteLine($"{Outer(6)} {Fact(20)}");

// ## deep recursion within the limit
int Depth(int n) => n == 0 ? 0 : 1 + Depth(n - 1);
Console.WriteLine(Depth(300));

// ## lambdas of every form
Func<int, Func<int, int>> add = a => b => a + b;
var typed = (int x, string y) => y + x; var optional = (int x = 4) => x * 2; var explicitResult = double (int x) => x;
Func<int, int, int> second = (_, _) => 7; Action<int> old = delegate (int x) { Console.Write(x); }; Action<int> bare = delegate { Console.Write("-"); };
Func<int, int> fib = null; fib = n => n < 2 ? n : fib(n - 1) + fib(n - 2);
old(1); bare(2);
Console.WriteLine($" {add(1)(2)} {typed(1, "a")} {optional()} {explicitResult(1) / 2} {second(1, 2)} {fib.Invoke(10)}");

// ## method groups
class Counter { public int Total; public void Add(int n) => Total += n; public static bool IsOdd(int n) => n % 2 == 1; }
var counter = new Counter(); var list = new List<int> { 1, 2, 3 };
list.ForEach(counter.Add); list.Where(Counter.IsOdd).ToList().ForEach(Console.WriteLine);
Func<string> upper = "abc".ToUpper; var natural = Counter.IsOdd;
Console.WriteLine($"{counter.Total} {upper()} {natural(2)} {new[] { "", "a" }.Count(string.IsNullOrEmpty)} {list.All(new[] { 1, 2, 3 }.Contains)}");

// ## delegates and events
delegate bool Rule<T>(T value, out string why);
class Bell { public event Action<string> Rang; public void Ring() => Rang?.Invoke("ding"); }
Rule<int> even = (int n, out string why) => { why = "odd"; return n % 2 == 0; };
void Loud(string s) => Console.Write(s.ToUpper());
var bell = new Bell(); bell.Ring();
bell.Rang += Loud; bell.Rang += s => Console.Write(s); bell.Ring(); bell.Rang -= Loud; bell.Ring();
Console.WriteLine($" {even(3, out var reason)} {reason}");

// ## extension methods
static bool IsBlank(this string s) => s == null || s.Trim() == "";
static T Second<T>(this IEnumerable<T> all) => all.Skip(1).First();
static int Length(this string s, int extra) => s.Length + extra;
string none = null;
Console.WriteLine($"{none.IsBlank()} {new[] { 1, 2 }.Second()} {"ab".Second()} {"ab".Length} {"ab".Length(1)} {IsBlank("x")}");

// ## iterators are lazy
IEnumerable<int> Numbers() { try { for (var i = 0; ; i++) { Console.Write($"<{i}"); yield return i; } } finally { Console.Write("end"); } }
var numbers = Numbers(); Console.Write("start");
foreach (var n in numbers) { if (n == 2) break; Console.Write(">"); }
Console.WriteLine(" " + numbers.Take(2).Sum());

// ## iterators restart and stop
IEnumerable<string> Words(int n) { while (n > 0) { if (n == 1) yield break; yield return "w" + n--; } }
var words = Words(3);
Console.WriteLine(string.Join("", words) + string.Join("", words));
var e = words.GetEnumerator(); while (e.MoveNext()) Console.Write(e.Current);

// ## lambdas in generic calls
Func<T, V> Compose<T, U, V>(Func<T, U> f, Func<U, V> g) => x => g(f(x));
var table = new Dictionary<string, Func<int, int, int>> { { "+", (a, b) => a + b }, { "*", (a, b) => a * b } };
async Task<T> Retry<T>(Func<Task<T>> action, Predicate<T> done = null, int times = 3) { T last = default; while (times-- > 0 && !(done?.Invoke(last = await action()) ?? true)) { } return last; }
var n = 0;
Console.WriteLine($"{Compose((string s) => s.Length, k => k * 1.5)("ab")} {table["*"](2, 3)} {await Retry(async () => ++n, k => k > 1)} {await Retry(() => Task.FromResult("s"), s => s == "s")}");

// ## reflection over an inferred type
class Lamp { public string Name { get; set; } = "desk"; public int Watts { get; set; } = 9; }
string Dump<T>(T item) => string.Join(";", typeof(T).GetProperties().Select(p => $"{p.Name}={p.GetValue(item)}"));
dynamic loose = new Lamp();
Console.WriteLine($"{Dump(new Lamp())} {Dump(new { A = 1 })} [{Dump((object)new Lamp())}] {Dump(loose)}");

// ## a static class
static class Texts { public static string Shout(string s, int times = 1) => s.ToUpper() + new string('!', times); public const int Most = 3; }
Console.WriteLine(Texts.Shout("a", Texts.Most));

// ## a generic method tests its type
T Read<T>(string text) { if (typeof(T) == typeof(int)) return (T)(object)int.Parse(text); if (text is T same) return same; return (T)Convert.ChangeType(text, typeof(T)); }
string Show<T>(T value) => value switch { null => "null", int n when n > 0 => "positive", string s => s, 0 => "zero", _ => value?.ToString() ?? "" };
Console.WriteLine($"{Read<int>("1") + 1} {Read<string>("s")} {Read<double>("1.5")} {Show(1)} {Show(0)} {Show("t")} {Show(2.5)} {Show<int?>(null)} {Show(true)}");

// ## generic code compares references
bool Same<T>(T a, T b) where T : class => a == b;
T Or<T>(T a, T b) => a ?? b;
bool Blank<T>(T a) => a is null || EqualityComparer<T>.Default.Equals(a, default) || a.Equals(default(T));
string Text<T>(T a) => a as string ?? "other";
Console.WriteLine($"{Same(new object(), new object())} {Or(1, 2)} {Or(null, "b")} {Blank(0)} {Blank("a")} {Blank(DateTime.MinValue)} {Text(1)}");

// ## a generic method uses its constraint
interface IHasId { int Id { get; } } class Row : IHasId { int IHasId.Id => 5; }
int IdOf<T>(T item) where T : IHasId => item.Id;
Console.WriteLine(IdOf(new Row()));

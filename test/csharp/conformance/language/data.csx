// ## anonymous objects
var id = 4; var a = new { id, Name = "n", Inner = new { Ok = true }, "abc".Length }; var b = new { id, Name = "n", Inner = new { Ok = true }, Length = 3 };
Console.WriteLine($"{a} {a.Equals(b)} {a == b} {a.Inner.Ok} {(a with { id = 5 }).id} {new[] { a, b }.Distinct().Count()} {new { }}");

// ## tuples have names
(int Low, int High) Range(int[] all) => (all.Min(), all.Max());
var r = Range([3, 1, 2]); var count = 2; var inferred = (count, r.Low, 5);
Console.WriteLine($"{r} {r.High} {r.Item1} {inferred.count}{inferred.Low}{inferred.Item3} {r == (1, 3)} {r != (1L, 3.5)} {new List<(string Key, int N)> { ("k", 1) }[0].Key}");

// ## tuples are values
var a = (X: 1, Y: "y"); var b = a; b.X++; (long, object) wide = a; (string, int?) empty = (null, null);
Console.WriteLine($"{a} {b} {wide.Item1.GetType().Name} {empty} {new Dictionary<(int, string), int> { [a] = 9 }[(1, "y")]}");

// ## deconstruction
class Size { public void Deconstruct(out int w, out int h) => (w, h) = (3, 4); }
void Run() { var (w, h) = new Size(); (w, h) = (h, w); (var a, (long b, _)) = ("a", (1, 2)); int[] cells = [1, 2]; (cells[0], cells[1]) = (cells[1], cells[0]); Console.WriteLine($"{w}{h}{a}{b}{cells[0]}"); }
Run();
var (left, right) = (1, "r"); Console.WriteLine(left + right);

// ## arrays of every shape
int[] plain = { 1, 2 }; var zeros = new bool[2]; var mixed = new[] { 1, 2.5 }; var jagged = new int[2][]; jagged[0] = new int[] { 7 }; var grid = new int[2, 3]; grid[1, 2] = 5; int[,] table = { { 1, 2 }, { 3, 4 } };
Console.WriteLine($"{plain.Length} {zeros[1]} {mixed[0].GetType().Name} {jagged[0][0]} {jagged[1] == null} {grid[1, 2]} {grid.Length} {table[1, 0]} {string.Join("", table.Cast<int>())} {new[] { "a", null }.Length}");
Console.WriteLine(plain[2]);

// ## indices and ranges
int[] a = [0, 1, 2, 3, 4]; var list = a.ToList(); Index last = ^1; Range middle = 1..^1; var n = 2;
a[^2] = 9; list[^1] += 10;
Console.WriteLine($"{a[last]} {string.Join("", a[middle])} {string.Join("", a[..n])} {string.Join("", a[(n + 1)..])} {a[..].Length} {list[^1]} {list[1..3].Count} {last} {middle}");
Console.WriteLine(a[3..2].Length);

// ## collection expressions
int[] a = [1, 2]; List<long> b = [0, .. a, 3]; HashSet<string> c = ["x", "x"]; IEnumerable<int> d = [.. a.Select(x => x * 2)]; int[][] e = [[1], []]; IReadOnlyList<object> f = [1, "a", null]; Dictionary<string, int> g = [];
int Sum(IEnumerable<int> all) => all.Sum(); string Kind<T>(T[] all) => typeof(T).Name;
Console.WriteLine($"{string.Join("", b)} {c.Count} {d.Last()} {e[1].Length} {f.Count} {g.Count} {Sum([4, 5])} {Kind([1, 2.0])}");

// ## target-typed new and default
class Node { public Node Next; public int N; public Node() { } public Node(int n) => N = n; }
Node Make() => new(3) { Next = new() { N = 4 } }; int Read(Node n = default, int? k = default) => n?.N ?? k ?? -1;
Dictionary<string, List<int>> map = new() { ["a"] = new() { 1 }, ["b"] = [] }; int zero = default; int? maybe = zero > 0 ? 1 : null;
Console.WriteLine($"{Make().Next.N} {Read(new(8))} {Read()} {map["a"][0]} {zero == default} {maybe is null} {default(DateTime).Year} {default(string) is null}");

// ## null-coalescing assignment
List<int> list = null; int? n = null; var map = new Dictionary<string, string> { ["k"] = null }; var calls = 0; string Key() { calls++; return "k"; }
(list ??= new()).Add(1); list ??= null; int sure = n ??= 4; map[Key()] ??= "v"; map[Key()] += "!";
Console.WriteLine($"{list.Count} {sure} {map["k"]} {calls}");

// ## type and constant patterns
object o = 5L; object none = null;
Console.WriteLine($"{o is int} {o is long l && l > 4} {o is 5} {o is 5L} {o is not string} {none is object} {none is var v && v == null} {o is IComparable} {o is int or long} {'c' is >= 'a' and <= 'z' or '_'}");

// ## property and positional patterns
record Address(string City, int Zip); record Person(string Name, Address Home);
string Where(Person p) => p switch { { Home.City: "Oslo", Name.Length: > 2 } => "long oslo", (_, ("Oslo", var zip)) => "oslo " + zip, Person("Bo", null) => "homeless", { Home: { Zip: < 10 or > 90 } home } => home.City, { } => "other", null => "null" };
Console.WriteLine(string.Join("|", new Person[] { new("Ada", new("Oslo", 1)), new("Al", new("Oslo", 2)), new("Bo", null), new("Cy", new("Rome", 99)), new("Di", null), null }.Select(Where)));

// ## tuple patterns
string Fizz(int n) => (n % 3, n % 5) switch { (0, 0) => "both", (0, _) => "three", (_, 0) => "five", var (a, b) when a == b => "same", _ => n.ToString() };
Console.WriteLine(string.Join(" ", new[] { 15, 3, 5, 1, 4 }.Select(Fizz)));
switch (1, "a") { case (1, "b"): Console.WriteLine("no"); break; case (> 0, var s): Console.WriteLine(s); break; }

// ## list patterns
string Shape(int[] a) => a switch { [] => "empty", [var only] => "one " + only, [1, .., 9] => "ends", [_, .. var rest] => "rest " + rest.Length, null => "null" };
Console.WriteLine($"{Shape([])}|{Shape([4])}|{Shape([1, 9])}|{Shape([2, 3, 4])}|{Shape(null)} {new List<string> { "a", "b" } is ["a", { Length: 1 }]} {"abc" is ['a', ..]}");

// ## switch expressions find a common type
var code = HttpStatusCode.NotFound;
var weight = code switch { HttpStatusCode.OK => 1, HttpStatusCode.NotFound or HttpStatusCode.Gone => 2.5, _ => throw new Exception() };
object mixed = (int)code switch { >= 400 and < 500 => "client", _ => 0 };
Console.WriteLine($"{weight} {mixed} {code is >= HttpStatusCode.BadRequest} {code is not HttpStatusCode.OK && weight > 1}");
try { Console.WriteLine(weight switch { 1 => "one" }); } catch (InvalidOperationException e) { Console.WriteLine(e.GetType().Name); }

// ## query syntax
var words = new[] { "pear", "fig", "plum", "kiwi" };
Console.WriteLine(string.Join(",", from w in words let n = w.Length where n > 3 orderby w[0] descending, w select w + n));
Console.WriteLine(string.Join(",", from w in words group w.ToUpper() by w[0] into g where g.Count() > 1 select $"{g.Key}:{g.Last()}"));
Console.WriteLine((from a in new[] { 1, 2 } from b in "xy" select a + "" + b).Last());
Console.WriteLine(string.Join(",", from w in words select w?.Length));

// ## query joins
var users = new[] { (Id: 1, Name: "a"), (Id: 2, Name: "b") }; var orders = new[] { (User: 1, Sum: 5), (User: 1, Sum: 6) };
Console.WriteLine(string.Join(",", from u in users join o in orders on u.Id equals o.User select u.Name + o.Sum));
Console.WriteLine(string.Join(",", from u in users join o in orders on u.Id equals o.User into mine select u.Name + mine.Sum(x => x.Sum)));
Console.WriteLine((from int n in new object[] { 1, 2 } select n * 2).Sum());

// ## nullable structs and enums
DateTime? when = new DateTime(2030, 1, 2), never = null; Guid? id = null; HttpStatusCode? code = HttpStatusCode.OK; Nullable<int> n = new int?(3); TimeSpan? gap = when - new DateTime(2030, 1, 1);
Console.WriteLine($"{when > never} {when?.Year} {when.Value.Day} [{never - when}] {gap?.TotalHours} {id == Guid.Empty} {id != null} {code == HttpStatusCode.OK} {(int?)code} {(int)code} {code is HttpStatusCode.OK} {n is int k && k == 3} {when:yyyy} {(never ?? DateTime.MinValue).Year} {when != default} {n.Equals(3)}");

// ## conditional expressions of mixed branches
bool yes = true; string none = null; List<int> list = null;
var a = yes ? 1 : 2L; var b = yes ? null : "s"; long? c = yes ? 1 : null; IEnumerable<int> d = yes ? new List<int> { 1 } : new int[0]; var e = list ?? []; Func<int, int> f = yes ? x => x + 1 : x => x; byte g = yes ? (byte)1 : (byte)2; object h = none ?? (object)5; var i = yes ? (1, "a") : (2, null);
Console.WriteLine($"{a.GetType().Name} {b is null} {c} {d.Count()} {e.Count} {f(1)} {g} {h} {i}");

// ## nested initialisers
class Line { public string Sku; public int Count = 1; } class Cart { public List<Line> Lines { get; set; } = []; public Dictionary<string, object> Extra { get; } = new(); public Line Gift { get; } = new(); public string[] Tags { get; set; } }
var cart = new Cart { Lines = { new() { Sku = "a" }, new Line { Sku = "b", Count = 2 } }, Extra = { ["n"] = new { Deep = new[] { new { A = 1 } } }, ["m"] = null }, Gift = { Sku = "g" }, Tags = ["x", "y"] };
var pairs = new List<KeyValuePair<string, int>> { new("k", 1) }; var grid = new List<int[]> { new[] { 1 }, new int[2] }; var tuples = new (string Name, int N)[] { ("t", 2) };
Console.WriteLine($"{cart.Lines.Sum(l => l.Count)} {cart.Extra.Count} {cart.Gift.Sku} {cart.Tags[1]} {pairs[0]} {grid[1].Length} {tuples[0].Name}");

// ## characters are numbers too
var text = "a1"; char next = (char)(text[0] + 1); int digit = text[1] - '0'; var count = 0;
for (var c = 'a'; c <= 'e'; c++) count += c;
Console.WriteLine($"{next} {digit} {count} {'a' < 'b'} {text[0] + text[1]} {"" + text[0] + text[1]} {(int)'é'} {text[0] switch { >= 'a' and <= 'z' => "lower", _ => "other" }} {default(char) == 0}");

// ## properties and fields
class Account {
    private decimal balance; public static int Opened; public const string Bank = "B"; public readonly int Id = ++Opened;
    public string Owner { get; init; } = "nobody"; public List<string> Log { get; } = new();
    public decimal Balance { get => balance; set { Log.Add("set"); balance = Math.Max(0, value); } }
    public bool IsEmpty => Balance == 0;
}
var a = new Account { Owner = "Ines", Balance = -4, Log = { "x" } }; a.Balance += 2.5m;
Console.WriteLine($"{a.Id}{new Account().Id} {a.Owner} {a.Balance} {a.IsEmpty} {string.Join(",", a.Log)} {Account.Bank}{Account.Opened}");

// ## order of construction
static int Log(string s) { Console.Write(s + " "); return 0; }
class Base { int a = Log("base-field"); public Base(int n) { Log("base-body"); Hook(); } protected virtual void Hook() { } }
class Derived : Base { int b = Log("field"); string late; public Derived() : this(Log("this-arg")) { Log("outer"); } Derived(int n) : base(Log("base-arg")) { late = "x"; Log("body"); } protected override void Hook() => Log($"hook[{late}]"); }
new Derived();

// ## virtual, override and new
class A { public virtual string V() => "A"; public string N() => "A"; public virtual string P => "a"; }
class B : A { public override string V() => "B" + base.V(); public new string N() => "B"; public override string P => base.P + "b"; }
class C : B { public sealed override string V() => "C" + base.V(); }
A a = new C();
Console.WriteLine($"{a.V()} {a.N()} {((B)a).N()} {a.P} {a is B} {a as C != null}");

// ## abstract classes and interfaces
interface INamed { string Name { get; } string Greet() => "hi " + Name; }
interface IHidden { int Code(); }
abstract class Shape : INamed { public abstract double Area { get; } public string Name => GetType().Name; public override string ToString() => $"{Name}({Area})"; }
class Square(double side) : Shape, IHidden { public override double Area => side * side; int IHidden.Code() => 4; }
INamed named = new Square(1.5);
Console.WriteLine($"{named} {named.Greet()} {((IHidden)named).Code()} {named is IDisposable}");

// ## static members start once
class Config { public static List<string> Names = Load(); public static int Size { get; } static Config() { Size = Names.Count; Console.Write("ctor "); } static List<string> Load() { Console.Write("load "); return ["a"]; } public static void Touch() { } }
Console.Write("start "); Config.Touch(); Config.Names.Add("b");
Console.WriteLine(Config.Size + Config.Names.Count);

// ## generic classes
class Cache<K, V> where V : class { public static int Made; readonly Dictionary<K, V> items = new(); public Cache() => Made++; public V this[K key] { get => items.TryGetValue(key, out var v) ? v : default; set => items[key] = value; } public R Map<R>(K key, Func<V, R> f) => f(this[key]); }
var cache = new Cache<int, string> { [1] = "one" }; new Cache<int, string>(); new Cache<string, string>();
Console.WriteLine($"{cache[1]} [{cache[2]}] {cache.Map(1, s => s.Length)} {Cache<int, string>.Made}{Cache<string, string>.Made}");

// ## a generic base that names its child
abstract class Builder<T> where T : Builder<T> { protected string text = ""; public T Add(string s) { text += s; return (T)this; } public abstract U Wrap<U>(Func<string, U> f); }
class Page : Builder<Page> { public Page Line() => Add("|"); public override U Wrap<U>(Func<string, U> f) => f(text); }
Builder<Page> page = new Page().Add("a").Line().Add("b");
Console.WriteLine(page.Wrap(s => s + s.Length));

// ## nested and partial types
partial class Outer { public enum Mode { On, Off } public class Inner { public int Peek() => secret; public Mode Mode { get; set; } = Mode.Off; } }
partial class Outer { static int secret = 7; public static Inner Make() => new(); }
Outer.Inner inner = Outer.Make();
Console.WriteLine($"{inner.Peek()} {inner.Mode == Outer.Mode.Off}");

// ## records compare by value
record Point(int X, int Y) { public double Length => Math.Sqrt(X * X + Y * Y); }
var p = new Point(3, 4); var q = p with { Y = 0 }; var (x, y) = q;
Console.WriteLine($"{p} {q == new Point(3, 0)} {p != q} {p.Equals(q with { Y = 4 })} {object.ReferenceEquals(p, p with { })} {x}{y} {new HashSet<Point> { p, new(3, 4) }.Count} {p == null}");

// ## records inherit
abstract record Animal(string Name); record Dog(string Name, int Tricks = 1) : Animal(Name); record Cat(string Name) : Animal(Name) { public string Note { get; init; } } record Nothing;
Animal dog = new Dog("Rex");
Console.WriteLine($"{dog} {new Cat("Tom")} {new Nothing()} {dog == new Cat("Rex")} {dog with { Name = "Max" }}");

// ## structs are copied
struct Pair { public int A; public List<int> Shared; public void Bump() => A++; }
void Change(Pair p) => p.A = 99;
var one = new Pair { A = 1, Shared = new() }; var two = one; two.Bump(); two.Shared.Add(1); Change(one); object boxed = one; one.A = 5;
var cells = new Pair[2]; cells[0].A = 3; var copy = cells[0]; copy.A++;
Console.WriteLine($"{one.A} {two.A} {one.Shared.Count} {((Pair)boxed).A} {cells[0].A}{cells[1].A} {default(Pair).Equals(new Pair())}");

// ## record structs
readonly record struct Money(decimal Amount, string Unit); record struct Cursor(int At);
var cursor = new Cursor(1); var saved = cursor; cursor.At++; Money? none = null;
Console.WriteLine($"{new Money(1.0m, "kr") == new Money(1.00m, "kr")} {default(Money)} {saved} {cursor} {none == new Money(1, "")}");

// ## operators and conversions
readonly struct Meters(double value) {
    public double Value { get; } = value;
    public static Meters operator +(Meters a, Meters b) => new(a.Value + b.Value); public static Meters operator -(Meters a) => new(-a.Value); public static Meters operator ++(Meters a) => a + 1;
    public static bool operator <(Meters a, Meters b) => a.Value < b.Value; public static bool operator >(Meters a, Meters b) => b < a;
    public static implicit operator Meters(double v) => new(v); public static explicit operator int(Meters m) => (int)m.Value;
    public override string ToString() => Value + "m";
}
Meters m = 2; m += 1.5; m++; Meters? none = null;
Console.WriteLine($"{m} {-m} {m > 4} {(int)m} {(long)m} [{none + m}] {none < m}");

// ## equality of a script's class
class Key(string id) : IEquatable<Key>, IComparable<Key> { public string Id => id; public bool Equals(Key o) => o?.Id == id; public override bool Equals(object o) => Equals(o as Key); public override int GetHashCode() => id.GetHashCode(); public int CompareTo(Key o) => o.Id.Length - id.Length; }
class Plain { }
Console.WriteLine($"{new Key("a") == new Key("a")} {new Key("a").Equals(new Key("a"))} {new[] { new Key("a"), new Key("bb"), new Key("a") }.Distinct().Order().First().Id} {new Plain().Equals(new Plain())} {object.Equals(new Key("a"), new Key("a"))}");

// ## a collection of the script's own
using System.Collections;
class Bag : IEnumerable<int> { readonly List<int> items = []; public void Add(int a, int times = 1) => items.AddRange(Enumerable.Repeat(a, times)); public IEnumerator<int> GetEnumerator() { foreach (var i in items) yield return i; } IEnumerator IEnumerable.GetEnumerator() => GetEnumerator(); }
var bag = new Bag { 1, { 2, 3 } };
foreach (var n in bag) Console.Write(n);
Console.WriteLine(" " + bag.Sum());

// ## deriving from a library collection
class Tags : List<string> { public Tags(params string[] first) : base(first) { } public string Line => string.Join("+", this) + Count; }
class Headers : Dictionary<string, int> { public int Total() => Values.Sum(); }
Tags more = ["z"];
Console.WriteLine($"{new Tags("a") { "b" }.Line} {new Headers { ["a"] = 1, ["b"] = 2 }.Total()} {more.Line} {more is IList<string>}");

// ## required members and primary parameters
class User { public required string Name { get; set; } public int? Age { get; set; } }
class Tally(int start) { public int Next() => ++start; }
var tally = new Tally(5); tally.Next();
Console.WriteLine($"{new User { Name = "Oda" }.Age is null} {tally.Next()}");

// ## a property named as its type
enum Status { Open, Shut }
class Door { public Status Status { get; set; } = Status.Shut; public bool IsOpen => Status == Status.Open; public string Text => Status.ToString(); }
Console.WriteLine($"{new Door().IsOpen} {new Door { Status = Status.Open }.Text}");

// ## a script's type hides the library's
class Task { public string Title = "mine"; } class File { public static int Size => 3; } record Index(int N);
Console.WriteLine($"{new Task().Title} {File.Size} {new Index(1)}");

// ## variance
class Fruit { public override string ToString() => GetType().Name; } class Pear : Fruit { }
IEnumerable<Fruit> fruit = new List<Pear> { new() }; Func<Pear, object> name = (Func<Fruit, string>)(f => f.ToString()); object[] things = new string[] { "s" };
Console.WriteLine($"{fruit.First()} {name(new Pear())} {things is string[]} {(object)new List<int>() is IEnumerable<object>} {fruit is List<Fruit>}");

// ## typeof and GetType
Console.WriteLine($"{typeof(int)} {typeof(List<string>).Name} {typeof(int[])} {typeof(int?) == typeof(int)} {((int?)1).GetType()} {typeof(Dictionary<,>).Name} {new List<dynamic>().GetType() == typeof(List<object>)} {new List<int>()} {new object()}");

// ## a nested type as a base or type argument
class Menu : List<Menu.Entry> { public record Entry(string Text); }
class Tree : IComparable<Tree> { public List<Tree> Children { get; } = []; public int Size => 1 + Children.Sum(c => c.Size); public int CompareTo(Tree other) => Size - other.Size; }
Console.WriteLine($"{new Menu { new("a") }[0]} {new Tree { Children = { new(), new() { Children = { new() } } } }.Size}");

// ## classes see static and constant top-level members
const int Limit = 3; static string prefix = "p"; static string Tag(int n) => prefix + n;
class Reader { public string Read(int n = Limit) => Tag(n); }
Console.WriteLine(new Reader().Read());

// ## an interface with a setter and an overriding property
interface ICounter { int Count { get; set; } event Action Changed; }
class Counter : ICounter { public virtual int Count { get; set; } public event Action Changed; }
class Capped : Counter { public override int Count { set => base.Count = Math.Min(value, 2); } }
ICounter counter = new Capped(); counter.Count = 9; counter.Count--;
Console.WriteLine($"{counter.Count} {new Capped { Count = 5 }.Count}");

// ## an enum with another underlying type
enum Big : long { Far = 5_000_000_000, Farther } enum Small : byte { A = 1, B = A * 2, C }
Console.WriteLine($"{(long)Big.Farther} {Big.Far} {(byte)Small.C} {(Small)2} {Enum.GetValues<Small>().Length}");

// ## a singleton and a fluent builder
sealed class Registry { static readonly Lazy<Registry> shared = new(() => new Registry()); Registry() { } public static Registry Shared => shared.Value; readonly List<string> names = new(); public Registry With(string name) { this.names.Add(name); return this; } public override string ToString() => string.Join("", names); }
Registry.Shared.With("a").With("b");
Console.WriteLine(Registry.Shared);

// ## a conversion to text is used beside a string
class Slug { public static implicit operator string(Slug slug) => "converted"; public override string ToString() => "printed"; }
Console.WriteLine(new Slug() + " " + $"{new Slug()} {new Slug() == "converted"}");

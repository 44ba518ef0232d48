// ## a generic result type
record Result<T>(T? Value, string? Error)
{
    public bool Ok => Error is null;

    public static implicit operator Result<T>(T v) => new(v, null);
    public Result<U> Map<U>(Func<T, U> f) => Ok ? f(Value!) : new Result<U>(default, Error);
}

Result<int> Parse(string s) => int.TryParse(s, out var n) ? n : new Result<int>(0, $"bad '{s}'");
Console.WriteLine(Parse("4").Map(n => n * 1.5));
Console.WriteLine(Parse("x").Map(n => n.ToString()));

// ## static abstract members
interface IShape<T>
    where T : IShape<T>
{
    static abstract T Unit { get; }
    static virtual string Kind => "shape";

    double Area();
}

record Sq(double S) : IShape<Sq>
{
    public static Sq Unit => new(1);

    public double Area() => S * S;
}

static string Of<T>()
    where T : IShape<T> => $"{T.Unit.Area()}";
Console.WriteLine(Of<Sq>());

// ## generic maths
using System.Numerics;

static T Total<T>(IEnumerable<T> xs)
    where T : INumber<T>
{
    var t = T.Zero;
    foreach (var x in xs)
        t += x;
    return t / T.CreateChecked(2);
}

Console.WriteLine(Total([1, 2, 4]) + " " + Total([1.5, 2]));

// ## a value object with operators
readonly record struct Money(decimal Amount, string Currency = "EUR") : IComparable<Money>, IFormattable
{
    public static Money operator +(Money a, Money b) => a with
    {
        Amount = a.Amount + b.Amount
    };
    public static bool operator>(Money a, Money b) => a.CompareTo(b) > 0;
    public static bool operator <(Money a, Money b) => b > a;
    public static explicit operator decimal (Money m) => m.Amount;
    public int CompareTo(Money o) => Amount.CompareTo(o.Amount);
    public string ToString(string? f, IFormatProvider? p) => $"{Amount.ToString(f, p)} {Currency}";
}

Money[] all = [new(2.5m), new(1), default ];
Console.WriteLine($"{all.Aggregate((a, b) => a + b):F2} {all.Max()} {all[0] > all[1]} {(decimal)all[0]} {all[2].ToString()} {new Money(1.0m) == all[1]}");

// ## params collections and lock objects
int Count(params IEnumerable<string> xs) => xs.Count();
int Len(params ReadOnlySpan<int> xs) => xs.Length;
var gate = new Lock();
lock (gate)
    Console.WriteLine(Count("a", "b") + Len(1, 2, 3));
foreach (var(i, s)in new[]
{
    "x",
    "y"
}.Index())
    Console.Write($"{i}{s}");
Console.WriteLine(string.Join(",", "abca".CountBy(c => c)));

// ## records inherit and print
abstract record Ev(int Id)
{
    public virtual string Tag => "ev";
}

record Paid(int Id, decimal Sum) : Ev(Id)
{
    public List<int> Parts { get; init; } = [];
}

record Secret(string Key)
{
    protected virtual bool PrintMembers(StringBuilder b)
    {
        b.Append("hidden");
        return true;
    }
}

Ev e = new Paid(1, 2.0m);
Console.WriteLine(e with { Id = 2 });
Console.WriteLine(e == e with { });
Console.WriteLine(new Secret("k"));

// ## a service with default interface methods
interface ILog
{
    void Write(string s);
    void Warn(string s) => Write("! " + s);
}

class Mem : ILog, IDisposable, IAsyncDisposable
{
    void ILog.Write(string s) => Console.WriteLine(s);
    public void Dispose()
    {
        GC.SuppressFinalize(this);
        Console.WriteLine("sync");
    }

    public ValueTask DisposeAsync()
    {
        Console.WriteLine("async");
        return ValueTask.CompletedTask;
    }
}

await using (var m = new Mem())
    ((ILog)m).Warn("x");

// ## an option type
readonly struct Maybe<T>
{
    readonly T value;
    public bool Has { get; }

    Maybe(T v) => (value, Has) = (v, true);
    public static Maybe<T> None => default;

    public static implicit operator Maybe<T>(T v) => v is null ? None : new(v);
    public Maybe<R> SelectMany<U, R>(Func<T, Maybe<U>> f, Func<T, U, R> g) => Has && f(value)is { Has: true } u ? g(value, u.value) : Maybe<R>.None;
    public override string ToString() => Has ? $"Some({value})" : "None";
}

Maybe<int> Num(string s) => int.TryParse(s, out var n) ? n : Maybe<int>.None;
Console.WriteLine($"{from a in Num("2")from b in Num("3")select a * b} {from a in Num("x")from b in Num("3")select a}");

// ## a strongly typed id
readonly record struct Id<T>(Guid Value) : IParsable<Id<T>>
{
    public static Id<T> Parse(string s, IFormatProvider? p) => new(Guid.Parse(s));
    public static bool TryParse(string? s, IFormatProvider? p, out Id<T> r)
    {
        var ok = Guid.TryParse(s, out var g);
        r = new(g);
        return ok;
    }

    public override string ToString() => $"{typeof(T).Name}:{Value.ToString()[..4]}";
}

static T Read<T>(string s)
    where T : IParsable<T> => T.Parse(s, null);
Console.WriteLine($"{Read<Id<Uri>>("abcd0000-0000-0000-0000-000000000000")} {Read<int>("4") + Read<double>("1.5")} {Read<DateOnly>("2031-02-03").Month}");

// ## init accessors and with on structs
struct Size
{
    public int W { get; init; }
    public int H { readonly get; set; }

    public readonly override string ToString() => $"{W}x{H}";
}

class Window
{
    readonly string title = "";
    public string Title { get => title; init => title = value?.Trim() ?? throw new ArgumentNullException(nameof(Title)); }
    public Size Size { get; set; } = new()
    {
        W = 4
    };
    public int[] Tabs { get; } = new int[3];
}

var w = new Window
{
    Title = " t ",
    Tabs =
    {
        [0] = 1,
        [^1] = 9
    }
};
w.Size = w.Size with
{
    H = 3
};
Console.WriteLine($"[{w.Title}] {w.Size} {string.Join("", w.Tabs)}");

// ## slices text through spans
var line = "Bearer abc.def";
ReadOnlySpan<char> Tail(string s) => s.AsSpan(7);
Console.WriteLine(Tail(line).ToString());
Console.WriteLine(int.Parse("id=421".AsSpan(3)));
Console.WriteLine(string.Concat(line.AsSpan(0, 3), "..."));
Console.WriteLine(line.AsSpan().StartsWith("Bearer"));
int Sum(ReadOnlySpan<int> xs)
{
    var t = 0;
    foreach (var x in xs)
        t += x;
    return t;
}

Console.WriteLine(Sum([1, 2, 3]) + Sum(new[] { 4, 5, 6 }.AsSpan(1..)));

// ## caller information
using System.Runtime.CompilerServices;

static void Check(bool ok, [CallerArgumentExpression(nameof(ok))] string text = "", [CallerMemberName] string who = "", [CallerLineNumber] int line = 0) => Console.WriteLine($"{text} {ok} {who} {line}");
void Verify()
{
    var n = 3;
    Check(n > 2 && n < 3);
}

Verify();

// ## formattable strings
FormattableString f = $"{1.5:F2} and {"x"}";
Console.WriteLine(f.Format + f.ArgumentCount);
Console.WriteLine(FormattableString.Invariant($"{2.5}"));
Console.WriteLine(string.Create(System.Globalization.CultureInfo.InvariantCulture, $"{3.5}"));

// ## a ring buffer with an indexer
class Ring<T>(int size) : IReadOnlyList<T>
{
    readonly T[] items = new T[size];
    int next;
    public int Count { get; private set; }

    public void Add(T x)
    {
        items[next++ % size] = x;
        Count = Math.Min(Count + 1, size);
    }

    public T this[int i] => items[(next - Count + i) % size];
    public IEnumerator<T> GetEnumerator()
    {
        for (var i = 0; i < Count; i++)
            yield return this[i];
    }

    System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
}

var r = new Ring<char>(3)
{
    'a',
    'b',
    'c',
    'd'
};
Console.WriteLine($"{string.Concat(r)} {r[^1]} {r is ['b', .., var last] && last == 'd'} {r.Last()}");

// ## roman numerals and ordinals
(int N, string S)[] marks = [(1000, "M"), (900, "CM"), (40, "XL"), (10, "X"), (9, "IX"), (1, "I")];
string Roman(int n) => n == 0 ? "" : marks.First(m => m.N <= n)is var (v, s) ? s + Roman(n - v) : null;
string Nth(int n) => n + ((n % 100, n % 10) switch
{
    (11 or 12 or 13, _) => "th",
    (_, 1) => "st",
    (_, 2) => "nd",
    _ => "th"
});
Console.WriteLine(Roman(1949) + " " + string.Join(" ", new[] { 1, 12, 22 }.Select(Nth)));

// ## a range type with comparisons
readonly struct Between<T>(T low, T high)
    where T : IComparable<T>
{
    public bool Has(T x) => low.CompareTo(x) <= 0 && x.CompareTo(high) <= 0;
    public void Deconstruct(out T l, out T h) => (l, h) = (low, high);
    public static implicit operator Between<T>((T, T) p) => new(p.Item1, p.Item2);
}

Between<string> names = ("a", "m");
Between<DateTime> year = (new DateTime(2031, 1, 1), new DateTime(2031, 12, 31));
var(from, _) = year;
Console.WriteLine($"{names.Has("B")} {year.Has(from.AddDays(400))} {new Between<decimal>(1, 2).Has(1.5m)} {names is ("a", not null)}");

// ## a summary line is pluralised
string Count(int n, string one, string many = null) => $"{(n == 0 ? "no" : n)} {(n == 1 ? one : many ?? one + 's')}";
string List(IList<string> xs) => xs.Count < 2 ? xs.FirstOrDefault() ?? "" : $"{string.Join(", ", xs.Take(xs.Count - 1))} and {xs[^1]}";
Console.WriteLine(List([Count(0, "hive"), Count(1, "queen"), Count(3, "larva", "larvae")]) + List(Array.Empty<string>()));

// ## evaluates an expression tree of records
abstract record Ex
{
    public sealed record Num(double V) : Ex;
    public sealed record Bin(char Op, Ex L, Ex R) : Ex;
    public static implicit operator Ex(double v) => new Num(v);
    public static Ex operator +(Ex a, Ex b) => new Bin('+', a, b);
    public static Ex operator *(Ex a, Ex b) => new Bin('*', a, b);
}

static double Run(Ex e) => e switch
{
    Ex.Num (var v) => v,
    Ex.Bin ('+', var l, var r) => Run(l) + Run(r),
    Ex.Bin { Op: '*' } b => Run(b.L) * Run(b.R),
    _ => throw new System.Diagnostics.UnreachableException()};
Ex two = 2;
var e = (two + 3) * 4;
Console.WriteLine($"{Run(e)} {e}");

// ## a repository with an interface
interface IHasId
{
    int Id { get; set; }
}

class Crate : IHasId
{
    public int Id { get; set; }
    public string Label { get; set; } = string.Empty;

    public override bool Equals(object o) => o is Crate c && c.Id == Id;
    public override int GetHashCode() => Id.GetHashCode();
}

class Repo<T>
    where T : IHasId
{
    private readonly SortedDictionary<int, T> _rows = new();
    private static int _next;
    public T Add(T row)
    {
        row.Id = ++_next;
        return _rows[row.Id] = row;
    }

    public T? Find(System.Linq.Expressions.Expression<Func<T, bool>> where) => _rows.Values.FirstOrDefault(where.Compile());
}

var repo = new Repo<Crate>();
repo.Add(new() { Label = "a" });
repo.Add(new() { Label = "b" });
Console.WriteLine(repo.Find(c => c.Label == "b").Id + " " + (repo.Find(c => false)is null) + new[] { new Crate(), new Crate() }.Distinct().Count());

// ## lambdas with natural types
var add = (int a, int b) => a + b;
var greet = (string name = "you") => $"hi {name}";
var count = (params int[] xs) => xs.Length;
var parse = int (string s) => int.Parse(s);
var nothing = () =>
{
};
Delegate any = add;
object boxed = () => 1;
var tryIt = (string s, out int n) => int.TryParse(s, out n);
Console.WriteLine($"{add(1, 2)} {greet()} {count(1, 2, 3)} {parse("4")} {nothing is Action} {any.DynamicInvoke(2, 3)} {boxed is Func<int>} {tryIt("5", out var five)}{five}");

// ## a smart enum
sealed class Plan
{
    public static readonly Plan Free = new(0, nameof(Free)), Pro = new(12, nameof(Pro));
    public static IReadOnlyCollection<Plan> All { get; } = new[]
    {
        Free,
        Pro
    }.AsReadOnly();

    Plan(int fee, string name)
    {
        Fee = fee;
        Name = name;
    }

    public int Fee { get; }
    public string Name { get; }

    public static explicit operator Plan(string s) => All.SingleOrDefault(p => p.Name.Equals(s, StringComparison.CurrentCultureIgnoreCase)) ?? throw new ArgumentOutOfRangeException(nameof(s), s, null);
    public static implicit operator string (Plan p) => p.Name;
}

string name = (Plan)"pro";
Console.WriteLine(name + ((Plan)"FREE" == Plan.Free));
try
{
    _ = (Plan)"gold";
}
catch (ArgumentException e)
{
    Console.WriteLine(e.Message);
}

// ## a disposable timer scope
sealed class Section : IDisposable
{
    static int depth;
    readonly string name;
    bool closed;
    Section(string name)
    {
        this.name = name;
        Console.WriteLine($"{new string (' ', depth++ * 2)}> {name}");
    }

    public static Section Of(string n) => new(n);
    public void Dispose()
    {
        ObjectDisposedException.ThrowIf(closed, this);
        closed = true;
        Console.WriteLine($"{"".PadLeft(--depth * 2)}< {name}");
    }
}

async Task Run()
{
    using var _ = Section.Of("outer");
    foreach (var n in "ab")
    {
        using var s = Section.Of($"{n}");
        await Task.Yield();
        if (n == 'a')
            continue;
        return;
    }
}

await Run();

// ## ref locals and spans write through
void M()
{
    var xs = new[]
    {
        1,
        2,
        3
    };
    ref int r = ref xs[1];
    r += 5;
    int v = 1;
    ref var w = ref v;
    w++;
    Print(Joined(xs), v);
    Span<int> s = stackalloc int[3];
    s[0] = 4;
    s[1..].Fill(2);
    Print(s.Length, Joined(s.ToArray()));
    Span<char> c = stackalloc char[2];
    c[0] = 'h';
    c[1] = 'i';
    Print(new string (c), c.ToString());
    ReadOnlySpan<char> t = " a,b ";
    t = t.Trim();
    Print(t.IndexOf(','), t[..1].ToString(), t is "a,b", t.SequenceEqual("a,b"), t[^1]);
    Span<byte> h = stackalloc byte[4];
    System.Security.Cryptography.RandomNumberGenerator.Fill(h);
    var arr = new[]
    {
        3,
        1,
        2
    };
    arr.AsSpan(1).Reverse();
    arr.AsSpan(0, 2).Sort();
    Print(Joined(arr));
}

M();
static string Joined<X>(IEnumerable<X> xs) => string.Join(",", xs);
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

// ## partial methods
/// <summary>Doc</summary>
[Obsolete("x")]
[Serializable]
internal sealed partial class A
{
    [field: NonSerialized]
    public int P { get; protected set; }

    private protected static volatile int v;
    public partial int Q();
    public partial int Q() => 4;
    partial void Hook();
    public void Run()
    {
        Hook();
    }
}

Print(new A().Q());
new A().Run();
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

// ## an object pool with a lease
class Pool<T>(Func<T> make)
    where T : class
{
    readonly Stack<T> free = [];
    public int Made;
    public Lease Rent() => new(this, free.Count > 0 ? free.Pop() : Make());
    T Make()
    {
        Made++;
        return make();
    }

    public readonly struct Lease(Pool<T> pool, T item) : IDisposable
    {
        public T Item => item;

        public void Dispose() => pool.free.Push(item);
    }
}

var pool = new Pool<StringBuilder>(() => new());
for (var i = 0; i < 3; i++)
    using (var l = pool.Rent())
        l.Item.Append(i);
using (var l = pool.Rent())
    Console.WriteLine($"{pool.Made} {l.Item}");

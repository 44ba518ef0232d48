// ## a filter runs before the inner finally
bool Log(string s)
{
    Console.WriteLine(s);
    return true;
}

try
{
    try
    {
        throw new TimeoutException();
    }
    finally
    {
        Log("finally");
    }
}
catch (Exception)when (Log("filter"))
{
    Log("catch");
}

// ## finally decides nothing
int Count()
{
    var n = 1;
    try
    {
        return n;
    }
    finally
    {
        n++;
        Console.Write($"finally {n} ");
    }
}

List<int> Shared()
{
    var l = new List<int>();
    try
    {
        return l;
    }
    finally
    {
        l.Add(1);
    }
}

bool Note(string s, bool take)
{
    Console.Write(s + " ");
    return take;
}

void Deep()
{
    using var m = new MemoryStream();
    try
    {
        throw new ArgumentNullException("p");
    }
    catch (ArgumentException)when (Note("inner", false))
    {
    }
    finally
    {
        Console.Write("unwind ");
    }
}

try
{
    Deep();
}
catch (FormatException)when (Note("never", true))
{
}
catch (Exception e)when (e.InnerException.Message == "")
{
}
catch when (Note("outer", true))
{
    Console.Write("caught ");
}

Console.WriteLine(Count() + Shared().Count);

// ## a struct in a list is a copy
struct P
{
    public int X;
    public void Bump() => X++;
}

class Holder
{
    public P Prop { get; set; }

    public readonly P Fixed;
    public P Field;
}

var list = new List<P>
{
    new P()
};
list[0].Bump();
var arr = new P[1];
arr[0].Bump();
var h = new Holder();
h.Prop.Bump();
h.Fixed.Bump();
h.Field.Bump();
foreach (var p in arr)
    p.Bump();
Console.WriteLine($"{list[0].X} {arr[0].X} {h.Prop.X} {h.Fixed.X} {h.Field.X}");

// ## boxing copies a struct
interface ICounter
{
    int N { get; }

    void Up();
}

struct Counter : ICounter
{
    public int N { get; private set; }

    public void Up() => N++;
}

void ByInterface(ICounter c) => c.Up();
void ByGeneric<T>(ref T c)
    where T : ICounter => c.Up();
void ByIn(in Counter c) => c.Up();
var c = new Counter();
ByInterface(c);
ByGeneric(ref c);
ByIn(c);
object box = c;
((ICounter)box).Up();
((Counter)box).Up();
Counter? maybe = c;
maybe.Value.Up();
Console.WriteLine($"{c.N} {((Counter)box).N} {maybe.Value.N}");

// ## enums with an underlying type
[Flags]
enum Perm : byte
{
    None = 0,
    Read = 1,
    Write = 2,
    All = Read | Write
}

enum Big : long
{
    Far = 5_000_000_000
}

Console.WriteLine($"{Perm.All & ~Perm.Read} {(byte)~Perm.Read} {(Perm)7} {(long)Big.Far} {Enum.GetUnderlyingType(typeof(Perm)).Name} {Perm.All:D} {Perm.Write:X}");
Console.WriteLine(string.Join(",", Enum.GetValues(typeof(DayOfWeek)).Cast<int>()));

// ## overflow of every kind
int max = int.MaxValue;
long big = max + 1;
byte b = 255;
b++;
uint u = 0;
u--;
short s = (short)40000L.GetHashCode();
Console.WriteLine($"{big} {b} {u} {s} {-7 / 2} {-7 % 2} {7.0 / 0} {1 << 33} {-8 >>> 28} {(int)-2.9} {'a' + 1} {(char)('a' + 1)} {0.1f + 0.2} {1e21} {5 / 2 * 2.0}");
try
{
    Console.WriteLine(checked(max * 2));
}
catch (OverflowException e)
{
    Console.WriteLine(e.Message);
}

// ## the order of static initialisers
class A
{
    static A()
    {
        Console.WriteLine("A static");
    }

    public A()
    {
        Console.WriteLine("A ctor");
        Hook();
    }

    protected virtual void Hook()
    {
    }

    public static int Say(string s)
    {
        Console.WriteLine(s);
        return 1;
    }
}

class B : A
{
    static int s = Say("B static field");
    int f = Say("B field");
    int late;
    static B()
    {
        Say("B static");
    }

    public B()
    {
        late = 2;
        Say("B ctor");
    }

    protected override void Hook() => Say($"hook {f} {late}");
}

new B();
new B();

// ## which overload is chosen
string F(int x) => "int";
string F(long x) => "long";
string F(double x) => "double";
string F(object x) => "object";
string F<T>(List<T> x) => "list";
string F(params int[] x) => "params";
string F(string x) => "string";
Console.WriteLine(string.Join(" ", F((byte)1), F(1u), F(1f), F(1m), F('c'), F(new List<int>()), F(), F(1, 2), F((dynamic)2L), F((int? )1), F(DayOfWeek.Monday)));

// ## a generic virtual method with renamed parameters
abstract class Codec
{
    public abstract string Write<T>(T value);
    public virtual T Echo<T>(T value) => value;
}

class Loud : Codec
{
    public override string Write<TValue>(TValue value) => $"{typeof(TValue).Name}!{value}";
    public override U Echo<U>(U value)
    {
        Console.Write("echo ");
        return base.Echo(value);
    }
}

Codec c = new Loud();
Console.WriteLine(c.Write(1.5) + c.Echo("x"));

// ## interfaces extend interfaces
interface INamed
{
    string Name { get; }

    static string Default = "anon";
}

interface IPet : INamed, IComparable<IPet>
{
    int Age { get; }

    int IComparable<IPet>.CompareTo(IPet o) => Age - o.Age;
    string Tag() => $"{Name}/{Age}";
}

record Fish(string Name, int Age) : IPet;
class Bird : IPet
{
    public string Name => INamed.Default;
    public int Age => 1;

    public string Tag() => "tweet";
}

var pets = new List<IPet>
{
    new Fish("Nemo", 3),
    new Bird()
};
pets.Sort();
IEnumerable<INamed> named = pets;
Action<IPet> show = (Action<INamed>)(n => Console.Write(n.Name + " "));
pets.ForEach(show);
Console.WriteLine(string.Join(",", pets.Select(p => p.Tag())) + named.OfType<IEquatable<Fish>>().Count());

// ## a class hides and overrides ToString
class Plain
{
}

class Named
{
    public override string ToString() => "named";
}

class Hiding : Named
{
    public new string ToString() => "hidden";
}

record Wrapped(Named Inner, int[] Xs, double? D, string S);
var h = new Hiding();
Console.WriteLine($"{h} {h.ToString()} {((object)h).ToString()} {"" + h} {new Wrapped(h, [1], null, "")} {new Plain().ToString().EndsWith("Plain")}");

// ## delegates are compared and combined
void A() => Console.Write("A");
class Bell
{
    public void Ring() => Console.Write("R");
}

var bell = new Bell();
Action all = A;
all += bell.Ring;
all += A;
all -= A;
all();
Action none = A;
none -= A;
Func<int, int> twice = x => x * 2;
Converter<int, int> same = new(twice);
Comparison<string> by = string.CompareOrdinal;
Console.WriteLine($" {none is null} {(Action)bell.Ring == bell.Ring} {same(4)} {by("a", "b")} {all.GetInvocationList().Length}");

// ## equality of every kind
class C
{
    public int N;
}

record R(int N);
record Holder(List<int> Xs);
struct S
{
    public int N;
    public string T;
}

var list = new List<int>();
Console.WriteLine(string.Join(" ", new C() == new C(), new R(1) == new R(1), (object)new R(1) == new R(1), new Holder([]) == new Holder([]), new Holder(list) == new Holder(list), new S { T = "a" }.Equals(new S { T = "a" }), new { A = 1 } == new { A = 1 }, new { A = 1 }.Equals(new { A = 1 }), new[] { 1 }.Equals(new[] { 1 }), (1, 2L) == (1L, 2), new Uri("http://A.test") == new Uri("http://a.test/"), 1 == 1.0m, 'a' == 97, (int? )null == null, new DateTime(5, DateTimeKind.Utc) == new DateTime(5), Tuple.Create(1) == Tuple.Create(1), Tuple.Create(1).Equals(Tuple.Create(1))));

// ## checked blocks and conversions
string Try(Func<object> f)
{
    try
    {
        return f().ToString();
    }
    catch (OverflowException)
    {
        return "over";
    }
}

int big = int.MaxValue;
long wide = 1L << 40;
double real = 1e10;
decimal money = 1e12m;
byte b = 255;
uint zero = 0;
Console.WriteLine(string.Join(" ", Try(() => big + 1), Try(() => checked(big + 1)), Try(() => checked((int)wide)), Try(() => checked((int)real)), Try(() => (int)money), Try(() =>
{
    checked
    {
        return ++b;
    }
}), Try(() => checked(zero - 1)), Try(() => Convert.ToInt32(wide)), Try(() => checked(wide * wide)), Try(() => Math.Abs(-big - 1)), Try(() => checked(unchecked(big + 1) + 1))));

// ## exceptions cross tasks and iterators
IEnumerable<int> Bad()
{
    yield return 1;
    throw new FormatException("mid");
}

var got = new List<int>();
try
{
    foreach (var n in Bad())
        got.Add(n);
}
catch (FormatException e)
{
    got.Add(e.Message.Length);
}

var t = Task.Run(() => Bad().Sum());
try
{
    _ = t.Result;
}
catch (AggregateException e)
{
    Console.WriteLine(e.Flatten().InnerException.Message + " " + e.GetBaseException().GetType().Name);
}

var lazy = new Lazy<int>(() => throw new IOException($"try {got.Count}"));
for (var i = 0; i < 2; i++)
    try
    {
        got.Add(0);
        _ = lazy.Value;
    }
    catch (IOException e)
    {
        Console.WriteLine(e.Message);
    }

// ## equal items after an unstable sort
var three = new List<string>
{
    "bb",
    "aa",
    "c"
};
three.Sort((x, y) => x.Length - y.Length);
var many = Enumerable.Range(0, 40).ToArray();
Array.Sort(many, (x, y) => (x % 3).CompareTo(y % 3));
Console.WriteLine(string.Join(",", three) + " " + string.Join(",", many));

// ## integer literals and promotions
var a = 2_147_483_648;
var b = 4_294_967_296;
var c = 0xFFFFFFFF;
var d = 1U + 1;
var e = 1U + -1;
var f = 'a' * 1.0f;
var g = (byte)1 + (short)1;
var h = 1L << 65;
var i = 5 / 2m;
var j = true ? 1 : 2L;
var k = -2147483648;
Console.WriteLine(string.Join(" ", new object[] { a, b, c, d, e, f, g, h, i, j, k }.Select(x => $"{x}:{x.GetType().Name}")));

// ## dynamic arithmetic and members
dynamic i = 7, l = 7L, d = 7.0, m = 7m, s = "7", c = '7', t = TimeSpan.FromHours(7), n = null;
Console.WriteLine($"{i / 2} {l / 2} {d / 2} {m / 2} {s + 2} {c + 2} {t / 2} {n + "x"} {i == l} {s == "7"} {(i + l).GetType().Name} {s.PadLeft(i - 4, '0')} {Math.Max(i, d)} {t.TotalMinutes} {n ?? i} {i > 6 && d < 8}");
try
{
    var bad = d + m;
}
catch (Microsoft.CSharp.RuntimeBinder.RuntimeBinderException e)
{
    Console.WriteLine(e.Message);
}

// ## targets are found before values are stored
var arr = new[]
{
    0,
    1,
    2
};
var i = 0;
arr[i++] = i++;
Print(Joined(arr), i);
i = 0;
(i, arr[i]) = (2, 9);
Print(Joined(arr));
i = 1;
i += i++ + ++i;
Print(i);
static string Joined<X>(IEnumerable<X> xs) => string.Join(",", xs);
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

// ## an override counts as its base method
class B
{
    public B()
    {
        Print(N());
    }

    public virtual string N() => "b";
    public string O(object o) => "B.obj";
    public virtual string O(int i) => "B.int";
}

class D : B
{
    string s = "init";
    public override string N() => s;
    public string O(double d) => "D.dbl";
    public override string O(int i) => "D.int";
}

var d = new D();
Print(d.O(1), ((B)d).O(1), d.O("s"));
interface I
{
    string M(int a = 1);
}

class C : I
{
    public string M(int a = 2) => "" + a;
}

Print(new C().M(), ((I)new C()).M());
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

// ## a static initialiser fails
static class K
{
    public static int A = B + 1;
    public static int B = 5;
    public static readonly int C;
    static K()
    {
        C = A + B;
    }

    public const double H = 1 / 2;
}

Print(K.A, K.B, K.C, K.H);
class Bad
{
    public static int X = int.Parse("x");
    static Bad()
    {
    }
}

try
{
    Print(Bad.X);
}
catch (Exception e)
{
    Print(e.GetType().Name, e.InnerException?.GetType().Name);
}

static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

// ## a record has its own copy constructor
record P1(string N, int A = 3)
{
    public string U => N.ToUpper();

    private int hidden = 1;
    public int F = 2;
}

record P2(string N) : P1(N, 1);
record struct P3(int X);
var p = new P1("a");
var(n, a) = p;
Print(p, p == new P1("a", 3), p.Equals((object)new P1("a")), new P2("a") == new P1("a", 1), p.GetHashCode() == new P1("a").GetHashCode(), object.ReferenceEquals(p, p with { }), n, a, new P2("z")with { A = 9 });
var s = new P3(1);
s.X++;
Print(s, s != default);
record Cp(List<int> L)
{
    protected Cp(Cp o)
    {
        L = [..o.L];
    }
}

var c = new Cp([1]);
var c2 = c with
{
};
c2.L.Add(2);
Print(c.L.Count);
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

// ## an override keeps the other accessor
abstract class B
{
    protected B(int x)
    {
        X = x;
    }

    public int X { get; }

    protected virtual int F(int a = 1) => a;
    public int G() => F();
    protected static int Count;
    protected internal virtual int P2 { get; set; }

    public abstract int this[int i] { get; }

    public abstract event Action E;
}

class D : B
{
    public D() : this(2)
    {
        Count++;
    }

    private D(int y) : base(y * 2)
    {
    }

    protected override int F(int a = 5) => a + base.F(a) + X;
    protected internal override int P2 { get => base.P2 + 1; }

    public override int this[int i] => i + Count;
    public override event Action E;
}

var d = new D();
d.P2 = 3;
Print(d.G(), d.P2, d[1]);
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

// ## spreads and slices copy tuples
var l = new List<(int n, string s)>
{
    (1, "a")
};
var picked = l.Select(x => x).ToList();
var first = l.First();
first.n = 5;
var arr = l.ToArray();
arr[0].n = 7;
var rep = Enumerable.Repeat((n: 0, m: 0), 2).ToArray();
rep[0].n = 1;
var sl = arr[..];
sl[0].n = 8;
var both = new[]
{
    first,
    first
};
both[0].n = 0;
(int n, string s)[] sp = [..arr];
sp[0].n = 3;
var cl = ((int n, string s)[])arr.Clone();
cl[0].n = 2;
var gr = l.GetRange(0, 1).ToArray();
gr[0].n = 6;
Print(l[0].n, picked[0].n, Joined(rep), arr[0].n, both[1].n);
static string Joined<X>(IEnumerable<X> xs) => string.Join(",", xs);
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

// ## a method alone implements no interface
using System.Text.Json;
using System.Text.Json.Serialization;

class A
{
    public bool Equals(A o) => true;
    public int GetHashCode() => 1;
    public string ToString() => "mine";
}

var a = new A();
Print(a.Equals(new A()), new List<A> { a }.Contains(new A()), new HashSet<A> { a, new A() }.Count, $"{a}".EndsWith("A"), a.ToString(), ((object)a).Equals(new A()));
Try(() => Equal(a, new A()));
class C
{
    public int V;
    public int CompareTo(C o) => V - o.V;
}

Try(() => new List<C> { new(), new() }.Sort());
class E
{
    public IEnumerator<int> GetEnumerator()
    {
        yield return 1;
    }

    public int N => 2;
}

foreach (var x in new E())
    Print(x);
Print(JsonSerializer.Serialize(new E()));
class F
{
    public string ToString(string a, string b) => a + b;
}

Print($"{new F()}".EndsWith("F"));
class H
{
    public override bool Equals(object o) => true;
}

Print(new HashSet<H> { new(), new() }.Count, new H().Equals(null));
static void Try(Action a)
{
    try
    {
        a();
        Print("ok");
    }
    catch (Exception e)
    {
        Print(e.GetType().Name, e is Xunit.Sdk.XunitException ? "" : e.Message);
    }
}

static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

// ## equality by interface and by base
class Eq : IEquatable<Eq>
{
    public int V;
    public bool Equals(Eq o) => o != null && V == o.V;
    public override int GetHashCode() => V;
}

var l = new List<Eq>
{
    new()
};
Print(l.Contains(new Eq()), l.IndexOf(new Eq()), l.Distinct().Count(), new Dictionary<Eq, int> { [new()] = 1 }.ContainsKey(new()), l[0] == new Eq());
struct Pt : IEquatable<Pt>
{
    public int X;
    public bool Equals(Pt o) => X == o.X;
    public override bool Equals(object o) => o is Pt p && Equals(p);
    public override int GetHashCode() => HashCode.Combine(X);
    public static bool operator ==(Pt a, Pt b) => a.Equals(b);
    public static bool operator !=(Pt a, Pt b) => !a.Equals(b);
}

Pt? n = null;
Print(new Pt() == default, n == new Pt(), n != null, n == null, new Pt { X = 1 } != new Pt());
class Bs
{
    public override bool Equals(object o) => base.Equals(o);
    public override int GetHashCode() => base.GetHashCode();
}

var b = new Bs();
Print(b.Equals(b), b.Equals(new Bs()));
struct Sv
{
    public int X;
    public override bool Equals(object o) => base.Equals(o);
    public override int GetHashCode() => base.GetHashCode();
}

Print(new Sv().Equals(new Sv()));
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

// ## one interface with two arguments
static class Ext
{
    public static int N = 1;
}

class Base<X>
{
    public virtual X Make() => default;
    public static string Name = typeof(X).Name;
    protected List<X> Items = new();
}

class Der : Base<int>
{
    public override int Make()
    {
        Items.Add(1);
        return base.Make() + Items.Count + Name.Length;
    }
}

class Der2<Y> : Base<List<Y>>
{
    public override List<Y> Make() => [default ];
}

interface IR<X>
{
    X Get(int id);
    void Put<Z>(Z z, X x);
}

class R : IR<string>, IR<int>
{
    public string Get(int id) => "s";
    int IR<int>.Get(int id) => id;
    public void Put<Q>(Q z, string x) => Print(typeof(Q).Name);
    public void Put<Q>(Q z, int x) => Print("int");
}

var r = new R();
Print(new Der().Make(), ((Base<List<bool>>)new Der2<bool>()).Make()[0], ((IR<int>)r).Get(3), ((IR<string>)r).Get(3));
((IR<string>)r).Put(1.5, "a");
((IR<int>)r).Put(1.5, 1);
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

// ## new members leave the base alone
interface IA
{
    string M();
}

class B1 : IA
{
    public string M() => "b1";
}

class B2 : B1
{
    public new string M() => "b2";
}

class B3 : B1, IA
{
    public new string M() => "b3";
}

class V1
{
    public virtual string M() => "v1";
}

class V2 : V1
{
    public new virtual string M() => "v2";
}

class V3 : V2
{
    public override string M() => "v3";
}

Print(((IA)new B2()).M(), ((IA)new B3()).M(), ((V1)new V3()).M(), ((V2)new V3()).M());
class Pv
{
    private string M() => "priv";
    public string Call() => M();
}

class Pv2 : Pv
{
    public string M() => "pub";
}

Print(new Pv2().Call());
interface IDf
{
    string M() => "default";
}

class U : IDf
{
}

class U2 : U
{
    public string M() => "own";
}

Print(((IDf)new U2()).M());
class Fl
{
    public int X = 1;
}

class Fl2 : Fl
{
    public new int X = 2;
}

var f = new Fl2();
Print(f.X, ((Fl)f).X);
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

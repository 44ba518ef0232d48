// ## reads description attributes
using System.ComponentModel;
using System.Reflection;

enum Stage
{
    [Description("In the van")]
    Transit,
    Done
}

static string Describe(this Enum e) => e.GetType().GetField(e.ToString())?.GetCustomAttribute<DescriptionAttribute>()?.Description ?? e.ToString();
Console.WriteLine(Stage.Transit.Describe() + Stage.Done.Describe());

// ## a custom attribute marks secrets
using System.Reflection;

[AttributeUsage(AttributeTargets.Property)]
class MaskAttribute(int keep) : Attribute
{
    public int Keep => keep;
    public char With { get; set; } = '*';
}

class Card
{
    [Mask(2, With = '#')]
    public string Pin { get; set; } = "9876";
    public string Owner { get; set; } = "Ines";
}

foreach (var p in typeof(Card).GetProperties())
{
    var m = p.GetCustomAttribute<MaskAttribute>();
    Console.WriteLine($"{p.Name} {m?.Keep} {m?.With} {Attribute.IsDefined(p, typeof(MaskAttribute))}");
}

// ## compares two objects by reflection
record Addr(string City);
class Cust
{
    public int Id { get; set; }
    public Addr Home { get; set; }
    public List<string> Tags { get; set; } = new();
    public DateTime? Seen { get; set; }
}

foreach (var p in typeof(Cust).GetProperties())
{
    var t = Nullable.GetUnderlyingType(p.PropertyType) ?? p.PropertyType;
    Console.WriteLine($"{p.Name} {t.Name} {t.IsPrimitive} {t.IsClass} {t.IsGenericType && t.GetGenericTypeDefinition() == typeof(List<>)} {typeof(System.Collections.IEnumerable).IsAssignableFrom(t)} {Type.GetTypeCode(t)}");
}

Console.WriteLine(typeof(string).GetMethod("ToUpper", Type.EmptyTypes).Invoke("a", null));

// ## copies properties between types
class From
{
    public int Id { get; set; } = 4;
    public string Name { get; set; } = "n";
    public string Extra => "e";
}

class To
{
    public int Id { get; set; }
    public string Name { get; private set; }
    public long Extra { get; set; }
}

static R Map<R>(object source)
    where R : new()
{
    var r = new R();
    foreach (var p in source.GetType().GetProperties())
        if (typeof(R).GetProperty(p.Name)is { CanWrite: true } q && q.PropertyType == p.PropertyType && q.SetMethod.IsPublic)
            q.SetValue(r, p.GetValue(source, null));
    return r;
}

Console.WriteLine(Newtonsoft.Json.JsonConvert.SerializeObject(Map<To>(new From())));

// ## reflects over required strings
class Form
{
    public string Name { get; set; } = "n";
    public string Mail { get; set; } = " ";
    public int? Age { get; set; }
    public static int Made { get; } = 1;
    internal string Hidden { get; set; }
}

static IEnumerable<string> Blank<T>(T o) => typeof(T).GetProperties(System.Reflection.BindingFlags.Public | System.Reflection.BindingFlags.Instance).Where(p => p.GetValue(o) switch
{
    null => true,
    string s => string.IsNullOrWhiteSpace(s),
    _ => false
}).Select(p => char.ToLowerInvariant(p.Name[0]) + p.Name[1..]);
var f = Activator.CreateInstance<Form>();
Console.WriteLine(string.Join(",", Blank(f)));
f.GetType().GetProperty("Age")!.SetValue(f, 3);
Console.WriteLine(f.Age + " " + typeof(Form).GetProperty("nope")?.Name);

// ## a tiny container
interface IClock
{
    int Hour { get; }
}

class Noon : IClock
{
    public int Hour => 12;
}

class Greeter(IClock clock)
{
    public string Say() => clock.Hour < 18 ? "day" : "night";
}

var map = new Dictionary<Type, Type>
{
    [typeof(IClock)] = typeof(Noon)
};
object Make(Type t)
{
    t = map.GetValueOrDefault(t, t);
    var ctor = t.GetConstructors().Single();
    return ctor.Invoke(ctor.GetParameters().Select(p => Make(p.ParameterType)).ToArray());
}

Console.WriteLine(((Greeter)Make(typeof(Greeter))).Say());

// ## immutable collections
using System.Collections.Immutable;

var a = ImmutableList.Create(1, 2);
var b = a.Add(3);
ImmutableArray<string> names = ["x", "y"];
var map = ImmutableDictionary<string, int>.Empty.Add("k", 1).SetItem("k", 2);
Console.WriteLine($"{a.Count} {b.Count} {names.Length} {map["k"]} {new[] { 1, 1 }.ToImmutableHashSet().Count}");

// ## old collections
using System.Collections;

var list = new ArrayList
{
    1,
    "two",
    3.0
};
var table = new Hashtable
{
    ["a"] = 1
};
foreach (DictionaryEntry e in table)
    Console.WriteLine($"{e.Key}={e.Value}");
Console.WriteLine(list.Count + " " + (table["zz"] == null) + list.OfType<string>().Single());

// ## a priority queue
var q = new PriorityQueue<string, int>();
q.Enqueue("late", 9);
q.Enqueue("soon", 1);
q.Enqueue("mid", 5);
while (q.TryDequeue(out var job, out var p))
    Console.WriteLine($"{job}:{p}");

// ## the shortest path
var roads = new (char A, char B, int Km)[]
{
    ('a', 'b', 4),
    ('a', 'c', 1),
    ('c', 'b', 1),
    ('b', 'd', 5)
}.ToLookup(r => r.A);
var best = new Dictionary<char, int>();
PriorityQueue<char, int> open = new();
open.Enqueue('a', 0);
while (open.TryDequeue(out var at, out var km))
    if (best.TryAdd(at, km))
        foreach (var(_, to, more)in roads[at])
            open.Enqueue(to, km + more);
Console.WriteLine(string.Join(" ", best));

// ## validates e-mail and IP fields
Console.WriteLine(new System.Net.Mail.MailAddress("ines@shop.test").Host);
Console.WriteLine(IPAddress.TryParse("10.0.0.300", out _) + " " + IPAddress.Parse("10.0.0.3").AddressFamily);

// ## environment variables as a dictionary
Environment.SetEnvironmentVariable("PARCEL_MODE", "fast");
foreach (System.Collections.DictionaryEntry e in Environment.GetEnvironmentVariables())
    if ((string)e.Key == "PARCEL_MODE")
        Console.WriteLine(e.Value);

// ## paths and the environment
Environment.SetEnvironmentVariable("KILN_URL", "http://kiln.test/");
var url = (Environment.GetEnvironmentVariable("KILN_URL") ?? "none").TrimEnd('/');
var p = Path.Combine("data", "in", "rows.v2.csv");
Console.WriteLine($"{url} {Environment.GetEnvironmentVariable("KILN_NONE")is null} {Path.GetDirectoryName(p)} {Path.ChangeExtension(p, ".json")} {Path.GetFileNameWithoutExtension(p)} {File.Exists(p)} {Path.IsPathRooted(Path.GetFullPath(p))}");
try
{
    File.ReadAllText("no-such-file.txt");
}
catch (FileNotFoundException e)
{
    Console.WriteLine(Path.GetFileName(e.FileName));
}

// ## big integers compare and convert
using System.Numerics;

var a = BigInteger.Pow(2, 100);
BigInteger z = default;
z++;
Print(a, a + 1 > a, -a / 3, a.ToString("N0"), (double)a, (long)(a >> 90), z == 1, 5 * z, BigInteger.ModPow(4, 13, 497), new BigInteger(1.9), new[] { a, z }.Min(), a.ToString().Sum(c => c - '0'), new HashSet<BigInteger> { 1, z }.Count, BigInteger.GreatestCommonDivisor(12, 18), z.Equals(1));
Try(() => _ = (int)a);
Equal(1, z);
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

// ## addresses are told from other text
foreach (var s in new[]
{
    "a@b.no",
    "a@b",
    "a b@c.no",
    "@b.no",
    "a@",
    "a@@b.no",
    "Ann <a@b.no>",
    "a..b@c.no",
    "plain",
    "a@b.no ",
    "a.@b.no",
    "a@b..no",
    "a@-b.no",
    "é@b.no"
}

)
    Print(System.Net.Mail.MailAddress.TryCreate(s, out var m) ? m.Address + "/" + m.DisplayName : "no");
foreach (var s in new[]
{
    "1.2.3.4",
    "1.2.3",
    "1",
    "256.1.1.1",
    "::1",
    "2001:DB8:0:0::1",
    "1.2.3.4.5",
    "a",
    "",
    "01.2.3.4",
    "1.2.3.4:80"
}

)
    Print(IPAddress.TryParse(s, out var a) ? a : "no");
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

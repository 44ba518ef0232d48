// ## gathers soft assertions
class Soft : IDisposable
{
    readonly List<Exception> failures = new();
    public Soft Check(Action a)
    {
        try
        {
            a();
        }
        catch (Xunit.Sdk.XunitException e)
        {
            failures.Add(e);
        }

        return this;
    }

    public void Dispose()
    {
        if (failures is { Count: > 0 })
            throw new AggregateException($"{failures.Count} checks failed", failures);
    }
}

try
{
    using var soft = new Soft();
    soft.Check(() => Equal(1, 2)).Check(() => True(true)).Check(() => NotEmpty(Array.Empty<int>()));
}
catch (AggregateException e)
{
    Console.WriteLine(e.Message);
}

// ## xunit on collections
var xs = new[]
{
    new
    {
        Id = 1,
        Tags = new[]
        {
            "a"
        }
    },
    new
    {
        Id = 2,
        Tags = new string[0]
    }
};
var only = Single(xs, x => x.Id == 2);
Empty(only.Tags);
Distinct(xs.Select(x => x.Id));
Subset(new HashSet<int> { 1, 2, 3 }, xs.Select(x => x.Id).ToHashSet());
Multiple(() => Equal(2, xs.Length), () => IsAssignableFrom<IEnumerable<object>>(xs));
await AllAsync(xs, async x =>
{
    await Task.Yield();
    InRange(x.Id, 1, 2);
});
try
{
    All(xs, (x, i) => NotEmpty(x.Tags));
}
catch (Exception e)
{
    Console.WriteLine(e.Message.Split('\n')[0]);
}

try
{
    Equal(new[] { 1, 2, 3 }, new[] { 1, 5, 3 });
}
catch (Exception e)
{
    Console.WriteLine(e.Message);
}

// ## a fluent should
class Should<T>(T actual, string name)
{
    public Should<T> And => this;

    public Should<T> Be(T v) => EqualityComparer<T>.Default.Equals(actual, v) ? this : throw new Exception($"{name} is {actual}, not {v}");
    public Should<T> Above(T v)
    {
        True(Comparer<T>.Default.Compare(actual, v) > 0);
        return this;
    }
}

static Should<T> Must<T>(this T v, [System.Runtime.CompilerServices.CallerArgumentExpression("v")] string name = null) => new(v, name);
var order = new
{
    Total = 4.5m
};
try
{
    order.Total.Must().Above(1).And.Be(5);
}
catch (Exception e)
{
    Console.WriteLine(e.Message);
}

// ## asserts on exceptions
class Denied(string who) : UnauthorizedAccessException($"{who} may not")
{
    public string Who => who;
}

Task Go(string who) => who == "root" ? Task.CompletedTask : Task.FromException(new Denied(who));
var e = await ThrowsAsync<Denied>(() => Go("bo"));
Equal("bo", e.Who);
Matches("may not$", e.Message);
await ThrowsAnyAsync<SystemException>(async () => await Go("x"));
Console.WriteLine(IsType<Denied>(Throws<AggregateException>(() => Go("al").Wait()).InnerException).Who);
await ThrowsAsync<Denied>(() => Go("root"));

// ## asserts on numbers of mixed types
long count = 3;
double ratio = 0.1 + 0.2;
decimal price = 9.90m;
int? maybe = 3;
float f = 0.5f;
object boxed = 3;
Equal(3, count);
Equal(count, maybe.Value);
Equal(3, maybe);
Equal(0.3, ratio, 10);
Equal(9.9m, price);
Equal(0.5, f);
Equal(3, boxed);
NotEqual(0.3, ratio);
True(price is> 9 and < 10);
IsType<int>(boxed);
Console.WriteLine("fine");
Equal(count, boxed);

// ## asserts return what they find
object body = new List<Dictionary<string, object>>
{
    new()
    {
        ["id"] = 4,
        ["tags"] = new[]
        {
            "a"
        }
    }
};
var row = Single(IsAssignableFrom<IEnumerable<IDictionary<string, object>>>(body));
var id = IsType<int>(Contains("id", row));
int? maybe = id;
var tags = IsType<string[]>(row["tags"]);
Equal(["a"], tags);
NotSame(tags, tags.Clone());
StrictEqual(4, id);
IsNotType<long>(row["id"]);
Console.WriteLine(id + NotNull(maybe) + tags[0]);
Empty(tags);

// ## equivalent ignores order and extras
var actual = new
{
    Id = 1,
    Tags = new List<string>
    {
        "b",
        "a"
    },
    Owner = new
    {
        Name = "Eli",
        Age = 3
    },
    At = new DateTime(2031, 1, 1)
};
Equivalent(new { Tags = new[] { "a", "b" }, Owner = new { Name = "Eli" } }, actual);
Equivalent(new Dictionary<string, int> { ["a"] = 1 }, new Dictionary<string, int> { ["b"] = 2, ["a"] = 1 });
Console.WriteLine("fine");
Equivalent(new { Owner = new { Name = "Eli" } }, actual, strict: true);

// ## a table of cases
var cases = new (string Input, int? Want, Type Throws)[]
{
    ("7", 7, null),
    (" 8 ", 8, null),
    ("x", null, typeof(FormatException)),
    ("9999999999", null, typeof(OverflowException))
};
foreach (var c in cases)
{
    if (c.Throws is null)
        Equal(c.Want, int.Parse(c.Input));
    else
        Console.WriteLine(Throws(c.Throws, () => int.Parse(c.Input)).Message);
}

IEnumerable<object[]> Data()
{
    yield return new object[]
    {
        1,
        "a"
    };
    yield return[2, null ];
}

Console.WriteLine(string.Join(";", Data().Select(r => $"{(int)r[0] + 1}{r[1] ?? "-"}")));

// ## blocks on tasks inside a query
async Task<int> Fetch(int id)
{
    await Task.Delay(2);
    return id * 10;
}

Console.WriteLine(string.Join(",", new[] { 1, 2, 3 }.Select(i => Fetch(i).Result)));

// ## limits parallel work
using System.Collections.Concurrent;

var gate = new SemaphoreSlim(2);
var seen = new ConcurrentBag<int>();
var hits = new ConcurrentDictionary<string, int>();
var count = 0;
await Task.WhenAll(Enumerable.Range(1, 5).Select(async i =>
{
    await gate.WaitAsync();
    try
    {
        await Task.Delay(1);
        seen.Add(i);
        hits.AddOrUpdate("k", 1, (_, n) => n + 1);
        Interlocked.Increment(ref count);
    }
    finally
    {
        gate.Release();
    }
}));
await Parallel.ForEachAsync(new[] { 1, 2 }, async (i, ct) =>
{
    await Task.Delay(1, ct);
    Interlocked.Add(ref count, i);
});
Console.WriteLine($"{seen.Sum()} {hits["k"]} {count} {await Task.Factory.StartNew(() => 4)}");

// ## a timeout by WhenAny
async Task<string> Slow(CancellationToken ct)
{
    try
    {
        await Task.Delay(5000, ct);
        return "done";
    }
    catch (TaskCanceledException)
    {
        return "stopped";
    }
}

using (var cts = new CancellationTokenSource())
{
    var work = Slow(cts.Token);
    if (await Task.WhenAny(work, Task.Delay(5)) != work)
        await cts.CancelAsync();
    Console.WriteLine(await work);
}

var results = new List<int>();
await foreach (var t in Task.WhenEach(Task.FromResult(1), Task.FromResult(2)))
    results.Add(await t);
Console.WriteLine(results.Sum());

// ## a debouncer with cancellation
CancellationTokenSource? last = null;
var sent = new List<string>();
async Task Type(string s)
{
    last?.Cancel();
    var mine = last = new();
    try
    {
        await Task.Delay(20, mine.Token);
        sent.Add(s);
    }
    catch (OperationCanceledException e)when (e.CancellationToken == mine.Token)
    {
    }
}

await Task.WhenAll(Type("a"), Type("ab"), Type("abc"));
Console.WriteLine(sent.Single());
var linked = CancellationTokenSource.CreateLinkedTokenSource(last!.Token);
linked.Token.Register(() => Console.WriteLine("linked"));
last.Cancel();

// ## parallel results are gathered
var squares = new int[5];
var gate = new object ();
long total = 0;
Parallel.For(0, 5, i =>
{
    squares[i] = i * i;
    lock (gate)
        total += i;
});
var failed = Enumerable.Range(0, 3).Select(i => Task.Run(() => i == 1 ? throw new TimeoutException($"t{i}") : i)).ToList();
try
{
    Task.WaitAll([..failed]);
}
catch (AggregateException e)
{
    e.Handle(x => x is TimeoutException);
    Console.WriteLine(e.InnerExceptions.Single().Message);
}

Console.WriteLine($"{squares.Sum()} {total} {failed.Where(t => t.IsCompletedSuccessfully).Sum(t => t.Result)} {failed[1].Status}");

// ## polls with a back-off
using System.Diagnostics;

async Task<T> Until<T>(Func<Task<T>> probe, Predicate<T> done, TimeSpan? limit = null)
{
    var sw = Stopwatch.StartNew();
    for (var n = 0; sw.Elapsed < (limit ?? TimeSpan.FromSeconds(5)); n++)
    {
        var v = await probe();
        if (done(v))
            return v;
        await Task.Delay(TimeSpan.FromMilliseconds(Math.Pow(2, n)));
    }

    throw new TimeoutException($"after {limit}");
}

var calls = 0;
Console.WriteLine(await Until(() => Task.FromResult(++calls), n => n >= 3));
try
{
    await Until(async () => "pending", s => s == "done", TimeSpan.FromMilliseconds(5));
}
catch (TimeoutException e)
{
    Console.WriteLine(e.Message);
}

// ## a pipeline of async streams
async IAsyncEnumerable<T> From<T>(params T[] xs)
{
    foreach (var x in xs)
    {
        await Task.Delay(1);
        yield return x;
    }
}

static async IAsyncEnumerable<R> Map<T, R>(this IAsyncEnumerable<T> xs, Func<T, ValueTask<R>> f)
{
    try
    {
        await foreach (var x in xs.ConfigureAwait(false))
            yield return await f(x);
    }
    finally
    {
        Console.Write("closed ");
    }
}

await foreach (var(n, square)in From(1, 2, 3).Map(x => ValueTask.FromResult((x, x * x))))
{
    Console.Write($"{n}:{square} ");
    if (n == 2)
        break;
}

Console.WriteLine();

// ## callbacks that wait still run once
async Task<int> F(int i)
{
    await Task.Delay(1);
    Console.Write(i);
    return i;
}

var n = new[]
{
    1,
    2,
    3
};
Print(n.Sum(i => F(i).Result), n.Where(i => F(i).GetAwaiter().GetResult() > 1).Select(i => F(-i).Result).First(), n.ToDictionary(i => i, i => F(i).Result).Count);
foreach (var v in n.Select(i => F(i).Result))
{
    Console.Write(".");
    if (v == 2)
        break;
}

Print(Joined(n.OrderBy(i => -F(i).Result).ToList()), n.All(i => n.Any(k => F(k).Result == i)));
Try(() => n.Select(i =>
{
    Thread.Sleep(1);
    return 1 / (i - 2);
}).ToList());
Print(new List<int>(n.Select(i => F(i).Result)).Count);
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

static string Joined<X>(IEnumerable<X> xs) => string.Join(",", xs);
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

// ## iterators start late
IEnumerable<int> G(int n)
{
    Print("start");
    if (n < 0)
        throw new ArgumentException("neg");
    for (var i = 0;; i++)
    {
        if (i == n)
            yield break;
        yield return i;
    }
}

var g = G(-1);
Print("made");
Try(() => g.ToList());
Print(Joined(G(2).Concat(G(1))));
using (var e = G(3).GetEnumerator())
    while (e.MoveNext())
        Console.Write(e.Current);
IEnumerable<int> Prop()
{
    return Local();
    IEnumerable<int> Local()
    {
        yield return 7;
    }
}

Print(Prop().Single());
async IAsyncEnumerable<int> A()
{
    yield return 1;
    await Task.Delay(1);
    yield return 2;
}

var en = A().GetAsyncEnumerator();
while (await en.MoveNextAsync())
    Print(en.Current);
await en.DisposeAsync();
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

static string Joined<X>(IEnumerable<X> xs) => string.Join(",", xs);
static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

// ## a canceled delay
var source = new CancellationTokenSource(10);
var delay = Task.Delay(Timeout.Infinite, source.Token);
try { await delay; } catch (TaskCanceledException e) { Console.WriteLine(e.Message); }
Console.WriteLine($"{delay.IsCanceled} {source.IsCancellationRequested}");
source.Token.ThrowIfCancellationRequested();

// ## linked tokens and callbacks
var outer = new CancellationTokenSource();
var linked = CancellationTokenSource.CreateLinkedTokenSource(outer.Token, CancellationToken.None);
linked.Token.Register(() => Console.WriteLine("called"));
linked.Token.Register(() => Console.WriteLine("never")).Dispose();
outer.Cancel(); outer.Cancel();
Console.WriteLine($"{linked.IsCancellationRequested} {default(CancellationToken).CanBeCanceled} {default(CancellationToken) == CancellationToken.None}");

// ## polling until a deadline
var source = new CancellationTokenSource();
source.CancelAfter(TimeSpan.FromMilliseconds(20));
while (!source.Token.IsCancellationRequested) Thread.Sleep(2);
Console.WriteLine("stopped");

// ## a semaphore bounds the work in flight
var gate = new SemaphoreSlim(2);
int inside = 0, tooMany = 0, done = 0;
await Task.WhenAll(Enumerable.Range(0, 6).Select(async _ =>
{
    await gate.WaitAsync();
    try { if (Interlocked.Increment(ref inside) > 2) tooMany++; await Task.Delay(2); Interlocked.Decrement(ref inside); Interlocked.Add(ref done, 1); }
    finally { gate.Release(); }
}));
Console.WriteLine($"{tooMany} {done} {gate.CurrentCount} {await new SemaphoreSlim(0).WaitAsync(1)}");
new SemaphoreSlim(1, 1).Release();

// ## interlocked exchanges
var n = 1; long big = long.MaxValue;
Console.WriteLine($"{Interlocked.Exchange(ref n, 5)} {Interlocked.CompareExchange(ref n, 7, 4)} {Interlocked.CompareExchange(ref n, 7, 5)} {n} {Interlocked.Increment(ref big)}");

// ## a stopwatch
using System.Diagnostics;
var watch = Stopwatch.StartNew();
Thread.Sleep(25);
watch.Stop();
var stopped = watch.Elapsed;
await Task.Delay(2);
Console.WriteLine($"{watch.ElapsedMilliseconds >= 20} {watch.Elapsed == stopped} {watch.IsRunning}");
watch.Reset();
Console.WriteLine(watch.Elapsed);

// ## parallel loops
var total = 0;
Parallel.For(0, 5, n => Interlocked.Add(ref total, n));
Parallel.ForEach(new[] { 10, 20 }, n => Interlocked.Add(ref total, n));
await Parallel.ForEachAsync(Enumerable.Range(1, 4), new ParallelOptions { MaxDegreeOfParallelism = 2 }, async (n, token) => { await Task.Delay(1, token); Interlocked.Add(ref total, 100); });
Console.WriteLine(total);

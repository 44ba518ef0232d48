// ## WhenAll keeps the order of its tasks
async Task<int> Slowly(int n, int ms) { await Task.Delay(ms); return n; }
var results = await Task.WhenAll(Slowly(1, 30), Slowly(2, 1), Task.FromResult(3));
Console.WriteLine(string.Join("", results));
Console.WriteLine((await Task.WhenAll(Enumerable.Range(1, 3).Select(async n => { await Task.Yield(); return n * n; }))).Sum());
Console.WriteLine((await Task.WhenAll(new List<Task<int>>())).Length);
await Task.WhenAll(Task.Delay(1), Slowly(1, 1));

// ## awaiting WhenAll throws the first failure and keeps them all
var all = Task.WhenAll(Task.FromException(new FormatException("one")), Task.CompletedTask, Task.FromException(new TimeoutException("two")));
try { await all; } catch (FormatException e) { Console.WriteLine(e.Message); }
Console.WriteLine($"{all.Status} {all.IsFaulted} {all.Exception.InnerExceptions.Count} {all.Exception.Message}");

// ## WhenAny gives the task that ended
var never = new TaskCompletionSource<string>();
var quick = Task.Run(async () => { await Task.Delay(1); return "quick"; });
var first = await Task.WhenAny(never.Task, quick);
Console.WriteLine($"{first == quick} {await first} {never.Task.IsCompleted}");
Console.WriteLine(await Task.WhenAny(never.Task, Task.Delay(1)) == never.Task);

// ## Result and Wait wrap a failure, GetResult does not
async Task<int> Broken() { await Task.Delay(1); throw new FormatException("bad"); }
try { _ = Broken().Result; } catch (AggregateException e) { Console.WriteLine(e.Message); }
try { Broken().Wait(); } catch (AggregateException e) { Console.WriteLine(e.InnerException.GetType().Name); }
try { Task.WaitAll(Broken(), Broken()); } catch (AggregateException e) { Console.WriteLine(e.InnerExceptions.Count); }
Broken().GetAwaiter().GetResult();

// ## blocking on unfinished tasks
async Task<string> Later() { await Task.Delay(5).ConfigureAwait(false); return "done"; }
Console.WriteLine(Later().Result);
Console.WriteLine(Later().ConfigureAwait(false).GetAwaiter().GetResult());
Console.WriteLine($"{new TaskCompletionSource().Task.Wait(5)} {Later().Wait(TimeSpan.FromSeconds(15))}");

// ## every form of Run
var count = 0;
await Task.Run(() => { count++; });
await Task.Run(async () => { await Task.Delay(1); count++; });
Console.WriteLine(await Task.Run(() => count * 10));
Console.WriteLine(await Task.Run(() => Task.FromResult("inner")));
var failed = Task.Run(() => int.Parse("x"));
Console.WriteLine("not yet");
await failed;

// ## a completion source ends once
var source = new TaskCompletionSource<int>();
Console.WriteLine(source.Task.Status);
source.SetResult(4);
Console.WriteLine($"{source.TrySetResult(5)} {await source.Task} {source.Task.Status}");
source.SetCanceled();

// ## continuations
Console.WriteLine(await Task.FromResult(2).ContinueWith(t => t.Result * 2));
await Task.FromException(new Exception("x")).ContinueWith(t => Console.WriteLine(t.IsFaulted));

// ## value tasks
async ValueTask<int> Twice(int n) { await Task.Yield(); return n * 2; }
Console.WriteLine($"{await Twice(2)} {await new ValueTask<int>(5)} {await ValueTask.FromResult("v")} {await Twice(3).AsTask()}");
await ValueTask.CompletedTask;

// ## WaitAsync times out
await new TaskCompletionSource().Task.WaitAsync(TimeSpan.FromMilliseconds(5));

// ## an async method runs until it must wait
async Task<int> Work(string name, int ms) { Console.Write($"{name}1 "); await Task.Delay(ms); Console.Write($"{name}2 "); return ms; }
var slow = Work("a", 200); var quick = Work("b", 1); Console.Write("started ");
Console.WriteLine(await slow + await quick);

// ## exceptions travel in the task
async Task Break() { throw new FormatException("late"); }
var task = Break(); Console.WriteLine(task.IsFaulted);
try { await task; } catch (FormatException e) { Console.WriteLine(e.Message); }
try { task.Wait(); } catch (AggregateException e) { Console.WriteLine(e.Message); }
try { task.GetAwaiter().GetResult(); } catch (FormatException) { Console.WriteLine("bare"); }

// ## blocking inside ordinary members
async Task<int> Slow() { await Task.Delay(5); return 2; }
int Blocking() { Thread.Sleep(1); return Slow().Result + Slow().GetAwaiter().GetResult(); }
class Holder { public int Value { get; } public Holder(Func<int> read) => Value = read(); }
Console.WriteLine(new Holder(Blocking).Value);

// ## await in every position
async Task<T> Later<T>(T value) { await Task.Yield(); return value; }
var cells = new[] { await Later(1), 0 }; cells[await Later(1)] += await Later(5);
try { throw await Later(new Exception("x")); } catch (Exception e) { Console.Write(await Later(e.Message)); } finally { Console.Write(await Later("f")); }
while (await Later(cells[0]++ < 2)) Console.Write(".");
Console.WriteLine($"{await Later(cells[1])} {(await Later(false) || await Later(true))}");

// ## async lambdas and WhenAll
Func<int, Task<int>> square = async n => { await Task.Delay(10 - n); return n * n; };
var all = await Task.WhenAll(new[] { 1, 2, 3 }.Select(async n => await square(n) + 1));
Console.WriteLine(string.Join(",", all));

// ## async streams and disposal
class Link : IAsyncDisposable { public async ValueTask DisposeAsync() { await Task.Delay(1); Console.Write("closed"); } }
async IAsyncEnumerable<int> Pages() { for (var i = 1; i <= 3; i++) { await Task.Delay(1); yield return i; } }
async Task Read() { await using var link = new Link(); await foreach (var page in Pages()) Console.Write(page); }
await Read();

// ## value tasks and dynamic awaits
async ValueTask<string> Name() { await Task.Yield(); return "v"; }
async Task<dynamic> Loose() => new { Text = await Name() };
dynamic task = Task.FromResult(3);
Console.WriteLine((await Loose()).Text + await task);

// ## blocking inside a LINQ callback
async Task<int> Double(int n) { await Task.Delay(1); return n * 2; }
var tasks = new[] { 1, 2 }.Select(Double).ToList(); await Task.WhenAll(tasks);
Console.WriteLine(tasks.Select(t => t.Result).Sum());

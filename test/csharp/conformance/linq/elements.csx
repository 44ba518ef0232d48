// ## the messages of missing and surplus elements
void Try(Func<object> pick) { try { Console.WriteLine(pick()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
var none = new List<int>(); var two = new List<int> { 1, 2 };
Try(() => none.First()); Try(() => two.First(n => n > 5)); Try(() => none.Last()); Try(() => two.Single());
Try(() => two.Single(n => n > 0)); Try(() => two.SingleOrDefault()); Try(() => two.ElementAt(2)); Try(() => none.Max()); Try(() => none.Average());
Try(() => none.Aggregate((a, b) => a + b));

// ## OrDefault gives the type's default
Console.WriteLine($"{new int[0].FirstOrDefault()} {new bool[0].LastOrDefault()} {new decimal[0].SingleOrDefault()} {new string[0].FirstOrDefault() is null} {new int?[0].FirstOrDefault() is null}");
Console.WriteLine($"{new Guid[0].FirstOrDefault()} {new DateTime[0].FirstOrDefault().Year} {new (int, string)[0].FirstOrDefault()} {new Dictionary<string, int>().FirstOrDefault().Key is null}");
Console.WriteLine($"{new int[0].FirstOrDefault(-1)} {new[] { 1 }.LastOrDefault(n => n > 1, -2)} {new[] { 1 }.ElementAtOrDefault(4)} {new[] { 1, 2, 3 }.ElementAt(^1)}");

// ## a null item is an item
var items = new string[] { null };
Console.WriteLine($"{items.Any()} {items.First() is null} {items.FirstOrDefault("x") is null} {items.Contains(null)} {items.Count()}");

// ## Single stops at the second match
try { Enumerable.Range(1, 9).Single(n => { Console.Write(n); return n % 2 == 0; }); } catch (InvalidOperationException) { Console.WriteLine("!"); }

// ## quantifiers
Console.WriteLine($"{new int[0].All(n => false)} {new int[0].Any()} {new[] { "A" }.Contains("a", StringComparer.OrdinalIgnoreCase)} {new[] { 1, 2 }.LongCount().GetType().Name}");
Console.WriteLine($"{new[] { 1, 2 }.SequenceEqual(new List<int> { 1, 2 })} {new[] { 1, 2 }.SequenceEqual([2, 1])} {new[] { "a" }.SequenceEqual(["A"], StringComparer.OrdinalIgnoreCase)}");

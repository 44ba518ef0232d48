// ## sums keep their type
void Show(object value) => Console.WriteLine($"{value} {value?.GetType().Name}");
Show(new int[0].Sum()); Show(new[] { 1L, 2L }.Sum()); Show(new[] { 0.1, 0.2 }.Sum()); Show(new[] { 0.1f, 0.2f }.Sum());
Show(new[] { 1.10m, 2.20m }.Sum()); Show(new decimal[0].Sum()); Show(new int?[] { 1, null }.Sum()); Show(new double?[0].Sum());

// ## a selector picks the overload
var lines = new[] { new { Count = 2, Price = 1.25m, Weight = 0.5, Size = (byte)200, Bonus = (int?)null }, new { Count = 1, Price = 3m, Weight = 2.0, Size = (byte)100, Bonus = (int?)4 } };
void Show(object value) => Console.WriteLine($"{value} {value?.GetType().Name}");
Show(lines.Sum(l => l.Count)); Show(lines.Sum(l => l.Count * l.Price)); Show(lines.Sum(l => l.Weight)); Show(lines.Sum(l => l.Size));
Show(lines.Sum(l => l.Bonus)); Show(lines.Average(l => l.Count)); Show(lines.Average(l => l.Price)); Show(lines.Average(l => l.Bonus));

// ## a sum of ints is checked
Console.WriteLine(new[] { int.MaxValue, 1 }.Average());
Console.WriteLine(new[] { int.MaxValue, 1 }.Sum());

// ## averages
Console.WriteLine($"{new[] { 1, 2 }.Average()} {new[] { 1m, 1m, 2m }.Average()} {new[] { 1f, 2f, 2f }.Average()} {new int?[] { null }.Average() is null} {new long[] { 3, 4 }.Average()}");

// ## least and greatest
Console.WriteLine($"{new[] { "b", "A", "C" }.Max()} {new[] { "b", null, "a" }.Min()} {new string[0].Max() is null} {new int?[] { null, 3 }.Min()} {new int?[0].Max() is null}");
Console.WriteLine($"{new[] { 1, double.NaN }.Min()} {new[] { 1, double.NaN }.Max()} {new[] { "xx", "y" }.Max(s => s.Length)} {new[] { 1.5m, 1.25m }.Min()}");

// ## MinBy and MaxBy give the first of equals
var words = new[] { "bb", "a", "cc", "d" };
Console.WriteLine($"{words.MaxBy(w => w.Length)} {words.MinBy(w => w.Length)} {new string[0].MaxBy(w => w.Length) is null}");
new int[0].MaxBy(n => n);

// ## folds
Console.WriteLine(new[] { 1, 2, 3 }.Aggregate((a, b) => a * 10 + b));
Console.WriteLine(new[] { 1, 2 }.Aggregate("", (text, n) => n + text));
Console.WriteLine(new[] { 1, 2 }.Aggregate(0.5, (sum, n) => sum + n, sum => $"<{sum}>"));
Console.WriteLine(new[] { "a" }.Aggregate(new StringBuilder(), (builder, s) => builder.Append(s)));

// ## a dynamic selector is summed as int
var rows = new List<dynamic> { new { Small = 1, Large = 2L } };
Console.WriteLine(rows.Sum(r => r.Small));
Console.WriteLine(rows.Sum(r => r.Large));

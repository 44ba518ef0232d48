// ## a query runs when it is enumerated, and each time
var source = new List<int> { 1, 2 };
var query = source.Select(n => { Console.WriteLine($"see {n}"); return n * 2; });
source.Add(3);
Console.WriteLine("built");
Console.WriteLine(query.Sum());
Console.WriteLine(query.First());

// ## items flow one at a time and Take stops early
IEnumerable<int> Naturals() { try { for (var n = 1; ; n++) { Console.WriteLine($"make {n}"); yield return n; } } finally { Console.WriteLine("closed"); } }
foreach (var n in Naturals().Where(n => n % 2 == 0).Take(2)) Console.WriteLine($"got {n}");

// ## indexed callbacks start from zero each time
var query = new[] { "a", "b", "c" }.Where((s, i) => i != 1).Select((s, i) => $"{i}{s}");
Console.WriteLine(string.Join(" ", query.Concat(query)));
Console.WriteLine(string.Join("", new[] { 5, 5, 1, 5 }.TakeWhile((n, i) => n > i + 1)));
Console.WriteLine(string.Join("", new[] { 1, 2, 3, 1 }.SkipWhile(n => n < 3)));

// ## flattening
var orders = new[] { new { Id = 1, Lines = new List<string> { "a", "b" } }, new { Id = 2, Lines = new List<string> { "c" } } };
Console.WriteLine(string.Join("", orders.SelectMany(o => o.Lines)));
Console.WriteLine(string.Join(" ", orders.SelectMany(o => o.Lines, (o, line) => o.Id + line)));
Console.WriteLine(string.Join("", new[] { "ab", "cd" }.SelectMany((s, i) => s.Skip(i))));

// ## cutting with odd counts
var n = Enumerable.Range(1, 5);
string S(IEnumerable<int> items) => $"[{string.Concat(items)}]";
Console.WriteLine(S(n.Take(-1)) + S(n.Take(9)) + S(n.Skip(-1)) + S(n.Skip(9)) + S(n.TakeLast(2)) + S(n.TakeLast(0)) + S(n.SkipLast(2)) + S(n.SkipLast(0)) + S(n.SkipLast(9)));
Console.WriteLine(S(n.Take(1..^1)) + S(n.Take(^9..2)) + S(n.Append(6).Prepend(0)) + S(n.Reverse()));

// ## chunks, zips and indexes
Console.WriteLine(string.Join("|", Enumerable.Range(1, 5).Chunk(2).Select(c => $"{c.Length}:{c.Sum()}")));
Console.WriteLine(string.Join(" ", new[] { 1, 2, 3 }.Zip("ab")));
Console.WriteLine(string.Join(" ", new[] { 1, 2 }.Zip(new[] { 0.5, 1.5 }, (a, b) => a * b)));
Console.WriteLine(new[] { 1 }.Zip(new[] { 2 }, new[] { 3 }).Single().Third);
foreach (var (index, item) in new[] { "x", "y" }.Index()) Console.WriteLine($"{index}={item}");

// ## defaults of empty sequences
Console.WriteLine($"{Enumerable.Empty<int>().DefaultIfEmpty().Single()} {Enumerable.Empty<string>().DefaultIfEmpty("none").Single()} {new[] { 4 }.DefaultIfEmpty(1).Single()}");
Console.WriteLine(string.Concat(Enumerable.Repeat("ab", 3)));

// ## OfType filters and Cast insists
var mixed = new object[] { 1, "a", null, 2L, 3 };
Console.WriteLine($"{mixed.OfType<int>().Sum()} {mixed.OfType<string>().Count()} {mixed.OfType<object>().Count()}");
try { new object[] { 1L }.Cast<int>().ToList(); } catch (InvalidCastException e) { Console.WriteLine(e.Message); }

// ## a null source is refused at once
List<int> none = null;
try { none.Where(n => n > 0); } catch (ArgumentNullException e) { Console.WriteLine(e.Message); }
Enumerable.Range(0, -1);

// ## method groups as callbacks
Console.WriteLine(new[] { "1", "22" }.Select(int.Parse).Sum());
Console.WriteLine("a1b2".Count(char.IsDigit));
Console.WriteLine(new[] { "", "x" }.Any(string.IsNullOrEmpty));
Console.WriteLine(new string("stressed".Reverse().ToArray()));

// ## query syntax
var shelves = new[] { new { Id = 1, Name = "top" }, new { Id = 2, Name = "low" } };
var jars = new[] { new { Shelf = 1, Grams = 30 }, new { Shelf = 1, Grams = 20 }, new { Shelf = 2, Grams = 5 } };
var query = from s in shelves join j in jars on s.Id equals j.Shelf let twice = j.Grams * 2 where twice > 10 orderby twice select $"{s.Name}{twice}";
Console.WriteLine(string.Join(" ", query));
Console.WriteLine(string.Join(" ", from j in jars group j.Grams by j.Shelf into g select g.Sum()));

// ## groups come in the order of their first item
var words = new[] { "kiwi", "fig", "lime", "yam", null };
foreach (var group in words.GroupBy(w => w?.Length)) Console.WriteLine($"{group.Key}: {group.Count()} {string.Join(",", group)}");

// ## every form of GroupBy
var words = new[] { "Ab", "ac", "b" };
Console.WriteLine(string.Join(" ", words.GroupBy(w => w[..1], StringComparer.OrdinalIgnoreCase).Select(g => g.Key + g.Count())));
Console.WriteLine(string.Join(" ", words.GroupBy(w => w.Length, w => w[0]).Select(g => string.Concat(g))));
Console.WriteLine(string.Join(" ", words.GroupBy(w => w.Length, (length, items) => $"{length}x{items.Count()}")));
Console.WriteLine(string.Join(" ", words.GroupBy(w => w.Length, w => (int)w[0], (length, codes) => codes.Max())));

// ## anonymous and tuple keys
var rows = new[] { (A: 1, B: "x", N: 1), (A: 1, B: "x", N: 2), (A: 1, B: "y", N: 4) };
Console.WriteLine(string.Join(" ", rows.GroupBy(r => new { r.A, r.B }).Select(g => $"{g.Key}={g.Sum(r => r.N)}")));
Console.WriteLine(string.Join(" ", rows.GroupBy(r => (r.A, r.B)).Select(g => g.Key.B)));

// ## dictionaries
var words = new[] { "a", "bb" };
Console.WriteLine(string.Join(" ", words.ToDictionary(w => w.Length)));
Console.WriteLine(words.ToDictionary(w => w, w => w.Length, StringComparer.OrdinalIgnoreCase)["BB"]);
Console.WriteLine(words.ToDictionary(w => w).Where(p => p.Key != "a").ToDictionary().Count);
Console.WriteLine(words.Select(w => (w, 1.5)).ToDictionary()["a"]);
try { words.ToDictionary(w => 0); } catch (ArgumentException e) { Console.WriteLine(e.Message); }

// ## a lookup has no missing key
var lookup = new[] { 1, 2, 3, 4, 5 }.ToLookup(n => n % 2, n => n * 10);
Console.WriteLine($"{lookup.Count} {lookup[1].Sum()} {lookup[7].Count()} {lookup.Contains(7)} {lookup.First().Key}");

// ## set operators drop repeats
int[] a = [3, 1, 3, 2], b = [2, 4, 2, 3];
Console.WriteLine($"{string.Concat(a.Distinct())} {string.Concat(a.Union(b))} {string.Concat(a.Intersect(b))} {string.Concat(a.Except([1]))} {a.ToHashSet().Count}");
Console.WriteLine(string.Concat(new[] { "a", "A", "b" }.Except(["B"], StringComparer.OrdinalIgnoreCase)));

// ## set operators by key
var words = new[] { "a", "bb", "c", "ddd" };
Console.WriteLine($"{string.Concat(words.DistinctBy(w => w.Length))} {string.Concat(words.ExceptBy([2], w => w.Length))} {string.Concat(words.IntersectBy([1, 3], w => w.Length))} {string.Concat(words.UnionBy(["ee", "ffff"], w => w.Length))}");

// ## joins skip null keys
var owners = new[] { (Id: "a", Name: "first"), (Id: null, Name: "nobody"), (Id: "b", Name: "second") };
var pets = new[] { (Owner: "a", Kind: "cat"), (Owner: null, Kind: "stray"), (Owner: "a", Kind: "eel") };
Console.WriteLine(string.Join(" ", owners.Join(pets, o => o.Id, p => p.Owner, (o, p) => $"{o.Name}-{p.Kind}")));
Console.WriteLine(string.Join(" ", owners.GroupJoin(pets, o => o.Id, p => p.Owner, (o, own) => $"{o.Name}{own.Count()}")));
Console.WriteLine(string.Join(" ", owners.LeftJoin(pets, o => o.Id, p => p.Owner, (o, p) => p.Kind ?? "none")));

// ## counting and folding by key
Console.WriteLine(string.Join(" ", "banana".CountBy(c => c)));
Console.WriteLine(string.Join(" ", new[] { 1, 2, 3, 4 }.AggregateBy(n => n % 2 == 0, 100, (sum, n) => sum + n)));

// ## a new key takes the place that was freed last
var d = new Dictionary<string, int> { ["a"] = 1, ["b"] = 2, ["c"] = 3, ["d"] = 4 };
d.Remove("a"); d.Remove("c");
d["e"] = 5; d["f"] = 6; d["g"] = 7; d["b"] = 0;
Console.WriteLine(string.Join(" ", d));
d.Clear(); d["z"] = 1; d["y"] = 2;
Console.WriteLine(string.Join(" ", d.Keys));

// ## errors name the key
var d = new Dictionary<string, int> { { "a", 1 } };
void Try(Action action) { try { action(); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
Try(() => d.Add("a", 2));
Try(() => Console.WriteLine(d["b"]));
Try(() => d[null] = 1);
Try(() => d.ContainsKey(null));

// ## try methods
var d = new Dictionary<int, string> { [1] = "one", [2] = null };
Console.WriteLine($"{d.TryGetValue(1, out var one)} {one} {d.TryGetValue(3, out var three)} {three is null}");
Console.WriteLine($"{d.TryAdd(1, "x")} {d.TryAdd(4, "four")} {d.Remove(4, out var four)} {four} {d.ContainsValue(null)}");
Console.WriteLine($"{d.GetValueOrDefault(9, "none")} {d.GetValueOrDefault(2, "none") is null} {new Dictionary<int, long>().GetValueOrDefault(1)}");

// ## a case-insensitive comparer keeps the first spelling
var d = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["Key"] = 1, ["straße"] = 1 };
d["KEY"]++;
Console.WriteLine($"{string.Join(" ", d)} {d.ContainsKey("key")} {d.Keys.Contains("kEy")} {d.ContainsKey("STRASSE")}");
var copy = new Dictionary<string, int>(d);
Console.WriteLine(copy.ContainsKey("key"));

// ## removing and overwriting are allowed during enumeration, adding is not
var d = new Dictionary<int, int> { [1] = 1, [2] = 2, [3] = 3 };
foreach (var (key, value) in d) { if (key == 1) d.Remove(2); d[key] = value * 10; }
Console.WriteLine(string.Join(" ", d.Values));
foreach (var key in d.Keys) d[key + 10] = 0;

// ## keys of every kind
record Cell(int Row, int Column);
var d = new Dictionary<object, string> { [1] = "int", [1L] = "long", [1.0] = "double", ["1"] = "string", ['1'] = "char", [new Cell(1, 2)] = "record", [(1, 2)] = "tuple", [DayOfWeek.Monday] = "enum", [1.0m] = "decimal" };
Console.WriteLine($"{d.Count} {d[1L]} {d[1.0]} {d[new Cell(1, 2)]} {d[(1, 2)]} {d[DayOfWeek.Monday]} {d[1m]}");

// ## keys that JavaScript objects dislike
var d = new Dictionary<string, int> { ["__proto__"] = 1, ["10"] = 2, ["2"] = 3 };
Console.WriteLine($"{string.Join(" ", d.Keys)} {d.ContainsKey("constructor")}");

// ## a script's equality comparer
class ByLength : IEqualityComparer<string> { public bool Equals(string x, string y) => x.Length == y.Length; public int GetHashCode(string s) => s.Length; }
var d = new Dictionary<string, int>(new ByLength()) { ["ab"] = 1, ["cd"] = 2, ["e"] = 3 };
Console.WriteLine(string.Join(" ", d));

// ## keys and values are live
var d = new Dictionary<string, int>();
var keys = d.Keys; var values = d.Values;
d["a"] = 4; d["b"] = 5;
Console.WriteLine($"{keys.Count} {values.Sum()} {keys.Last()} {d.Count(p => p.Value > 4)}");

// ## through interfaces
IDictionary<string, object> d = new Dictionary<string, object>();
d.Add("a", 1); d["b"] = "x"; d.Add(new KeyValuePair<string, object>("c", null));
Console.WriteLine($"{d.Count} {d.Keys.Count} {d.TryAdd("a", 2)} {d.TryAdd("d", 2)} {d.Remove("b")} {d.TryGetValue("a", out var a)} {a}");
IReadOnlyDictionary<string, object> r = (Dictionary<string, object>)d;
Console.WriteLine($"{string.Join("", r.Keys)} {r["a"]} {r.GetValueOrDefault("q") is null}");

// ## sorted dictionaries
var d = new SortedDictionary<string, int> { ["pear"] = 1, ["Fig"] = 2, ["apple"] = 3 };
Console.WriteLine($"{string.Join(" ", d.Keys)} {d.First().Value}");
Console.WriteLine(string.Join(" ", new SortedDictionary<string, int>(d, StringComparer.Ordinal).Keys));
var s = new SortedList<int, string> { { 5, "e" }, { 1, "a" }, { 3, "c" } };
s.RemoveAt(0);
Console.WriteLine($"{s.Keys[0]} {s.Values[1]} {s.IndexOfKey(5)} {s.IndexOfKey(4)} {s[3]}");

// ## a concurrent dictionary
using System.Collections.Concurrent;
var d = new ConcurrentDictionary<string, int>();
Console.WriteLine($"{d.IsEmpty} {d.GetOrAdd("a", 1)} {d.GetOrAdd("a", _ => 2)} {d.AddOrUpdate("a", 0, (_, n) => n + 5)} {d.AddOrUpdate("b", k => 7, (_, n) => 0)}");
Console.WriteLine($"{d.TryUpdate("a", 9, 1)} {d.TryUpdate("a", 9, 6)} {d.TryRemove("a", out var gone)} {gone} {d.Count}");

// ## a read-only dictionary
using System.Collections.ObjectModel;
var d = new Dictionary<string, int> { ["a"] = 1 };
var view = new ReadOnlyDictionary<string, int>(d);
d["b"] = 2;
Console.WriteLine($"{view.Count} {view["b"]} {view.ContainsKey("c")} {string.Join("", view.Keys)} {d.AsReadOnly().Count}");
((IDictionary<string, int>)view).Add("c", 3);

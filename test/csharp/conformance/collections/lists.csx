// ## adding, inserting and removing
var list = new List<int> { 3, 1 };
list.Add(4); list.Insert(0, 9); list.AddRange(new[] { 5, 1 }); list.InsertRange(2, list);
Console.WriteLine(string.Join(",", list));
Console.WriteLine($"{list.Remove(1)} {list.Remove(77)} {list.RemoveAll(n => n > 4)} {list.Count}");
list.RemoveAt(0); list.RemoveRange(1, 2); list[0] += 10;
Console.WriteLine(string.Join(",", list));
list.Clear();
Console.WriteLine(list.Count);

// ## searching
var list = new List<string> { "ash", "elm", "oak", "elm" };
Console.WriteLine($"{list.IndexOf("elm")} {list.IndexOf("elm", 2)} {list.LastIndexOf("elm")} {list.IndexOf("fir")}");
Console.WriteLine($"{list.Find(s => s[0] == 'o')} {list.Find(s => s == "") is null} {list.FindLastIndex(s => s.Length == 3)}");
Console.WriteLine($"{list.Exists(s => s == "ash")} {list.TrueForAll(s => s.Length == 3)} {list.FindAll(s => s != "elm").Count}");
Console.WriteLine(new List<int> { 1 }.Find(n => n > 1));
Console.WriteLine($"{new List<int> { 2, 4, 6 }.BinarySearch(4)} {new List<int> { 2, 4, 6 }.BinarySearch(5)}");

// ## bad indexes and ranges
var list = new List<int> { 1, 2 };
void Try(Action action) { try { action(); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
Try(() => Console.WriteLine(list[2]));
Try(() => list[-1] = 0);
Try(() => list.RemoveAt(2));
Try(() => list.Insert(3, 0));
Try(() => list.GetRange(1, 2));
Try(() => list.AddRange(null));

// ## changing a list while enumerating it
var list = new List<int> { 1, 2, 3 };
foreach (var n in list) { Console.WriteLine(n); if (n == 2) list.Remove(n); }

// ## changing a list at its last item is noticed too
var list = new List<int> { 1 };
list.ForEach(n => list[0] = 2);

// ## sorting
var list = new List<string> { "b", "A", "a", "C" };
list.Sort(); Console.WriteLine(string.Join("", list));
list.Sort(StringComparer.Ordinal); Console.WriteLine(string.Join("", list));
list.Sort((x, y) => string.CompareOrdinal(y, x)); Console.WriteLine(string.Join("", list));
list.Reverse(); Console.WriteLine(string.Join("", list));
var numbers = new List<double> { 10, 9.5, double.NaN, -1 };
numbers.Sort(); Console.WriteLine(string.Join(" ", numbers));

// ## sorting what has no order
class Crate { }
try { new List<Crate> { new(), new() }.Sort(); }
catch (InvalidOperationException e) { Console.WriteLine($"{e.Message} / {e.InnerException.Message}"); }

// ## sorting by a script's IComparable and IComparer
class Size(int value) : IComparable<Size> { public int Value = value; public int CompareTo(Size other) => Value - other.Value; }
class Backwards : IComparer<Size> { public int Compare(Size x, Size y) => y.CompareTo(x); }
var list = new List<Size> { new(2), new(3), new(1) };
list.Sort(); Console.WriteLine(string.Join("", list.Select(s => s.Value)));
list.Sort(new Backwards()); Console.WriteLine(string.Join("", list.ConvertAll(s => s.Value)));

// ## equality of items follows their type
record Tag(string Name);
class Box { }
Console.WriteLine(new List<Tag> { new("a") }.Contains(new Tag("a")));
Console.WriteLine(new List<Box> { new() }.Contains(new Box()));
Console.WriteLine(new List<object> { 1L }.Contains(1));
Console.WriteLine(new List<decimal> { 1.50m }.Contains(1.5m));
Console.WriteLine(new List<(int, string)> { (1, "a") }.IndexOf((1, "a")));

// ## slices, ranges and collection expressions
List<int> list = [1, 2, 3, 4];
List<int> more = [0, .. list, 5];
Console.WriteLine($"{more[^1]} {string.Join("", more[1..^2])} {string.Join("", list.GetRange(1, 2))}");
Console.WriteLine(list);

// ## a read-only wrapper is live
var list = new List<int> { 1 };
var view = list.AsReadOnly();
list.Add(2);
Console.WriteLine($"{view.Count} {view[1]} {view.Contains(2)} {view.IndexOf(2)} {view.Sum()}");
((IList<int>)view).Add(3);

// ## a script's class derives from List
class Basket : List<string> { public string Summary => $"{Count}: {string.Join("+", this)}"; }
var basket = new Basket { "fig", "nut" };
Console.WriteLine(basket.Summary);
Console.WriteLine(basket.Where(s => s != "fig").Single());

// ## through interfaces
IList<int> list = new List<int> { 1, 2 };
list.Add(3); list.Insert(0, 0); list.RemoveAt(1); list[0] = 7;
ICollection<int> collection = list;
IReadOnlyList<int> readOnly = (List<int>)list;
Console.WriteLine($"{collection.Count} {collection.Remove(2)} {readOnly[1]} {readOnly.Count} {collection.IsReadOnly}");

// ## a list of structs holds copies
struct Spot { public int X; }
var spot = new Spot { X = 1 };
var list = new List<Spot> { spot };
spot.X = 2;
var taken = list[0];
taken.X = 3;
Console.WriteLine(list[0].X);

// ## a dynamic list
dynamic list = new List<object> { 1L, "two" };
list.Add(3.5);
Console.WriteLine($"{list.Count} {list[1]} {list.Contains("two")}");
foreach (var item in list) Console.WriteLine(item.GetType().Name);

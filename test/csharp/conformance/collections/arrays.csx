// ## static searches
var numbers = new[] { 4, 8, 15, 8 };
Console.WriteLine($"{Array.IndexOf(numbers, 8)} {Array.LastIndexOf(numbers, 8)} {Array.Exists(numbers, n => n > 9)}");
Console.WriteLine($"{Array.Find(numbers, n => n > 99)} {Array.FindIndex(numbers, n => n > 9)} {Array.FindAll(numbers, n => n == 8).Length}");
Console.WriteLine(string.Join("|", Array.ConvertAll(numbers, n => n / 2.0)));
Array.ForEach(numbers, n => Console.Write(n));
Console.WriteLine();

// ## sort, reverse, fill, clear, copy and resize
var a = new[] { 3, 1, 2 };
Array.Sort(a); Console.WriteLine(string.Join("", a));
Array.Sort(a, (x, y) => y - x); Console.WriteLine(string.Join("", a));
Array.Reverse(a); Array.Resize(ref a, 5); Console.WriteLine(string.Join("", a));
Array.Copy(a, 0, a, 1, 3); Console.WriteLine(string.Join("", a));
Array.Fill(a, 7); Array.Clear(a, 1, 2); Console.WriteLine(string.Join("", a));
var b = new int[6]; a.CopyTo(b, 1); Console.WriteLine(string.Join("", b));

// ## sorting by keys
var keys = new[] { 3, 1, 2 };
var names = new[] { "c", "a", "b" };
Array.Sort(keys, names);
Console.WriteLine(string.Join("", names));

// ## LINQ on an array leaves it alone
var a = new[] { 1, 2, 3 };
Console.WriteLine($"{string.Join("", a.Reverse())} {a[0]} {a.Count()} {a.Count(n => n > 1)} {a.Contains(2)} {a.Length}");

// ## clones and dimensions
var a = new[] { 1, 2 };
var b = (int[])a.Clone(); b[0] = 9;
var grid = new int[2, 3];
Console.WriteLine($"{a[0]} {grid.Rank} {grid.Length} {grid.GetLength(1)} {grid.GetUpperBound(0)} {Array.Empty<string>().Length}");

// ## an array has a fixed size
IList<int> list = new[] { 1 };
list[0] = 2;
Console.WriteLine(list[0]);
list.Add(3);

// ## copying past the end
new[] { 1, 2, 3 }.CopyTo(new int[2], 0);

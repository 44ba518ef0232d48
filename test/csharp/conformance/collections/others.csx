// ## set operations
var set = new HashSet<int> { 1, 2, 3, 2 };
Console.WriteLine($"{set.Count} {set.Add(3)} {set.Add(4)} {set.Remove(1)}");
set.UnionWith([9, 2]); Console.WriteLine(string.Join("", set));
set.IntersectWith([2, 3, 9, 7]); Console.WriteLine(string.Join("", set));
set.SymmetricExceptWith([3, 5, 5]); Console.WriteLine(string.Join("", set.Order()));
set.ExceptWith([9]); Console.WriteLine($"{set.RemoveWhere(n => n > 4)} {set.Single()}");

// ## set relations
var set = new HashSet<string>(["a", "B"], StringComparer.OrdinalIgnoreCase);
Console.WriteLine($"{set.SetEquals(["b", "A", "a"])} {set.IsSubsetOf(["a", "b"])} {set.IsProperSubsetOf(["a", "b"])} {set.IsProperSupersetOf(["A"])} {set.Overlaps(["c"])}");
Console.WriteLine($"{set.TryGetValue("b", out var stored)} {stored} {((IEnumerable<string>)set).Contains("A")} {set.Add(null)} {set.Contains(null)}");
ISet<string> wide = set;
Console.WriteLine($"{wide.Add("A")} {wide.Contains("b")} {wide.Count}");

// ## a sorted set
var set = new SortedSet<int> { 5, 1, 9, 3 };
Console.WriteLine($"{string.Join("", set)} {set.Min} {set.Max} {string.Join("", set.Reverse())} {string.Join("", set.GetViewBetween(2, 5))} {new SortedSet<int>().Max}");
Console.WriteLine(string.Join("", new SortedSet<int>(set, Comparer<int>.Create((a, b) => b - a))));

// ## a queue
var queue = new Queue<string>(["a"]);
queue.Enqueue("b");
Console.WriteLine($"{queue.Peek()} {queue.Dequeue()} {queue.Count} {queue.TryDequeue(out var b)} {b} {queue.TryPeek(out _)}");
try { queue.Dequeue(); } catch (InvalidOperationException e) { Console.WriteLine(e.Message); }

// ## a stack enumerates from its top
var stack = new Stack<int>([1, 2]);
stack.Push(3);
Console.WriteLine($"{string.Join("", stack)} {string.Join("", stack.ToArray())} {stack.First()} {stack.Pop()} {stack.Peek()} {string.Join("", new Stack<int>(stack))}");
stack.Clear();
try { stack.Pop(); } catch (InvalidOperationException e) { Console.WriteLine(e.Message); }

// ## a linked list
var list = new LinkedList<string>(["b", "d"]);
var first = list.AddFirst("a");
list.AddBefore(list.Find("d"), "c"); list.AddAfter(list.Last, "e"); list.Remove("b"); list.RemoveLast();
Console.WriteLine($"{string.Join("", list)} {list.Count} {first.Next.Value} {first.Previous is null} {list.Contains("c")}");
list.Remove(first); list.AddLast(first);
for (var node = list.Last; node != null; node = node.Previous) Console.Write(node.Value);
Console.WriteLine();

// ## concurrent bags and queues
using System.Collections.Concurrent;
var bag = new ConcurrentBag<int> { 1, 2 };
var queue = new ConcurrentQueue<int>();
foreach (var n in bag) queue.Enqueue(n);
Console.WriteLine($"{string.Join("", queue)} {bag.TryTake(out var taken)} {taken} {bag.Count} {queue.IsEmpty}");

// ## default comparers
Console.WriteLine($"{Comparer<string>.Default.Compare("a", "B")} {Comparer<int?>.Default.Compare(null, 1)} {EqualityComparer<double>.Default.Equals(double.NaN, double.NaN)}");
Console.WriteLine($"{StringComparer.OrdinalIgnoreCase.Equals("é", "É")} {StringComparer.Ordinal.Compare("a", "B")} {StringComparer.InvariantCultureIgnoreCase.Compare("a", "A")}");

// ## deriving from EqualityComparer
class ByParity : EqualityComparer<int> { public override bool Equals(int x, int y) => x % 2 == y % 2; public override int GetHashCode(int n) => n % 2; }
Console.WriteLine(string.Join("", new[] { 1, 3, 4, 6 }.Distinct(new ByParity())));

// ## a lazy value is made once
var lazy = new Lazy<string>(() => { Console.WriteLine("making"); return "made"; });
Console.WriteLine($"{lazy.IsValueCreated} {lazy}");
Console.WriteLine($"{lazy.Value} {lazy.Value} {lazy.IsValueCreated}");

// ## a queue that is filled and drained by turns
var queue = new Queue<int>(Enumerable.Range(1, 5));
for (var turn = 0; turn < 7; turn++) queue.Enqueue(queue.Dequeue() * 2);
Console.WriteLine($"{string.Join(" ", queue)} {queue.Contains(1)} {queue.Peek()} {queue.Count}");
foreach (var n in queue) queue.Dequeue();

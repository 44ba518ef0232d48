// ## scalars
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => Equal(1, 1));
Try(() => Equal(1, 2));
Try(() => Equal('a', 'b'));
Try(() => Equal(1.5m, 1.50m));
Try(() => Equal(1.5m, 1.60m));
Try(() => Equal(true, false));
Try(() => Equal(DayOfWeek.Monday, DayOfWeek.Friday));
Try(() => Equal("abc", null));
Try(() => NotEqual(1, 1));
Try(() => NotEqual("a", "a"));

// ## numbers of mixed types widen
int? none = null;
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.GetType().Name); } }
Try(() => Equal(1, 1L));
Try(() => Equal(2.0, 2));
Try(() => Equal(3m, 3));
Try(() => Equal(0.1f, 0.1));
Try(() => Equal(0.1 + 0.2, 0.3));
Try(() => Equal((byte)7, 7));
Try(() => Equal(double.NaN, double.NaN));
Try(() => Equal(1, none));
Try(() => Equal(null, none));
Try(() => Equal(9007199254740993, 9007199254740992));

// ## boxed numbers of different types differ
object one = 1L;
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.GetType().Name); } }
Try(() => Equal(1, one));
Try(() => Equal(1L, one));
Try(() => Equal<object>(1, 1.0));
Try(() => NotEqual(1, one));
Try(() => NotEqual("1", one));

// ## dynamic arguments bind by their values
dynamic id = 7L, price = 2.5, name = "fig", flag = true, nothing = null;
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.GetType().Name); } }
Try(() => Equal(7, id));
Try(() => Equal(8, id));
Try(() => Equal(id, 7.0));
Try(() => Equal(7m, id));
Try(() => Equal(2.5, price));
Try(() => Equal(2.54, price, 1));
Try(() => Equal(2, price));
Try(() => Equal("fig", name));
Try(() => Equal("Fig", name));
Try(() => Equal("Fig", name, ignoreCase: true));
Try(() => Equal("fig", nothing));
Try(() => Equal(true, flag));
Try(() => NotEqual(0, id));
Try(() => NotEqual(7, id));
Try(() => NotEqual("", name));
Try(() => Equal(id, id));

// ## NotEqual refuses a dynamic null beside a number
dynamic id = null;
NotEqual(0, id);

// ## NotEqual refuses dynamic text beside a number
dynamic id = "0";
NotEqual(0, id);

// ## precision and tolerance
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.GetType().Name); } }
Try(() => Equal(1.114, 1.111, 2));
Try(() => Equal(1.116, 1.111, 2));
Try(() => Equal(2.5, 2.0, 0));
Try(() => Equal(2.5, 3.0, 0, MidpointRounding.AwayFromZero));
Try(() => Equal(1.0, 1.04, 0.05));
Try(() => Equal(1.0, 1.06, 0.05));
Try(() => Equal(1.0, double.NaN, 0.05));
Try(() => Equal(1f, 1.04f, 0.05f));
Try(() => Equal(1.005m, 1.00m, 2));
Try(() => Equal(1.015m, 1.01m, 2));
Try(() => NotEqual(1.11, 1.12, 1));
Try(() => NotEqual(1.0, 2.0, 0.5));
Try(() => Equal(1.0, 1.004, precision: 2));
Try(() => Equal(10, 11, tolerance: 1));

// ## strings with options
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.GetType().Name); } }
Try(() => Equal("a", "A"));
Try(() => Equal("a", "A", ignoreCase: true));
Try(() => Equal("a", "A", StringComparer.OrdinalIgnoreCase));
Try(() => Equal("a\r\nb", "a\nb"));
Try(() => Equal("a\r\nb", "a\nb", ignoreLineEndingDifferences: true));
Try(() => Equal("a \t b", "a b", ignoreWhiteSpaceDifferences: true));
Try(() => Equal("a b", "ab", ignoreWhiteSpaceDifferences: true));
Try(() => Equal("a b", "ab", ignoreAllWhiteSpace: true));
Try(() => Equal("", (string)null));

// ## sequences compare item by item
var list = new List<int> { 1, 2 };
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.GetType().Name); } }
Try(() => Equal(new[] { 1, 2 }, list));
Try(() => Equal([1, 2], list));
Try(() => Equal([2, 1], list));
Try(() => Equal(list, list.Select(n => n)));
Try(() => Equal(list, list.Take(1)));
Try(() => Equal(list, null));
Try(() => Equal(new[] { new[] { 1 } }, new[] { new[] { 1 } }));
Try(() => Equal(new object[] { 1 }, new object[] { 1L }));
Try(() => NotEqual(new[] { 1, 2 }, list));
Try(() => Equal(new[] { "a" }, new[] { "A" }, StringComparer.OrdinalIgnoreCase));
Try(() => Equal(list, new[] { 11, 12 }, (int a, int b) => a == b % 10));

// ## sets and dictionaries have no order
var stock = new Dictionary<string, int> { ["a"] = 1, ["b"] = 2 };
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => Equal(new HashSet<int> { 1, 2 }, new HashSet<int> { 2, 1 }));
Try(() => Equal(new HashSet<int> { 1, 2 }, new HashSet<int> { 2, 3 }));
Try(() => Equal(new Dictionary<string, int> { ["b"] = 2, ["a"] = 1 }, stock));
Try(() => Equal(new Dictionary<string, int> { ["a"] = 1, ["b"] = 3 }, stock));
Try(() => Equal(new Dictionary<string, int> { ["a"] = 1 }, stock));

// ## records compare by value and classes by instance
record Pin(string Name, int X);
class Crate { public int Size { get; set; } public string Tag { get; set; } }
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => Equal(new Pin("a", 1), new Pin("a", 1)));
Try(() => Equal(new Pin("a", 1), new Pin("a", 2)));
Try(() => Equal(new Crate(), new Crate()));
Try(() => Equal(new { A = 1 }, new { A = 1 }));
Try(() => Equal(new { A = 1 }, new { A = 2 }));
Try(() => Equal((1, "a"), (1, "b")));

// ## a script's own equality counts
class Code(string text) : IEquatable<Code> { public string Text = text; public bool Equals(Code other) => Text.ToLower() == other.Text.ToLower(); }
class Rank(int n) : IComparable<Rank> { public int N = n; public int CompareTo(Rank other) => N / 10 - other.N / 10; }
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.GetType().Name); } }
Try(() => Equal(new Code("a"), new Code("A")));
Try(() => Equal(new Code("a"), new Code("b")));
Try(() => Equal(new Rank(11), new Rank(12)));
Try(() => Equal(new Rank(11), new Rank(22)));
Try(() => Equal(1, 11, (a, b) => a == b % 10));

// ## dates
var noon = new DateTime(2031, 5, 6, 12, 0, 0);
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => Equal(noon, noon.AddDays(0)));
Try(() => Equal(noon, noon.AddDays(1)));
Try(() => Equal(noon, noon.AddSeconds(2), TimeSpan.FromSeconds(2)));
Try(() => Equal(noon, noon.AddHours(-3), TimeSpan.FromHours(1)));
Try(() => Equal(new DateTimeOffset(noon, TimeSpan.Zero), new DateTimeOffset(noon.AddHours(1), TimeSpan.FromHours(1))));

// ## identity and strictness
var list = new List<int>();
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => Same(list, list));
Try(() => Same("a", "b"));
Try(() => NotSame(list, list));
Try(() => NotSame(list, new List<int>()));
Try(() => StrictEqual(1, 2));
Try(() => NotStrictEqual(1, 1));
Try(() => NotStrictEqual(list, new List<int>()));

// ## Equivalent compares the expected members
class Crate { public int Size { get; set; } public List<int> Slots { get; set; } = [1, 2]; }
var crate = new Crate { Size = 3 };
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => Equivalent(new { Size = 3L }, crate));
Try(() => Equivalent(new { Size = 4 }, crate));
Try(() => Equivalent(new { Depth = 3 }, crate));
Try(() => Equivalent(new { Size = 3 }, crate, strict: true));
Try(() => Equivalent(new Crate { Size = 3 }, crate, strict: true));
Try(() => Equivalent(new { Slots = new[] { 2, 1 } }, crate));
Try(() => Equivalent(new { Slots = new[] { 5 } }, crate));
Try(() => Equivalent(new { In = new { Size = 1 } }, new { In = crate }));

// ## Equivalent on collections and scalars
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.GetType().Name); } }
Try(() => Equivalent(new[] { 1 }, new[] { 3, 1 }));
Try(() => Equivalent(new[] { 1 }, new[] { 3, 1 }, true));
Try(() => Equivalent(new[] { 1, 1 }, new[] { 1, 2 }));
Try(() => Equivalent(new Dictionary<string, int> { ["a"] = 1 }, new Dictionary<string, int> { ["b"] = 2, ["a"] = 1 }));
Try(() => Equivalent(new Dictionary<string, int> { ["a"] = 1 }, new Dictionary<string, int> { ["a"] = 2 }));
Try(() => Equivalent(null, null));
Try(() => Equivalent(new { A = 1 }, null));
Try(() => Equivalent(1, "1"));
Try(() => Equivalent("a", "A"));

// ## an escaped failure ends the script
using Xunit;
Assert.Equal(1, 1);
Xunit.Assert.True(true);
Console.WriteLine("before");
Assert.Equal("a", "b");
Console.WriteLine("after");

// ## DoesNotContain lets a null string pass
string none = null;
DoesNotContain("a", none);
Console.WriteLine("passed");

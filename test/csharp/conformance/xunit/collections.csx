// ## items
dynamic status = 201, tags = new List<object> { "a", 2L };
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => Contains(201, new[] { 200, 201 }));
Try(() => Contains(404, new[] { 200, 201 }));
Try(() => Contains(status, new[] { 200, 201 }));
Try(() => Contains("a", tags));
Try(() => Contains(2L, tags));
Try(() => Contains(2, tags));
Try(() => Contains("a", new List<string> { "ab" }));
Try(() => Contains("A", new[] { "a" }, StringComparer.OrdinalIgnoreCase));
Try(() => Contains('b', "abc"));

// ## filters and absence
var list = new List<int> { 1, 2 };
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.GetType().Name); } }
Try(() => Contains(list, n => n > 1));
Try(() => Contains(list, n => n > 2));
Try(() => DoesNotContain(list, n => n > 1));
Try(() => DoesNotContain(list, n => n > 2));
Try(() => DoesNotContain(2, list));
Try(() => DoesNotContain(3, list));

// ## keys and sets
var stock = new Dictionary<string, int> { ["a"] = 1 };
var set = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "a" };
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => Console.WriteLine(Contains("a", stock)));
Try(() => Contains("b", stock));
Try(() => DoesNotContain("a", stock));
Try(() => Contains("a", stock.Keys));
Try(() => Contains("a", (IReadOnlyDictionary<string, int>)stock));
Try(() => Contains("A", set));
Try(() => Contains("b", set));
Try(() => DoesNotContain("A", set));

// ## emptiness
dynamic none = new List<object>();
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => Empty(none));
Try(() => NotEmpty(none));
Try(() => Empty(new[] { 1 }));
Try(() => Empty(""));
Try(() => Empty("a"));
Try(() => NotEmpty(""));
Try(() => NotEmpty("a"));
Try(() => Empty(Enumerable.Range(1, 3).Where(n => n > 3)));

// ## a null collection is an error
List<int> none = null;
Empty(none);

// ## Single
var two = new[] { 1, 2 };
dynamic one = new List<object> { "only" };
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => Console.WriteLine(Single(new[] { "only" }).Length));
Try(() => Console.WriteLine(Single(one)));
Try(() => Single(new int[0]));
Try(() => Single(two));
Try(() => Console.WriteLine(Single(two, n => n > 1)));
Try(() => Single(two, n => n > 0));
Try(() => Single(two, n => n > 2));
Try(() => Single(two, (object)2));

// ## All reports every failure
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => All(new[] { 1, 2, 3 }, n => Equal(1, n)));
Try(() => All(new[] { 0, 1 }, (n, index) => Equal(index, n)));
Try(() => All(new[] { 1 }, n => throw new FormatException("odd")));
Try(() => All(new int[0], n => Fail()));

// ## Collection
var two = new List<int> { 1, 2 };
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.GetType().Name); } }
Try(() => Collection(two, a => Equal(1, a), b => Equal(2, b)));
Try(() => Collection(two, a => Equal(1, a), b => Equal(1, b)));
Try(() => Collection(two, a => Equal(1, a)));
Try(() => Collection(new int[0]));

// ## repeats and subsets
HashSet<int> small = [1], large = [1, 2];
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => Distinct(new[] { 1, 2 }));
Try(() => Distinct(new[] { 1, 2, 1 }));
Try(() => Subset(large, small));
Try(() => Subset(small, large));
Try(() => Superset(small, large));
Try(() => ProperSubset(small, small));
Try(() => ProperSuperset(small, large));

// ## async inspectors
await AllAsync(new[] { 1, 2 }, async n => { await Task.Delay(1); Console.WriteLine(n); });
await CollectionAsync(new[] { 1 }, async n => { await Task.Yield(); Equal(2, n); });

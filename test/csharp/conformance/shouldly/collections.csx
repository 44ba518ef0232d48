// ## sequences
using Shouldly;
string Verdict(Action check) { try { check(); return "pass"; } catch (ShouldAssertException) { return "FAIL"; } catch (Exception e) { return e.GetType().Name; } }
void Try(string label, params Action[] checks) => Console.WriteLine($"{label}: {string.Join(" ", checks.Select(Verdict))}");
var list = new List<int> { 1, 2, 2 }; int[] none = null, empty = { };
Try("be", () => list.ShouldBe(new[] { 1, 2, 2 }), () => list.ShouldBe([2, 1, 2]), () => list.ShouldBe(new[] { 2, 1, 2 }, ignoreOrder: true), () => list.ShouldBe(new[] { 2, 1, 1 }, true, "why"), () => list.Select(n => n * 2).ShouldBe(new[] { 2, 4 }), () => none.ShouldBe(empty), () => none.ShouldBe(none, true), () => list.ShouldNotBe(new List<int> { 1, 2, 2 }), () => new[] { new[] { 1 } }.ShouldBe(new[] { new[] { 1 } }), () => new HashSet<int> { 1, 2 }.ShouldBe(new HashSet<int> { 2, 1 }));
Try("case", () => new[] { "a" }.ShouldBe(new[] { "A" }, Case.Insensitive), () => new[] { "a" }.ShouldBe(new[] { "A" }, Case.Sensitive), () => new[] { "a", "b" }.ShouldBe(new[] { "B", "A" }, StringComparer.OrdinalIgnoreCase, true));
Try("contain", () => list.ShouldContain(2), () => list.ShouldContain(3), () => list.ShouldNotContain(3), () => list.ShouldNotContain(1, "why"), () => new[] { "a" }.ShouldContain("A"), () => new[] { "a" }.ShouldContain("A", StringComparer.OrdinalIgnoreCase), () => new object[] { 1L }.ShouldContain(1), () => new[] { new[] { 1 } }.ShouldContain(new[] { 1 }), () => new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "a" }.ShouldNotContain("A"));
Try("predicate", () => list.ShouldContain(n => n > 1), () => list.ShouldContain(n => n > 2), () => list.ShouldContain(n => n > 1, 2), () => list.ShouldContain(n => n > 1, 1), () => list.ShouldNotContain(n => n > 1), () => list.ShouldAllBe(n => n > 0), () => list.ShouldAllBe(n => n > 1), () => empty.ShouldAllBe(n => false));
Try("size", () => empty.ShouldBeEmpty(), () => list.ShouldBeEmpty(), () => empty.ShouldNotBeEmpty(), () => list.ShouldNotBeEmpty(), () => list.ShouldHaveSingleItem(), () => empty.ShouldHaveSingleItem(), () => list.Take(1).ShouldHaveSingleItem().ShouldBe(1));
Try("null", () => none.ShouldBeEmpty(), () => none.ShouldNotBeEmpty(), () => none.ShouldHaveSingleItem(), () => none.ShouldContain(1), () => none.ShouldNotContain(1), () => none.ShouldNotContain(n => true), () => none.ShouldAllBe(n => true), () => none.ShouldBeSubsetOf(list));
Try("unique", () => list.ShouldBeUnique(), () => empty.ShouldBeUnique(), () => new[] { "a", "A" }.ShouldBeUnique(), () => new[] { "a", "A" }.ShouldBeUnique(StringComparer.OrdinalIgnoreCase), () => new object[] { 1, 1L }.ShouldBeUnique(), () => new[] { new[] { 1 }, new[] { 1 } }.ShouldBeUnique());
Try("subset", () => list.ShouldBeSubsetOf(new[] { 1, 2 }), () => list.ShouldBeSubsetOf(new[] { 1 }), () => empty.ShouldBeSubsetOf(empty), () => new object[] { 1L }.ShouldBeSubsetOf(new object[] { 1 }), () => new[] { "a" }.ShouldBeSubsetOf(new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "A" }));
Try("order", () => list.ShouldBeInOrder(), () => list.ShouldBeInOrder(SortDirection.Descending), () => new[] { 2, 1 }.ShouldBeInOrder(), () => new[] { "a", "B" }.ShouldBeInOrder(), () => new[] { "a", "B" }.ShouldBeInOrder(SortDirection.Ascending, StringComparer.Ordinal), () => empty.ShouldBeInOrder());

// ## dictionaries
using Shouldly;
string Verdict(Action check) { try { check(); return "pass"; } catch (ShouldAssertException) { return "FAIL"; } catch (Exception e) { return e.GetType().Name; } }
void Try(string label, params Action[] checks) => Console.WriteLine($"{label}: {string.Join(" ", checks.Select(Verdict))}");
var stock = new Dictionary<string, object> { ["tea"] = 2L, ["jam"] = null }; IReadOnlyDictionary<string, object> view = stock;
Try("keys", () => stock.ShouldContainKey("tea"), () => stock.ShouldContainKey("Tea"), () => view.ShouldNotContainKey("tea"), () => stock.ShouldNotContainKey("oil"));
Try("values", () => stock.ShouldContainKeyAndValue("tea", 2L), () => stock.ShouldContainKeyAndValue("tea", 2), () => stock.ShouldContainKeyAndValue("jam", null), () => stock.ShouldContainKeyAndValue("oil", null), () => stock.ShouldNotContainValueForKey("tea", 3L), () => stock.ShouldNotContainValueForKey("tea", 2L), () => stock.ShouldNotContainValueForKey("oil", 1));
Try("whole", () => stock.ShouldBe(new Dictionary<string, object> { ["tea"] = 2L, ["jam"] = null }), () => stock.ShouldBe(new Dictionary<string, object> { ["jam"] = null, ["tea"] = 2L }), () => stock.ShouldBe(new Dictionary<string, object> { ["jam"] = null, ["tea"] = 2L }, ignoreOrder: true));

// ## equivalence
using Shouldly;
string Verdict(Action check) { try { check(); return "pass"; } catch (ShouldAssertException) { return "FAIL"; } catch (Exception e) { return e.GetType().Name; } }
void Try(string label, params Action[] checks) => Console.WriteLine($"{label}: {string.Join(" ", checks.Select(Verdict))}");
class Cart { public int Id; public List<string> Items { get; set; } = new() { "a", "b" }; public Cart Next { get; set; } int hidden; public Cart(int secret = 0) { hidden = secret; } }
Cart Loop() { var cart = new Cart(); cart.Next = cart; return cart; }
Try("members", () => new Cart().ShouldBeEquivalentTo(new Cart(1)), () => new Cart().ShouldBeEquivalentTo(new Cart { Id = 1 }), () => new Cart().ShouldBeEquivalentTo(new Cart { Items = new() { "b", "a" } }), () => new Cart().ShouldBeEquivalentTo(new Cart { Next = new() }), () => new Cart().ShouldBeEquivalentTo(new { Id = 0 }), () => Loop().ShouldBeEquivalentTo(Loop()));
Try("kinds", () => 1.ShouldBeEquivalentTo(1L), () => "a".ShouldBeEquivalentTo("A"), () => new[] { 1 }.ShouldBeEquivalentTo(new List<int> { 1 }), () => new[] { 1 }.ShouldBeEquivalentTo(new[] { 1 }), () => new[] { 1 }.ShouldBeEquivalentTo(new[] { 1, 2 }), () => ((object)null).ShouldBeEquivalentTo(null), () => (1, new[] { 1 }).ShouldBeEquivalentTo((1, new[] { 1 })), () => new { A = new[] { 1 } }.ShouldBeEquivalentTo(new { A = new[] { 1 } }));
Try("dictionaries", () => new Dictionary<int, int> { [1] = 2 }.ShouldBeEquivalentTo(new Dictionary<int, int> { [1] = 2 }), () => new Dictionary<int, int> { [1] = 2 }.ShouldBeEquivalentTo(new Dictionary<int, int> { [1] = 3 }));

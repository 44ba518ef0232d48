// ## equality
using Shouldly;
string Verdict(Action check) { try { check(); return "pass"; } catch (ShouldAssertException) { return "FAIL"; } catch (Exception e) { return e.GetType().Name; } }
void Try(string label, params Action[] checks) => Console.WriteLine($"{label}: {string.Join(" ", checks.Select(Verdict))}");
record Seat(int Row); class Box { public int Size = 1; }
int? none = null; string text = null;
Try("same", () => 7.ShouldBe(7), () => 7.ShouldBe(8, "why"), () => 7.ShouldNotBe(8), () => 7.ShouldNotBe(7), () => 7L.ShouldBe(7), () => 1.50m.ShouldBe(1.5m), () => double.NaN.ShouldBe(double.NaN));
Try("boxed", () => ((object)7L).ShouldBe(7), () => ((object)7.0).ShouldNotBe(7), () => ((object)0.1f).ShouldBe(0.1), () => ((object)"7").ShouldBe(7), () => ((object)"7").ShouldNotBe(7), () => ((object)HttpStatusCode.OK).ShouldBe(200), () => ((object)'a').ShouldBe(97), () => ((object)0.1m).ShouldBe(0.1));
Try("null", () => none.ShouldBe(null), () => none.ShouldBe(0), () => none.ShouldNotBe(0), () => text.ShouldBe(""), () => text.ShouldBe(null), () => text.ShouldNotBe(null), () => none.ShouldBeNull(), () => "".ShouldBeNull(), () => none.ShouldNotBeNull(), () => "ab".ShouldNotBeNull().Length.ShouldBe(2), () => ((int?)4).ShouldNotBeNull().CompareTo(4).ShouldBe(0));
Try("objects", () => new Seat(1).ShouldBe(new Seat(1)), () => new Seat(1).ShouldBe(new Seat(2)), () => new Box().ShouldBe(new Box()), () => new { A = 1 }.ShouldBe(new { A = 1 }), () => (1, "a").ShouldBe((1, "b")), () => HttpStatusCode.OK.ShouldBe(HttpStatusCode.OK), () => HttpStatusCode.OK.ShouldBe(HttpStatusCode.Gone));
Try("instances", () => text.ShouldBeSameAs(null), () => new Box().ShouldBeSameAs(new Box()), () => new Box().ShouldNotBeSameAs(new Box()));
Try("comparer", () => "a".ShouldBe("A", StringComparer.OrdinalIgnoreCase), () => "a".ShouldNotBe("A", StringComparer.OrdinalIgnoreCase));
Try("truth", () => true.ShouldBeTrue(), () => false.ShouldBeTrue(), () => false.ShouldBeFalse(), () => true.ShouldBeFalse("why"));
Try("one of", () => 2.ShouldBeOneOf(1, 2), () => 3.ShouldBeOneOf(1, 2), () => 3.ShouldNotBeOneOf(1, 2), () => 2.ShouldNotBeOneOf(new[] { 2 }, "why"), () => ((object)2L).ShouldBeOneOf(1, 2), () => "a".ShouldBeOneOf("A", "b"), () => "a".ShouldBeOneOf(new[] { "A" }, StringComparer.OrdinalIgnoreCase), () => text.ShouldBeOneOf("a", null), () => 1.ShouldBeOneOf());

// ## tolerances
using Shouldly;
string Verdict(Action check) { try { check(); return "pass"; } catch (ShouldAssertException) { return "FAIL"; } catch (Exception e) { return e.GetType().Name; } }
void Try(string label, params Action[] checks) => Console.WriteLine($"{label}: {string.Join(" ", checks.Select(Verdict))}");
var noon = new DateTime(2024, 5, 1, 12, 0, 0); var second = TimeSpan.FromSeconds(1);
Try("double", () => 1.0.ShouldBe(1.25, 0.5), () => 1.0.ShouldBe(1.5, 0.5), () => 1.0.ShouldBe(2, 0.5), () => 1.0.ShouldBe(1.0, 0.0), () => double.NaN.ShouldBe(1, 9.0), () => 1f.ShouldBe(1.5f, 0.5), () => 1f.ShouldBe(1.25f, 0.5));
Try("decimal", () => 1m.ShouldBe(1.25m, 0.5m), () => 1m.ShouldBe(1.5m, 0.5m), () => 1m.ShouldBe(2m, 0.5m));
Try("dates", () => noon.ShouldBe(noon.AddSeconds(0.5), second), () => noon.ShouldBe(noon + second, second), () => noon.ShouldBe(noon.AddDays(-1), second), () => noon.ShouldNotBe(noon + second, second), () => noon.ShouldNotBe(noon, second), () => new DateTimeOffset(noon).ShouldBe(new DateTimeOffset(noon), second), () => second.ShouldBe(second * 2, second), () => second.ShouldBe(second * 2, second * 2));
Try("lists", () => new[] { 1.0 }.ShouldBe(new[] { 1.25 }, 0.5), () => new[] { 1.0 }.ShouldBe(new[] { 1.5 }, 0.5), () => new[] { 1m }.ShouldBe(new[] { 1m, 1m }, 0.5m), () => new[] { 1.0 }.ShouldContain(1.25, 0.5), () => new[] { 1.0 }.ShouldContain(1.5, 0.5));

// ## order
using Shouldly;
string Verdict(Action check) { try { check(); return "pass"; } catch (ShouldAssertException) { return "FAIL"; } catch (Exception e) { return e.GetType().Name; } }
void Try(string label, params Action[] checks) => Console.WriteLine($"{label}: {string.Join(" ", checks.Select(Verdict))}");
string text = null;
Try("greater", () => 2.ShouldBeGreaterThan(1), () => 2.ShouldBeGreaterThan(2), () => 2.ShouldBeGreaterThanOrEqualTo(2), () => 2L.ShouldBeGreaterThanOrEqualTo(3), () => 0.5m.ShouldBeGreaterThan(0));
Try("less", () => 1.ShouldBeLessThan(2), () => 2.ShouldBeLessThan(2), () => 2.ShouldBeLessThanOrEqualTo(2), () => 3.ShouldBeLessThanOrEqualTo(2), () => double.NaN.ShouldBeLessThan(0));
Try("text", () => "a".ShouldBeLessThan("B"), () => "a".ShouldBeLessThan("B", StringComparer.Ordinal), () => text.ShouldBeLessThan("a"), () => text.ShouldBeGreaterThan("a"), () => text.ShouldBeInRange("a", "b"), () => text.ShouldNotBeInRange("a", "b"));
Try("range", () => 1.ShouldBeInRange(1, 2), () => 3.ShouldBeInRange(1, 2), () => 2.ShouldNotBeInRange(1, 2), () => 3.ShouldNotBeInRange(from: 1, to: 2), () => DateTime.UnixEpoch.ShouldBeInRange(DateTime.MinValue, DateTime.MaxValue));
Try("sign", () => 1.ShouldBePositive(), () => 0L.ShouldBePositive(), () => (-1m).ShouldBeNegative(), () => 0.0.ShouldBeNegative(), () => double.NaN.ShouldBeNegative());

// ## types and flags
using Shouldly;
using Shouldly.ShouldlyExtensionMethods;
string Verdict(Action check) { try { check(); return "pass"; } catch (ShouldAssertException) { return "FAIL"; } catch (Exception e) { return e.GetType().Name; } }
void Try(string label, params Action[] checks) => Console.WriteLine($"{label}: {string.Join(" ", checks.Select(Verdict))}");
[Flags] enum Rights { None = 0, Read = 1, Write = 2 }
object list = new List<int> { 1 }, nothing = null;
Try("exact", () => list.ShouldBeOfType<List<int>>().Count.ShouldBe(1), () => list.ShouldBeOfType<IList<int>>(), () => 1.ShouldBeOfType(typeof(long)), () => nothing.ShouldBeOfType<string>(), () => nothing.ShouldNotBeOfType<string>(), () => 1.ShouldNotBeOfType<int>(), () => 1.ShouldBeOfType<int?>());
Try("assignable", () => list.ShouldBeAssignableTo<IList<int>>()[0].ShouldBe(1), () => list.ShouldBeAssignableTo<string>(), () => nothing.ShouldBeAssignableTo<string>(), () => nothing.ShouldBeAssignableTo<int>(), () => nothing.ShouldBeAssignableTo<int?>(), () => nothing.ShouldNotBeAssignableTo<string>(), () => list.ShouldNotBeAssignableTo(typeof(object)));
Try("flags", () => (Rights.Read | Rights.Write).ShouldHaveFlag(Rights.Read), () => Rights.Read.ShouldHaveFlag(Rights.Read | Rights.Write), () => Rights.Read.ShouldNotHaveFlag(Rights.Write), () => Rights.Read.ShouldNotHaveFlag(Rights.None), () => DayOfWeek.Monday.ShouldHaveFlag(DayOfWeek.Monday));

// ## dynamic values
using Shouldly;
string Verdict(Action check) { try { check(); return "pass"; } catch (ShouldAssertException) { return "FAIL"; } catch (Exception e) { return e.GetType().Name; } }
void Try(string label, params Action[] checks) => Console.WriteLine($"{label}: {string.Join(" ", checks.Select(Verdict))}");
dynamic count = 5L, name = "tea";
Try("cast", () => ((long)count).ShouldBe(5), () => ((string)name).ShouldBe("jam"), () => ((object)count).ShouldBe(5), () => ShouldBeTestExtensions.ShouldBe(count, 5), () => ShouldBeTestExtensions.ShouldBe(count, 6));

// ## equality that a class declares
using Shouldly;
string Verdict(Action check) { try { check(); return "pass"; } catch (ShouldAssertException) { return "FAIL"; } catch (Exception e) { return e.GetType().Name; } }
void Try(string label, params Action[] checks) => Console.WriteLine($"{label}: {string.Join(" ", checks.Select(Verdict))}");
class Sku : IEquatable<Sku> { public bool Equals(Sku other) => true; }
Try("declared", () => new Sku().ShouldBe(new Sku()), () => ((object)new Sku()).ShouldBe(new Sku()), () => new[] { new Sku() }.ShouldBe(new[] { new Sku() }), () => new List<Sku> { new() }.ShouldBe(new[] { new Sku() }), () => new[] { new Sku() }.ShouldBe(new[] { new Sku() }, true), () => new[] { new Sku() }.ShouldContain(new Sku()), () => new[] { new Sku() }.ShouldNotContain(new Sku()), () => new Sku().ShouldNotBeOneOf(new Sku()));

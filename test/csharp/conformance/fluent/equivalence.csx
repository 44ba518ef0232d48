// ## members and options
#nuget "FluentAssertions, 7.2.2"
using FluentAssertions;
using FluentAssertions.Execution;
using FluentAssertions.Extensions;
using System.Text.Json;
using System.Text.Json.Nodes;
using Newtonsoft.Json.Linq;
void Try(int line, Action check) { try { check(); Console.WriteLine($"{line} passes"); } catch (Exception e) { Console.WriteLine($"{line} {e.GetType().Name}"); } }
async Task TryAsync(int line, Func<Task> check) { try { await check(); Console.WriteLine($"{line} passes"); } catch (Exception e) { Console.WriteLine($"{line} {e.GetType().Name}"); } }
record Place(string City, string Zip);
record Line(int Id, decimal Price);
class Order { public int Id { get; set; } public Place To { get; set; } public List<Line> Lines { get; set; } public string Note; }
class Rush : Order { public int Hours { get; set; } }
class Always { public int N { get; set; } public override bool Equals(object o) => true; public override int GetHashCode() => 0; }
enum Size { Small, Large } enum Cup { Large, Small }
Order Make(int id = 1, string zip = "100", decimal price = 2) => new() { Id = id, To = new("Oslo", zip), Lines = [new(1, price), new(2, 3)] };
var order = Make();
Try(1, () => order.Should().BeEquivalentTo(Make()));
Try(2, () => order.Should().BeEquivalentTo(Make(2)));
Try(3, () => order.Should().NotBeEquivalentTo(Make(2)));
Try(4, () => order.Should().NotBeEquivalentTo(Make()));
Try(5, () => order.Should().BeEquivalentTo(Make(price: 9)));
Try(6, () => order.Should().BeEquivalentTo(new { Id = 1L, To = new { City = "Oslo" } }));
Try(7, () => order.Should().BeEquivalentTo(new { To = new { City = "oslo" } }));
Try(8, () => order.Should().BeEquivalentTo(new { Id = "1" }));
Try(9, () => order.Should().BeEquivalentTo(new { id = 1 }));
Try(10, () => order.Should().BeEquivalentTo(new { Note = "x" }));
Try(11, () => order.Should().BeEquivalentTo(new { Id = 1, Extra = 2 }, o => o.ExcludingMissingMembers()));
Try(12, () => order.Should().BeEquivalentTo(new { Id = 2, Extra = 2 }, o => o.ExcludingMissingMembers()));
Try(13, () => order.Should().BeEquivalentTo(Make(2), o => o.Excluding(x => x.Id)));
Try(14, () => order.Should().BeEquivalentTo(Make(2, "9"), o => o.Excluding(x => x.Id)));
Try(15, () => order.Should().BeEquivalentTo(Make(2, "9"), o => o.Excluding(x => x.Id).Excluding(x => x.To.Zip), "ids differ"));
Try(16, () => order.Should().BeEquivalentTo(Make(1, "9"), o => o.Excluding(x => x.To.City)));
Try(17, () => order.Should().BeEquivalentTo(Make(2, "9"), o => o.Including(x => x.To.City)));
Try(18, () => order.Should().BeEquivalentTo(Make(2, "9"), o => o.Including(x => x.To)));
Try(19, () => order.Should().BeEquivalentTo(Make(price: 9), o => o.Excluding(x => x.Lines[0].Price)));
Try(20, () => order.Should().BeEquivalentTo(Make(price: 9), o => o.Excluding(m => m.Path.EndsWith("Price"))));
Try(21, () => order.Should().BeEquivalentTo(new { Lines = new[] { new { Id = 2 }, new { Id = 1 } } }));
Try(22, () => order.Should().BeEquivalentTo(new { Lines = new[] { new { Id = 2 }, new { Id = 1 } } }, o => o.WithStrictOrdering()));
Try(23, () => order.Should().BeEquivalentTo(new { Lines = new[] { new { Id = 2 } } }));
Try(24, () => order.Should().BeEquivalentTo(new { }));
Try(25, () => order.Should().BeEquivalentTo(new { Id = 2 }, o => o.Excluding(x => x.Id)));
Try(26, () => order.Should().BeEquivalentTo((Order)null));
Try(27, () => new[] { order }.Should().BeEquivalentTo(new[] { Make(2) }, o => o.Excluding(x => x.Id)));
Try(28, () => new[] { order }.Should().BeEquivalentTo(new[] { Make(2) }));
Try(29, () => new Rush { Hours = 1 }.Should().BeEquivalentTo((Order)new Rush { Hours = 2 }));
Try(30, () => new Rush { Hours = 1 }.Should().BeEquivalentTo((object)new Rush { Hours = 2 }));
Try(31, () => new Rush { Hours = 1 }.Should().BeEquivalentTo((Order)new Rush { Hours = 2 }, o => o.RespectingRuntimeTypes()));
Try(32, () => new Always { N = 1 }.Should().BeEquivalentTo(new Always { N = 2 }));
Try(33, () => new Always { N = 1 }.Should().BeEquivalentTo(new Always { N = 2 }, o => o.ComparingByMembers<Always>()));
Try(34, () => new { A = Size.Small }.Should().BeEquivalentTo(new { A = Cup.Large }));
Try(35, () => new { A = Size.Small }.Should().BeEquivalentTo(new { A = Cup.Large }, o => o.ComparingEnumsByName()));
Try(36, () => new { A = Size.Small }.Should().BeEquivalentTo(new { A = 0 }));
Try(37, () => new { A = new byte[] { 1, 2 }, B = (1, "x") }.Should().BeEquivalentTo(new { A = new byte[] { 2, 1 } }));
Try(38, () => new { A = new byte[] { 1, 2 }, B = (1, "x") }.Should().BeEquivalentTo(new { B = (1, "x") }));
Try(39, () => new { A = new byte[] { 1, 2 }, B = (1, "x") }.Should().BeEquivalentTo(new { B = (1, "y") }));

// ## declared types, cycles and bodies
#nuget "FluentAssertions, 7.2.2"
using FluentAssertions;
using FluentAssertions.Execution;
using FluentAssertions.Extensions;
using System.Text.Json;
using System.Text.Json.Nodes;
using Newtonsoft.Json.Linq;
void Try(int line, Action check) { try { check(); Console.WriteLine($"{line} passes"); } catch (Exception e) { Console.WriteLine($"{line} {e.GetType().Name}"); } }
async Task TryAsync(int line, Func<Task> check) { try { await check(); Console.WriteLine($"{line} passes"); } catch (Exception e) { Console.WriteLine($"{line} {e.GetType().Name}"); } }
interface INamed { string Name { get; } }
abstract class Shape { public abstract int Sides { get; } }
class Box(int sides, string name) : Shape, INamed { public override int Sides => sides; public string Name => name; }
class Link { public int N; public Link Next; }
struct Spot { public int X; }
record Stamp(Guid Id, DateTime At, int? Count, Uri Home, Dictionary<string, string[]> Tags);
Link Ring() { var link = new Link(); link.Next = link; return link; }
Stamp Read(string tag) => new(Guid.Empty, new DateTime(2030, 1, 1), null, new Uri("http://localhost"), new() { ["k"] = [tag] });
dynamic body = Newtonsoft.Json.JsonConvert.DeserializeObject<System.Dynamic.ExpandoObject>("{ id: 1, items: [{ n: 1 }, { n: 2 }] }");
var items = (IEnumerable<dynamic>)body.items;
Try(1, () => new { Part = new Box(4, "a") }.Should().BeEquivalentTo(new { Part = (INamed)new Box(3, "a") }));
Try(2, () => new { Part = new Box(4, "a") }.Should().BeEquivalentTo(new { Part = (INamed)new Box(4, "b") }));
Try(3, () => new { Part = new Box(4, "a") }.Should().BeEquivalentTo(new { Part = (Shape)new Box(4, "b") }));
Try(4, () => new { Part = new Box(4, "a") }.Should().BeEquivalentTo(new { Part = (Shape)new Box(3, "a") }));
Try(5, () => Ring().Should().BeEquivalentTo(Ring()));
Try(6, () => Ring().Should().BeEquivalentTo(Ring(), o => o.IgnoringCyclicReferences()));
Try(7, () => new Spot { X = 1 }.Should().BeEquivalentTo(new Spot { X = 1 }));
Try(8, () => new Spot { X = 1 }.Should().BeEquivalentTo(new Spot { X = 2 }));
Try(9, () => Read("a").Should().BeEquivalentTo(Read("a")));
Try(10, () => Read("a").Should().BeEquivalentTo(Read("b")));
Try(11, () => Read("a").Should().BeEquivalentTo(new { Count = 0 }));
Try(12, () => Read("a").Should().BeEquivalentTo(new { At = new DateTime(2030, 1, 2) }));
Try(13, () => Read("a").Should().BeEquivalentTo(new { At = "2030-01-01" }));
Try(14, () => new[] { KeyValuePair.Create("a", 1) }.Should().BeEquivalentTo(new[] { KeyValuePair.Create("a", 1) }));
Try(15, () => new[] { KeyValuePair.Create("a", 1) }.Should().BeEquivalentTo(new[] { KeyValuePair.Create("a", 2) }));
Try(16, () => { body.id.Should().Be(1); });
Try(17, () => ((long)body.id).Should().Be(1));
Try(18, () => ((long)body.id).Should().Be(2));
Try(19, () => ((object)body).Should().BeEquivalentTo(new { id = 1 }));
Try(20, () => ((object)body).Should().NotBeNull());
Try(21, () => ((IDictionary<string, object>)body).Should().ContainKey("id").WhoseValue.Should().Be(1));
Try(22, () => ((IDictionary<string, object>)body).Should().Contain("id", 1));
Try(23, () => ((IDictionary<string, object>)body).Should().Contain("id", 2));
Try(24, () => ((IDictionary<string, object>)body).Should().ContainKey("ID"));
Try(25, () => items.Should().HaveCount(2));
Try(26, () => items.Should().AllSatisfy(i => { ((long)i.n).Should().BePositive(); }));
Try(27, () => items.Should().AllSatisfy(i => { ((long)i.n).Should().Be(1); }));
Try(28, () => ((int?)5).Should().NotBeNull().And.BeGreaterThan(4).And.Subject.Value.Should().Be(5));
Try(29, () => ((int?)5).Should().BeOneOf(1, 2));
Try(30, () => ((HttpStatusCode?)HttpStatusCode.OK).Should().Be(HttpStatusCode.OK));
Try(31, () => ((HttpStatusCode?)HttpStatusCode.OK).Should().HaveValue());
Try(32, () => ((object)"a").As<string>().Should().Be("a"));
Try(33, () => new[] { 1.5, 2 }.Should().Contain(2));
Try(34, () => new[] { 1.5, 2 }.Should().Equal(1.5, 2));
Try(35, () => new[] { 1.5, 2 }.Should().Contain(3));
Try(36, () => new[] { HttpStatusCode.OK }.Should().Contain(HttpStatusCode.OK));
Try(37, () => new[] { HttpStatusCode.OK }.Should().AllBeEquivalentTo(HttpStatusCode.Gone));

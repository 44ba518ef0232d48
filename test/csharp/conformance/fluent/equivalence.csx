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

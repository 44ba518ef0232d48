// ## code that throws
#nuget "FluentAssertions, 7.2.2"
using FluentAssertions;
using FluentAssertions.Execution;
using FluentAssertions.Extensions;
using System.Text.Json;
using System.Text.Json.Nodes;
using Newtonsoft.Json.Linq;
void Try(int line, Action check) { try { check(); Console.WriteLine($"{line} passes"); } catch (Exception e) { Console.WriteLine($"{line} {e.GetType().Name}"); } }
async Task TryAsync(int line, Func<Task> check) { try { await check(); Console.WriteLine($"{line} passes"); } catch (Exception e) { Console.WriteLine($"{line} {e.GetType().Name}"); } }
Action bad = () => throw new ArgumentNullException("id", "No Tea"); Action fine = () => { };
Action wrapped = () => throw new AggregateException(new FormatException("odd"));
Func<int> count = () => 4;
Func<Task> late = async () => { await Task.Yield(); throw new InvalidOperationException("shut", new FormatException()); };
Func<Task<int>> soon = async () => { await Task.Yield(); return 4; };
Try(1, () => bad.Should().Throw<ArgumentException>());
Try(2, () => bad.Should().ThrowExactly<ArgumentException>());
Try(3, () => bad.Should().Throw<FormatException>());
Try(4, () => bad.Should().Throw<Exception>().WithMessage("no tea*"));
Try(5, () => bad.Should().Throw<Exception>().WithMessage("no tea"));
Try(6, () => bad.Should().Throw<ArgumentException>().WithParameterName("id"));
Try(7, () => bad.Should().Throw<ArgumentException>().Where(e => e.ParamName == "x"));
Try(8, () => bad.Should().Throw<ArgumentException>().Which.ParamName.Should().Be("id"));
Try(9, () => bad.Should().NotThrow());
Try(10, () => bad.Should().NotThrow<FormatException>());
Try(11, () => fine.Should().Throw<Exception>());
Try(12, () => fine.Should().NotThrow());
Try(13, () => wrapped.Should().Throw<FormatException>().WithMessage("odd"));
Try(14, () => wrapped.Should().ThrowExactly<FormatException>());
Try(15, () => wrapped.Should().Throw<AggregateException>());
Try(16, () => wrapped.Should().NotThrow<FormatException>());
Try(17, () => count.Should().NotThrow().Which.Should().Be(4));
Try(18, () => count.Should().Throw<Exception>());
Try(19, () => "x".Invoking(s => int.Parse(s)).Should().Throw<FormatException>());
Try(20, () => "x".Invoking(s => int.Parse(s)).Should().NotThrow());
Try(21, () => FluentActions.Invoking(() => fine()).Should().NotThrow());
await TryAsync(22, async () => await late.Should().ThrowAsync<InvalidOperationException>().WithMessage("sh*"));
await TryAsync(23, async () => await late.Should().ThrowAsync<InvalidOperationException>().WithMessage("open"));
await TryAsync(24, async () => await late.Should().ThrowAsync<FormatException>());
await TryAsync(25, async () => await late.Should().ThrowAsync<Exception>().WithInnerException<Exception, FormatException>());
await TryAsync(26, async () => await late.Should().NotThrowAsync());
await TryAsync(27, async () => await soon.Should().NotThrowAsync());
await TryAsync(28, async () => await soon.Should().ThrowAsync<Exception>());
await TryAsync(29, async () => await late.Awaiting(f => f()).Should().ThrowExactlyAsync<InvalidOperationException>());
await TryAsync(30, async () => (await soon.Should().NotThrowAsync()).Which.Should().Be(4));
await TryAsync(31, async () => (await soon.Should().NotThrowAsync()).Which.Should().Be(5));
await TryAsync(32, async () => (await late.Should().ThrowAsync<Exception>()).WithInnerException<ArgumentException>());

// ## scopes
#nuget "FluentAssertions, 7.2.2"
using FluentAssertions;
using FluentAssertions.Execution;
using FluentAssertions.Extensions;
using System.Text.Json;
using System.Text.Json.Nodes;
using Newtonsoft.Json.Linq;
void Try(int line, Action check) { try { check(); Console.WriteLine($"{line} passes"); } catch (Exception e) { Console.WriteLine($"{line} {e.GetType().Name}"); } }
async Task TryAsync(int line, Func<Task> check) { try { await check(); Console.WriteLine($"{line} passes"); } catch (Exception e) { Console.WriteLine($"{line} {e.GetType().Name}"); } }
async Task Check(int n) { await Task.Yield(); n.Should().Be(0); }
async Task Scoped(Task gate) { using var scope = new AssertionScope(); await gate; }
Try(1, () => { using var scope = new AssertionScope(); 1.Should().Be(1); });
Try(2, () => { using var scope = new AssertionScope(); 1.Should().Be(2); Console.WriteLine(scope.HasFailures()); });
Try(3, () => { using (new AssertionScope()) { using (new AssertionScope("inner")) 1.Should().Be(2); Console.WriteLine("goes on"); } });
Try(4, () => { using var scope = new AssertionScope(); 1.Should().Be(2); 1.Should().Be(3); Console.WriteLine(scope.Discard().Length); });
Try(5, () => { using var scope = new AssertionScope(); 1.Should().Be(2); throw new FormatException(); });
Try(6, () => { using var scope = new AssertionScope(); new int[0].Should().ContainSingle(); return; });
await TryAsync(7, async () => { using var scope = new AssertionScope(); await Check(1); Console.WriteLine("goes on"); });
await TryAsync(8, async () => { var gate = new TaskCompletionSource(); var other = Scoped(gate.Task); Try(0, () => 1.Should().Be(2)); gate.SetResult(); await other; });
Try(9, () => { using (new AssertionScope()) { } 1.Should().Be(2); Console.WriteLine("not reached"); });

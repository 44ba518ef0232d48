// ## throwing
using Shouldly;
string Verdict(Action check) { try { check(); return "pass"; } catch (ShouldAssertException) { return "FAIL"; } catch (Exception e) { return e.GetType().Name; } }
void Try(string label, params Action[] checks) => Console.WriteLine($"{label}: {string.Join(" ", checks.Select(Verdict))}");
void Refuse() => throw new ArgumentNullException("size");
async Task Later() { await Task.Delay(1); Refuse(); }
Action act = Refuse; Func<Task> later = Later;
Try("throw", () => Should.Throw<ArgumentNullException>(act).ParamName.ShouldBe("size"), () => Should.Throw<ArgumentException>(act), () => Should.Throw<FormatException>(act), () => Should.Throw<Exception>(() => { }), () => Should.Throw<FormatException>(() => int.Parse("x")), () => act.ShouldThrow<FormatException>("why"), () => Should.Throw<Exception>(() => 1.ShouldBe(2)));
Try("by type", () => Should.Throw(act, typeof(ArgumentNullException)), () => Should.Throw(act, typeof(ArgumentException)), () => act.ShouldThrow(typeof(ArgumentException)), () => Should.Throw(later, typeof(ArgumentException)), () => Should.Throw(later, typeof(ArgumentNullException)));
Try("tasks", () => Should.Throw<ArgumentNullException>(later), () => Should.Throw<ArgumentException>(later), () => Later().ShouldThrow<FormatException>(), () => Should.Throw<Exception>(Task.CompletedTask), () => Should.Throw<ArgumentNullException>(async () => await Later()), () => Should.Throw<AggregateException>(() => Later().Wait()), () => Should.Throw<TaskCanceledException>(Task.FromCanceled(new CancellationToken(true))));
Try("not", () => Should.NotThrow(act), () => Should.NotThrow(() => { }), () => Should.NotThrow(() => 4).ShouldBe(4), () => later.ShouldNotThrow(), () => Should.NotThrow(() => Task.FromResult(4)).ShouldBe(4), () => Should.NotThrow(Later()));

// ## awaiting
using Shouldly;
string Verdict(Action check) { try { check(); return "pass"; } catch (ShouldAssertException) { return "FAIL"; } catch (Exception e) { return e.GetType().Name; } }
void Try(string label, params Action[] checks) => Console.WriteLine($"{label}: {string.Join(" ", checks.Select(Verdict))}");
async Task Later() { await Task.Delay(1); throw new ArgumentNullException("size"); }
var canceled = Task.FromCanceled(new CancellationToken(true));
void Wait(Task task) => task.GetAwaiter().GetResult();
Console.WriteLine((await Should.ThrowAsync<ArgumentNullException>(Later)).ParamName);
Try("throw", () => Wait(Should.ThrowAsync<ArgumentException>(Later)), () => Wait(Later().ShouldThrowAsync<FormatException>()), () => Wait(Should.ThrowAsync<Exception>(() => Task.Delay(1))), () => Wait(Should.ThrowAsync(Later, typeof(ArgumentException))), () => Wait(Should.ThrowAsync(Later, typeof(ArgumentNullException))), () => Wait(Should.ThrowAsync(Later, typeof(FormatException))));
Try("canceled", () => Wait(Should.ThrowAsync<TaskCanceledException>(canceled)), () => Wait(Should.ThrowAsync<OperationCanceledException>(canceled)), () => Wait(Should.ThrowAsync<FormatException>(canceled)));
Try("not", () => Wait(Should.NotThrowAsync(Later)), () => Wait(Task.Delay(1).ShouldNotThrowAsync()));
await Should.ThrowAsync<FormatException>(Later);

// ## all conditions
using Shouldly;
string Verdict(Action check) { try { check(); return "pass"; } catch (ShouldAssertException) { return "FAIL"; } catch (Exception e) { return e.GetType().Name; } }
void Try(string label, params Action[] checks) => Console.WriteLine($"{label}: {string.Join(" ", checks.Select(Verdict))}");
Try("all", () => 4.ShouldSatisfyAllConditions(n => n.ShouldBe(4), n => n.ShouldBePositive()), () => 4.ShouldSatisfyAllConditions("why", () => 1.ShouldBe(2), () => Console.WriteLine("still runs")), () => 4.ShouldSatisfyAllConditions(() => int.Parse("x")));
try { 1.ShouldBe(2, "the count"); } catch (ShouldAssertException e) { Console.WriteLine(e.Message.Contains("the count")); }
throw new ShouldAssertException("my own");

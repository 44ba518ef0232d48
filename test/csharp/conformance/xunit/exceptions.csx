// ## Throws wants the exact type
void Refuse() => throw new ArgumentNullException("size");
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => Console.WriteLine(Throws<ArgumentNullException>(Refuse).ParamName));
Try(() => Throws<ArgumentException>(() => Refuse()));
Try(() => ThrowsAny<ArgumentException>(() => Refuse()));
Try(() => ThrowsAny<FormatException>(() => Refuse()));
Try(() => Throws<FormatException>(() => { }));
Try(() => Throws<FormatException>(() => int.Parse("x")));
Try(() => Throws<ArgumentOutOfRangeException>(() => new List<int>()[0]));
Try(() => Throws<ArgumentNullException>("size", () => Refuse()));
Try(() => Throws<ArgumentNullException>("count", () => Refuse()));
Try(() => Throws(typeof(ArgumentNullException), () => Refuse()));

// ## ThrowsAsync
async Task Refuse() { await Task.Delay(1); throw new TimeoutException("slow"); }
Console.WriteLine((await ThrowsAsync<TimeoutException>(Refuse)).Message);
await ThrowsAnyAsync<Exception>(async () => await Refuse());
Throws<AggregateException>(() => Refuse().Wait());
await ThrowsAsync<TimeoutException>(() => Task.Delay(1));

// ## a failed assertion is an exception
using Xunit.Sdk;
Console.WriteLine(Throws<EqualException>(() => Equal(1, 2)) is XunitException);
ThrowsAny<XunitException>(() => NotNull((object)null));
throw new XunitException("my own");

// ## Multiple runs every check
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => Multiple(() => Equal(1, 2), () => Console.WriteLine("second")));
Try(() => Multiple(() => Equal(1, 2), () => True(false)));
Try(() => Multiple(() => True(true)));

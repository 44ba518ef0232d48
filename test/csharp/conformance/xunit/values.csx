// ## truth
bool? unknown = null;
dynamic yes = true;
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => True(1 < 2));
Try(() => True(false));
Try(() => True(false, "my words"));
Try(() => True(unknown));
Try(() => False(unknown));
Try(() => False(true));
Try(() => True(yes));
Try(() => False(yes));
Try(() => Fail("stop"));

// ## null
dynamic nothing = null, text = "a", zero = 0L;
int? four = 4;
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => Null(nothing));
Try(() => Null(text));
Try(() => NotNull(zero));
Try(() => NotNull((string)null));
Try(() => Console.WriteLine(NotNull(four) + 1));

// ## a dynamic null is null
dynamic nothing = null;
NotNull(nothing);

// ## ranges include their ends
dynamic count = 5L;
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => InRange(3, 1, 3));
Try(() => InRange(4, 1, 3));
Try(() => InRange(count, 1, 9));
Try(() => InRange(0.5, 1, 3));
Try(() => InRange(double.NaN, 1, 3));
Try(() => InRange("b", "a", "C"));
Try(() => NotInRange(2, 1, 3));
Try(() => NotInRange(0, 1, 3));
Try(() => InRange(TimeSpan.FromSeconds(1), TimeSpan.Zero, TimeSpan.FromMinutes(1)));

// ## types
dynamic id = 1L;
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => Console.WriteLine(IsType<long>((object)id) + 1));
Try(() => IsType<int>(id));
Try(() => IsType<string>(null));
Try(() => IsNotType<int>(1));
Try(() => IsType<object>("a"));
Try(() => IsType<object>("a", exactMatch: false));
Try(() => IsAssignableFrom<IEnumerable<int>>(new List<int>()));
Try(() => IsAssignableFrom<List<int>>("a"));
Try(() => IsNotAssignableFrom<object>("a"));
Try(() => IsType(typeof(double), 1.0));

// ## substrings
dynamic text = "harbour";
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.Message); } }
Try(() => Contains("arb", text));
Try(() => Contains("ARB", text));
Try(() => Contains("ARB", "harbour", StringComparison.OrdinalIgnoreCase));
Try(() => Contains("a", (string)null));
Try(() => DoesNotContain("x", text));
Try(() => StartsWith("har", text));
Try(() => StartsWith("x", text));
Try(() => EndsWith("OUR", "harbour", StringComparison.OrdinalIgnoreCase));
Try(() => EndsWith("x", "harbour"));

// ## patterns
using System.Text.RegularExpressions;
void Try(Action check) { try { check(); Console.WriteLine("passed"); } catch (Xunit.Sdk.XunitException e) { Console.WriteLine(e.GetType().Name); } }
Try(() => Matches(@"^\d{3}$", "123"));
Try(() => Matches(@"^\d{3}$", "1234"));
Try(() => Matches(new Regex("^A", RegexOptions.IgnoreCase), "ab"));
Try(() => Matches("a", null));
Try(() => DoesNotMatch("b", "abc"));
Try(() => DoesNotMatch("x", "abc"));
Try(() => DoesNotContain("b", "abc"));

// ## Guid formats
var g = Guid.Parse("0F8FAD5B-D9CB-469F-A165-70867728950E");
Console.WriteLine(g);
Console.WriteLine($"{g:N} {g:B} {g:P} {g:X}");
Console.WriteLine(Convert.ToHexString(g.ToByteArray()));
Console.WriteLine(new Guid(g.ToByteArray()) == g);
Console.WriteLine(g.CompareTo(Guid.Empty));
Console.WriteLine(default(Guid));
Console.WriteLine(Guid.NewGuid().Version);
Console.WriteLine(Guid.NewGuid() != Guid.NewGuid());

// ## Guid parsing
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
void Kind(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
foreach (var s in new[] { "0f8fad5bd9cb469fa16570867728950e", " {0f8fad5b-d9cb-469f-a165-70867728950e} ", "0f8fad5b-d9cb-469f-a165-70867728950", "0f8fad5b-d9cb-469f-a165-70867728950g", "0f8fad5bd-9cb-469f-a165-70867728950e", "x", "", null })
Kind(() => Guid.Parse(s));
Console.WriteLine(Guid.TryParseExact("0f8fad5bd9cb469fa16570867728950e", "D", out _));
Try(() => Guid.Parse("nope"));

// ## seeded Random
foreach (var seed in new[] { 0, 42, -7, int.MaxValue, int.MinValue }) { var r = new Random(seed); Console.WriteLine($"{r.Next()} {r.Next(100)} {r.Next(-5, 5)} {r.NextDouble()} {r.Next(int.MinValue, int.MaxValue)} {r.NextInt64()} {r.NextInt64(10, 1000)} {r.NextSingle()}"); }

// ## Random over arrays
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
var r = new Random(3); var bytes = new byte[4]; r.NextBytes(bytes); var items = new[] { 1, 2, 3, 4, 5 }; r.Shuffle(items);
List(bytes);
List(items);
List(r.GetItems(new[] { "a", "b", "c" }, 5));
Try(() => r.Next(5, 1));
Try(() => r.Next(-1));
Try(() => Random.Shared.Next(4, 4));

// ## Enum statics
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
enum Size { Large = 5, Small = 1, Odd = -1 }
List(Enum.GetNames<Size>());
List(Enum.GetValues(typeof(Size)).Cast<Size>());
List(Enum.GetValues<Size>());
Try(() => Enum.Parse<Size>("small", true));
Try(() => Enum.Parse<Size>("small"));
Try(() => Enum.Parse(typeof(Size), " 9 "));
Try(() => Enum.TryParse("Large", out Size s) + " " + s);
Try(() => Enum.TryParse<Size>("x", true, out var t) + " " + t);
Try(() => Enum.IsDefined(typeof(Size), 5));
Try(() => Enum.IsDefined(typeof(Size), "large"));
Try(() => Enum.IsDefined((Size)2));
Try(() => Enum.GetName(Size.Odd));
Try(() => Enum.Parse<StringSplitOptions>("TrimEntries, RemoveEmptyEntries"));

// ## Version
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
Try(() => new Version("1.10") > new Version(1, 9, 5));
Try(() => Version.Parse("2.0.1").Revision);
Try(() => new Version(1, 2) == new Version(1, 2, 0));
Try(() => new Version(1, 2, 3).ToString(2));
Try(() => Version.TryParse("1.0.0-beta", out _));
Try(() => new Version("1"));

// ## hashes
using System.Security.Cryptography;
var data = Encoding.UTF8.GetBytes("pepper");
Console.WriteLine(Convert.ToHexString(MD5.HashData(data)));
Console.WriteLine(Convert.ToHexString(SHA1.HashData(data)));
Console.WriteLine(Convert.ToBase64String(SHA512.HashData(new MemoryStream(data))));
using (var sha = SHA256.Create()) Console.WriteLine(string.Concat(sha.ComputeHash(data).Select(b => b.ToString("x2"))));

// ## HMAC and secure random numbers
using System.Security.Cryptography;
var key = Encoding.ASCII.GetBytes("salt");
using (var mac = new HMACSHA256(key)) Console.WriteLine(BitConverter.ToString(mac.ComputeHash(new byte[] { 1, 2 })));
Console.WriteLine(Convert.ToHexStringLower(HMACSHA1.HashData(new byte[0], key)));
Console.WriteLine(RandomNumberGenerator.GetBytes(5).Length);
Console.WriteLine(RandomNumberGenerator.GetInt32(3, 4));
Console.WriteLine(RandomNumberGenerator.GetHexString(7).Length);

// ## environment variables
Environment.SetEnvironmentVariable("CONFORMANCE_COLOUR", "teal");
Console.WriteLine(Environment.GetEnvironmentVariable("CONFORMANCE_COLOUR"));
Console.WriteLine(Environment.ExpandEnvironmentVariables("%CONFORMANCE_COLOUR% %CONFORMANCE_NONE%"));
Console.WriteLine(Environment.GetEnvironmentVariable("constructor") == null);
Environment.SetEnvironmentVariable("CONFORMANCE_COLOUR", null);
Console.WriteLine(Environment.GetEnvironmentVariable("CONFORMANCE_COLOUR") ?? "unset");

// ## Console
Console.ForegroundColor = ConsoleColor.DarkYellow; Console.Write("{0}-{1}", 1, 'b'); Console.Write(2.5f); Console.ResetColor(); Console.WriteLine();
Console.WriteLine("{0} stays");
Console.WriteLine(new[] { 'o', 'k' });
Console.WriteLine(new[] { 1 });
Console.WriteLine((object)null);
Console.WriteLine((int?)4);
Console.Out.WriteLine("{0,3}", 1);

// ## guards of arguments
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
int count = -2;
Try(() => { ArgumentOutOfRangeException.ThrowIfNegative(count); return 0; });
Try(() => { ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count); return 0; });
Try(() => { ArgumentOutOfRangeException.ThrowIfZero(count); return 0; });
Try(() => { ArgumentOutOfRangeException.ThrowIfLessThan(count, 1); return 0; });
Try(() => { ArgumentOutOfRangeException.ThrowIfGreaterThan(count, -3); return 0; });
Try(() => { ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(count, -2); return 0; });
Try(() => { ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(count, -2); return 0; });
Try(() => { ArgumentOutOfRangeException.ThrowIfZero(count + 2); return 0; });

// ## integers
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
foreach (var s in new[] { "42", " -7 ", "+3", "007", "", "1.0", "1,000", "1e3", "2147483648", "-2147483648", "0x10", "- 1", "１", null })
Try(() => int.Parse(s));

// ## ranges of small and large types
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
Try(() => byte.Parse("256"));
Try(() => sbyte.Parse("-129"));
Try(() => uint.Parse("-1"));
Try(() => uint.Parse("-0"));
Try(() => short.Parse("40000"));
Try(() => long.Parse("9223372036854775807"));
Try(() => long.Parse("9223372036854775808"));
Try(() => ulong.Parse("18446744073709551615"));

// ## doubles
foreach (var s in new[] { "1.5", ".5", "5.", "1,234.5", "1,5", "1e-3", "1E+400", "NaN", "-infinity", "-0", ".", "1e", "1.2.3", "1 000", "12f", ",1" }) Console.WriteLine($"{s}: {double.TryParse(s, out var d)} {d}");

// ## decimals keep their scale
using System.Globalization;
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
Try(() => decimal.Parse("1.500"));
Try(() => decimal.Parse("1,000.10"));
Try(() => decimal.Parse("5-"));
Try(() => decimal.Parse("1e2"));
Try(() => decimal.Parse("1.5e2", NumberStyles.Float));
Try(() => decimal.Parse("79228162514264337593543950336"));
Try(() => decimal.Parse("0.12345678901234567890123456789012"));

// ## number styles
using System.Globalization;
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
Try(() => int.Parse("ff", NumberStyles.HexNumber));
Try(() => int.Parse("FFFFFFFF", NumberStyles.HexNumber));
Try(() => int.Parse("101", NumberStyles.BinaryNumber));
Try(() => int.Parse("(12)", NumberStyles.Any));
Try(() => int.Parse("1,000", NumberStyles.AllowThousands));
Try(() => int.Parse("1.00", NumberStyles.Number));
Try(() => int.Parse("1.5", NumberStyles.Number));
Try(() => int.Parse("1e3", NumberStyles.Float));
Try(() => int.Parse(" 1", NumberStyles.None));
Try(() => int.Parse("-1", NumberStyles.None));
Console.WriteLine(double.TryParse("2.5", NumberStyles.Any, CultureInfo.InvariantCulture, out var d) + " " + d);

// ## booleans
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
Try(() => bool.Parse(" TRUE "));
Try(() => bool.Parse("1"));
Try(() => bool.Parse(null));
Try(() => bool.TryParse("yes", out var b));
Try(() => true.CompareTo(false));
Try(() => bool.TrueString);

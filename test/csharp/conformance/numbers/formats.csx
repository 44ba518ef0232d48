// ## shortest doubles
foreach (var d in new[] { 0.1 + 0.2, 1e14, 1e15, 1e16, 1e17, 1234567890123456.0, 12345678901234567890.0, 0.0001, 0.00001, -0.0, 1.5e300, 5e-324, 100, double.NaN, double.NegativeInfinity, double.MaxValue }) Console.WriteLine(d);

// ## shortest floats
foreach (var f in new[] { 0.1f, 1f / 3, 1e6f, 1e7f, 1e8f, 1e9f, 16777216f, 123456789f, 1e-5f, float.MaxValue, float.Epsilon, 2962550.25f }) Console.WriteLine($"{f} {(double)f} {f:F3} {f:0.#########} {f:G9}");

// ## fixed point at ties
foreach (var d in new[] { 0.5, 1.5, 2.5, -2.5, 0.125, 0.375, 1.005, 2.675, -0.001, 999.995, 1e21, 0.045 }) Console.WriteLine($"{d:F0} {d:F2} {d:N1} {d:0} {d:0.00} {d:E1} {d:G2} {d:P0}");

// ## standard formats of doubles
foreach (var f in "C C0 e E2 F f4 G g3 G17 G20 N N0 P p1 R F20".Split(' ')) Console.WriteLine($"{f}: {(-12345.6789).ToString(f)} {0.000012345.ToString(f)} {0.0.ToString(f)}");

// ## standard formats of integers
foreach (var f in "C D D8 E e2 F G G2 G9 N N0 P X x4 B B12".Split(' ')) Console.WriteLine($"{f}: {(-1234).ToString(f)} {255L.ToString(f)} {((byte)7).ToString(f)} {((short)-2).ToString(f)} {0.ToString(f)} {ulong.MaxValue.ToString(f)}");

// ## standard formats of decimals
foreach (var f in "C E2 F F0 G G3 G29 N3 P1 0.0 #.##".Split(' ')) Console.WriteLine($"{f}: {1234.500m.ToString(f)} {(-0.001m).ToString(f)} {2.5m.ToString(f)} {0.00m.ToString(f)} {0.000001m.ToString(f)}");

// ## picture formats
foreach (var f in new[] { "#", "0000", "#,##0.00", "#.##", ".00", "0.0#", "#,#", "0,,.0M", "0%", "0.0‰", "00-00", "(###) ###", "\\#0", "'a.b'0", "0 \"kg\"", "$#,0", "0#", "#0#.#0#", "abc" }) Console.WriteLine($"{f}: {1234567.891.ToString(f)} | {0.456.ToString(f)} | {(-5).ToString(f)} | {0.ToString(f)}");

// ## sections
foreach (var f in new[] { "0.0;(0.0)", "+0;-0;zero", "0.0;;nil", "0.0", "#;minus #;" }) Console.WriteLine($"{f}: {1.26.ToString(f)} | {(-1.26).ToString(f)} | {0.0.ToString(f)} | {(-0.001).ToString(f)} | {(-0.001m).ToString(f)} | {0.001.ToString(f)}");

// ## scientific pictures
foreach (var f in new[] { "0.0E+0", "00.00e-00", "#.#E0", "0E+000" }) Console.WriteLine($"{f}: {98765.4.ToString(f)} {0.00999.ToString(f)} {0.ToString(f)}");

// ## formats that are refused
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
Try(() => 1.5.ToString("D"));
Try(() => 1.5m.ToString("X"));
Try(() => 1.ToString("Q"));
Try(() => 1.ToString("R"));
Try(() => 1.5m.ToString("R"));
Try(() => 1.ToString("Q1x"));

// ## providers
using System.Globalization;
var us = new CultureInfo("en-US");
Console.WriteLine(1234.5.ToString(CultureInfo.InvariantCulture));
Console.WriteLine(1234.5m.ToString("C", us));
Console.WriteLine((-3.5).ToString("C1", us));
Console.WriteLine(1234.5.ToString("N2", us));
Console.WriteLine(decimal.Parse("$1,200.50", NumberStyles.Currency, us));
Console.WriteLine(string.Format(us, "{0:C} {1:F1}", 2, 3.14));
Console.WriteLine(us.Name);

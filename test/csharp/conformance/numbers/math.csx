// ## rounding doubles
foreach (var d in new[] { 0.5, 1.5, 2.5, -0.5, -2.5, 2.345, 1.005, 0.49999999999999994 }) Console.WriteLine($"{Math.Round(d)} {Math.Round(d, MidpointRounding.AwayFromZero)} {Math.Round(d, 2)} {Math.Round(d, 2, MidpointRounding.AwayFromZero)} {Math.Round(d, 1, MidpointRounding.ToZero)} {Math.Floor(d)} {Math.Ceiling(d)} {Math.Truncate(d)}");

// ## rounding decimals
foreach (var m in new[] { 2.345m, 2.355m, -2.5m, 1.1m }) Console.WriteLine($"{Math.Round(m)} {Math.Round(m, 2)} {decimal.Round(m, 2, MidpointRounding.AwayFromZero)} {Math.Floor(m)} {Math.Ceiling(m)} {decimal.Truncate(m)} {Math.Abs(m)} {Math.Sign(m)}");

// ## overloads keep their type
Console.WriteLine(Math.Max(1, 2L).GetType());
Console.WriteLine(Math.Max(1, 2.5).GetType());
Console.WriteLine(Math.Min(1m, 2).GetType());
Console.WriteLine(Math.Abs(-1f).GetType());
Console.WriteLine(Math.Max((byte)1, (byte)2).GetType());
Console.WriteLine(Math.Max(double.NaN, 1));
Console.WriteLine(Math.Clamp(15, 0, 10));
Console.WriteLine(Math.Abs(-5L));
Console.WriteLine(MathF.Sqrt(2));
Console.WriteLine(MathF.Round(2.345f, 2));
Console.WriteLine(MathF.PI);

// ## powers and logarithms
Console.WriteLine(Math.Pow(2, 10));
Console.WriteLine(Math.Pow(10, -5));
Console.WriteLine(Math.Pow(10, 22));
Console.WriteLine(Math.Pow(1.05, 12));
Console.WriteLine(Math.Pow(-8, 1.0 / 3));
Console.WriteLine(Math.Sqrt(2));
Console.WriteLine(Math.Log(8, 2));
Console.WriteLine(Math.Log10(1000));
Console.WriteLine(Math.Exp(1));
Console.WriteLine(Math.Atan2(1, 1));
Console.WriteLine(Math.IEEERemainder(5, 2));
Console.WriteLine(Math.DivRem(-7, 2));
Console.WriteLine(Math.BigMul(int.MaxValue, 2));

// ## errors of Math
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
void Kind(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
Try(() => Math.Abs(int.MinValue));
Try(() => Math.Clamp(1, 5, 2));
Try(() => Math.Round(1.5, 16));
Try(() => Math.Sign(double.NaN));
Kind(() => Math.Round(1.5m, 29));

// ## members of numbers
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
Console.WriteLine(long.MinValue);
Console.WriteLine(uint.MaxValue);
Console.WriteLine(decimal.MaxValue);
Console.WriteLine(double.Epsilon);
Console.WriteLine(double.IsNaN(0.0 / 0));
Console.WriteLine(double.IsFinite(1));
Console.WriteLine(int.IsEvenInteger(-4));
Console.WriteLine(5.CompareTo(7));
Console.WriteLine(2.5.CompareTo(2));
Console.WriteLine(5L.Equals(5));
Console.WriteLine(5.Equals(5L));
Console.WriteLine(1.0m.Equals(1.00m));
Console.WriteLine(1.50m.Scale);
Console.WriteLine(decimal.ToInt32(7.9m));
Console.WriteLine(decimal.Add(1.10m, 2));
Console.WriteLine(new decimal(1.25));
Console.WriteLine(int.Max(3, 4));
Console.WriteLine(double.Round(2.567, 1));
List(decimal.GetBits(-1.5m));

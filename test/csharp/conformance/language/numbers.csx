// ## integer division and remainder
Console.WriteLine($"{7 / 2} {-7 / 2} {7 % -3} {-7 % 3} {7 / 2.0} {7L / 2} {1 / 3m} {5.5 % 2}");

// ## overflow wraps unless checked
int big = int.MaxValue;
Console.WriteLine(big + 1);
Console.WriteLine(unchecked(big * big));
try { Console.WriteLine(checked(big + 1)); } catch (OverflowException e) { Console.WriteLine(e.Message); }
checked { try { byte b = 255; b++; } catch (OverflowException) { Console.WriteLine("byte"); } }

// ## long keeps every digit
long id = 9007199254740993;
Console.WriteLine(id + 2);
Console.WriteLine(long.MaxValue / 10 * 3 % 1000);
Console.WriteLine((double)id == 9007199254740992d);

// ## literal types
object[] all = { 1, 1u, 1L, 1UL, 3000000000, 30000000000, 0xFFFFFFFF, 0b1010_1010, 1f, 1d, 1m, 1e3, 'a', -2147483648, -9223372036854775808 };
Console.WriteLine(string.Join(" ", all.Select(x => x.GetType().Name + ":" + x)));

// ## promotion of small types
byte a = 200, b = 100; short s = -1; uint u = 5; char c = 'a';
Console.WriteLine($"{(a + b).GetType().Name} {a + b} {(byte)(a + b)} {(u + s).GetType().Name} {(u + 1).GetType().Name} {c + 1} {(char)(c + 1)} {(-u).GetType().Name}");

// ## compound assignment narrows
byte b = 250; b += 10; char c = 'y'; c++; int i = 10; i /= 4; double d = 1; d /= 4; long l = 1; l <<= 40;
Console.WriteLine($"{b} {c} {i} {d} {l}");

// ## shifts mask their count
int one = 1, minus = -16;
Console.WriteLine($"{one << 33} {1L << 33} {minus >> 2} {minus >>> 28} {~minus} {5 & 3} {5 | 3} {5 ^ 3}");

// ## casts truncate
double d = -3.9, huge = 1e20, nan = double.NaN; long wide = 4294967297;
Console.WriteLine($"{(int)d} {(int)3.9m} {(int)wide} {(int)huge} {(int)nan} {(uint)(int)d} {(float)0.1} {(double)0.1f} {(decimal)0.1}");

// ## decimal keeps its scale
Console.WriteLine($"{1.10m + 2.205m} {1.50m * 2} {10m / 4} {10.00m / 4} {1m / 3 * 3} {2m / 3} {100m / 0.5m} {0.1m + 0.2m == 0.3m} {1.0m == 1.00m} {-5.5m % 2}");

// ## decimal overflow and zero
decimal max = decimal.MaxValue, zero = 0;
try { Console.WriteLine(max + 1); } catch (OverflowException) { Console.WriteLine("overflow"); }
Console.WriteLine(1 / zero);

// ## floating point edges
double zero = 0;
Console.WriteLine($"{0.1 + 0.2} {1 / zero > 0} {zero / zero == zero / zero} {-zero} {1f / 3} {1e21} {1e-7} {16777216f + 1}");

// ## integer division by zero
int zero = 0;
Console.WriteLine(1 / zero);

// ## implicit widening at declarations and returns
double Half(int x) => x / 2;
double d = 1; decimal m = 2; float f = 'a'; object o = true ? 1 : 2.5;
Console.WriteLine($"{d.GetType().Name} {m / 3} {f} {o.GetType().Name} {Half(5) / 4}");

// ## unboxing needs the exact type
object boxed = 5;
Console.WriteLine((long)(int)boxed);
try { Console.WriteLine((long)boxed); } catch (InvalidCastException e) { Console.WriteLine(e.Message); }
Console.WriteLine($"{boxed.Equals(5L)} {5L.Equals(5)} {boxed is long} {(int?)boxed}");

// ## increments in order
int i = 1; int[] a = { 0, 0, 0, 0 };
a[i++] = i++; Console.WriteLine($"{string.Join("", a)} {i} {i++ + ++i} {i--} {--i}");

// ## nullable arithmetic
int? none = null, two = 2;
Console.WriteLine($"[{none + 1}] {two * 3} {none < 1} {none >= 1} {none == null} {two != none} {none ?? -1} {none.GetValueOrDefault()} {two.HasValue} [{none.ToString()}] {(two + 0.5).GetType().Name}");
two++; none++; Console.WriteLine($"{two} {none is null} {-two}");

// ## three-valued logic
bool? unknown = null;
Console.WriteLine($"{unknown & false} [{unknown & true}] {unknown | true} [{!unknown}] {unknown == true} {true ^ true}");

// ## an empty nullable has no value
int? none = null;
Console.WriteLine((int)none);

// ## enums
enum Level { Low, Mid = 5, High }
var level = Level.High;
Console.WriteLine($"{level} {(int)level} {(Level)5} {(Level)9} {level > Level.Mid} {level - Level.Mid} {Level.Mid + 1} {default(Level)} {level:D} {level == Level.High}");
level--; Console.WriteLine(level);

// ## flags
[Flags] enum Rights { None = 0, Read = 1 << 0, Write = 1 << 1, Admin = 8, Both = Read | Write }
var rights = Rights.Read | Rights.Admin;
Console.WriteLine($"{rights} {rights.HasFlag(Rights.Read)} {(rights & Rights.Write) != 0} {rights | Rights.Write} {rights & ~Rights.Read} {(Rights)4}");

// ## constants fold
const int Size = 4 * 8; const string Prefix = "v" + "1"; const string Url = $"/{Prefix}/items"; byte small = Size + 1;
Console.WriteLine($"{Size} {Url} {small}");

// ## a double becomes a decimal of fifteen digits
double[] all = [467282789976930.5, 0.8459595385221574, -2.5e-7, 29.98, 1e20, 1e-30, 0, 0.1 + 0.2, -123456789012345.5];
Console.WriteLine(string.Join(" ", all.Select(d => (decimal)d)) + " " + (decimal)1.23456789f);

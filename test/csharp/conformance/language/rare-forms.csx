// ## a range variable named _
var items = new[]{1,2}; Console.WriteLine((from _ in items select 1).Sum());

// ## escapes in names
int @class = 1, \u0061b = 2, číslo = 3; Console.WriteLine(@class + ab + číslo);

// ## a partial property
partial class C { public partial int P { get; } } partial class C { public partial int P => 3; } Console.WriteLine(new C().P);

// ## allows ref struct
void F<T>(T a) where T : allows ref struct { Console.WriteLine(1); } F(1);

// ## a scoped local
{ scoped Span<int> s = new int[1]; Console.WriteLine(s.Length); }

// ## a checked operator
class V { public int X; public static V operator checked +(V a, V b) => a; public static V operator +(V a, V b) => b; } Console.WriteLine(checked(new V{X=1} + new V{X=2}).X);

// ## a checked conversion
class C { public static implicit operator C(int a) => new(); public static explicit operator checked int(C c) => 1; public static explicit operator int(C c) => 2; public static C operator >>>(C a, int b) => a; } C c = 1; Console.WriteLine((int)(c >>> 1));

// ## a type's own &&
class V { public bool B; public static bool operator true(V a) => a.B; public static bool operator false(V a) => !a.B; public static V operator &(V a, V b) => b; public static V operator |(V a, V b) => b; } V v = new V{B=true} && new V(); Console.WriteLine(v.B);

// ## a lambda with ref and out
delegate T D<in U, out T>(U u); delegate void R(ref int a, out int b); R r = (ref int a, out int b) => b = a; int x = 1; r(ref x, out var y); Console.WriteLine(y);

// ## using null
{ await using var a = new MemoryStream(); using MemoryStream b = new(), c = new(); using (a) using (b) Console.WriteLine(1); using (null) Console.WriteLine(2); }

// ## constant conditions end a method
int F() { const bool on = true; while (on) { return 1; } } int G() { while (1 == 1) { return 2; } } int H() { if (!false) return 3; } Console.WriteLine(F() + G() + H());

// ## a switch on a constant ends a method
int F(byte b) { switch (b) { case < 128: return 1; case >= 128: return 2; } } int G() { switch (1) { case 1: return 1; } } Console.WriteLine(F(1) + G());

// ## type patterns end a method
int F(bool? b) { switch (b) { case true: return 1; case false: return 2; case null: return 3; } } int G(object o) { switch (o) { case object: return 1; case null: return 2; } } int H(int i) { switch (i) { case int: return 1; } } Console.WriteLine(F(true) + G(1) + H(1));

// ## an unreachable break
int F() { for (; (true); ) { return 1; } } int G() { do { return 1; } while (false); } int H() { while (true) { if (false) break; return 1; } } int I() { while (true) { try { break; } finally { throw new Exception(); } } } Console.WriteLine(F() + G() + H());

// ## a label that nothing jumps to
int F() { goto a; a: return 1; } int G() { return 1; b: ; } Console.WriteLine(F() + G());

// ## an endless loop ends a case
switch (1) { case 1: while (1 < 2) { goto e; } case 2: break; } e: Console.WriteLine(1);

// ## a top-level event
static int X = 1; public static readonly int Y = 2; private const int Z = 3; internal int P { get; set; } = 4; public event Action Ev; Console.WriteLine(X + Y + Z + P);

// ## variables share a box
object a = 1, b = a, c = 1; IComparable d = (IComparable)b; Console.WriteLine(a == b); Console.WriteLine(a == c); Console.WriteLine(a != a); Console.WriteLine(d == a); b = 1; Console.WriteLine(a == b);

// ## a product in a collection expression
int a = 2, b = 3; int[] r = [a * b]; int[] s = [a * b, a * a]; int[] t = [.. r, a * b]; Console.WriteLine(r[0] + s[1] + t[1]); int F(int[] x) => x[0]; Console.WriteLine(F([a * b])); Console.WriteLine("x"?.Insert(0, F([a * b]).ToString())); var d = new Dictionary<int, int[]> { [a * b] = [a * b] }; Console.WriteLine(d[6][0]);

// ## comparisons in a collection expression
int a = 1, b = 2; int[] r = [a < b ? 1 : 2]; bool[] s = [a < b, b > a]; int[] t = [a & b, a - b, -a, (a), (int)a, a++]; string[] u = [$"{a}"]; object[] v = [null, default(int), new(), (a, b), a is 1, a as object]; Func<int>[] f = [() => 1]; Console.WriteLine(r[0] + t.Length + v.Length); Console.WriteLine(s[1]);

// ## an array of nullable arrays
var n = new int[]?[2]; Console.WriteLine(n.Length);

// ## a default ValueTask has completed
async Task<int> F() { ValueTask<int> v = default; await default(ValueTask); return await v; } Console.WriteLine(await F());

// ## goto case
switch ("a") { case "a" or "b": case null: Console.WriteLine(1); goto case "c"; case "c": Console.WriteLine(2); goto default; default: Console.WriteLine(3); break; } switch (1L) { case 1: goto case 2; case 2: Console.WriteLine(1); break; } switch ('a') { case >= 'a' and <= 'z': Console.WriteLine(1); break; } switch (DayOfWeek.Monday) { case DayOfWeek.Monday: goto case 0; case DayOfWeek.Sunday: Console.WriteLine(0); break; }

// ## a local function in another section
switch (2) { case 1: Console.WriteLine(G()); break; case 2: int G() => 1; Console.WriteLine(G()); break; }

// ## a label in another section
switch (1) { case 1: goto x; case 2: x: Console.WriteLine(2); break; }

// ## the Optional attribute
void F([System.Runtime.InteropServices.Optional] int a) => Console.WriteLine(a); F();

// ## an interpolated string as IFormattable
IFormattable f = $"{1}"; Console.WriteLine(f.ToString(null, null));

// ## assignments inside expressions
{ int a; var t = new { A = a = 1, B = a }; Console.WriteLine(t); int b; int[] r = { b = 1, b }; int c; Console.WriteLine($"{c = 1}{c}"); int d, e; (d, e) = (1, 2); Console.WriteLine(d + e); int f; F(y: f = 1, x: f); void F(int x, int y) => Console.WriteLine(x); int g; Console.WriteLine(nameof(g)); string h; Console.WriteLine(nameof(h.Length)); int i; Console.WriteLine(1 switch { 1 => i = 1, _ => throw null } + i); }

// ## out arguments that are fields and elements
{ var a = new int[1]; int.TryParse("x", out a[0]); (int A, int B) t; int.TryParse("x", out t.A); int.TryParse("2", out t.B); Console.WriteLine(t); }

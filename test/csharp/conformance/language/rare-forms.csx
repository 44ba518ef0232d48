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

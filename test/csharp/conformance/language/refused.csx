// ## a wrong type in an assignment
int n = "five";

// ## a narrowing with no cast
long wide = 1; int n = wide;

// ## an unknown name
Console.WriteLine(total);

// ## a misspelt member
Console.WriteLine("text".Lenght);

// ## a member of the wrong static type
object o = "text"; Console.WriteLine(o.Length);

// ## a wrong number of arguments
int F(int a) => a; F(1, 2);

// ## a missing semicolon
var a = 1
var b = 2;

// ## an unclosed brace
if (true) { Console.WriteLine(1);

// ## a comparison as a statement
var a = 1; a == 2; Console.WriteLine(a);

// ## a number as a condition
if (1) Console.WriteLine("x");

// ## text compared with a number
Console.WriteLine("1" == 1);

// ## decimal mixed with double
Console.WriteLine(1m + 1.0);

// ## await outside an async lambda
Action act = () => { await Task.Delay(1); };

// ## a path with no return
int F(bool b) { if (b) return 1; }

// ## falling out of a case
switch (1) { case 1: Console.WriteLine(1); case 2: break; }

// ## a private member
class A { int hidden = 1; } Console.WriteLine(new A().hidden);

// ## a read-only property
class A { public int N { get; } } new A().N = 1;

// ## an init-only property
record R(int N); var r = new R(1); r.N = 2;

// ## a missing required member
class A { public required int N { get; set; } } var a = new A();

// ## an unimplemented interface
interface I { void F(); } class A : I { }

// ## an abstract class with new
abstract class A { } var a = new A();

// ## a variable declared twice
void F() { var a = 1; var a = 2; }

// ## break outside a loop
void F() { break; }

// ## an error inside a lambda that never runs
Action act = () => { Equl(1, 1); };

// ## an error inside a method that is never called
class A { void F() { string s = 1; } }

// ## a method used as a value
var list = new[] { 1 }; True(list.Any);

// ## null for a value type
int n = null;

// ## a bad escape
Console.WriteLine("\d+");

// ## assigning to a constant
const int N = 1; N = 2;

// ## a lambda whose value would be lost
Action check = () => 1 == 2;

// ## a namespace
namespace Shop { class A { } }

// ## an unassigned local
void F() { int n; Console.WriteLine(n); }

// ## a misspelt name in nameof
Console.WriteLine(nameof(missing));

// ## an override of nothing
class A { public override string Describe() => ""; }

// ## a method declared twice
int F() => 1; int F() => 2;

// ## Equals mistaken for an assertion
Equals(1, 2);

// ## Assert.Equals mistaken for an assertion
Xunit.Assert.Equals(1, 2);

// ## loops with break and continue
for (int i = 0, j = 9; i < j; i++, j--) { if (i == 1) continue; if (i == 3) break; Console.Write($"{i}{j} "); }
int n = 0; while (true) { if (++n > 3) break; } do n += 10; while (n < 5);
for (;;) { break; }
Console.WriteLine(n);

// ## closures capture variables
var shared = new List<Func<int>>(); var fresh = new List<Func<int>>();
for (var i = 0; i < 3; i++) shared.Add(() => i);
foreach (var i in new[] { 0, 1, 2 }) fresh.Add(() => i);
Console.WriteLine(string.Join("", shared.Select(f => f())) + string.Join("", fresh.Select(f => f())));

// ## switch with stacked labels and goto
string Kind(int code) {
    var text = "";
    switch (code) {
        default: text += "other"; break;
        case 200: case 201: text += "ok"; break;
        case 301: text += "moved "; goto case 200;
        case 500: text += "bad "; goto default;
    }
    return text;
}
Console.WriteLine($"{Kind(201)}|{Kind(301)}|{Kind(500)}|{Kind(1)}");

// ## switch on patterns
string Describe(object o) {
    switch (o) {
        case null: return "null";
        case int n when n > 9: return "big";
        case int n: return "int " + n;
        case string { Length: 0 }: return "empty";
        case string s: { return s; }
        case IEnumerable<int> many: return "many " + many.Count();
        default: return "?";
    }
}
Console.WriteLine(string.Join(",", new object[] { null, 10, 1, "", "s", new[] { 1 }, 1.5 }.Select(Describe)));

// ## continue inside a switch
foreach (var word in new[] { "a", "skip", "b" }) { switch (word) { case "skip": continue; case "a": break; } Console.Write(word); }

// ## goto a label
void Count() { var i = 0; again: i++; if (i < 3) goto again; foreach (var x in "ab") { while (true) goto done; } done: Console.WriteLine(i); }
Count();

// ## finally runs on every way out
int F() { for (var i = 0; ; i++) { try { if (i == 0) continue; return i; } finally { Console.Write($"f{i} "); } } }
Console.WriteLine(F());

// ## catch by type and filter
foreach (var e in new Exception[] { new ArgumentNullException("p"), new ArgumentException("bad"), new FormatException("x"), new TimeoutException() }) {
    try { throw e; }
    catch (ArgumentException a) when (a.ParamName == "p") { Console.WriteLine("named " + a.Message); }
    catch (ArgumentException) { Console.WriteLine("argument"); }
    catch (Exception x) when (x.Message == "x") { Console.WriteLine("filtered"); }
    catch { Console.WriteLine("any"); }
}

// ## rethrow and wrap
try { try { int.Parse("x"); } catch (FormatException e) { try { throw; } catch (Exception same) { throw new InvalidOperationException("outer " + object.ReferenceEquals(e, same), e); } } }
catch (Exception e) { Console.WriteLine($"{e.Message} {e.InnerException.GetType().Name}"); }

// ## an exception of the script's own
class ApiError(int status, string message) : Exception($"{status}: {message}") { public int Status => status; }
class Bare : Exception { }
class Worded : Exception { public override string Message => "worded " + base.Message.Length.GetType().Name; }
try { throw new ApiError(404, "gone"); } catch (ApiError e) { Console.WriteLine($"{e.Status} {e.Message} {e is Exception}"); }
try { throw new Bare(); } catch (Exception e) { Console.WriteLine(e.GetType().Name); }
Console.WriteLine(((Exception)new Worded()).Message);

// ## throw as an expression
string Need(string s) => s ?? throw new ArgumentNullException(nameof(s));
int Positive(int n) => n > 0 ? n : throw new ArgumentOutOfRangeException(nameof(n), "too low");
try { Positive(0); } catch (ArgumentException e) { Console.WriteLine(e.Message); }
Need(null);

// ## using disposes in reverse
class Res(string name) : IDisposable { public void Dispose() => Console.Write(name); }
void Work() { using var a = new Res("a"); using (Res b = new("b"), c = new("c")) { Console.Write("1"); } using (new Res("d")) using (Res none = null) Console.Write("2"); using var e = new Res("e"); throw new Exception(); }
try { Work(); } catch { Console.WriteLine("!"); }

// ## lock and nested scopes
var gate = new object();
lock (gate) { var x = 1; Console.WriteLine(x); }
{ var x = "two"; Console.WriteLine(x); }

// ## foreach converts its items
object[] boxed = { 1, 2 }; long sum = 0;
foreach (int n in boxed) sum += n;
foreach (long n in new[] { 3 }) sum += n;
foreach (var (key, value) in new Dictionary<string, int> { ["a"] = 4 }) sum += value + key.Length;
Console.WriteLine(sum);

// ## null references
string s = null; int[] a = null; Action act = null;
foreach (Action attempt in new Action[] { () => s.Trim(), () => a[0]++, () => act(), () => { foreach (var x in a) { } } })
    try { attempt(); } catch (NullReferenceException) { Console.Write("n"); }

// ## out variables outlive an if
void Parse(string text) { if (!int.TryParse(text, out var n)) { Console.WriteLine("bad " + n); return; } Console.WriteLine(n + 1); }
Parse("4"); Parse("x");
var found = new Dictionary<string, int>().TryGetValue("k", out int missing); Console.WriteLine($"{found} {missing}");

// ## loop variables can be declared again
int[] Get(out int n) { n = 2; return [1]; }
void Run() {
    foreach (var x in Get(out var n)) Console.Write(x + n);
    foreach (var x in Get(out var n)) Console.Write(x * n);
    for (object o = 1; o is int k && k < 3; o = k + 1) Console.Write(k);
    while (Get(out var n).Length > n) { }
    if (Get(out _).Length > 0) { var inner = 1; Console.Write(inner); } else { var inner = "x"; }
}
Run();

// ## variables assigned on every path
string Pick(int n) { string word; int size; if (n > 0) word = "up"; else word = "down"; switch (n) { case 0: size = 0; break; default: size = 1; break; } try { return word + size; } finally { size++; } }
int Spin() { int n; Set(); while (true) { if (++n > 2) return n; } void Set() => n = 0; }
int Always(bool b) { switch (b) { case true: return 1; case false: return 0; } }
Console.WriteLine(Pick(1) + Pick(0) + Spin() + Always(true));

// ## a do loop assigns before its condition
{ string state; int turn = 0; do { state = ++turn < 3 ? "queued" : "ready"; } while (state != "ready"); Console.WriteLine(state + turn); }

// ## an endless loop assigns before its break
{ int page; while (true) { page = 2; break; } Console.WriteLine(page); }

// ## try, catch and finally
{ int a, b; try { a = int.Parse("x"); } catch { a = -1; } finally { b = 2; } Console.WriteLine(a + b); }

// ## goto passes over the read
{ int n; goto set; show: Console.WriteLine(n); return; set: n = 4; goto show; }

// ## goto case passes over the read
{ int n, k = 2; switch (k) { case 2: goto default; case 1 when false: Console.WriteLine(n); break; default: n = 1; Console.WriteLine(n); break; } }

// ## unreachable code may read anything
void Run() { int n; if (false) Console.WriteLine(n); Console.WriteLine(false && n > 0); return; Console.WriteLine(n); } Run();

// ## out arguments of the library
bool Find(Dictionary<string, int> d, out int n) => d.TryGetValue("k", out n);
{ int a; int.TryParse("x", out a); Guid.TryParse("x", out var g); Find(new(), out var n); dynamic d = new Dictionary<int, string>(); d.TryGetValue(1, out string s); Console.WriteLine($"{a} {g} {n} {s}"); }

// ## patterns and short circuits
{ object o = 3; int m; if (o is not int n || (m = n * 2) < 0) throw new Exception(); Console.WriteLine(n + m); string t; var u = o as string ?? (t = "t"); Console.WriteLine(u); }

// ## a local function assigns
{ int n; Set(); Console.WriteLine(n); void Set() => n = 7; }

// ## a struct is filled field by field
struct Size { public int Wide, High; } struct Box { public Size Size; } struct None { }
void Fill(out Size s) { s.Wide = 5; s.High = s.Wide + 1; }
{ Size s; s.Wide = 1; Console.WriteLine(s.Wide); s.High = 2; s.High++; var copy = s; Console.WriteLine(copy.High); Box b; b.Size.Wide = 1; b.Size.High = 2; Console.WriteLine(b.Size.High); None none; Console.WriteLine(none.Equals(none)); (int Id, string Name) t; t.Id = 1; t.Item2 = "n"; Console.WriteLine(t); Fill(out var f); Console.WriteLine(f.High); CancellationToken c; Console.WriteLine(c.CanBeCanceled); }

// ## an out parameter keeps the old value when the call throws
void Fail(out int n) => throw new Exception();
{ int n = 3; try { Fail(out n); } catch { } Console.WriteLine(n); }

// ## top-level variables have defaults
bool seen; if (seen && (object)1 is int n) { } Console.WriteLine(seen); Console.WriteLine(n);

// ## a variable that nothing assigns
{ int n; Console.WriteLine(n); }

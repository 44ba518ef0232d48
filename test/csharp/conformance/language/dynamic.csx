// ## operators follow the values
dynamic a = 7, b = 2L, c = 0.5, s = "s";
Console.WriteLine($"{a / 2} {(a + b).GetType().Name} {a * c} {s + a} {a > b} {a == 7L} {-a} {s == "s"} {s != null}");
a++; a += 0.5; Console.WriteLine(a);

// ## members, indexers and calls
class Item { public string Name { get; set; } = "n"; public int Twice(int n) => n * 2; public string Twice(string s) => s + s; public T Echo<T>(T x) => x; }
dynamic item = new Item(), list = new List<int> { 1 }, anonymous = new { Deep = new { N = 3 } }, f = (Func<int, int>)(x => x + 1), cells = new[] { 1, 2 };
item.Name += "!"; list.Add(2); list[0] = 5; cells[1]++;
Console.WriteLine($"{item.Name} {item.Twice(2)} {item.Twice("a")} {item.Echo(1.5)} {list.Count} {list[0]} {anonymous.Deep.N} {f(1)} {cells[1]} {item.Name.Length}");

// ## conversions at run time
dynamic n = 5L, none = null; long fine = n; double wide = n; int narrowed = (int)n; string text = none; int? maybe = none;
Console.WriteLine($"{fine} {wide} {narrowed} {text is null} {maybe is null} {n is long} {n as string is null}");
try { int bad = n; } catch (Exception e) { Console.WriteLine(e.GetType().Name + ": " + e.Message); }
try { var bad = (string)n; } catch (Exception e) { Console.WriteLine(e.Message); }
try { int bad = none; } catch (Exception e) { Console.WriteLine(e.Message); }

// ## binder errors can be caught
dynamic s = "text", none = null;
try { Console.WriteLine(s.Nope); } catch (Microsoft.CSharp.RuntimeBinder.RuntimeBinderException e) { Console.WriteLine(e.Message); }
try { Console.WriteLine(none.Length); } catch (Exception e) { Console.WriteLine(e.Message); }
try { Console.WriteLine(s - 1); } catch (Exception e) { Console.WriteLine(e.Message); }
try { Console.WriteLine(s == 1); } catch (Exception e) { Console.WriteLine(e.Message); }
Console.WriteLine(none?.Length ?? "fallback");

// ## dynamic in conditions and loops
dynamic yes = true, items = new List<object> { 1, "ab" };
if (yes && !(yes == false)) foreach (var item in items) Console.Write(item.ToString().Length);
Console.WriteLine(yes ? " y" : " n");
Console.WriteLine(items[0] switch { int n => n + 1, _ => 0 });

// ## dynamic arguments pick generic types
string Name<T>(T value) => typeof(T).Name; dynamic n = 1L, text = "12";
Console.WriteLine($"{Name(n)} {Name((object)n)} {Math.Max(n, 2)} {new string('x', (int)n)} {new List<long>(new[] { 1L }).Contains(n)}");
if (int.TryParse(text, out int parsed)) Console.WriteLine(parsed + 1);
Equal(1, n);
Equal(2, n);

// ## lists of dynamic
List<dynamic> rows = [new { Id = 2, Tag = "b" }, new { Id = 1, Tag = "a" }];
Console.WriteLine(string.Join(",", rows.Where(r => r.Id > 0).OrderBy(r => r.Id).Select(r => r.Tag)));
Console.WriteLine($"{rows.Any(r => r.Tag == "a")} {rows.Sum(r => (int)r.Id)} {rows.First(r => r.Id == 1).Tag} {rows.Sum(r => r.Id)} {rows.Max(r => r.Id)}");

// ## an expando gains members
dynamic bag = new System.Dynamic.ExpandoObject();
bag.Count = 1; bag.Count++; bag.Name = "n"; bag.Twice = (Func<int, int>)(n => n * 2); bag.Missing = null; bag.Missing ??= "set";
Console.WriteLine($"{bag.Count} {bag.Name} {bag.Twice(4)} {bag.Missing} {((IDictionary<string, object>)bag).Count}");

// ## dynamic in constructors, tuples and initialisers
record Line(long Id, string Text); class Row { public int N { get; set; } }
dynamic id = 4L, text = "t", small = 2;
var line = new Line(id, text); var pair = (id, text); var row = new Row { N = small }; long[] all = [id, small]; var loose = new[] { id, 1 }; var map = new Dictionary<string, object> { [text] = id, ["k"] = small };
(long a, string b) = (id, text);
Console.WriteLine($"{line} {pair.id + 1} {row.N} {all.Sum()} {loose.Length} {map["t"]} {a}{b} {$"{id:D3}"} {(id > 3 ? text : "no")} {text ?? "none"} {all[small - 1]}");

// ## a null that is dynamic
string Kind(string s) => "string"; dynamic none = null;
Console.WriteLine($"{Kind(none)} {none == null} {none + "x"} {none is null} [{none}]");
Null(none);
NotNull(none);

// ## dynamic numbers of different types
dynamic whole = 3L, real = 2.5, text = "7", flag = true;
long total = 0; total += whole; double sum = whole + real; var rounded = Math.Round(real); decimal money = (decimal)real * whole;
Console.WriteLine($"{total} {sum} {rounded} {money} {whole == 3} {real > 2} {whole % 2 == 1} {int.Parse(text) + 1} {text.Length} {(flag ? 1 : 0)} {whole.ToString("D2")} {whole.Equals(3)} {whole.CompareTo(4L)} {Convert.ToInt32(whole)} {whole is > 2L}");
try { Console.WriteLine(real == 2.5m); } catch (Exception e) { Console.WriteLine(e.Message); }
switch (whole) { case 3: Console.WriteLine("int"); break; case 3L: Console.WriteLine("long"); break; }

// ## dynamic results flow on
class Api { public dynamic Get() => new { Items = new List<string> { "a", "bb" }, Next = (string)null }; public void Ping() => Console.Write("ping "); }
dynamic api = new Api(); api.Ping(); var page = api.Get();
var sizes = ((IEnumerable<string>)page.Items).Select(s => s.Length); List<string> items = page.Items; string joined = string.Join("+", page.Items);
for (int i = 0; i < page.Items.Count; i++) Console.Write(page.Items[i].ToUpper());
foreach (string s in page.Items) Console.Write(s);
Console.WriteLine($" {sizes.Sum()} {items.Count} {joined} {string.IsNullOrEmpty(page.Next)} {page.Next?.Length ?? 0} {page?.Items?[0]} {page.GetType().GetProperty("Next") != null}");

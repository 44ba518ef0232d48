// ## names
foreach (var type in new[] { typeof(int), typeof(string[]), typeof(List<int>), typeof(int?), typeof(DayOfWeek) }) Console.WriteLine($"{type.Name} {type.Namespace} {type}");
Console.WriteLine($"{1L.GetType().FullName} {1.5.GetType() == typeof(double)} {((object)"a").GetType() != typeof(string)}");

// ## kinds of type
interface IShape { } record Disc : IShape; struct Dot { }
foreach (var t in new[] { typeof(int), typeof(decimal), typeof(string), typeof(int[]), typeof(DayOfWeek), typeof(IShape), typeof(Disc), typeof(Dot), typeof(List<int>) })
    Console.WriteLine($"{t.Name} {t.IsPrimitive} {t.IsValueType} {t.IsClass} {t.IsEnum} {t.IsArray} {t.IsInterface} {t.IsGenericType}");

// ## assignability
class Animal { } class Newt : Animal { }
Console.WriteLine($"{typeof(Animal).IsAssignableFrom(typeof(Newt))} {typeof(Animal).IsAssignableTo(typeof(Newt))} {typeof(Newt).IsSubclassOf(typeof(Animal))} {typeof(Newt).BaseType.Name} {typeof(Animal).IsInstanceOfType(new Newt())}");
Console.WriteLine(typeof(System.Collections.IEnumerable).IsAssignableFrom(typeof(List<int>)));

// ## generic types
Console.WriteLine($"{Nullable.GetUnderlyingType(typeof(int?))} {Nullable.GetUnderlyingType(typeof(int)) is null} {typeof(Dictionary<string, long>).GetGenericArguments()[1].Name} {typeof(int[]).GetElementType()}");
Console.WriteLine(typeof(List<int>).GetGenericTypeDefinition() == typeof(List<>));
Console.WriteLine(Activator.CreateInstance(typeof(List<>).MakeGenericType(typeof(bool))));

// ## properties come in order, own before inherited
class Entity { public int Id { get; set; } = 7; }
class Parcel : Entity { public string Label { get; init; } = "x"; public double Weight => 1.5; public static int Made { get; set; } int Hidden { get; set; } public int Field; }
foreach (var p in typeof(Parcel).GetProperties()) Console.WriteLine($"{p.Name} {p.PropertyType.Name} {p.CanWrite} {p.GetValue(new Parcel())}");

// ## binding flags
using System.Reflection;
class Parcel { public string Label { get; set; } public static int Made { get; set; } int Hidden { get; set; } = 3; public int Field = 4; }
var type = typeof(Parcel);
Console.WriteLine($"{type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Length} {type.GetProperty("label") is null} {type.GetProperty("label", BindingFlags.IgnoreCase | BindingFlags.Public | BindingFlags.Instance).Name}");
Console.WriteLine($"{type.GetProperty("Hidden", BindingFlags.NonPublic | BindingFlags.Instance).GetValue(new Parcel())} {type.GetFields().Single().GetValue(new Parcel())}");

// ## a generic function reads any object
string Describe<T>(T value) => string.Join(";", typeof(T).GetProperties().Select(p => $"{p.Name}={p.GetValue(value)}"));
record Pin(int X, string Note);
Console.WriteLine(Describe(new { Size = 2, Tag = "t" }));
Console.WriteLine(Describe(new Pin(1, "n")));

// ## setting values
class Parcel { public long Weight { get; set; } public int Count { get; set; } = 1; public int Fixed => 1; }
var parcel = Activator.CreateInstance<Parcel>();
void Set(string name, object value) { try { typeof(Parcel).GetProperty(name).SetValue(parcel, value); } catch (ArgumentException e) { Console.WriteLine(e.Message); } }
Set("Weight", 5); Set("Count", null); Set("Count", "5"); Set("Count", 5L); Set("Fixed", 2);
Console.WriteLine($"{parcel.Weight} {parcel.Count}");

// ## creating and calling
class Counter(int start) { public int Plus(int n) => start + n; }
var counter = Activator.CreateInstance(typeof(Counter), 4);
Console.WriteLine($"{counter.GetType().GetMethod("Plus").Invoke(counter, [3])} {Activator.CreateInstance(typeof(int))}");
Activator.CreateInstance<Counter>();

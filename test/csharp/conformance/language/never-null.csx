// ## a JsonElement in id != null
var id = System.Text.Json.JsonDocument.Parse("null").RootElement; Console.WriteLine(id != null);

// ## a JsonElement in null == id
var id = System.Text.Json.JsonDocument.Parse("null").RootElement; Console.WriteLine(null == id);

// ## a JsonElement in id is null
var id = System.Text.Json.JsonDocument.Parse("null").RootElement; Console.WriteLine(id is null);

// ## a JsonElement in id is not null
var id = System.Text.Json.JsonDocument.Parse("null").RootElement; Console.WriteLine(id is not null);

// ## a JsonElement in id ?? default
var id = System.Text.Json.JsonDocument.Parse("null").RootElement; Console.WriteLine(id ?? default);

// ## a JsonElement in id switch { null => 1, _ => 2 }
var id = System.Text.Json.JsonDocument.Parse("null").RootElement; Console.WriteLine(id switch { null => 1, _ => 2 });

// ## a JsonElement in new { id } is { id: not null }
var id = System.Text.Json.JsonDocument.Parse("null").RootElement; Console.WriteLine(new { id } is { id: not null });

// ## a struct in a null case
var id = System.Text.Json.JsonDocument.Parse("null").RootElement; switch (id) { case null: break; }

// ## a struct in ??=
int n = 1; n ??= 2;

// ## a pair
Console.WriteLine(new Dictionary<int, int>().FirstOrDefault() != null);

// ## a tuple
Console.WriteLine((1, 2) == null);

// ## a struct of the script
struct Plain { } Console.WriteLine(new Plain() == null);

// ## a struct behind dynamic
var id = System.Text.Json.JsonDocument.Parse("null").RootElement; dynamic d = id; Console.WriteLine(d is null); Console.WriteLine(d?.ValueKind); Console.WriteLine(d != null);

// ## comparisons that .NET accepts
var id = System.Text.Json.JsonDocument.Parse("null").RootElement; Console.WriteLine(id is { }); Console.WriteLine((object)id != null); Console.WriteLine((System.Text.Json.JsonElement?)id == null); Console.WriteLine(id as object is null); Console.WriteLine(object.ReferenceEquals(id, null)); Console.WriteLine(id.Equals(null)); NotNull(id);

// ## structs with an operator
record struct Key(int Id); struct Own { public static bool operator ==(Own a, Own b) => true; public static bool operator !=(Own a, Own b) => false; }
Console.WriteLine(new Key(1) == null); Console.WriteLine(new Own() == null); Console.WriteLine(1 != null); Console.WriteLine(Guid.Empty == null); Console.WriteLine(DateTime.MinValue != null); Console.WriteLine(CancellationToken.None == null); Console.WriteLine(DayOfWeek.Monday == null);

// ## generic code
var id = System.Text.Json.JsonDocument.Parse("null").RootElement; string Show<T>(T a) => a == null || a is null ? "none" : (a ?? default)?.GetType().Name; Console.WriteLine(Show(id)); Console.WriteLine(Show((1, 2))); Console.WriteLine(Show<int?>(null));

// ## generic code for structs alone
bool IsNull<T>(T a) where T : struct => a is null; Console.WriteLine(IsNull(1));

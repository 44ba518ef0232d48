// ## strings are ordered by culture, not by code
var words = new[] { "pear", "Apple", "apple", "Zest", "éclair", "_x", "10", "9", "a-b", "ab", "" };
Console.WriteLine(string.Join("|", words.OrderBy(w => w)));
Console.WriteLine(string.Join("|", words.OrderBy(w => w, StringComparer.Ordinal)));
Console.WriteLine(string.Join("|", words.OrderByDescending(w => w, StringComparer.OrdinalIgnoreCase)));

// ## ordering is stable in both directions
var rows = new[] { (Key: 2, Id: "a"), (Key: 1, Id: "b"), (Key: 2, Id: "c"), (Key: 1, Id: "d") };
Console.WriteLine(string.Concat(rows.OrderBy(r => r.Key).Select(r => r.Id)));
Console.WriteLine(string.Concat(rows.OrderByDescending(r => r.Key).Select(r => r.Id)));
Console.WriteLine(string.Concat(rows.OrderBy(r => r.Key).ThenByDescending(r => r.Id).Select(r => r.Id)));
Console.WriteLine(string.Concat(rows.OrderBy(r => r.Id).OrderBy(r => -r.Key).Select(r => r.Id)));

// ## nulls, booleans, enums, dates and tuples
Console.WriteLine(string.Join("|", new int?[] { 2, null, 1 }.Order()));
Console.WriteLine(string.Join("|", new[] { true, false }.Order()));
Console.WriteLine(string.Join("|", new[] { DayOfWeek.Friday, DayOfWeek.Sunday }.Order()));
Console.WriteLine(new[] { new DateTime(2021, 1, 1), new DateTime(2024, 1, 1) }.OrderDescending().First().Year);
Console.WriteLine(string.Join("|", new[] { (2, "a"), (1, "b"), (1, "a") }.Order()));

// ## keys of mixed types have no order
new object[] { 1, "a" }.OrderBy(x => x).ToList();

// ## dynamic keys
var rows = new List<dynamic> { new { Id = 3L }, new { Id = 1L }, new { Id = 2L } };
Console.WriteLine(string.Join("", rows.OrderBy(r => r.Id).Select(r => r.Id)));
Console.WriteLine(rows.Max(r => r.Id));
Console.WriteLine(rows.Sum(r => (long)r.Id));
Console.WriteLine(rows.Count(r => r.Id > 1));
Console.WriteLine(rows.First(r => r.Id == 2).Id);

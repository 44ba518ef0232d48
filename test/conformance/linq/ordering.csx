// ## strings are ordered by culture, not by code
var words = new[] { "pear", "Apple", "apple", "Zest", "éclair", "_x", "10", "9", "a-b", "ab", "" };
Console.WriteLine(string.Join("|", words.OrderBy(w => w)));
Console.WriteLine(string.Join("|", words.OrderBy(w => w, StringComparer.Ordinal)));
Console.WriteLine(string.Join("|", words.OrderByDescending(w => w, StringComparer.OrdinalIgnoreCase)));

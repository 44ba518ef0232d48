// ## comparers and IFormattable take a culture
var slovak = new System.Globalization.CultureInfo("sk-SK");
Console.WriteLine(string.Join(" ", new[] { "chata", "dom", "cena" }.OrderBy(word => word, StringComparer.Create(slovak, true))));
Console.WriteLine(new HashSet<string>(StringComparer.InvariantCulture) { "ab", "a\u00adb", "AB" }.Count);
Console.WriteLine(((IFormattable)2.5).ToString("F1", slovak));

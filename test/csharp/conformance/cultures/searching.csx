// ## a culture looks past the way that text is encoded
var texts = new[] { "caf\u00e9", "cafe\u0301", "CAFE\u0301S", "cafe", "ca\u00adfe", "\u200bcafe\0", "\ufb01n", "fi", "a\r\nb", "\n" };
foreach (var how in new[] { StringComparison.CurrentCulture, StringComparison.InvariantCultureIgnoreCase, StringComparison.Ordinal })
foreach (var whole in texts)
    Console.WriteLine(string.Join(" ", texts.Select(part => $"{whole.IndexOf(part, how)},{whole.LastIndexOf(part, how)},{(whole.StartsWith(part, how) ? "S" : "")}{(whole.EndsWith(part, how) ? "E" : "")}{(whole.Equals(part, how) ? "=" : "")}{whole.Replace(part, "", how).Length}")));

// ## which members use the culture by default
var (one, two) = ("\u00f1u", "n\u0303u");
Console.WriteLine($"{one.Contains(two)} {one.StartsWith(two)} {one.EndsWith(two)} {one.IndexOf(two)} {one.LastIndexOf(two)} {one.Replace(two, "").Length} {one.Equals(two)} {two.StartsWith("n")} {two.StartsWith('n')} {two.IndexOf('n')} {one.IndexOf("\0")}");

// ## a name in another encoding is still found
False("Zoe\u0308 Ltd".StartsWith("Zo\u00eb"));

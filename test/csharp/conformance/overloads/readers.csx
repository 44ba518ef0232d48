// ## a reader that looks for a byte order mark, and one that does not
var bytes = new byte[] { 0xFF, 0xFE, 0x68, 0x00, 0x69, 0x00 };
Console.WriteLine(new StreamReader(new MemoryStream(bytes), true).ReadToEnd());
Console.WriteLine(new StreamReader(new MemoryStream(bytes), false).ReadToEnd().Length);

// ## a reader takes no number there
new StreamReader(new MemoryStream(), 1);

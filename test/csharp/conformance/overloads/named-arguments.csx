// ## methods take their real names in any order
var start = new DateTime(day: 28, month: 2, year: 2024);
Console.WriteLine(start.AddDays(value: 2).AddMonths(months: 1).ToString(format: "yyyy-MM-dd"));
Console.WriteLine(Math.Max(val2: 3, val1: 8));
Console.WriteLine(Math.Pow(y: 3, x: 2));
Console.WriteLine("a-b".Replace(newValue: "+", oldValue: "-"));
Console.WriteLine(Convert.ToInt32(fromBase: 16, value: "ff"));
Console.WriteLine(new DateOnly(2024, 1, 31).AddDays(value: 1).Month);

// ## a name that the method has not
Console.WriteLine(Math.Pow(power: 3, x: 2));

// ## a form with a fixed count of items
Console.WriteLine(string.Concat(str1: "b", str0: "a"));
Console.WriteLine(string.Format(arg1: 2, format: "{0}/{1}", arg0: 1));
Console.WriteLine(Path.GetFileName(Path.Combine(path2: "leaf", path1: "root")));

// ## arguments run in the order in which they are written
string Said(string text) { Console.WriteLine(text); return text; }
Console.WriteLine(string.Concat(str2: Said("c"), str0: Said("a"), str1: Said("b")));

// ## constructors, indexers and extension methods
var stock = new Dictionary<string, int>(capacity: 4) { ["pens"] = 2 };
Console.WriteLine(stock[key: "pens"]);
Console.WriteLine(new string(count: 3, c: 'x')[index: 1]);
Console.WriteLine(new[] { 1, 2, 3 }.Aggregate(func: (sum, n) => sum * n, seed: 2));
Console.WriteLine(Enumerable.Range(count: 2, start: 5).Last());

// ## on dynamic
dynamic text = "a-b";
Console.WriteLine(text.Replace(newValue: "+", oldValue: "-"));
Console.WriteLine(string.Concat(str1: text, str0: ">"));

// ## a wrong name on dynamic
dynamic text = "a-b";
Console.WriteLine(text.Replace(to: "+", from: "-"));

// ## a wrong count on dynamic can be caught
dynamic text = "a";
Console.WriteLine(ThrowsAny<Exception>(() => { text.Trim(1.5, 2.5, true); }).GetType().Name);

// ## a parameter that is only read takes its argument in any way
int Twice(ref readonly int count) => count * 2;
{
    int boxes = 4;
    Console.WriteLine(Twice(in boxes) + Twice(ref boxes) + Twice(count: boxes));
}

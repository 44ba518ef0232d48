// ## totals an invoice
var lines = new[]
{
    (Sku: "A", Qty: 3, Price: 19.99m),
    (Sku: "B", Qty: 1, Price: 0.105m)
};
var net = lines.Sum(l => l.Qty * l.Price);
var tax = Math.Round(net * 0.21m, 2, MidpointRounding.AwayFromZero);
Console.WriteLine($"{net} {tax} {net + tax:N2} {net / 7} {decimal.Round(net, 2)} {net:C} {lines.Average(l => l.Price):0.###} {(double)net}");

// ## splits a bill without losing a cent
static decimal[] Split(decimal total, int ways)
{
    var share = Math.Floor(total / ways * 100) / 100;
    var parts = Enumerable.Repeat(share, ways).ToArray();
    for (var i = 0; parts.Sum() < total; i++)
        parts[i] += 0.01m;
    return parts;
}

Console.WriteLine(string.Join(" ", Split(100m, 3)) + " " + decimal.Truncate(-1.5m) + " " + (1000m * (decimal)Math.Pow(1.05, 3)) + " " + 10m % 0.3m + " " + decimal.ToInt64(12.34m * 100));

// ## decimal keeps its scale
decimal a = 1.10m, b = 2.205m;
var third = 1m / 3;
Console.WriteLine($"{a + b} {a * b} {b / a} {a - 1.1m} {a == 1.1m} {a.ToString() == 1.1m.ToString()} {third * 3} {Math.Round(b, 2)} {Math.Round(5m, 2)} {decimal.MaxValue} {1e2m} {0.000001m * 0.000001m} {(decimal)1e-5} {++a} {(double)third} {100m / 8} {default(decimal)} {decimal.Ceiling(-0.2m)}");

// ## long stays exact
long id = 9_007_199_254_740_993;
var text = System.Text.Json.JsonSerializer.Serialize(id + 2);
Console.WriteLine($"{id} {(long)(double)id} {text} {id == 9007199254740992d} {(decimal)id / 1000} {Convert.ToInt64(text) - id} {id.ToString("N0")} {id * id} {(int)id} {Newtonsoft.Json.Linq.JToken.Parse(text).ToObject<long>() % 10} {new[] { id, 1 }.Average()} {Math.Max(id, id - 1)}");

// ## prices in minor units
var digits = new Dictionary<string, int>
{
    {
        "JPY",
        0
    },
    {
        "KWD",
        3
    }
};
string Show(long minor, string currency)
{
    var d = digits.TryGetValue(currency, out int n) ? n : 2;
    return (minor / (decimal)Math.Pow(10, d)).ToString("N" + d) + " " + currency;
}

Console.WriteLine(string.Join("; ", Show(123456, "JPY"), Show(-5, "KWD"), Show(100, "EUR"), decimal.Parse("1,234.50", System.Globalization.CultureInfo.InvariantCulture) == 1234.5m, 19.99 * 100, (int)(19.99 * 100), (int)(19.99m * 100)));

// ## formats for other cultures
using System.Globalization;

Console.WriteLine(1234.5m.ToString("C", new CultureInfo("en-US")));
Console.WriteLine(1234.5.ToString("N2", CultureInfo.GetCultureInfo("de-DE")));
Console.WriteLine(decimal.Parse("1.234,5", new CultureInfo("de-DE")));
Console.WriteLine(CultureInfo.InvariantCulture.TextInfo.ToTitleCase("hello wide WORLD"));
Console.WriteLine(new DateTime(2031, 3, 9).ToString("d MMMM yyyy", new CultureInfo("en-GB")));

// ## date arithmetic for an SLA
using System.Globalization;

var made = DateTimeOffset.Parse("2031-01-31T22:15:00+02:00");
var due = made.AddMonths(1).ToUniversalTime();
Console.WriteLine($"{due:O} {(due - made).TotalHours} {due.DayOfWeek} {ISOWeek.GetWeekOfYear(due.DateTime)} {due - made:d\\.hh\\:mm} {made:R}");
Console.WriteLine(DateTime.TryParseExact("31/02/2031", "dd/MM/yyyy", CultureInfo.InvariantCulture, DateTimeStyles.None, out _));
Console.WriteLine(System.Xml.XmlConvert.ToTimeSpan("PT1H30M"));

// ## counts working days
var holidays = new HashSet<DateOnly>
{
    new(2031, 12, 25)
};
DateOnly Add(DateOnly d, int n)
{
    while (n > 0)
    {
        d = d.AddDays(1);
        if (d.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday) && !holidays.Contains(d))
            n--;
    }

    return d;
}

var born = new DateTime(2000, 2, 29);
var today = new DateTime(2031, 2, 28);
var age = today.Year - born.Year;
if (born.Date > today.AddYears(-age))
    age--;
Console.WriteLine($"{Add(new DateOnly(2031, 12, 23), 3):yyyy-MM-dd} {age} {DateTime.DaysInMonth(2032, 2)} {(today - born).Days} {(int)today.DayOfWeek}");

// ## dates from many formats
using System.Globalization;

foreach (var s in new[]
{
    "2031-06-05",
    "06/05/2031 7:08 PM",
    "Thu, 05 Jun 2031 10:00:00 GMT",
    "2031-06-05T10:00:00.1234567-03:00",
    "20310605",
    "5 June 2031",
    "13/13/2031"
}

)
    Console.WriteLine(DateTimeOffset.TryParse(s, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var d) ? d.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFF'Z'") : "no");
Console.WriteLine(DateTime.ParseExact("05.06.2031", "dd.MM.yyyy", new CultureInfo("sk-SK")).ToString("yyyyMMdd"));

// ## offsets are converted
var t = new DateTimeOffset(2031, 10, 26, 1, 30, 0, TimeSpan.FromMinutes(-210));
DateTimeOffset fromDate = new DateTime(2031, 1, 1, 0, 0, 0, DateTimeKind.Utc);
Console.WriteLine($"{t:o} {t.UtcDateTime:s} {t.ToOffset(TimeSpan.FromHours(9)):yyyy-MM-dd HH:mm zz} {t.Offset.TotalHours} {t.ToUnixTimeMilliseconds()} {t.Date:d} {t.TimeOfDay} {(t - fromDate).Days} {t.AddMonths(4).Day} {t.UtcTicks - t.Ticks} {t.ToString("r")} {t}");

// ## big factorials
using System.Numerics;

BigInteger f = 1;
for (var i = 2; i <= 25; i++)
    f *= i;
Console.WriteLine(f);
Console.WriteLine(f % 97 == 0);
Console.WriteLine(BigInteger.Parse("123456789012345678901234567890") % 97);

// ## a cart's discount is checked
var cart = new
{
    Lines = new List<(string Sku, int Qty, decimal Each)>
    {
        ("pen", 3, 1.15m),
        ("ink", 1, 7m)
    },
    Coupon = (string? )"TEN",
    Total = 9.41m
};
decimal gross = 0;
cart.Lines.ForEach(l => gross += l.Qty * l.Each);
var off = cart.Coupon switch
{
    "TEN" => gross * .1m,
    { } c when c.StartsWith("FIX") => decimal.Parse(c[3..]),
    _ => decimal.Zero
};
Equal(cart.Total, gross - off, 1);
Console.WriteLine($"{gross} {off} {gross - off:0.00} {Math.Round(gross - off, 2)} {off / gross:P0}");
Equal(cart.Total, gross - off);

// ## cultures have their own separators
using System.Globalization;

foreach (var n in new[]
{
    "de-DE",
    "fr-FR",
    "sk-SK",
    "en-GB",
    "cs",
    "pt-BR",
    "es-ES",
    "pl-PL",
    "nl-NL"
}

)
{
    var c = new CultureInfo(n);
    Print((-1234567.891m).ToString("N2", c), 1234.5.ToString("N1", c), 0.5.ToString(c), 1.5.ToString("0.00", c), double.TryParse("1,5", NumberStyles.Float, c, out var d), d, decimal.TryParse("1.5", NumberStyles.Number, c, out var m), m, string.Format(c, "{0:F1} {1:dd.MM.yyyy HH:mm}", 2.25, DateTime.UnixEpoch));
}

static void Print(params object[] xs) => Console.WriteLine(string.Join(" | ", xs));

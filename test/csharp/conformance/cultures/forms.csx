// ## dates in free text
string Try(Func<object> get) { try { return $"{get()}"; } catch (Exception e) { return e.GetType().Name; } }
foreach (var s in new[] { "2032-06-01T8:00:00", "2032-06-01T08:00:0Z", "2032-06-01T08:00:00,5+0130", "2032-06-01T08", "2032-06-01T24:00:00", "#2032-06-01#", "2032年6月1日", "2032-06-01\0", "1 June 2032 A.D.", "June 1 2032 8 PM", "8:00 June 1, 2032", "Tue, 01 Jun 2032 08:00:00 GMT", "Wed, 01 Jun 2032 08:00:00 GMT", "2032-06-01 08:00 UTC", "20320601", "2032-06", "32-06-01", "2032--06-01", "2032-06-01-05:00", "6/1/2032/", "June 1, -05" })
    Console.WriteLine(Try(() => DateTimeOffset.Parse(s).ToString("o")));

// ## dates by a format
using System.Globalization;
string Try(Func<object> get) { try { return $"{get()}"; } catch (Exception e) { return e.GetType().Name; } }
foreach (var (s, f) in new[] { ("2032 2033", "yyyy yyyy"), ("2032-06-01 08:00 GMT", "yyyy-MM-dd HH:mm GMT"), ("2032 08 PM", "yyyy HH tt"), ("2032 13", "yyyy hh"), ("2032 12", "yyyy hh"), ("2032\u00a006", "yyyy MM"), ("2032 +2", "yyyy zz"), ("2032 z", "yyyy K"), ("2032  06", "yyyy MM") })
    Console.WriteLine(Try(() => DateTime.ParseExact(s, f, null).ToString("s")) + " " + DateTime.TryParseExact(s, f, null, DateTimeStyles.AllowWhiteSpaces, out _));
Console.WriteLine(Try(() => DateTime.Parse("2032-06-01", null, DateTimeStyles.RoundtripKind | DateTimeStyles.AssumeUniversal)));

// ## time spans
string Try(Func<object> get) { try { return $"{get()}"; } catch (Exception e) { return e.GetType().Name; } }
foreach (var s in new[] { "3:4:.5", "0:0:0.00000001", "30:00:00", "2.03:04", "2:03:04:05.6", "3:04:", "7", "PT5M" })
    Console.WriteLine(Try(() => TimeSpan.Parse(s)) + " " + string.Concat("cgG".Select(f => TimeSpan.TryParseExact(s, f.ToString(), null, out _) ? f : '-')));

// ## numbers
using System.Globalization;
string Try(Func<object> get) { try { return $"{get()}"; } catch (Exception e) { return e.GetType().Name; } }
foreach (var s in new[] { "7\0", "- 7", "-¤ 7", "7¤-", "7 -", "(7 )", "1¤2", "7e", "0e99999999999", "1e-40", " NaN", "7\u00a0", ",7", "7,,0" })
    Console.WriteLine($"{Try(() => int.Parse(s))} {Try(() => double.Parse(s))} {Try(() => int.Parse(s, NumberStyles.Any))}");
Console.WriteLine(Try(() => double.Parse("ff", NumberStyles.HexNumber)));

// ## a timestamp with one digit for the hour fails
True(DateTime.TryParse("2032-06-01T8:00:00Z", out _));

// ## corners
using System.Globalization;
Console.WriteLine($"{TimeSpan.Parse("0:0:0.030000001")} {DateTime.Parse("2032. 06. 01.", new CultureInfo("ru-RU")):s} {DateTime.Parse("9/Jun.", new CultureInfo("en-GB")):s}");
Console.WriteLine($"{DateTime.TryParseExact("2032-06-01T08:00:00.0000000+0100", "o", null, DateTimeStyles.None, out _)} {System.Numerics.BigInteger.TryParse("\u00a07", out _)}");

// ## standard formats
var d = new DateTime(2031, 3, 9, 14, 5, 7, 80, DateTimeKind.Utc);
foreach (var f in "dDfFgGmoRstTuUy") Console.WriteLine(d.ToString(f.ToString()));
Console.WriteLine(d);
Console.WriteLine(d.ToShortDateString());
Console.WriteLine(d.ToLongTimeString());

// ## custom formats
var d = new DateTime(987, 3, 9, 0, 5, 7).AddTicks(120300);
foreach (var f in new[] { "y yy yyy yyyy yyyyy", "M MM MMM MMMM", "d dd ddd dddd", "h hh H HH t tt", "f ff fffffff", "ss.F|ss.FFFFFFF", "yyyy-MM-ddTHH:mm:ssZ", "'day' d \\o\\f \"M\"", "%d", "z zz zzz|K|g", "YYYY-DD" }) Console.WriteLine(d.ToString(f));

// ## formats that are refused
void Kind(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
foreach (var f in new[] { "x", "ffffffff", "'open", "d\\", "%" })
Kind(() => DateTime.MinValue.ToString(f));

// ## kinds
foreach (var k in Enum.GetValues<DateTimeKind>()) { var d = new DateTime(2030, 1, 2, 3, 4, 5, k); Console.WriteLine($"{d:o} {d.Date.Kind} {d.ToUniversalTime().Kind} {d.ToLocalTime():o} {d == new DateTime(2030, 1, 2, 3, 4, 5)}"); }

// ## arithmetic
var d = new DateTime(2028, 1, 31, 12, 0, 0);
Console.WriteLine(d.AddMonths(1));
Console.WriteLine(d.AddMonths(-14));
Console.WriteLine(d.AddMonths(1).AddYears(1));
Console.WriteLine(d.AddDays(1.5));
Console.WriteLine(d.AddSeconds(0.12345678).ToString("o"));
Console.WriteLine(d.AddMilliseconds(-0.5).Ticks);
Console.WriteLine(d - new DateTime(2027, 12, 25));
Console.WriteLine(d + TimeSpan.FromHours(13));
Console.WriteLine(d.DayOfWeek);
Console.WriteLine(d.AddDays(335).DayOfYear);
Console.WriteLine(d.TimeOfDay);
Console.WriteLine(DateTime.DaysInMonth(2100, 2));
Console.WriteLine(DateTime.MaxValue.ToString("o"));
Console.WriteLine(default(DateTime));
Console.WriteLine(d > DateTime.UnixEpoch);
Console.WriteLine(DateTime.Compare(d, d.AddTicks(1)));

// ## impossible dates
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
void Kind(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
Try(() => new DateTime(2023, 2, 29));
Try(() => new DateTime(2023, 1, 1, 24, 0, 0));
Try(() => DateTime.MaxValue.AddDays(1));
Try(() => DateTime.MinValue - TimeSpan.FromTicks(1));
Try(() => DateTime.Parse("soon") == default);
Kind(() => DateTime.MinValue.AddYears(-1));
Kind(() => new DateTime(-1L));

// ## parsing ISO text
foreach (var s in new[] { "2030-04-05", "2030-04-05T06:07", "2030-04-05T06:07:08Z", "2030-04-05 06:07:08.123456789", "2030-04-05T06:07:08+02:00", "2030-04-05T06:07:08-0530", "2030-04-05T06:07:08+02", "2030-04", "2030-4-5", "2030-02-30", "2030-04-05T24:00:00", "20300405", "2030", "2030-04-05T06", "2030-04-05Z", "2030-04-05T06:07:60", "", " 2030-04-05 ", "2030-04-05T06:07:08+15:00", "1700000000" }) Console.WriteLine($"{s}: {DateTime.TryParse(s, out var d)} {d:o}");

// ## parsing other text
foreach (var s in new[] { "04/05/2030", "4/5/30", "4/5/75", "13/05/2030", "2030/04/05 6:07 PM", "5.4.2030", "April 5, 2030", "5 Apr 2030 12:00 AM", "05-Apr-2030", "Fri, 05 Apr 2030 06:07:08 GMT", "Mon, 05 Apr 2030 06:07:08 GMT", "April 2030", "2030 April 5", "Friday, April 5, 2030 6 pm", "4/5/2030 13:00 AM", "2030-04-05 06:07:08 UTC", "2030-04-05 06:07:08 +01:00", "1.2.3.4", "Sept 5 2030", "04-05-2030 -0300", "Apr 5 2030T06:07" }) Console.WriteLine($"{s}: {DateTime.TryParse(s, out var d)} {d:o}");

// ## styles
using System.Globalization;
void List<T>(IEnumerable<T> items) => Console.WriteLine(string.Concat(items.Select(item => $"[{item}]")));
foreach (var style in new[] { DateTimeStyles.RoundtripKind, DateTimeStyles.AdjustToUniversal, DateTimeStyles.AssumeUniversal, DateTimeStyles.AssumeLocal, DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal })
List(new[] { "", "Z", "+02:00" }.Select(zone => DateTime.Parse("2030-04-05T06:00:00" + zone, CultureInfo.InvariantCulture, style).ToString("o")));

// ## exact parsing
using System.Globalization;
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
void Read(string s, string f) => Console.WriteLine($"{s} as {f}: {DateTime.TryParseExact(s, f, CultureInfo.InvariantCulture, DateTimeStyles.None, out var d)} {d:o}");
Read("20300405", "yyyyMMdd"); Read("2030-4-5", "yyyy-MM-dd"); Read("5.4.30", "d.M.yy"); Read("2030-04-05 ", "yyyy-MM-dd");
Read("2030-04-05T06:07:08Z", "yyyy-MM-ddTHH:mm:ssZ"); Read("2030-04-05T06:07:08Z", "yyyy-MM-dd'T'HH:mm:ss'Z'");
Read("2030-04-05T06:07:08.1234567Z", "o"); Read("2030-04-05T06:07:08Z", "o"); Read("2030-04-05T06:07:08", "yyyy-MM-ddTHH:mm:ss.FFFK");
Read("Fri, 05 Apr 2030 06:07:08 GMT", "r"); Read("2030-04-05 06:07:08Z", "u"); Read("05 april 2030 01:02 pm", "dd MMMM yyyy hh:mm tt");
Read("2030-04-05 06:07 +02:00", "yyyy-MM-dd HH:mm zzz"); Read("2030-04-05 06:07 Z", "yyyy-MM-dd HH:mm zzz"); Read("2030-04-05t06", "yyyy-MM-ddTHH");
Console.WriteLine(DateTime.ParseExact("5/4/2030", new[] { "yyyy-MM-dd", "d/M/yyyy" }, null, DateTimeStyles.None));
Try(() => DateTime.ParseExact("x", "yyyy", null));

// ## ISO weeks and parts
using System.Globalization;
var (year, month, day) = new DateTime(2027, 1, 3);
Console.WriteLine($"{year} {month} {day}");
Console.WriteLine(ISOWeek.GetWeekOfYear(new DateTime(2027, 1, 3)));
Console.WriteLine(ISOWeek.GetYear(new DateTime(2024, 12, 30)));
Console.WriteLine(DateTime.UnixEpoch.ToFileTimeUtc());
Console.WriteLine(CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(month));
Console.WriteLine(FormattableString.Invariant($"{1.5:F2}"));
Console.WriteLine(TimeProvider.System.GetUtcNow().Offset);

// ## the clock
Console.WriteLine(DateTime.UtcNow.Kind);
Console.WriteLine(DateTime.Now.Kind);
Console.WriteLine(DateTime.Today.TimeOfDay);
Console.WriteLine((DateTime.UtcNow - DateTimeOffset.Now).Duration() < TimeSpan.FromMinutes(1));
Console.WriteLine(DateTime.Parse("10:30").Date >= DateTime.Today.AddDays(-1));

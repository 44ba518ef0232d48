// ## parts and totals
var t = new TimeSpan(1, 2, 3, 4, 5);
Console.WriteLine(t);
Console.WriteLine(-t);
Console.WriteLine($"{t.Days} {t.Hours} {t.Minutes} {t.Seconds} {t.Milliseconds} {(-t).Hours}");
Console.WriteLine($"{t.TotalDays} {t.TotalHours} {t.TotalSeconds} {t.TotalMilliseconds}");
Console.WriteLine(new TimeSpan(25, 61, 0));
Console.WriteLine(TimeSpan.MinValue);
Console.WriteLine(TimeSpan.TicksPerSecond);

// ## factories
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
Try(() => TimeSpan.FromSeconds(90));
Try(() => TimeSpan.FromSeconds(0.1234567891));
Try(() => TimeSpan.FromMilliseconds(1.5));
Try(() => TimeSpan.FromMinutes(-1.5));
Try(() => TimeSpan.FromHours(1, 30));
Try(() => TimeSpan.FromDays(2));
Try(() => TimeSpan.FromDays(1e10));
Try(() => TimeSpan.FromSeconds(double.NaN));

// ## operators
var t = TimeSpan.FromMinutes(10);
Console.WriteLine(t * 1.5);
Console.WriteLine(2 * t);
Console.WriteLine(t / 3);
Console.WriteLine(t / TimeSpan.FromSeconds(45));
Console.WriteLine(t - t * 2);
Console.WriteLine(t >= TimeSpan.Zero);
Console.WriteLine(t.CompareTo(t + t));
Console.WriteLine(new[] { t, -t }.Min());

// ## formats
void Kind(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
foreach (var f in new[] { "c", "g", "G", @"hh\:mm", @"d\.h\:m\:s\.fff", "%h", "mm' min 'ss", @"s\.FFF", "hh:mm", "h" })
Kind(() => new TimeSpan(1, 2, 3, 4, 50).ToString(f) + " " + TimeSpan.FromSeconds(-65).ToString(f));

// ## parsing
void Kind(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
foreach (var s in new[] { "5", "1:02", "01:02:03", "1.02:03:04.5", "-0:0:1", "1:02:03:04", "24:00:00", "00:60:00", "25:00", "1.5", "5s", "", "00:00:00.12345678" })
Kind(() => TimeSpan.Parse(s));
Console.WriteLine(TimeSpan.ParseExact("07:30", @"mm\:ss", null));

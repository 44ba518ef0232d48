// ## formats
var d = new DateTimeOffset(2030, 1, 2, 3, 4, 5, TimeSpan.FromHours(-5.5));
Console.WriteLine(d);
Console.WriteLine($"{d:o} {d:r} {d:u} {d:s} {d:G} {d:z zz K}");
Console.WriteLine(d.UtcDateTime.ToString("o"));
Console.WriteLine(d.DateTime.Kind);
Console.WriteLine(d.Offset);
Console.WriteLine(d.Date);

// ## one instant in two zones
var a = DateTimeOffset.Parse("2030-01-02T10:00:00+02:00"); var b = DateTimeOffset.Parse("2030-01-02T08:00:00Z");
Console.WriteLine(a == b);
Console.WriteLine(a.EqualsExact(b));
Console.WriteLine(a - b);
Console.WriteLine(a.ToOffset(TimeSpan.FromHours(9)));
Console.WriteLine(a.AddMonths(1).ToUniversalTime());
Console.WriteLine(new HashSet<DateTimeOffset> { a, b }.Count);
Console.WriteLine(a < new DateTime(2031, 1, 1));
Console.WriteLine(DateTimeOffset.ParseExact("Wed, 02 Jan 2030 08:00:00 GMT", "r", null));

// ## Unix time
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
Try(() => DateTimeOffset.FromUnixTimeSeconds(1900000000));
Try(() => DateTimeOffset.FromUnixTimeMilliseconds(-1).ToUnixTimeSeconds());
Try(() => new DateTimeOffset(new DateTime(2030, 1, 1, 0, 0, 0, DateTimeKind.Utc)).ToUnixTimeMilliseconds());
Try(() => DateTimeOffset.FromUnixTimeSeconds(1900000000000));

// ## offsets that are refused
void Try(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine($"{e.GetType().Name}: {e.Message}"); } }
void Kind(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
Try(() => new DateTimeOffset(DateTime.UnixEpoch, TimeSpan.FromHours(1)));
Try(() => new DateTimeOffset(2030, 1, 1, 0, 0, 0, TimeSpan.FromSeconds(1)));
Kind(() => new DateTimeOffset(2030, 1, 1, 0, 0, 0, TimeSpan.FromHours(15)));

// ## time zones
void Kind(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
var zone = TimeZoneInfo.FindSystemTimeZoneById("America/New_York");
Console.WriteLine(TimeZoneInfo.ConvertTimeFromUtc(new DateTime(2024, 7, 1, 12, 0, 0), zone).ToString("o"));
Console.WriteLine(TimeZoneInfo.ConvertTimeToUtc(new DateTime(2024, 11, 3, 1, 30, 0), zone).ToString("o"));
Console.WriteLine(zone.BaseUtcOffset);
Console.WriteLine(zone.IsDaylightSavingTime(new DateTime(2024, 7, 1)));
Console.WriteLine(TimeZoneInfo.ConvertTimeBySystemTimeZoneId(DateTimeOffset.UnixEpoch, "Asia/Kolkata"));
Console.WriteLine(TimeZoneInfo.Utc.Id);
Kind(() => TimeZoneInfo.FindSystemTimeZoneById("Mars/Base"));
Kind(() => TimeZoneInfo.ConvertTimeToUtc(new DateTime(2024, 3, 10, 2, 30, 0), zone));

// ## DateOnly
void Kind(Func<object> get) { try { Console.WriteLine(get()); } catch (Exception e) { Console.WriteLine(e.GetType().Name); } }
var d = new DateOnly(2028, 2, 29);
Console.WriteLine(d);
Console.WriteLine($"{d:o} {d:D} {d:r} {d:dd.MM.yy}");
Console.WriteLine(d.AddYears(1));
Console.WriteLine(d.AddDays(1).DayNumber);
Console.WriteLine(d.ToDateTime(new TimeOnly(1, 2)));
Console.WriteLine(d < DateOnly.FromDateTime(DateTime.MaxValue));
Kind(() => d.ToString("HH"));
Kind(() => DateOnly.Parse("2030-01-02"));
Kind(() => DateOnly.Parse("2030-01-02T03:04:05"));
Kind(() => DateOnly.Parse("2030-01-02 03:04:05"));
Kind(() => DateOnly.Parse("2030-01-02T03:04:05Z"));
Kind(() => DateOnly.ParseExact("02012030", "ddMMyyyy"));

// ## TimeOnly
var t = new TimeOnly(23, 30, 15);
Console.WriteLine(t);
Console.WriteLine($"{t:T} {t:o} {t:h:mm tt}");
Console.WriteLine(t.AddHours(2));
Console.WriteLine(new TimeOnly(1, 0) - t);
Console.WriteLine(t.IsBetween(new TimeOnly(22, 0), new TimeOnly(2, 0)));
Console.WriteLine(TimeOnly.Parse("7:05 PM"));
Console.WriteLine(TimeOnly.TryParse("25:00", out _));

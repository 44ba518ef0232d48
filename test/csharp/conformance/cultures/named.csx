// ## numbers in every compared culture
using System.Globalization;
foreach (var c in "en-US en-GB en-AU en-CA en-IE en-IN en-NZ cs-CZ da-DK de-DE de-AT de-CH es-ES es-MX fi-FI fr-FR fr-BE fr-CA hu-HU it-IT ja-JP ko-KR nb-NO nl-NL nl-BE pl-PL pt-BR pt-PT ro-RO ru-RU sk-SK sv-SE tr-TR uk-UA zh-CN de ja".Split(' ').Select(CultureInfo.GetCultureInfo))
    Console.WriteLine(string.Format(c, "{0}|{1}|{1:N}|{1:F1}|{1:C}|{2:C}|{2:P1}|{2:E1}|{1:#,##0.0}|{3}", c, -7654321.987m, 0.256, double.NaN) + "|" + decimal.Parse((-4321.5m).ToString("C1", c), NumberStyles.Currency, c));

// ## dates in every compared culture
using System.Globalization;
var due = new DateTime(2032, 9, 4, 16, 5, 7);
foreach (var c in "en-US en-GB en-AU en-CA en-IE en-IN en-NZ cs-CZ da-DK de-DE de-AT de-CH es-ES es-MX fi-FI fr-FR fr-BE fr-CA hu-HU it-IT ja-JP ko-KR nb-NO nl-NL nl-BE pl-PL pt-BR pt-PT ro-RO ru-RU sk-SK sv-SE tr-TR uk-UA zh-CN de ja".Split(' ').Select(CultureInfo.GetCultureInfo))
    Console.WriteLine(string.Format(c, "{0}|{1}|{1:D}|{1:t}|{1:M}|{1:Y}|{1:ddd dd/MM hh:mm tt}|{1:MMMM}|", c, due) + DateTime.ParseExact(due.ToString("F", c), "F", c).ToString("s") + "|" + DateTime.Parse(due.ToString("d", c), c).ToString("s"));

// ## the culture decides what text means
using System.Globalization;
string Try(Func<object> get) { try { return $"{get()}"; } catch (Exception e) { return e.GetType().Name; } }
foreach (var c in "en-US en-GB de-DE fr-FR sk-SK sv-SE ja-JP".Split(' ').Select(CultureInfo.GetCultureInfo)) {
    Console.WriteLine(string.Join("|", new[] { "2.500,75", "2,500.75", "2 500,75", "-3,5" }.Select(s => Try(() => Convert.ToDecimal(s, c)))));
    Console.WriteLine(string.Join("|", new[] { "05.11.2032", "25/11/2032 8:15 PM", "11/25/32", "31.04.2032", "soon" }.Select(s => Try(() => Convert.ToDateTime(s, c).ToString("s")))));
    Console.WriteLine($"{Try(() => DateOnly.ParseExact("05.11.2032", "dd/MM/yyyy", c))} {TimeSpan.TryParse("0:00:01,5", c, out _)} {TimeSpan.FromSeconds(1.5).ToString("g", c)} {new DateTime(2032, 3, 1).ToString("MMM|d MMM", c)}");
}

// ## a price in the wrong culture fails
Equal("19.90 €", 19.9m.ToString("C", new System.Globalization.CultureInfo("de-DE")));

// ## other cultures still do for plain numbers and dates
var c = new System.Globalization.CultureInfo("is-IS");
Console.WriteLine($"{4321.5.ToString("N2", c)} {double.Parse("4,5", c)} {new DateTime(2032, 1, 2, 3, 4, 5).ToString("yyyy-MM-dd HH:mm", c)}");

// ## case and order
using System.Globalization;
foreach (var c in "en-US tr-TR sk-SK sv-SE de-DE".Split(' ').Select(CultureInfo.GetCultureInfo))
    Console.WriteLine($"{"iıß".ToUpper(c)} {"Iİ".ToLower(c)} {c.TextInfo.ToTitleCase("izmir ili")} {string.Compare("chata", "dom", false, c)} {string.Compare("ärm", "zon", false, c)} {"Irmak".StartsWith("ir", true, c)}");

// ## names of cultures
using System.Globalization;
string Try(Func<object> get) { try { return $"{get()}"; } catch (Exception e) { return e.GetType().Name; } }
foreach (var name in new[] { "what ever", "fr-", "f", "fr--FR", "fr-FR ", "FR-fr", "zh-hant-tw", "qq-QQ", "" }) Console.WriteLine(Try(() => new CultureInfo(name)));
Console.WriteLine(Try(() => CultureInfo.GetCultureInfo("qq-QQ", true)) + CultureInfo.GetCultureInfo("it-IT", true) + CultureInfo.CreateSpecificCulture("cs"));
try { new CultureInfo("?!"); } catch (CultureNotFoundException e) { Console.WriteLine(e.Message); }

// ## names of time zones and encodings
string Try(Func<object> get) { try { return $"{get()}"; } catch (Exception e) { return e.GetType().Name; } }
foreach (var id in new[] { "JST", "africa/cairo", "AFRICA/LAGOS", "us/eastern", "+02:00", "SystemV/EST5", "Asia/Kolkata", "Europe/Kyiv", "US/Pacific", "CET", "Etc/UTC", "Etc/GMT+5", "America/Argentina/Buenos_Aires", "Tokyo Standard Time" })
    Console.WriteLine(Try(() => TimeZoneInfo.FindSystemTimeZoneById(id).Id));
foreach (var name in new[] { "utf8", "L1", "ucs-2", "ANSI_X3.4-1968", "windows-1250" }) Console.WriteLine(Try(() => Encoding.GetEncoding(name).WebName));

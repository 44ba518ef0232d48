// ## rules in every form
#nuget "Bogus, 35.6.5"
using Bogus;
class Tea { public int Id { get; set; } public string Name { get; set; } public string Label { get; set; } public long Batch { get; set; } public string Shop { get; set; } public Guid Key { get; set; } public int Field; }
var teas = new Faker<Tea>()
    .RuleFor(t => t.Id, f => f.IndexFaker)
    .RuleFor(t => t.Name, f => f.Commerce.ProductName())
    .RuleFor(t => t.Label, (f, t) => $"{t.Id}:{t.Name}")
    .RuleFor(t => t.Batch, f => f.Random.Int(5, 5))
    .RuleFor(t => t.Shop, "corner")
    .RuleFor(t => t.Key, () => Guid.NewGuid())
    .RuleFor("Field", f => 7)
    .Generate(3);
Console.WriteLine(string.Join(" ", teas.Select(t => $"{t.Id},{t.Label == t.Id + ":" + t.Name},{t.Batch + int.MaxValue},{t.Shop},{t.Key != Guid.Empty},{t.Field}")));

// ## a subclass with a locale
#nuget "Bogus, 35.6.5"
class Firm { public required string Code { get; set; } public string Name { get; set; } public int? Staff { get; set; } }
class FirmFaker : Bogus.Faker<Firm> {
    public FirmFaker(int staff = 2) : base("sk") {
        RuleFor(c => c.Code, f => f.Random.AlphaNumeric(8).ToUpper());
        RuleFor(c => c.Name, f => f.Company.CompanyName());
        RuleFor(c => c.Staff, staff);
    }
}
var firm = new FirmFaker().Generate();
Firm implicitly = new FirmFaker(4);
Console.WriteLine($"{firm.Code.Length} {firm.Name.Length > 0} {firm.Staff} {implicitly.Staff} {new FirmFaker().Locale}");

// ## instantiator, Rules and FinishWith run in order
#nuget "Bogus, 35.6.5"
using Bogus;
record Cup(int Size) { public string Trail { get; set; } = ""; }
var cups = new Faker<Cup>().FinishWith((f, c) => c.Trail += "f").CustomInstantiator(f => new Cup(f.Random.Number(3, 3)))
    .RuleFor(c => c.Trail, "old").Rules((f, c) => c.Trail += "r").RuleFor(c => c.Trail, "new");
Console.WriteLine(cups.Generate());
Console.WriteLine($"{cups.GenerateLazy(2).Count()} {cups.GenerateForever().Take(3).Count()} {cups.GenerateBetween(4, 4).Count}");

// ## strict mode
#nuget "Bogus, 35.6.5"
using Bogus;
class Pot { public int A { get; set; } public int B { get; set; } public int Sum => A + B; }
var pots = new Faker<Pot>().StrictMode(true).RuleFor(p => p.A, 1);
Console.WriteLine($"{pots.Validate()} {pots.Clone().Ignore(p => p.B).Generate().Sum}");
pots.Generate();

// ## rule sets
#nuget "Bogus, 35.6.5"
using Bogus;
class Pot { public int A { get; set; } public int B { get; set; } }
var pots = new Faker<Pot>().RuleFor(p => p.A, 1).RuleSet("big", set => set.RuleFor(p => p.B, 9));
Console.WriteLine($"{pots.Generate().B} {pots.Generate("big").A} {pots.Generate("default, big").A + pots.Generate("big").B}");

// ## a seed repeats
#nuget "Bogus, 35.6.5"
using Bogus;
class Guest { public string Name { get; set; } public Guid Id { get; set; } }
string Make(int seed) => string.Join(",", new Faker<Guest>().UseSeed(seed).RuleFor(g => g.Name, f => f.Name.FullName()).RuleFor(g => g.Id, f => f.Random.Guid()).Generate(3).Select(g => g.Name + g.Id));
Console.WriteLine($"{Make(1) == Make(1)} {Make(1) == Make(2)}");
string Local() => new Faker { Random = new Randomizer(8) }.Lorem.Sentence();
string Global() { Randomizer.Seed = new Random(3); return new Faker().Internet.Email(); }
Console.WriteLine($"{Local() == Local()} {Global() == Global()}");

// ## numbers stay within their bounds
#nuget "Bogus, 35.6.5"
var random = new Bogus.Faker().Random;
bool Always(Func<bool> holds) => Enumerable.Range(0, 200).All(_ => holds());
Console.WriteLine(string.Join(",", Enumerable.Range(0, 300).Select(_ => random.Int(1, 3)).Distinct().Order()));
Console.WriteLine($"{Always(() => random.Long(10_000_000_000, 10_000_000_005) is >= 10_000_000_000 and <= 10_000_000_005)} {Always(() => random.Double(1, 2) is >= 1 and <= 2)} {Always(() => random.Decimal(5, 6) is >= 5m and <= 6m)}");
Console.WriteLine($"{Always(() => random.Even(1, 9) % 2 == 0)} {Always(() => random.Odd(2, 9) % 2 == 1)} {Always(() => random.Int(min: 7) >= 7)} {Always(() => random.Bool(1f))} {Always(() => random.Number(4) <= 4)} {random.Bytes(5).Length}");

// ## text has the asked shape
#nuget "Bogus, 35.6.5"
using System.Text.RegularExpressions;
var f = new Bogus.Faker();
void Shape(string pattern, Func<string> make) => Console.WriteLine($"{pattern} {Enumerable.Range(0, 40).All(_ => Regex.IsMatch(make(), $"^{pattern}$"))}");
Shape("[a-z0-9]{6}", () => f.Random.AlphaNumeric(6)); Shape(@"\d\d-[A-Z]{2}", () => f.Random.Replace("##-??")); Shape(@"\d{3}\?", () => f.Random.ReplaceNumbers("###?"));
Shape("[xy]{4}", () => f.Random.String2(4, "xy")); Shape("0x[0-9a-f]{3}", () => f.Random.Hexadecimal(3)); Shape(@"[\w.]+@tea\.test", () => f.Internet.Email(provider: "tea.test"));
Shape(@"\w{12}", () => f.Internet.Password(12)); Shape(@"\+421 \d{3}", () => f.Phone.PhoneNumber("+421 ###")); Shape(@"[A-Z][a-z]*( [a-z]+){3}\.", () => f.Lorem.Sentence(4));
Shape(@"\d+\.\d\d", () => f.Commerce.Price()); Shape(@"\d{13}", () => f.Commerce.Ean13()); Shape("[A-Z0-9]{17}", () => f.Vehicle.Vin()); Shape("[A-Z]{2}", () => f.Address.CountryCode());
Shape(@"\d{5}", () => f.Address.ZipCode("#####")); Shape("[A-Z]{3}", () => f.Finance.Currency().Code); Shape(@"https?://\S+", () => f.Internet.Url()); Shape(@".+ \d", () => f.Parse("{{name.lastName}} {{randomizer.number(9)}}"));

// ## picking
#nuget "Bogus, 35.6.5"
using Bogus;
enum Leaf { Green, Black, White }
var f = new Faker();
var list = new List<string> { "only" };
Console.WriteLine($"{f.PickRandom(list)} {f.PickRandom(new[] { 4 })} {f.PickRandom("a", "a")} {f.PickRandom(list.Select(s => s.Length))} {Enum.IsDefined(f.PickRandom<Leaf>())} {f.PickRandomWithout(Leaf.Green, Leaf.White)}");
Console.WriteLine($"{f.PickRandom(new[] { 1, 2, 3 }, 3).Sum()} {f.Random.ListItem(list)} {f.Random.Enum(Leaf.Black, Leaf.White)} {f.Random.Shuffle(new[] { 1, 2 }).Sum()} {string.Join("", f.Make(3, n => n))} {f.Make(2, () => "x").Count}");

// ## dates lie on the right side
#nuget "Bogus, 35.6.5"
var date = new Bogus.Faker().Date;
var mark = new DateTime(2031, 4, 5);
bool Always(Func<bool> holds) => Enumerable.Range(0, 50).All(_ => holds());
Console.WriteLine($"{Always(() => date.Past(2, mark) is var d && d <= mark && d >= mark.AddYears(-2))} {Always(() => date.Soon(3, mark) is var d && d >= mark && d <= mark.AddDays(3))}");
Console.WriteLine($"{Always(() => date.Between(mark, mark.AddHours(1)).Date == mark)} {Always(() => date.Future() > DateTime.Now.AddMinutes(-1))} {Always(() => date.RecentOffset() <= DateTimeOffset.Now)} {date.PastDateOnly(1, new DateOnly(2031, 4, 5)).Year >= 2030}");

// ## one person for each object
#nuget "Bogus, 35.6.5"
using Bogus;
class Guest { public string First { get; set; } public string Full { get; set; } public string Mail { get; set; } public int? Table { get; set; } public string Note { get; set; } }
var guests = new Faker<Guest>().RuleFor(g => g.First, f => f.Person.FirstName).RuleFor(g => g.Full, f => f.Person.FullName).RuleFor(g => g.Mail, f => f.Person.Email)
    .RuleFor(g => g.Table, f => f.Random.Int(1, 9).OrNull(f, 1f)).RuleFor(g => g.Note, f => f.Name.FirstName(Bogus.DataSets.Name.Gender.Female).OrNull(f, 0f)).Generate(20);
Console.WriteLine($"{guests.All(g => g.Full.StartsWith(g.First) && g.Mail.Contains('@') && g.Table == null && g.Note != null)} {guests.Select(g => g.Full).Distinct().Count() > 1}");

// ## AutoFaker fills what has no rule
#nuget "AutoBogus, 2.13.1"
using AutoBogus;
enum Leaf { Green = 3, Black = 4 }
record Origin(string Country, int Metres);
class Blend { public Guid Id { get; set; } public string Name { get; set; } public string Label { get; set; } public Leaf Leaf { get; set; } public Origin Origin { get; set; } public List<string> Notes { get; set; } public int[] Sizes { get; set; } public DateTime? Packed { get; set; } }
var blend = new AutoFaker<Blend>().RuleFor(b => b.Label, "house").Generate();
Console.WriteLine($"{blend.Id != Guid.Empty} {blend.Name.Length > 0} {blend.Label} {Enum.IsDefined(blend.Leaf)} {blend.Origin.Country != null} {blend.Notes.Count} {blend.Sizes.Length} {blend.Packed.HasValue}");

// ## AutoFaker without rules, and recursion
#nuget "AutoBogus, 2.13.1"
using AutoBogus;
class Link { public Link Next { get; set; } public List<int> Marks { get; set; } }
var link = AutoFaker.Generate<Link>();
Console.WriteLine($"{link.Next.Next != null} {link.Next.Next.Next == null} {AutoFaker.Generate<string>(4).Count} {AutoFaker.Generate<Link>(b => b.WithRepeatCount(5)).Marks.Count}");

// ## nested fakers, constants of other types and nullable members
#nuget "Bogus, 35.6.5"
using Bogus;
enum Grade { Fine }
class Leaf { public decimal Price { get; set; } }
class Crate { public List<Leaf> Leaves { get; set; } public Leaf Top { get; set; } public string Note { get; set; } = "x"; public double Weight { get; set; } public Grade? Grade { get; set; } public DateTime? Sold { get; set; } public IEnumerable<string> Tags { get; init; } public decimal Total { get; set; } }
var leaves = new Faker<Leaf>().RuleFor(l => l.Price, f => decimal.Parse(f.Commerce.Price(2, 2)));
var crate = new Faker<Crate>("cz").RuleFor(c => c.Leaves, f => leaves.Generate(f.Random.Int(2, 2))).RuleFor(c => c.Top, f => leaves).RuleFor(c => c.Note, f => null)
    .RuleFor(c => c.Weight, 3).RuleFor(c => c.Grade, f => f.PickRandom<Grade>()).RuleFor(c => c.Sold, f => f.Date.Past()).RuleFor(c => c.Tags, f => f.Lorem.Words(2))
    .RuleFor(c => c.Total, (_, c) => Math.Round(c.Leaves.Sum(l => l.Price), 1)).Generate();
Console.WriteLine($"{crate.Leaves.Count} {crate.Top.Price == 2} {crate.Note is null} {crate.Weight / 2} {crate.Grade} {crate.Sold < DateTime.Now} {crate.Tags.Count()} {crate.Total == 4}");

// ## a script's own types may share Bogus's names
#nuget "Bogus, 35.6.5"
using Bogus;
class Address { public string City { get; set; } }
class Person { public string Name { get; set; } public Address Address { get; set; } }
sealed class PersonFaker : Faker<Person> {
    public PersonFaker() => RuleFor(p => p.Name, f => f.Person.FirstName + f.Name.LastName()).RuleFor(p => p.Address, f => new Address { City = f.Address.City() });
    public override Person Generate(string ruleSets = null) { var made = base.Generate(ruleSets); made.Name = "fixed"; return made; }
}
Console.WriteLine(string.Join(",", new PersonFaker().Generate(2).Select(p => p.Name + (p.Address.City.Length > 0))));

// ## a locale gives its own data
using Bogus;
using System.Text.RegularExpressions;
class Guest { public string Name { get; set; } public string Town { get; set; } }
class Guests : Faker<Guest> { public Guests() : base("ru") { RuleFor(g => g.Name, f => f.Name.FirstName()); RuleFor(g => g.Town, f => f.Person.LastName); } }
bool IsForeign(string text) => !Regex.IsMatch(text, "[a-z]");
Console.WriteLine(new Guests().Generate(20).All(g => IsForeign(g.Name + g.Town)));
Console.WriteLine(IsForeign(new Faker("j" + "a".ToLower()).Name.LastName()));
Console.WriteLine(IsForeign(new Person("ko").FirstName) + " " + IsForeign(new Bogus.DataSets.Name("zh_CN").LastName()));
Console.WriteLine(IsForeign(new Faker("uk") { Random = new Randomizer(3) }.Name.FirstName()) + " " + IsForeign(new Faker().Name.FirstName()));
Console.WriteLine(new Faker<Guest>("cz").Locale);

// ## a locale that Bogus lacks
using Bogus;
string Try(Func<object> get) { try { return $"{get()}"; } catch (Exception e) { return e.GetType().Name; } }
foreach (var name in new[] { "cs", "DE", "de-DE", "", null }) Console.WriteLine(Try(() => new Faker(name)) + Try(() => new Faker<object>(name)));
new Person("xx");

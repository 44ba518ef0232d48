// ## a locale is there inside a rule
using Bogus;
class Guest { public string Name { get; set; } }
Console.WriteLine(new Faker<Guest>().RuleFor(g => g.Name, _ => new Faker("zh_TW").Name.LastName()).Generate().Name[0] > 255);

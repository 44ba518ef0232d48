#nuget "Bogus, 35.6.5"
using Bogus;

public class Parcel
{
    public string recipient { get; set; }
    public string city { get; set; }
    public decimal weightKg { get; set; }
}

Parcel FakeParcel() => new Faker<Parcel>()
    .RuleFor(parcel => parcel.recipient, fake => fake.Company.CompanyName())
    .RuleFor(parcel => parcel.city, fake => fake.Address.City())
    .RuleFor(parcel => parcel.weightKg, fake => fake.Random.Int(1, 30))
    .Generate();

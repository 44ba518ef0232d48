using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;

namespace Nursery;

public enum Light { Shade, Partial, Sun }

[JsonConverter(typeof(JsonStringEnumConverter<Stage>))]
public enum Stage { Seed, Seedling, Mature }

[Flags]
public enum Seasons { Spring = 1, Summer = 2, Autumn = 4 }

public record Grower(string Name, Uri? Site);

public record Plant
{
    public required int Id { get; init; }
    public required string Name { get; init; }
    public required Stage Stage { get; init; }
    public required string? Cultivar { get; init; }
    public Light Light { get; init; }
    public Stage? NextStage { get; init; }
    public decimal Price { get; init; }
    public double? Height { get; init; }
    public Grower? Grower { get; init; }
    public List<string> Labels { get; init; } = [];
    public Dictionary<string, int> Stock { get; init; } = [];
    public bool IsInStock => Stock.Count > 0;
}

public record NewPlant
{
    [StringLength(20, MinimumLength = 2)]
    public required string Name { get; init; }
    [Range(0.5, 500)]
    public decimal Price { get; init; } = 1;
    public Stage Stage { get; init; }
    public Grower? Grower { get; init; }
}

public record Page<T>(IReadOnlyList<T> Items, int Number, int Total, string? Next);

public record Batch(
    Guid Id,
    long Barcode,
    ulong Seeds,
    decimal Cost,
    float Moisture,
    char Row,
    DateTime SownAt,
    DateTime CheckedAt,
    DateTimeOffset ShippedAt,
    DateTime? SoldAt,
    DateOnly ReadyOn,
    TimeOnly WaterAt,
    TimeSpan Germination,
    byte[] Seal,
    Seasons Blooms,
    Dictionary<Stage, int?> Counts,
    Dictionary<string, object?> Notes,
    int?[] Readings);

[JsonDerivedType(typeof(Watering), "watering")]
[JsonDerivedType(typeof(Pruning), "pruning")]
public abstract record Chore(int PlantId);

public record Watering(int PlantId, double Litres) : Chore(PlantId);

public record Pruning(int PlantId, string Tool) : Chore(PlantId);

/// <summary>A base class that is also sent as itself, and then has no discriminator.</summary>
[JsonDerivedType(typeof(HeatedBed), "heated")]
public record Bed(string Name, List<Bed> Parts);

public record HeatedBed(string Name, List<Bed> Parts, int Degrees) : Bed(Name, Parts);

public record Enquiry([Required, EmailAddress] string Email, int Quantity, bool Urgent);

public record Upload(string Caption, long Bytes);

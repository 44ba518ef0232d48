using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace Nursery;

/// <summary>Its actions declare their statuses.</summary>
[ApiController, Route("api/[controller]")]
public class PlantsController : ControllerBase
{
    static readonly Plant[] Plants =
    [
        new()
        {
            Id = 1, Name = "Fern", Stage = Stage.Seedling, Cultivar = "Lady in Red", Light = Light.Shade,
            NextStage = Stage.Mature, Price = 12.50m, Height = 0.4, Grower = new("Hillside", new("http://127.0.0.1/hillside")),
            Labels = ["hardy"], Stock = new() { ["north"] = 4 },
        },
        new() { Id = 2, Name = "Sage", Stage = Stage.Mature, Cultivar = null, Light = Light.Sun, Price = 3 },
    ];

    [HttpGet]
    public Page<Plant> List(int page = 1, int pageSize = 20, Light? light = null, Stage? stage = null)
    {
        var all = Plants.Where(plant => (light ?? plant.Light) == plant.Light && (stage ?? plant.Stage) == plant.Stage).ToList();
        Response.Headers["X-Total-Count"] = $"{all.Count}";
        var next = page * pageSize < all.Count ? $"/api/Plants?page={page + 1}" : null;
        return new([.. all.Skip((page - 1) * pageSize).Take(pageSize)], page, all.Count, next);
    }

    [HttpGet("names")]
    public IEnumerable<string> Names([FromQuery] int[] ids) => Plants.Where(plant => ids.Contains(plant.Id)).Select(plant => plant.Name);

    [HttpGet("{id:int}"), ProducesResponseType(200), ProducesResponseType(404)]
    public ActionResult<Plant> Get(int id) => Plants.FirstOrDefault(plant => plant.Id == id) is { } plant ? plant : NotFound();

    [HttpPost, ProducesResponseType<Plant>(201), ProducesResponseType<ValidationProblemDetails>(400), ProducesResponseType(409)]
    public IActionResult Create(NewPlant wanted)
    {
        if (Plants.Any(plant => plant.Name == wanted.Name)) return Problem($"{wanted.Name} is listed already.", statusCode: 409);
        var plant = new Plant { Id = 3, Name = wanted.Name, Stage = wanted.Stage, Cultivar = null, Price = wanted.Price, Grower = wanted.Grower };
        return CreatedAtAction(nameof(Get), new { id = plant.Id }, plant);
    }

    [HttpDelete("{id:int}"), Authorize, ProducesResponseType(204), ProducesResponseType(401)]
    public IActionResult Delete(int id) => NoContent();
}

/// <summary>Its actions declare nothing, so the documents give only 200.</summary>
[ApiController, Route("api/[controller]")]
public class GreenhouseController : ControllerBase
{
    [HttpGet("batches/{id:guid}")]
    public Batch GetBatch(Guid id) => new(
        id, 9007199254740993, ulong.MaxValue, 1234567890.123456789012m, 0.35f, 'C',
        new(2024, 3, 9, 7, 30, 0), new DateTime(2024, 3, 10, 8, 0, 0, DateTimeKind.Utc).AddTicks(1234567),
        new(2024, 5, 2, 16, 0, 0, TimeSpan.FromHours(2)), null, new(2024, 5, 1), new(6, 45), new(12, 6, 0, 0),
        [251, 255, 0, 7], Seasons.Spring | Seasons.Autumn,
        new() { [Stage.Seed] = 40, [Stage.Mature] = null },
        new() { ["soil"] = "loam", ["ph"] = 6.5, ["pests"] = null },
        [18, null]);

    [HttpGet("chores")]
    public Chore[] Chores() => [new Watering(1, 0.5), new Pruning(2, "shears")];

    // Without the declared type, the answer would lack its discriminator.
    [HttpPost("chores")]
    public ActionResult<Chore> AddChore(Chore chore) => new CreatedResult("/api/Greenhouse/chores", chore) { DeclaredType = typeof(Chore) };

    [HttpGet("beds")]
    public Bed Beds() => new("East", [new HeatedBed("Propagator", [], 21)]);

    [HttpGet("growers/{name}")]
    public Grower? FindGrower(string name) => name == "Hill side" ? new(name, null) : null;

    [HttpGet("count")]
    public int Count() => 2;

    [HttpGet("motto")]
    public string Motto() => "Grow slowly";

    [HttpGet("summary")]
    public IActionResult Summary() => Ok(new { Plants = 2, Open = true });

    [HttpGet("prices")]
    public FileResult Prices() => File("name,price\nFern,12.50\n"u8.ToArray(), "text/csv", "prices.csv");

    [HttpGet("guides/{**path}")]
    public string[] Guide(string path) => path.Split('/');

    [HttpPost("enquiries")]
    public Enquiry Enquire([FromForm] Enquiry enquiry) => enquiry;

    [HttpPost("photos")]
    public Upload AddPhoto(IFormFile photo, [FromForm] string caption) => new(caption, photo.Length);

    [HttpPut("vents")]
    public void SetVents([FromHeader(Name = "X-Zone")] int zone, [FromQuery] bool open, [FromQuery] DateTime? until) { }

    [HttpGet("takings"), Authorize]
    public decimal Takings() => 410.25m;
}

/// <summary>The assemblies that scripts can use: the framework and the packages that TeaPie brings.</summary>
static class Library
{
    static readonly string[] Prefixes =
    [
        "System.", "netstandard.", "mscorlib.", "Microsoft.CSharp.", "Microsoft.Extensions.Logging.", "Newtonsoft.",
        "xunit.", "Bogus.", "AutoBogus.", "Polly.", "FluentAssertions.", "AwesomeAssertions.", "Shouldly.",
        "Microsoft.IdentityModel.", "NJsonSchema.", "Namotion.", "JsonSchema.Net.", "JsonPointer.Net.", "Json.More.",
    ];

    public static IEnumerable<string> Paths =>
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => Prefixes.Any(Path.GetFileName(path).StartsWith));
}

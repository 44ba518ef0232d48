using System.Reflection;

/// <summary>The assemblies that scripts can use: the framework and the packages that TeaPie brings.</summary>
static class Library
{
    static readonly string[] Prefixes =
    [
        "System.", "netstandard.", "mscorlib.", "Microsoft.CSharp.", "Microsoft.Extensions.Logging.", "Newtonsoft.",
        "xunit.", "Bogus.", "AutoBogus.", "Polly.", "FluentAssertions.", "AwesomeAssertions.", "Shouldly.",
        "Microsoft.IdentityModel.", "NJsonSchema.", "Namotion.", "JsonSchema.Net.", "JsonPointer.Net.", "Json.More.",
        "Microsoft.Win32.", "Microsoft.VisualBasic.",
    ];

    public static IEnumerable<string> Paths =>
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => Prefixes.Any(Path.GetFileName(path).StartsWith));

    public static IEnumerable<Type> Types =>
        Paths
            .SelectMany(path => Assembly.Load(AssemblyName.GetAssemblyName(path)).GetExportedTypes())
            .Where(type => type.Namespace is not null && !type.FullName!.Contains('<'))
            .DistinctBy(NameOf);

    public static string NameOf(Type type) => type.FullName!.Replace('+', '.');
}

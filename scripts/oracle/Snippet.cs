using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

record Outcome(string Output, string? Throws = null, string? CompileError = null);

/// <summary>Runs one snippet as TeaPie runs a script.</summary>
static class Snippet
{
    static readonly ScriptOptions Options = ScriptOptions.Default
        .WithLanguageVersion(LanguageVersion.CSharp13)
        .WithReferences(Library.Paths.Select(path => MetadataReference.CreateFromFile(path)))
        .WithImports(
            "System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Net", "System.Net.Http",
            "System.Text", "System.Threading", "System.Threading.Tasks", "Microsoft.Extensions.Logging", "Polly",
            "Polly.Retry", "Xunit.Assert");

    public static async Task<Outcome> Run(string code)
    {
        var script = CSharpScript.Create(Regex.Replace(code, "^#nuget .*$", "", RegexOptions.Multiline), Options);
        var error = script.Compile().FirstOrDefault(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        if (error is not null) return new Outcome("", CompileError: $"{error.Id} {error.GetMessage()}");

        var output = new StringWriter { NewLine = "\n" };
        Console.SetOut(output);
        var state = await script.RunAsync(catchException: _ => true);
        return new Outcome(output.ToString(), Throws: state.Exception?.GetType().FullName);
    }
}

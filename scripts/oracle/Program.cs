// `names` prints the indexes of .NET's public names and signatures. With no argument, reads a JSON array of C#
// snippets from standard input and prints one line of JSON for each, as soon as it has run.
using System.Globalization;
using System.Text.Json;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
var terminal = Console.Out;

if (args is ["names"])
{
    terminal.WriteLine(JsonSerializer.Serialize(new { names = NameIndex.Build(), signatures = SignatureIndex.Build() }));
    return 0;
}

foreach (var code in JsonSerializer.Deserialize<string[]>(Console.OpenStandardInput()) ?? [])
{
    var run = Task.Run(() => Snippet.Run(code));
    if (await Task.WhenAny(run, Task.Delay(TimeSpan.FromSeconds(90))) != run)
    {
        Console.Error.WriteLine("It did not end in time.");
        return 1;
    }
    terminal.WriteLine(JsonSerializer.Serialize(await run, JsonSerializerOptions.Web));
}
return 0;

using System.Reflection;
using System.Runtime.CompilerServices;

/// <summary>
/// The public types of the everyday namespaces, each with the names of its public members. Any other namespace is
/// listed with a dot at its end, with the names of its types.
/// </summary>
static class NameIndex
{
    static readonly string[] Namespaces =
    [
        "System", "System.Buffers.Text", "System.Collections", "System.Collections.Concurrent",
        "System.Collections.Frozen", "System.Collections.Generic", "System.Collections.Immutable",
        "System.Collections.ObjectModel", "System.Collections.Specialized", "System.ComponentModel.DataAnnotations",
        "System.Diagnostics", "System.Dynamic", "System.Globalization", "System.IO", "System.IO.Compression",
        "System.Linq", "System.Net", "System.Net.Http", "System.Net.Http.Headers", "System.Net.Http.Json",
        "System.Net.Mail", "System.Net.Mime", "System.Numerics", "System.Reflection", "System.Security.Claims",
        "System.Security.Cryptography", "System.Text", "System.Text.Encodings.Web", "System.Text.Json",
        "System.Text.Json.Nodes", "System.Text.Json.Serialization", "System.Text.RegularExpressions",
        "System.Threading", "System.Threading.Tasks", "System.Web", "System.Xml", "System.Xml.Linq",
        "Microsoft.CSharp.RuntimeBinder", "Microsoft.Extensions.Logging", "Newtonsoft.Json",
        "Newtonsoft.Json.Converters", "Newtonsoft.Json.Linq", "Newtonsoft.Json.Serialization", "Xunit", "Xunit.Sdk",
        "Bogus", "Bogus.DataSets", "Bogus.Extensions", "AutoBogus", "Polly", "Polly.Retry",
    ];

    // These count with the namespaces inside them.
    static readonly string[] Packages =
    [
        "FluentAssertions", "AwesomeAssertions", "Shouldly", "Microsoft.IdentityModel", "System.IdentityModel",
        "NJsonSchema", "Json.Schema", "Json.Pointer",
    ];

    // Of these, only the names of the types are kept.
    static readonly string[] OtherNamespaces =
    [
        "System.Buffers", "System.Buffers.Binary", "System.ComponentModel", "System.Data", "System.Linq.Expressions",
        "System.Net.NetworkInformation", "System.Net.Security", "System.Net.Sockets", "System.Net.WebSockets",
        "System.Runtime.CompilerServices", "System.Runtime.ExceptionServices", "System.Runtime.InteropServices",
        "System.Runtime.Serialization", "System.Security", "System.Security.Authentication",
        "System.Security.Cryptography.X509Certificates", "System.Text.Unicode", "System.Threading.Channels",
        "System.Timers", "System.Xml.Schema", "System.Xml.Serialization", "System.Xml.XPath",
    ];

    const BindingFlags Public =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.FlattenHierarchy;

    static bool HasMemberNames(Type type) =>
        Namespaces.Contains(type.Namespace) || Packages.Any(root => $"{type.Namespace}.".StartsWith($"{root}."));

    public static bool IsEveryday(Type type) => HasMemberNames(type) || OtherNamespaces.Contains(type.Namespace);

    public static SortedDictionary<string, string[]> Build()
    {
        var all = Library.Types.ToList();
        var types = all.Where(HasMemberNames).ToList();
        var extensions = types
            .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static))
            .Where(method => method.IsDefined(typeof(ExtensionAttribute)))
            .ToLookup(method => Definition(method.GetParameters()[0].ParameterType), method => method.Name);
        var index = new SortedDictionary<string, string[]>(StringComparer.Ordinal);
        foreach (var type in types)
        {
            index[Library.NameOf(type)] = [.. Names(type, extensions).Distinct().Order(StringComparer.Ordinal)];
        }
        foreach (var type in all.Where(type => OtherNamespaces.Contains(type.Namespace)))
        {
            index[Library.NameOf(type)] = [];
        }
        foreach (var group in all.Where(type => !IsEveryday(type) && !type.IsNested).GroupBy(type => type.Namespace))
        {
            index[$"{group.Key}."] = [.. group.Select(type => type.Name.Split('`')[0]).Distinct().Order(StringComparer.Ordinal)];
        }
        return index;
    }

    // To stay small, a type leaves out what every object, exception, enum, delegate, attribute or sequence has.
    static readonly Type[] Shared =
    [
        typeof(object), typeof(Exception), typeof(Enum), typeof(MulticastDelegate), typeof(Attribute),
        typeof(System.Collections.IEnumerable), typeof(IEnumerable<>),
    ];

    static IEnumerable<string> Names(Type type, ILookup<Type, string> extensions)
    {
        var ancestors = Ancestors(type).ToList();
        var shared = ancestors.Where(ancestor => ancestor != type && Shared.Contains(ancestor)).ToList();
        var own = (type.IsInterface ? ancestors : [type]).SelectMany(MemberNames);
        return own
            .Except(shared.Where(ancestor => !ancestor.IsInterface).SelectMany(MemberNames))
            .Concat(ancestors.Except(shared).SelectMany(ancestor => extensions[ancestor]));
    }

    static IEnumerable<string> MemberNames(Type type) =>
        type.GetMembers(Public)
            .Where(member => member is not (MethodBase { IsSpecialName: true } or FieldInfo { IsSpecialName: true }))
            .Select(member => member.Name.Split('`')[0])
            .Where(name => !name.StartsWith('<'));

    static IEnumerable<Type> Ancestors(Type type)
    {
        for (var ancestor = type; ancestor is not null; ancestor = ancestor.BaseType) yield return Definition(ancestor);
        foreach (var contract in type.GetInterfaces()) yield return Definition(contract);
    }

    static Type Definition(Type type) =>
        type.IsArray ? typeof(Array) : type.IsGenericType ? type.GetGenericTypeDefinition() : type;
}

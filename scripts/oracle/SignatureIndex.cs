using System.Reflection;
using System.Runtime.CompilerServices;

/// <summary>
/// Each public type as lines of text: a header, then the members that it declares. `recorded-signatures.ts` describes
/// them. The name of a type stands in braces here, for `indexes.mjs` to shorten.
/// </summary>
static class SignatureIndex
{
    const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance
        | BindingFlags.Static | BindingFlags.DeclaredOnly;

    static readonly Dictionary<string, string> Operators =
        ("Implicit implicit,Explicit explicit,Addition +,Subtraction -,Multiply *,Division /,Modulus %,Equality ==,"
            + "Inequality !=,LessThan <,GreaterThan >,LessThanOrEqual <=,GreaterThanOrEqual >=,BitwiseAnd &,BitwiseOr |,"
            + "ExclusiveOr ^,LeftShift <<,RightShift >>,UnsignedRightShift >>>,UnaryNegation -,UnaryPlus +,LogicalNot !,"
            + "OnesComplement ~,Increment ++,Decrement --")
        .Split(',').Select(pair => pair.Split(' ')).ToDictionary(pair => $"op_{pair[0]}", pair => $"operator {pair[1]}");

    public static SortedDictionary<string, string[]> Build() => new(
        Library.Types.ToDictionary(Library.NameOf, type => (string[])[Header(type), .. Members(type)]),
        StringComparer.Ordinal);

    static string Header(Type type)
    {
        var kind = type.IsInterface ? "interface" : type.IsEnum ? "enum" : type.IsValueType ? "struct"
            : type.BaseType == typeof(MulticastDelegate) ? "delegate" : "class";
        var parameters = type.GetGenericArguments().Select(parameter =>
            (parameter.GenericParameterAttributes & GenericParameterAttributes.VarianceMask) switch
            {
                GenericParameterAttributes.Covariant => $"out {parameter.Name}",
                GenericParameterAttributes.Contravariant => $"in {parameter.Name}",
                _ => parameter.Name,
            });
        var all = type.GetInterfaces().Prepend(type.BaseType).OfType<Type>().Where(above => above.IsVisible).ToList();
        var direct = all.Except(all.SelectMany(above => above.GetInterfaces()));
        return $"{kind}\t{string.Join(';', parameters)}\t{string.Join(';', direct.Select(Text))}";
    }

    static IEnumerable<string> Members(Type type) =>
        !NameIndex.IsEveryday(type) && type.BaseType != typeof(MulticastDelegate) && !HasExtensions(type)
            ? []
            : type.GetMembers(Declared).Select(Line).OfType<string>().Where(line => !line.Contains("{*}"))
                .Order(StringComparer.Ordinal);

    static bool HasExtensions(Type type) =>
        type.IsDefined(typeof(ExtensionAttribute)) && !type.Namespace!.StartsWith("System.Runtime.Intrinsics");

    static string? Line(MemberInfo member) => member switch
    {
        _ when member.DeclaringType!.BaseType == typeof(MulticastDelegate) && member.Name != "Invoke" => null,
        _ when member.GetCustomAttribute<ObsoleteAttribute>() is { IsError: true, Message: var why }
            && why?.Contains("version of your compiler") != true => null,
        ConstructorInfo made when made.IsPublic || made.IsFamily && made.DeclaringType!.IsAbstract =>
            Line("new", made.DeclaringType!.IsAbstract ? "ch" : "c", typeof(void), Parameters(made.GetParameters())),
        MethodInfo { IsPublic: true } method when !method.IsSpecialName || Operators.ContainsKey(method.Name) =>
            Line(
                Operators.GetValueOrDefault(method.Name, method.Name),
                method.IsStatic ? "ms" : "m",
                method.ReturnType,
                Parameters(method.GetParameters(), method.IsDefined(typeof(ExtensionAttribute))),
                string.Join(';', method.GetGenericArguments().Select(Constrained))),
        PropertyInfo property when property.GetAccessors() is [var accessor, ..] =>
            Line(
                property.GetIndexParameters() is [] ? property.Name : "this",
                $"p{(accessor.IsStatic ? "s" : "")}{(property.GetSetMethod() is null ? "" : "w")}",
                property.PropertyType,
                Parameters(property.GetIndexParameters())),
        FieldInfo { IsPublic: true, IsSpecialName: false } field =>
            Line(field.Name, $"p{(field.IsStatic ? "s" : "")}{(field.IsInitOnly || field.IsLiteral ? "" : "w")}", field.FieldType),
        _ => null,
    };

    static string Line(string name, string flags, Type result, string parameters = "", string typeParameters = "") =>
        $"{name}\t{flags}\t{Text(result)}\t{parameters}\t{typeParameters}".TrimEnd();

    static string Constrained(Type parameter)
    {
        var isClass = parameter.GenericParameterAttributes.HasFlag(GenericParameterAttributes.ReferenceTypeConstraint);
        var bounds = parameter.GetGenericParameterConstraints().Where(bound => !bound.IsGenericParameter).Select(Text);
        return string.Join(' ', [parameter.Name, .. isClass ? bounds.Prepend("class") : bounds]);
    }

    static string Parameters(ParameterInfo[] parameters, bool extends = false) =>
        string.Join(';', parameters.Select(parameter =>
        {
            var mode = extends && parameter.Position == 0 ? " this"
                : parameter.IsDefined(typeof(ParamArrayAttribute)) ? " params"
                : !parameter.ParameterType.IsByRef || parameter.IsIn ? ""
                : parameter.IsOut ? " out" : " ref";
            return $"{Text(parameter.ParameterType)} {parameter.Name}{(parameter.IsOptional ? "=" : "")}{mode}";
        }));

    static string Text(Type type)
    {
        if (type.IsPointer || type.IsFunctionPointer) return "{*}";
        if (type.IsByRef) return Text(type.GetElementType()!);
        if (type.IsArray) return $"[{type.GetArrayRank()}<{Text(type.GetElementType()!)}>";
        if (type.IsGenericParameter) return $"{(type.IsGenericMethodParameter ? '@' : '$')}{type.GenericParameterPosition}";
        if (!type.IsGenericType) return $"{{{Library.NameOf(type)}}}";
        return $"{{{Library.NameOf(type.GetGenericTypeDefinition())}}}<{string.Join(',', type.GetGenericArguments().Select(Text))}>";
    }
}

using System.Text.RegularExpressions;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Codegen;

/// <summary>What to generate, and under which names.</summary>
public sealed partial record GeneratorOptions
{
    // C#'s keywords, with the contextual ones that cannot name a type or that the generated code relies on.
    private static readonly HashSet<string> Keywords =
    [
        .. """
            abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum event
            explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long namespace new null
            object operator out override params private protected public readonly ref return sbyte sealed short sizeof stackalloc static string
            struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while
            __arglist __makeref __reftype __refvalue dynamic extension file global nameof nint nuint partial record required scoped var
            """.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries),
    ];

    /// <summary>Where X lives.</summary>
    public Domain Domain { get; init; }

    /// <summary>The namespace of the class.</summary>
    public string Namespace { get; init; } = "ZonalFusion.Generated";

    /// <summary>The name of the class.</summary>
    public string ClassName { get; init; } = "MomentFusion";

    /// <summary>The name of the sensors file, for the command in the header.</summary>
    public string SensorsName { get; init; } = "sensors.json";

    internal string Arguments =>
        $"--domain {(Domain == Domain.Sphere ? "sphere" : "euclidean")} --namespace {Namespace} --class {ClassName}";

    /// <summary>Refuses names that are no C# identifiers, so that a program need not read its sensors first.</summary>
    /// <exception cref="InputException">The namespace or the class has such a name.</exception>
    public void Validate()
    {
        static bool IsName(string text) => Identifier().IsMatch(text) && !Keywords.Contains(text);
        if (!IsName(ClassName))
        {
            throw new InputException(
                $"the class name '{ClassName}' must be a C# identifier of up to 200 characters, and no keyword"
            );
        }

        if (Namespace.Length > 500 || !Namespace.Split('.').All(IsName) || Namespace.Split('.')[0] == "System")
        {
            throw new InputException(
                $"the namespace '{Namespace}' must be C# identifiers joined by dots, none a keyword, and lie outside System"
            );
        }
    }

    [GeneratedRegex(@"\A[\p{L}_][\p{L}\p{Nd}\p{Mn}\p{Mc}_]{0,199}\z")]
    private static partial Regex Identifier();
}

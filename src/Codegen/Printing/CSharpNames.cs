using System.Text.RegularExpressions;

namespace ZonalFusion.Codegen;

/// <summary>The names that a generated class and its namespace may have.</summary>
internal static partial class CSharpNames
{
    // The compiler limits the length of a type's full name.
    private const int LongestIdentifier = 200;
    private const int LongestNamespace = 500;

    // C#'s keywords, with the contextual ones that cannot name a type or that the generated code relies on.
    private const string KeywordText = """
        abstract as base bool break byte case catch char checked class const continue decimal default delegate do
        double else enum event explicit extern false finally fixed float for foreach goto if implicit in int interface
        internal is lock long namespace new null object operator out override params private protected public readonly
        ref return sbyte sealed short sizeof stackalloc static string struct switch this throw true try typeof uint
        ulong unchecked unsafe ushort using virtual void volatile while __arglist __makeref __reftype __refvalue
        dynamic extension file global nameof nint nuint partial record required scoped var
        """;

    private static readonly HashSet<string> Keywords =
    [
        .. KeywordText.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries),
    ];

    public static void RequireClassName(string name)
    {
        if (!IsIdentifier(name))
        {
            throw new InputException(
                $"the class name '{name}' must be a C# identifier of up to {LongestIdentifier} characters, "
                    + "and no keyword"
            );
        }
    }

    /// <summary>Inside System, the class could take the place of a framework type that it uses.</summary>
    public static void RequireNamespace(string name)
    {
        string[] parts = name.Split('.');
        if (name.Length > LongestNamespace || !parts.All(IsIdentifier) || parts[0] == "System")
        {
            throw new InputException(
                $"the namespace '{name}' must be C# identifiers joined by dots, none a keyword, and lie outside System"
            );
        }
    }

    private static bool IsIdentifier(string text) =>
        text.Length <= LongestIdentifier && Identifier().IsMatch(text) && !Keywords.Contains(text);

    // A letter or an underscore, followed by letters, digits, combining marks and underscores.
    [GeneratedRegex(@"\A[\p{L}_][\p{L}\p{Nd}\p{Mn}\p{Mc}_]*\z")]
    private static partial Regex Identifier();
}

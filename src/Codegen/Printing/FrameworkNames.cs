using System.Text.RegularExpressions;

namespace ZonalFusion.Codegen;

/// <summary>
/// Templates use the short names of the framework's types. The file gets them in full from <c>global::</c>, so that no
/// name in the user's program can hide them.
/// </summary>
internal static partial class FrameworkNames
{
    private const string CommentOrString = "//.*|\"[^\"\n]*\"";

    // A name after a dot is a member of something else, and is not looked up in the class.
    private const string StartOfName = @"(?<![.\w])";

    private static readonly Dictionary<string, string> NamespaceOfType = new()
    {
        ["ArgumentException"] = "System",
        ["GC"] = "System",
        ["Math"] = "System",
        ["MemoryExtensions"] = "System",
        ["ReadOnlySpan"] = "System",
        ["Span"] = "System",
        ["ArrayPool"] = "System.Buffers",
        ["MethodImpl"] = "System.Runtime.CompilerServices",
        ["MethodImplOptions"] = "System.Runtime.CompilerServices",
        ["Unsafe"] = "System.Runtime.CompilerServices",
        ["MemoryMarshal"] = "System.Runtime.InteropServices",
        ["Vector512"] = "System.Runtime.Intrinsics",
        ["AdvSimd"] = "System.Runtime.Intrinsics.Arm",
        ["Avx512F"] = "System.Runtime.Intrinsics.X86",
        ["Fma"] = "System.Runtime.Intrinsics.X86",
    };

    /// <summary>Comments and strings are matched whole, so that no word inside them is taken for a type.</summary>
    public static string Qualify(string code) =>
        CommentStringOrTypeName().Replace(code, match => FullName(match.Value));

    /// <summary>Whether the code would still use this name on its own once it is qualified.</summary>
    public static bool StaysUnqualified(string name, string code)
    {
        if (NamespaceOfType.ContainsKey(name))
            return false;
        return CommentStringOrName().Matches(code).Any(match => match.Value == name);
    }

    private static string FullName(string word) =>
        NamespaceOfType.TryGetValue(word, out string? space) ? $"global::{space}.{word}" : word;

    [GeneratedRegex(CommentOrString + "|" + StartOfName + @"[A-Z]\w*")]
    private static partial Regex CommentStringOrTypeName();

    [GeneratedRegex(CommentOrString + "|" + StartOfName + @"[A-Za-z_]\w*")]
    private static partial Regex CommentStringOrName();
}

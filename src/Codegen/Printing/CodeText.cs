using System.Globalization;
using System.Text;

namespace ZonalFusion.Codegen;

/// <summary>The small pieces from which the text of members is put together.</summary>
internal static class CodeText
{
    /// <summary>For a method whose loops must be fast from its first call.</summary>
    public const string Hot = "[MethodImpl(MethodImplOptions.AggressiveOptimization)]";

    public const string Inline = "[MethodImpl(MethodImplOptions.AggressiveInlining)]";

    public const string OneLevel = "    ";

    public static string Lines(params IEnumerable<string> lines) => string.Join('\n', lines);

    /// <summary>For lines that are spliced into a template, whose first line is indented there.</summary>
    public static string Indent(string lines, int levels = 1)
    {
        string margin = new(' ', OneLevel.Length * levels);
        return lines.Replace("\n", "\n" + margin, StringComparison.Ordinal);
    }

    /// <summary>Statements in braces.</summary>
    public static string Block(string statements) => Lines("{", OneLevel + Indent(statements), "}");

    /// <summary>
    /// A user's text for a one-line comment, with an escape for all that could end a line, a comment or the header's
    /// XML element.
    /// </summary>
    public static string EscapeForComment(string text)
    {
        var escaped = new StringBuilder();
        foreach (char c in text)
        {
            bool isPrintableAscii = c is >= ' ' and <= '~';
            bool isMarkup = c is '<' or '>' or '&';
            if (isPrintableAscii && !isMarkup)
                escaped.Append(c);
            else
                escaped.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}");
        }

        return escaped.Replace("*/", "*\\u002f").ToString();
    }
}

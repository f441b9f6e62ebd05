using System.Globalization;
using System.Text;

namespace ZonalFusion.Formats;

/// <summary>Keeps users' text from acting as anything else.</summary>
public static class PlainText
{
    private const int BufferSize = 1 << 16;

    /// <summary>
    /// Writes control characters, and those that change the direction of text, as \uXXXX. Messages and warnings quote
    /// users' files, so they should pass through this before they reach a terminal or a log.
    /// </summary>
    public static string Visible(string text)
    {
        if (!text.Any(Acts))
            return text;

        var visible = new StringBuilder();
        foreach (char character in text)
        {
            if (Acts(character))
                visible.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}");
            else
                visible.Append(character);
        }

        return visible.ToString();
    }

    /// <summary>UTF-8 with line feeds on every platform. The stream stays open.</summary>
    internal static StreamWriter Writer(Stream stream) =>
        new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), BufferSize, leaveOpen: true)
        {
            NewLine = "\n",
        };

    internal static string CsvCell(string text)
    {
        string cell = Visible(text);

        // An apostrophe keeps a spreadsheet from taking the cell for a formula.
        if (cell.TrimStart() is ['=' or '+' or '-' or '@', ..])
            cell = "'" + cell;
        if (!cell.AsSpan().ContainsAny(",;\""))
            return cell;
        return '"' + cell.Replace("\"", "\"\"", StringComparison.Ordinal) + '"';
    }

    private static bool Acts(char character)
    {
        bool separatesLines = character is '\u2028' or '\u2029';
        bool marksDirection = character is '\u200E' or '\u200F';
        bool overridesDirection = character is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
        bool isForbiddenInXml = character >= '\uFFFE';
        return char.IsControl(character) || separatesLines || marksDirection || overridesDirection || isForbiddenInXml;
    }
}

using System.Globalization;
using System.Text;

namespace ZonalFusion.Formats;

/// <summary>Keeps users' text from acting as anything else.</summary>
internal static class PlainText
{
    public static StreamWriter Writer(Stream stream) =>
        new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };

    /// <summary>Writes control characters, and those that change the direction of text, as \uXXXX.</summary>
    public static string Visible(string text)
    {
        static bool Acts(char c) =>
            char.IsControl(c)
            || c
                is '\u2028'
                    or '\u2029'
                    or '\u200E'
                    or '\u200F'
                    or (>= '\u202A' and <= '\u202E')
                    or (>= '\u2066' and <= '\u2069')
                    or >= '\uFFFE';
        return text.Any(Acts)
            ? string.Concat(
                text.Select(c => Acts(c) ? "\\u" + ((int)c).ToString("x4", CultureInfo.InvariantCulture) : c.ToString())
            )
            : text;
    }

    /// <summary>An apostrophe keeps a spreadsheet from taking the cell for a formula.</summary>
    public static string CsvCell(string text)
    {
        text = Visible(text);
        text = text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    /// <summary>Six digits, or a word where there is no number.</summary>
    public static string Figure(double value) =>
        double.IsFinite(value) ? (value + 0.0).ToString("g6", CultureInfo.InvariantCulture) : "undefined";

    public static string Small(double value) => value.ToString("0.0e0", CultureInfo.InvariantCulture);
}

using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace ZonalFusion.Tests;

/// <summary>A clean comma-separated table with a header, as people and their programs save it.</summary>
internal static partial class SavedForms
{
    /// <summary>The bytes of each form, by its name.</summary>
    public static Dictionary<string, byte[]> Of(string clean)
    {
        Dictionary<string, byte[]> forms = [];
        foreach (var (name, text) in Dialects(clean).Concat(Layouts(clean)))
            forms[name] = Encoding.UTF8.GetBytes(text);

        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];
        foreach (var encoding in encodings)
            forms[encoding.WebName + " with a mark"] = WithMark(clean, encoding);
        forms["utf-16 without a mark"] = Encoding.Unicode.GetBytes(clean);
        forms["windows-1252"] = Encoding.Latin1.GetBytes("# Gr\u00F6\u00DFe\n" + clean);
        forms["gzip"] = Gzip(Encoding.UTF8.GetBytes(clean));
        forms["xlsx"] = SavedWorkbook.Of(("Data", clean));
        return forms;
    }

    public static byte[] WithMark(string text, Encoding encoding) =>
        [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];

    public static byte[] Gzip(byte[] bytes)
    {
        using var memory = new MemoryStream();
        using (var gzip = new GZipStream(memory, CompressionLevel.SmallestSize))
            gzip.Write(bytes);
        return memory.ToArray();
    }

    /// <summary>A .npy file. The type and the shape are written as in Python, such as "&lt;f8" and "(3, 2)".</summary>
    public static byte[] NumPy(string type, bool fortran, string shape, IEnumerable<byte> data, byte version = 1)
    {
        string dictionary = $"{{'descr': '{type}', 'fortran_order': {fortran}, 'shape': {shape}, }}\n";
        byte[] header = Encoding.ASCII.GetBytes(dictionary);
        byte[] length =
            version == 1 ? BitConverter.GetBytes((ushort)header.Length) : BitConverter.GetBytes(header.Length);
        return [0x93, .. "NUMPY"u8, version, 0, .. length, .. header, .. data];
    }

    /// <summary>The same rows, with other line ends, delimiters and spellings of numbers.</summary>
    private static Dictionary<string, string> Dialects(string clean) =>
        new()
        {
            ["crlf"] = clean.Replace("\n", "\r\n"),
            ["cr"] = clean.Replace('\n', '\r'),
            ["no last line end"] = clean.TrimEnd('\n'),
            ["semicolons"] = clean.Replace(',', ';'),
            ["tabs"] = clean.Replace(',', '\t'),
            ["spaces"] = EachLine(clean, (line, _) => "  " + line.Replace(",", "   ")),
            ["comma and space"] = clean.Replace(",", ", "),
            ["decimal commas"] = WithDecimalCommas(clean, ';'),
            ["decimal commas and tabs"] = WithDecimalCommas(clean, '\t'),
            ["decimal commas and spaces"] = WithDecimalCommas(clean, ' '),
            ["quoted decimal commas"] = EachLine(clean, (line, _) => Quoted(line).Replace('.', ',')),
            ["quotes"] = EachLine(clean, (line, _) => Quoted(line)),
            ["declared delimiter"] = "sep=;\n" + WithDecimalCommas(clean, ';'),
            ["typographic minus"] = clean.Replace('-', '\u2212'),
            ["fortran"] = DecimalNumber().Replace(clean, number => AsFortran(number.Value)),
        };

    /// <summary>The same numbers, among rows and columns that are no data.</summary>
    private static Dictionary<string, string> Layouts(string clean) =>
        new()
        {
            ["title"] = "Measurements, May 1936\n\n" + clean,
            ["comments"] = EachLine(clean, (line, i) => i % 5 == 0 ? "# a note; with, marks\n" + line : line),
            ["empty rows"] = EachLine(clean, (line, i) => i % 4 == 0 ? line + "\n\n,,," : line),
            ["trailing separators"] = EachLine(clean, (line, _) => line + ",,"),
            ["pandas index"] = EachLine(clean, (line, i) => i == 0 ? $",{line}" : $"{i - 1},{line}"),
            ["R index"] = EachLine(clean, (line, i) => i == 0 ? $"\"\",{line}" : $"\"{i}\",{line}"),
            ["R table"] = EachLine(clean.Replace(',', ' '), (line, i) => i == 0 ? line : $"\"{i}\" {line}"),
        };

    /// <summary>Rewrites each line, given its text and its index. The header has index 0.</summary>
    private static string EachLine(string text, Func<string, int, string> rewrite)
    {
        string[] lines = text.TrimEnd('\n').Split('\n');
        return string.Join('\n', lines.Select(rewrite)) + "\n";
    }

    private static string WithDecimalCommas(string clean, char delimiter) =>
        clean.Replace(',', delimiter).Replace('.', ',');

    private static string Quoted(string line) => "\"" + line.Replace(",", "\",\"") + "\"";

    private static string AsFortran(string number)
    {
        double value = double.Parse(number, CultureInfo.InvariantCulture);
        return value.ToString("0.0000000000000000E+00", CultureInfo.InvariantCulture).Replace('E', 'D');
    }

    [GeneratedRegex(@"[0-9]+\.[0-9]+")]
    private static partial Regex DecimalNumber();
}

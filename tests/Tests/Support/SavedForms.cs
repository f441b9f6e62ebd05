using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace ZonalFusion.Tests;

/// <summary>A clean comma-separated table with a header, as people and their programs save it.</summary>
internal static partial class SavedForms
{
    public static Dictionary<string, byte[]> Of(string clean)
    {
        string[] lines = clean.TrimEnd('\n').Split('\n');
        string Each(Func<string, int, string> change) =>
            string.Concat(lines.Select((line, i) => change(line, i) + "\n"));
        static string Quoted(string line) => "\"" + line.Replace(",", "\",\"") + "\"";
        string german = clean.Replace(',', ';').Replace('.', ',');
        var texts = new Dictionary<string, string>
        {
            ["crlf"] = clean.Replace("\n", "\r\n"),
            ["cr"] = clean.Replace('\n', '\r'),
            ["no last line end"] = clean.TrimEnd('\n'),
            ["semicolons"] = clean.Replace(',', ';'),
            ["tabs"] = clean.Replace(',', '\t'),
            ["spaces"] = Each((line, _) => "  " + line.Replace(",", "   ")),
            ["comma and space"] = clean.Replace(",", ", "),
            ["decimal commas"] = german,
            ["decimal commas and tabs"] = german.Replace(';', '\t'),
            ["decimal commas and spaces"] = german.Replace(';', ' '),
            ["quoted decimal commas"] = Each((line, _) => Quoted(line).Replace('.', ',')),
            ["quotes"] = Each((line, _) => Quoted(line)),
            ["title"] = "Measurements, May 1936\n\n" + clean,
            ["declared delimiter"] = "sep=;\n" + german,
            ["comments"] = Each((line, i) => i % 5 == 0 ? "# a note; with, marks\n" + line : line),
            ["empty rows"] = Each((line, i) => line + (i % 4 == 0 ? "\n\n,,," : "")),
            ["trailing separators"] = Each((line, _) => line + ",,"),
            ["typographic minus"] = clean.Replace('-', '\u2212'),
            ["fortran"] = Decimal()
                .Replace(clean, number =>
                    double.Parse(number.Value, CultureInfo.InvariantCulture)
                        .ToString("0.0000000000000000E+00", CultureInfo.InvariantCulture)
                        .Replace('E', 'D')
                ),
            ["pandas index"] = Each((line, i) => $"{(i == 0 ? "" : i - 1)},{line}"),
            ["R index"] = Each((line, i) => $"\"{(i == 0 ? "" : i)}\",{line}"),
            ["R table"] = Each((line, i) => (i == 0 ? "" : $"\"{i}\" ") + line.Replace(',', ' ')),
        };
        var forms = texts.ToDictionary(form => form.Key, form => Encoding.UTF8.GetBytes(form.Value));
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32 })
            forms[encoding.WebName + " with a mark"] = [.. encoding.GetPreamble(), .. encoding.GetBytes(clean)];
        forms["utf-16 without a mark"] = Encoding.Unicode.GetBytes(clean);
        forms["windows-1252"] = Encoding.Latin1.GetBytes("# Gr\u00F6\u00DFe\n" + clean);
        forms["gzip"] = Gzip(Encoding.UTF8.GetBytes(clean));
        forms["xlsx"] = Workbook(lines.Select(line => line.Split(',')));
        return forms;
    }

    public static byte[] Gzip(byte[] bytes)
    {
        using var memory = new MemoryStream();
        using (var gzip = new GZipStream(memory, CompressionLevel.SmallestSize))
            gzip.Write(bytes);
        return memory.ToArray();
    }

    public static byte[] NumPy(string type, bool fortran, string shape, IEnumerable<byte> data, byte version = 1)
    {
        byte[] header = Encoding.ASCII.GetBytes(
            $"{{'descr': '{type}', 'fortran_order': {fortran}, 'shape': {shape}, }}\n"
        );
        return
        [
            0x93,
            .. "NUMPY"u8,
            version,
            0,
            .. BitConverter.GetBytes(header.Length)[..(version == 1 ? 2 : 4)],
            .. header,
            .. data,
        ];
    }

    private static byte[] Workbook(IEnumerable<string[]> rows)
    {
        const string Schemas = "http://schemas.openxmlformats.org",
            Main = $"xmlns=\"{Schemas}/spreadsheetml/2006/main\"";
        string cells = string.Concat(
            rows.Select(
                (row, i) =>
                    $"<row r=\"{i + 1}\">"
                    + string.Concat(
                        row.Select(
                            (cell, j) =>
                                $"<c r=\"{(char)('A' + j)}{i + 1}\""
                                + (
                                    double.TryParse(cell, CultureInfo.InvariantCulture, out _)
                                        ? $"><v>{cell}</v></c>"
                                        : $" t=\"inlineStr\"><is><t>{cell}</t></is></c>"
                                )
                        )
                    )
                    + "</row>"
            )
        );
        using var memory = new MemoryStream();
        using (var archive = new ZipArchive(memory, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(xml);
            }

            Add(
                "xl/workbook.xml",
                $"<workbook {Main} xmlns:r=\"{Schemas}/officeDocument/2006/relationships\"><sheets><sheet name=\"Data\" sheetId=\"1\" r:id=\"rId1\"/></sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns=\"{Schemas}/package/2006/relationships\"><Relationship Id=\"rId1\" Target=\"worksheets/sheet1.xml\"/></Relationships>"
            );
            Add("xl/worksheets/sheet1.xml", $"<worksheet {Main}><sheetData>{cells}</sheetData></worksheet>");
        }

        return memory.ToArray();
    }

    [GeneratedRegex(@"[0-9]+\.[0-9]+")]
    private static partial Regex Decimal();
}

using System.Text.Json;
using ZonalFusion.Formats;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Cli;

/// <summary>Small pieces of output that several commands share.</summary>
internal static class Pieces
{
    /// <summary>Aligned columns, with users' text made harmless.</summary>
    public static void WriteTable(this TextWriter writer, IEnumerable<string[]> rows, string indent = "  ")
    {
        const int WidestColumn = 40;
        var cells = rows.Select(row => Array.ConvertAll(row, PlainText.Visible)).ToList();
        int[] widths =
        [
            .. Enumerable
                .Range(0, cells.Count == 0 ? 0 : cells.Max(row => row.Length))
                .Select(i => Math.Min(WidestColumn, cells.Max(row => row.ElementAtOrDefault(i)?.Length ?? 0))),
        ];
        foreach (string[] row in cells)
            writer.WriteLine(indent + string.Join("  ", row.Select((cell, i) => cell.PadRight(widths[i]))).TrimEnd());
    }

    /// <summary>A null rank or dimension is a symbol.</summary>
    public static void WriteShape(this Utf8JsonWriter json, int order, int? rank, int? dim)
    {
        json.WriteNumber("order", order);
        json.WriteOptional("rank", rank);
        json.WriteOptional("dim", dim);
    }

    public static void WriteTerms(
        this Utf8JsonWriter json,
        IEnumerable<(Partition Partition, byte[] Coefficient)> terms
    ) => json.WriteObjects("terms", terms, term =>
        {
            json.WriteIntegers("partition", term.Partition.Parts);
            json.WritePropertyName("coefficient");
            json.WriteRawValue(term.Coefficient, skipInputValidation: true);
        });
}

using System.Text;

namespace ZonalFusion.Formats;

/// <summary>Aligned columns, with users' text made harmless.</summary>
internal static class TextTable
{
    /// <summary>A longer cell pushes only its own row to the right.</summary>
    private const int WidestColumn = 40;

    private const string Gap = "  ";

    public static void Write(TextWriter writer, IEnumerable<string[]> rows, string indent = "  ")
    {
        var visibleRows = rows.Select(row => Array.ConvertAll(row, PlainText.Visible)).ToList();
        var widths = ColumnWidths(visibleRows);
        foreach (string[] row in visibleRows)
        {
            var line = new StringBuilder();
            for (int column = 0; column < row.Length; column++)
                line.Append(row[column].PadRight(widths[column])).Append(Gap);
            writer.WriteLine(indent + line.ToString().TrimEnd());
        }
    }

    private static List<int> ColumnWidths(List<string[]> rows)
    {
        List<int> widths = [];
        foreach (string[] row in rows)
        {
            while (widths.Count < row.Length)
                widths.Add(0);
            for (int column = 0; column < row.Length; column++)
                widths[column] = Math.Clamp(row[column].Length, widths[column], WidestColumn);
        }

        return widths;
    }
}

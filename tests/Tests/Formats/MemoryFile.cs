using System.Text;
using ZonalFusion.Formats;

namespace ZonalFusion.Tests;

/// <summary>An input file in memory that keeps its notes, for the tests of single stages.</summary>
internal sealed class MemoryFile : IDisposable
{
    public MemoryFile(string text, ReadOptions? options = null)
        : this(Encoding.UTF8.GetBytes(text), options) { }

    public MemoryFile(byte[] bytes, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        Input = new InputFile("f", new MemoryStream(bytes), options with { Note = Notes.Add });
    }

    public InputFile Input { get; }

    public List<string> Notes { get; } = [];

    public static string[] Cells(Row row) =>
        [.. Enumerable.Range(0, row.Count).Select(column => row[column].ToString())];

    /// <summary>The row with this number whose cells stand between bars.</summary>
    public static Row RowOf(string cells, int number = 1)
    {
        var row = new Row();
        row.Start(number);
        foreach (string cell in cells.Split('|'))
        {
            row.Append(cell);
            row.EndCell();
        }

        return row;
    }

    /// <summary>The rows of a table with bars between its cells, made without the stage that reads rows.</summary>
    public static List<Row> RowsOf(string table) => [.. table.Split('\n').Select((cells, i) => RowOf(cells, i + 1))];

    public void Dispose() => Input.Dispose();
}

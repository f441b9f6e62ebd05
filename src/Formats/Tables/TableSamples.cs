namespace ZonalFusion.Formats;

/// <summary>Streams the samples of a table through the stages bytes, rows, layout and numbers.</summary>
internal sealed class TableSamples : ISampleSource
{
    private readonly RowSource rows;
    private readonly SampleLayout layout;
    private readonly NumberReader numbers;

    /// <summary>The data in the preview that has not been handed out yet.</summary>
    private readonly Queue<Row> held;

    /// <summary>A sheet does not store empty cells at the end of a row, where a text has delimiters for them.</summary>
    private readonly bool allowsShortRows;

    public TableSamples(InputFile file)
    {
        if (!file.IsWorkbook && file.FirstCharacter() == '{')
            throw new InputException("this is JSON, but samples are a table with one sample in each row");

        allowsShortRows = file.IsWorkbook;
        rows = RowSource.Open(file);
        var preview = rows.ReadPreview();
        layout = new SampleLayout(preview, file);
        held = new Queue<Row>(preview[layout.RowsAboveData..]);
        numbers = new NumberReader(rows.DecimalMark);
        foreach (var row in held)
        {
            foreach (int column in layout.Coordinates)
                numbers.Observe(row[column]);
        }
    }

    public int Dim => layout.Coordinates.Length;

    public string[]? Names => layout.Names;

    public bool TryRead(Span<double> sample, out string? fault)
    {
        fault = null;
        var row = held.Count > 0 ? held.Dequeue() : rows.Read();
        if (row is null)
            return false;

        fault = ReadSample(row, sample);
        return true;
    }

    public void Dispose() => rows.Dispose();

    /// <summary>Fills the sample. Returns what is wrong with the row, or null.</summary>
    private string? ReadSample(Row row, Span<double> sample)
    {
        if (row.Width > layout.Width)
            return DescribeWrongLength(row, row.Width);
        if (row.Count < layout.Width && !allowsShortRows)
            return DescribeWrongLength(row, row.Count);

        for (int i = 0; i < sample.Length; i++)
        {
            if (!numbers.TryRead(row, layout.Coordinates[i], out sample[i]))
                return DescribeBadCoordinate(row, i);
        }

        foreach (int column in layout.BlankColumns)
        {
            if (!row[column].IsEmpty)
                return row.Describe(column, $"{row.Quote(column)} stands in a column that is empty above");
        }

        return null;
    }

    private string DescribeWrongLength(Row row, int cells)
    {
        int firstOdd = Math.Min(cells, layout.Width);
        return row.Describe(firstOdd, $"the row has {cells} cell(s), but the table has {layout.Width} column(s)");
    }

    private string DescribeBadCoordinate(Row row, int coordinate)
    {
        string fault = row.DescribeNoNumber(layout.Coordinates[coordinate]);
        string? name = Names?[coordinate];
        return string.IsNullOrEmpty(name) ? fault : $"{fault} (in '{name}')";
    }
}

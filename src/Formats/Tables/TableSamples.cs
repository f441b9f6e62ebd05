namespace ZonalFusion.Formats;

/// <summary>Samples from the rows of a table.</summary>
internal sealed class TableSamples : ISampleSource
{
    private readonly RowSource rows;
    private readonly TableLayout layout;
    private readonly NumberReader numbers;
    private readonly Queue<Row> held;
    private readonly bool workbook;

    public TableSamples(InputFile file)
    {
        workbook = file.IsWorkbook;
        if (!workbook && file.FirstCharacter() == '{')
            throw new InputException("this is JSON, but samples are a table with one sample in each row");
        rows = RowSource.Open(file);
        var sample = rows.ReadSample();
        (layout, numbers) = (new TableLayout(sample, file), rows.CreateNumberReader());
        held = new Queue<Row>(sample[layout.FirstData..]);
        foreach (var row in held)
            Array.ForEach(layout.Columns, column => numbers.Observe(row[column]));
    }

    public int Dim => layout.Columns.Length;

    public string[]? Names => layout.Names;

    public bool TryRead(Span<double> sample, out string? fault)
    {
        var row = held.Count > 0 ? held.Dequeue() : rows.Read();
        fault = row is null ? null : Read(row, sample);
        return row is not null;
    }

    public void Dispose() => rows.Dispose();

    private string? Read(Row row, Span<double> sample)
    {
        if (row.Width > layout.Width || (row.Count < layout.Width && !workbook))
        {
            int cells = row.Width > layout.Width ? row.Width : row.Count;
            return row.Error(
                Math.Min(cells, layout.Width),
                $"the row has {cells} cell(s), but the table has {layout.Width} column(s)"
            ).Message;
        }

        for (int i = 0; i < sample.Length; i++)
        {
            int column = layout.Columns[i];
            if (!numbers.TryRead(row, column, out sample[i]))
            {
                return row.Error(
                    column,
                    (row[column].IsEmpty ? "the cell is empty" : $"{row.Quote(column)} is not a finite number")
                        + (Names?[i] is { Length: > 0 } name ? $" (in '{name}')" : "")
                ).Message;
            }
        }

        foreach (int column in layout.Blank)
        {
            if (!row[column].IsEmpty)
                return row.Error(column, $"{row.Quote(column)} stands in a column that is empty above").Message;
        }

        return null;
    }
}

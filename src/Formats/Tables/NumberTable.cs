using Rationals;

namespace ZonalFusion.Formats;

/// <summary>
/// Reads a matrix or a list of sensors whole: a table through the stages bytes, rows, layout and numbers, or a NumPy
/// array. There is at least one row, and the rows may differ in length.
/// </summary>
internal static class NumberTable
{
    /// <summary>Null if the cell is no finite number.</summary>
    private delegate T? CellReader<T>(NumberReader numbers, Row row, int column)
        where T : struct;

    /// <summary>The rows of a table, and the names of its columns of numbers if it has a heading.</summary>
    public static List<NumberRow<double>> ReadDoubles(InputFile file, long mostCells, out string[] names) =>
        ReadTable<double>(file, mostCells, FractionCells.ReadDouble, out names);

    public static List<NumberRow<Rational>> ReadExact(InputFile file, long mostCells) =>
        ReadTable<Rational>(file, mostCells, FractionCells.ReadExact, out _);

    /// <summary>The rows of an array along its first axis.</summary>
    public static List<NumberRow<double>> ReadArray(NumPyArray array, long mostCells)
    {
        RequireFew((double)array.RowCount * array.RowLength, mostCells);
        List<NumberRow<double>> rows = [];
        var values = new double[array.RowLength];
        while (array.TryRead(values))
        {
            int badColumn = Array.FindIndex(values, value => !double.IsFinite(value));
            if (badColumn >= 0)
                throw new InputException(array.DescribeNotFinite(badColumn, values[badColumn]));
            rows.Add(new NumberRow<double>(array.RowsRead, Label: null, values));
            values = new double[array.RowLength];
        }

        if (rows.Count == 0)
            throw new InputException("the array is empty");
        return rows;
    }

    /// <summary>Refuses the first row whose length is not the most common one.</summary>
    public static void RequireRectangular<T>(List<NumberRow<T>> rows)
    {
        var rowsByLength = rows.CountBy(row => row.Values.Length);
        int usual = rowsByLength.MaxBy(group => group.Value).Key;
        var odd = rows.Find(row => row.Values.Length != usual);
        if (odd is null)
            return;

        int length = odd.Values.Length;
        int column = Math.Min(usual, length) + 1;
        throw new InputException(
            $"row {odd.Number}, column {column}: the row has {length} number(s), but others have {usual}"
        );
    }

    private static List<NumberRow<T>> ReadTable<T>(
        InputFile file,
        long mostCells,
        CellReader<T> readCell,
        out string[] names
    )
        where T : struct
    {
        using var source = RowSource.Open(file);
        var preview = source.ReadPreview();
        var layout = new NumberTableLayout(preview, file);
        names = layout.Names;
        var previewData = preview[layout.HeadingRows..];
        var numbers = new NumberReader(source.DecimalMark);
        Observe(numbers, previewData, layout);

        List<NumberRow<T>> rows = [];
        long cells = 0;
        foreach (var row in previewData.Concat(RemainingRows(source)))
        {
            cells += row.Width;
            RequireFew(cells, mostCells);
            rows.Add(ReadRow(row, layout, numbers, readCell));
        }

        if (rows.Count == 0)
            throw new InputException("it has no numbers");
        return rows;
    }

    private static void Observe(NumberReader numbers, List<Row> rows, NumberTableLayout layout)
    {
        foreach (var row in rows)
        {
            for (int column = layout.FirstColumn; column < row.Width; column++)
                numbers.Observe(row[column]);
        }
    }

    private static IEnumerable<Row> RemainingRows(RowSource source)
    {
        while (source.Read() is { } row)
            yield return row;
    }

    private static NumberRow<T> ReadRow<T>(
        Row row,
        NumberTableLayout layout,
        NumberReader numbers,
        CellReader<T> readCell
    )
        where T : struct
    {
        var values = new T[layout.CountNumbers(row)];
        for (int i = 0; i < values.Length; i++)
        {
            int column = layout.FirstColumn + i;
            values[i] = readCell(numbers, row, column) ?? throw new InputException(row.DescribeNoNumber(column));
        }

        return new NumberRow<T>(row.Number, layout.LabelOf(row), values);
    }

    private static void RequireFew(double cells, long mostCells)
    {
        if (cells > mostCells)
            throw new InputException($"it has more than {mostCells} numbers, which is the limit");
    }
}

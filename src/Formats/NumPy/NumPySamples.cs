namespace ZonalFusion.Formats;

/// <summary>Samples from the rows of a NumPy array.</summary>
internal sealed class NumPySamples : ISampleSource
{
    private readonly NumPyArray array;
    private readonly int[] columns;
    private readonly double[] row;
    private long number;

    public NumPySamples(InputFile file)
    {
        array = new NumPyArray(file);
        if (array.Shape.Length > 2)
        {
            throw new InputException(
                $"its shape is ({string.Join(", ", array.Shape)}), but samples are a matrix with one sample in each row"
            );
        }

        row = new double[array.RowLength];
        columns = file.Options.Columns is { } chosen
            ? ColumnChoice.Resolve(chosen, [.. row.Select(_ => "")])
            : [.. Enumerable.Range(0, row.Length)];
    }

    public int Dim => columns.Length;

    public string[]? Names => null;

    public bool TryRead(Span<double> sample, out string? fault)
    {
        fault = null;
        if (!array.TryRead(row))
            return false;
        number++;
        for (int i = 0; i < sample.Length && fault is null; i++)
        {
            fault = double.IsFinite(sample[i] = row[columns[i]])
                ? null
                : $"row {number}, column {columns[i] + 1}: {sample[i]} is not a finite number";
        }

        return true;
    }

    public void Dispose() => array.Dispose();
}

namespace ZonalFusion.Codegen;

/// <summary>The factors of the orders 1 to t, put together into matrices that act on whole series of moments.</summary>
internal sealed class FoldedSeries(KernelShape shape, OrderFactors[] factors)
{
    public int Entries => factors.Sum(factor => factor.Entries);

    /// <summary>Whether any order has a second factor.</summary>
    public bool HasSecond => factors.Any(factor => factor.Second is not null);

    public OrderFactors OfOrder(int order) => factors[order - 1];

    /// <summary>The first factor by rows. Its columns are numbered as a kernel takes the measurements.</summary>
    public SparseVector[] FirstRows()
    {
        List<SparseVector> rows = [];
        foreach (int order in shape.Orders)
            rows.AddRange(Rows(order, OfOrder(order).First, column => MeasurementPosition(order, column)));
        return [.. rows];
    }

    /// <summary>The second factor by rows. It passes on unchanged the orders that are folded whole.</summary>
    public SparseVector[] SecondRows()
    {
        List<SparseVector> rows = [];
        foreach (int order in shape.Orders)
        {
            var columns = OfOrder(order).Second ?? Identity(shape.Fused.Length(order));
            rows.AddRange(Rows(order, columns, column => shape.Fused.Offset(order) + column));
        }

        return [.. rows];
    }

    private static SparseVector[] Identity(int size) =>
        [.. Enumerable.Range(0, size).Select(i => new SparseVector([i], [Scalar.One]))];

    private SparseVector[] Rows(int order, SparseVector[] columns, Converter<int, int> positionOfColumn)
    {
        var rows = SparseVector.Transpose(columns, shape.Fused.Length(order));
        return Array.ConvertAll(rows, row => row with { Indices = Array.ConvertAll(row.Indices, positionOfColumn) });
    }

    /// <summary>
    /// An order's columns go sensor after sensor, and so do the measurements, with all orders in a row.
    /// </summary>
    private int MeasurementPosition(int order, int column)
    {
        var (sensor, beta) = Math.DivRem(column, shape.Measured.Length(order));
        return (sensor * shape.Measured.SeriesLength) + shape.Measured.Offset(order) + beta;
    }
}

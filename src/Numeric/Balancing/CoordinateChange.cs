namespace ZonalFusion.Numeric;

/// <summary>
/// Working coordinates Z with X = diag(sizes)·mixing·Z. The sensors' readings stay what they are, and only their
/// matrices change. It may be used from several threads.
/// </summary>
internal sealed class CoordinateChange
{
    private readonly PackedLayout layout;
    private readonly double[]? mixing;

    /// <summary>For each moment, the product of its coordinates' sizes.</summary>
    private readonly double[] products;

    private readonly Pool<double[]> scratches;

    public CoordinateChange(PackedLayout layout, double[] sizes, double[]? mixing = null)
    {
        this.layout = layout;
        this.mixing = mixing;
        products = layout.Powers(sizes);
        scratches = new Pool<double[]>(() => new double[2 * layout.SeriesLength]);

        Spreads = [.. sizes];
        if (mixing is not null)
            Blas.Multiply(Spreads, SmallMatrix.RowLengths(mixing, layout.Dim), Spreads);
    }

    /// <summary>The spread of each X_i if Z is isotropic with the spread 1.</summary>
    public double[] Spreads { get; }

    /// <summary>Turns a series of moments of Z into those of X, without allocating.</summary>
    public void Restore(Span<double> series)
    {
        if (mixing is not null)
            Mix(series);
        Blas.Multiply(series, products, series);
    }

    private void Mix(Span<double> series)
    {
        double[] scratch = scratches.Rent();
        var mixed = scratch.AsSpan(0, layout.SeriesLength);
        for (int order = 1; order <= layout.Order; order++)
        {
            var part = layout.Part(order);
            layout.Transform(order, mixing, series[part], mixed[part], scratch.AsSpan(layout.SeriesLength));
        }

        mixed.CopyTo(series);
        scratches.Return(scratch);
    }
}

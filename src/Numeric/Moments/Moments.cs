namespace ZonalFusion.Numeric;

/// <summary>The moments of the orders 1 to t of a random vector. They divide by the sample count. Immutable.</summary>
public sealed class Moments
{
    private readonly double[] mean,
        central;
    private double[]? raw;

    internal Moments(PackedLayout layout, double[] mean, double[] central, long? count, double[]? raw = null)
    {
        (Layout, this.mean, this.central, Count, this.raw) = (layout, mean, central, count, raw);
        RequireFinite(mean);
        RequireFinite(central);
        if (count < 0)
            throw new InputException($"the count must not be negative, but it is {count}");
    }

    /// <summary>The dimension of the vector.</summary>
    public int Dim => Layout.Dim;

    /// <summary>The highest order t.</summary>
    public int Order => Layout.Order;

    /// <summary>The number of samples, where it is known.</summary>
    public long? Count { get; }

    /// <summary>E X.</summary>
    public ReadOnlySpan<double> Mean => mean;

    /// <summary>The names of the coordinates, where they have any.</summary>
    public IReadOnlyList<string>? Columns { get; private init; }

    internal PackedLayout Layout { get; }

    /// <summary>What rounding cut off the mean. Pooling needs it when the mean is large against the spread.</summary>
    internal double[]? MeanRemainder { get; init; }

    /// <summary>For each order from 1, the size of the rounding errors in the mean and the central moments, where they are not relative to each entry.</summary>
    internal double[]? Noise { get; init; }

    /// <summary>The packed central moments of the orders 1 to t in a row, of which order 1 is zero.</summary>
    public ReadOnlySpan<double> CentralSeries => central;

    /// <summary>The packed raw moments of the orders 1 to t in a row.</summary>
    /// <exception cref="InputException">One is beyond the range of doubles.</exception>
    public ReadOnlySpan<double> RawSeries => raw ??= RequireFinite(Shifted(Layout, central, mean));

    /// <summary>From the mean and the packed central moments of the orders 1 to t in a row, of which order 1 is zero.</summary>
    /// <exception cref="InputException">A length is wrong or a number is not finite.</exception>
    public static Moments FromCentral(
        int order,
        ReadOnlySpan<double> mean,
        ReadOnlySpan<double> central,
        long? count = null
    )
    {
        var layout = Fitting(mean.Length, order, central.Length);
        double[] series = central.ToArray();
        RequireCentered(layout, mean, series);
        return new(layout, mean.ToArray(), series, count);
    }

    /// <summary>From the packed raw moments of the orders 1 to t in a row. A mean that is large against the spread costs digits.</summary>
    /// <exception cref="InputException">A length is wrong or a number is not finite.</exception>
    public static Moments FromRaw(int dim, int order, ReadOnlySpan<double> raw, long? count = null) =>
        FromRaw(Fitting(dim, order, raw.Length), raw.ToArray(), count, Blas.Epsilon);

    /// <summary>Refuses an order that moments cannot have, so that a program need not read its input first.</summary>
    /// <exception cref="InputException">The order is out of range.</exception>
    public static void RequireOrder(int order) =>
        Symbolic.SymbolicLimits.RequireOrder(order, NumericLimits.MomentOrder);

    /// <summary>E (X − E X)^⊗s.</summary>
    /// <exception cref="InputException">The order is not from 1 to t.</exception>
    public SymmetricTensor Central(int order) => new(Layout, order, central.AsMemory(Part(order)));

    /// <summary>E X^⊗s.</summary>
    /// <exception cref="InputException">The order is not from 1 to t.</exception>
    public SymmetricTensor Raw(int order)
    {
        _ = RawSeries;
        return new(Layout, order, raw.AsMemory(Part(order)));
    }

    /// <summary>The same moments with names for their coordinates.</summary>
    /// <exception cref="InputException">There is not one name for each coordinate.</exception>
    public Moments WithColumns(IReadOnlyList<string>? columns) =>
        new(Layout, mean, central, Count, raw)
        {
            MeanRemainder = MeanRemainder,
            Noise = Noise,
            Columns = FittingColumns(columns, Dim),
        };

    /// <summary>The moments of both sets of samples together.</summary>
    /// <exception cref="InputException">The sizes differ, or a count is unknown.</exception>
    public Moments Merge(Moments other)
    {
        if (other.Dim != Dim || other.Order != Order)
        {
            throw new InputException(
                $"moments of order {Order} in dimension {Dim} cannot be pooled with those of order {other.Order} in dimension {other.Dim}"
            );
        }

        if (Count is not { } own || other.Count is not { } others)
            throw new InputException("pooling samples needs the count of each part");
        if (own == 0 || others == 0)
            return others == 0 ? this : other;
        if (own > long.MaxValue - others)
            throw new InputException($"the counts add up to more than {long.MaxValue}");

        double share = (double)others / (own + others),
            ownShare = (double)own / (own + others);
        double[] gap = [.. Enumerable.Range(0, Dim).Select(i => (other.PreciseMean(i) - PreciseMean(i)).High)];
        double[] pooled = Shifted(Layout, central, [.. gap.Select(step => -share * step)]);
        Blas.Scale(ownShare, pooled);
        Blas.AddScaled(share, Shifted(Layout, other.central, [.. gap.Select(step => ownShare * step)]), pooled);
        pooled.AsSpan(0, Dim).Clear();
        var noise = Noise is null || other.Noise is null ? Noise ?? other.Noise : [.. Noise.Zip(other.Noise, Math.Max)];
        return About(Layout, [.. gap.Select((step, i) => PreciseMean(i) + (share * step))], pooled, own + others, noise)
            .WithColumns(Columns ?? other.Columns);
    }

    internal static Moments FromRaw(PackedLayout layout, double[] raw, long? count, double relativeNoise)
    {
        double[] mean = raw[..layout.Dim],
            central = Shifted(layout, raw, [.. mean.Select(value => -value)]);
        double[] noise =
        [
            .. Enumerable
                .Range(1, layout.Order)
                .Select(s => relativeNoise * s * Blas.Largest(raw.AsSpan(layout.Part(s)))),
        ];
        return new(layout, mean, central, count, raw) { Noise = noise };
    }

    /// <summary>Clears the rounding that central moments of order 1 may hold, and refuses more than that.</summary>
    internal static void RequireCentered(PackedLayout layout, ReadOnlySpan<double> mean, Span<double> central)
    {
        double spread = layout.Order > 1 ? Math.Sqrt(Blas.Largest(central[layout.Part(2)])) : 1;
        if (Blas.Largest(central[..mean.Length]) > 1e-6 * Math.Max(spread, Blas.Largest(mean)))
            throw new InputException("the central moments of order 1 must be zero; are these raw moments?");
        central[..mean.Length].Clear();
    }

    internal static Moments About(
        PackedLayout layout,
        DoubleDouble[] mean,
        double[] central,
        long? count,
        double[]? noise = null
    ) =>
        new(layout, Array.ConvertAll(mean, value => value.High), central, count)
        {
            MeanRemainder = Array.ConvertAll(mean, value => value.Low),
            Noise = noise,
        };

    internal static double[] Shifted(PackedLayout layout, ReadOnlySpan<double> series, ReadOnlySpan<double> shift)
    {
        double[] result = series.ToArray();
        layout.Shift(result, 1, shift, new double[result.Length]);
        return result;
    }

    internal static string[]? FittingColumns(IReadOnlyList<string>? columns, int dim) =>
        columns is null ? null
        : columns.Count == dim ? [.. columns]
        : throw new InputException($"there are {columns.Count} column names for {dim} coordinates");

    /// <summary>A coordinate's name, or else X1, X2 and so on.</summary>
    internal string NameOf(int coordinate) =>
        Columns?[coordinate] is { Length: > 0 } name ? name : $"X{coordinate + 1}";

    private static PackedLayout Fitting(int dim, int order, int length)
    {
        var layout = PackedLayout.For(dim, order);
        return length == layout.SeriesLength
            ? layout
            : throw new InputException(
                $"the orders 1 to {order} in dimension {dim} have {layout.SeriesLength} moments, not {length}"
            );
    }

    private static double[] RequireFinite(double[] values) =>
        double.IsFinite(Blas.Largest(values))
            ? values
            : throw new InputException(
                "a moment is beyond the range of doubles or is not a number; rescale the data or lower the order"
            );

    private DoubleDouble PreciseMean(int i) => new(mean[i], MeanRemainder?[i] ?? 0);

    private Range Part(int order) =>
        order >= 1 && order <= Order
            ? Layout.Part(order)
            : throw new InputException($"this needs moments of order {order}, but they go from 1 to {Order}");
}

namespace ZonalFusion.Numeric;

/// <summary>Turns a fused series into <see cref="Moments"/>.</summary>
internal static class FusedMoments
{
    /// <summary>From the mean, followed by the central moments from order 2.</summary>
    public static Moments FromCentral(
        PackedLayout layout,
        double[] fused,
        Measurements measurements,
        RoundingEstimate rounding
    )
    {
        double[] noise = rounding.Absolute(layout, fused);
        double[] mean = fused[..layout.Dim];
        fused.AsSpan(0, layout.Dim).Clear();
        var moments = new Moments(layout, mean, fused, CommonCount(measurements)) { Noise = noise };
        return moments.WithColumns(measurements.Columns);
    }

    public static Moments FromRaw(
        PackedLayout layout,
        double[] fused,
        Measurements measurements,
        RoundingEstimate rounding
    ) => Moments.FromRaw(layout, fused, count: null, rounding.WorstRelative).WithColumns(measurements.Columns);

    public static void RequireFinite(ReadOnlySpan<double> fused)
    {
        if (!double.IsFinite(Blas.Largest(fused)))
            throw new InputException("a measurement is not finite, or a moment is beyond the range of doubles");
    }

    private static long? CommonCount(Measurements measurements)
    {
        long? count = measurements.Moments[0].Count;
        return measurements.Moments.All(moments => moments.Count == count) ? count : null;
    }
}

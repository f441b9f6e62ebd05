namespace ZonalFusion.Numeric;

/// <summary>Turns a fused series into <see cref="Moments"/>, with their errors and a count that is true.</summary>
internal static class FusedMoments
{
    /// <summary>
    /// The errors of a series in working coordinates, as those of the coordinates with the given spreads.
    /// </summary>
    public static ErrorModel Errors(
        PackedLayout layout,
        double[] working,
        RoundingEstimate estimate,
        Agreement agreement,
        double[]? spreads
    )
    {
        var rounding = new double[layout.Order];
        var scatter = new double[layout.Order];
        for (int order = 1; order <= layout.Order; order++)
        {
            var tensor = working.AsSpan(layout.Part(order));
            rounding[order - 1] = estimate.Absolute(order, tensor);
            scatter[order - 1] = agreement.Scatter(order, tensor);

            // Residuals that pass for rounding still show how much of it there has been.
            if (agreement.IsExact)
                rounding[order - 1] = Math.Max(rounding[order - 1], scatter[order - 1]);
        }

        return ErrorModel.Create(rounding, agreement.IsExact ? null : scatter, spreads);
    }

    /// <summary>
    /// From the mean, followed by the central moments from order 2. Sensors that disagree have seen no common samples.
    /// </summary>
    public static Moments FromCentral(PackedLayout layout, double[] fused, Measurements measurements, ErrorModel errors)
    {
        double[] mean = fused[..layout.Dim];
        fused.AsSpan(0, layout.Dim).Clear();
        long? count = errors.ScatterByOrder is null ? SampleCounts.Of(measurements)?.Common : null;
        return new Moments(layout, mean, fused, count) { Errors = errors }.WithColumns(measurements.Columns);
    }

    /// <summary>Each of the s steps that centre a moment of order s leaves an error like that of the raw one.</summary>
    public static Moments FromRaw(PackedLayout layout, double[] fused, Measurements measurements, ErrorModel errors)
    {
        double[] rounding = [.. Enumerable.Range(1, layout.Order).Select(order => order * errors.Rounding(order))];
        var centered = ErrorModel.Create(rounding, errors.ScatterByOrder);
        return Moments.FromRaw(layout, fused, count: null, centered).WithColumns(measurements.Columns);
    }

    public static void RequireFinite(ReadOnlySpan<double> fused)
    {
        if (!double.IsFinite(Blas.Largest(fused)))
            throw new InputException("a measurement is not finite, or a moment is beyond the range of doubles");
    }
}

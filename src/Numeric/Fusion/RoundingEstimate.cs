namespace ZonalFusion.Numeric;

/// <summary>
/// Estimates the rounding errors of fused moments. Projections mix coordinates, so these are relative to a whole
/// tensor.
/// </summary>
/// <param name="measurements">What was fused.</param>
/// <param name="amplification">For an order, how much the fusion magnifies the sensors' errors.</param>
internal sealed class RoundingEstimate(Measurements measurements, Func<int, double> amplification)
{
    /// <summary>One rounding in the reported moments, and one in fusing them.</summary>
    private const double Roundings = 2;

    private readonly SensorSet sensors = measurements.Sensors;
    private readonly double[] weights = measurements.Sensors.PositiveWeights();

    /// <summary>The largest <see cref="Relative"/> error of all orders.</summary>
    public double WorstRelative => Enumerable.Range(1, measurements.Order).Max(Relative);

    /// <summary>The error of an order, relative to its largest entry.</summary>
    public double Relative(int order)
    {
        double condition = 0;
        for (int j = 0; j < sensors.Count; j++)
            condition += weights[j] * Math.Pow(sensors[j].Condition, order);
        return Roundings * Blas.Epsilon * condition * amplification(order);
    }

    /// <summary>For each order from 1, the error in an entry of the fused mean or central moments.</summary>
    public double[] Absolute(PackedLayout layout, double[] fused)
    {
        var errors = new double[layout.Order];
        for (int order = 1; order <= layout.Order; order++)
        {
            double own = Relative(order) * Blas.Largest(fused.AsSpan(layout.Part(order)));
            errors[order - 1] = own + (Inherited(order) * amplification(order));
        }

        return errors;
    }

    /// <summary>Central moments that were derived from raw ones bring errors of their own.</summary>
    private double Inherited(int order)
    {
        double sum = 0;
        for (int j = 0; j < sensors.Count; j++)
        {
            if (measurements.Moments[j].Noise is { } noise)
                sum += weights[j] * noise[order - 1] * Math.Pow(Blas.Largest(sensors[j].Whitening), order);
        }

        return sum;
    }
}

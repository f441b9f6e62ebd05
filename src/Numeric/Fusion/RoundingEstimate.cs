namespace ZonalFusion.Numeric;

/// <summary>
/// Estimates the rounding errors of a fusion, in its working coordinates. Projections mix those, so the errors are
/// relative to a whole tensor.
/// </summary>
/// <param name="sensors">In the working coordinates.</param>
/// <param name="reported">Each sensor's moments.</param>
/// <param name="amplification">For an order, how much the fusion magnifies the sensors' errors.</param>
internal sealed class RoundingEstimate(
    SensorSet sensors,
    IReadOnlyList<Moments> reported,
    Func<int, double> amplification
)
{
    /// <summary>One rounding in the reported moments, and one in fusing them.</summary>
    private const double Roundings = 2;

    private readonly double[] weights = sensors.PositiveWeights();

    /// <summary>The largest error of all orders, each relative to its largest entry.</summary>
    public double WorstRelative =>
        Enumerable.Range(1, reported[0].Order).Max(order => OfReadings(order) * amplification(order));

    /// <summary>So many sensors of equal weight would average their errors as well.</summary>
    public double EffectiveSensors => 1 / Blas.Dot(weights, weights);

    /// <summary>The relative error of the readings of an order, which nearly dependent rows magnify.</summary>
    public static double OfReadings(SensorSet sensors, double[] weights, int order)
    {
        double condition = 0;
        for (int j = 0; j < sensors.Count; j++)
            condition += weights[j] * Math.Pow(sensors[j].Condition, order);
        return Roundings * Blas.Epsilon * condition;
    }

    public double OfReadings(int order) => OfReadings(sensors, weights, order);

    public double Amplification(int order) => amplification(order);

    /// <summary>The error in an entry of a fused tensor.</summary>
    public double Absolute(int order, ReadOnlySpan<double> tensor) =>
        ((OfReadings(order) * Blas.Largest(tensor)) + Inherited(order)) * amplification(order);

    /// <summary>
    /// The error that readings bring with them if they are central moments that were derived from raw ones.
    /// </summary>
    public double Inherited(int order)
    {
        double sum = 0;
        for (int j = 0; j < sensors.Count; j++)
        {
            var errors = reported[j].Errors;
            if (errors.Rounding(order) > 0)
                sum += weights[j] * errors.Rounding(order) * Math.Pow(LargestStretch(sensors[j], errors), order);
        }

        return sum;
    }

    private static double LargestStretch(Sensor sensor, ErrorModel errors)
    {
        double largest = 0;
        for (int row = 0; row < sensor.Rank; row++)
            largest = Math.Max(largest, errors.ScaleAlong(sensor.Whitening.AsSpan(row * sensor.Rank, sensor.Rank)));
        return largest;
    }
}

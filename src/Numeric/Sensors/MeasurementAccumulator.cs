namespace ZonalFusion.Numeric;

/// <summary>
/// What sensors report about a stream of d-dimensional samples, in constant memory and on all cores. Not thread-safe.
/// </summary>
/// <param name="sensors">The sensors.</param>
/// <param name="order">The highest order t.</param>
public sealed class MeasurementAccumulator(SensorSet sensors, int order)
{
    private readonly SampleStream stream = new(sensors.Dim, sensors.Rank, order, sensors.ToMatrixArray());

    /// <summary>The number of samples so far.</summary>
    public long Count => stream.Count;

    /// <summary>Adds one sample, or many one after another.</summary>
    /// <exception cref="InputException">
    /// A number is not finite, or a sample is incomplete. Nothing has been added then.
    /// </exception>
    public void Add(ReadOnlySpan<double> samples) => stream.Add(samples);

    /// <summary>Each sensor's moments of the samples so far.</summary>
    public Measurements ToMeasurements() => new(sensors, stream.Snapshot());
}

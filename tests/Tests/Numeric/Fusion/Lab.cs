using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

/// <summary>Sensors and measurements for the tests of fusion.</summary>
internal static class Lab
{
    public static readonly FusionOptions Formula = new() { Method = FusionMethod.Formula };

    public static SensorSet Lines(int dim, IEnumerable<double[]> rows) =>
        SensorSet.FromMatrices(rank: 1, dim, [.. rows.SelectMany(row => row)]);

    public static SensorSet RandomSensors(int rank, int dim, int count, int seed = 1) =>
        SensorSet.FromMatrices(rank, dim, new Gaussian(seed).Frames(count, rank, dim));

    public static Measurements Measure(double[][] samples, SensorSet sensors, int order)
    {
        var accumulator = new MeasurementAccumulator(sensors, order);
        accumulator.Add([.. samples.SelectMany(sample => sample)]);
        return accumulator.ToMeasurements();
    }

    public static Moments MomentsOf(double[][] samples, int order)
    {
        var accumulator = new MomentAccumulator(samples[0].Length, order);
        accumulator.Add([.. samples.SelectMany(sample => sample)]);
        return accumulator.ToMoments();
    }

    public static double[][] Map(double[][] samples, Func<double[], double[]> change) => [.. samples.Select(change)];
}

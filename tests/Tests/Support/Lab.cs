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

    /// <summary>Each sensor draws so many samples of its own from the population.</summary>
    public static Measurements MeasureApart(double[][] population, SensorSet sensors, int order, int count, int seed)
    {
        var random = new Random(seed);
        return new(
            sensors,
            sensors.Select(sensor => MomentsOf(Direct.Project(random.GetItems(population, count), sensor), order))
        );
    }

    /// <summary>The samples with each coordinate multiplied by its factor.</summary>
    public static double[][] InUnits(double[][] samples, double[] factors) =>
        Map(samples, x => [.. x.Zip(factors, (value, factor) => value * factor)]);

    /// <summary>The sensors that read the same from such samples.</summary>
    public static SensorSet InUnits(SensorSet sensors, double[] factors)
    {
        double[] entries = [.. sensors.ToMatrixArray().Select((entry, at) => entry / factors[at % sensors.Dim])];
        return SensorSet.FromMatrices(sensors.Rank, sensors.Dim, entries, sensors.NormalizedWeights());
    }

    /// <summary>
    /// Holds the mean and every central moment to the samples', in units of their standard deviations.
    /// </summary>
    public static void AssertStandardized(
        double[][] samples,
        ReadOnlySpan<double> meanAndCentral,
        int order,
        double tolerance
    )
    {
        int dim = samples[0].Length;
        double[][] expected = [Direct.Raw(samples, order: 1)[0], .. Direct.Central(samples, order).Skip(1)];
        double[] spreads =
        [
            .. Enumerable
                .Range(0, dim)
                .Select(i => Math.Sqrt(samples.Average(x => Math.Pow(x[i] - expected[0][i], 2)))),
        ];
        int at = 0;
        for (int s = 1; s <= order; s++)
        {
            foreach (var (truth, index) in expected[s - 1].Zip(Direct.Indices(dim, s)))
            {
                double size = index.Aggregate(1.0, (product, i) => product * spreads[i]);
                Assert.Equal(truth / size, meanAndCentral[at++] / size, tolerance);
            }
        }
    }

    public static double[] MeanAndCentral(Moments moments) =>
        [.. moments.Mean, .. moments.CentralSeries[moments.Dim..]];

    public static DiagnosisKind[] Kinds(IEnumerable<Diagnosis> diagnoses) =>
        [.. diagnoses.Select(diagnosis => diagnosis.Kind)];
}

using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

[Trait("Category", "Primitives")]
public class AccumulatorTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(50, 1, 9)]
    [InlineData(40_000, 2, 5)]
    [InlineData(300, 7, 4)]
    [InlineData(100, 30, 2)]
    public void MomentsAreThoseOfTheDefinition(int count, int dim, int order)
    {
        double[][] samples = Direct.Samples(count, dim, seed: 1, offset: 1e6);
        Direct.AssertMoments(samples, Of(samples, dim, order), 1e-12);
    }

    [Fact]
    public void EachSensorReportsTheMomentsOfItsProjection()
    {
        double[][] samples = Direct.Samples(20_000, dim: 5, seed: 2);
        var sensors = Direct.Skewed(SensorDesign.Random(3, 3, 5, new() { Count = 3 }), seed: 1);
        var measured = Measure(samples, sensors, order: 3);
        for (int j = 0; j < sensors.Count; j++)
            Direct.AssertMoments(Direct.Project(samples, sensors[j]), measured.Moments[j], 1e-12);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e5)]
    public void ManySensorsKeepTheirOwnDigitsWhenTheStreamDriftsWhereOneIsBlind(double drift)
    {
        // Multiples of 1/1024 take the drift without rounding.
        double[][] samples = Direct.Samples(60_000, dim: 2, seed: 5);
        for (int i = 0; i < samples.Length; i++)
        {
            double offset = i >= 40_000 ? drift : 0;
            samples[i] = Array.ConvertAll(samples[i], value => (Math.Round(value * 1024) / 1024) + offset);
        }

        double[] blind = [1, -1];
        var sensors = SensorSet.FromMatrices(rank: 1, dim: 2, [.. blind, .. new Gaussian(1).Next(2 * 30)]);
        var measured = Measure(samples, sensors, order: 4);
        for (int j = 0; j < 3; j++)
            Direct.AssertMoments(Direct.Project(samples, sensors[j]), measured.Moments[j], 1e-11);
    }

    [Fact]
    public void AConstantHasNoVarianceAndNoShape()
    {
        var moments = OfNumbers([.. Enumerable.Repeat(14.3, 7)]);
        Assert.Equal(14.3, moments.Mean[0]);
        Assert.Equal(0, moments.CentralMoment(2));
        Assert.Equal(double.NaN, moments.Skewness(0));
        Assert.Equal(double.NaN, moments.Kurtosis(0));
    }

    [Fact]
    public void AnOffsetOfABillionCostsNothing() =>
        AssertCentral([0, 14.0 / 9, 20.0 / 27, 98.0 / 27], OfNumbers([1e9, 1e9 + 1, 1e9 + 3]), 1e-12);

    [Fact]
    public void ShapeDoesNotDependOnScale()
    {
        double[] values = [0, 0, 0, 1, 3];
        var plain = OfNumbers(values);
        var tiny = OfNumbers(Array.ConvertAll(values, value => value * 1e-8));
        Assert.Equal(1.824 / Math.Pow(1.36, 1.5), plain.Skewness(0), 12);
        Assert.Equal(plain.Skewness(0), tiny.Skewness(0), 12);
        Assert.Equal(plain.Kurtosis(0), tiny.Kurtosis(0), 12);
    }

    [Fact]
    public void ShardsPoolInAnyOrderAndGrouping()
    {
        double[][] samples = Direct.Samples(900, dim: 3, seed: 3, offset: 1e9);
        Range[] shards = [0..1, 1..200, 200..650, 650..900];
        Moments[] parts = Array.ConvertAll(shards, shard => Of(samples[shard], dim: 3, order: 5));
        Direct.AssertMoments(samples, parts.Aggregate((a, b) => a.Merge(b)), 1e-12);
        Direct.AssertMoments(samples, parts[3].Merge(parts[0]).Merge(parts[2].Merge(parts[1])), 1e-12);
    }

    [Fact]
    public void EmptyPartsPool()
    {
        var pooled = OfNumbers([]).Merge(OfNumbers([])).Merge(OfNumbers([5]));
        Assert.Equal(1, pooled.Count);
        Assert.Equal(5, pooled.Mean[0]);
        Assert.Equal(0, pooled.CentralMoment(4));
    }

    [Fact]
    public void HugeCountsPool()
    {
        var zeros = Moments.FromCentral(order: 4, [0], [0, 0, 0, 0], count: 3_000_000);
        var ones = Moments.FromCentral(order: 4, [1], [0, 0, 0, 0], count: 5_000_000_000);
        var pooled = zeros.Merge(ones);
        Assert.Equal(5_003_000_000, pooled.Count);

        // The central moments of Bernoulli's distribution.
        double p = 5e9 / 5.003e9;
        double q = 3e6 / 5.003e9;
        AssertCentral([0, p * q, p * q * (q - p), p * q * (1 - (3 * p * q))], pooled, 1e-13);
    }

    [Fact]
    public void BadSamplesAreRefusedWhole()
    {
        var accumulator = new MomentAccumulator(dim: 2, order: 4);
        AssertRefused("sample 2, coordinate 1", () => accumulator.Add([1, 2, double.NaN, 4]));
        AssertRefused("cannot make 3 numbers", () => accumulator.Add([1, 2, 3]));
        Assert.Equal(0, accumulator.Count);
    }

    [Fact]
    public void MomentsThatOverflowAreRefused()
    {
        var accumulator = new MomentAccumulator(dim: 2, order: 4);
        accumulator.Add([1e100, 0, -1e100, 0]);
        AssertRefused("beyond the range", () => accumulator.ToMoments());
    }

    [Fact]
    public void HugeSizesAreRefused() => AssertRefused("GB", () => _ = new MomentAccumulator(dim: 2000, order: 6));

    internal static Moments Of(IEnumerable<double[]> samples, int dim, int order)
    {
        var accumulator = new MomentAccumulator(dim, order);
        foreach (double[] sample in samples)
            accumulator.Add(sample);
        return accumulator.ToMoments();
    }

    internal static Measurements Measure(double[][] samples, SensorSet sensors, int order)
    {
        var accumulator = new MeasurementAccumulator(sensors, order);
        accumulator.Add([.. samples.SelectMany(sample => sample)]);
        return accumulator.ToMeasurements();
    }

    private static Moments OfNumbers(double[] values) => Of(values.Chunk(1), dim: 1, order: 4);

    private static void AssertCentral(double[] expected, Moments moments, double tolerance) =>
        Direct.AssertClose([.. expected.Chunk(1)], moments.CentralSeries, tolerance);

    private static void AssertRefused(string messagePart, Action action) =>
        Assert.Contains(messagePart, Assert.Throws<InputException>(action).Message);
}

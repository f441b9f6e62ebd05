using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

public class AccumulatorTests
{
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

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(50, 1, 9)]
    [InlineData(40_000, 2, 5)]
    [InlineData(300, 7, 4)]
    [InlineData(100, 30, 2)]
    public void MomentsAreThoseOfTheDefinition(int count, int dim, int order)
    {
        double[][] samples = Direct.Samples(count, dim, 1, offset: 1e6);
        Direct.AssertMoments(samples, Of(samples, dim, order), 1e-12);
    }

    [Fact]
    public void EachSensorReportsTheMomentsOfItsProjection()
    {
        double[][] samples = Direct.Samples(20_000, 5, 2);
        var sensors = Direct.Skewed(SensorDesign.Random(3, 3, 5, new() { Count = 3 }), 1);
        Assert.All(sensors.Zip(Measure(samples, sensors, 3).Moments), pair =>
            Direct.AssertMoments(Direct.Project(samples, pair.First), pair.Second, 1e-12)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e5)]
    public void ManySensorsKeepTheirOwnDigitsWhenTheStreamDriftsWhereOneIsBlind(double drift)
    {
        double[][] samples =
        [
            .. Direct
                .Samples(60_000, 2, 5)
                .Select(
                    (x, i) =>
                        Array.ConvertAll(x, value => (Math.Round(value * 1024) / 1024) + (i >= 40_000 ? drift : 0))
                ),
        ];
        var sensors = SensorSet.FromMatrices(1, 2, [1, -1, .. new Gaussian(1).Next(2 * 30)]);
        Assert.All(sensors.Zip(Measure(samples, sensors, 4).Moments).Take(3), pair =>
            Direct.AssertMoments(Direct.Project(samples, pair.First), pair.Second, 1e-11)
        );
    }

    [Fact]
    public void AConstantHasNoVarianceAndNoShape()
    {
        var moments = Of(Enumerable.Repeat<double[]>([14.3], 7), 1, 4);
        Assert.Equal(
            (14.3, 0, double.NaN, double.NaN),
            (moments.Mean[0], moments.CentralMoment(2), moments.Skewness(0), moments.Kurtosis(0))
        );
    }

    [Fact]
    public void AnOffsetOfABillionCostsNothing() =>
        Direct.AssertClose(
            [
                [0],
                [14.0 / 9],
                [20.0 / 27],
                [98.0 / 27],
            ],
            Of(
                [
                    [1e9],
                    [1e9 + 1],
                    [1e9 + 3],
                ],
                1,
                4
            ).CentralSeries,
            1e-12
        );

    [Fact]
    public void ShapeDoesNotDependOnScale()
    {
        double[] values = [0, 0, 0, 1, 3];
        var (plain, tiny) = (Of(values.Chunk(1), 1, 4), Of(values.Select(value => value * 1e-8).Chunk(1), 1, 4));
        Assert.Equal(1.824 / Math.Pow(1.36, 1.5), plain.Skewness(0), 12);
        Assert.Equal(plain.Skewness(0), tiny.Skewness(0), 12);
        Assert.Equal(plain.Kurtosis(0), tiny.Kurtosis(0), 12);
    }

    [Fact]
    public void ShardsPoolInAnyOrderAndGrouping()
    {
        double[][] samples = Direct.Samples(900, 3, 3, offset: 1e9);
        Moments[] parts = [.. new[] { 0..1, 1..200, 200..650, 650..900 }.Select(range => Of(samples[range], 3, 5))];
        Direct.AssertMoments(samples, parts.Aggregate((a, b) => a.Merge(b)), 1e-12);
        Direct.AssertMoments(samples, parts[3].Merge(parts[0]).Merge(parts[2].Merge(parts[1])), 1e-12);
    }

    [Fact]
    public void EmptyPartsAndHugeCountsPool()
    {
        var one = Of([], 1, 4)
            .Merge(Of([], 1, 4))
            .Merge(
                Of(
                    [
                        [5],
                    ],
                    1,
                    4
                )
            );
        Assert.Equal((1, 5, 0), (one.Count, one.Mean[0], one.CentralMoment(4)));

        var pooled = Moments
            .FromCentral(4, [0], [0, 0, 0, 0], 3_000_000)
            .Merge(Moments.FromCentral(4, [1], [0, 0, 0, 0], 5_000_000_000));
        double p = 5e9 / 5.003e9,
            q = 3e6 / 5.003e9;
        Assert.Equal(5_003_000_000, pooled.Count);
        Direct.AssertClose(
            [
                [0],
                [p * q],
                [p * q * (q - p)],
                [p * q * (1 - (3 * p * q))],
            ],
            pooled.CentralSeries,
            1e-13
        );
    }

    [Fact]
    public void StatisticsMatchTheirDefinitions()
    {
        double[][] samples = Direct.Samples(120, 3, 4);
        var moments = Of(samples, 3, 6);
        var centered = samples
            .Select(x => MathNet.Numerics.LinearAlgebra.CreateVector.Dense(x) - moments.MeanVector())
            .ToList();
        var precision = moments.Covariance().Inverse();
        Assert.Equal(
            centered.Average(x => centered.Average(y => Math.Pow(x * precision * y, 3))),
            moments.MardiaSkewness(),
            10
        );
        Assert.Equal(centered.Average(x => Math.Pow(x * precision * x, 2)), moments.MardiaKurtosis(), 10);
        Assert.Equal(
            MathNet.Numerics.Statistics.Correlation.Pearson(samples.Select(x => x[0]), samples.Select(x => x[2])),
            moments.Correlation()[2, 0],
            12
        );
        Assert.Equal(samples.Average(x => x[0] * x[0] * x[2]), moments.RawMoment(2, 0, 1), 12);
        Assert.Equal(moments.Raw(3)[2, 0, 1], moments.Raw(3).ToFullArray()[(1 * 9) + (2 * 3) + 0]);
        Direct.AssertMoments([.. samples.Select(x => new[] { x[0] - (2 * x[2]) })], moments.Along(1, 0, -2), 1e-12);

        double M(params int[] index) => moments.Central(index.Length)[index];
        Assert.Equal(
            M(0, 0, 1, 2) - (M(0, 0) * M(1, 2)) - (2 * M(0, 1) * M(0, 2)),
            moments.Cumulant(4)[0, 0, 1, 2],
            12
        );
        Assert.Equal(
            M(1, 1, 1, 1, 1, 1)
                - (15 * M(1, 1, 1, 1) * M(1, 1))
                - (10 * Math.Pow(M(1, 1, 1), 2))
                + (30 * Math.Pow(M(1, 1), 3)),
            moments.Cumulant(6)[1, 1, 1, 1, 1, 1],
            9
        );
        Assert.Equal(double.NaN, Of(samples.Select(x => new[] { x[0], 2 * x[0] }), 2, 4).MardiaKurtosis());
    }

    [Fact]
    public void BadSamplesAndHugeSizesAreRefused()
    {
        var accumulator = new MomentAccumulator(2, 4);
        Assert.Contains(
            "sample 2, coordinate 1",
            Assert.Throws<InputException>(() => accumulator.Add([1, 2, double.NaN, 4])).Message
        );
        Assert.Equal(0, accumulator.Count);
        accumulator.Add([1e100, 0, -1e100, 0]);
        Assert.Contains("beyond the range", Assert.Throws<InputException>(accumulator.ToMoments).Message);
        Assert.Contains("GB", Assert.Throws<InputException>(() => new MomentAccumulator(2000, 6)).Message);
    }
}

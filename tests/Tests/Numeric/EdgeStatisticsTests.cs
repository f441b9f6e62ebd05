using CsCheck;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;
using static ZonalFusion.Tests.Lab;

namespace ZonalFusion.Tests;

/// <summary>Figures on data at the edge of doubles, against the same figures on a harmless image of it.</summary>
public class EdgeStatisticsTests
{
    [Fact]
    public void MardiasMeasuresSurviveNearlyCollinearColumns() =>
        Seeded.Check(Gen.Select(Gen.Double[-5, -1], Gen.Int[1, 1000], Gen.Int[3, 5]), cases: 20, drawn =>
        {
            var (power, seed, order) = drawn;
            double[][] samples = Direct.Samples(50, dim: 3, seed);
            var thin = MomentsOf(Map(samples, x => [x[0], x[1], x[0] + x[1] + (Math.Pow(10, power) * x[2])]), order);
            AssertSameMardia(MomentsOf(samples, order), thin);
        });

    [Fact]
    public void AlsoWhenAStreamBecomesCollinearOnlyByItsDrift()
    {
        var random = new Random(1);
        double[][] samples =
        [
            .. Enumerable.Range(0, 400_000).Select(i => new[] { Math.Pow(i / 130_000.0, 9), random.NextDouble() }),
        ];
        AssertSameMardia(MomentsOf(samples, order: 4), MomentsOf(Map(samples, x => [x[0], x[0] + x[1]]), order: 4));
    }

    [Fact]
    public void ExactlyCollinearColumnsHaveNoMardia()
    {
        var moments = MomentsOf(Map(Direct.Samples(50, dim: 2, seed: 1), x => [x[0], x[1], x[0] + x[1]]), order: 4);
        Assert.Equal(double.NaN, moments.MardiaKurtosis());
    }

    [Theory]
    [InlineData(1e-85)]
    [InlineData(1e-200)]
    public void TinyCoordinatesKeepTheirShape(double size)
    {
        double[][] samples = Direct.Samples(50, dim: 2, seed: 1);
        var expected = MomentsOf(samples, order: 4);
        var tiny = MomentsOf(InUnits(samples, [1, size]), order: 4);
        Assert.Equal(expected.Skewness(1), tiny.Skewness(1), 1e-12);
        Assert.Equal(expected.Kurtosis(1), tiny.Kurtosis(1), 1e-12);
        AssertSameMardia(expected, tiny);
    }

    [Fact]
    public void ACorrelationIsSymmetricAndWithinOne() =>
        Seeded.Check(Gen.Select(Gen.Double[-9, 9], Gen.Int[1, 1000]), cases: 30, drawn =>
        {
            var (slope, seed) = drawn;
            double[][] samples = Map(Direct.Samples(9, dim: 2, seed), x => [x[0], (10 + slope) * x[0], -x[0], x[1]]);
            var fused = Fuser.Fuse(Measure(samples, SensorDesign.Random(order: 2, rank: 2, dim: 4), order: 2)).Moments;
            foreach (var correlation in new[] { MomentsOf(samples, order: 2).Correlation(), fused.Correlation() })
            {
                Assert.Equal(correlation, correlation.Transpose());
                Assert.All(correlation.Enumerate(), value => Assert.InRange(value, -1, 1));
            }
        });

    [Fact]
    public void ShardsWithALargeOffsetPoolThroughFilesAsInMemory()
    {
        using var box = new Sandbox();
        double[][] samples = Direct.Samples(90, dim: 2, seed: 1, offset: 1.7e12);
        Moments Stored(double[][] shard)
        {
            AtomicFile.Write(box["shard.json"], stream => MomentFile.Write(stream, MomentsOf(shard, order: 3)));
            return MomentFile.Read(box["shard.json"]);
        }

        var pooled = samples.Chunk(30).Select(Stored).Aggregate((first, second) => first.Merge(second));
        Direct.AssertClose(Direct.Central(samples, order: 3), pooled.CentralSeries, 1e-13);
    }

    [Fact]
    public void ColumnsInAnotherOrderAreNotPooled()
    {
        var moments = MomentsOf(Direct.Samples(5, dim: 2, seed: 1), order: 2);
        var first = moments.WithColumns(["wind", "pressure"]);
        var refusal = Assert.Throws<InputException>(() => first.Merge(moments.WithColumns(["pressure", "wind"])));
        Assert.Contains("'pressure', 'wind'", refusal.Message);
        Assert.Equal(first.Columns, first.Merge(moments).Columns);
    }

    private static void AssertSameMardia(Moments expected, Moments found)
    {
        Assert.Equal(1, found.MardiaSkewness() / expected.MardiaSkewness(), 1e-7);
        if (expected.Order >= 4)
            Assert.Equal(1, found.MardiaKurtosis() / expected.MardiaKurtosis(), 1e-7);
    }
}

using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

public sealed class PointDesignTests
{
    /// <summary>In place of the default minute, so that a slow machine finds the same.</summary>
    private static readonly TimeSpan NoHurry = TimeSpan.FromHours(1);

    /// <summary>t, k, d, and the sizes with positive and with equal weights.</summary>
    public static TheoryData<int, int, int, int, int> PublishedSizes { get; } =
        new()
        {
            { 2, 1, 3, 6, 6 },
            { 3, 1, 3, 11, 16 },
            { 4, 1, 3, 16, 24 },
            { 2, 1, 4, 11, 12 },
            { 3, 1, 4, 23, 24 },
            { 4, 1, 4, 43, 57 },
            { 2, 1, 5, 16, 20 },
            { 3, 1, 5, 41, 55 },
            { 4, 1, 5, 126, 126 },
            { 2, 2, 4, 10, 12 },
            { 3, 2, 4, 28, 36 },
            { 3, 3, 4, 23, 24 },
            { 2, 3, 6, 25, 27 },
        };

    [Theory]
    [MemberData(nameof(PublishedSizes))]
    public void ThePublishedSizesAreReachedFromRandomStarts(int order, int rank, int dim, int weighted, int equal)
    {
        SensorSet FindCubature(int count, bool equalWeights)
        {
            var options = new DesignOptions
            {
                Count = count,
                EqualWeights = equalWeights,
                Seed = 40 + order,
                TimeLimit = NoHurry,
            };
            var result = SensorDesign.Optimize(order, rank, dim, options);
            Assert.True(result.IsCubature);
            Assert.Equal(count, result.Sensors.Count);
            Assert.InRange(DirectCubature.LargestError(result.Sensors, order), 0, 1e-14);
            return result.Sensors;
        }

        Assert.All(FindCubature(weighted, equalWeights: false), sensor => Assert.True(sensor.Weight > 0));
        Assert.All(FindCubature(equal, equalWeights: true), sensor => Assert.Equal(1.0 / equal, sensor.Weight));
    }

    [Theory]
    [InlineData(12, 3)]
    [InlineData(20, 2)]
    public void HighOrdersEndAtTheKernelsOwnRounding(int order, int dim) =>
        Assert.True(SensorDesign.Optimize(order, rank: 1, dim).IsCubature);

    [Fact]
    public void TheFullSpaceCanBeDesignedFor()
    {
        var sensors = SensorDesign.Optimize(3, 3, 6, new() { Space = CubatureSpace.Full }).Sensors;
        Assert.True(Cubature.Check(sensors, 3, CubatureSpace.Full).IsCubature);
    }

    [Fact]
    public void TheFusionSpaceIsThePapersAndLessThanTheFullOne()
    {
        var sensors = SensorDesign.Optimize(3, 3, 6).Sensors;
        Assert.True(Cubature.Check(sensors, 3, CubatureSpace.Paper()).IsCubature);
        Assert.False(Cubature.Check(sensors, 3, CubatureSpace.Full).IsCubature);
    }

    [Fact]
    public void ThePapersSpaceForMatricesOfRankOneIsLessThanTheFusionSpace()
    {
        var result = SensorDesign.Optimize(3, 2, 4, new() { Space = CubatureSpace.Paper(matrixRank: 1) });
        Assert.True(result.IsCubature);
        Assert.False(Cubature.Check(result.Sensors, 3).IsCubature);
    }

    [Fact]
    public void TooFewSensorsGiveTheBestSetWithItsTrueEpsilon()
    {
        var options = new DesignOptions { Count = 10 };
        var result = SensorDesign.Optimize(4, 2, 4, options);
        Assert.False(result.IsCubature);
        Assert.Equal(Cubature.Check(result.Sensors, 4).Epsilon, result.Epsilon, 1e-12);
        Assert.True(result.Epsilon < Cubature.Check(SensorDesign.Random(4, 2, 4, options), 4).Epsilon);
    }

    [Fact]
    public void ALimitOfStepsEndsTheFirstStart() =>
        Assert.False(SensorDesign.Optimize(4, 2, 4, new() { MaxSteps = 1 }).IsCubature);

    [Fact]
    public void ALimitOfStepsEndsTheRestartsAtASizeThatIsNeverReached() =>
        Assert.False(SensorDesign.Optimize(3, 1, 3, new() { Count = 10, MaxSteps = 3000 }).IsCubature);

    [Fact]
    public void ACancelledSearchReturnsWhatItHas()
    {
        var result = SensorDesign.Optimize(4, 2, 4, cancellationToken: new CancellationToken(canceled: true));
        Assert.True(result.Interrupted);
        Assert.False(result.IsCubature);
    }

    [Fact]
    public void ASizeOutOfReachPointsToRandomSensors()
    {
        var refusal = Assert.Throws<InputException>(() => SensorDesign.Optimize(4, 3, 20));
        Assert.Equal(Remedy.RandomSensors, refusal.Remedy);
    }

    [Fact]
    public void TheSearchForTheSmallestFindsTheIcosahedron()
    {
        var options = new DesignOptions
        {
            Smallest = true,
            EqualWeights = true,
            MaxSteps = 100_000,
            TimeLimit = NoHurry,
        };
        Assert.Equal(6, SensorDesign.Optimize(2, 1, 3, options).Sensors.Count);
    }

    [Fact]
    public void PolishingMovesARoundedCubatureNoFurtherThanItsRounding()
    {
        var exact = SensorDesign.FromCatalogue(3, 2, 5).Sensors;
        double[] entries = [.. exact.ToMatrixArray().Select(entry => Math.Round(entry, 7))];
        double[] weights = [.. exact.NormalizedWeights().Select(weight => Math.Round(weight, 8))];
        var rounded = SensorSet.FromMatrices(2, 5, entries, weights);
        Assert.True(Cubature.Check(rounded, 3).LooksRounded);

        var polished = SensorDesign.Polish(rounded, 3);
        var moves = polished.Sensors.ToMatrixArray().Zip(entries, (after, before) => Math.Abs(after - before));
        Assert.InRange(polished.Epsilon, 0, 1e-14);
        Assert.InRange(moves.Max(), 0, 1e-5);
    }
}

using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Tests;

public sealed class RandomSensorBoundsTests
{
    private const int Count = 50;
    private const int Draws = 400;

    private static readonly Kernel Kernel = Kernel.Full(2, 2, 4);
    private static readonly RandomSensorBounds Bounds = new(Kernel);

    [Fact]
    public void RandomSensorsBehaveAsTheTheoremSays()
    {
        var epsilons = new double[Draws];
        for (int seed = 0; seed < Draws; seed++)
        {
            var sensors = SensorDesign.Random(2, 2, 4, new() { Count = Count, Seed = seed });
            epsilons[seed] = Cubature.Epsilon(sensors, Kernel);
        }

        Assert.Equal(1, epsilons.Average(epsilon => epsilon * epsilon) / Bounds.ExpectedGap(Count), 0.06);
        double boundOnMedian = Bounds.Epsilon(Count, probability: 0.5);
        Assert.InRange(epsilons.Count(epsilon => epsilon > boundOnMedian), 0, Draws / 2);
    }

    [Fact]
    public void TheBoundIsAFewTimesTheTypicalEpsilon() =>
        Assert.InRange(Bounds.Epsilon(Count, probability: 0.95) / Math.Sqrt(Bounds.ExpectedGap(Count)), 2, 4);

    [Fact]
    public void TheCountForAnEpsilonIsTheLeastThatReachesIt()
    {
        double count = Bounds.CountFor(epsilon: 0.01, probability: 0.95);
        Assert.True(Bounds.Epsilon(count, probability: 0.95) <= 0.01);
        Assert.True(Bounds.Epsilon(count - 1, probability: 0.95) > 0.01);
    }
}

using System.Collections;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;
using static ZonalFusion.Tests.Lab;

namespace ZonalFusion.Tests;

/// <summary>What the libraries promise their callers beside the numbers.</summary>
public class ContractTests
{
    [Theory]
    [InlineData(FusionMethod.Auto)]
    [InlineData(FusionMethod.Formula)]
    public void OverlappingSpansAreRefused(FusionMethod method)
    {
        var fuser = new Fuser(SensorDesign.Random(order: 2, rank: 1, dim: 3), order: 2, new() { Method = method });
        var buffer = new double[fuser.MeasurementsLength];
        var refusal = Assert.Throws<InputException>(() => fuser.Fuse(buffer, buffer.AsSpan(1, fuser.MomentsLength)));
        Assert.Contains("overlap", refusal.Message);
    }

    [Fact]
    public void AnIterationThatDoesNotConvergeThrows()
    {
        // These lines determine the moments, but lose more digits than a double has.
        var fuser = new Fuser(SensorDesign.Coordinate(order: 26, rank: 1, dim: 3), order: 26);
        double[] noise = new Gaussian(1).Next(fuser.MeasurementsLength);
        var refusal = Assert.Throws<InputException>(() => fuser.Fuse(noise, new double[fuser.MomentsLength]));
        Assert.Contains("not converged", refusal.Message);
    }

    [Fact]
    public void TheLimitOnThreadsIsInForceThroughoutAFusion()
    {
        List<int> limits = [];
        var progress = new Observer(_ => limits.Add(Cores.Count));
        _ = new Fuser(SensorDesign.Random(order: 3, rank: 2, dim: 5), order: 3, new() { Threads = 1 }, progress);
        Assert.Equal([1, 1, 1], limits);
        Assert.Equal(Processor.MaxThreads, Cores.Count);
    }

    [Fact]
    public void UnderThatLimitALoopStaysOnItsThread()
    {
        var threads = new int[1000];
        using (Cores.Limit(threads: 1))
            Cores.For(threads.Length, i => threads[i] = Environment.CurrentManagedThreadId);
        Assert.All(threads, thread => Assert.Equal(Environment.CurrentManagedThreadId, thread));
    }

    [Fact]
    public void ACancelledSearchSumsNoMorePairsOfPoints()
    {
        // One sum over the pairs of so many points would take minutes.
        var options = new DesignOptions { Count = 300_000 };
        var result = SensorDesign.Optimize(
            order: 4,
            rank: 2,
            dim: 6,
            options,
            progress: null,
            new CancellationToken(canceled: true)
        );
        Assert.True(result.Interrupted);
        Assert.Equal(options.Count, result.Sensors.Count);
    }

    [Fact]
    public void ASearchThatIsCancelledMidwayKeepsItsBestSetAndItsTrueError()
    {
        using var source = new CancellationTokenSource();
        int steps = 0;
        var progress = new Observer(_ =>
        {
            if (++steps == 10)
                source.Cancel();
        });
        var result = SensorDesign.Optimize(order: 4, rank: 2, dim: 4, new() { Count = 60 }, progress, source.Token);
        Assert.True(result.Interrupted);
        Assert.Equal(Cubature.Check(result.Sensors, order: 4).Epsilon, result.Epsilon, 1e-12);
        Assert.True(result.Epsilon < Cubature.Check(RandomSensors(rank: 2, dim: 4, count: 60), order: 4).Epsilon / 2);
    }

    [Theory]
    [InlineData(int.MinValue)]
    [InlineData(int.MaxValue)]
    public void AHugePowerIsRefused(int exponent)
    {
        Assert.Throws<InputException>(() => RationalFunction.Pow(RationalFunction.K * RationalFunction.K, exponent));
        Assert.Throws<InputException>(() => RationalFunction.Pow(3, exponent));
        Assert.Throws<InputException>(() => RationalFunction.Pow(RationalFunction.K, int.MinValue));
    }

    [Fact]
    public void NoListOfAResultCanBeChangedThroughACast()
    {
        var sensors = RandomSensors(rank: 1, dim: 2, count: 5);
        var apart = MeasureApart(Direct.Samples(20, dim: 2, seed: 1), sensors, order: 2, count: 5, seed: 1);
        var measured = new Measurements(sensors, apart.Moments, ["a", "b"]);
        var result = Fuser.Fuse(measured);
        object?[] lists =
        [
            measured.Columns,
            measured.Moments,
            result.Moments.Columns,
            result.Diagnoses,
            result.SensorResiduals,
            TraceMoment.Derive(order: 2).Partitions,
            Kernel.Fusion(order: 2, rank: 1, dim: 3).Terms,
        ];
        Assert.All(lists, list => Assert.Throws<NotSupportedException>(() => ((IList)list!)[0] = ((IList)list)[0]));
    }

    private sealed class Observer(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}

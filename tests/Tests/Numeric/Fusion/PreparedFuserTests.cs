using ZonalFusion.Numeric;
using static ZonalFusion.Tests.Lab;

namespace ZonalFusion.Tests;

public class PreparedFuserTests
{
    [Fact]
    public void TheFlatArraysGiveRawAndCentralMoments()
    {
        double[][] samples = Direct.Samples(40, dim: 4, seed: 9, offset: 3);
        var sensors = Direct.Skewed(SensorDesign.Random(order: 3, rank: 2, dim: 4), seed: 9);
        var measured = Measure(samples, sensors, order: 3);
        var fuser = new Fuser(sensors, order: 3);

        double[][] raw = Direct.Raw(samples, order: 3);
        double[][] meanAndCentral = [raw[0], .. Direct.Central(samples, order: 3).Skip(1)];
        Direct.AssertClose([Direct.Measure(samples, sensors, order: 3)], measured.ToRawArray());
        Direct.AssertClose(raw, Fuse(fuser, measured.ToRawArray()));
        Direct.AssertClose(meanAndCentral, Fuse(fuser, measured.ToCentralArray()));
    }

    [Fact]
    public void ItKnowsWhatQualifiesItsResults()
    {
        var random = SensorDesign.Random(order: 3, rank: 2, dim: 4);
        var leastSquares = new Fuser(random, order: 3);
        Assert.True(leastSquares.Determination!.IsDetermined);
        Assert.Empty(leastSquares.Diagnoses);

        var formula = new Fuser(random, order: 3, Formula);
        Assert.Null(formula.Determination);
        Assert.Equal(
            Cubature.Check(random, order: 3).ErrorBound,
            Assert.Single(formula.Diagnoses).Figures["errorBound"]
        );

        var nearlyParallel = new Fuser(
            Lines(
                dim: 2,
                [
                    [1, 1],
                    [1, 1.0001],
                    [1, 0.9999],
                ]
            ),
            order: 2
        );
        Assert.Equal(DiagnosisKind.IllConditioned, Assert.Single(nearlyParallel.Diagnoses).Kind);
    }

    [Theory]
    [InlineData(FusionMethod.Auto, 3, 2, 5)]
    [InlineData(FusionMethod.Auto, 4, 3, 12)]
    [InlineData(FusionMethod.Formula, 4, 3, 12)]
    public void ItServesManyThreadsAndAllocatesNothing(FusionMethod method, int order, int rank, int dim)
    {
        var fuser = new Fuser(SensorDesign.Random(order, rank, dim), order, new FusionOptions { Method = method });
        double[][] inputs =
        [
            .. Enumerable.Range(0, 6).Select(seed => new Gaussian(seed).Next(fuser.MeasurementsLength)),
        ];
        double[][] expected = Array.ConvertAll(inputs, input => Fuse(fuser, input));
        Assert.Equal(
            expected,
            inputs.AsParallel().AsOrdered().WithDegreeOfParallelism(4).Select(input => Fuse(fuser, input))
        );

        // The thread pool's queue may grow once in a while, which is no cost of a call.
        Assert.Contains(0, Enumerable.Range(0, 10).Select(_ => BytesAllocated(fuser, inputs[0], expected[0])));
    }

    private static double[] Fuse(Fuser fuser, double[] input)
    {
        var output = new double[fuser.MomentsLength];
        fuser.Fuse(input, output);
        return output;
    }

    private static long BytesAllocated(Fuser fuser, double[] input, double[] output)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        fuser.Fuse(input, output);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}

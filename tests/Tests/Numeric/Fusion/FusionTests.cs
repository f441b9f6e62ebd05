using MathNet.Numerics.LinearAlgebra;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;
using static ZonalFusion.Tests.Lab;

namespace ZonalFusion.Tests;

public class FusionTests
{
    [Theory]
    [InlineData(4, 1, 4, Domain.Euclidean)]
    [InlineData(4, 2, 4, Domain.Euclidean)]
    [InlineData(4, 3, 4, Domain.Sphere)]
    [InlineData(7, 1, 2, Domain.Sphere)]
    [InlineData(2, 3, 6, Domain.Euclidean)]
    public void OnACubatureBothMethodsAreExact(int order, int rank, int dim, Domain domain)
    {
        double[][] samples = Direct.Samples(60, dim, seed: 1, onSphere: domain == Domain.Sphere);
        var measured = Measure(samples, Direct.Skewed(SensorDesign.Solve(order, rank, dim).Sensors, seed: 1), order);
        foreach (var method in Enum.GetValues<FusionMethod>())
        {
            var result = Fuser.Fuse(measured, new FusionOptions { Method = method, Domain = domain });
            Direct.AssertMoments(samples, result.Moments, 1e-12);
            Assert.Equal(FusionSolver.Formula, result.Solver);
            Assert.Empty(result.Warnings);
        }
    }

    [Fact]
    public void TwelveHundredSkewedSensorsRecoverOffsetSamplesEvenWithATenthGone()
    {
        double[][] samples = Direct.Samples(200, dim: 20, seed: 2, offset: 1e6);
        double[][] expected = Direct.Central(samples, order: 4);
        var all = Direct.Skewed(RandomSensors(rank: 3, dim: 20, count: 1200), seed: 2);
        var nineTenths = new SensorSet(all.Where((_, j) => j % 10 != 0));
        foreach (var sensors in new[] { all, nineTenths })
        {
            var result = Fuser.Fuse(Measure(samples, sensors, order: 4));
            Direct.AssertClose(expected, result.Moments.CentralSeries);
            Assert.Equal(FusionSolver.ConjugateGradients, result.Solver);
            Assert.Empty(result.Warnings);
        }
    }

    [Theory]
    [InlineData(1, 1, 5, 5)]
    [InlineData(4, 1, 9, 495)]
    [InlineData(10, 1, 3, 66)]
    [InlineData(2, 2, 5, 10)]
    [InlineData(1, 2, 5, 3)]
    [InlineData(2, 4, 7, 6)]
    [InlineData(3, 5, 7, 21)]
    public void CoordinateSensorsAreFewAndExact(int order, int rank, int dim, int count)
    {
        var sensors = SensorDesign.Coordinate(order, rank, dim);
        Assert.Equal(count, sensors.Count);
        Assert.All(sensors.ToMatrixArray(), entry =>
            Assert.True(double.IsInteger(entry) && Math.Abs(entry) <= (order + 1) / 2)
        );

        double[][] samples = Direct.Samples(40, dim, seed: 3);
        Direct.AssertMoments(samples, Fuser.Fuse(Measure(samples, sensors, order)).Moments);
    }

    [Theory]
    [InlineData(1, "1")]
    [InlineData(2, "1; 1 1")]
    [InlineData(3, "1; 1 1; 1 -1; 1 1 1")]
    [InlineData(4, "1; 1 1; 1 -1; 1 2; 1 1 1; 1 -1 1; 1 1 -1; 1 1 1 1")]
    public void ThePapersLinesDetermineTheMoments(int order, string patterns)
    {
        var rows = patterns.Split("; ").SelectMany(pattern => OnEverySupport(dim: 5, pattern));
        AssertExact(Lines(dim: 5, rows), order);
    }

    [Fact]
    public void ThePapersPlanesDetermineTheMoments()
    {
        double[][] axes = [.. OnEverySupport(dim: 5, "1")];
        SensorSet Planes(IEnumerable<int> pairsOfAxes) =>
            SensorSet.FromMatrices(rank: 2, dim: 5, [.. pairsOfAxes.SelectMany(axis => axes[axis])]);

        AssertExact(Planes([0, 1, 2, 3, 4, 0]), order: 1);
        AssertExact(Planes(Supports(dim: 5, size: 2).SelectMany(pair => pair)), order: 2);
    }

    [Fact]
    public void NoisyMeasurementsGiveWeightedLeastSquares()
    {
        const int Count = 20;
        var random = new Gaussian(5);
        double[][] lines = [.. random.Frames(Count, rank: 1, dim: 3).Chunk(3)];
        double[] weights = [.. random.Next(Count).Select(Math.Exp)];
        double[] measured = random.Next(2 * Count);

        var fused = new double[3 + 6];
        var sensors = SensorSet.FromMatrices(rank: 1, dim: 3, [.. lines.SelectMany(line => line)], weights);
        double residual = new Fuser(sensors, order: 2).Fuse(measured, fused);

        int[][] pairs = [.. Direct.Indices(dim: 3, order: 2)];
        double Seen(double[] line, int[] pair) => line[pair[0]] * line[pair[1]] * pair.Distinct().Count();
        var design = CreateMatrix.Dense(Count, pairs.Length, (j, c) =>
            Math.Sqrt(weights[j]) * Seen(lines[j], pairs[c])
        );
        var secondMoments = CreateVector.Dense(Count, j => Math.Sqrt(weights[j]) * measured[(2 * j) + 1]);
        Direct.AssertClose([design.QR().Solve(secondMoments).ToArray()], fused.AsSpan(3), 1e-12);
        Assert.InRange(residual, 0.3, 1);
    }

    [Fact]
    public void TheFormulaWarnsWithABoundThatHoldsAndIsLinearInEpsilon()
    {
        double[][] samples = Direct.Samples(50, dim: 4, seed: 7);
        double[] truth = MomentsOf(samples, order: 3).Central(3).ToFullArray();
        var cubature = SensorDesign.Optimize(order: 3, rank: 2, dim: 4).Sensors;
        List<double> errorsPerEpsilon = [];
        foreach (double distance in new[] { 1e-3, 1e-6, 1e-9 })
        {
            var moved = Moved(cubature, distance);
            var result = Fuser.Fuse(Measure(samples, moved, order: 3), Formula);
            var report = Cubature.Check(moved, order: 3);
            double error = RelativeError(result.Moments.Central(3).ToFullArray(), truth);

            Assert.Equal(report.ErrorBound, result.ErrorBound);
            Assert.Contains("no cubature", Assert.Single(result.Warnings));
            Assert.InRange(error, report.ErrorBound / 100, report.ErrorBound);
            errorsPerEpsilon.Add(error / report.Epsilon);
        }

        Assert.Equal(1, errorsPerEpsilon.Max() / errorsPerEpsilon.Min(), 0.02);
    }

    [Fact]
    public void TheEstimateOfEpsilonIsNearTheTruth()
    {
        var sensors = SensorDesign.Random(order: 4, rank: 3, dim: 12);
        double[] estimates = CubatureProbe.EstimateEpsilons(sensors, sensors.NormalizedWeights(), order: 4);
        foreach (var (estimate, truth) in estimates.Zip(Cubature.Check(sensors, order: 4).Epsilons))
            Assert.InRange(estimate / truth, 0.5, 2);
    }

    private static void AssertExact(SensorSet sensors, int order)
    {
        double[][] samples = Direct.Samples(30, sensors.Dim, seed: 4);
        Direct.AssertMoments(samples, Fuser.Fuse(Measure(samples, sensors, order)).Moments, 1e-12);
    }

    private static IEnumerable<int[]> Supports(int dim, int size) =>
        Direct.Indices(dim, size).Where(index => index.Distinct().Count() == size);

    /// <summary>The vectors whose entries other than zero are the pattern, in its order.</summary>
    private static IEnumerable<double[]> OnEverySupport(int dim, string pattern)
    {
        int[] entries = Array.ConvertAll(pattern.Split(' '), int.Parse);
        foreach (int[] support in Supports(dim, entries.Length))
        {
            var vector = new double[dim];
            foreach (var (coordinate, entry) in support.Zip(entries))
                vector[coordinate] = entry;
            yield return vector;
        }
    }

    private static SensorSet Moved(SensorSet sensors, double distance)
    {
        double[] entries = sensors.ToMatrixArray();
        double[] direction = new Gaussian(7).Next(entries.Length);
        double[] moved = [.. entries.Zip(direction, (entry, step) => entry + (distance * step))];
        return SensorSet.FromMatrices(sensors.Rank, sensors.Dim, moved, sensors.NormalizedWeights());
    }

    private static double RelativeError(double[] found, double[] truth) =>
        (CreateVector.Dense(found) - CreateVector.Dense(truth)).L2Norm() / CreateVector.Dense(truth).L2Norm();
}

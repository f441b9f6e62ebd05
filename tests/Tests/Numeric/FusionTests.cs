using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;
using static ZonalFusion.Tests.AccumulatorTests;

namespace ZonalFusion.Tests;

public class FusionTests
{
    private static readonly FusionOptions Formula = new() { Method = FusionMethod.Formula };

    private static SensorSet Lines(int dim, IEnumerable<double[]> rows) =>
        SensorSet.FromMatrices(1, dim, [.. rows.SelectMany(row => row)]);

    [Theory]
    [InlineData(4, 1, 4, Domain.Euclidean)]
    [InlineData(4, 2, 4, Domain.Euclidean)]
    [InlineData(4, 3, 4, Domain.Sphere)]
    [InlineData(7, 1, 2, Domain.Sphere)]
    [InlineData(2, 3, 6, Domain.Euclidean)]
    public void OnACubatureBothMethodsAreExact(int order, int rank, int dim, Domain domain)
    {
        double[][] samples = Direct.Samples(60, dim, 1, onSphere: domain == Domain.Sphere);
        var measured = Measure(samples, Direct.Skewed(SensorDesign.Solve(order, rank, dim).Sensors, 1), order);
        Assert.All(Enum.GetValues<FusionMethod>(), method =>
        {
            var result = Fuser.Fuse(measured, new FusionOptions { Method = method, Domain = domain });
            Direct.AssertMoments(samples, result.Moments, 1e-12);
            Assert.Equal(FusionSolver.Formula, result.Solver);
            Assert.Empty(result.Warnings);
        });
    }

    [Fact]
    public void TwelveHundredSkewedSensorsRecoverOffsetSamplesEvenWithATenthGone()
    {
        double[][] samples = Direct.Samples(200, 20, 2, offset: 1e6);
        var sensors = Direct.Skewed(SensorDesign.Random(4, 3, 20, new() { Count = 1200 }), 2);
        double[][] expected = Direct.Central(samples, 4);
        Assert.All([sensors, new(sensors.Where((_, j) => j % 10 != 0))], set =>
        {
            var result = Fuser.Fuse(Measure(samples, set, 4));
            Direct.AssertClose(expected, result.Moments.CentralSeries);
            Assert.Equal(FusionSolver.ConjugateGradients, result.Solver);
            Assert.Empty(result.Warnings);
        });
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
        double[][] samples = Direct.Samples(40, dim, 3);
        Assert.Equal(count, sensors.Count);
        Assert.All(sensors.ToMatrixArray(), entry =>
            Assert.True(double.IsInteger(entry) && Math.Abs(entry) <= (order + 1) / 2)
        );
        Direct.AssertMoments(samples, Fuser.Fuse(Measure(samples, sensors, order)).Moments);
    }

    [Fact]
    public void ThePapersExamplesDetermineTheMoments()
    {
        const int Dim = 5;
        static IEnumerable<double[]> On(params double[] entries) =>
            Direct
                .Indices(Dim, entries.Length)
                .Where(index => index.Distinct().Count() == entries.Length)
                .Select(index =>
                    Enumerable
                        .Range(0, Dim)
                        .Select(i => Array.IndexOf(index, i) is >= 0 and var place ? entries[place] : 0)
                        .ToArray()
                );
        static SensorSet Planes(IEnumerable<int[]> pairs) =>
            SensorSet.FromMatrices(
                2,
                Dim,
                [.. pairs.SelectMany(pair => pair).SelectMany(axis => On(1).ElementAt(axis))]
            );
        (int Order, SensorSet Sensors)[] examples =
        [
            (1, Lines(Dim, On(1))),
            (2, Lines(Dim, [.. On(1), .. On(1, 1)])),
            (3, Lines(Dim, [.. On(1), .. On(1, 1), .. On(1, -1), .. On(1, 1, 1)])),
            (
                4,
                Lines(
                    Dim,
                    [
                        .. On(1),
                        .. On(1, 1),
                        .. On(1, -1),
                        .. On(1, 2),
                        .. On(1, 1, 1),
                        .. On(1, -1, 1),
                        .. On(1, 1, -1),
                        .. On(1, 1, 1, 1),
                    ]
                )
            ),
            (
                1,
                Planes([
                    [0, 1],
                    [2, 3],
                    [4, 0],
                ])
            ),
            (2, Planes(Direct.Indices(Dim, 2).Where(pair => pair[0] < pair[1]))),
        ];
        double[][] samples = Direct.Samples(30, Dim, 4);
        Assert.All(examples, example =>
            Direct.AssertMoments(samples, Fuser.Fuse(Measure(samples, example.Sensors, example.Order)).Moments, 1e-12)
        );
    }

    [Fact]
    public void RandomSensorsAreEnoughForEveryShape() =>
        Assert.All(
            from order in (int[])[1, 2, 3, 5]
            from dim in (int[])[2, 3, 6, 8]
            from rank in Enumerable.Range(1, dim - 1)
            where order < 5 || dim < 8
            select (order, rank, dim),
            shape =>
                Assert.True(
                    Determination.Of(SensorDesign.Random(shape.order, shape.rank, shape.dim), shape.order).IsDetermined
                )
        );

    [Theory]
    [InlineData(4, 3, 5, 5, 65, 70, 3)]
    [InlineData(2, 3, 4, 2, 9, 10, 1)]
    public void CountingIsNoProof(int order, int rank, int dim, int count, int seen, int unknowns, int determined)
    {
        var found = Assert
            .Throws<UndeterminedException>(() =>
                new Fuser(SensorDesign.Random(order, rank, dim, new() { Count = count }), order)
            )
            .Determination;
        Assert.Equal(
            (seen, unknowns, determined, 1),
            (found.Rank, found.Unknowns, found.DeterminedOrder, found.MissingSensors)
        );
    }

    [Fact]
    public void OneUnseenMomentAmongThousandsIsFound()
    {
        // No sensor sees all of the first four coordinates, so E X1 X2 X3 X4 alone is open.
        double[] matrices = new Gaussian(1).Next(1000 * 3 * 16);
        for (int row = 0; row < 3000; row++)
            matrices[(row * 16) + (row / 3 % 4)] = 0;
        var found = Determination.Of(SensorSet.FromMatrices(3, 16, matrices), 4);
        Assert.Equal((false, 3), (found.IsDetermined, found.DeterminedOrder));
    }

    [Fact]
    public void E8WithoutOneLineIsNotEnough()
    {
        var lines = ReconstructionTests.E8Lines.Select(root => Array.ConvertAll(root, entry => (double)entry)).ToList();
        Assert.True(Cubature.Check(Lines(8, lines), 3).IsCubature);
        Assert.Contains("rank 119 of 120", Determination.Of(Lines(8, lines.Skip(1)), 3).ToString());
    }

    [Fact]
    public void NoisyMeasurementsGiveWeightedLeastSquares()
    {
        var random = new Gaussian(5);
        double[] frames = random.Frames(20, 1, 3),
            weights = [.. random.Next(20).Select(Math.Exp)],
            measured = random.Next(40),
            fused = new double[9];
        double residual = new Fuser(SensorSet.FromMatrices(1, 3, frames, weights), 2).Fuse(measured, fused);
        int[][] pairs = [.. Direct.Indices(3, 2)];
        var design = MathNet.Numerics.LinearAlgebra.CreateMatrix.Dense(20, 6, (j, c) =>
            Math.Sqrt(weights[j])
            * frames[(3 * j) + pairs[c][0]]
            * frames[(3 * j) + pairs[c][1]]
            * pairs[c].Distinct().Count()
        );
        Direct.AssertClose(
            [
                design
                    .QR()
                    .Solve(
                        MathNet.Numerics.LinearAlgebra.CreateVector.Dense(20, j =>
                            Math.Sqrt(weights[j]) * measured[(2 * j) + 1]
                        )
                    )
                    .ToArray(),
            ],
            fused.AsSpan(3),
            1e-12
        );
        Assert.InRange(residual, 0.3, 1);
    }

    [Theory]
    [InlineData(2, 4, 40, 0, new[] { 7 })]
    [InlineData(2, 4, 40, 1e-4, new[] { 7, 30 })]
    [InlineData(1, 3, 24, 0, new[] { 3 })]
    [InlineData(3, 10, 150, 1e-5, new[] { 0, 11, 99 })]
    [InlineData(3, 10, 150, 1e-3, new int[0])]
    [InlineData(1, 4, 70, 1e-3, new int[0])]
    public void SensorsThatDisagreeAreNamedAndNoOthers(int rank, int dim, int count, double noise, int[] faulty)
    {
        var (sensors, random) = (SensorDesign.Random(4, rank, dim, new() { Count = count }), new Gaussian(6));
        var clean = Measure(Direct.Samples(100, dim, 6), sensors, 4);
        var reported = clean.Moments.Select(
            (moments, j) =>
                Moments.FromRaw(
                    rank,
                    4,
                    [
                        .. moments
                            .RawSeries.ToArray()
                            .Select(value => value + (random.Next(1)[0] * (faulty.Contains(j) ? 0.2 : noise))),
                    ]
                )
        );
        Assert.Equal(faulty.Select(j => sensors[j].Id), Fuser.Fuse(new Measurements(sensors, reported)).Outliers);
    }

    [Fact]
    public void TheFormulaWarnsWithABoundThatHoldsAndIsLinearInEpsilon()
    {
        double[][] samples = Direct.Samples(50, 4, 7);
        var (exact, truth) = (SensorDesign.Optimize(3, 2, 4).Sensors, Of(samples, 4, 3));
        double[] direction = new Gaussian(7).Next(exact.ToMatrixArray().Length);
        var runs = ((double[])[1e-3, 1e-6, 1e-9])
            .Select(size =>
            {
                var moved = SensorSet.FromMatrices(
                    2,
                    4,
                    [.. exact.ToMatrixArray().Zip(direction, (entry, step) => entry + (size * step))],
                    exact.NormalizedWeights()
                );
                var result = Fuser.Fuse(Measure(samples, moved, 3), Formula);
                double Norm(IEnumerable<double> tensor) => Math.Sqrt(tensor.Sum(value => value * value));
                double error =
                    Norm(result.Moments.Central(3).ToFullArray().Zip(truth.Central(3).ToFullArray(), (a, b) => a - b))
                    / Norm(truth.Central(3).ToFullArray());
                var report = Cubature.Check(moved, 3);
                Assert.Equal(report.ErrorBound, result.ErrorBound);
                Assert.Contains("no cubature", Assert.Single(result.Warnings));
                Assert.InRange(error, report.ErrorBound / 100, report.ErrorBound);
                return error / report.Epsilon;
            })
            .ToList();
        Assert.Equal(1, runs.Max() / runs.Min(), 0.02);
    }

    [Fact]
    public void TheEstimateOfEpsilonIsNearTheTruth()
    {
        var sensors = SensorDesign.Random(4, 3, 12);
        Assert.All(
            CubatureProbe
                .EstimateEpsilons(sensors, sensors.NormalizedWeights(), 4)
                .Zip(Cubature.Check(sensors, 4).Epsilons),
            pair => Assert.InRange(pair.First / pair.Second, 0.5, 2)
        );
    }

    [Fact]
    public void WarningsNameNoiseLostDigitsAndTheSphere()
    {
        double[][] samples = [.. Direct.Samples(50, 3, 8).Select(x => new[] { 1000 * x[0], 0.1 * x[1], 900 * x[2] })];
        var sensors = SensorDesign.Optimize(4, 2, 3).Sensors;
        var result = Fuser.Fuse(Measure(samples, sensors, 4));
        Assert.Equal([1], result.Moments.NoisyCoordinates(4));
        Assert.Contains("'X2'", Assert.Single(result.Warnings));
        Assert.Equal(
            [1],
            Fuser
                .Fuse(
                    Measure(
                        [.. Direct.Samples(50, 3, 8).Select(x => new[] { x[0] + 1e12, x[1], x[2] + 1e12 })],
                        sensors,
                        2
                    )
                )
                .Moments.NoisyCoordinates(1)
        );
        Assert.Contains(
            "|X| = 1",
            Assert.Single(
                Fuser
                    .Fuse(Measure(Direct.Samples(50, 3, 8), sensors, 4), Formula with { Domain = Domain.Sphere })
                    .Warnings
            )
        );
        Assert.Contains(
            "'thin'",
            new SensorSet([new Sensor("thin", 2, 3, [1, 0, 0, 1, 1e-9, 0])]).Diagnose(2).Single().ToString()
        );
        Assert.Contains(
            "'flat': its matrix does not have full rank: row 2 is zero",
            Assert.Throws<InputException>(() => new Sensor("flat", 2, 3, [1, 0, 0, 0, 0, 0])).Message
        );
        Assert.Contains(
            "'twice'",
            Assert.Throws<InputException>(() => new Sensor("twice", 2, 3, [1, 0, 0, 2, 0, 0])).Message
        );
    }

    [Theory]
    [InlineData(FusionMethod.Auto, 3, 2, 5)]
    [InlineData(FusionMethod.Auto, 4, 3, 12)]
    [InlineData(FusionMethod.Formula, 4, 3, 12)]
    public void APreparedFuserAllocatesNothingAndServesManyThreads(FusionMethod method, int order, int rank, int dim)
    {
        var sensors = SensorDesign.Random(order, rank, dim);
        var fuser = new Fuser(sensors, order, new FusionOptions { Method = method });
        double[][] inputs =
        [
            .. Enumerable.Range(0, 6).Select(seed => new Gaussian(seed).Next(fuser.MeasurementsLength)),
        ];
        double[] Fuse(double[] input)
        {
            var output = new double[fuser.MomentsLength];
            fuser.Fuse(input, output);
            return output;
        }

        double[][] expected = Array.ConvertAll(inputs, Fuse);
        Assert.Equal(expected, inputs.AsParallel().AsOrdered().WithDegreeOfParallelism(4).Select(Fuse));

        // The thread pool's queue may grow once in a while, which is no cost of a call.
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            fuser.Fuse(inputs[0], expected[0]);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Contains(0, Enumerable.Range(0, 10).Select(_ => Allocated()));
    }
}

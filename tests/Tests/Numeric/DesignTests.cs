using Rationals;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Tests;

public class DesignTests
{
    public static TheoryData<int, int, int> CatalogueCases { get; } = Cases();

    /// <summary>The rule's largest error on ⟨Px,y⟩^t over random unit x and y.</summary>
    internal static double Defect(SensorSet sensors, int order)
    {
        var (projectors, weights) = (
            KernelTests.Projectors(sensors.ToMatrixArray(), sensors.Rank, sensors.Dim),
            sensors.Select(sensor => sensor.Weight).ToArray()
        );
        double[] b =
        [
            .. Enumerable
                .Range(0, (order / 2) + 1)
                .Select(i => PairMoments.Coefficient(order, 0, i, sensors.Rank, sensors.Dim).ToRational().ToDouble()),
        ];
        return new Gaussian(9)
            .Frames(100, 1, sensors.Dim)
            .Chunk(sensors.Dim)
            .Select(MathNet.Numerics.LinearAlgebra.CreateVector.Dense)
            .Chunk(2)
            .Max(pair =>
                Math.Abs(
                    projectors.Select((p, j) => weights[j] * Math.Pow(pair[0] * p * pair[1], order)).Sum()
                        - b.Select((c, i) => c * Math.Pow(pair[0] * pair[1], order - (2 * i))).Sum()
                )
            );
    }

    [Theory]
    [InlineData(2, 1, 3, 6, 6)]
    [InlineData(3, 1, 3, 11, 16)]
    [InlineData(4, 1, 3, 16, 24)]
    [InlineData(2, 1, 4, 11, 12)]
    [InlineData(3, 1, 4, 23, 24)]
    [InlineData(4, 1, 4, 43, 57)]
    [InlineData(2, 1, 5, 16, 20)]
    [InlineData(3, 1, 5, 41, 55)]
    [InlineData(4, 1, 5, 126, 126)]
    [InlineData(2, 2, 4, 10, 12)]
    [InlineData(3, 2, 4, 28, 36)]
    [InlineData(3, 3, 4, 23, 24)]
    [InlineData(2, 3, 6, 25, 27)]
    public void ThePublishedSizesAreReachedFromRandomStarts(int order, int rank, int dim, int weighted, int equal) =>
        Assert.All([false, true], equalWeights =>
        {
            var result = SensorDesign.Optimize(
                order,
                rank,
                dim,
                new()
                {
                    Count = equalWeights ? equal : weighted,
                    EqualWeights = equalWeights,
                    Seed = 40 + order,
                    TimeLimit = TimeSpan.FromHours(1),
                }
            );
            Assert.True(
                result.IsCubature
                    && result.Sensors.All(sensor => equalWeights ? sensor.Weight == 1.0 / equal : sensor.Weight > 0)
            );
            Assert.InRange(Defect(result.Sensors, order), 0, 1e-14);
        });

    [Theory]
    [MemberData(nameof(CatalogueCases))]
    public void EveryEntryOfTheCatalogueIsACubatureAndStandsInTheDocs(int order, int rank, int dim)
    {
        var entries = ((bool[])[false, true])
            .Select(equal => SensorDesign.FromCatalogue(order, rank, dim, new() { EqualWeights = equal }))
            .ToList();
        Assert.All(entries, entry =>
            Assert.True(
                entry.Epsilon < 1e-13
                    && Defect(entry.Sensors, order) < 1e-14
                    && entry.Sensors.All(sensor => sensor.Weight > 0)
            )
        );
        Assert.Single(entries[1].Sensors.Select(sensor => sensor.Weight).Distinct());
        string row = File.ReadLines(Path.Join(Sandbox.Repository, "docs/catalogue.md"))
            .First(line => line.StartsWith($"| G({rank},{dim}) ", StringComparison.Ordinal));
        Assert.Equal(
            $"{entries[0].Sensors.Count} / {entries[1].Sensors.Count}",
            row.Split('|')[order + 1].Replace("*", "").Trim()
        );
    }

    [Theory]
    [InlineData(12, 3)]
    [InlineData(20, 2)]
    public void HighOrdersEndAtTheKernelsOwnRounding(int order, int dim) =>
        Assert.True(SensorDesign.Optimize(order, 1, dim).IsCubature);

    [Fact]
    public void TheFullAndThePapersSpacesCanBeDesignedFor()
    {
        var (full, fusion) = (
            SensorDesign.Optimize(3, 3, 6, new() { Space = CubatureSpace.Full }).Sensors,
            SensorDesign.Optimize(3, 3, 6).Sensors
        );
        Assert.True(
            Cubature.Check(full, 3, CubatureSpace.Full).IsCubature
                && Cubature.Check(fusion, 3, CubatureSpace.Paper()).IsCubature
        );
        Assert.False(Cubature.Check(fusion, 3, CubatureSpace.Full).IsCubature);
        var small = SensorDesign.Optimize(3, 2, 4, new() { Space = CubatureSpace.Paper(1) });
        Assert.True(small.IsCubature && !Cubature.Check(small.Sensors, 3).IsCubature);
        Assert.True(SensorDesign.FromCatalogue(3, 4, 6).IsCubature);
    }

    [Fact]
    public void EpsilonIsTrueToOnePercentDownToTheLastDigits()
    {
        var exact = SensorDesign.Optimize(2, 1, 3, new() { Count = 6, EqualWeights = true }).Sensors;
        double[] direction = new Gaussian(1).Next(18);
        var ratios = ((double[])[1e-6, 1e-9, 1e-12, 1e-13])
            .Select(size =>
            {
                double[] moved = [.. exact.ToMatrixArray().Zip(direction, (entry, step) => entry + (size * step))];
                Rational[][] lines = [.. moved.Select(Exact.FromDouble).Chunk(3)];
                static Rational Dot(Rational[] a, Rational[] b) => Exact.Sum(a.Zip(b, (x, y) => x * y));
                var gap =
                    (
                        Exact.Sum(
                            lines.SelectMany(u =>
                                lines.Select(v => Exact.Power(Dot(u, v) * Dot(u, v) / (Dot(u, u) * Dot(v, v)), 2))
                            )
                        ) / 36
                    ) - Exact.Fraction(1, 5);
                double epsilon = Cubature.Check(SensorSet.FromMatrices(1, 3, moved), 2).Epsilon;
                Assert.Equal(1, epsilon / Math.Sqrt(gap.ToDouble()), 0.01);
                return epsilon / size;
            })
            .ToList();
        Assert.Equal(1, ratios.Max() / ratios.Min(), 0.02);
    }

    [Fact]
    public void EpsilonIsThatOfTheDefinitionForEveryKernel()
    {
        var random = new Gaussian(2);
        double[] frames = random.Frames(11, 3, 5),
            weights = [.. random.Next(11).Select(value => value + 1)];
        var (sensors, points) = (
            Direct.Skewed(SensorSet.FromMatrices(3, 5, frames, weights), 1),
            KernelTests.Projectors(frames, 3, 5)
        );
        double Gap(Func<int, int, double> kernel, Rational bound) =>
            Enumerable.Range(0, 121).Sum(at => weights[at / 11] * weights[at % 11] * kernel(at / 11, at % 11))
                / Math.Pow(weights.Sum(), 2)
            - bound.ToDouble();
        double Complete(int i, int j) =>
            (points[i] * points[j] * points[i]).Evd().EigenValues is var y
                ? Direct.Indices(5, 4).Sum(index => index.Aggregate(1.0, (product, a) => product * y[a].Real))
                : 0;
        (CubatureSpace Space, Func<int, int, double> Kernel)[] kernels =
        [
            (CubatureSpace.Full, (i, j) => Math.Pow((points[i] * points[j]).Trace(), 4)),
            (CubatureSpace.Fusion, Complete),
        ];
        Assert.All(kernels, entry =>
            Assert.Equal(
                Gap(entry.Kernel, entry.Space.GetKernel(4, 3, 5).LowerBound),
                Math.Pow(Cubature.Check(sensors, 4, entry.Space).Epsilon, 2),
                1e-10
            )
        );
    }

    [Fact]
    public void AMissedTargetReturnsTheBestSetWithItsTrueEpsilon()
    {
        DesignResult[] results =
        [
            SensorDesign.Optimize(4, 2, 4, new() { Count = 10 }),
            SensorDesign.Optimize(4, 2, 4, new() { MaxSteps = 1 }),
            SensorDesign.Optimize(3, 1, 3, new() { Count = 10, MaxSteps = 3000 }),
            SensorDesign.Solve(4, 2, 4, new() { Count = 50 }),
        ];
        Assert.All(results, result => Assert.False(result.IsCubature));
        Assert.Equal(Cubature.Check(results[0].Sensors, 4).Epsilon, results[0].Epsilon, 1e-12);
        Assert.True(results[0].Epsilon < Cubature.Check(SensorDesign.Random(4, 2, 4, new() { Count = 10 }), 4).Epsilon);
        Assert.True(
            SensorDesign.Optimize(4, 2, 4, null, null, new CancellationToken(true))
                is { Interrupted: true, IsCubature: false }
        );
        Assert.Equal(Remedy.RandomSensors, Assert.Throws<InputException>(() => SensorDesign.Optimize(4, 3, 20)).Remedy);
    }

    [Fact]
    public void TheSearchForTheSmallestFindsTheIcosahedron() =>
        Assert.Equal(
            6,
            SensorDesign
                .Optimize(
                    2,
                    1,
                    3,
                    new()
                    {
                        Smallest = true,
                        EqualWeights = true,
                        MaxSteps = 100_000,
                        TimeLimit = TimeSpan.FromHours(1),
                    }
                )
                .Sensors.Count
        );

    [Theory]
    [InlineData(25, false)]
    [InlineData(25, true)]
    [InlineData(45, true)]
    public void TheBestWeightsMeetTheConditionsOfOptimality(int count, bool nonNegative)
    {
        var result = SensorDesign.Reweight(
            SensorDesign.Random(2, 2, 4, new() { Count = count }),
            2,
            new() { NonNegative = nonNegative }
        );
        var (kernel, points) = (Kernel.Fusion(2, 2, 4), KernelTests.Projectors(result.Sensors.ToMatrixArray(), 2, 4));
        double[] weights = result.Sensors.NormalizedWeights(),
            pull =
            [.. points.Select(p => points.Select((q, j) => weights[j] * KernelTests.Evaluate(kernel, p, q)).Sum())];
        double potential = Blas.Dot(weights, pull);
        Assert.All(weights.Zip(pull), pair =>
            Assert.True(pair.First == 0 ? pair.Second > potential - 1e-12 : Math.Abs(pair.Second - potential) < 1e-12)
        );
        Assert.Equal(nonNegative, weights.Min() >= 0);
    }

    [Fact]
    public void ManyRandomSensorsHoldACubatureWithPositiveWeights()
    {
        var result = SensorDesign.Reweight(
            SensorDesign.Random(2, 2, 4, new() { Count = 130 }),
            2,
            new() { NonNegative = true }
        );
        Assert.True(result.IsCubature && result.Sensors.All(sensor => sensor.Weight >= 0));
    }

    [Fact]
    public void PolishingMovesARoundedCubatureNoFurtherThanItsRounding()
    {
        var exact = SensorDesign.FromCatalogue(3, 2, 5).Sensors;
        var rounded = SensorSet.FromMatrices(
            2,
            5,
            [.. exact.ToMatrixArray().Select(entry => Math.Round(entry, 7))],
            [.. exact.NormalizedWeights().Select(weight => Math.Round(weight, 8))]
        );
        var polished = SensorDesign.Polish(rounded, 3);
        Assert.True(Cubature.Check(rounded, 3).LooksRounded);
        Assert.InRange(polished.Epsilon, 0, 1e-14);
        Assert.InRange(
            polished.Sensors.ToMatrixArray().Zip(rounded.ToMatrixArray(), (a, b) => Math.Abs(a - b)).Max(),
            0,
            1e-5
        );
    }

    [Fact]
    public void RandomSensorsBehaveAsTheTheoremSays()
    {
        var kernel = Kernel.Full(2, 2, 4);
        var bounds = new RandomSensorBounds(kernel);
        double[] epsilons =
        [
            .. Enumerable
                .Range(0, 400)
                .Select(seed =>
                    Cubature.Epsilon(SensorDesign.Random(2, 2, 4, new() { Count = 50, Seed = seed }), kernel)
                ),
        ];
        Assert.Equal(1, epsilons.Average(epsilon => epsilon * epsilon) / bounds.ExpectedGap(50), 0.06);
        Assert.InRange(epsilons.Count(epsilon => epsilon > bounds.Epsilon(50, 0.5)), 0, 200);
        Assert.InRange(bounds.Epsilon(50, 0.95) / Math.Sqrt(bounds.ExpectedGap(50)), 2, 4);
        double count = bounds.CountFor(0.01, 0.95);
        Assert.True(bounds.Epsilon(count, 0.95) <= 0.01 && bounds.Epsilon(count - 1, 0.95) > 0.01);
    }

    private static TheoryData<int, int, int> Cases()
    {
        var cases = new TheoryData<int, int, int>();
        foreach (
            var (order, rank, dim) in from t in Enumerable.Range(1, 4)
            from d in Enumerable.Range(2, 5)
            from k in Enumerable.Range(1, d / 2)
            select (t, k, d)
        )
        {
            cases.Add(order, rank, dim);
        }

        return cases;
    }
}

using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using ZonalFusion.Codegen;
using ZonalFusion.Numeric;
using static ZonalFusion.Tests.Lab;

namespace ZonalFusion.Tests;

public class ChangeOfUnitTests
{
    private const double SameDigits = 1e-9;

    /// <summary>A factor for each coordinate, from 1e-6 to 1e6; some stay as they are.</summary>
    private static Gen<double[]> Factors(int dim) =>
        Gen.OneOf(Gen.Const(0.0), Gen.Double[-6, 6], Gen.OneOfConst(-6.0, 6.0))
            .Select(power => Math.Pow(10, power))
            .Array[dim];

    [Theory]
    [InlineData(4, 1, 3)]
    [InlineData(4, 2, 3)]
    [InlineData(4, 2, 4)]
    [InlineData(3, 3, 5)]
    [InlineData(1, 2, 4)]
    [InlineData(6, 2, 3)]
    public void GoodSensorsGiveTheSameDigitsAndNoWarning(int order, int rank, int dim) =>
        Seeded.Check(Gen.Select(Factors(dim), Gen.Int[1, 1000]), cases: 12, drawn =>
        {
            var (factors, seed) = drawn;
            double[][] samples = InUnits(Direct.Samples(30, dim, seed), factors);
            var sensors = InUnits(SensorDesign.Random(order, rank, dim, new() { Seed = seed }), factors);
            var measured = Measure(samples, sensors, order);

            var result = Fuser.Fuse(measured);
            Assert.Empty(result.Diagnoses);
            AssertStandardized(samples, MeanAndCentral(result.Moments), order, SameDigits);

            var prepared = new Fuser(sensors, order);
            var fused = new double[prepared.MomentsLength];
            prepared.Fuse(measured.ToCentralArray(), fused);
            Assert.Empty(prepared.Diagnoses);
            AssertStandardized(samples, fused, order, SameDigits);
        });

    [Theory]
    [InlineData("undetermined")]
    [InlineData("singular")]
    [InlineData("nearly parallel")]
    [InlineData("whole entries")]
    [InlineData("one favoured axis")]
    [InlineData("nearly dependent rows")]
    public void TheVerdictIsTheSameInAllUnits(string name)
    {
        var (sensors, order) = Example(name);
        var expected = Determination.Of(sensors, order);
        Seeded.Check(Factors(sensors.Dim), cases: 10, factors =>
        {
            var changed = InUnits(sensors, factors);
            var found = Determination.Of(changed, order);
            Assert.Equal(expected.DeterminedOrder, found.DeterminedOrder);
            Assert.Equal(expected.Rank, found.Rank);
            Assert.Equal(expected.IsIllConditioned, found.IsIllConditioned);
            Assert.Equal(Kinds(sensors.Diagnose(order)), Kinds(changed.Diagnose(order)));
        });
    }

    [Theory]
    [InlineData(3, 2, 3, 6)]
    [InlineData(4, 3, 7, 150)]
    public void SoAreAGeneratedKernelsDigits(int order, int rank, int dim, int count)
    {
        double[] factors = [1e6, 1, 1e-6, .. Enumerable.Repeat(30.0, dim - 3)];
        double[][] samples = InUnits(Direct.Samples(30, dim, seed: 1), factors);
        var sensors = InUnits(RandomSensors(rank, dim, count), factors);
        string source = Generator.Generate(
            order,
            sensors,
            new() { Warn = diagnosis => Assert.Fail(diagnosis.ToString()) }
        );

        var fused = new double[PackedLayout.For(dim, order).SeriesLength];
        new CompiledKernel(source).Method<BuiltInFuse>()(Measure(samples, sensors, order).ToCentralArray(), fused);
        AssertStandardized(samples, fused, order, SameDigits);
    }

    [Theory]
    [InlineData(4, 0.9)]
    [InlineData(13, 0.5)]
    public void SensorsThatWhitenCorrelatedDataDetermineIt(int dim, double correlation)
    {
        double[] factors = [.. Enumerable.Range(0, dim).Select(i => Math.Pow(10, (i % 5) - 2))];
        double[][] samples = InUnits(Correlated(dim, correlation), factors);
        var whitening = MomentsOf(samples, order: 2).Covariance().Cholesky().Factor.Inverse();
        double[][] rows = [.. SensorDesign.Random(order: 4, rank: 3, dim).ToMatrixArray().Chunk(dim)];
        var sensors = SensorSet.FromMatrices(
            rank: 3,
            dim,
            (CreateMatrix.DenseOfRowArrays(rows) * whitening).ToRowMajorArray()
        );

        var result = Fuser.Fuse(Measure(samples, sensors, order: 4));
        Assert.Empty(result.Diagnoses);
        AssertStandardized(samples, MeanAndCentral(result.Moments), order: 4, SameDigits);
    }

    [Fact]
    public void SensorsLikeTheDataKeepTheDigitsThatOthersLose() =>
        Seeded.Check(Gen.Select(Factors(dim: 4), Gen.OneOfConst(0, 0.9, 0.99999)), cases: 10, drawn =>
        {
            var (factors, correlation) = drawn;
            double[][] samples = InUnits(Correlated(dim: 4, correlation), [1e4 * factors[0], .. factors[1..]]);
            var sensors = SensorDesign.Like(
                SensorDesign.Random(order: 4, rank: 2, dim: 4),
                MomentsOf(samples, order: 2),
                order: 4
            );
            var result = Fuser.Fuse(Measure(samples, sensors, order: 4));
            Assert.Empty(result.Diagnoses);
            AssertStandardized(samples, MeanAndCentral(result.Moments), order: 4, SameDigits);
        });

    [Fact]
    public void AlsoWhenOneSpreadIsAstronomical()
    {
        double[][] samples = InUnits(Direct.Samples(30, dim: 3, seed: 1), [1e18, 1, 1]);
        var sensors = SensorDesign.Like(
            SensorDesign.Random(order: 4, rank: 2, dim: 3),
            MomentsOf(samples, order: 2),
            order: 4
        );
        AssertStandardized(
            samples,
            MeanAndCentral(Fuser.Fuse(Measure(samples, sensors, order: 4)).Moments),
            order: 4,
            SameDigits
        );
    }

    [Fact]
    public void TheFormulaTakesNoChangeOfUnitForDifferentSamples() =>
        Seeded.Check(Factors(dim: 3), cases: 20, factors =>
        {
            var sensors = InUnits(SensorDesign.FromCatalogue(order: 4, rank: 1, dim: 3).Sensors, factors);
            var result = Fuser.Fuse(
                Measure(InUnits(Direct.Samples(30, dim: 3, seed: 1), factors), sensors, order: 4),
                Formula
            );
            Assert.DoesNotContain(DiagnosisKind.Inexact, Kinds(result.Diagnoses));
        });

    [Fact]
    public void RoundingIsEstimatedByCoordinate()
    {
        // The sensors respect the units of the first two coordinates, but the third is far smaller than they expect.
        double[][] samples = InUnits(Direct.Samples(30, dim: 3, seed: 1), [1e6, 1e-6, 1e-4]);
        var sensors = InUnits(SensorDesign.Random(order: 4, rank: 2, dim: 3), [1e6, 1e-6, 1]);
        var diagnosis = Assert.Single(Fuser.Fuse(Measure(samples, sensors, order: 4)).Diagnoses);
        Assert.Equal(["X3"], diagnosis.Subjects);
        Assert.Equal(Remedy.SensorsLikeTheData, diagnosis.Remedy);
    }

    [Fact]
    public void ARoundedZeroIsNoUnit()
    {
        double zero = Math.Cos(Math.PI / 2);
        Assert.False(
            Determination
                .Of(
                    Lines(
                        dim: 3,
                        [
                            [1, 0, zero],
                            [0, 1, zero],
                            [1, 1, zero],
                            [1, -1, zero],
                        ]
                    ),
                    order: 1
                )
                .IsDetermined
        );
        Assert.False(
            Determination
                .Of(
                    Lines(
                        dim: 2,
                        [
                            [1, 0],
                            [0, 1],
                            [zero, 1],
                            [1, zero],
                            [1, 2 * zero],
                        ]
                    ),
                    order: 2
                )
                .IsDetermined
        );
    }

    private static double[][] Correlated(int dim, double correlation)
    {
        double own = Math.Sqrt(1 - correlation);
        double common = Math.Sqrt(correlation);
        return Map(Direct.Samples(100, dim + 1, seed: 2), x =>
            [.. x[1..].Select(value => (own * value) + (common * x[0]))]
        );
    }

    private static (SensorSet Sensors, int Order) Example(string name) =>
        name switch
        {
            "undetermined" => (RandomSensors(rank: 3, dim: 5, count: 5), 4),
            "singular" => (
                Lines(dim: 3, Enumerable.Range(0, 20).Select(double[] (i) => [Math.Cos(i), Math.Sin(i), 1])),
                2
            ),
            "nearly parallel" => (
                Lines(
                    dim: 2,
                    [
                        [1, 1],
                        [1, 1.0001],
                        [1, 0.9999],
                        [1, 1.0002],
                    ]
                ),
                2
            ),
            "whole entries" => (SensorDesign.Coordinate(order: 16, rank: 1, dim: 2), 16),
            "one favoured axis" => (Lines(dim: 2, [.. Enumerable.Repeat<double[]>([1, 0], 20), [0, 1], [0.7, 0.9]]), 2),
            _ => (
                new([.. RandomSensors(rank: 2, dim: 3, count: 8), new Sensor("thin", 2, 3, [1, 1, 0, 1, 1.00001, 0])]),
                2
            ),
        };
}

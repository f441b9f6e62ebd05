using MathNet.Numerics.LinearAlgebra;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;
using static ZonalFusion.Tests.Lab;

namespace ZonalFusion.Tests;

public class InexactDataTests
{
    private static readonly double[][] Population = Direct.Samples(150, dim: 4, seed: 3);
    private static readonly SensorSet Planes = RandomSensors(rank: 2, dim: 4, count: 30);

    [Theory]
    [InlineData(FusionMethod.Auto, 200)]
    [InlineData(FusionMethod.Formula, 200)]
    [InlineData(FusionMethod.Auto, 1)]
    public void SensorsWithTheirOwnSamplesGiveAWarningAndNoCount(FusionMethod method, int count)
    {
        var result = Fuser.Fuse(MeasureApart(Population, Planes, order: 4, count, seed: 1), new() { Method = method });
        Assert.Equal(DiagnosisKind.Inexact, result.Diagnoses[0].Kind);
        Assert.DoesNotContain(DiagnosisKind.RoundingNoise, Kinds(result.Diagnoses));
        Assert.Null(result.Moments.Count);

        using var text = new StringWriter();
        MomentReport.OfFusion(result).WriteText(text);
        Assert.Contains($"{count} for each sensor", text.ToString());
        Assert.DoesNotContain($"from {count} samples", text.ToString());
    }

    [Theory]
    [InlineData(200)]
    [InlineData(20_000)]
    public void TheErrorsThatDecideTheDigitsAreOfTheTrueSize(int count)
    {
        var truth = MomentsOf(Population, order: 4);
        List<double> ratios = [];
        for (int seed = 1; seed <= 6; seed++)
        {
            var fused = Fuser.Fuse(MeasureApart(Population, Planes, order: 4, count, seed)).Moments;
            for (int order = 1; order <= 4; order++)
            {
                double[] errors =
                [
                    .. Enumerable.Range(0, truth.Dim).Select(i => Power(fused, i, order) - Power(truth, i, order)),
                ];
                ratios.Add(errors.Max(Math.Abs) / fused.Errors.Total(order));
            }
        }

        Assert.InRange(ratios.Max(), 0.5, 4);
        Assert.InRange(ratios.Order().ElementAt(ratios.Count / 2), 0.3, 2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    public void TheNumbersAreLeastSquaresInTheGivenCoordinatesWhateverTheUnits(double factor)
    {
        var sensors = InUnits(RandomSensors(rank: 1, dim: 3, count: 20), [factor, 1, 1]);
        double[][] population = InUnits(Direct.Samples(100, dim: 3, seed: 4), [factor, 1, 1]);
        var measured = MeasureApart(population, sensors, order: 2, count: 50, seed: 1);

        int[][] pairs = [.. Direct.Indices(dim: 3, order: 2)];
        double SquaredLength(int j) => sensors[j].Matrix.ToArray().Sum(entry => entry * entry);
        double Seen(int j, int[] pair) =>
            sensors[j].Matrix[pair[0]] * sensors[j].Matrix[pair[1]] * pair.Distinct().Count();
        var design = CreateMatrix.Dense(sensors.Count, pairs.Length, (j, c) => Seen(j, pairs[c]) / SquaredLength(j));
        var variances = CreateVector.Dense(sensors.Count, j => measured.Moments[j].CentralSeries[1] / SquaredLength(j));
        double[] expected = design.QR().Solve(variances).ToArray();

        Direct.AssertClose([expected], Fuser.Fuse(measured).Moments.Central(2).Packed);
        var fused = new double[3 + pairs.Length];
        new Fuser(sensors, order: 2).Fuse(measured.ToCentralArray(), fused);
        Direct.AssertClose([expected], fused.AsSpan(3));
    }

    [Fact]
    public void WithNoNumbersToSpareTheCountIsGivenForEachSensor()
    {
        var measured = MeasureApart(Population, RandomSensors(rank: 1, dim: 4, count: 4), order: 1, count: 50, seed: 1);
        using var text = new StringWriter();
        MomentReport.OfFusion(Fuser.Fuse(measured)).WriteText(text);
        Assert.Contains("50 for each sensor", text.ToString());
        Assert.DoesNotContain("from 50 samples", text.ToString());
    }

    [Fact]
    public void ALargeMeanDoesNotHideDifferentSamples()
    {
        double[][] population = Map(Population, x => [x[0] + 1e9, x[1]]);
        var measured = MeasureApart(
            population,
            RandomSensors(rank: 1, dim: 2, count: 3),
            order: 2,
            count: 100,
            seed: 1
        );
        Assert.Contains(DiagnosisKind.Inexact, Kinds(Fuser.Fuse(measured).Diagnoses));
    }

    [Fact]
    public void ASensorOfNoWeightMayHaveAnyCount()
    {
        var spare = new Sensor("spare", 2, 4, Planes[0].Matrix, weight: 0);
        var reported = Measure(Population, Planes, order: 2)
            .Moments.Append(MomentsOf(Direct.Project(Population[..7], spare), order: 2));
        var result = Fuser.Fuse(new Measurements(new([.. Planes, spare]), reported));
        Assert.Empty(result.Diagnoses);
        Assert.Equal(Population.Length, result.Moments.Count);
    }

    [Fact]
    public void NoisyDataInVeryDifferentUnitsIsFusedAsInEqualOnes()
    {
        double[] factors = [1e6, 1, 1e-6, 1];
        var measured = MeasureApart(
            InUnits(Population, factors),
            InUnits(Planes, factors),
            order: 4,
            count: 20_000,
            seed: 1
        );
        var result = Fuser.Fuse(measured);
        Assert.Equal([DiagnosisKind.Inexact], Kinds(result.Diagnoses));
        Assert.Equal(MomentsOf(Population, order: 4).Skewness(2), result.Moments.Skewness(2), 0.1);
    }

    [Theory]
    [InlineData(12, false)]
    [InlineData(6, true)]
    public void NumbersWithFewDigitsCountAsNoisy(int digits, bool noisy)
    {
        double Rounded(double value) => Math.Round(value, digits);
        var rounded = Measure(Population, Planes, order: 4)
            .Moments.Select(moments =>
                Moments.FromCentral(
                    order: 4,
                    [.. moments.Mean.ToArray().Select(Rounded)],
                    [.. moments.CentralSeries.ToArray().Select(Rounded)]
                )
            );
        Assert.Equal(
            noisy ? [DiagnosisKind.Inexact] : [],
            Kinds(Fuser.Fuse(new Measurements(Planes, rounded)).Diagnoses)
        );
    }

    [Theory]
    [InlineData(1.13891, 0.004, "1.14")]
    [InlineData(1.10001, 0.002, "1.100")]
    [InlineData(-0.0004, 0.01, "0.00")]
    [InlineData(1234.5, 80, "1.2e+03")]
    [InlineData(1.2345e-9, 1e-11, "1.23e-09")]
    [InlineData(1.13891, 1e-12, "1.13891")]
    [InlineData(2.4, 2.1, "2")]
    public void AFigureEndsAtThePlaceOfItsError(double value, double error, string expected) =>
        Assert.Equal(expected, Digits.Figure(new Statistic(value, error, NaturalSize: Math.Max(1, Math.Abs(value)))));

    private static double Power(Moments moments, int coordinate, int order) =>
        order == 1 ? moments.Mean[coordinate] : moments.Central(order)[[.. Enumerable.Repeat(coordinate, order)]];
}

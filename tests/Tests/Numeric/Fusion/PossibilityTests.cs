using CsCheck;
using ZonalFusion.Numeric;
using static ZonalFusion.Tests.Lab;

namespace ZonalFusion.Tests;

public class PossibilityTests
{
    private static readonly Gen<double[]> Factors = Gen.Double[-6, 6].Select(power => Math.Pow(10, power)).Array[3];

    [Theory]
    [InlineData("generic")]
    [InlineData("two points")]
    [InlineData("one point")]
    [InlineData("a constant")]
    [InlineData("collinear")]
    [InlineData("on a circle")]
    public void ValidDataRaisesNoAlarmHoweverItIsFusedOrStored(string shape) =>
        Seeded.Check(
            Gen.Select(Factors, Gen.Int[1, 1000], Gen.OneOfConst(0, 1e4), Gen.OneOfConst(2, 4, 6)),
            cases: 15,
            drawn =>
            {
                var (factors, seed, offset, order) = drawn;
                double[][] samples = InUnits(
                    Map(Shaped(shape, seed), x => [.. x.Select(value => value + offset)]),
                    factors
                );
                var sensors = SensorDesign.Random(order, rank: 2, dim: 3, new() { Seed = seed });
                var direct = MomentsOf(samples, order);
                Assert.True(Moments.FromCentral(order, direct.Mean, direct.CentralSeries).IsPossible());
                Assert.True(Moments.FromRaw(dim: 3, order, direct.RawSeries).IsPossible());
                foreach (var set in new[] { sensors, InUnits(sensors, factors) })
                {
                    var measured = Measure(samples, set, order);
                    var asRaw = measured.Moments.Select(moments => Moments.FromRaw(dim: 2, order, moments.RawSeries));
                    AssertNoAlarm(Fuser.Fuse(measured));
                    AssertNoAlarm(Fuser.Fuse(new Measurements(set, asRaw)));
                }
            }
        );

    /// <summary>
    /// A signed measure with one slightly negative atom among too few others gives some square a negative mean.
    /// </summary>
    [Theory]
    [InlineData(2, 3)]
    [InlineData(4, 9)]
    public void ANegativeAtomIsFoundInAnyUnits(int order, int atoms) =>
        Seeded.Check(Gen.Select(Factors, Gen.Int[1, 1000]), cases: 30, drawn =>
        {
            var (factors, seed) = drawn;
            double[][] points = InUnits(Direct.Samples(atoms + 1, dim: 3, seed), factors);
            double[] positive = [.. Direct.Raw(points[1..], order).SelectMany(part => part)];
            double[] negative = [.. Direct.Raw(points[..1], order).SelectMany(part => part)];
            var moments = Moments.FromRaw(
                dim: 3,
                order,
                [.. positive.Zip(negative, (p, n) => (1.01 * p) - (0.01 * n))]
            );
            Assert.False(moments.IsPossible());

            var sensors = InUnits(SensorDesign.Random(order, rank: 1, dim: 3), factors);
            var seen = new Measurements(sensors, sensors.Select(sensor => moments.Along(sensor.Matrix)));
            Assert.Equal([DiagnosisKind.Impossible], Kinds(Fuser.Fuse(seen).Diagnoses));
        });

    [Theory]
    [InlineData(new[] { 1, 0, 0, -0.2, 0, 1 }, "the variance of 'X2' is negative (-0.2)")]
    [InlineData(new[] { 1, 0, -1.2, 1, 0, 1 }, "the correlation of 'X1' and 'X3' is -1.2")]
    [InlineData(new[] { 1, 1.000001, 0, 1, 0, 1 }, "the correlation of 'X1' and 'X2' is 1.000001")]
    [InlineData(new[] { 1, 0.1, 0, 0, 0, 1 }, "'X1' and 'X2' have a covariance, but one of them has no variance")]
    [InlineData(
        new[] { 1, -0.6, -0.6, 1, -0.6, 1 },
        "at order 2 they give some combination of the coordinates a negative variance"
    )]
    public void TheSimplestCauseIsNamed(double[] covariance, string cause)
    {
        var moments = Moments.FromCentral(order: 2, mean: [0, 0, 0], [0, 0, 0, .. covariance]);
        Assert.Equal("no distribution has these moments: " + cause, Assert.Single(moments.Diagnose()).ToString());
    }

    [Theory]
    [InlineData(2.0, true)]
    [InlineData(1.999, false)]
    public void TheKurtosisIsAtLeastOneMoreThanTheSquaredSkewness(double kurtosis, bool possible) =>
        Assert.Equal(possible, Moments.FromCentral(order: 4, mean: [5], [0, 1, 1, kurtosis]).IsPossible());

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    public void AConstantHasNoHigherMoments(double third, double fourth) =>
        Assert.False(Moments.FromCentral(order: 4, mean: [5], [0, 0, third, fourth]).IsPossible());

    [Fact]
    public void CollinearMomentsMayBeWrittenWithTenDigits() =>
        Assert.True(Moments.FromCentral(order: 2, mean: [0, 0], [0, 0, 1, 1.414213563, 2]).IsPossible());

    [Theory]
    [InlineData(FusionMethod.Auto)]
    [InlineData(FusionMethod.Formula)]
    public void SamplesMayBeProjectedBeforeTheyAreCentred(FusionMethod method)
    {
        double[][] samples = Map(Direct.Samples(200, dim: 3, seed: 1), x =>
            [.. x.Select(value => value > 0 ? 1e6 + 1 : 1e6)]
        );
        var sensors = SensorDesign.Solve(order: 4, rank: 2, dim: 3).Sensors;
        var measured = new Measurements(
            sensors,
            sensors.Select(sensor => MomentsOf(Direct.Project(samples, sensor), order: 4))
        );
        Assert.Empty(Fuser.Fuse(measured, new() { Method = method }).Diagnoses);
    }

    [Fact]
    public void AmongManyCoordinatesEachPairIsStillTested()
    {
        const int Dim = 64;
        var valid = MomentsOf(Direct.Samples(200, Dim, seed: 1), order: 4);
        double[] central = valid.CentralSeries.ToArray();
        Assert.True(Moments.FromCentral(order: 4, valid.Mean, central).IsPossible());

        central[valid.Layout.Offset(4) + valid.Layout.PositionOf([5, 5, 60, 60])] = -1;
        var diagnosis = Assert.Single(Moments.FromCentral(order: 4, valid.Mean, central).Diagnose());
        Assert.Equal(["X6", "X61"], diagnosis.Subjects);
        Assert.Equal(4, diagnosis.Order);
    }

    /// <summary>A figure that is lost in rounding may be named as such, since that is true.</summary>
    private static void AssertNoAlarm(FusionResult result) =>
        Assert.Empty(Kinds(result.Diagnoses).Except([DiagnosisKind.RoundingNoise, DiagnosisKind.MeansLostInRounding]));

    private static double[][] Shaped(string shape, int seed)
    {
        double[][] samples = Direct.Samples(20, dim: 3, seed);
        return shape switch
        {
            "two points" => samples[..2],
            "one point" => samples[..1],
            "a constant" => Map(samples, x => [x[0], 7, x[2]]),
            "collinear" => Map(samples, x => [x[0], -3 * x[0], x[0] + x[2]]),
            "on a circle" => Map(samples, x => [Math.Cos(x[0]), Math.Sin(x[0]), x[2]]),
            _ => samples,
        };
    }
}

using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

/// <summary>The figures that follow from accumulated moments, against their definitions.</summary>
[Trait("Category", "Primitives")]
public class StatisticsTests
{
    private static readonly double[][] Samples = Direct.Samples(120, dim: 3, seed: 4);
    private static readonly Moments Moments = AccumulatorTests.Of(Samples, dim: 3, order: 6);

    [Fact]
    public void MardiasFiguresAreMeansOfWhitenedProducts()
    {
        var centered = Array.ConvertAll(Samples, x => CreateVector.Dense(x) - Moments.MeanVector());
        var precision = Moments.Covariance().Inverse();
        double skewness = centered.Average(x => centered.Average(y => Math.Pow(x * precision * y, 3)));
        double kurtosis = centered.Average(x => Math.Pow(x * precision * x, 2));
        Assert.Equal(skewness, Moments.MardiaSkewness(), 10);
        Assert.Equal(kurtosis, Moments.MardiaKurtosis(), 10);
    }

    [Fact]
    public void ASingularCovarianceHasNoMardiaKurtosis()
    {
        double[][] onALine = Direct.Project(Samples, [1, 0, 0, 2, 0, 0]);
        Assert.Equal(double.NaN, AccumulatorTests.Of(onALine, dim: 2, order: 4).MardiaKurtosis());
    }

    [Fact]
    public void TheCorrelationIsPearsons()
    {
        double expected = Correlation.Pearson(Samples.Select(x => x[0]), Samples.Select(x => x[2]));
        Assert.Equal(expected, Moments.Correlation()[2, 0], 12);
    }

    [Fact]
    public void AMomentIsFoundByItsExponentsOrItsIndicesInAnyOrder()
    {
        Assert.Equal(Samples.Average(x => x[0] * x[0] * x[2]), Moments.RawMoment(2, 0, 1), 12);
        Assert.Equal(Moments.Raw(3)[2, 0, 1], Moments.Raw(3).ToFullArray()[(1 * 9) + (2 * 3) + 0]);
    }

    [Fact]
    public void MomentsAlongADirectionAreThoseOfTheProjection() =>
        Direct.AssertMoments(Direct.Project(Samples, [1, 0, -2]), Moments.Along(1, 0, -2), 1e-12);

    [Fact]
    public void AMixedCumulantOfOrderFourLacksThePairings()
    {
        double pairings = (Central(0, 0) * Central(1, 2)) + (2 * Central(0, 1) * Central(0, 2));
        Assert.Equal(Central(0, 0, 1, 2) - pairings, Moments.Cumulant(4)[0, 0, 1, 2], 12);
    }

    [Fact]
    public void TheCumulantOfOrderSixIsTheClassicalOne()
    {
        double m2 = Central(1, 1);
        double m3 = Central(1, 1, 1);
        double m4 = Central(1, 1, 1, 1);
        double m6 = Central(1, 1, 1, 1, 1, 1);
        double expected = m6 - (15 * m4 * m2) - (10 * Math.Pow(m3, 2)) + (30 * Math.Pow(m2, 3));
        Assert.Equal(expected, Moments.Cumulant(6)[1, 1, 1, 1, 1, 1], 9);
    }

    private static double Central(params int[] index) => Moments.Central(index.Length)[index];
}

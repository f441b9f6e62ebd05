using MathNet.Numerics.LinearAlgebra;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

public sealed class CubatureTests
{
    [Fact]
    public void EpsilonIsTrueToOnePercentDownToTheLastDigits()
    {
        double[] disturbances = [1e-6, 1e-9, 1e-12, 1e-13];
        List<double> epsilonsPerDisturbance = [];
        foreach (double disturbance in disturbances)
        {
            double[] lines = DirectCubature.DisturbedIcosahedron(disturbance);
            double epsilon = Cubature.Check(SensorSet.FromMatrices(1, 3, lines), order: 2).Epsilon;
            Assert.Equal(1, epsilon / Math.Sqrt(DirectCubature.ExactGapOfLines(lines)), 0.01);
            epsilonsPerDisturbance.Add(epsilon / disturbance);
        }

        Assert.Equal(1, epsilonsPerDisturbance.Max() / epsilonsPerDisturbance.Min(), 0.02);
    }

    [Fact]
    public void TheFullKernelIsAPowerOfTheTrace() =>
        AssertEpsilonOfOrderFour(CubatureSpace.Full, (p, q) => Math.Pow((p * q).Trace(), 4));

    [Fact]
    public void TheFusionKernelIsTheSumOfAllMonomialsInTheEigenvalues()
    {
        static double SumOfMonomials(Matrix<double> p, Matrix<double> q)
        {
            var eigenvalues = (p * q * p).Evd().EigenValues;
            double sum = 0;
            foreach (int[] monomial in Direct.Indices(eigenvalues.Count, order: 4))
                sum += monomial.Aggregate(1.0, (product, i) => product * eigenvalues[i].Real);
            return sum;
        }

        AssertEpsilonOfOrderFour(CubatureSpace.Fusion, SumOfMonomials);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1e-13, true)]
    [InlineData(1e-11, false)]
    [InlineData(1e-3, false)]
    public void TheQuickVerdictIsThatOfTheFullCheck(double disturbance, bool expected)
    {
        var sensors = SensorSet.FromMatrices(1, 3, DirectCubature.DisturbedIcosahedron(disturbance));
        Assert.Equal(expected, Cubature.Check(sensors, order: 2).IsCubature);
        Assert.Equal(
            expected,
            Cubature.IsCubature(sensors, order: 2, Cubature.DefaultTolerance, CancellationToken.None)
        );
    }

    [Fact]
    public void AboveTheHighestOrderOfAKernelNothingCountsAsACubature()
    {
        // So many lines at equal angles are a cubature of every order below their number.
        const int Count = NumericLimits.CubatureOrder + 2;
        List<double> lines = [];
        for (int i = 0; i < Count; i++)
            lines.AddRange([Math.Cos(Math.PI * i / Count), Math.Sin(Math.PI * i / Count)]);
        var sensors = SensorSet.FromMatrices(1, 2, lines.ToArray());

        Assert.True(
            Cubature.IsCubature(sensors, NumericLimits.CubatureOrder, Cubature.DefaultTolerance, CancellationToken.None)
        );
        Assert.False(
            Cubature.IsCubature(
                sensors,
                NumericLimits.CubatureOrder + 1,
                Cubature.DefaultTolerance,
                CancellationToken.None
            )
        );
    }

    /// <summary>On sensors whose rows are not orthonormal, and whose weights have both signs and any sum.</summary>
    private static void AssertEpsilonOfOrderFour(
        CubatureSpace space,
        Func<Matrix<double>, Matrix<double>, double> kernel
    )
    {
        const int Count = 11;
        var random = new Gaussian(2);
        double[] frames = random.Frames(Count, rank: 3, dim: 5);
        double[] weights = [.. random.Next(Count).Select(value => value + 1)];
        var sensors = SensorSet.FromMatrices(3, 5, frames, weights);

        var projectors = DirectCubature.Projectors(sensors);
        var matrix = CreateMatrix.Dense(Count, Count, (i, j) => kernel(projectors[i], projectors[j]));
        double[] shares = [.. weights.Select(weight => weight / weights.Sum())];
        double expected = DirectCubature.Gap(matrix, shares, space.GetKernel(4, 3, 5).LowerBound);

        double epsilon = Cubature.Check(Direct.Skewed(sensors, seed: 1), order: 4, space).Epsilon;
        Assert.Equal(expected, epsilon * epsilon, 1e-10);
    }
}

using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Tests;

[Trait("Category", "Primitives")]
public sealed class KernelSumsTests
{
    private const int Cases = 12;

    /// <summary>The rounding of the direct loop, relative to K(P,P).</summary>
    private const double Tolerance = 1e-13;

    /// <summary>Lines, planes and higher ranks, in numbers that fill up to three of the widest vectors.</summary>
    private static readonly Gen<Shape> Shapes = Gen.Select(
        Gen.Int[1, 5],
        Gen.Int[1, 4],
        Gen.Int[1, 3],
        Gen.Int[1, 20],
        (order, rank, codimension, count) => new Shape(order, rank, rank + codimension, count)
    );

    public static TheoryData<int, bool> WidthsAndPrecisions { get; } =
        new()
        {
            { 1, false },
            { 2, false },
            { 4, false },
            { 8, false },
            { 1, true },
            { 2, true },
            { 4, true },
            { 8, true },
        };

    [Theory]
    [MemberData(nameof(WidthsAndPrecisions))]
    public void GapsDefectsAndTheMatrixAreThoseOfADoubleLoop(int width, bool precise) =>
        Seeded.Check(Shapes, Cases, shape => AssertSums(shape, width, precise));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void SoTheyAreWhenThreadsShareTheRows(bool precise) =>
        AssertSums(new Shape(Order: 2, Rank: 2, Dim: 4, Count: 139), Lanes.Width, precise);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(8)]
    public void PreciseSumsTellAGapFarBelowTheRoundingOfDoubles(int width)
    {
        double[] lines = DirectCubature.DisturbedIcosahedron(1e-12);
        var program = new KernelProgram([Kernel.Fusion(2, 1, 3)], derivatives: 0);
        var sums = KernelSums.Create(program, count: 6, rank: 1, dim: 3, precise: true, width);
        sums.Load(lines, [.. Enumerable.Repeat((DoubleDouble)1 / 6, 6)]);

        double exact = DirectCubature.ExactGapOfLines(lines);
        Assert.InRange(exact, 1e-26, 1e-22);
        Assert.Equal(1, sums.Gaps()[0] / exact, 1e-5);
        Assert.Equal(1, sums.Defects(new double[6], gradients: null) / exact, 1e-5);
    }

    private static void AssertSums(Shape shape, int width, bool precise)
    {
        var (order, rank, dim, count) = shape;
        var random = new Gaussian(count);
        double[] frames = random.Frames(count, rank, dim);

        // Of both signs, and with a sum that is not 1.
        double[] weights = [.. random.Next(count).Select(value => (value + 1) / count)];
        Kernel[] kernels = [Kernel.Fusion(order, rank, dim), Kernel.Full(order, rank, dim)];
        var sums = KernelSums.Create(new KernelProgram(kernels, derivatives: 0), count, rank, dim, precise, width);
        sums.Load(frames, [.. weights.Select(weight => (DoubleDouble)weight)]);

        var projectors = DirectCubature.Projectors(frames, rank, dim);
        double[] gaps = sums.Gaps();
        foreach (var (index, kernel) in kernels.Index())
        {
            var matrix = DirectCubature.KernelMatrix(kernel, projectors, projectors);
            double tolerance = Tolerance * kernel.Diagonal.ToDouble();
            Assert.Equal(DirectCubature.Gap(matrix, weights, kernel.LowerBound), gaps[index], tolerance);
            if (index == 0)
                AssertRowsOfFirstKernel(sums, kernel, matrix, weights, tolerance);
        }
    }

    private static void AssertRowsOfFirstKernel(
        KernelSums sums,
        Kernel kernel,
        Matrix<double> matrix,
        double[] weights,
        double tolerance
    )
    {
        var defects = new double[weights.Length];
        double gap = sums.Defects(defects, gradients: null);
        Assert.Equal(DirectCubature.Gap(matrix, weights, kernel.LowerBound), gap, tolerance);

        var expectedDefects = (matrix * CreateVector.Dense(weights)) - kernel.LowerBound.ToDouble();
        var gram = sums.Gram(CancellationToken.None);
        for (int i = 0; i < weights.Length; i++)
        {
            Assert.Equal(expectedDefects[i], defects[i], tolerance);
            for (int j = 0; j <= i; j++)
                Assert.Equal(matrix[i, j], gram[i][j], tolerance);
        }
    }

    private sealed record Shape(int Order, int Rank, int Dim, int Count);
}

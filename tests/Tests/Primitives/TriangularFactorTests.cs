using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

[Trait("Category", "Primitives")]
public class TriangularFactorTests
{
    // Reflections go in groups of 64 rows, on several threads beyond 100 000 entries. A panel has 96 columns.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(7, 20)]
    [InlineData(64, 130)]
    [InlineData(65, 130)]
    [InlineData(66, 130)]
    [InlineData(97, 200)]
    [InlineData(130, 800)]
    public void BothFactorsSolveTheNormalEquations(int rows, int columns)
    {
        var random = new Gaussian(rows);
        double[][] a = [.. random.Next(rows * columns).Chunk(columns)];
        double[] x = random.Next(rows);
        AssertSolves(ByReflections(a), a, x);
        foreach (int width in Generate.Widths)
            AssertSolves(ByCholesky(a, width), a, x);
    }

    [Fact]
    public void ReflectionsFindTheRank()
    {
        var shapes = Gen.Select(Gen.Int[1, 8], Gen.Int[0, 5], Gen.Int[0, 5], Gen.Int[0, 1000]);
        Seeded.Check(shapes, cases: 40, shape =>
        {
            var (rank, spareRows, spareColumns, seed) = shape;
            double[] values = [.. Enumerable.Range(0, rank).Select(i => Math.Pow(10, -i))];
            Assert.Equal(
                rank,
                ByReflections(WithSingularValues(values, rank + spareRows, rank + spareColumns, seed)).Rank
            );
        });
    }

    [Theory]
    [InlineData(1, 1e-9, 3)]
    [InlineData(1, 1e-11, 2)]
    [InlineData(1e-30, 1e-9, 3)]
    [InlineData(1e30, 1e-11, 2)]
    public void ADirectionIsUnseenIfItIsTenDigitsWeakerThanTheBest(double best, double ratio, int rank) =>
        Assert.Equal(rank, ByReflections(WithSingularValues([best, best, best * ratio], rows: 3, columns: 5)).Rank);

    [Fact]
    public void TheZeroMatrixHasRankZero() => Assert.Equal(0, ByReflections([new double[3], new double[3]]).Rank);

    [Fact]
    public void TheSmallestEigenvalueIsThatOfTheWeakestDirection() =>
        Seeded.Check(Gen.Select(Gen.Int[1, 3], Gen.Int[0, 1000]), cases: 10, planted =>
        {
            var (digits, seed) = planted;
            double weakest = Math.Pow(10, -digits);
            double[][] a = WithSingularValues([2, 1, 1, 0.5, weakest], rows: 5, columns: 9, seed);
            Assert.Equal(1, ByReflections(a).SmallestEigenvalue() / (weakest * weakest), 1e-11);
            Assert.Equal(1, ByCholesky(a, Lanes.Width).SmallestEigenvalue() / (weakest * weakest), 1e-6);
        });

    [Fact]
    public void ReflectionsKeepAnEigenvalueThatTheGramMatrixLoses()
    {
        double[][] a = WithSingularValues([1, 1, 1e-9], rows: 3, columns: 5);
        Assert.Equal(1, ByReflections(a).SmallestEigenvalue() / 1e-18, 1e-5);
    }

    [Fact]
    public void AShiftedFactorOfASingularMatrixSolvesWhatIsConsistent()
    {
        double[][] a = WithSingularValues([1, 1, 0.5], rows: 100, columns: 4);
        double[] rightSide = TimesGram(a, new Gaussian(1).Next(100));
        foreach (int width in Generate.Widths)
        {
            double[] x = [.. rightSide];
            ByCholesky(a, width).Solve(x, new double[100]);
            Direct.AssertClose([rightSide], TimesGram(a, x), 1e-12);
        }
    }

    [Fact]
    public void TheShiftGrowsByHundredsUntilItSuffices()
    {
        var gram = new DenseMatrix(2, 2);
        gram[0][0] = 4;
        gram[1][1] = -3e-8;
        var factor = TriangularFactor.OfGram(gram, relativeShift: 1e-14, CancellationToken.None);
        Assert.Equal(4e-8 - 3e-8, factor.SmallestEigenvalue(), 1e-20);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(-1, 0)]
    [InlineData(1, double.NaN)]
    public void AMatrixThatNoShiftMendsIsRefused(double diagonal, double below)
    {
        var gram = new DenseMatrix(2, 2);
        gram[0][0] = diagonal;
        gram[1][0] = below;
        gram[1][1] = diagonal;
        Assert.Throws<InvalidOperationException>(() =>
            TriangularFactor.OfGram(gram, relativeShift: 1e-14, CancellationToken.None)
        );
    }

    private static TriangularFactor ByReflections(double[][] a) =>
        TriangularFactor.ByReflections(PlainMatrix.ToDense(a, Lanes.Width), CancellationToken.None);

    private static TriangularFactor ByCholesky(double[][] a, int width) =>
        TriangularFactor.ByCholesky(PlainMatrix.ToDense(a, width), CancellationToken.None);

    /// <summary>U·diag(values)·Vᵀ, with random orthonormal columns from Math.NET.</summary>
    private static double[][] WithSingularValues(double[] values, int rows, int columns, int seed = 1)
    {
        var random = new Gaussian(seed);
        var left = CreateMatrix.Dense(rows, values.Length, random.Next(rows * values.Length)).QR().Q;
        var right = CreateMatrix.Dense(columns, values.Length, random.Next(columns * values.Length)).QR().Q;
        return (left * CreateMatrix.DenseOfDiagonalArray(values) * right.Transpose()).ToRowArrays();
    }

    /// <summary>A·Aᵀ·x.</summary>
    private static double[] TimesGram(double[][] a, double[] x)
    {
        double[] half = Array.ConvertAll(PlainMatrix.Transpose(a), column => PlainMatrix.Dot(column, x));
        return Array.ConvertAll(a, row => PlainMatrix.Dot(row, half));
    }

    private static void AssertSolves(TriangularFactor factor, double[][] a, double[] x)
    {
        double[] solution = TimesGram(a, x);
        factor.Solve(solution, new double[x.Length]);
        Assert.Equal(a.Length, factor.Rank);
        Direct.AssertClose([x], solution, 1e-12);
    }
}

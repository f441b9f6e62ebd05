using CsCheck;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

/// <summary>The factors here are whole numbers with powers of two on the diagonal, so that no step rounds.</summary>
[Trait("Category", "Primitives")]
public class CholeskyTests
{
    private static readonly Gen<double[][]> SmallFactors = Gen.Int[1, 20].SelectMany(Factors);

    [Fact]
    public void SmallMatricesGiveBackTheirFactors() => Seeded.Check(SmallFactors, cases: 40, AssertFactored);

    // A panel has 96 columns, and the rows below it go in groups of 32, on several threads from 301 on. The panel that
    // starts in row 865 takes the finished columns in two pieces.
    [Theory]
    [InlineData(95)]
    [InlineData(96)]
    [InlineData(97)]
    [InlineData(127)]
    [InlineData(128)]
    [InlineData(129)]
    [InlineData(192)]
    [InlineData(193)]
    [InlineData(865)]
    public void MatricesAroundEachBorderGiveBackTheirFactors(int size) =>
        Seeded.Check(Factors(size), cases: 1, AssertFactored);

    [Fact]
    public void TheShiftIsAddedAndTheSourceMayBeOverwritten() => Seeded.Check(Factors(100), cases: 2, factor =>
        {
            var matrix = ProductOf(factor);
            for (int i = 0; i < matrix.Rows; i++)
                matrix[i][i] -= 7;
            Assert.True(matrix.TryCholesky(matrix, shift: 7));
            PlainMatrix.AssertLowerTriangle(factor, matrix);
        });

    [Theory]
    [InlineData(0, 0)]
    [InlineData(95, -1)]
    [InlineData(96, 0)]
    [InlineData(99, -1)]
    [InlineData(99, 0)]
    [InlineData(99, double.NaN)]
    public void APivotThatIsNotPositiveIsReported(int row, double pivot) =>
        Seeded.Check(Factors(100), cases: 1, factor =>
        {
            var matrix = ProductOf(factor);
            matrix[row][row] += pivot - (factor[row][row] * factor[row][row]);
            Assert.False(new DenseMatrix(100, 100).TryCholesky(matrix, shift: 0));
        });

    [Fact]
    public void SolvesUndoTheProductsWithALeadingBlock()
    {
        var systems = Gen.Select(Factors(20), Gen.Int[1, 20].SelectMany(Generate.Integers));
        Seeded.Check(systems, cases: 30, system =>
        {
            var (factor, x) = system;
            var lower = PlainMatrix.ToDense(factor, Lanes.Width);
            double[][] block = factor[..x.Length];

            double[] once = Array.ConvertAll(block, row => PlainMatrix.Dot(row, x));
            lower.SolveLower(once);
            Assert.Equal(x, once);

            double[] twice = Array.ConvertAll(block, row =>
                block.Zip(x, (other, entry) => PlainMatrix.Dot(row, other) * entry).Sum()
            );
            lower.SolveFactored(twice);
            Assert.Equal(x, twice);
        });
    }

    [Fact]
    public void AppendingRowsBuildsTheSameFactor() => Seeded.Check(SmallFactors, cases: 30, factor =>
        {
            var lower = ProductOf(factor);
            for (int size = 0; size < factor.Length; size++)
                Assert.True(lower.TryAppendRow(size, tolerance: 1e-13));
            PlainMatrix.AssertLowerTriangle(factor, lower);
        });

    // The row (6, 25) after the factor (2) has the pivot 25 − 3² = 0.64·25.
    [Theory]
    [InlineData(0.63, true)]
    [InlineData(0.65, false)]
    public void ARowIsAppendedOnlyIfEnoughOfItIsNew(double tolerance, bool appended)
    {
        var lower = new DenseMatrix(2, 2);
        lower[0][0] = 2;
        lower[1][0] = 6;
        lower[1][1] = 25;
        Assert.Equal(appended, lower.TryAppendRow(size: 1, tolerance));
        Assert.Equal(2, lower[0][0]);
    }

    [Fact]
    public void RemovingARowLeavesAFactorOfTheRest() =>
        Seeded.Check(Gen.Select(Factors(9), Gen.Int[0, 8]), cases: 30, removal =>
        {
            var (factor, place) = removal;
            var lower = PlainMatrix.ToDense(factor, Lanes.Width);
            lower.RemoveRow(factor.Length, place);

            double[][] expected = PlainMatrix.Gram([.. factor[..place], .. factor[(place + 1)..]]);
            double[][] found = PlainMatrix.Gram(PlainMatrix.LowerTriangle(lower, factor.Length - 1));
            Direct.AssertClose(expected, [.. found.SelectMany(row => row)], 1e-13);
        });

    private static Gen<double[][]> Factors(int size) =>
        Generate.Integers(size * size).Select(entries => ToFactor(entries, size));

    private static double[][] ToFactor(double[] entries, int size)
    {
        var rows = new double[size][];
        for (int i = 0; i < size; i++)
        {
            rows[i] = entries.AsSpan(i * size, i + 1).ToArray();
            rows[i][i] = Math.Pow(2, Math.Abs(rows[i][i]));
        }

        return rows;
    }

    private static DenseMatrix ProductOf(double[][] factor) =>
        PlainMatrix.ToDense(PlainMatrix.Gram(factor), Lanes.Width);

    private static void AssertFactored(double[][] factor)
    {
        var matrix = ProductOf(factor);
        foreach (int width in Generate.Widths)
        {
            var lower = new DenseMatrix(factor.Length, factor.Length) { Width = width };
            Assert.True(lower.TryCholesky(matrix, shift: 0));
            PlainMatrix.AssertLowerTriangle(factor, lower);
        }
    }
}

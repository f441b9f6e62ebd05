using CsCheck;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

[Trait("Category", "Primitives")]
public class DenseMatrixTests
{
    [Fact]
    public void RowsStartAsZerosAndDoNotOverlap() =>
        Seeded.Check(Gen.Select(Gen.Int[1, 9], Gen.Int[1, 40]), cases: 40, shape =>
        {
            var (rows, columns) = shape;
            var matrix = new DenseMatrix(rows, columns);
            for (int i = 0; i < rows; i++)
            {
                Assert.Equal(new double[columns], matrix[i].ToArray());
                matrix[i].Fill(i + 1);
            }

            for (int i = 0; i < rows; i++)
                Assert.Equal(Enumerable.Repeat(i + 1.0, columns), matrix[i].ToArray());
        });

    /// <summary>
    /// The Gram matrix of n rows ends in a <see cref="DotTile{T}"/> of n mod 4 rows and n mod 6 columns.
    /// </summary>
    [Fact]
    public void DotTilesOfEveryShapeAndLengthAreExact()
    {
        for (int rows = 1; rows <= 13; rows++)
        {
            var matrices = Gen.Int[1, 40].SelectMany(columns => Generate.Integers(columns).Array[rows]);
            Seeded.Check(matrices, cases: 8, AssertGram);
        }
    }

    // Threads take 32 rows, a panel has 96 columns, and long rows go in pieces of 768.
    [Theory]
    [InlineData(31, 7)]
    [InlineData(32, 8)]
    [InlineData(33, 9)]
    [InlineData(95, 16)]
    [InlineData(96, 17)]
    [InlineData(97, 760)]
    [InlineData(193, 24)]
    [InlineData(5, 767)]
    [InlineData(6, 768)]
    [InlineData(7, 769)]
    [InlineData(65, 1537)]
    public void TheGramMatrixIsExactAroundEachBorder(int rows, int columns) =>
        Seeded.Check(Generate.Integers(columns).Array[rows], cases: 1, AssertGram);

    [Fact]
    public void AMatrixBeyondTheMemoryIsRefused() =>
        Assert.Contains(
            "a matrix of 2000000 x 2000000",
            Assert.Throws<InputException>(() => new DenseMatrix(2_000_000, 2_000_000)).Message
        );

    private static void AssertGram(double[][] rows)
    {
        double[][] expected = PlainMatrix.Gram(rows);
        foreach (int width in Generate.Widths)
            PlainMatrix.AssertLowerTriangle(expected, PlainMatrix.ToDense(rows, width).Gram(CancellationToken.None));
    }
}

using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>Multiplies polynomials: small ones term by term, large ones by <see cref="DigitPlaneProduct"/>.</summary>
internal static class PolynomialProduct
{
    /// <summary>The most cells of a linear factor, which uses each digit of the other factor too seldom.</summary>
    private const int FewCells = 4;

    /// <summary>Up to this many products of two cells, cutting the cells into digits does not pay.</summary>
    private const int FewProducts = 4000;

    public static Polynomial Multiply(Polynomial left, Polynomial right)
    {
        var (large, small) = left.Cells.Length < right.Cells.Length ? (right, left) : (left, right);
        if (small.IsZero)
            return small;
        if (small.IsConstant)
            return large * small[0, 0];

        long products = (long)large.Cells.Length * small.Cells.Length;
        if (small.Cells.Length > FewCells && products > FewProducts)
            return DigitPlaneProduct.Multiply(large, small);
        return TermByTerm(large, small);
    }

    private static Polynomial TermByTerm(Polynomial large, Polynomial small)
    {
        int width = large.DegreeK + small.DegreeK + 1;
        var product = new BigInteger[(large.DegreeD + small.DegreeD + 1) * width];
        var cells = large.Cells;
        foreach (var (powerOfD, powerOfK, coefficient) in small.Terms())
        {
            for (int row = 0; row <= large.DegreeD; row++)
            {
                int start = ((row + powerOfD) * width) + powerOfK;
                for (int column = 0; column < large.Width; column++)
                {
                    var cell = cells[(row * large.Width) + column];
                    if (!cell.IsZero)
                        product[start + column] += coefficient.IsOne ? cell : cell * coefficient;
                }
            }
        }

        return new Polynomial(product, width);
    }
}

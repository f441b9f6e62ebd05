using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>
/// Greatest common divisors by Brown's modular method. The engine's own formulas hardly ever get past the test for
/// coprimality; the rest puts users' expressions into lowest terms. Every result is confirmed by exact division.
/// </summary>
internal static class PolynomialGcd
{
    /// <summary>The primitive greatest common divisor of two non-zero polynomials.</summary>
    public static Polynomial Of(Polynomial left, Polynomial right)
    {
        if (left.IsConstant || right.IsConstant || left.Image.ProvesCoprime(right.Image))
            return Polynomial.One;

        var large = left.PrimitivePart(out _);
        var small = right.PrimitivePart(out _);
        if (large.Cells.Length < small.Cells.Length)
            (large, small) = (small, large);
        if (large.DivideExactly(small) is not null)
            return small;
        if (large.DegreeD == 0 && small.DegreeD == 0)
            return Of(large.Transpose(), small.Transpose()).Transpose();

        var largeContent = ContentInK(large);
        var smallContent = ContentInK(small);
        return Of(largeContent, smallContent)
            * OfContentFree(large.DivideExactly(largeContent)!, small.DivideExactly(smallContent)!);
    }

    /// <summary>The greatest common divisor of the rows, which is the largest factor in k alone.</summary>
    private static Polynomial ContentInK(Polynomial polynomial)
    {
        var content = polynomial.Row(polynomial.DegreeD).PrimitivePart(out _);
        for (int powerOfD = polynomial.DegreeD - 1; powerOfD >= 0; powerOfD--)
        {
            if (content.IsConstant)
                break;
            var row = polynomial.Row(powerOfD);
            if (!row.IsZero)
                content = Of(content, row);
        }

        return content;
    }

    /// <summary>
    /// Builds the gcd, scaled to the leading row of <paramref name="right"/>, from its images modulo one prime after
    /// another. An unlucky prime gives too high a degree, so only the images of the lowest degree so far count.
    /// </summary>
    private static Polynomial OfContentFree(Polynomial left, Polynomial right)
    {
        int width = right.DegreeK + 1;
        ChineseRemainders? cells = null;
        for (var field = new PrimeField(PrimeField.LargestPrime); ; field = field.Next())
        {
            long[]? image = ImageOfGcd(left, right, field);
            if (image is null || image.Length > cells?.Count)
                continue;
            if (image.Length == width)
                return Polynomial.One;
            if (cells is null || image.Length < cells.Count)
                cells = new ChineseRemainders(image.Length);

            cells.Add(image, field);
            if (!cells.HasSettled)
                continue;
            var scaled = new Polynomial(cells.ToArray(), width).PrimitivePart(out _);
            var candidate = scaled.DivideExactly(ContentInK(scaled))!;
            if (right.DivideExactly(candidate) is not null && left.DivideExactly(candidate) is not null)
                return candidate;
        }
    }

    /// <summary>
    /// The cells of the scaled gcd modulo one prime, interpolated from gcds in d at consecutive values of k.
    /// Null if the prime or one of the values is unlucky.
    /// </summary>
    private static long[]? ImageOfGcd(Polynomial left, Polynomial right, PrimeField field)
    {
        int width = right.DegreeK + 1;
        long first = FirstPoint(field);
        long[][] leftRows = Rows(left, field);
        long[][] rightRows = Rows(right, field);
        long[] cells = [];
        for (int point = 0; point < width; point++)
        {
            long[] leftInD = Evaluate(leftRows, first + point, field);
            long[] rightInD = Evaluate(rightRows, first + point, field);
            long[] gcd = field.Gcd(leftInD, rightInD, lead: rightInD[^1]);
            if (point == 0)
                cells = new long[gcd.Length * width];
            if (rightInD[^1] == 0 || gcd.Length * width != cells.Length)
                return null;
            for (int row = 0; row < gcd.Length; row++)
                cells[(row * width) + point] = gcd[row];
        }

        for (int start = 0; start < cells.Length; start += width)
            field.Interpolate(cells.AsSpan(start, width), first);
        return cells;
    }

    /// <summary>An arbitrary value of k. It changes with the prime, so that an unlucky one does not return.</summary>
    private static long FirstPoint(PrimeField field) => field.Reduce(BigInteger.Pow(field.Prime / 7, 3)) / 2;

    private static long[][] Rows(Polynomial polynomial, PrimeField field)
    {
        var rows = new long[polynomial.DegreeD + 1][];
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = new long[polynomial.DegreeK + 1];
            for (int column = 0; column <= polynomial.DegreeK; column++)
                rows[row][column] = field.Reduce(polynomial[row, column]);
        }

        return rows;
    }

    private static long[] Evaluate(long[][] rows, long k, PrimeField field) =>
        Array.ConvertAll(rows, row => field.Evaluate(row, k));
}

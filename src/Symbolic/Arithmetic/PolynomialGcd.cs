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
        (left, right) = (left.PrimitivePart(out _), right.PrimitivePart(out _));
        if (left.Cells.Length < right.Cells.Length)
            (left, right) = (right, left);
        if (left.DivideExactly(right) is not null)
            return right;
        if (left.DegreeD == 0 && right.DegreeD == 0)
            return Of(left.Transpose(), right.Transpose()).Transpose();

        Polynomial leftContent = ContentInK(left),
            rightContent = ContentInK(right);
        return Of(leftContent, rightContent)
            * WithoutContent(left.DivideExactly(leftContent)!, right.DivideExactly(rightContent)!);
    }

    private static Polynomial ContentInK(Polynomial polynomial)
    {
        var content = polynomial.Row(polynomial.DegreeD).PrimitivePart(out _);
        for (int e = polynomial.DegreeD - 1; e >= 0 && !content.IsConstant; e--)
            content = polynomial.Row(e) is { IsZero: false } row ? Of(content, row) : content;
        return content;
    }

    // Builds the gcd, scaled to the leading row of `right`, from its images until the Chinese remainders settle.
    private static Polynomial WithoutContent(Polynomial left, Polynomial right)
    {
        int width = right.DegreeK + 1;
        BigInteger[] cells = [];
        var modulus = BigInteger.One;
        using var fields = PrimeField.All().GetEnumerator();
        while (fields.MoveNext())
        {
            var field = fields.Current;
            if (Image(left, right, field) is not { } image || (cells.Length > 0 && image.Length > cells.Length))
                continue;
            if (image.Length == width)
                break;
            if (image.Length != cells.Length)
                (cells, modulus) = (new BigInteger[image.Length], BigInteger.One);

            bool settled = true;
            long inverse = field.Inverse(field.Reduce(modulus));
            for (int i = 0; i < cells.Length; i++)
            {
                long digit = field.Reduce((image[i] - field.Reduce(cells[i])) * inverse);
                cells[i] += modulus * (2 * digit > field.Prime ? digit - field.Prime : digit);
                settled &= digit == 0;
            }

            modulus *= field.Prime;
            if (!settled)
                continue;
            var scaled = new Polynomial([.. cells], width).PrimitivePart(out _);
            var candidate = scaled.DivideExactly(ContentInK(scaled))!;
            if (right.DivideExactly(candidate) is not null && left.DivideExactly(candidate) is not null)
                return candidate;
        }

        return Polynomial.One;
    }

    /// <summary>The scaled gcd modulo one prime, or null if the prime or one of its points is unlucky.</summary>
    private static long[]? Image(Polynomial left, Polynomial right, PrimeField field)
    {
        int width = right.DegreeK + 1;
        long first = field.Reduce(BigInteger.Pow(field.Prime / 7, 3)) / 2;
        long[][] leftRows = Rows(left, field),
            rightRows = Rows(right, field);
        long[] cells = [];
        for (int point = 0; point < width; point++)
        {
            long[] At(long[][] rows) => Array.ConvertAll(rows, row => field.Evaluate(row, first + point));
            long[] values = At(rightRows),
                gcd = field.Gcd(At(leftRows), values, values[^1]);
            cells = point == 0 ? new long[gcd.Length * width] : cells;
            if (values[^1] == 0 || gcd.Length * width != cells.Length)
                return null;
            for (int e = 0; e < gcd.Length; e++)
                cells[(e * width) + point] = gcd[e];
        }

        for (int at = 0; at < cells.Length; at += width)
            field.Interpolate(cells.AsSpan(at, width), first);
        return cells;
    }

    private static long[][] Rows(Polynomial polynomial, PrimeField field) =>
        [.. polynomial.Cells.ToArray().Select(field.Reduce).Chunk(polynomial.DegreeK + 1)];
}

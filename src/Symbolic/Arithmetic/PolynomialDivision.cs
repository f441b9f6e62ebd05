using System.Numerics;
using System.Runtime.CompilerServices;

namespace ZonalFusion.Symbolic;

/// <summary>
/// Exact division of polynomials, from the highest cell down. Each cell of the dividend, less what the quotient so far
/// puts there, gives the next term of the quotient or must vanish.
/// </summary>
internal readonly struct PolynomialDivision
{
    /// <summary>The divisor's terms, with the leading one first.</summary>
    private readonly (int PowerOfD, int PowerOfK, BigInteger Coefficient)[] terms;
    private readonly BigInteger[] quotient;
    private readonly int height;
    private readonly int width;

    private PolynomialDivision(Polynomial dividend, Polynomial divisor)
    {
        terms = divisor.Terms().ToArray();
        height = dividend.DegreeD - divisor.DegreeD + 1;
        width = dividend.DegreeK - divisor.DegreeK + 1;
        quotient = new BigInteger[height * width];
    }

    /// <summary>The quotient, or null if the division over the integers leaves a remainder.</summary>
    public static Polynomial? Exactly(Polynomial dividend, Polynomial divisor)
    {
        if (dividend.IsZero)
            return dividend;
        if (divisor.DegreeD > dividend.DegreeD || divisor.DegreeK > dividend.DegreeK)
            return null;

        var division = new PolynomialDivision(dividend, divisor);
        var cells = dividend.Cells;
        for (int row = dividend.DegreeD; row >= 0; row--)
        {
            for (int column = dividend.DegreeK; column >= 0; column--)
            {
                var rest = division.LessKnownProducts(cells[(row * dividend.Width) + column], row, column);
                if (!rest.IsZero && !division.TryAddTerm(rest, row, column))
                    return null;
            }
        }

        return new Polynomial(division.quotient, division.width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private BigInteger LessKnownProducts(BigInteger cell, int row, int column)
    {
        for (int i = 1; i < terms.Length; i++)
        {
            var (powerOfD, powerOfK, coefficient) = terms[i];
            if (!IsInQuotient(row - powerOfD, column - powerOfK))
                continue;
            var known = quotient[((row - powerOfD) * width) + column - powerOfK];
            if (known.IsZero)
                continue;

            // The commonest divisor is d − k, which needs no multiplication.
            bool isMinusOne = coefficient.Sign < 0 && (-coefficient).IsOne;
            cell = isMinusOne ? cell + known : cell - (known * coefficient);
        }

        return cell;
    }

    /// <summary>Adds the term whose product with the divisor's leading term is the rest in this cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAddTerm(BigInteger rest, int row, int column)
    {
        var (powerOfD, powerOfK, lead) = terms[0];
        if (!IsInQuotient(row - powerOfD, column - powerOfK))
            return false;
        if (!lead.IsOne)
        {
            rest = BigInteger.DivRem(rest, lead, out var remainder);
            if (!remainder.IsZero)
                return false;
        }

        quotient[((row - powerOfD) * width) + column - powerOfK] = rest;
        return true;
    }

    private bool IsInQuotient(int row, int column) => (uint)row < (uint)height && (uint)column < (uint)width;
}

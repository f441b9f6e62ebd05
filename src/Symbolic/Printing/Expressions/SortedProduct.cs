using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>A numerator or a denominator without its sign, with the factors in the order of printing.</summary>
internal sealed class SortedProduct
{
    /// <summary>Takes over the factors, whose exponents are positive.</summary>
    public SortedProduct(BigInteger constant, Factor[] factors)
    {
        Array.Sort(factors, (left, right) => Compare(left.Base, right.Base));
        Constant = constant;
        Factors = factors;
    }

    /// <summary>The kinds of factors, in their order.</summary>
    private enum Kind
    {
        D,
        K,
        LinearInD,
        LinearInK,
        LinearInBoth,
        Nonlinear,
    }

    public BigInteger Constant { get; }

    public Factor[] Factors { get; }

    public bool IsOne => Constant.IsOne && Factors.Length == 0;

    public bool IsOnePolynomial => Constant.IsOne && Factors is [{ Exponent: 1 }];

    public bool HasSeveralFactors => Factors.Length + (Constant.IsOne ? 0 : 1) > 1;

    /// <summary>By kind, then by size, then by the coefficients from the leading one down.</summary>
    private static int Compare(Polynomial left, Polynomial right)
    {
        int byKind = KindOf(left) - KindOf(right);
        if (byKind != 0)
            return byKind;
        if (left.Cells.Length != right.Cells.Length)
            return left.Cells.Length - right.Cells.Length;
        if (left.DegreeD != right.DegreeD)
            return left.DegreeD - right.DegreeD;

        for (int i = left.Cells.Length - 1; i >= 0; i--)
        {
            int byCell = left.Cells[i].CompareTo(right.Cells[i]);
            if (byCell != 0)
                return byCell;
        }

        return 0;
    }

    private static Kind KindOf(Polynomial polynomial)
    {
        if (!polynomial.IsLinear)
            return Kind.Nonlinear;
        if (polynomial.DegreeK == 0)
            return polynomial.IsVariable ? Kind.D : Kind.LinearInD;
        if (polynomial.DegreeD == 0)
            return polynomial.IsVariable ? Kind.K : Kind.LinearInK;
        return Kind.LinearInBoth;
    }
}

using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>
/// A sum in a claim, which is refused before it grows too large. A pasted polynomial has thousands of terms, so its
/// monomials are collected apart and factored only once.
/// </summary>
internal sealed class CheckedSum
{
    private readonly Dictionary<(int K, int D), BigInteger> monomials = [];
    private RationalFunction others = 0;

    public void Add(RationalFunction term, Place place)
    {
        if (IsIntegerMonomial(term))
        {
            var degrees = term.NumeratorDegrees();
            monomials[degrees] = monomials.GetValueOrDefault(degrees) + term.Scale.Numerator;
            return;
        }

        // An addition multiplies out just what the two sides do not share, which is what their quotient keeps.
        if (!others.IsZero)
            SizeCheck.RequireSmall(others / term, place);
        others += term;
        SizeCheck.RequireSmall(others, place);
    }

    public RationalFunction Total(Place place)
    {
        if (monomials.Count == 0)
            return others;
        var polynomial = SumOfMonomials(place);
        if (!others.IsZero)
            SizeCheck.RequireSmall(polynomial / others, place);
        return others + polynomial;
    }

    /// <summary>Whether the term is an integer, zero included, times powers of k and d.</summary>
    private static bool IsIntegerMonomial(RationalFunction term) =>
        term.Scale.Denominator.IsOne && term.Factors.All(factor => factor.Exponent > 0 && factor.Base.IsVariable);

    private RationalFunction SumOfMonomials(Place place)
    {
        int degreeK = monomials.Keys.Max(degrees => degrees.K);
        int degreeD = monomials.Keys.Max(degrees => degrees.D);
        var corner =
            RationalFunction.Pow(RationalFunction.K, degreeK) * RationalFunction.Pow(RationalFunction.D, degreeD);
        SizeCheck.RequireSmall(corner, place);

        int width = degreeK + 1;
        var cells = new BigInteger[(degreeD + 1) * width];
        foreach (var (degrees, coefficient) in monomials)
            cells[(degrees.D * width) + degrees.K] = coefficient;
        return RationalFunction.From(new Polynomial(cells, width));
    }
}

using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>
/// The formula for one moment E X^α, which is the coefficient of y^α in a reconstruction formula.
/// See "Reconstruction" in docs/derivations.md.
/// </summary>
internal static class MonomialFormula
{
    /// <summary>An expanded term holds d exponents, so it counts once more for each so many of them.</summary>
    private const int ExponentsPerTerm = 100;

    public static IReadOnlyList<MonomialTerm> Terms(Reconstruction formula, IReadOnlyList<int> alpha, bool expand)
    {
        RequireFit(formula, alpha);
        var shares = Shares(formula, alpha);
        if (!expand)
            return shares.ConvertAll(share => share.ToTerm(formula));
        if (formula.Dim is not int dim)
            throw new InputException("multiplying out the norms needs a number for the dimension d");
        RequireFewTerms(ExpandedSize(shares, dim));
        return ExpandNorms(formula, shares, dim);
    }

    private static void RequireFit(Reconstruction formula, IReadOnlyList<int> alpha)
    {
        if (alpha.Any(exponent => exponent < 0) || alpha.Sum(exponent => (long)exponent) != formula.Order)
        {
            throw new InputException(
                $"the exponents of the monomial must not be negative and must add up to the order {formula.Order}"
            );
        }

        if (alpha.Count > formula.Dim)
            throw new InputException($"the monomial has {alpha.Count} exponents, but d = {formula.Dim}");
    }

    private static void RequireFewTerms(BigInteger count)
    {
        if (count > SymbolicLimits.MonomialTerms)
        {
            throw new InputException(
                $"the formula for this monomial would be longer than {SymbolicLimits.MonomialTerms} terms; "
                    + "leave d a symbol, or take a lower order"
            );
        }
    }

    /// <summary>The ways to write α = β + 2γ, where |y|^(2i) supplies y^(2γ) and ⟨Px,y⟩^(t−2i) supplies y^β.</summary>
    private static List<Share> Shares(Reconstruction formula, IReadOnlyList<int> alpha)
    {
        int[] halves = [.. alpha.Select(exponent => exponent / 2)];
        var count = BigInteger.One;
        foreach (int half in halves)
            count *= half + 1;
        RequireFewTerms(count);

        var waysOfAlpha = Combinatorics.Multinomial(alpha);
        List<Share> shares = [];
        for (int i = 0; i < formula.Coefficients.Count; i++)
        {
            int normPower = formula.Domain == Domain.Sphere ? 0 : 2 * i;
            foreach (int[] gamma in Combinatorics.Compositions(i, halves))
            {
                int[] beta = AddMultiple(alpha, -2, gamma);
                var ways = Combinatorics.Multinomial(gamma) * Combinatorics.Multinomial(beta);
                shares.Add(new Share(i, beta, normPower, Exact.Fraction(ways, waysOfAlpha)));
            }
        }

        return shares;
    }

    /// <summary>|Y|^(2n) has C(d + n − 1, d − 1) monomials.</summary>
    private static BigInteger ExpandedSize(List<Share> shares, int dim)
    {
        var monomials = BigInteger.Zero;
        foreach (var share in shares)
            monomials += Combinatorics.Binomial((long)dim + (share.NormPower / 2) - 1, dim - 1);
        return monomials * ((dim / ExponentsPerTerm) + 1);
    }

    /// <summary>Puts in |Y|^(2n) = Σ_η C(n; η)·Y^(2η), and collects equal monomials where they first appear.</summary>
    private static List<MonomialTerm> ExpandNorms(Reconstruction formula, List<Share> shares, int dim)
    {
        int[] noBounds = [.. Enumerable.Repeat(formula.Order, dim)];
        List<MonomialTerm> terms = [];
        Dictionary<string, int> positions = [];
        foreach (var share in shares)
        {
            foreach (int[] eta in Combinatorics.Compositions(share.NormPower / 2, noBounds))
            {
                int[] beta = AddMultiple(share.Beta, 2, eta);
                var value = formula.Coefficients[share.Index] * (share.Fraction * Combinatorics.Multinomial(eta));
                string key = string.Join(',', beta);
                if (positions.TryGetValue(key, out int at))
                {
                    terms[at] = terms[at] with { Coefficient = terms[at].Coefficient + value };
                }
                else
                {
                    positions[key] = terms.Count;
                    terms.Add(new MonomialTerm(beta, NormPower: 0, value));
                }
            }
        }

        return terms.FindAll(term => !term.Coefficient.IsZero);
    }

    /// <summary>start + factor·step, where the start may be the shorter.</summary>
    private static int[] AddMultiple(IReadOnlyList<int> start, int factor, int[] step)
    {
        int[] sum = Array.ConvertAll(step, entry => factor * entry);
        for (int i = 0; i < start.Count; i++)
            sum[i] += start[i];
        return sum;
    }

    /// <summary>The fraction of the formula's coefficient with this index that falls to Y^β·|Y|^NormPower.</summary>
    private sealed record Share(int Index, int[] Beta, int NormPower, RationalFunction Fraction)
    {
        public MonomialTerm ToTerm(Reconstruction formula) =>
            new(Beta, NormPower, formula.Coefficients[Index] * Fraction);
    }
}

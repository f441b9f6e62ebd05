using System.Numerics;
using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>The term coefficient·Σ_j ω_j E (P_j X)^β |P_j X|^(normPower) in the formula for one moment.</summary>
/// <param name="Exponents">The multi-index β.</param>
/// <param name="NormPower">The even power of the norm.</param>
/// <param name="Coefficient">The exact coefficient.</param>
public sealed record MonomialTerm(IReadOnlyList<int> Exponents, int NormPower, RationalFunction Coefficient);

/// <summary>Reads the coefficient of y^α off a reconstruction formula.</summary>
internal static class MonomialFormula
{
    public static IReadOnlyList<MonomialTerm> Terms(Reconstruction formula, IReadOnlyList<int> exponents, bool expand)
    {
        if (exponents.Any(exponent => exponent < 0) || exponents.Sum(exponent => (long)exponent) != formula.Order)
        {
            throw new InputException(
                $"the exponents of the monomial must not be negative and must add up to the order {formula.Order}"
            );
        }

        if (exponents.Count > formula.Dim)
            throw new InputException($"the monomial has {exponents.Count} exponents, but d = {formula.Dim}");
        int[] halves = [.. exponents.Select(exponent => exponent / 2)];
        RequireFewTerms(halves.Aggregate(BigInteger.One, (product, half) => product * (half + 1)));

        // |y|^(2i) supplies y^(2γ), and ⟨Px,y⟩^(t−2i) the rest.
        var terms = (
            from i in Enumerable.Range(0, formula.Coefficients.Count)
            from gamma in Combinatorics.Compositions(i, halves)
            let beta = exponents.Select((exponent, c) => exponent - (2 * gamma[c])).ToArray()
            let share = Exact.Fraction(
                Combinatorics.Multinomial(gamma) * Combinatorics.Multinomial(beta),
                Combinatorics.Multinomial(exponents)
            )
            select (Beta: beta, Index: i, Share: share)
        ).ToList();
        int NormPower(int i) => formula.Domain == Domain.Sphere ? 0 : 2 * i;
        if (!expand)
        {
            return
            [
                .. terms.Select(term => new MonomialTerm(
                    term.Beta,
                    NormPower(term.Index),
                    formula.Coefficients[term.Index] * term.Share
                )),
            ];
        }

        int dim = formula.Dim
            ?? throw new InputException("multiplying out the norms needs a number for the dimension d");
        RequireFewTerms(
            terms.Aggregate(BigInteger.Zero, (sum, term) =>
                sum + (Combinatorics.Binomial((long)dim + (NormPower(term.Index) / 2) - 1, dim - 1) * ((dim / 100) + 1))
            )
        );
        var expanded =
            from term in terms
            from eta in Combinatorics.Compositions(
                NormPower(term.Index) / 2,
                [.. Enumerable.Repeat(formula.Order, dim)]
            )
            let beta = eta.Select((half, c) => (2 * half) + term.Beta.ElementAtOrDefault(c)).ToArray()
            group (
                Beta: beta,
                Value: formula.Coefficients[term.Index] * (term.Share * new Rational(Combinatorics.Multinomial(eta)))
            ) by string.Join(',', beta) into same
            select new MonomialTerm(same.First().Beta, 0, RationalFunction.Sum(same.Select(entry => entry.Value)));
        return [.. expanded.Where(term => !term.Coefficient.IsZero)];
    }

    private static void RequireFewTerms(BigInteger count)
    {
        if (count > SymbolicLimits.MonomialTerms)
        {
            throw new InputException(
                $"the formula for this monomial would be longer than {SymbolicLimits.MonomialTerms} terms; leave d a symbol, or take a lower order"
            );
        }
    }
}

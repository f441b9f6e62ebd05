using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>Proves or refutes claimed identities by exact arithmetic on polynomials in k and d.</summary>
public static class ClaimVerifier
{
    /// <summary>Formulas of order 3 and more often have a pole at d = 2, so a counterexample starts above it.</summary>
    private const int SmallestDimension = 3;

    /// <summary>
    /// The claims file that states the constants of Bodmann, Ehler and Gräf (arXiv:1601.07401) as printed.
    /// </summary>
    public static string PaperClaims
    {
        get
        {
            var resource = typeof(ClaimVerifier).Assembly.GetManifestResourceStream("paper.claims")!;
            using var reader = new StreamReader(resource);
            return reader.ReadToEnd();
        }
    }

    /// <summary>Decides every claim in the text of a claims file.</summary>
    /// <exception cref="InputException">The text is malformed; the message gives line and column.</exception>
    public static IReadOnlyList<Verdict> Verify(
        string claims,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var file = new ClaimFile(ClaimParser.Parse(claims));

        // Claims with the same conditions share an evaluator, and with it all that it has derived.
        Dictionary<Conditions, ClaimEvaluator> evaluators = [];
        List<Verdict> verdicts = [];
        foreach (var claim in file.Claims)
        {
            if (!evaluators.TryGetValue(claim.Where, out var evaluator))
            {
                evaluator = new ClaimEvaluator(file.Definitions, claim.Where, cancellationToken);
                evaluators[claim.Where] = evaluator;
            }

            var derived = evaluator.Evaluate(claim.Left);
            var stated = evaluator.Evaluate(claim.Right);
            verdicts.Add(Decide(claim, derived, stated, cancellationToken));
            progress?.Report((double)verdicts.Count / file.Claims.Count);
        }

        return verdicts;
    }

    private static Verdict Decide(
        Claim claim,
        RationalFunction derived,
        RationalFunction stated,
        CancellationToken cancellationToken
    )
    {
        if (derived == stated)
            return new Verdict(claim.Id, claim.Source, Holds: true, derived, derived, Counterexample: null);

        // Different rational functions differ somewhere on the grid 1 ≤ k < d, so the search ends.
        bool definedEverywhere = true;
        foreach (var (k, d) in Points(claim.Where))
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (!TryEvaluate(stated, k, d, out var statedValue) || !TryEvaluate(derived, k, d, out var derivedValue))
            {
                definedEverywhere = false;
            }
            else if (statedValue != derivedValue)
            {
                var example = new Counterexample(k, d, statedValue, derivedValue);
                return new Verdict(claim.Id, claim.Source, Holds: false, stated, derived, example);
            }
        }

        // A given d leaves finitely many points, and then equality at each of them is a proof too.
        bool holds = definedEverywhere && claim.Where.Dim is not null;
        return new Verdict(claim.Id, claim.Source, holds, stated, derived, Counterexample: null);
    }

    /// <summary>The points with 1 ≤ k &lt; d that meet the conditions, by rising d and then k.</summary>
    private static IEnumerable<(int Rank, int Dim)> Points(Conditions where)
    {
        long smallestRank = where.Rank ?? 1;
        long firstDim = where.Dim ?? Math.Max(SmallestDimension, smallestRank + 1);
        long lastDim = where.Dim ?? int.MaxValue;
        for (long d = firstDim; d <= lastDim; d++)
        {
            long largestRank = where.Rank ?? d - 1;
            for (long k = smallestRank; k <= largestRank; k++)
                yield return ((int)k, (int)d);
        }
    }

    /// <summary>False at a pole.</summary>
    private static bool TryEvaluate(RationalFunction function, int rank, int dim, out Rational value)
    {
        bool hasPole = function.DenominatorFactors().Any(factor => factor.Base.Substitute(rank, dim).IsZero);
        value = hasPole ? Rational.Zero : function.Substitute(rank, dim).ToRational();
        return !hasPole;
    }
}

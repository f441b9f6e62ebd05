using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>A point at which the two sides of a claim are defined and differ.</summary>
/// <param name="Rank">The rank k.</param>
/// <param name="Dim">The dimension d.</param>
/// <param name="Stated">The value that was claimed there.</param>
/// <param name="Derived">The value that the engine derives there.</param>
public sealed record Counterexample(int Rank, int Dim, Rational Stated, Rational Derived);

/// <summary>The decision on one claim.</summary>
/// <param name="Id">The claim's id, or else the number of its line.</param>
/// <param name="Claim">The claim as it was written.</param>
/// <param name="Holds">Whether the claim is proved.</param>
/// <param name="Stated">The right side in lowest terms, or the left one if only the right calls the engine.</param>
/// <param name="Derived">The other side in lowest terms.</param>
/// <param name="Counterexample">The one with the smallest d ≥ 3, then the smallest k; d is 2 only where the claim says so.</param>
public sealed record Verdict(
    string Id,
    string Claim,
    bool Holds,
    RationalFunction Stated,
    RationalFunction Derived,
    Counterexample? Counterexample
);

/// <summary>Proves or refutes claimed identities by exact arithmetic on polynomials in k and d.</summary>
public static class ClaimVerifier
{
    /// <summary>The claims file that states the constants of Bodmann, Ehler and Gräf (arXiv:1601.07401) as printed.</summary>
    public static string PaperClaims
    {
        get
        {
            using var reader = new StreamReader(
                typeof(ClaimVerifier).Assembly.GetManifestResourceStream("paper.claims")!
            );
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
        var statements = ClaimParser.Parse(claims);
        var scope = new ClaimScope();
        var oriented = statements.Select(scope.Declare).OfType<Claim>().ToList();
        if (oriented.Count == 0)
            throw new Place(1, 1).Error("there is no claim; write one as 'A(1) = d/k'");

        Dictionary<(int?, int?), ClaimEvaluator> evaluators = [];
        List<Verdict> verdicts = [];
        foreach (var claim in oriented)
        {
            if (!evaluators.TryGetValue((claim.Rank, claim.Dim), out var evaluator))
            {
                evaluators[(claim.Rank, claim.Dim)] = evaluator = new ClaimEvaluator(
                    scope.Definitions,
                    claim.Rank,
                    claim.Dim,
                    cancellationToken
                );
            }

            verdicts.Add(
                Decide(claim, evaluator.Evaluate(claim.Left), evaluator.Evaluate(claim.Right), cancellationToken)
            );
            progress?.Report((double)verdicts.Count / oriented.Count);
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
            return new Verdict(claim.Id, claim.Source, true, derived, derived, null);

        // Different rational functions differ on the grid 1 <= k < d, so the search ends. Only a given d leaves finitely
        // many points, and then equality at each of them is a proof too.
        bool definedEverywhere = true;
        foreach (var (k, d) in Points(claim.Rank, claim.Dim))
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (ValueAt(stated, k, d) is not { } statedValue || ValueAt(derived, k, d) is not { } derivedValue)
            {
                definedEverywhere = false;
            }
            else if (statedValue != derivedValue)
            {
                return new Verdict(
                    claim.Id,
                    claim.Source,
                    false,
                    stated,
                    derived,
                    new Counterexample(k, d, statedValue, derivedValue)
                );
            }
        }

        return new Verdict(claim.Id, claim.Source, definedEverywhere && claim.Dim is not null, stated, derived, null);
    }

    private static IEnumerable<(int Rank, int Dim)> Points(int? rank, int? dim)
    {
        for (long d = dim ?? Math.Max(3, (rank ?? 0) + 1L); d <= (dim ?? int.MaxValue); d++)
        {
            for (int k = rank ?? 1; k <= (rank ?? d - 1); k++)
                yield return (k, (int)d);
        }
    }

    private static Rational? ValueAt(RationalFunction function, int rank, int dim) =>
        function.Factors.Any(f => f.Exponent < 0 && f.Base.Substitute(rank, dim).IsZero)
            ? null
            : function.Substitute(rank, dim).ToRational();
}

using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>Where the random vector X lives.</summary>
public enum Domain
{
    /// <summary>Anywhere in R^d: ⟨x,y⟩^t = Σ_i a_i |y|^(2i)·E ⟨Px,y⟩^(t−2i) |Px|^(2i).</summary>
    Euclidean,

    /// <summary>On the unit sphere: ⟨x,y⟩^t = Σ_i s_i |y|^(2i)·E ⟨Px,y⟩^(t−2i).</summary>
    Sphere,
}

/// <summary>The formula that recovers the moments of one order from those of projections.</summary>
public sealed class Reconstruction
{
    private Reconstruction(int order, int? rank, int? dim, Domain domain, RationalFunction[] coefficients) =>
        (Order, Rank, Dim, Domain, Coefficients) = (order, rank, dim, domain, Array.AsReadOnly(coefficients));

    /// <summary>The order t.</summary>
    public int Order { get; }

    /// <summary>The rank k, or null where it is a symbol.</summary>
    public int? Rank { get; }

    /// <summary>The dimension d, or null where it is a symbol.</summary>
    public int? Dim { get; }

    /// <summary>Which formula this is.</summary>
    public Domain Domain { get; }

    /// <summary>a_i or s_i, for i from 0 to t/2.</summary>
    public IReadOnlyList<RationalFunction> Coefficients { get; }

    /// <summary>A_t = a_0 = s_0.</summary>
    public RationalFunction A => Coefficients[0];

    /// <summary>B_t = −(d/k)·s_1, or null at order 1.</summary>
    public RationalFunction? B => Order < 2 ? null : ConstantB(Order, Rank, Dim);

    /// <summary>Derives the formula, exactly.</summary>
    /// <exception cref="InputException">The order, rank or dimension is out of range.</exception>
    public static Reconstruction Derive(
        int order,
        int? rank = null,
        int? dim = null,
        Domain domain = Domain.Euclidean,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        Require(order, rank, dim);
        return new(
            order,
            rank,
            dim,
            domain,
            First((order / 2) + 1, order, rank, dim, domain, progress, cancellationToken)
        );
    }

    /// <summary>
    /// The moment E X^α as a combination of the sensors' averaged moments Σ_j ω_j E (P_j X)^β |P_j X|^(2i).
    /// With <paramref name="expand"/>, which needs a number for d, the norms are multiplied out, which leaves the a^α_β.
    /// </summary>
    /// <exception cref="InputException">The exponents do not add up to t or do not fit d, or there would be too many terms.</exception>
    public IReadOnlyList<MonomialTerm> ForMonomial(IReadOnlyList<int> exponents, bool expand = false) =>
        MonomialFormula.Terms(this, exponents, expand);

    /// <summary>Refuses at once what <see cref="Derive"/> would refuse.</summary>
    /// <exception cref="InputException">The order, rank or dimension is out of range.</exception>
    public static void Require(int order, int? rank, int? dim)
    {
        (int highest, string advice) = (rank, dim) switch
        {
            (null, null) => (
                SymbolicLimits.DeriveOrder,
                $"with a number for k or d it may go up to {SymbolicLimits.DeriveOrderWithOneNumber}, with numbers for both up to {SymbolicLimits.DeriveOrderWithNumbers}"
            ),
            (null, _) or (_, null) => (
                SymbolicLimits.DeriveOrderWithOneNumber,
                $"with numbers for both k and d it may go up to {SymbolicLimits.DeriveOrderWithNumbers}"
            ),
            _ => (SymbolicLimits.DeriveOrderWithNumbers, ""),
        };
        SymbolicLimits.RequireOrder(order, highest, advice);
        SymbolicLimits.RequireGrassmannian(rank, dim);
    }

    internal static RationalFunction ConstantB(int order, int? rank, int? dim) =>
        -(dim ?? RationalFunction.D)
        / (rank ?? RationalFunction.K)
        * First(2, order, rank, dim, Domain.Sphere, null, default)[1];

    /// <summary>The coefficients 0 to count − 1.</summary>
    internal static RationalFunction[] First(
        int count,
        int t,
        int? rank,
        int? dim,
        Domain domain,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        bool parallel = t > 12;
        var rows = new RationalFunction[count][];
        var inverses = new RationalFunction[count];
        var result = new RationalFunction[count];
        Cores.For(
            count,
            parallel,
            l =>
            {
                rows[l] = PairMoments.Terms(t - (2 * l), domain == Domain.Sphere ? 0 : l, rank, dim);
                inverses[l] = 1 / PairMoments.Coefficient(rows[l], 0);
            },
            cancellationToken
        );

        if (domain == Domain.Sphere)
        {
            // Back substitution: Σ_(j ≤ i) s_j·b_(i−j)(t−2j, 0) = 0 for i > 0.
            for (int i = 0; i < count; i++)
            {
                var terms = new RationalFunction[i];
                Cores.For(
                    i,
                    parallel,
                    j => terms[j] = result[j] * PairMoments.Coefficient(rows[j], i - j),
                    cancellationToken
                );
                result[i] = i == 0 ? inverses[0] : -RationalFunction.Sum(terms) * inverses[i];
                progress?.Report((i + 1.0) / count);
            }

            return result;
        }

        var cache = new ProductCache();
        int done = 0;
        Cores.For(
            count,
            parallel,
            fromEnd =>
            {
                result[count - 1 - fromEnd] = RationalFunction.Sum(
                    HarmonicTerms(t, count - 1 - fromEnd, inverses, dim, cancellationToken),
                    cache
                );
                progress?.Report((double)Interlocked.Increment(ref done) / count);
            },
            cancellationToken
        );
        return result;
    }

    /// <summary>a_i = t!/(4^i·i!·(t−2i)!)·Σ_(l ≤ i) (−1)^(i−l)·C(i,l)/(e(t−2l,l)·Π_(r ≤ i, r ≠ l) (d/2 + t − l − r − 1)).</summary>
    private static IEnumerable<RationalFunction> HarmonicTerms(
        int t,
        int i,
        RationalFunction[] inverses,
        int? dim,
        CancellationToken cancellationToken
    )
    {
        RationalFunction d = dim ?? RationalFunction.D;
        var scale = Exact.Fraction(
            Combinatorics.Factorial(t),
            (Combinatorics.Factorial(i) * Combinatorics.Factorial(t - (2 * i))) << i
        );
        for (int l = 0; l <= i; l++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            RationalFunction gaps = BigInteger.One;
            for (int r = 0; r <= i; r++)
                gaps *= r == l ? 1 : d + (2 * (t - l - r - 1));
            yield return inverses[l] / gaps * scale * (Combinatorics.Sign(i - l) * Combinatorics.Binomial(i, l));
        }
    }
}

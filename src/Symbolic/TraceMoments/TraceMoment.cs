using System.Numerics;
using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>
/// The trace moment μ^t(M) = E tr(PM)^t = Σ_π c_π·Π tr(M^π_i) of a uniformly random projector P of rank k on R^d.
/// A coefficient is put into lowest terms when it is asked for, so that high orders can be streamed. Thread-safe.
/// </summary>
public sealed class TraceMoment
{
    private readonly Func<Partition, RationalFunction> weight;
    private readonly Lazy<RationalFunction> bound;

    private TraceMoment(
        int order,
        int? rank,
        int? dim,
        Func<Partition, RationalFunction> weight,
        Func<RationalFunction> bound
    )
    {
        (Order, Rank, Dim, this.weight) = (order, rank, dim, weight);
        Partitions = Partition.All(order);
        this.bound = new(bound);
    }

    /// <summary>The order t.</summary>
    public int Order { get; }

    /// <summary>The rank k, or null where it is a symbol.</summary>
    public int? Rank { get; }

    /// <summary>The dimension d, or null where it is a symbol.</summary>
    public int? Dim { get; }

    /// <summary>The partitions of t, in falling lexicographic order.</summary>
    public IReadOnlyList<Partition> Partitions { get; }

    /// <summary>λ_t = μ^t(P) for a projector P of rank k: the least value of the potential Σ ω_i ω_j tr(P_i P_j)^t.</summary>
    public RationalFunction Bound => bound.Value;

    /// <summary>Derives μ^t by permutation-cycle sums. For d &lt; t with k a symbol it takes the zonal route, which has no pole.</summary>
    /// <exception cref="InputException">The order, rank or dimension is out of range.</exception>
    public static TraceMoment Derive(
        int order,
        int? rank = null,
        int? dim = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        Require(order, rank, dim);
        if (rank is null && dim < order)
            return DeriveByZonalPolynomials(order, rank, dim, progress, cancellationToken);

        var numerators = CutAndJoin.Solve(order, rank, progress, cancellationToken);
        var inverse = numerators.DenominatorShifts.Aggregate(rank ?? RationalFunction.K, (product, shift) =>
            product / ((dim ?? RationalFunction.D) + shift)
        );
        RationalFunction Over(Polynomial numerator) =>
            RationalFunction.From(numerator.Substitute(null, dim), inverse.Scale, inverse.Factors);
        return new(
            order,
            rank,
            dim,
            partition => Over(numerators.Numerator(partition)),
            () => Over(numerators.SumOnProjector(Matchings))
        );
    }

    /// <summary>Derives μ^t a second, independent and slower way: Σ_κ C_κ(M)·Π (k + 2j − i)/(d + 2j − i).</summary>
    /// <exception cref="InputException">The order, rank or dimension is out of range.</exception>
    public static TraceMoment DeriveByZonalPolynomials(
        int order,
        int? rank = null,
        int? dim = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        SymbolicLimits.RequireOrder(order, SymbolicLimits.TraceMomentOrder);
        SymbolicLimits.RequireGrassmannian(rank, dim);
        var coefficients = ZonalRoute.Coefficients(order, rank, dim, progress, cancellationToken);
        return new(
            order,
            rank,
            dim,
            partition => coefficients[partition] / Matchings(partition),
            () =>
                RationalFunction.Sum(
                    coefficients.Select(term =>
                        term.Value * RationalFunction.Pow(rank ?? RationalFunction.K, term.Key.Length)
                    )
                )
        );
    }

    /// <summary>c_π, the coefficient of Π tr(M^π_i).</summary>
    public RationalFunction Coefficient(Partition partition) => Weight(partition) * Matchings(partition);

    /// <summary>2^(t−ℓ)·w(π), the weight of one permutation of this cycle type in E Π_i tr(P M_i).</summary>
    public RationalFunction PermutationWeight(Partition partition) =>
        Weight(partition) * (BigInteger.One << (Order - partition.Length));

    /// <summary>μ^t(M), exactly. Only the symmetric part of M counts.</summary>
    /// <exception cref="InputException">The matrix is not d × d.</exception>
    public RationalFunction Evaluate(Rational[,] matrix, CancellationToken cancellationToken = default)
    {
        var symmetric = Fit(matrix);
        var powerSums = symmetric.PowerSums(Order, cancellationToken);
        return Combine([.. Partitions.Select(partition => Product(partition, powerSums))], cancellationToken)
            / BigInteger.Pow(symmetric.Denominator, Order);
    }

    /// <summary>E Π_i tr(P M_i) for t matrices, exactly. Only their symmetric parts count.</summary>
    /// <exception cref="InputException">There are not t matrices, or one is not d × d.</exception>
    public RationalFunction EvaluateMixed(
        IReadOnlyList<Rational[,]> matrices,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        if (matrices.Count != Order || Order > SymbolicLimits.MixedMatrices)
        {
            throw new InputException(
                $"a mixed moment of order {Order} takes {Order} matrices, and at most {SymbolicLimits.MixedMatrices}; there are {matrices.Count}"
            );
        }

        // Polarisation: Π x_i = Σ_± (Π signs)·(x_1 ± x_2 ± …)^t / (2^(t−1)·t!).
        var symmetric = matrices.Select(Fit).ToArray();
        var sums = new BigInteger[Partitions.Count];
        BigInteger[] Term(int signs)
        {
            var powerSums = SymmetricMatrix.SignedSumOfNumerators(symmetric, signs).PowerSums(Order, cancellationToken);
            return
            [
                .. Partitions.Select(partition =>
                    Combinatorics.Sign(BitOperations.PopCount((uint)signs)) * Product(partition, powerSums)
                ),
            ];
        }

        foreach (
            var term in Cores.Stream([.. Enumerable.Range(0, 1 << (Order - 1))], Term, progress, cancellationToken)
        )
        {
            sums = [.. sums.Zip(term, BigInteger.Add)];
        }

        return Combine(sums, cancellationToken)
            / symmetric.Aggregate(Combinatorics.Factorial(Order) << (Order - 1), (product, m) =>
                product * m.Denominator
            );
    }

    /// <summary>Refuses at once what would fail in deriving μ^t, or in evaluating it on so many matrices.</summary>
    /// <exception cref="InputException">The order, rank, dimension or number of matrices is out of range.</exception>
    public static void Require(int order, int? rank, int? dim, int matrixCount = 0)
    {
        SymbolicLimits.RequireOrder(
            order,
            rank is null ? SymbolicLimits.TraceMomentOrder : SymbolicLimits.TraceMomentOrderWithRank,
            rank is null
                ? $"with a number for the rank k it may go up to {SymbolicLimits.TraceMomentOrderWithRank}"
                : "reconstruction coefficients go higher"
        );
        SymbolicLimits.RequireGrassmannian(rank, dim);
        if (matrixCount > 1 && (matrixCount != order || order > SymbolicLimits.MixedMatrices))
        {
            throw new InputException(
                $"order {order} takes one matrix or {order} of them, and at most {SymbolicLimits.MixedMatrices}; there are {matrixCount}"
            );
        }
    }

    /// <summary>2^(t−ℓ)·t!/z_π, which turns w(π) into c_π.</summary>
    private static BigInteger Matchings(Partition partition) =>
        (Combinatorics.Factorial(partition.Weight) / partition.CentralizerOrder)
        << (partition.Weight - partition.Length);

    private static BigInteger Product(Partition partition, BigInteger[] powerSums) =>
        partition.Parts.Aggregate(BigInteger.One, (product, part) => product * powerSums[part]);

    private RationalFunction Weight(Partition partition) =>
        partition.Weight == Order
            ? weight(partition)
            : throw new InputException($"{partition} is no partition of {Order}");

    private SymmetricMatrix Fit(Rational[,] matrix)
    {
        var symmetric = SymmetricMatrix.SymmetricPartOf(matrix);
        return symmetric.Size == Dim
            ? symmetric
            : throw new InputException(
                $"a {symmetric.Size} x {symmetric.Size} matrix needs d = {symmetric.Size}, but d is {(object?)Dim ?? "a symbol"}"
            );
    }

    private RationalFunction Combine(BigInteger[] products, CancellationToken cancellationToken) =>
        RationalFunction.Sum(
            Cores.Stream(
                [.. Enumerable.Range(0, products.Length)],
                i => Coefficient(Partitions[i]) * products[i],
                null,
                cancellationToken
            )
        );
}

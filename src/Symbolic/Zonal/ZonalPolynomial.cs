using System.Numerics;
using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>A basis of the symmetric polynomials.</summary>
public enum SymmetricBasis
{
    /// <summary>Products of power sums p_j = tr M^j.</summary>
    Power,

    /// <summary>Monomial symmetric polynomials of the eigenvalues.</summary>
    Monomial,
}

/// <summary>The zonal polynomial C_κ, scaled so that those of order t add up to (tr M)^t.</summary>
public sealed class ZonalPolynomial
{
    private readonly Tables tables;
    private readonly BigInteger[] jack;

    private ZonalPolynomial(Partition partition, Tables tables) =>
        (Partition, this.tables, jack) = (partition, tables, tables.Monomials.Jack(partition));

    /// <summary>The partition κ.</summary>
    public Partition Partition { get; }

    /// <summary>Derives C_κ.</summary>
    /// <exception cref="InputException">The order is too high.</exception>
    public static ZonalPolynomial Derive(Partition partition, CancellationToken cancellationToken = default)
    {
        if (partition.Weight > 0)
            SymbolicLimits.RequireOrder(partition.Weight, SymbolicLimits.ZonalOrder);
        return new(partition, new Tables(partition.Weight, cancellationToken));
    }

    /// <summary>Derives, one after another, the zonal polynomials of an order.</summary>
    /// <exception cref="InputException">The order is out of range.</exception>
    public static IEnumerable<ZonalPolynomial> DeriveAll(
        int order,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => Map(order, int.MaxValue, polynomial => polynomial, progress, cancellationToken);

    /// <summary>C_κ(M) for all κ of an order, exactly and one after another. The powers of M are taken once.</summary>
    /// <exception cref="InputException">The order is out of range, or the matrix is not symmetric.</exception>
    public static IEnumerable<(Partition Partition, Rational Value)> EvaluateAll(
        int order,
        Rational[,] matrix,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        RequireTableOrder(order);
        var powerSums = PowerSums(matrix, order, cancellationToken);
        (Partition, Rational) Value(ZonalPolynomial zonal) =>
            (zonal.Partition, Evaluate(zonal.Terms(SymmetricBasis.Power, cancellationToken), powerSums));
        return Map(order, int.MaxValue, Value, progress, cancellationToken);
    }

    /// <summary>The non-zero terms, by falling partitions.</summary>
    public IReadOnlyList<(Partition Partition, Rational Coefficient)> Terms(
        SymmetricBasis basis = SymmetricBasis.Power,
        CancellationToken cancellationToken = default
    )
    {
        var scale = MonomialRecurrence.Scale(Partition);
        var values =
            basis == SymmetricBasis.Monomial ? jack : tables.Conversion.Value.InnerProducts(jack, cancellationToken);
        var terms = new List<(Partition, Rational)>(values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            var partition = tables.Monomials.Partitions[i];
            var integer = basis == SymmetricBasis.Monomial ? values[i] : values[i] / partition.CentralizerOrder;
            if (!integer.IsZero)
                terms.Add((partition, Exact.Fraction(integer * scale.Numerator, scale.Denominator)));
        }

        return terms;
    }

    /// <summary>C_κ(M), exactly.</summary>
    /// <exception cref="InputException">The matrix is not symmetric.</exception>
    public Rational Evaluate(Rational[,] matrix, CancellationToken cancellationToken = default) =>
        Evaluate(
            Terms(SymmetricBasis.Power, cancellationToken),
            PowerSums(matrix, Partition.Weight, cancellationToken)
        );

    internal static Rational[] PowerSums(Rational[,] matrix, int order, CancellationToken cancellationToken)
    {
        ExactMatrix.RequireSymmetric(matrix);
        var symmetric = SymmetricMatrix.SymmetricPartOf(matrix);
        return
        [
            .. symmetric
                .PowerSums(order, cancellationToken)
                .Select((sum, j) => Exact.Fraction(sum, BigInteger.Pow(symmetric.Denominator, j))),
        ];
    }

    internal static Rational Evaluate(
        IEnumerable<(Partition Partition, Rational Coefficient)> powerTerms,
        Rational[] powerSums
    ) =>
        Exact.Sum(
            powerTerms.Select(term =>
                term.Partition.Parts.Aggregate(term.Coefficient, (product, part) => product * powerSums[part])
            )
        );

    /// <summary>Maps the C_κ with at most so many rows, in parallel and in order.</summary>
    internal static IEnumerable<T> Map<T>(
        int order,
        int rows,
        Func<ZonalPolynomial, T> map,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        RequireTableOrder(order);
        var tables = new Tables(order, cancellationToken);
        return Cores.Stream(
            Partition.All(order, rows),
            kappa => map(new ZonalPolynomial(kappa, tables)),
            progress,
            cancellationToken
        );
    }

    /// <summary>C_κ(I_n) = scale·Z_κ(n).</summary>
    internal static Rational AtIdentity(Partition kappa, int size) =>
        (MonomialRecurrence.Scale(kappa) * new Rational(kappa.ContentProduct(size))).Reduced();

    private static void RequireTableOrder(int order) =>
        SymbolicLimits.RequireOrder(
            order,
            SymbolicLimits.ZonalTableOrder,
            $"a single partition may go up to {SymbolicLimits.ZonalOrder}"
        );

    private sealed class Tables(int order, CancellationToken cancellationToken)
    {
        public MonomialRecurrence Monomials { get; } = new(order, cancellationToken);

        public Lazy<PowerSumConversion> Conversion { get; } = new(() => new PowerSumConversion(order));
    }
}

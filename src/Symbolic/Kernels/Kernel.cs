using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>
/// A positive definite kernel K(P,Q) on G(k,d), as an exact polynomial in p_j = tr((PQ)^j). Weighted projectors are a
/// cubature for the space that it spans just when their potential Σ ω_i ω_j K(P_i,P_j) equals <see cref="LowerBound"/>.
/// </summary>
public sealed class Kernel
{
    internal Kernel(KernelSpace space, PowerSumPolynomial polynomial, Rational lowerBound)
    {
        int rank = space.Rank;
        Space = space;
        Terms = [.. polynomial.InVariables(rank).Terms];
        LowerBound = lowerBound.Reduced();
        Diagonal = Exact.Sum(Terms.Select(term => term.Coefficient * Exact.Power(rank, term.Partition.Length)));
    }

    /// <summary>The coefficients of the products of the p_j with j ≤ k.</summary>
    public IReadOnlyList<(Partition Partition, Rational Coefficient)> Terms { get; }

    /// <summary>λ, the mean of K over random P and Q.</summary>
    public Rational LowerBound { get; }

    /// <summary>K(P,P).</summary>
    public Rational Diagonal { get; }

    internal KernelSpace Space { get; }

    /// <summary>tr(PQ)^t, which spans all polynomials of degree t.</summary>
    /// <exception cref="InputException">An argument is out of range.</exception>
    public static Kernel Full(int order, int rank, int dim)
    {
        Require(order, rank, dim, SymbolicLimits.KernelOrder);
        return new(
            new KernelSpace("full", order, rank, dim, MatrixRank: dim),
            PowerSumPolynomial.Monomial([.. Enumerable.Repeat(1, order)]),
            TraceMoment.Derive(order, rank, dim).Bound.ToRational()
        );
    }

    /// <summary>h_t(PQ), the trace of (PQ)^⊗t on symmetric tensors, which spans Pol²_t: all that fusion needs.</summary>
    /// <exception cref="InputException">An argument is out of range.</exception>
    public static Kernel Fusion(int order, int rank, int dim)
    {
        Require(order, rank, dim, SymbolicLimits.KernelOrder);
        var complete = new PowerSumPolynomial(
            Partition.All(order).Select(partition => (partition, Exact.Fraction(1, partition.CentralizerOrder)))
        );
        return new(
            new KernelSpace("fusion", order, rank, dim, MatrixRank: 2),
            complete,
            Exact.Sum(
                Enumerable
                    .Range(0, (order / 2) + 1)
                    .Select(l =>
                        Exact.Power(PairMoments.Eigenvalue(order - (2 * l), l, rank, dim).ToRational(), 2)
                        * PolynomialSpace.HarmonicDimension(order - (2 * l), dim)
                    )
            )
        );
    }

    /// <summary>
    /// The paper's K^ℓ_t, the mean of tr(PM)^t tr(QM)^t over randomly rotated M of rank ℓ whose eigenvalues are uniform
    /// on the unit sphere. It spans Pol^ℓ_t, and its lower bound is c^ℓ_t.
    /// </summary>
    /// <exception cref="InputException">An argument is out of range.</exception>
    public static Kernel Paper(
        int order,
        int rank,
        int dim,
        int matrixRank = 2,
        CancellationToken cancellationToken = default
    )
    {
        Require(order, rank, dim, SymbolicLimits.PaperKernelOrder);
        return matrixRank < 1 || matrixRank > dim
            ? throw new InputException($"the rank l of the matrices must be from 1 to d = {dim}, not {matrixRank}")
            : new PaperKernel(order, rank, dim, matrixRank).Derive(cancellationToken);
    }

    private static void Require(int order, int rank, int dim, int highest)
    {
        SymbolicLimits.RequireOrder(order, highest);
        SymbolicLimits.RequireGrassmannian(rank, dim);
    }
}

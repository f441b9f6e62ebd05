using System.Numerics;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>
/// A space of polynomials on the Grassmannian, with the kernel in which the error ε of a cubature is measured.
/// </summary>
/// <remarks>See "Cubatures" in docs/derivations.md.</remarks>
public sealed record CubatureSpace
{
    private readonly string name;

    private CubatureSpace(string name, int matrixRank)
    {
        this.name = name;
        MatrixRank = matrixRank;
    }

    /// <summary>Pol²_t with the kernel h_t(PQ): all that fusion needs.</summary>
    public static CubatureSpace Fusion { get; } = new("fusion", matrixRank: 2);

    /// <summary>All polynomials of degree t, with the kernel tr(PQ)^t.</summary>
    public static CubatureSpace Full { get; } = new("full", matrixRank: int.MaxValue);

    /// <summary>ℓ: the space is spanned by the powers of tr(PM) for matrices M up to this rank.</summary>
    internal int MatrixRank { get; }

    /// <summary>Pol^ℓ_t with the paper's kernel K^ℓ_t.</summary>
    public static CubatureSpace Paper(int matrixRank = 2) => new("paper", matrixRank);

    /// <summary>The exact kernel.</summary>
    /// <exception cref="InputException">An argument is out of range.</exception>
    public Kernel GetKernel(int order, int rank, int dim, CancellationToken cancellationToken = default)
    {
        if (this == Fusion)
            return Kernel.Fusion(order, rank, dim);
        if (this == Full)
            return Kernel.Full(order, rank, dim);
        return Kernel.Paper(order, rank, dim, MatrixRank, cancellationToken);
    }

    /// <summary>The dimension of the space, which is the number of conditions that a cubature has to meet.</summary>
    /// <exception cref="InputException">An argument is out of range.</exception>
    public BigInteger GetDimension(int order, int rank, int dim) =>
        PolynomialSpace.Dimension(order, rank, dim, MatrixRank);

    /// <summary>The space's name.</summary>
    public override string ToString() => name;
}

using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>The space Pol^ℓ_t on G(k,d) that a kernel spans, and the name that it is printed under.</summary>
internal sealed record KernelSpace(string Name, int Order, int Rank, int Dim, int MatrixRank)
{
    public BigInteger Dimension() => PolynomialSpace.Dimension(Order, Rank, Dim, MatrixRank);
}

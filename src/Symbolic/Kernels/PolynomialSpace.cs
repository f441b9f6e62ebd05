using System.Numerics;
using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>The spaces Pol^ℓ_t on the Grassmannian G(k,d), spanned by P ↦ tr(PM)^s for s ≤ t and M of rank at most ℓ.</summary>
public static class PolynomialSpace
{
    /// <summary>dim Pol^ℓ_t. Fusion needs ℓ = 2, and any ℓ ≥ min(k, d − k, t) gives all polynomials of degree t.</summary>
    /// <exception cref="InputException">An argument is out of range.</exception>
    public static BigInteger Dimension(int order, int rank, int dim, int matrixRank = 2)
    {
        SymbolicLimits.RequireOrder(order, SymbolicLimits.ZonalOrder);
        SymbolicLimits.RequireGrassmannian(rank, dim);
        return matrixRank < 1
            ? throw new InputException($"the rank l of the matrices must be 1 or more, not {matrixRank}")
            : Components(order, rank, dim, matrixRank)
                .Aggregate(BigInteger.Zero, (sum, kappa) => sum + RepresentationDimension(kappa, dim));
    }

    /// <summary>The κ whose representations [2κ] of O(d) make up the space.</summary>
    internal static IEnumerable<Partition> Components(int order, int rank, int dim, int matrixRank) =>
        Enumerable
            .Range(0, order + 1)
            .SelectMany(weight => Partition.All(weight, Math.Min(matrixRank, Math.Min(rank, dim - rank))));

    /// <summary>The dimension of [2κ], by the hook formula of El Samra and King.</summary>
    internal static BigInteger RepresentationDimension(Partition kappa, int dim)
    {
        int Row(int i) => 2 * kappa[i];
        int Column(int j) => kappa.Parts.Count(part => 2 * part > j);
        BigInteger top = 1,
            bottom = 1;
        for (int i = 0; i < kappa.Length; i++)
        {
            for (int j = 0; j < Row(i); j++)
            {
                top *= (long)dim + (i >= j ? Row(i) + Row(j) - i - j - 2 : i + j - Column(i) - Column(j));
                bottom *= Row(i) - j + Column(j) - i - 1;
            }
        }

        return top / bottom;
    }

    internal static Rational HarmonicDimension(int degree, int dim) =>
        new(
            Combinatorics.Binomial((long)dim + degree - 1, degree)
                - Combinatorics.Binomial((long)dim + degree - 3, degree - 2)
        );
}

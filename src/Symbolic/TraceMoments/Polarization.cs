using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>
/// A mixed moment from plain ones: Π x_i = Σ_± (product of the signs)·(±x_1 ± … ± x_(t−1) + x_t)^t / (2^(t−1)·t!).
/// See "Mixed moments" in docs/derivations.md.
/// </summary>
internal static class Polarization
{
    /// <summary>For each π, the signed sum of p_π over all signed sums of the integer matrices.</summary>
    public static BigInteger[] SumsOfProducts(
        SymmetricMatrix[] matrices,
        IReadOnlyList<Partition> partitions,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        BigInteger[] SignedProducts(int signs)
        {
            var matrix = SymmetricMatrix.SignedSumOfNumerators(matrices, signs);
            var powerSums = matrix.PowerSumsOfNumerators(matrices.Length, cancellationToken);
            int sign = Combinatorics.Sign(BitOperations.PopCount((uint)signs));
            var products = new BigInteger[partitions.Count];
            for (int i = 0; i < products.Length; i++)
                products[i] = sign * partitions[i].ProductOf(powerSums);
            return products;
        }

        int[] allSigns = [.. Enumerable.Range(0, 1 << (matrices.Length - 1))];
        var sums = new BigInteger[partitions.Count];
        foreach (var products in Cores.Stream(allSigns, SignedProducts, progress, cancellationToken))
        {
            for (int i = 0; i < sums.Length; i++)
                sums[i] += products[i];
        }

        return sums;
    }

    /// <summary>2^(t−1)·t!, times the denominators that the integer matrices leave out.</summary>
    public static BigInteger Divisor(SymmetricMatrix[] matrices)
    {
        var divisor = Combinatorics.Factorial(matrices.Length) << (matrices.Length - 1);
        foreach (var matrix in matrices)
            divisor *= matrix.Denominator;
        return divisor;
    }
}

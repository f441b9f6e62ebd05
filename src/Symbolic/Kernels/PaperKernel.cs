using System.Numerics;
using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>Derives K^ℓ_t as the coefficient of a^t·b^t, over C(2t,t), in E tr((aP + bQ)M)^(2t) = Σ_κ C_κ(aP + bQ)·E C_κ(M)/C_κ(I).</summary>
internal sealed class PaperKernel(int order, int rank, int dim, int matrixRank)
{
    private readonly Dictionary<Partition, BigInteger> gaussianMoments = new() { [Partition.Empty] = 1 };

    public Kernel Derive(CancellationToken cancellationToken)
    {
        var zonals = ZonalPolynomial.Map(
            2 * order,
            matrixRank,
            zonal => (zonal.Partition, Terms: zonal.Terms()),
            null,
            cancellationToken
        );
        var mean = PowerSumPolynomial.Sum(
            zonals.Select(zonal =>
                new PowerSumPolynomial(zonal.Terms)
                * (
                    Exact.Sum(zonal.Terms.Select(term => term.Coefficient * SphereMoment(term.Partition)))
                    / ZonalPolynomial.AtIdentity(zonal.Partition, dim)
                )
            )
        );

        // On the plane of a principal angle, aP + bQ has trace a + b and determinant ab·sin². Waring's formula turns p_j into
        // a sum of (a+b)^(j−2i)·(ab)^i·u_i, with u_i the power sums of the sin². The degree in u keeps count of the power of ab.
        var waring = Enumerable
            .Range(0, (2 * order) + 1)
            .Select(j =>
                PowerSumPolynomial.Sum(
                    Enumerable
                        .Range(0, j == 0 ? 0 : (j / 2) + 1)
                        .Select(i =>
                            PowerSumPolynomial.Monomial(i)
                            * Exact.Fraction(
                                Combinatorics.Sign(i) * j * Combinatorics.Binomial(j - i, i) * (i == 0 ? rank : 1),
                                j - i
                            )
                        )
                )
            );
        var inSines = new PowerSumPolynomial(
            mean.Substitute([.. waring])
                .Terms.Select(term =>
                    (
                        term.Partition,
                        term.Coefficient
                            * Exact.Fraction(
                                Combinatorics.Binomial(
                                    2 * (order - term.Partition.Weight),
                                    order - term.Partition.Weight
                                ),
                                Combinatorics.Binomial(2 * order, order)
                            )
                    )
                )
        );

        // c^ℓ_t = E μ^t(M)².
        var moment = TraceMoment.Derive(order, rank, dim, null, cancellationToken);
        var trace = new PowerSumPolynomial(
            moment.Partitions.Select(partition => (partition, moment.Coefficient(partition).ToRational()))
        );
        var bound = Exact.Sum((trace * trace).Terms.Select(term => term.Coefficient * SphereMoment(term.Partition)));
        return new Kernel(
            new KernelSpace("paper", order, rank, dim, matrixRank),
            inSines.Substitute(PowerSumPolynomial.Reflected(rank, order)),
            bound
        );
    }

    /// <summary>The mean of p_π over the unit sphere of R^ℓ, for π of weight 2t.</summary>
    private Rational SphereMoment(Partition partition) =>
        Exact.Fraction(GaussianMoment(partition), new Partition(order).ContentProduct(matrixRank));

    /// <summary>Stein's identity: E p_m·F = (m−1)·E p_(m−2)·F + Σ_r r·E p_(m+r−2)·F/p_r, with p_0 = ℓ.</summary>
    private BigInteger GaussianMoment(Partition partition)
    {
        if (gaussianMoments.TryGetValue(partition, out var sum))
            return sum;
        int m = partition[0];
        BigInteger With(int part, int removedRow) =>
            (part == 0 ? matrixRank : 1) * GaussianMoment(partition.With(0, part, removedRow, 0));
        sum = m > 1 ? (m - 1) * With(m - 2, -1) : 0;
        for (int row = 1; row < partition.Length; row++)
            sum += partition[row] * With(m + partition[row] - 2, row);
        return gaussianMoments[partition] = sum;
    }
}

using System.Numerics;
using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>
/// Derives K^ℓ_t as the coefficient of a^t·b^t, over C(2t,t), in E tr((aP + bQ)M)^(2t).
/// See "The paper's kernel" in docs/derivations.md.
/// </summary>
internal sealed class PaperKernel(int order, int rank, int dim, int matrixRank)
{
    private readonly Dictionary<Partition, BigInteger> gaussianMoments = new() { [Partition.Empty] = 1 };

    public Kernel Derive(CancellationToken cancellationToken)
    {
        var inSines = MeanOverMatrices(cancellationToken).Substitute(PowerSumInSines).ScaleByDegree(MiddleCoefficient);

        // The eigenvalues of PQ are the cos² of the principal angles.
        var inCosines = inSines.Reflect(rank);
        var space = new KernelSpace("paper", order, rank, dim, matrixRank);
        return new Kernel(space, inCosines, LowerBound(cancellationToken));
    }

    /// <summary>E tr(AM)^(2t) = Σ_κ C_κ(A)·E C_κ(M)/C_κ(I), in the power sums of A.</summary>
    private PowerSumPolynomial MeanOverMatrices(CancellationToken cancellationToken)
    {
        var zonals = ZonalPolynomial.Map(
            2 * order,
            rows: matrixRank,
            zonal => Tuple.Create(zonal.Partition, PowerSumPolynomial.Of(zonal)),
            progress: null,
            cancellationToken
        );
        List<PowerSumPolynomial> terms = [];
        foreach (var (kappa, zonal) in zonals)
            terms.Add(zonal * (zonal.Evaluate(SphereMoment) / ZonalPolynomial.AtIdentity(kappa, dim)));
        return PowerSumPolynomial.Sum(terms);
    }

    /// <summary>
    /// On the plane of a principal angle, aP + bQ has the trace a + b and the determinant ab·sin². So by Waring's
    /// formula its p_j is Σ_i (−1)^i·j/(j−i)·C(j−i,i)·(a+b)^(j−2i)·(ab)^i·u_i, with u_i the power sums of the sin².
    /// The powers of a + b and ab are left out, since the degree in u tells them.
    /// </summary>
    private PowerSumPolynomial PowerSumInSines(int j)
    {
        List<PowerSumPolynomial> terms = [];
        for (int i = 0; i <= j / 2; i++)
        {
            var coefficient = Exact.Fraction(Combinatorics.Sign(i) * j * Combinatorics.Binomial(j - i, i), j - i);
            terms.Add(PowerSumPolynomial.PowerSum(i, rank) * coefficient);
        }

        return PowerSumPolynomial.Sum(terms);
    }

    /// <summary>The coefficient of a^t·b^t in (a+b)^(2t−2n)·(ab)^n, over C(2t,t).</summary>
    private Rational MiddleCoefficient(int n) =>
        Exact.Fraction(Combinatorics.Binomial(2 * (order - n), order - n), Combinatorics.Binomial(2 * order, order));

    /// <summary>c^ℓ_t = E μ^t(M)².</summary>
    private Rational LowerBound(CancellationToken cancellationToken)
    {
        var moment = TraceMoment.Derive(order, rank, dim, progress: null, cancellationToken);
        var mu = PowerSumPolynomial.Of(moment.Partitions, partition => moment.Coefficient(partition).ToRational());
        return (mu * mu).Evaluate(SphereMoment);
    }

    /// <summary>The mean of p_π over the unit sphere of R^ℓ, for π of weight 2t.</summary>
    private Rational SphereMoment(Partition partition)
    {
        // A Gaussian vector has E |x|^(2t) = ℓ(ℓ+2)…(ℓ+2t−2).
        var momentOfNorm = new Partition(order).ContentProduct(matrixRank);
        return Exact.Fraction(GaussianMoment(partition), momentOfNorm);
    }

    /// <summary>Stein's identity: E p_m·F = (m−1)·E p_(m−2)·F + Σ_r r·E p_(m+r−2)·F/p_r.</summary>
    private BigInteger GaussianMoment(Partition partition)
    {
        if (gaussianMoments.TryGetValue(partition, out var known))
            return known;

        int m = partition[0];
        var rest = partition.With(row: 0, value: 0);
        var sum = BigInteger.Zero;
        if (m > 1)
            sum += (m - 1) * GaussianMomentTimes(m - 2, rest);
        for (int row = 0; row < rest.Length; row++)
            sum += rest[row] * GaussianMomentTimes(m + rest[row] - 2, rest.With(row, value: 0));

        gaussianMoments[partition] = sum;
        return sum;
    }

    /// <summary>E p_j·p_π, where p_0 = ℓ.</summary>
    private BigInteger GaussianMomentTimes(int j, Partition partition)
    {
        if (j == 0)
            return matrixRank * GaussianMoment(partition);
        return GaussianMoment(partition.With(partition.Length, j));
    }
}

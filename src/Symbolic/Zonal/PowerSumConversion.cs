using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>
/// From the monomial basis to power sums without a transition matrix. The coefficient of p_π in f is ⟨f, p_π⟩/z_π.
/// The adjoint of h_r strikes a part r from a monomial, and Newton's identity gives the adjoint of p_r from those.
/// </summary>
internal sealed class PowerSumConversion
{
    // withPart[n][r][i]: where partition i of n stands among those of n + r once it has gained a part r.
    private readonly int[][][] withPart;
    private readonly int order;

    public PowerSumConversion(int order)
    {
        this.order = order;
        var levels = Enumerable.Range(0, order + 1).Select(n => Partition.All(n)).ToArray();
        var positions = Array.ConvertAll(levels, Partition.Positions);
        withPart =
        [
            .. levels.Select(
                (level, n) =>
                    Enumerable
                        .Range(0, order - n + 1)
                        .Select(r =>
                            r == 0
                                ? []
                                : level
                                    .Select(partition => positions[n + r][partition.With(partition.Length, r)])
                                    .ToArray()
                        )
                        .ToArray()
            ),
        ];
    }

    /// <summary>⟨f, p_π⟩ for all π. Both this and the monomial coefficients are in the order of <see cref="Partition.All"/>.</summary>
    public BigInteger[] InnerProducts(BigInteger[] monomial, CancellationToken cancellationToken)
    {
        var products = new BigInteger[monomial.Length];
        int next = 0;
        void Descend(BigInteger[] f, int n, int largest)
        {
            if (n == 0 || largest == 1)
            {
                products[next++] = n == 0 ? f[0] : f[^1];
                return;
            }

            cancellationToken.ThrowIfCancellationRequested();
            var reduced = Reductions(f, n, Math.Min(n, largest));
            for (int r = reduced.Length - 1; r >= 1; r--)
                Descend(reduced[r], n - r, r);
        }

        Descend(monomial, order, order);
        return products;
    }

    /// <summary>p_r^⊥ f = r·h_r^⊥ f − Σ_(i &lt; r) h_(r−i)^⊥ p_i^⊥ f, for r up to <paramref name="largest"/>.</summary>
    private BigInteger[][] Reductions(BigInteger[] f, int n, int largest)
    {
        var reduced = new BigInteger[largest + 1][];
        for (int r = 1; r <= largest; r++)
        {
            int[][] raised = withPart[n - r];
            var values = reduced[r] = new BigInteger[raised[r].Length];
            for (int at = 0; at < values.Length; at++)
            {
                var value = r == 1 ? f[raised[r][at]] : f[raised[r][at]] * r;
                for (int i = 1; i < r; i++)
                    value -= reduced[i][raised[r - i][at]];
                values[at] = value;
            }
        }

        return reduced;
    }
}

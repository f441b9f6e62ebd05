using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>
/// From the monomial basis to power sums without a transition matrix. The coefficient of p_π in f is ⟨f, p_π⟩/z_π.
/// The adjoint h_r^⊥ strikes a part r from a monomial, and Newton's identity gives the adjoint p_r^⊥ from those.
/// See "Zonal polynomials" in docs/derivations.md.
/// </summary>
internal sealed class PowerSumConversion
{
    private readonly int order;

    /// <summary>[n][r][i] is where partition i of n stands among those of n + r once it has gained a part r.</summary>
    private readonly int[][][] withPart;

    public PowerSumConversion(int order)
    {
        this.order = order;
        var partitions = new IReadOnlyList<Partition>[order + 1];
        for (int n = 0; n <= order; n++)
            partitions[n] = Partition.All(n);
        var positions = Array.ConvertAll(partitions, Partition.Positions);

        withPart = new int[order + 1][][];
        for (int n = 0; n <= order; n++)
        {
            withPart[n] = new int[order - n + 1][];
            for (int r = 1; n + r <= order; r++)
                withPart[n][r] = PositionsWithPart(partitions[n], r, positions[n + r]);
        }
    }

    /// <summary>⟨f, p_π⟩ for all π, from f's monomial coefficients. Both are by falling partitions.</summary>
    public BigInteger[] InnerProducts(BigInteger[] monomial, CancellationToken cancellationToken)
    {
        var products = new BigInteger[monomial.Length];
        int next = 0;

        // Takes the parts of π off f, which has the degree n, in falling order and in all possible ways.
        void Descend(BigInteger[] f, int n, int largestPart)
        {
            if (n == 0 || largestPart == 1)
            {
                // ⟨f, p_1^n⟩ is the coefficient of the last monomial, (1, …, 1).
                products[next] = f[^1];
                next++;
                return;
            }

            cancellationToken.ThrowIfCancellationRequested();
            var adjoints = Adjoints(f, n, Math.Min(n, largestPart));
            for (int r = adjoints.Length - 1; r >= 1; r--)
                Descend(adjoints[r], n - r, r);
        }

        Descend(monomial, order, largestPart: order);
        return products;
    }

    private static int[] PositionsWithPart(
        IReadOnlyList<Partition> partitions,
        int part,
        Dictionary<Partition, int> largerPositions
    )
    {
        var positions = new int[partitions.Count];
        for (int i = 0; i < positions.Length; i++)
            positions[i] = largerPositions[partitions[i].With(partitions[i].Length, part)];
        return positions;
    }

    /// <summary>p_r^⊥ f = r·h_r^⊥ f − Σ_(i &lt; r) h_(r−i)^⊥ p_i^⊥ f, for r from 1 to the largest part.</summary>
    private BigInteger[][] Adjoints(BigInteger[] f, int n, int largestPart)
    {
        var adjoints = new BigInteger[largestPart + 1][];
        for (int r = 1; r <= largestPart; r++)
        {
            int[][] raised = withPart[n - r];
            var values = new BigInteger[raised[r].Length];
            for (int at = 0; at < values.Length; at++)
            {
                var value = f[raised[r][at]];
                if (r > 1)
                    value *= r;
                for (int i = 1; i < r; i++)
                    value -= adjoints[i][raised[r - i][at]];
                values[at] = value;
            }

            adjoints[r] = values;
        }

        return adjoints;
    }
}

using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>
/// Kernels of Pol^ℓ_t with a chosen spectrum: Σ_κ weight·dim[2κ]·φ_κ, over the zonal spherical functions φ_κ of the
/// Grassmannian. They have the same cubatures as any other kernel of that space, and far better conditioning.
/// See "Finding cubatures" in docs/derivations.md.
/// </summary>
internal sealed class FlatKernel
{
    private readonly int rank;
    private readonly int dim;

    /// <summary>The κ of the space, by rising weight.</summary>
    private readonly List<Partition> components;

    private FlatKernel(int rank, int dim, List<Partition> components)
    {
        this.rank = rank;
        this.dim = dim;
        this.components = components;
    }

    /// <summary>
    /// The kernel on G(k,d) for k ≤ d/2. Without <paramref name="forPoints"/> it is the reproducing kernel of L², which
    /// is best for finding weights. With it each component is divided by its Laplace eigenvalue, which evens out the
    /// derivatives instead.
    /// </summary>
    public static Kernel Derive(int order, int rank, int dim, int matrixRank, bool forPoints)
    {
        var components = PolynomialSpace.Components(order, rank, dim, matrixRank);
        var totals = new FlatKernel(rank, dim, components).SumOfSphericalFunctions(forPoints);

        List<PowerSumPolynomial> inSines = [];
        int rows = Math.Min(rank, matrixRank);
        for (int weight = 1; weight <= order; weight++)
        {
            foreach (
                var zonal in ZonalPolynomial.Map(weight, rows, zonal => zonal, progress: null, CancellationToken.None)
            )
            {
                var coefficient = totals[zonal.Partition] / ZonalPolynomial.AtIdentity(zonal.Partition, rank);
                inSines.Add(PowerSumPolynomial.Of(zonal).InVariables(rank) * coefficient);
            }
        }

        inSines.Add(PowerSumPolynomial.Term(Partition.Empty, totals[Partition.Empty]));

        // Only the constant φ_∅ has a mean, and its weight is 1.
        var space = new KernelSpace("flat", order, rank, dim, matrixRank);
        return new Kernel(space, PowerSumPolynomial.Sum(inSines).Reflect(rank), lowerBound: Rational.One);
    }

    /// <summary>The generalised binomial coefficient of κ over κ without the last cell of a row.</summary>
    private static Rational Binomial(Partition kappa, int row)
    {
        var product = Exact.Fraction((2 * kappa[row]) + kappa.Length - 1 - row, 2);
        for (int other = 0; other < kappa.Length; other++)
        {
            if (other == row)
                continue;
            int gap = (2 * (kappa[row] - kappa[other])) + other - row;
            product *= Exact.Fraction(gap - 1, gap);
        }

        return product;
    }

    /// <summary>The kernel's coefficient of each C_σ(sin²θ)/C_σ(I).</summary>
    private Dictionary<Partition, Rational> SumOfSphericalFunctions(bool forPoints)
    {
        Dictionary<Partition, Rational> totals = [];
        foreach (var sigma in components)
            totals[sigma] = Rational.Zero;

        foreach (var kappa in components)
        {
            var weight = new Rational(PolynomialSpace.RepresentationDimension(kappa, dim));
            if (forPoints && kappa.Length > 0)
                weight *= Exact.Fraction(dim, TwiceEigenvalue(kappa));

            // φ_κ is 1 where all angles vanish, and there only its constant term is left.
            var function = SphericalFunction(kappa);
            var scale = (weight / function[Partition.Empty]).Reduced();
            foreach (var (sigma, coefficient) in function)
                totals[sigma] = (totals[sigma] + (scale * coefficient)).Reduced();
        }

        return totals;
    }

    /// <summary>
    /// φ_κ = Σ_(σ ⊂ κ) u_σ·C_σ(sin²θ)/C_σ(I), up to scale. The radial Laplacian sends each term to itself and to those
    /// with one cell fewer (James and Constantine), so u_σ follows from the u with one cell more.
    /// </summary>
    private Dictionary<Partition, Rational> SphericalFunction(Partition kappa)
    {
        Dictionary<Partition, Rational> u = new() { [kappa] = Rational.One };
        foreach (var sigma in Enumerable.Reverse(components))
        {
            if (sigma.Weight >= kappa.Weight || !kappa.Contains(sigma))
                continue;

            var sum = Rational.Zero;
            for (int row = 0; row <= sigma.Length; row++)
            {
                bool canGrow = sigma[row] < kappa[row] && (row == 0 || sigma[row - 1] > sigma[row]);
                if (!canGrow)
                    continue;
                var larger = sigma.With(row, sigma[row] + 1);
                int content = (2 * sigma[row]) - row;
                sum = (sum + (Binomial(larger, row) * (content + dim - rank) * u[larger])).Reduced();
            }

            u[sigma] = (sum / (TwiceEigenvalue(sigma) - TwiceEigenvalue(kappa))).Reduced();
        }

        return u;
    }

    private int TwiceEigenvalue(Partition kappa) => kappa.Contents().Sum(content => dim + (2 * content));
}

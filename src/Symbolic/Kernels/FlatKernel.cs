using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>
/// Kernels of Pol^ℓ_t with a chosen spectrum: Σ_κ weight·dim[2κ]·φ_κ, over the zonal spherical functions φ_κ of the
/// Grassmannian. They have the same cubatures as any other kernel of that space, and far better conditioning.
/// </summary>
internal static class FlatKernel
{
    /// <summary>
    /// The kernel on G(k,d) for k ≤ d/2. Without <paramref name="forPoints"/> it is the reproducing kernel of L², which is best for
    /// finding weights. With it each component is divided by its Laplace eigenvalue, which evens out the derivatives instead.
    /// </summary>
    public static Kernel Derive(int order, int rank, int dim, int matrixRank, bool forPoints)
    {
        var components = PolynomialSpace.Components(order, rank, dim, matrixRank).ToList();
        var totals = components.ToDictionary(sigma => sigma, _ => Rational.Zero);
        foreach (var kappa in components)
        {
            var weight =
                forPoints && kappa.Length > 0 ? Exact.Fraction(dim, TwiceEigenvalue(kappa, dim)) : Rational.One;
            var function = SphericalFunction(kappa, components, rank, dim);
            var scale = (
                weight * new Rational(PolynomialSpace.RepresentationDimension(kappa, dim)) / function[Partition.Empty]
            ).Reduced();
            foreach (var (sigma, coefficient) in function)
                totals[sigma] = (totals[sigma] + (scale * coefficient)).Reduced();
        }

        var inSines = Enumerable
            .Range(1, order)
            .SelectMany(weight =>
                ZonalPolynomial.Map(weight, Math.Min(rank, matrixRank), zonal => zonal, null, default)
            )
            .Select(zonal =>
                new PowerSumPolynomial(zonal.Terms()).InVariables(rank)
                * (totals[zonal.Partition] / ZonalPolynomial.AtIdentity(zonal.Partition, rank))
            )
            .Append(PowerSumPolynomial.Monomial() * totals[Partition.Empty]);
        return new Kernel(
            new KernelSpace("flat", order, rank, dim, matrixRank),
            PowerSumPolynomial.Sum(inSines).Substitute(PowerSumPolynomial.Reflected(rank, order)),
            Rational.One
        );
    }

    private static int TwiceEigenvalue(Partition kappa, int dim) =>
        kappa.Contents().Sum(content => dim + (2 * content));

    /// <summary>
    /// φ_κ = Σ_(σ ⊂ κ) u_σ·C_σ(sin²θ)/C_σ(I), up to scale. The radial Laplacian sends each term to itself and to those with
    /// one cell fewer (James and Constantine), so u_σ follows from the u with one cell more.
    /// </summary>
    private static Dictionary<Partition, Rational> SphericalFunction(
        Partition kappa,
        List<Partition> components,
        int rank,
        int dim
    )
    {
        Dictionary<Partition, Rational> u = new() { [kappa] = Rational.One };
        foreach (
            var sigma in Enumerable
                .Reverse(components)
                .Where(sigma =>
                    sigma.Weight < kappa.Weight && sigma.Parts.Index().All(row => row.Item <= kappa[row.Index])
                )
        )
        {
            var raised = Enumerable
                .Range(0, sigma.Length + 1)
                .Where(i => sigma[i] < kappa[i] && (i == 0 || sigma[i - 1] > sigma[i]));
            var sum = Exact.Sum(
                raised.Select(i =>
                    sigma.With(i, sigma[i] + 1) is var larger
                        ? Binomial(larger, i) * ((2 * sigma[i]) - i + dim - rank) * u[larger]
                        : Rational.Zero
                )
            );
            u[sigma] = (sum / (TwiceEigenvalue(sigma, dim) - TwiceEigenvalue(kappa, dim))).Reduced();
        }

        return u;
    }

    /// <summary>The generalised binomial coefficient of κ over κ without the last cell of a row.</summary>
    private static Rational Binomial(Partition kappa, int row) =>
        Enumerable
            .Range(0, kappa.Length)
            .Where(j => j != row)
            .Select(j => (2 * (kappa[row] - kappa[j])) + j - row)
            .Aggregate(Exact.Fraction((2 * kappa[row]) + kappa.Length - 1 - row, 2), (product, gap) =>
                product * Exact.Fraction(gap - 1, gap)
            );
}

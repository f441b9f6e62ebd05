using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>The reconstruction formula of one order, with Symbolic's coefficients rounded once.</summary>
internal sealed class ClosedFormula
{
    private readonly PackedLayout layout;
    private readonly int order;
    private readonly Domain domain;
    private readonly double[] coefficients;

    public ClosedFormula(PackedLayout layout, int rank, int order, Domain domain)
    {
        (this.layout, this.order, this.domain) = (layout, order, domain);
        coefficients =
        [
            .. Reconstruction
                .Derive(order, rank, layout.Dim, domain)
                .Coefficients.Select(c => c.ToRational().ToDouble()),
        ];
        SmallestEigenvalue = SmallestEigenvalueOf(order, rank, layout.Dim);
    }

    /// <summary>min e(m,l), the smallest eigenvalue of F = E P^⊗t.</summary>
    public double SmallestEigenvalue { get; }

    public static double SmallestEigenvalueOf(int order, int rank, int dim) =>
        Enumerable
            .Range(0, (order / 2) + 1)
            .Min(l => PairMoments.Eigenvalue(order - (2 * l), l, rank, dim).ToRational().ToDouble());

    /// <summary>The bound on the relative error in the Frobenius norm, given ε for the orders from 1.</summary>
    public double ErrorBound(IReadOnlyList<double> epsilons) =>
        domain == Domain.Euclidean
            ? epsilons[order - 1] / SmallestEigenvalue
            : coefficients
                .Select(
                    (c, i) => 2 * i < order ? Math.Abs(c) * Math.Pow(layout.Dim, i) * epsilons[order - (2 * i) - 1] : 0
                )
                .Sum();

    /// <summary>
    /// Replaces this order of a series of lifted sums S by M = Σ_i c_i·Sym(δ^⊗i ⊗ S_i), where S_i is the i-fold trace of S, or on
    /// the sphere the series' own order t − 2i. The scratch has the length of the series' lower orders.
    /// </summary>
    public void Apply(ReadOnlySpan<double> lowerSums, Span<double> sum, Span<double> scratch)
    {
        Span<double> scalar = [1];
        for (int s = order - 2; s >= 0; s -= 2)
        {
            var target = s == 0 ? scalar : scratch[layout.Part(s)];
            if (domain == Domain.Euclidean)
                layout.Trace(s + 2, s + 2 == order ? sum : scratch[layout.Part(s + 2)], target);
            else if (s > 0)
                lowerSums[layout.Part(s)].CopyTo(target);
        }

        // Horner's scheme in |y|², on the forms.
        for (int s = order % 2; s <= order; s += 2)
        {
            var form =
                s == order ? sum[..layout.Length(s)]
                : s == 0 ? scalar
                : scratch[layout.Part(s)];
            Blas.Multiply(form, layout.Multiplicity(s), form);
            Blas.Scale(coefficients[(order - s) / 2], form);
            if (s >= 2)
                layout.AddTimesSquaredNorm(s, s == 2 ? scalar : scratch[layout.Part(s - 2)], form);
        }

        Blas.Divide(sum, layout.Multiplicity(order));
    }
}

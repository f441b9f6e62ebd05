namespace ZonalFusion.Numeric;

/// <summary>
/// Mardia's multivariate skewness and kurtosis, which are norms of the whitened central moments. No invertible linear
/// map changes them, so they are taken from <see cref="WhitenedMoments"/> where there are any.
/// </summary>
internal sealed class Mardia
{
    /// <summary>
    /// Whitening divides fourth moments by the fourth power of a pivot, so below this few digits are left.
    /// </summary>
    private const double SmallestPivot = 1e-3;

    private readonly Moments moments;
    private readonly double[] whitening;
    private readonly double pivot;

    private Mardia(Moments moments, CovarianceFactor factor)
    {
        this.moments = moments;
        whitening = factor.Whitening();
        pivot = factor.SmallestPivot;
    }

    /// <summary>‖W^⊗3·M_3‖²; NaN if the covariance is singular as far as rounding lets one tell.</summary>
    public static Statistic Skewness(Moments moments)
    {
        moments.RequireReaches(order: 3);
        return Of(moments)?.Skewness() ?? Statistic.Undefined;
    }

    /// <summary>⟨Σ⁻¹ ⊗ Σ⁻¹, M_4⟩; NaN if the covariance is singular as far as rounding lets one tell.</summary>
    public static Statistic Kurtosis(Moments moments)
    {
        moments.RequireReaches(order: 4);
        return Of(moments)?.Kurtosis() ?? Statistic.Undefined;
    }

    private static Mardia? Of(Moments plain)
    {
        var moments = plain.Whitened?.Moments ?? plain;
        if (CovarianceFactor.Of(moments) is not { SmallestPivot: >= SmallestPivot } factor)
            return null;
        bool underflows = Enumerable.Range(0, moments.Dim).Any(i => double.IsNaN(moments.DeviationToThe(i, order: 4)));
        return underflows ? null : new Mardia(moments, factor);
    }

    private Statistic Skewness()
    {
        var layout = moments.Layout;
        var white = new double[layout.Length(3)];
        layout.Transform(3, whitening, moments.Central(3).Packed, white, new double[layout.Offset(3)]);
        double value = Blas.Dot(white, white, layout.Multiplicity(3));

        double third = WhiteError(order: 3);
        double error = (2 * Math.Sqrt(value) * third) + (third * third) + (3 * value * WhiteError(order: 2));
        return new(value, error, NaturalSize: Math.Max(value, 1));
    }

    private Statistic Kurtosis()
    {
        var layout = moments.Layout;
        var identity = new double[layout.Length(2)];
        layout.AddTimesSquaredNorm(2, [1], identity);
        var precision = new double[identity.Length];
        layout.Transform(2, SmallMatrix.Transpose(whitening, layout.Dim), identity, precision, new double[layout.Dim]);

        var square = new double[layout.Length(4)];
        layout.AddProduct(1, 2, precision, 2, precision, square);
        double value = Blas.Dot(square, moments.Central(4).Packed, layout.Multiplicity(4));

        double error = WhiteError(order: 4) + (2 * Math.Abs(value) * WhiteError(order: 2));
        return new(value, error, NaturalSize: layout.Dim * (layout.Dim + 2));
    }

    /// <summary>
    /// About the norm of the errors in the whitened moments of an order, those of their own last digits included.
    /// </summary>
    private double WhiteError(int order)
    {
        double stretch = 0;
        for (int row = 0; row < moments.Dim; row++)
        {
            stretch = double.Hypot(
                stretch,
                moments.Errors.ScaleAlong(whitening.AsSpan(row * moments.Dim, moments.Dim))
            );
        }

        return (moments.Errors.Total(order) * Math.Pow(stretch, order)) + (Blas.Epsilon / Math.Pow(pivot, order));
    }
}

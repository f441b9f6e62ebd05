namespace ZonalFusion.Numeric;

/// <summary>Mardia's multivariate skewness and kurtosis, which are norms of the whitened central moments.</summary>
internal static class Mardia
{
    /// <summary>
    /// Whitening divides fourth moments by the fourth power of a pivot, so below this few digits are left.
    /// </summary>
    private const double SmallestPivot = 1e-3;

    /// <summary>‖W^⊗3·M_3‖².</summary>
    public static double Skewness(Moments moments)
    {
        var third = moments.Central(3).Packed;
        if (Whitening(moments) is not { } whitening)
            return double.NaN;

        var layout = moments.Layout;
        var white = new double[third.Length];
        layout.Transform(3, whitening, third, white, new double[layout.Offset(3)]);
        return Blas.Dot(white, white, layout.Multiplicity(3));
    }

    /// <summary>⟨Σ⁻¹ ⊗ Σ⁻¹, M_4⟩, with Σ⁻¹ = WᵀW.</summary>
    public static double Kurtosis(Moments moments)
    {
        var fourth = moments.Central(4).Packed;
        if (Whitening(moments) is not { } whitening)
            return double.NaN;

        var layout = moments.Layout;
        var identity = new double[layout.Length(2)];
        layout.AddTimesSquaredNorm(2, [1], identity);
        var precision = new double[identity.Length];
        layout.Transform(2, SmallMatrix.Transpose(whitening, layout.Dim), identity, precision, new double[layout.Dim]);

        var square = new double[fourth.Length];
        layout.AddProduct(1, 2, precision, 2, precision, square);
        return Blas.Dot(square, fourth, layout.Multiplicity(4));
    }

    /// <summary>W with W·Σ·Wᵀ = I, by rows, or null if Σ is singular as far as rounding lets one tell.</summary>
    private static double[]? Whitening(Moments moments)
    {
        if (FactorOfCorrelation(moments) is not { } factor)
            return null;

        int dim = moments.Dim;
        var transposed = new double[dim * dim];
        for (int j = 0; j < dim; j++)
        {
            var column = transposed.AsSpan(j * dim, dim);
            column[j] = 1 / moments.Deviation(j);
            factor.SolveLower(column);
        }

        return SmallMatrix.Transpose(transposed, dim);
    }

    private static DenseMatrix? FactorOfCorrelation(Moments moments)
    {
        int dim = moments.Dim;
        double[] correlation = moments.CorrelationByRows();
        var factor = new DenseMatrix(dim, dim);
        for (int i = 0; i < dim; i++)
            correlation.AsSpan(i * dim, dim).CopyTo(factor[i]);
        if (!factor.TryCholesky(factor, shift: 0))
            return null;

        for (int i = 0; i < dim; i++)
        {
            if (factor[i][i] < SmallestPivot || double.IsNaN(moments.DeviationToThe(i, order: 4)))
                return null;
        }

        return factor;
    }
}

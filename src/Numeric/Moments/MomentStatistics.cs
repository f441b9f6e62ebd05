using MathNet.Numerics.LinearAlgebra;

namespace ZonalFusion.Numeric;

/// <summary>
/// The figures that people take from moments. Each throws <see cref="InputException"/> if the moments do not reach the order that
/// it needs. A figure that divides by a variance is NaN where that variance is zero or lost in rounding.
/// </summary>
public static class MomentStatistics
{
    /// <summary>E X.</summary>
    public static Vector<double> MeanVector(this Moments moments) => Vector<double>.Build.Dense(moments.Mean.ToArray());

    /// <summary>The covariance matrix, which divides by the sample count.</summary>
    public static Matrix<double> Covariance(this Moments moments) =>
        Matrix<double>.Build.Dense(moments.Dim, moments.Dim, moments.Central(2).ToFullArray());

    /// <summary>The correlation matrix.</summary>
    public static Matrix<double> Correlation(this Moments moments) =>
        Matrix<double>.Build.Dense(moments.Dim, moments.Dim, moments.CorrelationByRows());

    /// <summary>m3/m2^(3/2) of a coordinate, counted from 0.</summary>
    public static double Skewness(this Moments moments, int coordinate) => moments.Standardized(coordinate, 3);

    /// <summary>m4/m2² of a coordinate, counted from 0. It is 3 for a Gaussian.</summary>
    public static double Kurtosis(this Moments moments, int coordinate) => moments.Standardized(coordinate, 4);

    /// <summary>Mardia's skewness E (Xᵀ Σ⁻¹ Y)³ for independent centred copies X and Y; NaN if the covariance is singular.</summary>
    public static double MardiaSkewness(this Moments moments)
    {
        var third = moments.Central(3);
        if (moments.Whitening() is not { } whitening)
            return double.NaN;
        var white = new double[third.Packed.Length];
        moments.Layout.Transform(3, whitening, third.Packed, white, new double[moments.Layout.Offset(3)]);
        return Blas.Dot(white, white, moments.Layout.Multiplicity(3));
    }

    /// <summary>Mardia's kurtosis E (Xᵀ Σ⁻¹ X)² of the centred X, which is d(d+2) for a Gaussian; NaN if the covariance is singular.</summary>
    public static double MardiaKurtosis(this Moments moments)
    {
        var fourth = moments.Central(4).Packed;
        if (moments.Whitening() is not { } whitening)
            return double.NaN;
        var (layout, dim) = (moments.Layout, moments.Dim);
        double[] identity = new double[layout.Length(2)],
            precision = new double[identity.Length],
            square = new double[fourth.Length];
        layout.AddTimesSquaredNorm(2, [1], identity);
        layout.Transform(
            2,
            [.. Enumerable.Range(0, dim * dim).Select(i => whitening[(i % dim * dim) + (i / dim)])],
            identity,
            precision,
            new double[dim]
        );
        layout.AddProduct(1, 2, precision, 2, precision, square);
        return Blas.Dot(square, fourth, layout.Multiplicity(4));
    }

    /// <summary>The cumulant tensor of an order.</summary>
    public static SymmetricTensor Cumulant(this Moments moments, int order)
    {
        if (moments.Central(order).Order == 1)
            return moments.Raw(1);

        // M_s = Σ_j C(s−1, j−1)·Sym(K_j ⊗ M_(s−j)) for the centred vector.
        var cumulants = new double[order + 1][];
        for (int s = 2; s <= order; s++)
        {
            cumulants[s] = moments.Central(s).Packed.ToArray();
            for (int j = 2; j <= s - 2; j++)
            {
                moments.Layout.AddProduct(
                    -PackedLayout.Count(s - j + 1, j - 1),
                    j,
                    cumulants[j],
                    s - j,
                    moments.Central(s - j).Packed,
                    cumulants[s]
                );
            }
        }

        return new(moments.Layout, order, cumulants[order]);
    }

    /// <summary>E Π X_i^(exponents[i]). Missing exponents are 0.</summary>
    public static double RawMoment(this Moments moments, params ReadOnlySpan<int> exponents) =>
        moments.Indices(exponents) is { Length: > 0 } indices ? moments.Raw(indices.Length)[indices] : 1;

    /// <summary>E Π (X_i − E X_i)^(exponents[i]). Missing exponents are 0.</summary>
    public static double CentralMoment(this Moments moments, params ReadOnlySpan<int> exponents) =>
        moments.Indices(exponents) is { Length: > 0 } indices ? moments.Central(indices.Length)[indices] : 1;

    /// <summary>The moments of the number ⟨direction, X⟩. The direction is taken as it is, not scaled to length 1.</summary>
    public static Moments Along(this Moments moments, params ReadOnlySpan<double> direction)
    {
        if (direction.Length != moments.Dim)
            throw new InputException($"the direction must have {moments.Dim} entries, not {direction.Length}");
        double[] central = new double[moments.Order],
            noise = new double[moments.Order],
            scratch = new double[moments.Layout.SeriesLength];
        double length = Math.Sqrt(Blas.Dot(direction, direction));
        for (int s = 2; s <= moments.Order; s++)
        {
            moments.Layout.Transform(s, direction, moments.Central(s).Packed, central.AsSpan(s - 1), scratch);
            double[] sizes = [.. moments.Central(s).Packed.ToArray().Select(Math.Abs)];
            moments.Layout.Transform(s, [.. direction.ToArray().Select(Math.Abs)], sizes, noise.AsSpan(s - 1), scratch);
            noise[s - 1] = (4 * Blas.Epsilon * noise[s - 1]) + ((moments.Noise?[s - 1] ?? 0) * Math.Pow(length, s));
        }

        return new(PackedLayout.For(1, moments.Order), [Blas.Dot(direction, moments.Mean)], central, moments.Count)
        {
            Noise = noise,
        };
    }

    /// <summary>
    /// The coordinates, from 0, whose central moments of this order, or at order 1 whose means, have fewer than six good digits. Projections mix coordinates,
    /// so the rounding errors of fused moments are relative to the largest entry of a tensor.
    /// </summary>
    public static IReadOnlyList<int> NoisyCoordinates(this Moments moments, int order)
    {
        double noise = moments.Noise?[moments.Central(order).Order - 1] ?? 0;
        double Size(int i) =>
            order > 1
                ? Math.Pow(moments.Deviation(i), order)
                : double.MaxNumber(Math.Abs(moments.Mean[i]), moments.Order > 1 ? moments.Deviation(i) : 0);
        return [.. Enumerable.Range(0, noise > 0 ? moments.Dim : 0).Where(i => !(noise <= 1e-6 * Size(i)))];
    }

    /// <summary>What qualifies these moments, wherever they came from.</summary>
    public static IReadOnlyList<Diagnosis> Diagnose(this Moments moments)
    {
        var noisy = Enumerable.Range(1, moments.Order).Select(moments.NoisyCoordinates).ToList();
        int firstOrder = noisy.FindIndex(coordinates => coordinates.Count > 0) + 1;
        if (firstOrder == 0)
            return [];
        var names = noisy.SelectMany(coordinates => coordinates).Distinct().Order().Select(moments.NameOf);
        return [new(DiagnosisKind.RoundingNoise, firstOrder, names)];
    }

    internal static double[] CorrelationByRows(this Moments moments)
    {
        double[] matrix = moments.Central(2).ToFullArray(),
            deviations = [.. Enumerable.Range(0, moments.Dim).Select(moments.Deviation)];
        for (int i = 0; i < matrix.Length; i++)
        {
            var (row, column) = Math.DivRem(i, moments.Dim);
            matrix[i] =
                row == column ? deviations[row] / deviations[row] : matrix[i] / deviations[row] / deviations[column];
        }

        return matrix;
    }

    private static double Deviation(this Moments moments, int coordinate) =>
        moments.Central(2)[coordinate, coordinate] is var variance && variance > (moments.Noise?[1] ?? 0)
            ? Math.Sqrt(variance)
            : double.NaN;

    // Below 1e-290 the moment itself has begun to underflow.
    private static double Standardized(this Moments moments, int coordinate, int order) =>
        moments.Central(order)[[.. Enumerable.Repeat(coordinate, order)]]
        / (Math.Pow(moments.Deviation(coordinate), order) is > 1e-290 and var scale ? scale : double.NaN);

    /// <summary>W with W·Σ·Wᵀ = I, by rows, or null if Σ is singular as far as rounding lets one tell.</summary>
    private static double[]? Whitening(this Moments moments)
    {
        int dim = moments.Dim;
        double[] correlation = moments.CorrelationByRows(),
            whitening = new double[dim * dim],
            column = new double[dim];
        var factor = new DenseMatrix(dim, dim);
        for (int i = 0; i < dim; i++)
            correlation.AsSpan(i * dim, dim).CopyTo(factor[i]);

        // Whitening divides fourth moments by the fourth power of a pivot.
        if (
            !factor.TryCholesky(factor, 0)
            || Enumerable.Range(0, dim).Any(i => factor[i][i] < 1e-3 || Math.Pow(moments.Deviation(i), 4) < 1e-290)
        )
        {
            return null;
        }

        for (int j = 0; j < dim; j++)
        {
            Array.Clear(column);
            column[j] = 1 / moments.Deviation(j);
            factor.SolveLower(column);
            for (int i = 0; i < dim; i++)
                whitening[(i * dim) + j] = column[i];
        }

        return whitening;
    }

    private static int[] Indices(this Moments moments, ReadOnlySpan<int> exponents)
    {
        int[] counts = exponents.ToArray();
        if (
            counts.Length > moments.Dim
            || counts.Any(count => count < 0)
            || counts.Sum(count => (long)count) > moments.Order
        )
        {
            throw new InputException(
                $"a multi-index has at most {moments.Dim} exponents, none negative, that add up to at most the order {moments.Order}"
            );
        }

        return [.. counts.SelectMany((count, coordinate) => Enumerable.Repeat(coordinate, count))];
    }
}

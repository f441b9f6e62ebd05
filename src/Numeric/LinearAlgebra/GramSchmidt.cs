namespace ZonalFusion.Numeric;

/// <summary>One step of the modified Gram–Schmidt method, in double or in double-double precision.</summary>
internal static class GramSchmidt
{
    /// <summary>
    /// The second pass removes the rounding errors of the first, which matches Householder's QR in accuracy.
    /// </summary>
    private const int Passes = 2;

    private interface IRowArithmetic<T>
    {
        static abstract T Dot(ReadOnlySpan<T> x, ReadOnlySpan<T> y);

        static abstract T InverseLength(ReadOnlySpan<T> x);

        static abstract void Scale(T factor, Span<T> x);

        /// <summary>y −= factor·x.</summary>
        static abstract void SubtractScaled(T factor, ReadOnlySpan<T> x, Span<T> y);
    }

    /// <summary>
    /// Makes one row a unit vector orthogonal to the rows before it, which must be orthonormal. The rows of the square
    /// matrix <paramref name="companion"/>, if there is one, undergo the same operations.
    /// </summary>
    public static void OrthonormalizeRow(Span<double> rows, int dim, int index, Span<double> companion = default) =>
        OrthonormalizeRow<double, DoubleRows>(rows, dim, index, companion);

    public static void OrthonormalizeRow(Span<DoubleDouble> rows, int dim, int index) =>
        OrthonormalizeRow<DoubleDouble, DoubleDoubleRows>(rows, dim, index, companion: default);

    private static void OrthonormalizeRow<T, TRows>(Span<T> rows, int dim, int index, Span<T> companion)
        where TRows : struct, IRowArithmetic<T>
    {
        int companionDim = companion.IsEmpty ? 0 : rows.Length / dim;
        var row = rows.Slice(index * dim, dim);
        var companionRow = companion.Slice(index * companionDim, companionDim);
        for (int pass = 0; pass < Passes; pass++)
        {
            for (int earlier = 0; earlier < index; earlier++)
            {
                var direction = rows.Slice(earlier * dim, dim);
                T overlap = TRows.Dot(direction, row);
                TRows.SubtractScaled(overlap, direction, row);
                if (!companion.IsEmpty)
                    TRows.SubtractScaled(overlap, companion.Slice(earlier * companionDim, companionDim), companionRow);
            }
        }

        T scale = TRows.InverseLength(row);
        TRows.Scale(scale, row);
        TRows.Scale(scale, companionRow);
    }

    private readonly struct DoubleRows : IRowArithmetic<double>
    {
        public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => Blas.Dot(x, y);

        public static double InverseLength(ReadOnlySpan<double> x) => 1 / Math.Sqrt(Blas.Dot(x, x));

        public static void Scale(double factor, Span<double> x) => Blas.Scale(factor, x);

        public static void SubtractScaled(double factor, ReadOnlySpan<double> x, Span<double> y) =>
            Blas.AddScaled(-factor, x, y);
    }

    private readonly struct DoubleDoubleRows : IRowArithmetic<DoubleDouble>
    {
        public static DoubleDouble Dot(ReadOnlySpan<DoubleDouble> x, ReadOnlySpan<DoubleDouble> y) =>
            DoubleDouble.Dot(x, y);

        public static DoubleDouble InverseLength(ReadOnlySpan<DoubleDouble> x) => 1 / DoubleDouble.Sqrt(Dot(x, x));

        public static void Scale(DoubleDouble factor, Span<DoubleDouble> x)
        {
            foreach (ref var entry in x)
                entry *= factor;
        }

        public static void SubtractScaled(DoubleDouble factor, ReadOnlySpan<DoubleDouble> x, Span<DoubleDouble> y)
        {
            for (int i = 0; i < x.Length; i++)
                y[i] -= factor * x[i];
        }
    }
}

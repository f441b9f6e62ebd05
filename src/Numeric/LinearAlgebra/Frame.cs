namespace ZonalFusion.Numeric;

/// <summary>Orthonormal frames of k rows in d dimensions, stored by rows and one after another.</summary>
internal static class Frame
{
    /// <summary>
    /// Up to this many entries, the work in double-double is too short to repay waking other threads.
    /// </summary>
    private const int MostSerialEntries = 20_000;

    /// <summary>Turns the rows of Q = R·U into those of U, and writes R⁻¹ if there is room for it.</summary>
    public static void Orthonormalize(Span<double> rows, int dim, Span<double> inverse = default)
    {
        int rank = rows.Length / dim;
        inverse.Clear();
        for (int a = 0; a < rank; a++)
        {
            var row = rows.Slice(a * dim, dim);
            double scale = Blas.Normalizer(row);
            Blas.Scale(scale, row);
            if (!inverse.IsEmpty)
                inverse[(a * rank) + a] = scale;
            GramSchmidt.OrthonormalizeRow(rows, dim, a, companion: inverse);
        }
    }

    public static void OrthonormalizeAll(Span<double> frames, int rank, int dim)
    {
        for (int at = 0; at < frames.Length; at += rank * dim)
            Orthonormalize(frames.Slice(at, rank * dim), dim);
    }

    /// <summary>Frames for exactly the same row spaces as the given matrices, in double-double.</summary>
    public static DoubleDouble[] Precise(double[] matrices, int rank, int dim)
    {
        int size = rank * dim;
        var frames = new DoubleDouble[matrices.Length];
        Cores.For(matrices.Length / size, worthwhile: matrices.Length > MostSerialEntries, sensor =>
            WritePrecise(matrices.AsSpan(sensor * size, size), dim, frames.AsSpan(sensor * size, size))
        );
        return frames;
    }

    /// <summary>Extends each frame to an orthogonal d × d matrix.</summary>
    public static double[] Complete(ReadOnlySpan<double> frames, int rank, int dim)
    {
        int count = frames.Length / (rank * dim);
        var bases = new double[count * dim * dim];
        var coverage = new double[dim];
        for (int sensor = 0; sensor < count; sensor++)
        {
            var basis = bases.AsSpan(sensor * dim * dim, dim * dim);
            frames.Slice(sensor * rank * dim, rank * dim).CopyTo(basis);
            CompleteBasis(basis, rank, dim, coverage);
        }

        return bases;
    }

    /// <summary>Frames of the orthogonal complements.</summary>
    public static double[] Complements(ReadOnlySpan<double> frames, int rank, int dim)
    {
        double[] bases = Complete(frames, rank, dim);
        int count = frames.Length / (rank * dim);
        int size = (dim - rank) * dim;
        var complements = new double[count * size];
        for (int sensor = 0; sensor < count; sensor++)
            Array.Copy(bases, ((sensor * dim) + rank) * dim, complements, sensor * size, size);
        return complements;
    }

    private static void WritePrecise(ReadOnlySpan<double> matrix, int dim, Span<DoubleDouble> frame)
    {
        for (int a = 0; a < matrix.Length / dim; a++)
        {
            var given = matrix.Slice(a * dim, dim);
            double scale = Blas.Normalizer(given);
            for (int i = 0; i < dim; i++)
                frame[(a * dim) + i] = given[i] * scale;
            GramSchmidt.OrthonormalizeRow(frame, dim, a);
        }
    }

    /// <summary>
    /// Fills the zero rows after the frame. Each starts from the coordinate axis with the least coverage, the squared
    /// length of its projection on the earlier rows, so that little of it cancels.
    /// </summary>
    private static void CompleteBasis(Span<double> basis, int rank, int dim, Span<double> coverage)
    {
        coverage.Clear();
        for (int a = 0; a < dim; a++)
        {
            var row = basis.Slice(a * dim, dim);
            if (a >= rank)
            {
                row[IndexOfLeast(coverage)] = 1;
                GramSchmidt.OrthonormalizeRow(basis, dim, a);
            }

            for (int i = 0; i < dim; i++)
                coverage[i] += row[i] * row[i];
        }
    }

    private static int IndexOfLeast(ReadOnlySpan<double> values)
    {
        int least = 0;
        for (int i = 1; i < values.Length; i++)
        {
            if (values[i] < values[least])
                least = i;
        }

        return least;
    }
}

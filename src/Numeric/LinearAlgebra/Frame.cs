namespace ZonalFusion.Numeric;

/// <summary>Orthonormal frames, stored by rows. Gram–Schmidt runs twice, which makes it as accurate as Householder's QR.</summary>
internal static class Frame
{
    /// <summary>Turns the rows of Q = R·U into those of U, and writes R⁻¹ if there is room for it.</summary>
    public static void Orthonormalize(Span<double> rows, int dim, Span<double> inverse = default)
    {
        int rank = rows.Length / dim;
        inverse.Clear();
        for (int a = 0; a < rank; a++)
        {
            Span<double> row = rows.Slice(a * dim, dim),
                mix = inverse.IsEmpty ? default : inverse.Slice(a * rank, rank);
            double scale = Blas.Normalizer(row);
            Blas.Scale(scale, row);
            if (!mix.IsEmpty)
                mix[a] = scale;
            for (int pass = 0; pass < 2 * a; pass++)
            {
                var earlier = rows.Slice(pass % a * dim, dim);
                double overlap = Blas.Dot(earlier, row);
                Blas.AddScaled(-overlap, earlier, row);
                if (!mix.IsEmpty)
                    Blas.AddScaled(-overlap, inverse.Slice(pass % a * rank, rank), mix);
            }

            scale = 1 / Math.Sqrt(Blas.Dot(row, row));
            Blas.Scale(scale, row);
            Blas.Scale(scale, mix);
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
        var frames = new DoubleDouble[matrices.Length];
        Cores.For(matrices.Length / (rank * dim), matrices.Length > 20_000, sensor =>
        {
            var rows = frames.AsSpan(sensor * rank * dim, rank * dim);
            for (int a = 0; a < rank; a++)
            {
                var row = rows.Slice(a * dim, dim);
                var given = matrices.AsSpan(((sensor * rank) + a) * dim, dim);
                double scale = Blas.Normalizer(given);
                for (int i = 0; i < dim; i++)
                    row[i] = given[i] * scale;
                for (int pass = 0; pass < 2 * a; pass++)
                {
                    var earlier = rows.Slice(pass % a * dim, dim);
                    var overlap = DoubleDouble.Dot(earlier, row);
                    for (int i = 0; i < dim; i++)
                        row[i] -= overlap * earlier[i];
                }

                var inverse = 1 / DoubleDouble.Sqrt(DoubleDouble.Dot(row, row));
                foreach (ref var entry in row)
                    entry *= inverse;
            }
        });
        return frames;
    }

    /// <summary>Extends each frame to an orthogonal d × d matrix.</summary>
    public static double[] Complete(ReadOnlySpan<double> frames, int rank, int dim)
    {
        var bases = new double[frames.Length / rank * dim];
        Span<double> covered = new double[dim];
        for (int sensor = 0; sensor < frames.Length / (rank * dim); sensor++)
        {
            var basis = bases.AsSpan(sensor * dim * dim, dim * dim);
            frames.Slice(sensor * rank * dim, rank * dim).CopyTo(basis);
            covered.Clear();
            for (int a = 0; a < dim; a++)
            {
                // A new row starts from the coordinate axis that the earlier rows cover least.
                var row = basis.Slice(a * dim, dim);
                if (a >= rank)
                {
                    int axis = 0;
                    for (int i = 1; i < dim; i++)
                        axis = covered[i] < covered[axis] ? i : axis;
                    row[axis] = 1;
                    for (int pass = 0; pass < 2 * a; pass++)
                    {
                        Blas.AddScaled(
                            -Blas.Dot(row, basis[(pass % a * dim)..]),
                            basis.Slice(pass % a * dim, dim),
                            row
                        );
                    }

                    Blas.Scale(1 / Math.Sqrt(Blas.Dot(row, row)), row);
                }

                for (int i = 0; i < dim; i++)
                    covered[i] += row[i] * row[i];
            }
        }

        return bases;
    }

    /// <summary>Frames of the orthogonal complements.</summary>
    public static double[] Complements(ReadOnlySpan<double> frames, int rank, int dim) =>
        [.. Complete(frames, rank, dim).Chunk(dim * dim).SelectMany(basis => basis.Skip(rank * dim))];
}

namespace ZonalFusion.Numeric;

/// <summary>
/// The unknowns of a second-order step. A frame U moves to U + X·U⊥, so a point's unknowns are the k(d−k) entries of X
/// by rows, and then its root's coordinate if it has one.
/// </summary>
internal sealed class TangentSpace(PointSet points)
{
    /// <summary>The place at which the space touches.</summary>
    public PointSet Points => points;

    /// <summary>For each point an orthogonal d × d matrix: the rows of U, and then those of U⊥.</summary>
    public double[] Bases { get; } = Frame.Complete(points.Frames, points.Rank, points.Dim);

    /// <summary>Turns a gradient in the points' coordinates into one in the unknowns.</summary>
    public double[] ToUnknowns(double[] gradient)
    {
        var unknowns = new double[points.Unknowns];
        int next = 0;
        for (int point = 0; point < points.Count; point++)
        {
            for (int row = 0; row < points.Rank; row++)
            {
                for (int normal = points.Rank; normal < points.Dim; normal++)
                    unknowns[next++] = Blas.Dot(BasisRow(point, normal), FrameRow(gradient, point, row));
            }

            if (points.Roots is not null)
                unknowns[next++] = gradient[points.Frames.Length + point];
        }

        return unknowns;
    }

    /// <summary>Turns a step in the unknowns into a direction for <see cref="PointSet.Move"/>.</summary>
    public double[] ToDirection(double[] unknowns)
    {
        var direction = new double[points.Coordinates];
        int next = 0;
        for (int point = 0; point < points.Count; point++)
        {
            for (int row = 0; row < points.Rank; row++)
            {
                for (int normal = points.Rank; normal < points.Dim; normal++)
                    Blas.AddScaled(unknowns[next++], BasisRow(point, normal), FrameRow(direction, point, row));
            }

            if (points.Roots is not null)
                direction[points.Frames.Length + point] = unknowns[next++];
        }

        return direction;
    }

    private Span<double> BasisRow(int point, int row) =>
        Bases.AsSpan(((point * points.Dim) + row) * points.Dim, points.Dim);

    private Span<double> FrameRow(double[] coordinates, int point, int row) =>
        coordinates.AsSpan(((point * points.Rank) + row) * points.Dim, points.Dim);
}

namespace ZonalFusion.Numeric;

/// <summary>Makes starts for the solver: at random, or from the end of an earlier attempt.</summary>
internal sealed class StartingPoints(CubatureProblem problem, Gaussian random)
{
    /// <summary>
    /// A jolt is at most about this share of the spacing of the points, so the pattern mostly survives.
    /// </summary>
    private const double StrongestJolt = 0.6;

    public PointSet Random(int count) => problem.Start(random.Frames(count, problem.Rank, problem.Dim));

    /// <summary>Keeps so many of the heaviest points, or random ones if the weights are equal.</summary>
    public PointSet Thin(PointSet points, int count)
    {
        double Heaviness(int point) => points.Roots?[point] ?? random.Uniform.NextDouble();
        int[] heaviestFirst = [.. Enumerable.Range(0, points.Count).OrderByDescending(Heaviness)];

        int length = points.FrameLength;
        var frames = new double[count * length];
        for (int i = 0; i < count; i++)
            Array.Copy(points.Frames, heaviestFirst[i] * length, frames, i * length, length);
        return problem.Start(frames);
    }

    /// <summary>Moves one light point somewhere else and jolts the others.</summary>
    public PointSet Shake(PointSet points)
    {
        int moved = PickLightPoint(points);

        // n points in f dimensions lie about n^(−1/f) apart, and a row of d normal numbers is about √d long.
        double spacing = Math.Pow(points.Count, -1.0 / points.Freedom);
        double jolt = StrongestJolt * random.Uniform.NextDouble() * spacing / Math.Sqrt(points.Dim);
        double[] frames = [.. points.Frames];
        Blas.AddScaled(jolt, random.Next(frames.Length), frames);

        random.Next(points.FrameLength).CopyTo(frames, moved * points.FrameLength);
        Frame.OrthonormalizeAll(frames, points.Rank, points.Dim);
        return problem.Start(frames);
    }

    /// <summary>Each point draws a number below its root, and the least draw wins.</summary>
    private int PickLightPoint(PointSet points)
    {
        double Draw(int point) => (points.Roots?[point] ?? 1) * random.Uniform.NextDouble();
        return Enumerable.Range(0, points.Count).MinBy(Draw);
    }
}

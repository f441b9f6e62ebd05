namespace ZonalFusion.Numeric;

/// <summary>
/// The last steps and the changes of the gradient along them, which stand in for the Hessian (L-BFGS).
/// </summary>
/// <param name="pointCount">n. In the flat kernel the inverse curvature of ε² is of this order.</param>
internal sealed class CurvatureHistory(int pointCount)
{
    /// <summary>Each kept step takes two vectors, and time linear in n where a gradient takes quadratic time.</summary>
    private const int KeptSteps = 16;

    /// <summary>
    /// While no curvature is known, no coordinate moves further than this. A frame's rows have length 1.
    /// </summary>
    private const double LongestBlindMove = 0.1;

    private readonly List<Entry> entries = [];

    /// <summary>
    /// Takes over both arrays. Without positive curvature they would spoil the descent, and are dropped.
    /// </summary>
    public void Add(double[] step, double[] gradientChange)
    {
        double curvature = Blas.Dot(step, gradientChange);
        if (curvature > 0)
            entries.Add(new Entry(step, gradientChange, curvature));
        if (entries.Count > KeptSteps)
            entries.RemoveAt(0);
    }

    /// <summary>−H⁻¹·gradient, by the two-loop recursion.</summary>
    public double[] Direction(double[] gradient)
    {
        double[] direction = [.. gradient];
        var shares = new double[entries.Count];
        for (int i = entries.Count - 1; i >= 0; i--)
        {
            shares[i] = Blas.Dot(entries[i].Step, direction) / entries[i].Curvature;
            Blas.AddScaled(-shares[i], entries[i].GradientChange, direction);
        }

        Blas.Scale(InverseCurvature(gradient), direction);
        for (int i = 0; i < entries.Count; i++)
        {
            double correction = Blas.Dot(entries[i].GradientChange, direction) / entries[i].Curvature;
            Blas.AddScaled(shares[i] - correction, entries[i].Step, direction);
        }

        Blas.Scale(-1, direction);
        return direction;
    }

    /// <summary>What H⁻¹ is taken to be in the directions that the history does not cover.</summary>
    private double InverseCurvature(double[] gradient)
    {
        if (entries.Count == 0)
            return Math.Min(pointCount, LongestBlindMove / Blas.Largest(gradient));

        var last = entries[^1];
        return last.Curvature / Blas.Dot(last.GradientChange, last.GradientChange);
    }

    private sealed record Entry(double[] Step, double[] GradientChange, double Curvature);
}

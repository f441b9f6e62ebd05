namespace ZonalFusion.Numeric;

/// <summary>
/// Frames and weights as one vector of unknowns. A weight is ±w²/n, so it keeps its sign; equal weights have no unknown.
/// The unknown is w/<see cref="WeightScale"/>, which gives weights and points the same curvature.
/// </summary>
internal sealed record PointSet(int Rank, int Dim, double[] Frames, double[]? Roots, double WeightScale)
{
    public int Count => Frames.Length / (Rank * Dim);

    public int Unknowns => Frames.Length + (Roots?.Length ?? 0);

    /// <summary>ε² in the kernel that was last minimised.</summary>
    public double Gap { get; init; } = double.PositiveInfinity;

    public DoubleDouble[] Weights()
    {
        var weights = new DoubleDouble[Count];
        var share = (DoubleDouble)1 / Count;
        for (int i = 0; i < weights.Length; i++)
            weights[i] = Roots is null ? share : Roots[i] * Math.Abs(Roots[i]) * share.High;
        return weights;
    }

    /// <summary>The derivative of a weight by its unknown.</summary>
    public double WeightSlope(int i) => 2 * Math.Abs(Roots![i]) * WeightScale / Count;

    public PointSet Move(double length, ReadOnlySpan<double> direction)
    {
        double[] frames = [.. Frames];
        Blas.AddScaled(length, direction[..frames.Length], frames);
        Frame.OrthonormalizeAll(frames, Rank, Dim);
        double[]? roots = Roots is null ? null : [.. Roots];
        for (int i = 0; i < roots?.Length; i++)
            roots[i] = Math.CopySign(roots[i] + (length * WeightScale * direction[frames.Length + i]), roots[i]);
        return new(Rank, Dim, frames, roots, WeightScale);
    }

    /// <summary>ε² and its gradient.</summary>
    public double Evaluate(KernelSums sums, double[] gradient, CancellationToken cancellationToken)
    {
        var weights = Weights();
        var defects = new double[Count];
        sums.Load(Frames, weights);
        double gap = sums.Defects(defects, gradient, cancellationToken);
        for (int i = 0; i < Count; i++)
        {
            Blas.Scale(2 * weights[i].High, gradient.AsSpan(i * Rank * Dim, Rank * Dim));
            if (Roots is not null)
                gradient[Frames.Length + i] = 2 * defects[i] * WeightSlope(i);
        }

        return gap;
    }

    /// <summary>The orthogonal complements, which are a cubature just when these are.</summary>
    public PointSet Complements() => this with { Rank = Dim - Rank, Frames = Frame.Complements(Frames, Rank, Dim) };

    public SensorSet ToSensors()
    {
        var weights = Weights();
        var sum = weights.Aggregate((a, b) => a + b);
        return SensorSet.FromMatrices(
            Rank,
            Dim,
            Frames,
            Roots is null ? [] : Array.ConvertAll(weights, weight => (weight / sum).High)
        );
    }
}

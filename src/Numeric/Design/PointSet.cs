namespace ZonalFusion.Numeric;

/// <summary>
/// Weighted points of the Grassmannian, as the optimiser moves them. A direction or a gradient lists the entries of all
/// frames, and then one coordinate for each root.
/// </summary>
/// <param name="Rank">k.</param>
/// <param name="Dim">d.</param>
/// <param name="Frames">Orthonormal frames by rows, one after another.</param>
/// <param name="Roots">A weight is w·|w|/n for its root w, whose sign never changes. Null means equal weights.</param>
/// <param name="RootScale">A root's coordinate is w over this, so that weights and points curve alike.</param>
internal sealed record PointSet(int Rank, int Dim, double[] Frames, double[]? Roots, double RootScale)
{
    public int FrameLength => Rank * Dim;

    public int Count => Frames.Length / FrameLength;

    /// <summary>The dimension of the Grassmannian: the ways in which one point can move.</summary>
    public int Freedom => Rank * (Dim - Rank);

    /// <summary>The length of a direction or a gradient.</summary>
    public int Coordinates => Frames.Length + (Roots?.Length ?? 0);

    /// <summary>What second-order steps solve for: a point's ways to move, and then its root if it has one.</summary>
    public int UnknownsPerPoint => Roots is null ? Freedom : Freedom + 1;

    public int Unknowns => Count * UnknownsPerPoint;

    /// <summary>ε² in the kernel that was last minimised.</summary>
    public double Gap { get; init; } = double.PositiveInfinity;

    /// <summary>In double-double, so that equal weights add up to 1 far below the rounding of doubles.</summary>
    public DoubleDouble[] Weights()
    {
        var weights = new DoubleDouble[Count];
        var share = (DoubleDouble)1 / Count;
        for (int i = 0; i < weights.Length; i++)
            weights[i] = Roots is null ? share : Roots[i] * Math.Abs(Roots[i]) * share.High;
        return weights;
    }

    /// <summary>The derivative of a point's weight by its root's coordinate.</summary>
    public double WeightSlope(int point) => 2 * Math.Abs(Roots![point]) * RootScale / Count;

    /// <summary>Goes along a direction, and then back onto the Grassmannian.</summary>
    public PointSet Move(double length, ReadOnlySpan<double> direction)
    {
        double[] frames = [.. Frames];
        Blas.AddScaled(length, direction[..frames.Length], frames);
        Frame.OrthonormalizeAll(frames, Rank, Dim);
        if (Roots is null)
            return new PointSet(Rank, Dim, frames, Roots: null, RootScale);

        var roots = new double[Roots.Length];
        for (int i = 0; i < roots.Length; i++)
            roots[i] = Math.CopySign(Roots[i] + (length * RootScale * direction[frames.Length + i]), Roots[i]);
        return new PointSet(Rank, Dim, frames, roots, RootScale);
    }

    /// <summary>
    /// Returns ε² and writes its gradient. With the defects r_i, that is 2·ω_i·∇r_i in a frame and 2·r_i in a weight.
    /// </summary>
    public double Evaluate(KernelSums sums, double[] gradient, CancellationToken cancellationToken = default)
    {
        var weights = Weights();
        var defects = new double[Count];
        sums.Load(Frames, weights);
        double gap = sums.Defects(defects, gradient, cancellationToken);
        for (int i = 0; i < defects.Length; i++)
        {
            Blas.Scale(2 * weights[i].High, gradient.AsSpan(i * FrameLength, FrameLength));
            if (Roots is not null)
                gradient[Frames.Length + i] = 2 * defects[i] * WeightSlope(i);
        }

        return gap;
    }

    /// <summary>The orthogonal complements, which are a cubature just when these are.</summary>
    public PointSet Complements() => this with { Rank = Dim - Rank, Frames = Frame.Complements(Frames, Rank, Dim) };

    /// <summary>The points as sensors whose weights add up to 1.</summary>
    public SensorSet ToSensors()
    {
        if (Roots is null)
            return SensorSet.FromMatrices(Rank, Dim, Frames);

        var weights = Weights();
        DoubleDouble sum = 0;
        foreach (var weight in weights)
            sum += weight;
        return SensorSet.FromMatrices(Rank, Dim, Frames, Array.ConvertAll(weights, weight => (weight / sum).High));
    }
}

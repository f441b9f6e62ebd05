using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>
/// What the optimiser solves: ε² = 0 in the flat kernel of a space, for subspaces of the smaller of the ranks k and
/// d − k. See "Finding cubatures" in docs/derivations.md.
/// </summary>
internal sealed class CubatureProblem
{
    /// <summary>The rounding of a sum in doubles, in units of the last place of its terms' total size.</summary>
    private const double RoundingUnits = 4;

    /// <summary>Eight times the squared spacing of doubles: the scale of ε² that rounding the frames leaves.</summary>
    private const double FrameRounding = 4e-31;

    /// <summary>
    /// The steps aim this much lower than they must get, so that a solution ends with all its digits.
    /// </summary>
    private const double SolvedMargin = 100;

    private readonly bool equalWeights;
    private readonly double rootScale;

    /// <summary>The rounding error of one value of the kernel in doubles.</summary>
    private readonly double kernelNoise;

    /// <exception cref="InputException">An argument is out of range, or there are too many conditions.</exception>
    public CubatureProblem(int order, int rank, int dim, CubatureSpace space, bool equalWeights)
    {
        Sizes = new CubatureSizes(order, rank, dim, space, equalWeights);
        Rank = Math.Min(rank, dim - rank);
        Dim = dim;
        this.equalWeights = equalWeights;

        var kernel = FlatKernel.Derive(order, Rank, dim, space.MatrixRank, forPoints: true);
        Program = new KernelProgram([kernel], derivatives: 2);
        kernelNoise = RoundingUnits * Blas.Epsilon * SizeOfTerms(kernel, Rank);

        // On the Gauss–Newton diagonal a root has 4·scale²·K(P,P), and a point's move about 2·d·conditions/freedom.
        int freedom = Rank * (dim - Rank);
        rootScale = Math.Sqrt(dim * Sizes.Conditions / (2.0 * freedom * kernel.Diagonal.ToDouble()));
    }

    public CubatureSizes Sizes { get; }

    /// <summary>The smaller of k and d − k.</summary>
    public int Rank { get; }

    public int Dim { get; }

    /// <summary>The flat kernel with its first and second derivatives.</summary>
    public KernelProgram Program { get; }

    /// <summary>The rounding error of ε² for so many points, when it is summed in doubles.</summary>
    public double Noise(int count) => kernelNoise / count;

    /// <summary>
    /// The ε² to aim at: near the frames' own rounding, or at high orders that of the kernel in double-double.
    /// </summary>
    public double Target(int count)
    {
        double ofFrames = FrameRounding * Dim * Math.Max((double)Sizes.Conditions / count, 1);
        double ofKernel = kernelNoise * Blas.Epsilon / (SolvedMargin * count);
        return Math.Max(ofFrames, ofKernel);
    }

    public bool IsSolved(PointSet points) => points.Gap <= SolvedMargin * Target(points.Count);

    /// <summary>A start from these frames, with all weights alike.</summary>
    public PointSet Start(double[] frames)
    {
        var points = new PointSet(Rank, Dim, frames, Roots: null, rootScale);
        if (equalWeights)
            return points;

        var roots = new double[points.Count];
        Array.Fill(roots, 1);
        return points with { Roots = roots };
    }

    /// <summary>A start from these frames and weights. The weights are ignored if they must be equal.</summary>
    public PointSet Start(double[] frames, double[] weights)
    {
        if (equalWeights)
            return Start(frames);

        var roots = new double[weights.Length];
        for (int i = 0; i < roots.Length; i++)
            roots[i] = Math.CopySign(Math.Sqrt(Math.Abs(weights[i]) * weights.Length), weights[i]);
        return new PointSet(Rank, Dim, frames, roots, rootScale);
    }

    /// <summary>The sum of the terms' absolute values at P = Q, where every trace has its largest value k.</summary>
    private static double SizeOfTerms(Kernel kernel, int rank)
    {
        double size = 0;
        foreach (var (partition, coefficient) in kernel.Terms)
            size += Math.Abs(coefficient.ToDouble()) * Math.Pow(rank, partition.Length);
        return size;
    }
}

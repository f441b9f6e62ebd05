namespace ZonalFusion.Numeric;

/// <summary>
/// Sums of a kernel over all pairs of weighted frames: vectorised, on all cores, and in memory linear in their number.
/// ε² is called the gap, since it is what the potential lacks to its least value. See "Cubatures" in
/// docs/derivations.md. This type hides the vector width and the precision of <see cref="LaneKernelSums{T}"/>.
/// </summary>
internal abstract class KernelSums
{
    /// <summary>
    /// In doubles ε² is rounding noise below 1e-16; <paramref name="precise"/> sums are in double-double. The vectors
    /// have the processor's width unless one is given.
    /// </summary>
    public static KernelSums Create(
        KernelProgram program,
        int count,
        int rank,
        int dim,
        bool precise,
        int? width = null
    ) => Lanes.Run<Creation, KernelSums>(width ?? Lanes.Width, new Creation(program, count, rank, dim, precise));

    /// <summary>
    /// Takes the sensors that the other methods sum over. Sums in doubles need orthonormal frames, while precise ones
    /// orthonormalise whatever they get.
    /// </summary>
    public abstract void Load(double[] frames, ReadOnlySpan<DoubleDouble> weights);

    /// <summary>ε² = Σ ω_i ω_j K(P_i,P_j) − (2·Σω − 1)·λ for each kernel.</summary>
    public abstract double[] Gaps(IProgress<double>? progress = null, CancellationToken cancellationToken = default);

    /// <summary>
    /// For the first kernel, writes the defects r_i = Σ_j ω_j K(P_i,P_j) − λ and returns ε². Unless that array is null,
    /// it also writes the gradient of each r_i along the Grassmannian, in the U_i of K's first argument.
    /// </summary>
    public abstract double Defects(
        double[] defects,
        double[]? gradients,
        CancellationToken cancellationToken = default
    );

    /// <summary>The lower triangle of the first kernel's matrix.</summary>
    public abstract DenseMatrix Gram(CancellationToken cancellationToken);

    private readonly struct Creation(KernelProgram program, int count, int rank, int dim, bool precise)
        : ILanesJob<KernelSums>
    {
        public KernelSums Run<T>()
            where T : unmanaged, ILanes<T>
        {
            if (precise)
                return new LaneKernelSums<DoubleDoubleLanes<T>>(program, count, rank, dim);
            return new LaneKernelSums<T>(program, count, rank, dim);
        }
    }
}

namespace ZonalFusion.Numeric;

/// <summary>
/// The weighted sum of the sensors' lifted tensors of one order, and its adjoint, on all cores and without allocating.
/// It holds working memory, so it serves one caller at a time.
/// </summary>
internal sealed unsafe class Lift : ReusableLoop
{
    private const double WorthThreads = 1e6;
    private readonly LaneMatrices matrices;
    private readonly BlockWalk[] walks;
    private readonly AlignedBuffer<double>[] partial;
    private readonly PackedLayout low,
        high;
    private readonly int order;
    private double* small,
        weights,
        tensor;
    private int stride;

    public Lift(LaneMatrices matrices, PackedLayout low, PackedLayout high, int order)
    {
        (this.matrices, this.low, this.high, this.order) = (matrices, low, high, order);
        int parts = matrices.Count * Operations(order, low.Dim, high.Dim) > WorthThreads ? matrices.Threads : 1;
        (walks, partial) = (new BlockWalk[parts], new AlignedBuffer<double>[parts - 1]);
        for (int part = 0; part < parts; part++)
            walks[part] = BlockWalk.Create(matrices, low, high, order);
        for (int part = 0; part < partial.Length; part++)
            partial[part] = new AlignedBuffer<double>(high.Length(order));
    }

    /// <summary>Multiply-adds for one sensor: Σ_s k·C(d+s−1, s)·C(k+t−s−1, t−s).</summary>
    public static double Operations(int order, int rank, int dim)
    {
        double sum = 0;
        for (int s = 1; s <= order; s++)
            sum += rank * PackedLayout.Count(dim, s) * PackedLayout.Count(rank, order - s);
        return sum;
    }

    /// <summary>result = Σ_j weights[j]·lift_j(the packed tensor at moments[j·momentStride]).</summary>
    public void Sum(
        ReadOnlySpan<double> moments,
        int momentStride,
        ReadOnlySpan<double> sensorWeights,
        Span<double> result
    )
    {
        result = result[..high.Length(order)];
        result.Clear();
        fixed (
            double* m = moments[..(((matrices.Count - 1) * momentStride) + low.Length(order))],
                w = sensorWeights[..matrices.Count],
                r = result
        )
        {
            small = m;
            weights = w;
            tensor = r;
            stride = momentStride;
            Run(walks.Length);
        }

        foreach (var part in partial)
            Blas.AddScaled(1, part.Span, result);
    }

    /// <summary>What each sensor sees of a tensor: the adjoint of the lift in the Frobenius inner products.</summary>
    public void Project(ReadOnlySpan<double> packed, Span<double> moments, Span<double> scratch)
    {
        Blas.Multiply(packed, high.Multiplicity(order), scratch);
        stride = low.Length(order);
        fixed (
            double* m = moments[..(matrices.Count * stride)],
                t = scratch
        )
        {
            small = m;
            weights = null;
            tensor = t;
            Run(walks.Length);
        }

        for (int sensor = 0; sensor < matrices.Count && stride > 1; sensor++)
            Blas.Divide(moments[(sensor * stride)..], low.Multiplicity(order));
    }

    // The blocks of a part are fixed, so that a result repeats to the last bit.
    protected override void RunPart(int part)
    {
        if (weights is not null && part > 0)
            partial[part - 1].Clear();
        for (int block = part; block < matrices.Blocks; block += walks.Length)
        {
            if (weights is null)
                walks[part].Project(block, tensor, small, stride);
            else
                walks[part].Lift(block, small, stride, weights, part == 0 ? tensor : partial[part - 1].Start);
        }
    }
}

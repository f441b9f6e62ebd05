using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// One row of the kernel's matrix: a sensor with the frame U against all sensors V, a group of them at a time. It
/// serves one thread.
/// </summary>
internal sealed unsafe class KernelRow<T>
    where T : unmanaged, IReals<T>
{
    private readonly FrameLanes<T> sensors;
    private readonly PairKernel<T> kernel;
    private readonly SmallRankKernel<T>? smallRank;
    private readonly int rank;
    private readonly int dim;

    // All pointers point into this.
    private readonly AlignedBuffer<T> memory;

    /// <summary>U, in every lane.</summary>
    private readonly T* frame;

    /// <summary>The gradient in U, k × d, still spread over the lanes.</summary>
    private readonly T* laneGradient;

    /// <summary>Room for a k × k matrix.</summary>
    private readonly T* square;

    /// <summary>A sum for each kernel, still spread over the lanes.</summary>
    private readonly T* laneSums;

    /// <summary>The group in which U itself stands.</summary>
    private int ownGroup;

    public KernelRow(KernelProgram program, FrameLanes<T> sensors, SmallRankKernel<T>? smallRank)
    {
        this.sensors = sensors;
        this.smallRank = smallRank;
        rank = sensors.Rows;
        dim = sensors.Columns;
        kernel = new PairKernel<T>(program, rank);
        memory = new AlignedBuffer<T>((2L * rank * dim) + (rank * rank) + program.KernelCount);
        frame = memory.Start;
        laneGradient = frame + (rank * dim);
        square = laneGradient + (rank * dim);
        laneSums = square + (rank * rank);
    }

    public void MoveTo(int sensor)
    {
        ownGroup = sensor / T.Count;
        sensors.Broadcast(sensor, frame);
    }

    /// <summary>
    /// The row's share of each kernel's potential, for half the work of <see cref="Sum"/>: by symmetry the groups
    /// before its own count twice, and those after it not at all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SumBySymmetry(Span<DoubleDouble> result)
    {
        Debug.Assert(laneSums + result.Length <= memory.Start + memory.Length);
        T* sums = laneSums;
        new Span<T>(sums, result.Length).Clear();
        for (int group = 0; group <= ownGroup; group++)
        {
            EvaluateAt(group);
            T weights = sensors.Weights(group) * T.All(group < ownGroup ? 2 : 1);
            for (int i = 0; i < result.Length; i++)
                sums[i] = T.MultiplyAdd(weights, kernel.Value(i), sums[i]);
        }

        for (int i = 0; i < result.Length; i++)
            result[i] = FrameLanes<T>.Total(sums + i);
    }

    /// <summary>
    /// Returns Σ ω·K(U,V) for the first kernel. Unless the span is empty, it receives the sum's gradient in U along the
    /// Grassmannian.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DoubleDouble Sum(Span<double> gradient)
    {
        Debug.Assert(gradient.IsEmpty || gradient.Length == rank * dim);
        new Span<T>(laneGradient, rank * dim).Clear();
        if (smallRank is null)
            *laneSums = SumAtAnyRank(withGradient: !gradient.IsEmpty);
        else if (rank == 1)
            *laneSums = smallRank.SumOverLines(frame, sensors, laneGradient);
        else
            *laneSums = smallRank.SumOverPlanes(frame, sensors, laneGradient);

        if (!gradient.IsEmpty)
            WriteTangentPart(gradient);
        return FrameLanes<T>.Total(laneSums);
    }

    /// <summary>Writes the first kernel's values, up to the end of the group that holds the diagonal.</summary>
    public void CopyUpToDiagonal(Span<double> row)
    {
        for (int group = 0; group <= ownGroup; group++)
        {
            EvaluateAt(group);
            T values = kernel.Value(polynomial: 0);

            // In double-double too a vector starts with its lanes' nearest doubles. The padding is left out.
            int first = group * T.Count;
            new Span<double>(&values, Math.Min(T.Count, sensors.Count - first)).CopyTo(row[first..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EvaluateAt(int group)
    {
        SmallMatrices<T>.MultiplyTransposed(frame, sensors.Group(group), rank, dim, kernel.Overlap);
        kernel.Evaluate();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T SumAtAnyRank(bool withGradient)
    {
        T sum = default;
        for (int group = 0; group < sensors.Groups; group++)
        {
            EvaluateAt(group);
            sum = T.MultiplyAdd(sensors.Weights(group), kernel.Value(polynomial: 0), sum);
            if (withGradient)
            {
                // C = U·Vᵀ, so the gradient in U is the gradient in C times V.
                kernel.Gradient(sensors.Weights(group), square);
                SmallMatrices<T>.AddProduct(square, sensors.Group(group), rank, dim, laneGradient);
            }
        }

        return sum;
    }

    /// <summary>Only the part of the gradient G that is orthogonal to U moves the subspace: G − G·Uᵀ·U.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteTangentPart(Span<double> gradient)
    {
        SmallMatrices<T>.MultiplyTransposed(laneGradient, frame, rank, dim, square);
        for (int i = 0; i < rank * rank; i++)
            square[i] = default(T) - square[i];
        SmallMatrices<T>.AddProduct(square, frame, rank, dim, laneGradient);
        for (int i = 0; i < gradient.Length; i++)
            gradient[i] = FrameLanes<T>.Total(laneGradient + i).High;
    }
}

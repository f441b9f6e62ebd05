using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ZonalFusion.Numeric;

/// <summary>Sums of a kernel over all pairs of weighted frames: vectorised, on all cores, and in memory linear in their number.</summary>
internal abstract class KernelSums
{
    /// <summary>In doubles ε² is rounding noise below 1e-16; <paramref name="precise"/> sums are in double-double.</summary>
    public static KernelSums Create(KernelProgram program, int count, int rank, int dim, bool precise) =>
        (Lanes.Width, precise) switch
        {
            (8, false) => new KernelSums<Lanes512>(program, count, rank, dim),
            (4, false) => new KernelSums<Lanes256>(program, count, rank, dim),
            (2, false) => new KernelSums<Lanes128>(program, count, rank, dim),
            (_, false) => new KernelSums<Lanes64>(program, count, rank, dim),
            (8, true) => new KernelSums<DoubleDoubleLanes<Lanes512>>(program, count, rank, dim),
            (4, true) => new KernelSums<DoubleDoubleLanes<Lanes256>>(program, count, rank, dim),
            (2, true) => new KernelSums<DoubleDoubleLanes<Lanes128>>(program, count, rank, dim),
            _ => new KernelSums<DoubleDoubleLanes<Lanes64>>(program, count, rank, dim),
        };

    /// <summary>Takes frames that are orthonormal to double precision, and for precise sums makes them more so.</summary>
    public abstract void Load(double[] frames, ReadOnlySpan<DoubleDouble> weights);

    /// <summary>ε² = Σ ω_i ω_j K(P_i,P_j) − (2·Σω − 1)·λ for each kernel.</summary>
    public abstract double[] Gaps(IProgress<double>? progress = null, CancellationToken cancellationToken = default);

    /// <summary>
    /// For the first kernel, the defects r_i = Σ_j ω_j K(P_i,P_j) − λ and, unless that array is null, their gradients
    /// in U_i along the Grassmannian. Returns ε².
    /// </summary>
    public abstract double Defects(
        double[] defects,
        double[]? gradients,
        CancellationToken cancellationToken = default
    );

    /// <summary>The lower triangle of the first kernel's matrix.</summary>
    public abstract DenseMatrix Gram(CancellationToken cancellationToken);
}

internal sealed unsafe class KernelSums<T> : KernelSums
    where T : unmanaged, IReals<T>
{
    private readonly KernelProgram program;
    private readonly int count,
        rank,
        dim,
        size,
        vectors;

    // For each vector of sensors their frames and then their weights.
    private readonly AlignedBuffer<T> points;
    private readonly (PairKernel<T> Kernel, AlignedBuffer<T> Scratch)[] workers;
    private readonly SmallRankRows<T>? smallRank;

    public KernelSums(KernelProgram program, int count, int rank, int dim)
    {
        (this.program, this.count, this.rank, this.dim) = (program, count, rank, dim);
        (size, vectors) = (rank * dim, (count + T.Count - 1) / T.Count);
        points = new AlignedBuffer<T>((size + 1L) * vectors);
        smallRank = rank <= 2 && !IsPrecise ? new SmallRankRows<T>(program) : null;
        int parts = (double)count * count * (size + 20) * rank * (IsPrecise ? 8 : 1) > 1e6 ? Cores.Count : 1;
        workers =
        [
            .. Enumerable
                .Range(0, parts)
                .Select(_ =>
                    (
                        new PairKernel<T>(program, rank),
                        new AlignedBuffer<T>((2L * size) + (rank * rank) + program.Kernels)
                    )
                ),
        ];
    }

    private static bool IsPrecise => sizeof(T) > T.Count * sizeof(double);

    public override void Load(double[] frames, ReadOnlySpan<DoubleDouble> weights)
    {
        var precise = IsPrecise ? Frame.Precise(frames, rank, dim) : null;
        for (int j = 0; j < count; j++)
        {
            for (int i = 0; i <= size; i++)
            {
                var value = i == size ? weights[j] : precise?[(j * size) + i] ?? frames[(j * size) + i];
                double* lane = (double*)(Point(j / T.Count) + i) + (j % T.Count);
                *lane = value.High;
                if (IsPrecise)
                    lane[T.Count] = value.Low;
            }
        }
    }

    public override double[] Gaps(IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var rows = new DoubleDouble[count * program.Kernels];
        ForRows(
            (i, kernel, frame) =>
            {
                LowerSums(i, kernel, frame, rows.AsSpan(i * program.Kernels, program.Kernels));
                if (i % 256 == 255)
                    progress?.Report((double)i * i / count / count);
            },
            cancellationToken
        );
        return
        [
            .. Enumerable
                .Range(0, program.Kernels)
                .Select(p => Gap(i => rows[(i * program.Kernels) + p], program.Means[p])),
        ];
    }

    public override double Defects(double[] defects, double[]? gradients, CancellationToken cancellationToken = default)
    {
        var rows = new DoubleDouble[count];
        ForRows(
            (i, kernel, frame) =>
            {
                rows[i] = RowSum(kernel, frame, gradients is null ? default : gradients.AsSpan(i * size, size));
                defects[i] = (rows[i] - program.Means[0]).High;
            },
            cancellationToken
        );
        return Gap(i => rows[i], program.Means[0]);
    }

    public override DenseMatrix Gram(CancellationToken cancellationToken)
    {
        var gram = new DenseMatrix(count, count);
        ForRows(
            (i, kernel, frame) =>
            {
                for (int v = 0; v <= i / T.Count; v++)
                {
                    Evaluate(kernel, frame.Start, v);
                    T values = kernel.Value(0);
                    new Span<double>(&values, Math.Min(T.Count, count - (v * T.Count))).CopyTo(
                        gram[i][(v * T.Count)..]
                    );
                }
            },
            cancellationToken
        );
        return gram;
    }

    private static DoubleDouble Lane(T* value, int lane) =>
        new(((double*)value)[lane], IsPrecise ? ((double*)value)[T.Count + lane] : 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static DoubleDouble Total(in T value)
    {
        var lanes = MemoryMarshal.Cast<T, double>(new ReadOnlySpan<T>(in value));
        double plain = 0;
        for (int lane = 0; lane < T.Count && !IsPrecise; lane++)
            plain += lanes[lane];
        DoubleDouble sum = plain;
        for (int lane = 0; lane < T.Count && IsPrecise; lane++)
            sum += new DoubleDouble(lanes[lane], lanes[T.Count + lane]);
        return sum;
    }

    private T* Point(int vector) => points.Start + ((nint)vector * (size + 1));

    private double Gap(Func<int, DoubleDouble> rowSum, DoubleDouble mean)
    {
        var gap = mean;
        for (int i = 0; i < count; i++)
            gap += Lane(Point(i / T.Count) + size, i % T.Count) * (rowSum(i) - mean - mean);
        return gap.High;
    }

    /// <summary>Calls the body for each sensor, with its frame in every lane at the start of a scratch buffer.</summary>
    private void ForRows(Action<int, PairKernel<T>, AlignedBuffer<T>> body, CancellationToken cancellationToken)
    {
        const int Block = 8;
        int next = -Block;
        Cores.For(
            workers.Length,
            part =>
            {
                var (kernel, scratch) = workers[part];
                for (
                    int i = Block - 1;
                    (i = i % Block == Block - 1 ? Interlocked.Add(ref next, Block) : i + 1) < count;

                )
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    for (int entry = 0; entry < size; entry++)
                    {
                        scratch.Start[entry] = Lane(Point(i / T.Count) + entry, i % T.Count) is var (high, low)
                            ? T.All(high, low)
                            : default;
                    }

                    body(i, kernel, scratch);
                }
            },
            cancellationToken
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Evaluate(PairKernel<T> kernel, T* frame, int vector)
    {
        PairKernel<T>.MultiplyTransposed(frame, Point(vector), rank, dim, kernel.Overlap);
        kernel.Evaluate();
    }

    // By symmetry the vectors before a sensor's own count twice, and those after it not at all.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LowerSums(int i, PairKernel<T> kernel, AlignedBuffer<T> scratch, Span<DoubleDouble> result)
    {
        var sums = scratch.Span.Slice(size, result.Length);
        sums.Clear();
        for (int v = 0; v <= i / T.Count; v++)
        {
            Evaluate(kernel, scratch.Start, v);
            T weight = Point(v)[size] * T.All(v < i / T.Count ? 2 : 1);
            for (int p = 0; p < sums.Length; p++)
                sums[p] = T.MultiplyAdd(weight, kernel.Value(p), sums[p]);
        }

        for (int p = 0; p < sums.Length; p++)
            result[p] = Total(sums[p]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DoubleDouble RowSum(PairKernel<T> kernel, AlignedBuffer<T> scratch, Span<double> gradient)
    {
        T* frame = scratch.Start,
            pulled = frame + size,
            slope = pulled + size;
        new Span<T>(pulled, size).Clear();
        T sum =
            smallRank is null ? default
            : rank == 1 ? smallRank.Lines(frame, points.Start, vectors, dim, pulled)
            : smallRank.Planes(frame, points.Start, vectors, dim, pulled);
        for (int v = 0; v < vectors && smallRank is null; v++)
        {
            Evaluate(kernel, frame, v);
            sum = T.MultiplyAdd(Point(v)[size], kernel.Value(0), sum);
            if (gradient.IsEmpty)
                continue;
            kernel.Gradient(program.First(0), Point(v)[size], slope);
            AddProduct(slope, Point(v), pulled);
        }

        if (gradient.IsEmpty)
            return Total(sum);

        // Only the part orthogonal to the frame moves the subspace.
        PairKernel<T>.MultiplyTransposed(pulled, frame, rank, dim, slope);
        for (int i = 0; i < rank * rank; i++)
            slope[i] = default(T) - slope[i];
        AddProduct(slope, frame, pulled);
        for (int i = 0; i < size; i++)
            gradient[i] = Total(pulled[i]).High;
        return Total(sum);
    }

    /// <summary>target += square·frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProduct(T* square, T* frame, T* target)
    {
        for (int a = 0, k = rank, d = dim; a < k; a++, target += d)
        {
            for (int b = 0; b < k; b++)
            {
                T factor = *square++;
                T* row = frame + (b * d);
                for (int i = 0; i < d; i++)
                    target[i] = T.MultiplyAdd(factor, row[i], target[i]);
            }
        }
    }
}

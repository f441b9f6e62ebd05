using System.Diagnostics;

namespace ZonalFusion.Numeric;

/// <summary>
/// <see cref="KernelSums"/> for one vector width and precision. The threads share the rows of the kernel's matrix, and
/// the rows' sums are added in order afterwards, so the result does not depend on the number of threads.
/// </summary>
internal sealed class LaneKernelSums<T> : KernelSums
    where T : unmanaged, IReals<T>
{
    /// <summary>A thread takes this many rows at a time, so that it seldom writes to another's cache line.</summary>
    private const int RowsPerTurn = 8;

    /// <summary>Few enough reports to cost nothing beside the rows between them.</summary>
    private const int RowsPerReport = 256;

    /// <summary>Up to about this many multiply-adds, starting threads costs more than it saves.</summary>
    private const double LittleWork = 1e6;

    /// <summary>A pair's polynomial is counted like this many more entries of a frame.</summary>
    private const int PolynomialCost = 20;

    /// <summary>A multiply-add in double-double is counted like this many in doubles.</summary>
    private const int PreciseCost = 8;

    private readonly KernelProgram program;
    private readonly FrameLanes<T> sensors;

    /// <summary>One for each thread.</summary>
    private readonly KernelRow<T>[] workers;

    public LaneKernelSums(KernelProgram program, int count, int rank, int dim)
    {
        this.program = program;
        sensors = new FrameLanes<T>(count, rank, dim);
        var smallRank = SmallRankKernel<T>.Serves(rank) ? new SmallRankKernel<T>(program.FirstKernel) : null;
        workers = new KernelRow<T>[ThreadsFor(count, rank, dim)];
        for (int i = 0; i < workers.Length; i++)
            workers[i] = new KernelRow<T>(program, sensors, smallRank);
    }

    public override void Load(double[] frames, ReadOnlySpan<DoubleDouble> weights)
    {
        if (FrameLanes<T>.IsPrecise)
            sensors.SetMatrices(Frame.Precise(frames, sensors.Rows, sensors.Columns));
        else
            sensors.SetMatrices(frames);
        sensors.SetWeights(weights);
    }

    public override double[] Gaps(IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        int count = sensors.Count;
        int kernels = program.KernelCount;
        var rowSums = new DoubleDouble[count * kernels];

        void SumRow(int sensor, KernelRow<T> row)
        {
            row.SumBySymmetry(rowSums.AsSpan(sensor * kernels, kernels));

            // The rows so far make a triangle.
            if ((sensor + 1) % RowsPerReport == 0)
                progress?.Report((double)sensor * sensor / count / count);
        }

        ForEachRow(SumRow, cancellationToken);
        var gaps = new double[kernels];
        for (int kernel = 0; kernel < kernels; kernel++)
            gaps[kernel] = Gap(rowSums.AsSpan(kernel), stride: kernels, program.Means[kernel]);
        return gaps;
    }

    public override double Defects(double[] defects, double[]? gradients, CancellationToken cancellationToken = default)
    {
        var mean = program.Means[0];
        var rowSums = new DoubleDouble[sensors.Count];

        void SumRow(int sensor, KernelRow<T> row)
        {
            Span<double> gradient = [];
            if (gradients is not null)
                gradient = gradients.AsSpan(sensor * sensors.Entries, sensors.Entries);
            rowSums[sensor] = row.Sum(gradient);
            defects[sensor] = (rowSums[sensor] - mean).High;
        }

        ForEachRow(SumRow, cancellationToken);
        return Gap(rowSums, stride: 1, mean);
    }

    public override DenseMatrix Gram(CancellationToken cancellationToken)
    {
        var gram = new DenseMatrix(sensors.Count, sensors.Count);
        ForEachRow((sensor, row) => row.CopyUpToDiagonal(gram[sensor]), cancellationToken);
        return gram;
    }

    private static int ThreadsFor(int count, int rank, int dim)
    {
        double work = (double)count * count * ((rank * dim) + PolynomialCost) * rank;
        if (FrameLanes<T>.IsPrecise)
            work *= PreciseCost;
        return work > LittleWork ? Cores.Count : 1;
    }

    /// <summary>ε² = λ + Σ_i ω_i·(row sum i − 2λ).</summary>
    private double Gap(ReadOnlySpan<DoubleDouble> rowSums, int stride, DoubleDouble mean)
    {
        var gap = mean;
        for (int sensor = 0; sensor < sensors.Count; sensor++)
            gap += sensors.Weight(sensor) * (rowSums[sensor * stride] - mean - mean);
        return gap.High;
    }

    /// <summary>Calls the body for each sensor, with a worker that stands on that sensor's row.</summary>
    private void ForEachRow(Action<int, KernelRow<T>> body, CancellationToken cancellationToken)
    {
        Debug.Assert(sensors.PaddingIsWeightless(), "The sums run over whole vectors.");
        var rows = new SharedRange(sensors.Count, RowsPerTurn);

        void Work(int thread)
        {
            var worker = workers[thread];
            while (rows.TryTake(out int first, out int end))
            {
                for (int sensor = first; sensor < end; sensor++)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    worker.MoveTo(sensor);
                    body(sensor, worker);
                }
            }
        }

        Cores.For(workers.Length, Work, cancellationToken);
    }
}

using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// JᵀJ for the residual Σ ω_j Φ(P_j) − E Φ, from the kernel alone: its block for the points i and j is the mixed second
/// derivative of ω_i·ω_j·K(P_i,P_j) by their unknowns in a <see cref="TangentSpace"/>. See "Finding cubatures" in
/// docs/derivations.md.
/// </summary>
internal sealed unsafe class GaussNewtonMatrix : ILanesJob<DenseMatrix>
{
    /// <summary>Up to this many unknowns, starting threads costs more than it saves.</summary>
    private const int FewUnknowns = 200;

    private readonly DenseMatrix matrix;
    private readonly KernelProgram program;
    private readonly TangentSpace tangents;
    private readonly PointSet points;
    private readonly CancellationToken cancellationToken;

    /// <summary>
    /// What the product rule puts before K for each unknown: the weight, or for a root the weight's slope.
    /// </summary>
    private readonly double[] scales;

    private GaussNewtonMatrix(
        DenseMatrix matrix,
        KernelProgram program,
        TangentSpace tangents,
        CancellationToken cancellationToken
    )
    {
        this.cancellationToken = cancellationToken;
        this.matrix = matrix;
        this.program = program;
        this.tangents = tangents;
        points = tangents.Points;
        scales = ScalesOf(points);
    }

    /// <summary>Fills the lower triangle. The vectors have the processor's width unless one is given.</summary>
    public static void Fill(
        DenseMatrix matrix,
        KernelProgram program,
        TangentSpace tangents,
        int? width = null,
        CancellationToken cancellationToken = default
    )
    {
        Debug.Assert(matrix.Rows == tangents.Points.Unknowns && matrix.Columns == matrix.Rows);
        Lanes.Run(width ?? Lanes.Width, new GaussNewtonMatrix(matrix, program, tangents, cancellationToken));
    }

    public DenseMatrix Run<T>()
        where T : unmanaged, ILanes<T>
    {
        var bases = new FrameLanes<T>(points.Count, points.Dim, points.Dim);
        bases.SetMatrices(tangents.Bases);
        var turns = new SharedRange(points.Count, blockLength: 1);

        void Work(int thread)
        {
            var pair = new PairDerivatives<T>(program, bases, points.Rank);

            // The longest rows go first, so that the threads end together.
            while (turns.TryTake(out int turn, out _))
            {
                cancellationToken.ThrowIfCancellationRequested();
                FillRowsOf(point: points.Count - 1 - turn, pair);
            }
        }

        Cores.For(Cores.Count, worthwhile: matrix.Rows > FewUnknowns, Work);
        return matrix;
    }

    private static double[] ScalesOf(PointSet points)
    {
        var weights = points.Weights();
        var scales = new double[points.Unknowns];
        for (int point = 0; point < points.Count; point++)
        {
            var own = scales.AsSpan(point * points.UnknownsPerPoint, points.UnknownsPerPoint);
            own.Fill(weights[point].High);
            if (points.Roots is not null)
                own[^1] = points.WeightSlope(point);
        }

        return scales;
    }

    /// <summary>
    /// Turns one unknown's derivatives from a point a lane into a point after another, and scales them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(
        double* derivatives,
        int lanes,
        int block,
        double rowScale,
        ReadOnlySpan<double> columnScales,
        Span<double> row
    )
    {
        Debug.Assert(columnScales.Length % block == 0 && columnScales.Length <= lanes * block);
        int column = 0;
        for (int lane = 0; column < columnScales.Length; lane++)
        {
            for (int unknown = 0; unknown < block; unknown++, column++)
                row[column] = rowScale * columnScales[column] * derivatives[(unknown * lanes) + lane];
        }
    }

    /// <summary>Fills a point's blocks with all points up to itself, a group of them at a time.</summary>
    private void FillRowsOf<T>(int point, PairDerivatives<T> pair)
        where T : unmanaged, ILanes<T>
    {
        int block = points.UnknownsPerPoint;
        pair.SetFirst(point);
        for (int group = 0; group <= point / T.Count; group++)
        {
            pair.Compute(group);

            // The lanes after the diagonal, and with them the padding, are left out.
            int firstColumn = group * T.Count * block;
            int endColumn = Math.Min((group + 1) * T.Count, point + 1) * block;
            var columnScales = scales.AsSpan(firstColumn, endColumn - firstColumn);
            for (int unknown = 0; unknown < block; unknown++)
            {
                int row = (point * block) + unknown;
                var derivatives = (double*)pair.Row(unknown);
                Scatter(derivatives, T.Count, block, scales[row], columnScales, matrix[row][firstColumn..]);
            }
        }

        GC.KeepAlive(pair);
    }
}

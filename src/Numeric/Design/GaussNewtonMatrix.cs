using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// JᵀJ for the cubature's defect, from the kernel alone: its block for sensors i and j is the mixed second derivative of
/// ω_i·ω_j·K(P_i,P_j). A frame U moves to U + X·U⊥, so a sensor's unknowns are the k(d−k) entries of X, and then its weight's.
/// </summary>
internal static unsafe class GaussNewtonMatrix
{
    /// <summary>Fills the lower triangle. <paramref name="bases"/> extends each frame to an orthogonal matrix.</summary>
    public static void Fill(DenseMatrix matrix, KernelProgram program, PointSet points, double[] bases)
    {
        switch (Lanes.Width)
        {
            case 8:
                Fill<Lanes512>(matrix, program, points, bases);
                break;
            case 4:
                Fill<Lanes256>(matrix, program, points, bases);
                break;
            case 2:
                Fill<Lanes128>(matrix, program, points, bases);
                break;
            default:
                Fill<Lanes64>(matrix, program, points, bases);
                break;
        }
    }

    private static void Fill<T>(DenseMatrix matrix, KernelProgram program, PointSet points, double[] bases)
        where T : unmanaged, ILanes<T>
    {
        int count = points.Count,
            size = points.Dim * points.Dim,
            block = matrix.Rows / count,
            moves = points.Rank * (points.Dim - points.Rank);
        var lanes = new AlignedBuffer<double>((long)(count + T.Count) * size);
        for (int i = 0; i < bases.Length; i++)
            lanes.Start[((((i / size / T.Count) * size) + (i % size)) * T.Count) + (i / size % T.Count)] = bases[i];
        var weights = points.Weights();
        double[] factors =
        [
            .. Enumerable
                .Range(0, matrix.Rows)
                .Select(i => i % block < moves ? weights[i / block].High : points.WeightSlope(i / block)),
        ];
        int next = count;
        Cores.For(Cores.Count, matrix.Rows > 200, _ =>
        {
            var pair = new Pair<T>(program, points.Rank, points.Dim);
            for (int i; (i = Interlocked.Decrement(ref next)) >= 0; )
            {
                pair.SetFirst(bases.AsSpan(i * size, size));
                for (int first = 0; first <= i; first += T.Count)
                {
                    var values = (double*)pair.Derivatives((T*)(lanes.Start + ((nint)first * size)));
                    for (int u = 0; u < block; u++)
                    {
                        Scatter(
                            values + (u * (moves + 1) * T.Count),
                            T.Count,
                            block,
                            factors[(i * block) + u],
                            factors.AsSpan((first * block)..(Math.Min(i + 1, first + T.Count) * block)),
                            matrix[(i * block) + u][(first * block)..]
                        );
                    }
                }
            }

            GC.KeepAlive(pair);
        });
        GC.KeepAlive(lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(
        double* values,
        int lanes,
        int block,
        double factor,
        ReadOnlySpan<double> factors,
        Span<double> row
    )
    {
        for (int lane = 0, at = 0; at < factors.Length; lane++)
        {
            for (int w = 0; w < block; w++, at++)
                row[at] = factor * factors[at] * values[(w * lanes) + lane];
        }
    }

    private sealed class Pair<T>
        where T : unmanaged, ILanes<T>
    {
        private readonly KernelProgram program;
        private readonly PairKernel<T> kernel;
        private readonly AlignedBuffer<T> memory;
        private readonly int k,
            d,
            moves;
        private readonly T* first,
            overlap,
            slope,
            curve,
            change,
            changed,
            mixed,
            result;

        public Pair(KernelProgram program, int rank, int dim)
        {
            (this.program, k, d, moves, kernel) = (
                program,
                rank,
                dim,
                rank * (dim - rank),
                new PairKernel<T>(program, rank)
            );
            memory = new AlignedBuffer<T>((2L * d * d) + (4 * k * k) + (k * k * k * k) + ((moves + 1L) * (moves + 1)));
            first = memory.Start;
            overlap = first + (d * d);
            slope = overlap + (d * d);
            change = slope + (k * k);
            changed = change + (k * k);
            mixed = changed + (k * k);
            curve = mixed + (k * k);
            result = curve + (k * k * k * k);
        }

        public void SetFirst(ReadOnlySpan<double> basis)
        {
            for (int i = 0; i < basis.Length; i++)
                first[i] = T.All(basis[i]);
        }

        /// <summary>
        /// With B = O_i·O_jᵀ in blocks, C changes by X·B21 + B12·Yᵀ + X·B22·Yᵀ. The last row and column of the result hold
        /// the first derivatives and the value, which belong to the weights.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public T* Derivatives(T* second)
        {
            int size = k * k,
                free = d - k,
                width = moves + 1;
            PairKernel<T>.MultiplyTransposed(first, second, d, d, overlap);
            for (int a = 0; a < k; a++)
                new Span<T>(overlap + (a * d), k).CopyTo(new Span<T>(kernel.Overlap + (a * k), k));
            kernel.Evaluate();
            kernel.Gradient(program.First(0), T.All(1), slope);
            Curvature();
            for (int a = 0, u = 0; a < k; a++)
            {
                for (int p = k; p < d; p++, u++)
                {
                    for (int e = 0; e < size; e++)
                        mixed[e] = PairKernel<T>.Dot(overlap + (p * d), curve + (a * k * size) + e, k, size);
                    for (int b = 0; b < k; b++)
                    {
                        for (int q = k; q < d; q++)
                        {
                            T sum = slope[(a * k) + b] * overlap[(p * d) + q];
                            for (int e = 0; e < k; e++)
                                sum = T.MultiplyAdd(mixed[(e * k) + b], overlap[(e * d) + q], sum);
                            result[(u * width) + (b * free) + q - k] = sum;
                        }
                    }

                    result[(u * width) + moves] = PairKernel<T>.Dot(slope + (a * k), overlap + (p * d), k);
                    T across = default;
                    for (int e = 0; e < k; e++)
                        across = T.MultiplyAdd(slope[(e * k) + a], overlap[(e * d) + p], across);
                    result[(moves * width) + u] = across;
                }
            }

            result[(width * width) - 1] = kernel.Value(0);
            return result;
        }

        /// <summary>The Hessian of K in C: Σ K_jl·∇s_j ⊗ ∇s_l + Σ K_j·∇²s_j, where dN_j = dA·N_(j−1) + A·dN_(j−1).</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Curvature()
        {
            int size = k * k;
            T* c = kernel.Overlap;
            new Span<T>(curve, size * size).Clear();
            for (int j = 0; j < program.Powers; j++)
            {
                for (int l = 0; l < program.Powers; l++)
                {
                    T factor = kernel.Value(program.Second(j, l)) * T.All(4 * (j + 1) * (l + 1));
                    for (int x = 0; x < size; x++)
                    {
                        for (int y = 0; y < size; y++)
                        {
                            curve[(x * size) + y] = T.MultiplyAdd(
                                factor * c[(j * size) + x],
                                c[(l * size) + y],
                                curve[(x * size) + y]
                            );
                        }
                    }
                }
            }

            for (int x = 0; x < size; x++)
            {
                int row = x / k,
                    column = x % k;
                T* current = change,
                    following = changed;
                new Span<T>(current, size).Clear();
                current[x] = T.All(1);
                for (int j = 0; j < program.Powers; j++)
                {
                    T factor = kernel.Value(program.First(j)) * T.All(2 * (j + 1));
                    for (int y = 0; y < size; y++)
                        curve[(x * size) + y] = T.MultiplyAdd(factor, current[y], curve[(x * size) + y]);
                    T* power = c + (j * size);
                    for (int b = 0; b < k && j + 1 < program.Powers; b++)
                    {
                        for (int a = 0; a < k; a++)
                        {
                            following[(a * k) + b] = T.MultiplyAdd(
                                c[(a * k) + column],
                                power[(row * k) + b],
                                PairKernel<T>.Dot(kernel.Square + (a * k), current + b, k, k)
                            );
                            following[(a * k) + b] =
                                a == row
                                    ? following[(a * k) + b] + ColumnDot(c + column, power + b)
                                    : following[(a * k) + b];
                        }
                    }

                    T* used = current;
                    current = following;
                    following = used;
                }
            }
        }

        private T ColumnDot(T* left, T* right)
        {
            T sum = default;
            for (int e = 0; e < k; e++)
                sum = T.MultiplyAdd(left[e * k], right[e * k], sum);
            return sum;
        }
    }
}

using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// Adds a part of ±A·Aᵀ to a panel, which is a strip of columns from the diagonal down. Gram matrices and Cholesky's
/// method spend nearly all their time here.
/// </summary>
internal static unsafe class PanelProduct
{
    /// <summary>The width of a panel: a whole number of tiles, and of vectors, at every vector width.</summary>
    public const int Columns = 96;

    /// <summary>The rows that a thread takes at a time.</summary>
    public const int RowGroup = 32;

    /// <summary>
    /// Long rows go in pieces, so that the four rows of a tile (24 KB) stay in the first-level cache.
    /// </summary>
    private const int Depth = 768;

    /// <summary>Up to this many entries of A, a piece is too short to repay waking other threads.</summary>
    private const int MostSerialEntries = 40_000;

    /// <summary>
    /// target[i, j] += sign·source[i]·source[j], over the first <paramref name="length"/> columns of the source, for
    /// i ≥ j in the panel that starts at column <paramref name="panel"/>. Tiles on the diagonal also write above it.
    /// </summary>
    public static void Add(
        double sign,
        DenseMatrix source,
        int length,
        DenseMatrix target,
        int panel,
        CancellationToken cancellationToken
    )
    {
        Debug.Assert(target.Rows == source.Rows && target.Columns >= source.Rows, "The target has room for A·Aᵀ.");
        Debug.Assert(length <= source.Stride, "The products end within the padded rows.");
        int rows = target.Rows - panel;
        for (int start = 0; start < length; start += Depth)
        {
            int depth = Math.Min(Depth, length - start);
            var piece = new Piece(sign, source, start, depth, target, panel);
            Cores.For(
                (rows + RowGroup - 1) / RowGroup,
                worthwhile: (long)rows * depth > MostSerialEntries,
                Lanes.Run(source.Width, piece),
                cancellationToken
            );
        }
    }

    /// <summary>
    /// The products over some columns of the source. As a job, it gives the work for each group of rows.
    /// </summary>
    private sealed class Piece(double sign, DenseMatrix source, int start, int depth, DenseMatrix target, int panel)
        : ILanesJob<Action<int>>
    {
        public Action<int> Run<T>()
            where T : unmanaged, ILanes<T> => AddGroup<T>;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddGroup<T>(int group)
            where T : unmanaged, ILanes<T>
        {
            Debug.Assert(start % T.Count == 0 && depth % T.Count == 0, "The piece is a whole number of vectors.");
            Debug.Assert(source.Stride % T.Count == 0, "Every row starts on a vector.");
            double* tile = stackalloc double[DotTile<T>.Rows * DotTile<T>.Columns];
            nint stride = source.Stride / T.Count;
            int firstRow = panel + (group * RowGroup);
            int endRow = Math.Min(target.Rows, firstRow + RowGroup);
            for (int i = firstRow; i < endRow; i += DotTile<T>.Rows)
            {
                Debug.Assert(i + DotTile<T>.Rows <= source.Rows + DenseMatrix.SpareRows, "A tile reads whole rows.");
                int rows = Math.Min(DotTile<T>.Rows, endRow - i);
                int endColumn = Math.Min(panel + Columns, i + rows);
                var left = (T*)source.Address(i, start);
                for (int j = panel; j < endColumn; j += DotTile<T>.Columns)
                {
                    int columns = Math.Min(DotTile<T>.Columns, endColumn - j);
                    var right = (T*)source.Address(j, start);
                    DotTile<T>.Compute(left, stride, right, stride, depth / T.Count, columns, tile);
                    for (int r = 0; r < rows; r++)
                    {
                        double* sums = target.Address(i + r, j);
                        for (int c = 0; c < columns; c++)
                            sums[c] += sign * tile[(c * DotTile<T>.Rows) + r];
                    }
                }
            }

            GC.KeepAlive(this);
        }
    }
}

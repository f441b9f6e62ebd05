using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// The sensors' k × d matrices, laid out for the lift: in blocks that fit the cache, and inside a block by column, then
/// by vector of sensors, then by row. Sensors past the last are zero. Immutable, and shared by all threads.
/// </summary>
internal sealed unsafe class LaneMatrices
{
    /// <summary>The doubles in a block (400 KB), so that it stays in the second-level cache.</summary>
    private const int BlockEntries = 50_000;

    /// <summary>The fewest doubles in a column that repay the summing of lanes which ends every dot product.</summary>
    private const int ShortestColumn = 128;

    /// <summary>The most doubles in a column: the last stage has four such rows in the first-level cache.</summary>
    private const int LongestColumn = 512;

    /// <summary>The same for matrices that are <see cref="IsWide"/>.</summary>
    private const int LongestWideColumn = 384;

    /// <summary>From this dimension on, the rows of the last stage are long enough to waste a little of them.</summary>
    private const int WideDim = 16;

    /// <summary>Sensors with fewer columns than this in all are not worth a block for each thread.</summary>
    private const int FewColumns = 1000;

    private readonly AlignedBuffer<double> cells;

    /// <summary>Takes the matrices by rows, and puts as many sensors into a vector as it has lanes.</summary>
    public LaneMatrices(ReadOnlySpan<double> matrices, int rank, int dim, int threads, int lanes)
    {
        Rank = rank;
        Dim = dim;
        Width = lanes;
        Count = matrices.Length / (rank * dim);

        int allVectors = DivideUp(Count, Width);
        int evenShare = DivideUp(allVectors, WantedBlocks(allVectors, threads));
        Vectors = RoundUp(evenShare, multiple: 2);
        Blocks = DivideUp(allVectors, Vectors);
        Threads = Math.Min(threads, Blocks);
        cells = new AlignedBuffer<double>((long)Blocks * Dim * ColumnStride * Width);
        Fill(matrices);
    }

    public int Count { get; }

    public int Rank { get; }

    public int Dim { get; }

    /// <summary>Sensors in a vector.</summary>
    public int Width { get; }

    /// <summary>Vectors of sensors in a block; even, since the adjoint takes two at a time.</summary>
    public int Vectors { get; }

    public int Blocks { get; }

    public int Threads { get; }

    /// <summary>
    /// Whether the lift gains by sparing the first-level cache, with shorter blocks and fewer leaves.
    /// </summary>
    public bool IsWide => Rank > 1 && Dim >= WideDim;

    /// <summary>Vectors from one column to the next; odd, which spreads the columns over the cache's sets.</summary>
    public int ColumnStride => (Vectors * Rank) + 1;

    /// <summary>The first column of a block, valid while this object is reachable.</summary>
    public double* Block(int block)
    {
        Debug.Assert(block >= 0 && block < Blocks, "The block exists.");
        return cells.Start + ((nint)block * Dim * ColumnStride * Width);
    }

    private static int DivideUp(int value, int divisor) => (value + divisor - 1) / divisor;

    private static int RoundUp(int value, int multiple) => DivideUp(value, multiple) * multiple;

    /// <summary>Enough blocks for each to fit the cache, and the same number for every thread.</summary>
    private int WantedBlocks(int allVectors, int threads)
    {
        int longest = IsWide ? LongestWideColumn : LongestColumn;
        int columnLength = Math.Clamp(BlockEntries / Dim, ShortestColumn, longest);
        int mostVectors = Math.Max(2, columnLength / (Rank * Width));
        int blocks = DivideUp(allVectors, mostVectors);
        if (blocks == 1 && (long)Count * Dim < FewColumns)
            return 1;
        return RoundUp(blocks, multiple: threads);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(ReadOnlySpan<double> matrices)
    {
        int at = 0;
        for (int sensor = 0; sensor < Count; sensor++)
        {
            var (block, place) = Math.DivRem(sensor, Vectors * Width);
            var (vector, lane) = Math.DivRem(place, Width);
            double* corner = Block(block) + (vector * Rank * Width) + lane;
            for (int a = 0; a < Rank; a++)
            {
                for (int i = 0; i < Dim; i++)
                    corner[(((nint)i * ColumnStride) + a) * Width] = matrices[at++];
            }
        }
    }
}

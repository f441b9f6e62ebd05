using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// The sensors' k × d matrices, laid out for the lift: in blocks that fit the cache, and inside a block by column, then by
/// vector of sensors, then by row. Sensors past the last are zero. Immutable, and shared by all threads.
/// </summary>
internal sealed unsafe class LaneMatrices
{
    private readonly AlignedBuffer<double> cells;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneMatrices(ReadOnlySpan<double> matrices, int rank, int dim, int threads, int lanes)
    {
        (Rank, Dim, Width, Count) = (rank, dim, lanes, matrices.Length / (rank * dim));

        // Four rows of the last stage stay in the first cache, and a block of matrices in the second.
        int longest = Math.Max(2, Math.Clamp(50_000 / dim, 128, rank > 1 && dim >= 16 ? 384 : 512) / (rank * lanes)),
            total = (Count + lanes - 1) / lanes;
        Blocks = (total + longest - 1) / longest;
        Blocks = Blocks == 1 && (long)Count * dim < 1000 ? 1 : (Blocks + threads - 1) / threads * threads;
        Vectors = (((total + Blocks - 1) / Blocks) + 1) / 2 * 2;
        Blocks = (total + Vectors - 1) / Vectors;
        Threads = Math.Min(threads, Blocks);
        cells = new AlignedBuffer<double>((long)Blocks * dim * ColumnStride * lanes);
        for (int sensor = 0, at = 0; sensor < Count; sensor++)
        {
            var (block, place) = Math.DivRem(sensor, Vectors * lanes);
            double* target = Block(block) + (place / lanes * rank * lanes) + (place % lanes);
            for (int a = 0; a < rank; a++)
            {
                for (int i = 0; i < dim; i++)
                    target[(((nint)i * ColumnStride) + a) * lanes] = matrices[at++];
            }
        }
    }

    public int Count { get; }

    public int Rank { get; }

    public int Dim { get; }

    /// <summary>Sensors in a vector.</summary>
    public int Width { get; }

    /// <summary>Vectors in a block; even.</summary>
    public int Vectors { get; }

    public int Blocks { get; }

    public int Threads { get; }

    /// <summary>Vectors from one column to the next; odd, which spreads the columns over the cache's sets.</summary>
    public int ColumnStride => (Vectors * Rank) + 1;

    public double* Block(int block) => cells.Start + ((nint)block * Dim * ColumnStride * Width);
}

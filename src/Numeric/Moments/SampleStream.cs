using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// Accumulates the moments of several linear images of one stream of samples, a chunk at a time. All sums are taken about
/// the running mean, which is subtracted before projecting, so neither an offset nor an early outlier costs digits.
/// </summary>
internal sealed unsafe class SampleStream
{
    private readonly PackedLayout layout;
    private readonly double[] matrices, pending, center;
    private readonly AlignedBuffer<double> tiles;
    private readonly int dim, images, tile, parts;

    // With few images each thread takes some of the tiles and keeps sums of its own; otherwise it takes some of the images.
    private readonly double[][] sums;
    private readonly (PowerSums Kernel, double[] Scratch, double[] Chunk)[] workers;
    private int waiting;
    private long absorbed;

    /// <summary>The images are the k × d <paramref name="matrices"/>, or the samples themselves if there are none.</summary>
    public SampleStream(int dim, int rank, int order, double[] matrices)
    {
        (layout, this.dim, this.matrices) = (PackedLayout.For(rank, order), dim, matrices);
        images = Math.Max(1, matrices.Length / (rank * dim));
        parts = Cores.Count;
        Limits.RequireMemory(8.0 * layout.SeriesLength * ((3.0 * images) + (3 * parts)), $"the moments of {images} sensor(s)");
        const int FirstCache = 40_000, ChunkEntries = 1 << 17;
        tile = Math.Clamp(FirstCache / 8 / (layout.Offset(((order + 1) / 2) + 1) + 1) / 32 * 32, 128, 512);
        int capacity = Math.Clamp(ChunkEntries / dim / tile, parts, Math.Max(parts, 32)) * tile;
        (pending, tiles, center) = (new double[capacity * dim], new AlignedBuffer<double>((long)capacity * dim), new double[dim]);
        sums = [.. Enumerable.Range(0, images).Select(_ => new double[layout.SeriesLength])];
        workers = [.. Enumerable.Range(0, parts).Select(_ => (PowerSums.Create(layout, dim, tile), new double[layout.SeriesLength], new double[layout.SeriesLength]))];
    }

    public long Count => absorbed + (waiting / dim);

    public void Add(ReadOnlySpan<double> samples)
    {
        if (samples.Length % dim != 0)
            throw new InputException($"samples of {dim} coordinates cannot make {samples.Length} numbers");
        if (FirstNotFinite(samples) is >= 0 and var bad)
            throw new InputException($"sample {Count + (bad / dim) + 1}, coordinate {(bad % dim) + 1}: {samples[bad]} is not a finite number");
        while (!samples.IsEmpty)
        {
            int taken = Math.Min(samples.Length, pending.Length - waiting);
            samples[..taken].CopyTo(pending.AsSpan(waiting));
            samples = samples[taken..];
            if ((waiting += taken) == pending.Length)
                Absorb();
        }
    }

    /// <summary>The moments of each image so far; all zero before the first sample.</summary>
    public Moments[] Snapshot()
    {
        Absorb();
        var precise = Array.ConvertAll(center, value => (DoubleDouble)value);
        var result = new Moments[images];
        Cores.For(images, images > 100, image =>
        {
            double[] series = Array.ConvertAll(sums[image], sum => sum / Math.Max(1, absorbed)), rest = series[..layout.Dim];
            double[] central = Moments.Shifted(layout, series, Array.ConvertAll(rest, value => -value));
            central.AsSpan(0, layout.Dim).Clear();
            DoubleDouble Center(int a) => matrices.Length == 0
                ? center[a]
                : DoubleDouble.Dot(Array.ConvertAll(Matrix(image).Slice(a * dim, dim).ToArray(), value => (DoubleDouble)value), precise);
            result[image] = Moments.About(layout, [.. rest.Select((value, a) => Center(a) + value)], central, absorbed);
        });
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FirstNotFinite(ReadOnlySpan<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
                return i;
        }

        return -1;
    }

    private ReadOnlySpan<double> Matrix(int image) => matrices.Length == 0 ? default : matrices.AsSpan(image * layout.Dim * dim, layout.Dim * dim);

    private void Absorb()
    {
        int count = waiting / dim, tileCount = (count + tile - 1) / tile;
        if (count == 0)
            return;
        double[] step = Recenter(count);
        bool byTile = images < parts, worthwhile = (double)count * images * layout.SeriesLength > 1e6;
        void Shift(int image, double[] scratch)
        {
            double[] projected = step;
            if (matrices.Length > 0)
                projected = [.. Enumerable.Range(0, layout.Dim).Select(a => Blas.Dot(step, Matrix(image)[(a * dim)..]))];
            layout.Shift(sums[image], absorbed, projected, scratch);
        }

        for (int image = 0; image < images && byTile; image++)
            Shift(image, workers[0].Scratch);
        for (int round = 0; round < (byTile ? images : 1); round++)
        {
            int only = round;
            Cores.For(parts, worthwhile, part =>
            {
                var (kernel, scratch, chunk) = workers[part];
                for (int image = byTile ? only : part; image < (byTile ? only + 1 : images); image += parts)
                {
                    Array.Clear(chunk);
                    for (int i = byTile ? part : 0; i < tileCount; i += byTile ? parts : 1)
                        kernel.Add(tiles.Start + ((nint)i * tile * dim), Matrix(image), chunk);
                    if (byTile)
                        continue;
                    Shift(image, scratch);
                    Blas.AddScaled(1, chunk, sums[image]);
                }
            });
            for (int part = 0; part < parts && byTile; part++)
                Blas.AddScaled(1, workers[part].Chunk, sums[round]);
        }

        (absorbed, waiting) = (absorbed + count, 0);
    }

    /// <summary>Moves the centre to the mean with this chunk, fills the tiles about it, and returns the old centre less the new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Recenter(int count)
    {
        if (absorbed == 0)
            pending.AsSpan(0, dim).CopyTo(center);
        var step = new double[dim];
        for (int at = 0; at < count * dim; at += dim)
        {
            for (int c = 0; c < dim; c++)
                step[c] += pending[at + c] - center[c];
        }

        for (int c = 0; c < dim; c++)
        {
            double moved = center[c] + (step[c] / (absorbed + count));
            (step[c], center[c]) = (center[c] - moved, moved);
        }

        for (int first = 0; first < count; first += tile)
        {
            for (int c = 0; c < dim; c++)
            {
                double* column = tiles.Start + ((nint)first * dim) + (c * tile);
                for (int i = 0; i < tile; i++)
                    column[i] = first + i < count ? pending[((first + i) * dim) + c] - center[c] : 0;
            }
        }

        return step;
    }
}

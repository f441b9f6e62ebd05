using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// Accumulates the moments of several linear images of one stream of samples, a chunk at a time. All sums are taken about
/// the running mean, which is subtracted before projecting, so neither an offset nor an early outlier costs digits.
/// </summary>
internal sealed unsafe class SampleStream
{
    private readonly double[] matrices,
        pending,
        center;
    private readonly AlignedBuffer<double> tiles;
    private readonly int dim,
        tile;
    private readonly ImageSums images;

    // Many sensors in few dimensions have more moments than the samples themselves, so those are summed and projected at the end.
    private readonly Lazy<ImageSums>? whole;
    private int waiting;
    private long absorbed;

    /// <summary>The images are the k × d <paramref name="matrices"/>, or the samples themselves if there are none.</summary>
    public SampleStream(int dim, int rank, int order, double[] matrices)
    {
        const int FirstCache = 40_000,
            ChunkEntries = 1 << 17,
            MostSharedMoments = 200_000;
        var layout = PackedLayout.For(rank, order);
        (this.dim, this.matrices) = (dim, matrices);
        tile = Math.Clamp(FirstCache / 8 / (layout.Offset(((order + 1) / 2) + 1) + 1) / 32 * 32, 128, 512);
        int capacity = Math.Clamp(ChunkEntries / dim / tile, Cores.Count, Math.Max(Cores.Count, 32)) * tile;
        NumericLimits.RequireMemory(16.0 * capacity * dim, $"a chunk of samples in dimension {dim}");
        (pending, tiles, center) = (
            new double[capacity * dim],
            new AlignedBuffer<double>((long)capacity * dim),
            new double[dim]
        );
        images = new ImageSums(layout, dim, matrices, tile);
        double direct = matrices.Length + ((double)images.Sums.Length * layout.SeriesLength);
        if (order > 1 && PackedLayout.Count(dim + 1, order) < Math.Min(MostSharedMoments, direct / 3))
            whole = new(() => new ImageSums(PackedLayout.For(dim, order), dim, [], tile));
    }

    public long Count => absorbed + (waiting / dim);

    public void Add(ReadOnlySpan<double> samples)
    {
        if (samples.Length % dim != 0)
            throw new InputException($"samples of {dim} coordinates cannot make {samples.Length} numbers");
        if (FirstNotFinite(samples) is >= 0 and var bad)
        {
            throw new InputException(
                $"sample {Count + (bad / dim) + 1}, coordinate {(bad % dim) + 1}: {samples[bad]} is not a finite number"
            );
        }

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
        if (whole is { IsValueCreated: true })
            Project(whole.Value.Sums[0], whole.Value.Count);
        var (layout, precise) = (images.Layout, Array.ConvertAll(center, value => (DoubleDouble)value));
        var result = new Moments[images.Sums.Length];
        Cores.For(result.Length, result.Length > 100, image =>
        {
            double[] series = Array.ConvertAll(images.Sums[image], sum => sum / Math.Max(1, absorbed)),
                rest = series[..layout.Dim];
            double[] central = Moments.Shifted(layout, series, Array.ConvertAll(rest, value => -value));
            central.AsSpan(0, layout.Dim).Clear();
            DoubleDouble Center(int a) =>
                matrices.Length == 0
                    ? center[a]
                    : DoubleDouble.Dot(
                        Array.ConvertAll(images.Matrix(image).Slice(a * dim, dim).ToArray(), value =>
                            (DoubleDouble)value
                        ),
                        precise
                    );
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

    private void Absorb()
    {
        int count = waiting / dim;
        if (count == 0)
            return;
        double[] step = Recenter(count);
        bool shared =
            whole is not null
            && (whole.IsValueCreated || waiting == pending.Length)
            && TryShare(whole.Value, step, count);
        images.Shift(step);
        if (!shared)
            images.Add(tiles, count);
        (absorbed, waiting) = (absorbed + count, 0);
    }

    /// <summary>Adds the chunk to the samples' own sums. If they then could not be projected accurately, the earlier ones are projected now.</summary>
    private bool TryShare(ImageSums sums, double[] step, int count)
    {
        var (earlier, earlierCount) = (sums.Sums[0].ToArray(), sums.Count);
        sums.Shift(step);
        sums.Add(tiles, count);
        if (ProjectsAccurately(sums))
            return true;
        Project(earlier, earlierCount);
        return false;
    }

    private void Project(double[] series, long count)
    {
        images.AddImagesOf(whole!.Value.Layout, series, count);
        Array.Clear(whole.Value.Sums[0]);
        whole.Value.Count = 0;
    }

    /// <summary>Projecting moments cancels where a row's own spread is small beside the spreads of the coordinates that it combines.</summary>
    private bool ProjectsAccurately(ImageSums sums)
    {
        const double MostCancellation = 200;
        var (layout, series) = (sums.Layout, sums.Sums[0]);
        int even = layout.Order / 2 * 2;
        double[] second = new SymmetricTensor(layout, 2, series.AsMemory(layout.Part(2))).ToFullArray(),
            squares = new double[dim];
        for (int c = 0; c < dim; c++)
        {
            squares[c] = Math.Pow(
                series[layout.Offset(even) + layout.PositionOf([.. Enumerable.Repeat(c, even)])] / sums.Count,
                2.0 / even
            );
        }

        for (int at = 0; at < matrices.Length; at += dim)
        {
            var row = matrices.AsSpan(at, dim);
            double own = 0;
            for (int c = 0; c < dim; c++)
                own += row[c] * Blas.Dot(row, second.AsSpan(c * dim)) / sums.Count;
            if (!(own > 0 && Math.Pow(Blas.Dot(row, row, squares) / own, layout.Order / 2.0) <= MostCancellation))
                return false;
        }

        return double.IsFinite(Blas.Largest(series));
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

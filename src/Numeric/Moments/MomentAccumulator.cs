using System.Runtime.InteropServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// The moments of a stream of samples, in constant memory and on all cores. Not thread-safe: give each thread or
/// machine its own, and pool their results with <see cref="Moments.Merge"/>.
/// </summary>
public sealed class MomentAccumulator
{
    /// <summary>Looking at the moments costs about a tenth of summing a chunk, so it is done once in so many.</summary>
    private const int ChunksPerBlock = 8;

    /// <summary>
    /// Whitening takes d³ operations a block and d² a sample, and no report asks for it above this dimension.
    /// </summary>
    private const int HighestWhitenedDim = 200;

    private readonly SampleStream stream;

    /// <summary>Null where no figure could need it.</summary>
    private readonly Whitener? whitener;

    /// <summary>The samples since the whitener last looked, and the moments that it saw then.</summary>
    private readonly List<double> block = [];
    private Moments? beforeBlock;

    /// <summary>Starts without samples.</summary>
    /// <param name="dim">The number of coordinates of a sample.</param>
    /// <param name="order">The highest order t.</param>
    public MomentAccumulator(int dim, int order)
    {
        stream = new SampleStream(dim, rank: dim, order, matrices: []);
        if (order >= 3 && dim <= HighestWhitenedDim)
            whitener = new Whitener();
    }

    /// <summary>The number of samples so far.</summary>
    public long Count => stream.Count;

    /// <summary>Adds one sample, or many one after another.</summary>
    /// <exception cref="InputException">
    /// A number is not finite, or a sample is incomplete. Nothing has been added then.
    /// </exception>
    public void Add(ReadOnlySpan<double> samples)
    {
        stream.RequireValid(samples);
        if (whitener is null)
        {
            stream.AddValid(samples);
            return;
        }

        int blockLength = ChunksPerBlock * stream.ChunkLength;
        while (!samples.IsEmpty)
        {
            var part = samples[..Math.Min(samples.Length, blockLength - block.Count)];
            samples = samples[part.Length..];
            stream.AddValid(part);
            block.AddRange(part);
            if (block.Count == blockLength)
                FinishBlock();
        }
    }

    /// <summary>The moments of the samples so far. Without samples they are zero, with a count of 0.</summary>
    public Moments ToMoments() => FinishBlock().AsSummed(whitener?.Whitened);

    private Moments FinishBlock()
    {
        var moments = stream.Snapshot()[0];
        if (block.Count > 0)
            whitener!.Add(CollectionsMarshal.AsSpan(block), beforeBlock, moments);
        block.Clear();
        beforeBlock = moments;
        return moments;
    }
}

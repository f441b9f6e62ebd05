namespace ZonalFusion.Numeric;

/// <summary>
/// The indices below a count, which threads take block by block. Unlike a parallel loop over the blocks, it lets each
/// thread keep its own scratch memory from one block to the next.
/// </summary>
internal sealed class SharedRange(int count, int blockLength)
{
    private int taken;

    /// <summary>Takes the next block, from <paramref name="first"/> to before <paramref name="end"/>.</summary>
    public bool TryTake(out int first, out int end)
    {
        first = Interlocked.Add(ref taken, blockLength) - blockLength;
        end = Math.Min(first + blockLength, count);
        return first < count;
    }
}

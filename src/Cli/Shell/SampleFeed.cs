using ZonalFusion.Formats;

namespace ZonalFusion.Cli;

/// <summary>Streams samples into an accumulator. The next block is parsed while the last one is added.</summary>
internal static class SampleFeed
{
    /// <summary>A megabyte of doubles, against which handing a block to another thread costs nothing.</summary>
    private const int NumbersPerBlock = 1 << 17;

    public static void Run(Invocation run, SampleReader samples, Action<ReadOnlySpan<double>> add)
    {
        int blockLength = Math.Max(1, NumbersPerBlock / samples.Dim) * samples.Dim;
        var block = new double[blockLength];
        var blockInUse = new double[blockLength];
        var progress = run.Progress("reading samples");
        var adding = Task.CompletedTask;
        int length = samples.Read(block);
        while (length > 0)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            adding.GetAwaiter().GetResult();
            adding = StartAdding(block, length, add);
            progress?.Report(samples.Progress ?? double.NaN);
            (block, blockInUse) = (blockInUse, block);
            length = samples.Read(block);
        }

        adding.GetAwaiter().GetResult();
    }

    private static Task StartAdding(double[] block, int length, Action<ReadOnlySpan<double>> add)
    {
        // A block that is not full is the last, so there is nothing to parse meanwhile.
        if (Processor.MaxThreads > 1 && length == block.Length)
            return Task.Run(() => add(block));
        add(block.AsSpan(0, length));
        return Task.CompletedTask;
    }
}

namespace ZonalFusion.Numeric;

/// <summary>
/// A parallel loop that allocates nothing when it runs, which <see cref="Parallel"/> cannot offer. One run at a time.
/// </summary>
internal abstract class ReusableLoop : IThreadPoolWorkItem
{
    /// <summary>Tells <see cref="SpinWait"/> never to sleep: a millisecond is longer than many a whole run.</summary>
    private const int NeverSleep = -1;

    private int unclaimed;
    private int unfinished;

    /// <summary>Runs parts until none is left. A thread that comes late finds nothing, or joins the next run.</summary>
    public void Execute()
    {
        while (TryClaim(out int part))
        {
            RunPart(part);
            Interlocked.Decrement(ref unfinished);
        }
    }

    /// <summary>Runs every part once. The caller claims parts too, so a busy thread pool only costs time.</summary>
    protected void Run(int parts)
    {
        unfinished = parts;
        Interlocked.Exchange(ref unclaimed, parts);
        for (int thread = 1; thread < parts; thread++)
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        Execute();

        SpinWait wait = default;
        while (Volatile.Read(ref unfinished) > 0)
            wait.SpinOnce(sleep1Threshold: NeverSleep);
    }

    protected abstract void RunPart(int part);

    private bool TryClaim(out int part)
    {
        part = Interlocked.Decrement(ref unclaimed);
        return part >= 0;
    }
}

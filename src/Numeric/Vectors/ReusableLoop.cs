namespace ZonalFusion.Numeric;

/// <summary>A parallel loop that allocates nothing when it runs, which <see cref="Parallel"/> cannot offer. One run at a time.</summary>
internal abstract class ReusableLoop : IThreadPoolWorkItem
{
    private int unclaimed,
        unfinished;

    // The caller claims parts too, so a busy thread pool only costs time. A late helper finds nothing, or joins the next run.
    public void Execute()
    {
        for (int part; (part = Interlocked.Decrement(ref unclaimed)) >= 0; Interlocked.Decrement(ref unfinished))
            RunPart(part);
    }

    protected void Run(int parts)
    {
        unfinished = parts;
        Interlocked.Exchange(ref unclaimed, parts);
        for (int helper = 1; helper < parts; helper++)
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        Execute();
        for (var wait = default(SpinWait); Volatile.Read(ref unfinished) > 0; )
            wait.SpinOnce(sleep1Threshold: -1);
    }

    protected abstract void RunPart(int part);
}

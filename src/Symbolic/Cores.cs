using System.Runtime.ExceptionServices;

namespace ZonalFusion;

/// <summary>Loops that are spread over the processor's cores.</summary>
internal static class Cores
{
    /// <summary>Only the command line lowers this, once, before any work.</summary>
    public static int Count { get; set; } = Environment.ProcessorCount;

    public static void For(int count, Action<int> body, CancellationToken cancellationToken = default) =>
        For(count, worthwhile: true, body, cancellationToken);

    public static void For(int count, bool worthwhile, Action<int> body, CancellationToken cancellationToken = default)
    {
        if (worthwhile && count > 1 && Count > 1)
        {
            Spread(count, body, cancellationToken);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            body(i);
        }
    }

    /// <summary>Maps in parallel and in order, holding two batches of results at a time.</summary>
    public static IEnumerable<TResult> Stream<T, TResult>(
        IReadOnlyList<T> items,
        Func<T, TResult> map,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        int batch = 16 * Count;
        TResult[] Batch(int start)
        {
            var results = new TResult[Math.Min(batch, items.Count - start)];
            For(results.Length, items.Count > 12, i => results[i] = map(items[start + i]), cancellationToken);
            return results;
        }

        // The next batch is computed while the caller uses this one.
        Task<TResult[]>? ahead = null;
        for (int start = 0; start < items.Count; start += batch)
        {
            var results = ahead?.GetAwaiter().GetResult() ?? Batch(start);
            int next = start + batch;
            ahead =
                next < items.Count && Count > 1 && items.Count > 100
                    ? Task.Run(() => Batch(next), CancellationToken.None)
                    : null;
            progress?.Report((double)(start + results.Length) / items.Count);
            foreach (var result in results)
                yield return result;
        }
    }

    // Indices are handed out one at a time and in order, so a caller can put its longest work first.
    private static void Spread(int count, Action<int> body, CancellationToken cancellationToken)
    {
        int next = -1;
        int workers = Math.Min(Count, count);
        try
        {
            Parallel.For(0, workers, (_, state) =>
            {
                for (int i; !state.ShouldExitCurrentIteration && (i = Interlocked.Increment(ref next)) < count; )
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    body(i);
                }
            });
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}

namespace ZonalFusion;

/// <summary>Working memory for callers that may come at the same time. An item is made only if none is idle.</summary>
internal sealed class Pool<T>(Func<T> create)
    where T : class
{
    private readonly Stack<T> idle = new();

    public T Rent()
    {
        lock (idle)
        {
            if (idle.TryPop(out var item))
                return item;
        }

        return create();
    }

    /// <summary>A caller that fails need not return its item.</summary>
    public void Return(T item)
    {
        lock (idle)
            idle.Push(item);
    }
}

namespace ZonalFusion.Numeric;

/// <summary>
/// The moments of a stream of samples, in constant memory and on all cores. Not thread-safe: give each thread or
/// machine its own, and pool their results with <see cref="Moments.Merge"/>.
/// </summary>
/// <param name="dim">The number of coordinates of a sample.</param>
/// <param name="order">The highest order t.</param>
public sealed class MomentAccumulator(int dim, int order)
{
    private readonly SampleStream stream = new(dim, rank: dim, order, matrices: []);

    /// <summary>The number of samples so far.</summary>
    public long Count => stream.Count;

    /// <summary>Adds one sample, or many one after another.</summary>
    /// <exception cref="InputException">
    /// A number is not finite, or a sample is incomplete. Nothing has been added then.
    /// </exception>
    public void Add(ReadOnlySpan<double> samples) => stream.Add(samples);

    /// <summary>The moments of the samples so far. Without samples they are zero, with a count of 0.</summary>
    public Moments ToMoments() => stream.Snapshot()[0];
}

using System.Diagnostics;

namespace ZonalFusion.Numeric;

/// <summary>Work that is written once for every vector width.</summary>
internal interface ILanesJob<out TResult>
{
    TResult Run<T>()
        where T : unmanaged, ILanes<T>;
}

/// <summary>The one place where a vector width becomes a type.</summary>
internal static class Lanes
{
    /// <summary>The number of doubles in the widest vector that the processor runs natively.</summary>
    public static int Width => Processor.VectorWidth;

    /// <summary>Runs a job with vectors of this many doubles. Widths that the processor lacks are emulated.</summary>
    public static TResult Run<TResult>(int width, ILanesJob<TResult> job) =>
        Run<ILanesJob<TResult>, TResult>(width, job);

    /// <summary>The same for a job that is a struct, whose code can then be compiled ahead of time.</summary>
    public static TResult Run<TJob, TResult>(int width, TJob job)
        where TJob : ILanesJob<TResult>
    {
        Debug.Assert(width is 1 or 2 or 4 or 8, "There is a vector of this width.");
        return width switch
        {
            8 => job.Run<Lanes512>(),
            4 => job.Run<Lanes256>(),
            2 => job.Run<Lanes128>(),
            _ => job.Run<Lanes64>(),
        };
    }
}

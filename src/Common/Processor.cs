using System.Runtime.Intrinsics;

namespace ZonalFusion;

/// <summary>How much of the processor the libraries use.</summary>
public static class Processor
{
    private static int maxThreads = Environment.ProcessorCount;

    /// <summary>
    /// The most threads that one call uses, in the whole process. It is the number of cores, and cannot exceed that.
    /// Set it before any work starts.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is below 1.</exception>
    public static int MaxThreads
    {
        get => maxThreads;
        set
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1);
            maxThreads = Math.Min(value, Environment.ProcessorCount);
        }
    }

    /// <summary>The number of doubles in the widest vector that the processor runs natively: 1, 2, 4 or 8.</summary>
    public static int VectorWidth { get; } = WidestVector();

    private static int WidestVector()
    {
        if (Vector512.IsHardwareAccelerated)
            return 8;
        if (Vector256.IsHardwareAccelerated)
            return 4;
        return Vector128.IsHardwareAccelerated ? 2 : 1;
    }
}

using static System.FormattableString;

namespace ZonalFusion;

/// <summary>Tells whether work fits into memory, before anything is allocated for it.</summary>
internal static class MemoryCheck
{
    /// <summary>Asking the collector takes longer than work of this many bytes.</summary>
    private const double AlwaysFits = 16e6;

    /// <summary>Says why the work does not fit, or is null if it does.</summary>
    public static string? Shortage(double bytes, string work)
    {
        if (bytes <= AlwaysFits)
            return null;
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes <= available)
            return null;
        return $"{work} would need {Size(bytes)} of memory, and {Size(available)} is available";
    }

    public static string Size(double bytes) =>
        bytes switch
        {
            >= 1e13 => Invariant($"{bytes / 1e9:0.0e0} GB"),
            >= 1e9 => Invariant($"{bytes / 1e9:0.#} GB"),
            _ => Invariant($"{bytes / 1e6:0} MB"),
        };
}

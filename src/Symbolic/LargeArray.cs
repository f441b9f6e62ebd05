using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ZonalFusion;

/// <summary>Arrays of many megabytes. Touching fresh 4 KB pages can cost more than the work on them, so Linux is asked for huge ones, as NumPy does.</summary>
internal static class LargeArray
{
    private const int HugePage = 1 << 21,
        AdviseHugePages = 14;

    /// <summary>The array is pinned if it is large, and its content is undefined.</summary>
    public static T[] Uninitialized<T>(int length)
        where T : unmanaged
    {
        long bytes = (long)length * Unsafe.SizeOf<T>();
        bool large = bytes >= 2 * HugePage && OperatingSystem.IsLinux();
        var array = GC.AllocateUninitializedArray<T>(length, pinned: large);
        if (large)
        {
            // It is only advice, so a refusal changes nothing.
            nint start = Marshal.UnsafeAddrOfPinnedArrayElement(array, 0),
                aligned = (start + HugePage - 1) & -HugePage;
            _ = Advise(aligned, (nint)(start + bytes - aligned) & -HugePage, AdviseHugePages);
        }

        return array;
    }

    [DllImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Advise(nint start, nint length, int advice);
}

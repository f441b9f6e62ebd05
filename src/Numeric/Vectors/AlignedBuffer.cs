using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>Zeroed memory that starts on a cache line and never moves. Its pointer is valid while this object is reachable.</summary>
internal sealed unsafe class AlignedBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;
    private readonly double[] storage;

    public AlignedBuffer(long length)
    {
        long doubles = ((length * sizeof(T)) + (2 * CacheLine)) / sizeof(double);
        if (doubles > Array.MaxLength)
        {
            throw new InputException(
                $"the work would need {MemoryCheck.Size(8.0 * doubles)} of memory in one piece, which is more than .NET allows"
            );
        }

        storage = GC.AllocateArray<double>((int)doubles, pinned: true);
        Start = (T*)(((nint)Unsafe.AsPointer(ref storage[0]) + CacheLine - 1) & -CacheLine);
        Length = (int)length;
    }

    public T* Start { get; }

    public int Length { get; }

    /// <summary>Points into the array, and so keeps it alive.</summary>
    public Span<T> Span => new(Start, Length);

    public void Clear() => Array.Clear(storage);
}

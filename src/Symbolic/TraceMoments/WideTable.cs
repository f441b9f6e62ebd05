using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ZonalFusion.Symbolic;

/// <summary>
/// Rows of slots, where a slot is a polynomial in k whose coefficients are fixed-width integers. An integer is cut into
/// limbs that leave headroom in a long; only the top limb has a sign. Within a limb the powers of k lie side by side,
/// so one vector serves several. <see cref="WideTableReader"/> turns rows into polynomials.
/// </summary>
internal sealed class WideTable
{
    /// <summary>A limb then fits a long beside the seven bits that may be left over from the limb before.</summary>
    public const int WidestLimb = 55;

    /// <summary>The bits of a long without its sign and without one for a carry.</summary>
    private const int UsableBits = 62;

    private readonly long[] storage;

    /// <summary>The bitwise or of the sizes of all top limbs so far.</summary>
    private long topBits;

    /// <summary>The table lives in the given storage if that is large enough. Clear each row before its use.</summary>
    public WideTable(int rows, int slots, int powers, int limbs, int limbBits, long[]? storage = null)
    {
        Slots = slots;
        Powers = powers;
        Limbs = limbs;
        LimbBits = limbBits;
        int lanes = Vector<long>.Count;
        LimbStride = powers == 1 ? 1 : (powers + lanes - 1) / lanes * lanes;
        int size = rows * slots * limbs * LimbStride;
        this.storage = storage?.Length >= size ? storage : new long[size];
    }

    public int Slots { get; }

    /// <summary>The number of powers of k in a slot.</summary>
    public int Powers { get; }

    public int Limbs { get; }

    public int LimbBits { get; }

    /// <summary>The distance between two limbs of an integer: 1, or the powers padded to whole vectors.</summary>
    public int LimbStride { get; }

    /// <summary>How many bits the top limbs have had to spare. Below zero the table has overflowed.</summary>
    public int SpareBits => LimbBits - (64 - BitOperations.LeadingZeroCount((ulong)Volatile.Read(ref topBits)));

    private int SlotLength => Limbs * LimbStride;

    /// <summary>The widest limbs that can be combined with multipliers whose sum has so many bits.</summary>
    public static int LimbBitsFor(int multiplierBits) => Math.Min(WidestLimb, UsableBits - multiplierBits);

    public int Offset(int row, int slot) => ((row * Slots) + slot) * SlotLength;

    /// <summary>The limbs of a row from a slot on.</summary>
    public ReadOnlySpan<long> Row(int row, int firstSlot) =>
        storage.AsSpan(Offset(row, firstSlot), (Slots - firstSlot) * SlotLength);

    public void Clear(int row) => Array.Clear(storage, Offset(row, slot: 0), Slots * SlotLength);

    public void SetOne(int offset) => storage[offset] = 1;

    public bool IsZero(int offset) => !storage.AsSpan(offset, SlotLength).ContainsAnyExcept(0);

    /// <summary>Copies a slot of a table that is no wider, times a power of k, into a cleared slot.</summary>
    public void Copy(int offset, WideTable source, int sourceOffset, int powerOfK)
    {
        for (int limb = 0; limb < source.Limbs; limb++)
        {
            var powers = source.storage.AsSpan(sourceOffset + (limb * source.LimbStride), source.Powers);
            powers.CopyTo(storage.AsSpan(offset + (limb * LimbStride) + powerOfK));
        }
    }

    /// <summary>slot = factor·slot.</summary>
    public void Scale(int offset, long factor) => Combine(offset, factor, sourceBase: 0, pairs: []);

    /// <summary>slot = factor·slot + other slot.</summary>
    public void ScaleAndAdd(int offset, long factor, int otherOffset) =>
        Combine(offset, factor, otherOffset, pairs: [0, 1]);

    /// <summary>
    /// slot = own·slot + Σ multiplier·(slot at sourceBase + offset), for pairs of an offset and a multiplier. The sizes
    /// of the multipliers must add up to less than 2^(62 − LimbBits). Threads may combine different slots at once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Combine(int offset, long own, int sourceBase, ReadOnlySpan<int> pairs)
    {
        AssertInside(offset, sourceBase, pairs);
        ref long target = ref storage[offset];
        ref long source = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(storage), sourceBase);
        long top =
            LimbStride == 1
                ? CombineIntegers(ref target, own, ref source, pairs)
                : CombineVectors(ref target, own, ref source, pairs);

        // All threads share this word, so it is written only when a new bit appears.
        if ((top & ~topBits) != 0)
            Interlocked.Or(ref topBits, top);
    }

    /// <summary>Returns the size of the top limb.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CombineIntegers(ref long target, long own, ref long source, ReadOnlySpan<int> pairs)
    {
        int bits = LimbBits;
        long mask = (1L << bits) - 1;
        int topLimb = Limbs - 1;
        long sum = 0;
        for (int at = 0; at <= topLimb; at++)
        {
            sum = (sum >> bits) + (own * Unsafe.Add(ref target, at));
            for (int i = 0; i < pairs.Length; i += 2)
                sum += Unsafe.Add(ref source, pairs[i] + at) * pairs[i + 1];
            Unsafe.Add(ref target, at) = at == topLimb ? sum : sum & mask;
        }

        return Math.Abs(sum);
    }

    /// <summary>The same for a vector of powers at a time. Returns the bitwise or of the top limbs' sizes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CombineVectors(ref long target, long own, ref long source, ReadOnlySpan<int> pairs)
    {
        int bits = LimbBits;
        var mask = new Vector<long>((1L << bits) - 1);
        int stride = LimbStride;
        int topLimb = (Limbs - 1) * stride;
        var tops = Vector<long>.Zero;
        for (int power = 0; power < stride; power += Vector<long>.Count)
        {
            var sum = Vector<long>.Zero;
            for (int at = power; at <= topLimb + power; at += stride)
            {
                sum = (sum >> bits) + (Vector.LoadUnsafe(ref target, (nuint)at) * own);
                for (int i = 0; i < pairs.Length; i += 2)
                    sum += Vector.LoadUnsafe(ref source, (nuint)(pairs[i] + at)) * (long)pairs[i + 1];
                var limb = at >= topLimb ? sum : sum & mask;
                limb.StoreUnsafe(ref target, (nuint)at);
            }

            tops |= Vector.Abs(sum);
        }

        long top = 0;
        for (int lane = 0; lane < Vector<long>.Count; lane++)
            top |= tops[lane];
        return top;
    }

    [Conditional("DEBUG")]
    private void AssertInside(int offset, int sourceBase, ReadOnlySpan<int> pairs)
    {
        int lastStart = storage.Length - SlotLength;
        Debug.Assert(offset <= lastStart, "The target is a whole slot of the storage.");
        for (int i = 0; i < pairs.Length; i += 2)
            Debug.Assert((uint)(sourceBase + pairs[i]) <= lastStart, "Each source is a whole slot of the storage.");
    }
}

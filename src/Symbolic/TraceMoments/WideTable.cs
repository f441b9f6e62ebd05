using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ZonalFusion.Symbolic;

/// <summary>
/// Rows of slots, where a slot is a polynomial in k whose coefficients are fixed-width integers. An integer is cut
/// into limbs that leave headroom in a long, and the powers of k lie side by side, so one vector serves several.
/// </summary>
internal sealed class WideTable
{
    private readonly long[] limbsByPower;
    private long topBits;

    /// <summary>The table lives in <paramref name="storage"/> if that is large enough; each row is cleared before its use.</summary>
    public WideTable(int rows, int slots, int powers, int limbs, int limbBits, long[]? storage = null)
    {
        (Slots, Powers, Limbs, LimbBits) = (slots, powers, limbs, limbBits);
        Width = powers == 1 ? 1 : (powers + Vector<long>.Count - 1) / Vector<long>.Count * Vector<long>.Count;
        int size = rows * slots * limbs * Width;
        limbsByPower = storage?.Length >= size ? storage : new long[size];
    }

    public int Slots { get; }

    public int Powers { get; }

    public int Limbs { get; }

    public int LimbBits { get; }

    /// <summary>How many bits the top limbs have had to spare. Below zero the table has overflowed and is void.</summary>
    public int SpareBits => LimbBits - (64 - BitOperations.LeadingZeroCount((ulong)Volatile.Read(ref topBits)));

    private int Width { get; }

    public int Offset(int row, int slot) => ((row * Slots) + slot) * Limbs * Width;

    public void Clear(int row) => Array.Clear(limbsByPower, Offset(row, 0), Slots * Limbs * Width);

    public void SetOne(int offset) => limbsByPower[offset] = 1;

    public bool IsZero(int offset) => !limbsByPower.AsSpan(offset, Limbs * Width).ContainsAnyExcept(0);

    /// <summary>Copies a slot of a table that is no wider, times k^<paramref name="shift"/>.</summary>
    public void Copy(int offset, WideTable source, int sourceOffset, int shift)
    {
        for (int limb = 0; limb < source.Limbs; limb++)
        {
            source
                .limbsByPower.AsSpan(sourceOffset + (limb * source.Width), source.Powers)
                .CopyTo(limbsByPower.AsSpan(offset + (limb * Width) + shift));
        }
    }

    /// <summary>
    /// slot = own·slot + Σ multiplier·(slot at base + offset), for pairs of an offset and a multiplier.
    /// The multipliers' sizes must add up to less than 2^(62 − LimbBits).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Combine(int offset, long own, int sourceBase, ReadOnlySpan<int> pairs)
    {
        ref long target = ref limbsByPower[offset];
        ref long source = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(limbsByPower), sourceBase);
        long mask = (1L << LimbBits) - 1,
            top = 0;
        int width = Width,
            last = (Limbs - 1) * width,
            bits = LimbBits;
        if (width == 1)
        {
            for (int at = 0; at <= last; at++)
            {
                top = (top >> bits) + (own * Unsafe.Add(ref target, at));
                for (int i = 0; i < pairs.Length; i += 2)
                    top += Unsafe.Add(ref source, pairs[i] + at) * pairs[i + 1];
                Unsafe.Add(ref target, at) = at == last ? top : top & mask;
            }

            top = Math.Abs(top);
        }
        else
        {
            var tops = Vector<long>.Zero;
            for (int power = 0; power < width; power += Vector<long>.Count)
            {
                var sum = Vector<long>.Zero;
                for (int at = power; at <= last + power; at += width)
                {
                    sum = (sum >> bits) + (Vector.LoadUnsafe(ref target, (nuint)at) * own);
                    for (int i = 0; i < pairs.Length; i += 2)
                        sum += Vector.LoadUnsafe(ref source, (nuint)(pairs[i] + at)) * (long)pairs[i + 1];
                    (at >= last ? sum : sum & new Vector<long>(mask)).StoreUnsafe(ref target, (nuint)at);
                }

                tops |= Vector.Abs(sum);
            }

            for (int lane = 0; lane < Vector<long>.Count; lane++)
                top |= tops[lane];
        }

        if ((top & ~topBits) != 0)
            Interlocked.Or(ref topBits, top);
    }

    /// <summary>The slots of a row from <paramref name="firstSlot"/> on, as the coefficients of the powers of d.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Polynomial ToPolynomial(int row, int firstSlot)
    {
        int slots = Slots;
        while (slots > firstSlot && IsZero(Offset(row, slots - 1)))
            slots--;
        var cells = new BigInteger[(slots - firstSlot) * Powers];
        Span<byte> bytes = stackalloc byte[(Limbs + 2) * sizeof(long)];
        for (int i = 0; i < cells.Length; i++)
        {
            int offset = Offset(row, firstSlot + (i / Powers)) + (i % Powers),
                at = 0,
                held = 0;
            long pending = 0,
                any = 0;
            for (int limb = 0; limb < Limbs; limb++)
            {
                // Fewer than 8 bits are pending and a limb has at most 55, so the two fit one long.
                long value = limbsByPower[offset + (limb * Width)];
                any |= value;
                pending += value << held;
                BinaryPrimitives.WriteInt64LittleEndian(bytes[at..], pending);
                int whole = (held + LimbBits) / 8;
                (pending, held, at) = (pending >> (8 * whole), (held + LimbBits) % 8, at + whole);
            }

            BinaryPrimitives.WriteInt64LittleEndian(bytes[at..], pending);
            cells[i] = any == 0 ? default : new BigInteger(bytes[..(at + 2)]);
        }

        return new Polynomial(cells, Powers);
    }

    /// <summary>Σ multiplier·row for up to 2^16 positive multipliers, without leaving fixed width for the single terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Polynomial Sum(IReadOnlyList<int> rows, Func<int, BigInteger> multiplier, int firstSlot)
    {
        const int PieceBits = 55;
        var cells = new BigInteger[(Slots - firstSlot) * Powers];
        var rests = rows.Select(multiplier).ToArray();
        var sums = new Int128[(Slots - firstSlot) * Limbs * Width];
        for (int shift = 0; Array.Exists(rests, rest => !rest.IsZero); shift += PieceBits)
        {
            Array.Clear(sums);
            for (int i = 0; i < rests.Length; i++)
            {
                long piece = (long)(rests[i] & ((1L << PieceBits) - 1));
                var row = limbsByPower.AsSpan(Offset(rows[i], firstSlot), sums.Length);
                for (int at = 0; at < row.Length && piece != 0; at++)
                    sums[at] += Math.BigMul(row[at], piece);
                rests[i] >>= PieceBits;
            }

            for (int i = 0; i < cells.Length; i++)
            {
                var value = BigInteger.Zero;
                for (int limb = Limbs - 1; limb >= 0; limb--)
                    value = (value << LimbBits) + sums[(((i / Powers * Limbs) + limb) * Width) + (i % Powers)];
                cells[i] += value << shift;
            }
        }

        return new Polynomial(cells, Powers);
    }
}

using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ZonalFusion.Symbolic;

/// <summary>Turns rows of a <see cref="WideTable"/> into polynomials, with a slot for each power of d.</summary>
internal static class WideTableReader
{
    /// <summary>Multipliers are cut as short as limbs, so that 2^16 products of the two fit an Int128.</summary>
    private const int PieceBits = WideTable.WidestLimb;

    /// <summary>The row whose <paramref name="firstSlot"/> is the coefficient of d⁰.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Polynomial ToPolynomial(this WideTable table, int row, int firstSlot)
    {
        int end = table.Slots;
        while (end > firstSlot && table.IsZero(table.Offset(row, end - 1)))
            end--;

        int powers = table.Powers;
        var cells = new BigInteger[(end - firstSlot) * powers];
        Span<byte> bytes = stackalloc byte[(table.Limbs + 2) * sizeof(long)];
        for (int slot = firstSlot; slot < end; slot++)
        {
            var limbs = table.Row(row, slot);
            for (int power = 0; power < powers; power++)
                cells[((slot - firstSlot) * powers) + power] = ReadInteger(table, limbs[power..], bytes);
        }

        return new Polynomial(cells, powers);
    }

    /// <summary>Σ multiplier·row for up to 2^16 positive multipliers, with no long integer for a single term.</summary>
    public static Polynomial Sum(this WideTable table, List<int> rows, Func<int, BigInteger> multiplier, int firstSlot)
    {
        var rests = new BigInteger[rows.Count];
        long longest = 0;
        for (int i = 0; i < rests.Length; i++)
        {
            rests[i] = multiplier(rows[i]);
            longest = Math.Max(longest, rests[i].GetBitLength());
        }

        int slots = table.Slots - firstSlot;
        var cells = new BigInteger[slots * table.Powers];
        var sums = new Int128[slots * table.Limbs * table.LimbStride];
        for (int shift = 0; shift < longest; shift += PieceBits)
        {
            Array.Clear(sums);
            for (int i = 0; i < rests.Length; i++)
            {
                long piece = (long)(rests[i] & ((1L << PieceBits) - 1));
                rests[i] >>= PieceBits;
                if (piece != 0)
                    AddMultiple(table.Row(rows[i], firstSlot), piece, sums);
            }

            AddShifted(table, sums, shift, cells);
        }

        return new Polynomial(cells, table.Powers);
    }

    /// <summary>Packs the limbs of one integer into bytes, in two's complement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static BigInteger ReadInteger(WideTable table, ReadOnlySpan<long> limbs, Span<byte> bytes)
    {
        int written = 0;
        long pending = 0;
        int pendingBits = 0;
        long anyBits = 0;
        for (int i = 0; i < table.Limbs; i++)
        {
            long limb = limbs[i * table.LimbStride];
            anyBits |= limb;
            pending += limb << pendingBits;
            pendingBits += table.LimbBits;
            BinaryPrimitives.WriteInt64LittleEndian(bytes[written..], pending);

            int wholeBytes = pendingBits / 8;
            written += wholeBytes;
            pending >>= 8 * wholeBytes;
            pendingBits %= 8;
        }

        if (anyBits == 0)
            return default;

        // Two more bytes hold the pending bits and the sign.
        BinaryPrimitives.WriteInt64LittleEndian(bytes[written..], pending);
        return new BigInteger(bytes[..(written + 2)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddMultiple(ReadOnlySpan<long> limbs, long multiplier, Int128[] sums)
    {
        for (int i = 0; i < limbs.Length; i++)
            sums[i] += Math.BigMul(limbs[i], multiplier);
    }

    /// <summary>cells += sums·2^shift, where the sums are laid out as the limbs of a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddShifted(WideTable table, Int128[] sums, int shift, BigInteger[] cells)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            var (slot, power) = Math.DivRem(i, table.Powers);
            int lowestLimb = table.Offset(row: 0, slot) + power;
            var value = BigInteger.Zero;
            for (int limb = table.Limbs - 1; limb >= 0; limb--)
                value = (value << table.LimbBits) + sums[lowestLimb + (limb * table.LimbStride)];
            cells[i] += value << shift;
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ZonalFusion.Symbolic;

/// <summary>Multiplies polynomials. Large ones are cut into planes of short digits, which vector code convolves without carries.</summary>
internal static class PolynomialProduct
{
    private const int Chunk = 32;

    public static Polynomial Multiply(Polynomial left, Polynomial right)
    {
        if (left.Cells.Length < right.Cells.Length)
            (left, right) = (right, left);
        if (right.IsConstant)
            return right.IsZero ? right : left * right[0, 0];

        int width = left.DegreeK + right.DegreeK + 1;
        var cells = new BigInteger[(left.DegreeD + right.DegreeD + 1) * width];
        if (right.Cells.Length > 4 && (long)left.Cells.Length * right.Cells.Length > 4000)
        {
            ByDigitPlanes(left, right, cells, width);
            return new Polynomial(cells, width);
        }

        var large = left.Cells;
        foreach (var (e, a, c) in right.Terms())
        {
            for (int i = 0; i < large.Length; i++)
            {
                if (!large[i].IsZero)
                {
                    cells[((e + (i / (left.DegreeK + 1))) * width) + a + (i % (left.DegreeK + 1))] += c.IsOne
                        ? large[i]
                        : large[i] * c;
                }
            }
        }

        return new Polynomial(cells, width);
    }

    private static void ByDigitPlanes(Polynomial large, Polynomial small, BigInteger[] cells, int width)
    {
        // A sum has at most (terms × digits) products of two digits, and with its carry must stay inside 63 bits.
        int digitBytes = (long)small.Cells.Length * ((small.Bits / 24) + 1) < 1 << 14 ? 3 : 2;
        int largeDigits = (large.Bits / (8 * digitBytes)) + 1,
            smallDigits = (small.Bits / (8 * digitBytes)) + 1;
        int margin = (small.DegreeD * width) + small.DegreeK,
            plane = margin + cells.Length + Chunk;
        var planes = new long[checked(plane * largeDigits)];
        foreach (var (e, a, c) in large.Terms())
            Split(c, digitBytes, planes.AsSpan(margin + (e * width) + a), plane);

        // For each place of the small factor's digits: pairs of an offset and the digit.
        var places = Enumerable.Range(0, smallDigits).Select(_ => new List<long>()).ToArray();
        var digits = new long[smallDigits];
        foreach (var (e, a, c) in small.Terms())
        {
            Array.Clear(digits);
            Split(c, digitBytes, digits, 1);
            for (int place = 0; place < smallDigits; place++)
            {
                if (digits[place] != 0)
                    places[place].AddRange([(e * width) + a, digits[place]]);
            }
        }

        var sums = new long[(largeDigits + smallDigits) * Chunk];
        var bytes = new byte[((largeDigits + smallDigits) * digitBytes) + sizeof(long)];
        for (int start = 0; start < cells.Length; start += Chunk)
        {
            Array.Clear(sums);
            for (int i = 0; i < largeDigits; i++)
            {
                for (int j = 0; j < smallDigits; j++)
                {
                    Convolve(
                        ref planes[(i * plane) + margin + start],
                        CollectionsMarshal.AsSpan(places[j]),
                        ref sums[(i + j) * Chunk]
                    );
                }
            }

            for (int i = 0; i < Chunk && start + i < cells.Length; i++)
                cells[start + i] = Join(sums.AsSpan(i), digitBytes, bytes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Convolve(ref long source, ReadOnlySpan<long> pairs, ref long sums)
    {
        nuint lanes = (nuint)Vector<long>.Count;
        for (nuint at = 0; at < Chunk; at += 4 * lanes)
        {
            Vector<long> s0 = Vector.LoadUnsafe(ref sums, at),
                s1 = Vector.LoadUnsafe(ref sums, at + lanes);
            Vector<long> s2 = Vector.LoadUnsafe(ref sums, at + (2 * lanes)),
                s3 = Vector.LoadUnsafe(ref sums, at + (3 * lanes));
            for (int i = 0; i < pairs.Length; i += 2)
            {
                ref long from = ref Unsafe.Add(ref source, (nint)at - (nint)pairs[i]);
                var digit = new Vector<long>(pairs[i + 1]);
                s0 += Vector.LoadUnsafe(ref from) * digit;
                s1 += Vector.LoadUnsafe(ref from, lanes) * digit;
                s2 += Vector.LoadUnsafe(ref from, 2 * lanes) * digit;
                s3 += Vector.LoadUnsafe(ref from, 3 * lanes) * digit;
            }

            s0.StoreUnsafe(ref sums, at);
            s1.StoreUnsafe(ref sums, at + lanes);
            s2.StoreUnsafe(ref sums, at + (2 * lanes));
            s3.StoreUnsafe(ref sums, at + (3 * lanes));
        }
    }

    private static void Split(BigInteger value, int digitBytes, Span<long> digits, int stride)
    {
        var size = BigInteger.Abs(value);
        int count = size.GetByteCount(isUnsigned: true);
        Span<byte> bytes = count < 1000 ? stackalloc byte[count + 4] : new byte[count + 4];
        size.TryWriteBytes(bytes, out _, isUnsigned: true);
        long sign = value.Sign,
            mask = (1 << (8 * digitBytes)) - 1;
        for (int at = 0, place = 0; at < count; at += digitBytes, place += stride)
            digits[place] = sign * (System.Buffers.Binary.BinaryPrimitives.ReadInt32LittleEndian(bytes[at..]) & mask);
    }

    private static BigInteger Join(ReadOnlySpan<long> sums, int digitBytes, Span<byte> bytes)
    {
        long carry = 0;
        for (int place = 0, at = 0; at <= bytes.Length - sizeof(long); place += Chunk, at += digitBytes)
        {
            carry += place < sums.Length ? sums[place] : 0;
            System.Buffers.Binary.BinaryPrimitives.WriteInt64LittleEndian(bytes[at..], carry);
            carry >>= 8 * digitBytes;
        }

        return new BigInteger(bytes);
    }
}

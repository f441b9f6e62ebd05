using System.Buffers.Binary;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ZonalFusion.Symbolic;

/// <summary>
/// The product of two large polynomials. Their coefficients are cut into short signed digits, and the digits of one
/// place form a plane. With rows as wide as those of the product, multiplying two planes is a convolution in one index,
/// which vector code does without carries.
/// </summary>
internal sealed class DigitPlaneProduct
{
    /// <summary>The cells of the product that are summed at a time: four of the widest vectors.</summary>
    private const int ChunkCells = 32;

    /// <summary>So many products of two digits of three bytes add up to less than 2^62.</summary>
    private const int MostProductsOfThreeBytes = 1 << 14;

    /// <summary>Integers of more bytes are not put on the stack.</summary>
    private const int StackBytes = 1000;

    private readonly int width;
    private readonly int cellCount;
    private readonly int digitBytes;
    private readonly int largePlaces;

    /// <summary>The zeros before each plane, so that a convolution may reach back by any offset.</summary>
    private readonly int margin;

    /// <summary>The margin, the cells, and room for a last chunk that juts out.</summary>
    private readonly int planeLength;

    private readonly long[] largePlanes;

    /// <summary>For each place, the non-zero digits of the small factor as pairs of an offset and a digit.</summary>
    private readonly List<long>[] smallPlanes;

    private DigitPlaneProduct(Polynomial large, Polynomial small)
    {
        width = large.DegreeK + small.DegreeK + 1;
        cellCount = (large.DegreeD + small.DegreeD + 1) * width;
        margin = (small.DegreeD * width) + small.DegreeK;
        planeLength = margin + cellCount + ChunkCells;

        // A sum has at most one product for each digit of the small factor.
        int smallBits = small.Bits;
        long productsInASum = (long)small.Cells.Length * Places(smallBits, digitBytes: 3);
        digitBytes = productsInASum < MostProductsOfThreeBytes ? 3 : 2;

        largePlaces = Places(large.Bits, digitBytes);
        largePlanes = DensePlanes(large);
        smallPlanes = SparsePlanes(small, Places(smallBits, digitBytes));
    }

    public static Polynomial Multiply(Polynomial large, Polynomial small) =>
        new DigitPlaneProduct(large, small).Multiply();

    private static int Places(int bits, int digitBytes) => (bits / (8 * digitBytes)) + 1;

    /// <summary>sums[i] += Σ digit·source[i − offset] for one chunk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Convolve(ref long source, ReadOnlySpan<long> pairs, ref long sums)
    {
        nuint lanes = (nuint)Vector<long>.Count;
        Debug.Assert(ChunkCells % (4 * lanes) == 0, "A chunk is a whole number of groups of four vectors.");
        for (nuint at = 0; at < ChunkCells; at += 4 * lanes)
        {
            var sum0 = Vector.LoadUnsafe(ref sums, at);
            var sum1 = Vector.LoadUnsafe(ref sums, at + lanes);
            var sum2 = Vector.LoadUnsafe(ref sums, at + (2 * lanes));
            var sum3 = Vector.LoadUnsafe(ref sums, at + (3 * lanes));
            for (int i = 0; i < pairs.Length; i += 2)
            {
                ref long from = ref Unsafe.Add(ref source, (nint)at - (nint)pairs[i]);
                var digit = new Vector<long>(pairs[i + 1]);
                sum0 += Vector.LoadUnsafe(ref from) * digit;
                sum1 += Vector.LoadUnsafe(ref from, lanes) * digit;
                sum2 += Vector.LoadUnsafe(ref from, 2 * lanes) * digit;
                sum3 += Vector.LoadUnsafe(ref from, 3 * lanes) * digit;
            }

            sum0.StoreUnsafe(ref sums, at);
            sum1.StoreUnsafe(ref sums, at + lanes);
            sum2.StoreUnsafe(ref sums, at + (2 * lanes));
            sum3.StoreUnsafe(ref sums, at + (3 * lanes));
        }
    }

    /// <summary>Writes the digits of a value, each with its sign, a stride apart and the lowest first.</summary>
    private static void Split(BigInteger value, int digitBytes, Span<long> digits, int stride)
    {
        var size = BigInteger.Abs(value);
        int count = size.GetByteCount(isUnsigned: true);
        int padded = count + sizeof(int);
        Span<byte> bytes = count < StackBytes ? stackalloc byte[padded] : new byte[padded];
        size.TryWriteBytes(bytes, out _, isUnsigned: true);

        long sign = value.Sign;
        long mask = (1 << (8 * digitBytes)) - 1;
        for (int place = 0; place * digitBytes < count; place++)
        {
            int word = BinaryPrimitives.ReadInt32LittleEndian(bytes[(place * digitBytes)..]);
            digits[place * stride] = sign * (word & mask);
        }
    }

    /// <summary>The integer whose digits, before their carries, stand a chunk apart.</summary>
    private static BigInteger Join(ReadOnlySpan<long> sums, int digitBytes, Span<byte> bytes)
    {
        // Each write puts down a whole long. The next one keeps a digit of it, and the last leaves the top carry.
        long carry = 0;
        int position = 0;
        for (int at = 0; at <= bytes.Length - sizeof(long); at += digitBytes)
        {
            if (position < sums.Length)
                carry += sums[position];
            BinaryPrimitives.WriteInt64LittleEndian(bytes[at..], carry);
            carry >>= 8 * digitBytes;
            position += ChunkCells;
        }

        return new BigInteger(bytes);
    }

    private long[] DensePlanes(Polynomial polynomial)
    {
        var planes = new long[checked(planeLength * largePlaces)];
        foreach (var (powerOfD, powerOfK, coefficient) in polynomial.Terms())
            Split(coefficient, digitBytes, planes.AsSpan(margin + (powerOfD * width) + powerOfK), planeLength);
        return planes;
    }

    private List<long>[] SparsePlanes(Polynomial polynomial, int places)
    {
        var planes = new List<long>[places];
        for (int place = 0; place < places; place++)
            planes[place] = [];

        var digits = new long[places];
        foreach (var (powerOfD, powerOfK, coefficient) in polynomial.Terms())
        {
            Array.Clear(digits);
            Split(coefficient, digitBytes, digits, stride: 1);
            for (int place = 0; place < places; place++)
            {
                if (digits[place] == 0)
                    continue;
                planes[place].Add((powerOfD * width) + powerOfK);
                planes[place].Add(digits[place]);
            }
        }

        return planes;
    }

    private Polynomial Multiply()
    {
        int places = largePlaces + smallPlanes.Length;
        var product = new BigInteger[cellCount];
        var sums = new long[places * ChunkCells];
        var bytes = new byte[(places * digitBytes) + sizeof(long)];
        for (int start = 0; start < cellCount; start += ChunkCells)
        {
            SumChunk(start, sums);
            int count = Math.Min(ChunkCells, cellCount - start);
            for (int i = 0; i < count; i++)
                product[start + i] = Join(sums.AsSpan(i), digitBytes, bytes);
        }

        return new Polynomial(product, width);
    }

    /// <summary>The planes of the places i and j contribute to the place i + j.</summary>
    private void SumChunk(int start, long[] sums)
    {
        Debug.Assert(margin + start + ChunkCells <= planeLength, "The chunk lies inside its plane.");
        Array.Clear(sums);
        for (int i = 0; i < largePlaces; i++)
        {
            ref long source = ref largePlanes[(i * planeLength) + margin + start];
            for (int j = 0; j < smallPlanes.Length; j++)
                Convolve(ref source, CollectionsMarshal.AsSpan(smallPlanes[j]), ref sums[(i + j) * ChunkCells]);
        }
    }
}

using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>Reads a .npy file of floats or integers along its first axis. It never evaluates the header, and never unpickles.</summary>
internal sealed partial class NumPyArray : IDisposable
{
    private const int LongestHeader = 1 << 16,
        LongestRow = 20 * NumericLimits.Dimension,
        BlockBytes = 1 << 20;
    private readonly Stream data;
    private readonly bool fortran,
        bigEndian;
    private readonly char kind;
    private readonly int size,
        blockRows;
    private readonly long origin;
    private byte[]? block;
    private long next;

    public NumPyArray(InputFile file)
    {
        data = file.Bytes.Stream;
        byte[] start = Take(8);
        if (start[6] is < 1 or > 3)
            throw new InputException($"it has version {start[6]} of the NumPy format; the versions 1 to 3 can be read");
        uint length =
            start[6] == 1
                ? BinaryPrimitives.ReadUInt16LittleEndian(Take(2))
                : BinaryPrimitives.ReadUInt32LittleEndian(Take(4));
        string header =
            length <= LongestHeader
                ? Encoding.Latin1.GetString(Take((int)length))
                : throw new InputException($"its header is longer than {LongestHeader} bytes");
        Match type = Descriptor().Match(header),
            order = Order().Match(header),
            shape = Dimensions().Match(header);
        if (!order.Success || !shape.Success)
            throw new InputException("its NumPy header is malformed");
        if (!type.Success)
        {
            throw new InputException(
                "it holds neither floats nor integers of up to 8 bytes; objects (pickles), records, text and complex numbers are not read"
            );
        }

        (bigEndian, kind, size, fortran) = (
            type.Groups[1].Value == ">",
            type.Groups[2].Value[0],
            type.Groups[2].Value[1] - '0',
            order.Groups[1].Value == "True"
        );
        Shape = [.. shape.Groups[1].Captures.Select(extent => long.Parse(extent.Value, CultureInfo.InvariantCulture))];
        double rowLength = Shape.Skip(1).Aggregate(1.0, (product, extent) => product * extent);
        if (Shape.Length is 0 or > 3 || rowLength is < 1 or > LongestRow)
        {
            throw new InputException(
                $"its shape is ({string.Join(", ", Shape)}); it must have 1 to 3 axes, and rows of 1 to {LongestRow} numbers"
            );
        }

        (Rows, RowLength, blockRows) = (Shape[0], (int)rowLength, (int)Math.Max(1, BlockBytes / (rowLength * size)));
        if (!fortran)
            return;
        data = file.Bytes.Seekable();
        origin = data.Position;
        if (Rows * rowLength * size != data.Length - origin)
            throw WrongLength();
    }

    public long[] Shape { get; }

    public long Rows { get; }

    public int RowLength { get; }

    public bool TryRead(Span<double> row)
    {
        if (next == Rows)
            return fortran || data.ReadByte() < 0 ? false : throw WrongLength();
        int place = (int)(next % blockRows),
            rows = (int)Math.Min(blockRows, Rows - next + place);
        block ??= new byte[rows * RowLength * size];
        for (int column = 0; place == 0 && column < (fortran ? RowLength : 1); column++)
        {
            // In Fortran order the first axis runs fastest, and then the second.
            if (fortran)
            {
                data.Position =
                    origin
                    + (
                        (((Shape is [_, var k, var d] ? (column % d * k) + (column / d) : column) * Rows) + next) * size
                    );
            }

            Fill(fortran ? block.AsSpan(column * rows * size, rows * size) : block.AsSpan(0, rows * RowLength * size));
        }

        for (int column = 0; column < RowLength; column++)
        {
            row[column] = Decode(
                block.AsSpan((fortran ? (column * rows) + place : (place * RowLength) + column) * size, size)
            );
        }

        next++;
        return true;
    }

    public void Dispose() => data.Dispose();

    [GeneratedRegex("""['"]descr['"]\s*:\s*['"]([<>|=]?)(f[248]|[iu][1248]|b1)['"]""")]
    private static partial Regex Descriptor();

    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*(True|False)""")]
    private static partial Regex Order();

    [GeneratedRegex("""['"]shape['"]\s*:\s*\((?>\s*([0-9]{1,18})(?![0-9])L?\s*,?){0,32}\s*\)""")]
    private static partial Regex Dimensions();

    private InputException WrongLength() =>
        new(
            $"its length does not match the shape ({string.Join(", ", Shape)}) in its header: it is cut short or has more appended"
        );

    private byte[] Take(int count)
    {
        var bytes = new byte[count];
        return data.ReadAtLeast(bytes, count, throwOnEndOfStream: false) == count
            ? bytes
            : throw new InputException("its NumPy header is cut short");
    }

    private void Fill(Span<byte> bytes)
    {
        if (data.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
            throw WrongLength();
    }

    private double Decode(ReadOnlySpan<byte> bytes)
    {
        ulong bits = 0;
        if (size == 8)
        {
            bits = bigEndian
                ? BinaryPrimitives.ReadUInt64BigEndian(bytes)
                : BinaryPrimitives.ReadUInt64LittleEndian(bytes);
        }

        for (int i = 0; i < size && size < 8; i++)
            bits = (bits << 8) | bytes[bigEndian ? i : size - 1 - i];
        return (kind, size) switch
        {
            ('f', 8) => BitConverter.UInt64BitsToDouble(bits),
            ('f', 4) => BitConverter.UInt32BitsToSingle((uint)bits),
            ('f', _) => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
            ('i', _) => (long)(bits << (64 - (8 * size))) >> (64 - (8 * size)),
            _ => (double)bits,
        };
    }
}

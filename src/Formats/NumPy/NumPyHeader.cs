using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ZonalFusion.Formats;

/// <summary>
/// What stands before the numbers of a .npy file: the signature, two bytes of version, a length, and a Python
/// dictionary of that length. The dictionary is searched for its three keys, and never evaluated.
/// </summary>
internal sealed partial class NumPyHeader
{
    /// <summary>The header of an array of numbers takes about a hundred bytes; only records need long ones.</summary>
    private const int LongestDictionary = 1 << 16;

    private NumPyHeader(NumPyElement element, bool isFortranOrder, long[] shape)
    {
        Element = element;
        IsFortranOrder = isFortranOrder;
        Shape = shape;
    }

    public NumPyElement Element { get; }

    /// <summary>Whether the first axis runs fastest, and not the last.</summary>
    public bool IsFortranOrder { get; }

    public long[] Shape { get; }

    /// <summary>The shape for a message.</summary>
    public string ShapeText => "(" + string.Join(", ", Shape) + ")";

    /// <summary>Reads from the start of a file, and leaves the stream at the first number.</summary>
    public static NumPyHeader Read(Stream stream)
    {
        string dictionary = ReadDictionary(stream);
        var order = OrderEntry().Match(dictionary);
        var shape = ShapeEntry().Match(dictionary);
        if (!order.Success || !shape.Success)
            throw new InputException("its NumPy header is malformed");

        bool isFortranOrder = order.Groups["value"].Value == "True";
        return new NumPyHeader(ParseElement(dictionary), isFortranOrder, ParseExtents(shape));
    }

    private static string ReadDictionary(Stream stream)
    {
        int signatureLength = InputFile.NumPySignature.Length;
        byte majorVersion = ReadBytes(stream, signatureLength + 2)[signatureLength];
        if (majorVersion is < 1 or > 3)
        {
            throw new InputException(
                $"it has version {majorVersion} of the NumPy format; the versions 1 to 3 can be read"
            );
        }

        uint length =
            majorVersion == 1
                ? BinaryPrimitives.ReadUInt16LittleEndian(ReadBytes(stream, sizeof(ushort)))
                : BinaryPrimitives.ReadUInt32LittleEndian(ReadBytes(stream, sizeof(uint)));
        if (length > LongestDictionary)
            throw new InputException($"its header is longer than {LongestDictionary} bytes");
        return Encoding.Latin1.GetString(ReadBytes(stream, (int)length));
    }

    private static byte[] ReadBytes(Stream stream, int count)
    {
        var bytes = new byte[count];
        if (stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false) < count)
            throw new InputException("its NumPy header is cut short");
        return bytes;
    }

    private static NumPyElement ParseElement(string dictionary)
    {
        var entry = TypeEntry().Match(dictionary);
        if (!entry.Success)
        {
            throw new InputException(
                "it holds neither floats nor integers of up to 8 bytes; "
                    + "objects (pickles), records, text and complex numbers are not read"
            );
        }

        string type = entry.Groups["type"].Value;
        bool isBigEndian = entry.Groups["byteOrder"].Value == ">";
        return new NumPyElement(kind: type[0], size: type[1] - '0', isBigEndian);
    }

    private static long[] ParseExtents(Match shape)
    {
        var captures = shape.Groups["extent"].Captures;
        var extents = new long[captures.Count];
        for (int axis = 0; axis < extents.Length; axis++)
            extents[axis] = long.Parse(captures[axis].Value, CultureInfo.InvariantCulture);
        return extents;
    }

    // 'descr': '<f8'
    [GeneratedRegex("""['"]descr['"]\s*:\s*['"](?<byteOrder>[<>|=]?)(?<type>f[248]|[iu][1248]|b1)['"]""")]
    private static partial Regex TypeEntry();

    // 'fortran_order': False
    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*(?<value>True|False)""")]
    private static partial Regex OrderEntry();

    // 'shape': (150, 4). Eighteen digits fit into a long, and Python 2 wrote an L after them.
    [GeneratedRegex("""['"]shape['"]\s*:\s*\((?>\s*(?<extent>[0-9]{1,18})(?![0-9])L?\s*,?){0,32}\s*\)""")]
    private static partial Regex ShapeEntry();
}

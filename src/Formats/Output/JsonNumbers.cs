using System.Buffers;
using System.Globalization;

namespace ZonalFusion.Formats;

/// <summary>Formats arrays of doubles as JSON on one line. A result is valid until the thread's next call.</summary>
internal static class JsonNumbers
{
    /// <summary>From this length on, an array is worth spreading over the cores.</summary>
    private const int LongArray = 1 << 14;

    /// <summary>The numbers that one thread formats at a time.</summary>
    private const int PieceLength = 1024;

    /// <summary>The bytes of -1.7976931348623157E+308, than which no double is longer.</summary>
    private const int LongestNumber = 24;

    [ThreadStatic]
    private static ArrayBufferWriter<byte>? reusedText;

    private static ReadOnlySpan<byte> Separator => ", "u8;

    public static ReadOnlySpan<byte> FormatList(ReadOnlySpan<double> values)
    {
        var text = EmptyText();
        AppendArray(values, text);
        return text.WrittenSpan;
    }

    public static ReadOnlySpan<byte> FormatRows(ReadOnlySpan<double> values, Func<int, int> rowLength)
    {
        var text = EmptyText();
        text.Write("["u8);
        var rest = values;
        for (int row = 0; !rest.IsEmpty; row++)
        {
            if (row > 0)
                text.Write(Separator);
            int length = rowLength(row);
            AppendArray(rest[..length], text);
            rest = rest[length..];
        }

        text.Write("]"u8);
        return text.WrittenSpan;
    }

    private static ArrayBufferWriter<byte> EmptyText()
    {
        reusedText ??= new ArrayBufferWriter<byte>();
        reusedText.ResetWrittenCount();
        return reusedText;
    }

    private static void AppendArray(ReadOnlySpan<double> values, ArrayBufferWriter<byte> text)
    {
        text.Write("["u8);
        if (values.Length < LongArray)
            Append(values, text);
        else
            AppendInParallel(values.ToArray(), text);
        text.Write("]"u8);
    }

    private static void Append(ReadOnlySpan<double> values, ArrayBufferWriter<byte> text)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (i > 0)
                text.Write(Separator);
            if (double.IsFinite(values[i]))
            {
                var room = text.GetSpan(LongestNumber);
                values[i].TryFormat(room, out int written, provider: CultureInfo.InvariantCulture);
                text.Advance(written);
            }
            else
            {
                text.Write("null"u8);
            }
        }
    }

    private static void AppendInParallel(double[] values, ArrayBufferWriter<byte> text)
    {
        // Asking for the room at once saves copying the text each time that it doubles.
        text.GetSpan((int)Math.Min((long)LongestNumber * values.Length, int.MaxValue / 2));

        List<int> starts = [];
        for (int start = 0; start < values.Length; start += PieceLength)
            starts.Add(start);

        bool isFirst = true;
        foreach (var piece in Cores.Stream(starts, start => FormatPiece(values, start)))
        {
            if (!isFirst)
                text.Write(Separator);
            text.Write(piece.WrittenSpan);
            isFirst = false;
        }
    }

    private static ArrayBufferWriter<byte> FormatPiece(double[] values, int start)
    {
        var piece = new ArrayBufferWriter<byte>((LongestNumber + Separator.Length) * PieceLength);
        Append(values.AsSpan(start, Math.Min(PieceLength, values.Length - start)), piece);
        return piece;
    }
}

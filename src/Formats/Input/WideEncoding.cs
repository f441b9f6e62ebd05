using System.Text;

namespace ZonalFusion.Formats;

/// <summary>Recognises UTF-16 and UTF-32 by the first bytes of a text.</summary>
internal static class WideEncoding
{
    /// <summary>A few characters have a zero low byte, so one such is allowed for this many zero high bytes.</summary>
    private const int HighZerosPerLowZero = 8;

    /// <summary>Null for any other encoding.</summary>
    public static Encoding? Detect(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => DetectWithoutMark(head),
        };

    /// <summary>Digits and Latin letters fill only the lowest byte of a wide character, so the zeros tell.</summary>
    private static Encoding? DetectWithoutMark(ReadOnlySpan<byte> head)
    {
        if (head is [> 0, 0, 0, 0, > 0, 0, 0, 0, ..])
            return Encoding.UTF32;

        int zerosFirst = 0;
        int zerosSecond = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
        {
            if (head[i] == 0)
                zerosFirst++;
            if (head[i + 1] == 0)
                zerosSecond++;
        }

        int characters = head.Length / 2;
        if (IsMostlyLatin(characters, highZeros: zerosSecond, lowZeros: zerosFirst))
            return Encoding.Unicode;
        if (IsMostlyLatin(characters, highZeros: zerosFirst, lowZeros: zerosSecond))
            return Encoding.BigEndianUnicode;
        return null;
    }

    private static bool IsMostlyLatin(int characters, int highZeros, int lowZeros) =>
        highZeros > characters / 2 && lowZeros <= highZeros / HighZerosPerLowZero;
}

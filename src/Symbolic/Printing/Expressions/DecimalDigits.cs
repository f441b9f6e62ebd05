using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace ZonalFusion.Symbolic;

/// <summary>
/// Writes integers in decimal. A long formula has millions of them with a few words each, and for those, dividing by
/// the constant 10^9 is several times as fast as the general formatter.
/// </summary>
internal static class DecimalDigits
{
    private const uint GroupBase = 1_000_000_000;
    private const int GroupDigits = 9;

    /// <summary>The work grows as the square of the words, so longer integers go to the general formatter.</summary>
    private const int MostWords = 32;

    /// <summary>A group takes off nearly 30 bits, so this many are enough for the most words.</summary>
    private const int MostGroups = 36;

    /// <summary>Appends an integer that is not negative.</summary>
    public static void Append(StringBuilder text, BigInteger value)
    {
        Span<uint> words = stackalloc uint[MostWords];
        bool fits = value.TryWriteBytes(MemoryMarshal.AsBytes(words), out int bytes, isUnsigned: true);
        if (!fits || !BitConverter.IsLittleEndian)
        {
            text.Append(value.ToString(CultureInfo.InvariantCulture));
            return;
        }

        Span<char> digits = stackalloc char[MostGroups * GroupDigits];
        int start = digits.Length;
        int topWord = (bytes - 1) / sizeof(uint);
        while (topWord >= 0)
        {
            uint group = DivideByGroupBase(words, topWord);
            start -= GroupDigits;
            WriteGroup(group, digits, start);
            if (words[topWord] == 0)
                topWord--;
        }

        while (start < digits.Length - 1 && digits[start] == '0')
            start++;
        text.Append(digits[start..]);
    }

    /// <summary>Divides in place, and returns the remainder.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint DivideByGroupBase(Span<uint> words, int topWord)
    {
        ulong rest = 0;
        for (int i = topWord; i >= 0; i--)
        {
            rest = (rest << 32) | words[i];
            ulong quotient = rest / GroupBase;
            words[i] = (uint)quotient;
            rest -= quotient * GroupBase;
        }

        return (uint)rest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteGroup(uint group, Span<char> digits, int start)
    {
        for (int at = start + GroupDigits - 1; at >= start; at--)
        {
            digits[at] = (char)('0' + (group % 10));
            group /= 10;
        }
    }
}

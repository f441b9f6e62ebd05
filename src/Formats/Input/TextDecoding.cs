using System.Text;

namespace ZonalFusion.Formats;

/// <summary>The one place where bytes become text.</summary>
internal static class TextDecoding
{
    public static StreamReader OpenText(this InputFile file) =>
        new(file.Content, file.DetectEncoding(), detectEncodingFromByteOrderMarks: true, 1 << 16, leaveOpen: true);

    public static string ReadText(this InputFile file, MemoryStream? loaded = null)
    {
        using var reader = new StreamReader(
            loaded ?? file.Load(),
            file.DetectEncoding(),
            detectEncodingFromByteOrderMarks: true
        );
        return reader.ReadToEnd().TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
    }

    /// <summary>The first character that is neither white space nor part of a comment line.</summary>
    public static char FirstCharacter(this InputFile file)
    {
        using var reader = new StreamReader(
            new MemoryStream(file.Head.ToArray()),
            Wide(file.Head) ?? Encoding.Latin1,
            detectEncodingFromByteOrderMarks: true
        );
        string? line;
        do line = reader.ReadLine()?.Trim().Trim('\uFEFF');
        while (line is not null && (line.Length == 0 || line[0] is '#' or '/' or '*'));
        return line?[0] ?? ' ';
    }

    public static bool IsWide(this InputFile file) => Wide(file.Head) is not null;

    private static Encoding DetectEncoding(this InputFile file)
    {
        if (file.Options.Encoding is { } name)
            return Named(name);
        if (Wide(file.Head) is { } wide)
            return wide;
        if (file.Head.TrimEnd((byte)0).Contains((byte)0))
            throw new InputException("this is a binary file of a kind that cannot be read here");
        var utf8 = (Encoding)new UTF8Encoding(false).Clone();
        utf8.DecoderFallback = new CodePageFallback(file);
        return utf8;
    }

    // Without a byte-order mark, UTF-16 shows by the zero halves of its digits and letters.
    private static Encoding? Wide(ReadOnlySpan<byte> head)
    {
        int even = 0,
            odd = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
            (even, odd) = (even + (head[i] == 0 ? 1 : 0), odd + (head[i + 1] == 0 ? 1 : 0));
        return head switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [> 0, 0, 0, 0, > 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when odd > head.Length / 4 && even <= odd / 8 => Encoding.Unicode,
            _ when even > head.Length / 4 && odd <= even / 8 => Encoding.BigEndianUnicode,
            _ => null,
        };
    }

    private static Encoding Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(
                name.Replace("cp125", "windows-125", StringComparison.OrdinalIgnoreCase)
            ) ?? Encoding.GetEncoding(name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new InputException($"the encoding '{name}' is unknown; try utf-8, utf-16 or windows-1250");
        }
    }

    /// <summary>Reads bytes that are no UTF-8 as Windows-1252, and says so once. Only names can be affected.</summary>
    private sealed class CodePageFallback(InputFile file) : DecoderFallback
    {
        private bool noted;

        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(this);

        private string Decode(byte[] bytes)
        {
            if (!noted)
                file.Note("it is not UTF-8, and was read as Windows-1252; --encoding names another code page");
            noted = true;
            return CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes);
        }

        private sealed class Buffer(CodePageFallback owner) : DecoderFallbackBuffer
        {
            private string text = "";
            private int next;

            public override int Remaining => text.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (text, next) = (owner.Decode(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

            public override bool MovePrevious() => next > 0 && --next >= 0;
        }
    }
}

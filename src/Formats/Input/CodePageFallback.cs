using System.Text;

namespace ZonalFusion.Formats;

/// <summary>Reads bytes that are no UTF-8 as Windows-1252, and says so once. Only names can be affected.</summary>
internal sealed class CodePageFallback(InputFile file) : DecoderFallback
{
    private const int Windows1252 = 1252;

    private bool hasNoted;

    /// <summary>A sequence of UTF-8 has at most four bytes, and each becomes one character.</summary>
    public override int MaxCharCount => 4;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Replacement(this);

    private string Decode(byte[] bytes)
    {
        if (!hasNoted)
            file.Note("it is not UTF-8, and was read as Windows-1252; --encoding names another code page");
        hasNoted = true;
        return CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!.GetString(bytes);
    }

    /// <summary>Hands the decoder the characters for one bad sequence, one at a time.</summary>
    private sealed class Replacement(CodePageFallback fallback) : DecoderFallbackBuffer
    {
        private string text = "";
        private int next;

        public override int Remaining => text.Length - next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            text = fallback.Decode(bytesUnknown);
            next = 0;
            return true;
        }

        public override char GetNextChar()
        {
            if (Remaining == 0)
                return '\0';
            return text[next++];
        }

        public override bool MovePrevious()
        {
            if (next == 0)
                return false;
            next--;
            return true;
        }
    }
}

namespace ZonalFusion.Formats;

/// <summary>Shows the first bytes of a stream without using them up, even if the stream is a pipe.</summary>
internal sealed class LookaheadStream : ForwardStream
{
    /// <summary>Enough to tell the encoding, and to see past a few lines of comments.</summary>
    private const int HeadBytes = 4096;

    private readonly Stream inner;
    private readonly byte[] head;

    public LookaheadStream(Stream inner)
    {
        this.inner = inner;
        var buffer = new byte[HeadBytes];
        int count = inner.ReadAtLeast(buffer, HeadBytes, throwOnEndOfStream: false);
        head = buffer.AsSpan(0, count).ToArray();
    }

    public ReadOnlySpan<byte> Head => head;

    public override int Read(Span<byte> buffer)
    {
        int count = Position < head.Length ? ReadFromHead(buffer) : inner.Read(buffer);
        Position += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }

    private int ReadFromHead(Span<byte> buffer)
    {
        var unread = head.AsSpan((int)Position);
        int count = Math.Min(unread.Length, buffer.Length);
        unread[..count].CopyTo(buffer);
        return count;
    }
}

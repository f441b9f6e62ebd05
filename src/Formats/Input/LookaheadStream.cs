namespace ZonalFusion.Formats;

/// <summary>Shows the first bytes of a pipe without using them up.</summary>
internal sealed class LookaheadStream : ForwardStream
{
    private readonly Stream inner;
    private readonly byte[] head = new byte[4096];

    public LookaheadStream(Stream inner)
    {
        this.inner = inner;
        Array.Resize(ref head, inner.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
    }

    public ReadOnlySpan<byte> Head => head;

    public override int Read(Span<byte> buffer)
    {
        int count = (int)Math.Clamp(head.Length - Position, 0, buffer.Length);
        if (count > 0)
            head.AsSpan((int)Position, count).CopyTo(buffer);
        else
            count = inner.Read(buffer);
        Position += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }
}

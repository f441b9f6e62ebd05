using System.IO.Compression;

namespace ZonalFusion.Formats;

/// <summary>Decompresses gzip, and refuses a file that was cut short or that expands out of all proportion.</summary>
internal sealed class GzipContent(LookaheadStream compressed) : ForwardStream
{
    private const long AlwaysAllowed = 64_000_000;
    private readonly Sentinel sentinel = new(compressed);
    private GZipStream? inflated;
    private MemoryStream? tail;

    // GZipStream ends in silence where a file was cut short. So a second member follows the file: its bytes arrive, as the
    // last ones, only if the file's own members were whole.
    private static ReadOnlySpan<byte> Marker => "\0end of the gzip file\0"u8;

    public override int Read(Span<byte> buffer)
    {
        inflated ??= new GZipStream(sentinel, CompressionMode.Decompress);
        int count = (tail ?? (Stream)inflated).Read(buffer);
        if (tail is null && (sentinel.Position > 0 || count == 0))
        {
            (tail = new MemoryStream()).Write(buffer[..count]);
            inflated.CopyTo(tail);
            if (!tail.ToArray().AsSpan().EndsWith(Marker))
                throw new InputException("the compressed data is cut short or damaged");
            tail.SetLength(tail.Length - Marker.Length);
            tail.Position = 0;
            count = tail.Read(buffer);
        }

        return (Position += count) <= Math.Max(AlwaysAllowed, compressed.Position * FileLimits.CompressionRatio)
            ? count
            : throw new InputException(
                $"it decompresses to more than {FileLimits.CompressionRatio} times its size, which is the limit; decompress it first"
            );
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            inflated?.Dispose();
            tail?.Dispose();
            sentinel.Dispose();
        }

        base.Dispose(disposing);
    }

    private sealed class Sentinel(Stream file) : ForwardStream
    {
        private byte[]? member;

        public override int Read(Span<byte> buffer)
        {
            if (member is null && file.Read(buffer) is > 0 and var read)
                return read;
            if (member is null)
            {
                using var memory = new MemoryStream();
                using (var gzip = new GZipStream(memory, CompressionLevel.Fastest))
                    gzip.Write(Marker);
                member = memory.ToArray();
            }

            int count = Math.Min(buffer.Length, member.Length - (int)Position);
            member.AsSpan((int)Position, count).CopyTo(buffer);
            Position += count;
            return count;
        }
    }
}

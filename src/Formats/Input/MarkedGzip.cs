using System.IO.Compression;

namespace ZonalFusion.Formats;

/// <summary>
/// The bytes of a gzip file, followed by one more member that holds <see cref="EndMarker"/>. GZipStream ends in silence
/// where a file was cut short, but the marker comes out of it only if the file's own members were whole.
/// </summary>
internal sealed class MarkedGzip(Stream file) : ForwardStream
{
    private MemoryStream? markerMember;

    public static ReadOnlySpan<byte> EndMarker => "\0end of the gzip file\0"u8;

    public bool HasReachedMarker => markerMember is not null;

    public override int Read(Span<byte> buffer)
    {
        if (markerMember is null)
        {
            int count = file.Read(buffer);
            if (count > 0)
                return count;
            markerMember = CompressMarker();
        }

        return markerMember.Read(buffer);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            markerMember?.Dispose();
        base.Dispose(disposing);
    }

    private static MemoryStream CompressMarker()
    {
        var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.Fastest, leaveOpen: true))
            gzip.Write(EndMarker);
        member.Position = 0;
        return member;
    }
}

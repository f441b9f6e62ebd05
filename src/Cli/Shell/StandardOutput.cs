namespace ZonalFusion.Cli;

/// <summary>
/// Standard output that ends the work once its reader has gone. The console's stream hides a closed pipe,
/// so in a long output the first byte of each block goes through a plain file stream, which does not.
/// </summary>
internal sealed class StandardOutput : Stream
{
    /// <summary>EPIPE, on Linux and macOS.</summary>
    private const int BrokenPipe = 32;

    /// <summary>What a pipe holds on Linux. A shorter output is over before its reader matters.</summary>
    private const int LongOutput = 1 << 16;

    private readonly Stream console = ConsoleStreams.OpenOutput();
    private FileStream? probe;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    /// <summary>The bytes that went to the console's stream.</summary>
    public override long Position { get; set; }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        bool worthProbing = Position > LongOutput && !buffer.IsEmpty && !OperatingSystem.IsWindows();
        if (worthProbing && TryWriteToProbe(buffer[0]))
            buffer = buffer[1..];
        console.Write(buffer);
        Position += buffer.Length;
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    /// <summary>Nothing is buffered.</summary>
    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        probe?.Dispose();
        console.Dispose();
        base.Dispose(disposing);
    }

    private bool TryWriteToProbe(byte value)
    {
        try
        {
            probe ??= ConsoleStreams.OpenDescriptor(ConsoleStreams.OutputDescriptor);

            // A file has no reader that could go, and there the probe would write at a position of its own.
            if (probe.CanSeek)
                return false;
            probe.WriteByte(value);
            return true;
        }
        catch (IOException failure) when (failure.HResult == BrokenPipe)
        {
            throw new ClosedPipeException();
        }
        catch (IOException)
        {
            // The console's stream can wait for a pipe that is full, and reports every other failure itself.
            return false;
        }
    }
}

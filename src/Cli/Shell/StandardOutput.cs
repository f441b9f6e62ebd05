using Microsoft.Win32.SafeHandles;
using ZonalFusion.Formats;

namespace ZonalFusion.Cli;

internal sealed class ClosedPipeException : Exception;

/// <summary>
/// Standard output that ends the work once its reader has gone. The console's stream hides a closed pipe,
/// so in a long output the first byte of each block goes through a plain file stream, which does not.
/// </summary>
internal sealed class StandardOutput : ForwardStream
{
    private const int BrokenPipe = 32,
        LongOutput = 1 << 16;
    private readonly Stream console = Terminal.Direct(1, Console.IsOutputRedirected) ?? Console.OpenStandardOutput();
    private FileStream? direct;

    public override bool CanWrite => true;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (Position > LongOutput && buffer.Length > 0 && !OperatingSystem.IsWindows() && TryWriteDirectly(buffer[0]))
            buffer = buffer[1..];
        console.Write(buffer);
        Position += buffer.Length;
    }

    protected override void Dispose(bool disposing)
    {
        direct?.Dispose();
        console.Dispose();
        base.Dispose(disposing);
    }

    private bool TryWriteDirectly(byte value)
    {
        try
        {
            direct ??= new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, 0);
            if (!direct.CanSeek)
                direct.WriteByte(value);
            return !direct.CanSeek;
        }
        catch (IOException failure)
        {
            return failure.HResult == BrokenPipe ? throw new ClosedPipeException() : false;
        }
    }
}

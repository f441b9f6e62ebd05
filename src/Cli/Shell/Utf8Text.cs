using System.Text;

namespace ZonalFusion.Cli;

/// <summary>
/// Results are UTF-8 with line feeds on every platform, so that a file is the same wherever it was written.
/// </summary>
internal static class Utf8Text
{
    private const int BufferSize = 1 << 16;

    public static Encoding Encoding { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static StreamWriter Writer(Stream stream) =>
        new(stream, Encoding, BufferSize, leaveOpen: true) { NewLine = "\n" };
}

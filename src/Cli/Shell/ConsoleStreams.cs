using System.Text;
using Microsoft.Win32.SafeHandles;

namespace ZonalFusion.Cli;

/// <summary>Standard output and standard error as streams that take UTF-8, whatever they are connected to.</summary>
internal static class ConsoleStreams
{
    public const int OutputDescriptor = 1;
    private const int ErrorDescriptor = 2;

    public static Stream OpenOutput()
    {
        if (Console.IsOutputRedirected)
            return Console.OpenStandardOutput();
        return OpenTerminal(OutputDescriptor, Console.OpenStandardOutput);
    }

    public static Stream OpenError()
    {
        if (Console.IsErrorRedirected)
            return Console.OpenStandardError();
        return OpenTerminal(ErrorDescriptor, Console.OpenStandardError);
    }

    /// <summary>An unbuffered stream on a Unix file descriptor, which stays open.</summary>
    public static FileStream OpenDescriptor(int descriptor) =>
        new(new SafeFileHandle(descriptor, ownsHandle: false), FileAccess.Write, bufferSize: 0);

    private static Stream OpenTerminal(int descriptor, Func<Stream> openConsole)
    {
        // On Unix the console's own stream would first send the terminal escape codes for its keypad.
        if (!OperatingSystem.IsWindows())
            return OpenDescriptor(descriptor);

        // Windows reads bytes in the console's code page, which other programs share. With UTF-16, .NET hands over
        // characters instead and leaves the code page alone. Redirected streams still get their bytes as they are.
        Console.OutputEncoding = Encoding.Unicode;
        return Encoding.CreateTranscodingStream(
            openConsole(),
            innerStreamEncoding: Encoding.Unicode,
            outerStreamEncoding: Utf8Text.Encoding
        );
    }
}

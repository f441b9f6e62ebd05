using System.Diagnostics;
using Microsoft.Win32.SafeHandles;
using ZonalFusion.Formats;

namespace ZonalFusion.Cli;

/// <summary>Standard error: notes, warnings, errors and progress. Whatever is written here is made harmless first.</summary>
internal sealed class Terminal(Func<TextWriter> error, bool interactive = false, bool colorResults = false)
{
    private const int FirstProgressMilliseconds = 500,
        ProgressMilliseconds = 100;
    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private long nextProgress = FirstProgressMilliseconds;
    private int shown;

    public bool Quiet { get; set; }

    /// <summary>Whether results on standard output may have colour.</summary>
    public bool ColorResults => colorResults;

    private static bool ColorAllowed =>
        string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static Terminal ForConsole()
    {
        var error = new Lazy<TextWriter>(() =>
            Direct(2, Console.IsErrorRedirected) is { } stream
                ? new StreamWriter(stream) { AutoFlush = true }
                : Console.Error
        );
        return new(() => error.Value, !Console.IsErrorRedirected, !Console.IsOutputRedirected && ColorAllowed);
    }

    /// <summary>A plain stream to a Unix terminal, or null. The console's own would first send it escape codes for its keypad.</summary>
    public static Stream? Direct(int descriptor, bool redirected) =>
        redirected || OperatingSystem.IsWindows()
            ? null
            : new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), FileAccess.Write, 0);

    public static string Paint(string text, int color, bool allowed) => allowed ? $"\e[{color}m{text}\e[0m" : text;

    public void Note(string text)
    {
        if (!Quiet)
            Line("note", 36, text);
    }

    /// <summary>A warning qualifies the result, so even --quiet shows it.</summary>
    public void Warn(string? text)
    {
        if (text is not null)
            Line("warning", 33, text);
    }

    public void Error(string text) => Line("error", 31, text);

    public IProgress<double>? Progress(string work) => interactive && !Quiet ? new Reporter(this, work) : null;

    public void ClearProgress() => Show("");

    private void Line(string label, int color, string text)
    {
        lock (gate)
        {
            ClearProgress();
            error().WriteLine($"{Paint(label + ":", color, interactive && ColorAllowed)} {PlainText.Visible(text)}");
        }
    }

    private void Show(string text)
    {
        lock (gate)
        {
            if (shown + text.Length > 0)
                error().Write($"\r{text.PadRight(shown)}\r");
            shown = text.Length;
        }
    }

    private sealed class Reporter(Terminal terminal, string work) : IProgress<double>
    {
        public void Report(double value)
        {
            if (terminal.clock.ElapsedMilliseconds < terminal.nextProgress)
                return;
            terminal.nextProgress = terminal.clock.ElapsedMilliseconds + ProgressMilliseconds;
            terminal.Show(
                $"{work}: {(double.IsNaN(value) ? "" : $"{100 * Math.Clamp(value, 0, 1):0}%, ")}{terminal.clock.Elapsed.TotalSeconds:0} s"
            );
        }
    }
}

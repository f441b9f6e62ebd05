using System.Runtime.InteropServices;
using ZonalFusion.Formats;

namespace ZonalFusion.Cli;

/// <summary>Ctrl-C cancels the work. If that does not end it soon, or on a second Ctrl-C, the process ends and leaves no half file.</summary>
internal sealed class Interrupt : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly List<PosixSignalRegistration> registrations;

    public Interrupt()
    {
        registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
        ];

        // Past a limit on the size of files, a write should fail like one to a full disk and not kill the process.
        const PosixSignal FileTooLarge = (PosixSignal)25;
        if (!OperatingSystem.IsWindows())
            registrations.Add(PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true));
    }

    public CancellationToken Token => source.Token;

    /// <summary>Set by work that still has a result to write after it is cancelled.</summary>
    public bool Patient { get; set; }

    public void Dispose()
    {
        registrations.ForEach(registration => registration.Dispose());
        source.Dispose();
    }

    private static void Quit()
    {
        AtomicFile.DeleteUnfinished();
        Environment.Exit(App.Interrupted);
    }

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = true;
        if (source.IsCancellationRequested)
            Quit();
        source.Cancel();
        if (!Patient)
            Task.Delay(500).ContinueWith(_ => Quit(), TaskScheduler.Default);
    }
}

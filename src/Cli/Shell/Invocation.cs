using System.CommandLine;
using ZonalFusion.Formats;

namespace ZonalFusion.Cli;

/// <summary>One run of a command: its arguments, and where its result and its messages go.</summary>
internal sealed class Invocation(
    ParseResult parsed,
    OutputFormat format,
    string? outputPath,
    Stream standardOutput,
    Terminal terminal,
    Interrupt? interrupt
)
{
    private bool readsStandardInput;

    public OutputFormat Format => format;

    public Terminal Terminal => terminal;

    public CancellationToken Cancellation => interrupt?.Token ?? CancellationToken.None;

    public bool WritesFile => outputPath is not null;

    public bool AllowsColor => terminal.ColorResults && !WritesFile;

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T? Get<T>(Argument<T> argument) => parsed.GetValue(argument);

    public int Require(Option<int?> option)
    {
        string shortName = option.Aliases.First();
        return Get(option) ?? throw new InputException($"{shortName} ({option.Name}) is needed");
    }

    /// <summary>Refuses an option that would have no effect, rather than ignore it.</summary>
    public void Refuse(Option option, string circumstance)
    {
        if (parsed.GetResult(option) is { Implicit: false })
            throw new InputException($"{option.Name} cannot be used {circumstance}");
    }

    /// <summary>
    /// The path of an input, once it is clear that it can be read and that the output will not replace it.
    /// </summary>
    public string Input(string path)
    {
        if (path == InputName.StandardInput)
        {
            if (readsStandardInput)
                throw new InputException("standard input (-) is named twice");
            readsStandardInput = true;
        }
        else if (outputPath is not null && path != "" && AtomicFile.WouldReplace(outputPath, path))
        {
            throw new InputException(
                $"{outputPath}: the output is also an input, and would replace it; write to another file"
            );
        }

        return path;
    }

    /// <summary>Lets the command write its result after Ctrl-C.</summary>
    public void SurviveInterrupt() => interrupt?.WaitsForResult = true;

    public IProgress<double>? Progress(string work) => terminal.Progress(work);

    /// <summary>Progress for work that writes as it goes: at a terminal, the output itself shows it.</summary>
    public IProgress<double>? WritingProgress() =>
        WritesFile || Console.IsOutputRedirected ? Progress("writing") : null;

    public void Write(Action<Stream> write)
    {
        terminal.ClearProgress();
        if (outputPath is null)
            write(standardOutput);
        else
            WriteFile(outputPath, write);
        terminal.ClearProgress();
    }

    public void WriteText(Action<TextWriter> write)
    {
        Write(stream =>
        {
            using var writer = Utf8Text.Writer(stream);
            write(writer);
        });
    }

    /// <summary>A method of its own, so that a run without files does not load the library of formats.</summary>
    private void WriteFile(string path, Action<Stream> write)
    {
        bool survivesInterrupt = interrupt is { WaitsForResult: true };
        AtomicFile.Write(path, write, survivesInterrupt ? CancellationToken.None : Cancellation);
    }
}

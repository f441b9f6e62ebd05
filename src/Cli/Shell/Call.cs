using System.CommandLine;
using System.Text.Json;
using ZonalFusion.Formats;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Cli;

/// <summary>One run of a command: its arguments, and where its result and its messages go.</summary>
internal sealed class Call(
    ParseResult parsed,
    Format format,
    string? outputPath,
    Stream standardOutput,
    Terminal terminal,
    Interrupt? interrupt
)
{
    private bool survivesInterrupt,
        readsStandardInput;

    public Format Format => format;

    public Terminal Terminal => terminal;

    public CancellationToken Cancellation => interrupt?.Token ?? default;

    public bool WritesFile => outputPath is not null;

    public bool Color => terminal.ColorResults && !WritesFile;

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T? Get<T>(Argument<T> argument) => parsed.GetValue(argument);

    public int Require(Option<int?> option) =>
        Get(option) ?? throw new InputException($"{option.Aliases.First()} ({option.Name}) is needed");

    public Domain Domain(Option<string?> option) =>
        Get(option) == "sphere" ? Symbolic.Domain.Sphere : Symbolic.Domain.Euclidean;

    /// <summary>Refuses options that would have no effect, rather than ignore them.</summary>
    public void Refuse(string reason, params Option[] options)
    {
        if (Array.Find(options, option => parsed.GetResult(option) is { Implicit: false }) is { } given)
            throw new InputException($"{given.Name} cannot be used {reason}");
    }

    /// <summary>The path of an input, once it is clear that the output will not replace it.</summary>
    public string Input(string path)
    {
        if (path == "-" && readsStandardInput)
            throw new InputException("standard input (-) is named twice");
        readsStandardInput |= path == "-";
        return
            path is not ("-" or "")
            && outputPath is not null
            && AtomicFile.RealPath(path) == AtomicFile.RealPath(outputPath)
            ? throw new InputException(
                $"{outputPath}: the output is also an input, and would replace it; write to another file"
            )
            : path;
    }

    /// <summary>Lets the command write its result after Ctrl-C.</summary>
    public void SurviveInterrupt()
    {
        survivesInterrupt = true;
        interrupt?.Patient = true;
    }

    /// <summary>Progress for work that writes as it goes: at a terminal, the output itself shows it.</summary>
    public IProgress<double>? WritingProgress() =>
        WritesFile || Console.IsOutputRedirected ? terminal.Progress("writing") : null;

    public void Write(Action<Stream> write)
    {
        terminal.ClearProgress();
        if (outputPath is null)
            write(standardOutput);
        else
            AtomicFile.Write(outputPath, write, survivesInterrupt ? default : Cancellation);
        terminal.ClearProgress();
    }

    public void WriteText(Action<TextWriter> write) =>
        Write(stream =>
        {
            using var writer = PlainText.Writer(stream);
            write(writer);
        });

    public void WriteJson(Action<Utf8JsonWriter> members) => Write(stream => JsonOutput.Write(stream, members));
}

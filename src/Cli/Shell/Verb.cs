using System.CommandLine;
using ZonalFusion.Formats;

namespace ZonalFusion.Cli;

/// <summary>A command, with an example, the formats of its result, and the options that all commands have.</summary>
internal abstract class Verb : Command
{
    private readonly Option<string?> output = NewOption.Text(
        "--output",
        "FILE",
        "Write the result to this file, in the format of its extension, whole or not at all.",
        "-o"
    );
    private readonly Option<bool> quiet = NewOption.Flag(
        "--quiet",
        "No notes and no progress; warnings and errors stay.",
        "-q"
    );
    private readonly Option<int?> threads = NewOption.Number<int>(
        "--threads",
        "N",
        "The most threads to use; all cores by default."
    );
    private readonly Option<string?> format;
    private readonly OutputFormat[] formats;

    /// <param name="name">What is typed.</param>
    /// <param name="description">A sentence or two for the help.</param>
    /// <param name="example">A command line for the help, without the program's name.</param>
    /// <param name="formats">The formats of the result, the default first.</param>
    protected Verb(string name, string description, string example, OutputFormat[] formats)
        : base(name, description)
    {
        Example = example;
        this.formats = formats;
        format = NewOption.Choice("--format", "The format of the result.", [.. formats.Select(known => known.Name)]);
    }

    public string Example { get; }

    /// <summary>The format of an output file whose extension says nothing.</summary>
    protected virtual OutputFormat FileFormat => formats[0];

    public int Run(ParseResult parsed, Stream standardOutput, Terminal terminal, Interrupt? interrupt)
    {
        terminal.Quiet = parsed.GetValue(quiet);
        if (parsed.GetValue(threads) is { } count)
            LimitThreads(count);

        string? path = parsed.GetValue(output);
        if (path == "-")
            path = null;
        var chosen = ChooseFormat(parsed.GetValue(format), path);
        if (path is not null)
            RequireWritable(path);
        return Run(new Invocation(parsed, chosen, path, standardOutput, terminal, interrupt));
    }

    /// <summary>
    /// Each command calls this once. Help shows its own options in this order, and then the common ones.
    /// </summary>
    protected void Declare(Option[] ownOptions)
    {
        Option[] all = [.. ownOptions, output, format, quiet, threads];
        foreach (var option in all)
            Options.Add(option);
    }

    /// <summary>Does the work, and returns the exit code.</summary>
    protected abstract int Run(Invocation run);

    private static void LimitThreads(int count)
    {
        if (count < 1)
            throw new InputException($"--threads must be 1 or more, not {count}");
        Processor.MaxThreads = count;
    }

    /// <summary>A method of its own, so that a run without files does not load the library of formats.</summary>
    private static void RequireWritable(string path) => AtomicFile.RequireWritable(path);

    private OutputFormat ChooseFormat(string? name, string? path)
    {
        if (name is not null)
            return formats.First(known => known.Name == name);
        if (path is null)
            return formats[0];

        var chosen = OutputFormat.OfPath(path) ?? FileFormat;
        if (formats.Contains(chosen))
            return chosen;
        string extensions = string.Join(", ", formats.Select(known => known.Extensions[0]));
        throw new InputException($"{path}: '{Name}' cannot write this format; it writes {extensions}");
    }
}

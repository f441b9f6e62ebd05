using System.CommandLine;
using System.Globalization;
using System.Numerics;
using ZonalFusion.Formats;

namespace ZonalFusion.Cli;

/// <summary>A command: its options, an example, and the formats in which it can give its result, the default first.</summary>
internal abstract class Verb : Command
{
    private readonly Format[] formats;
    private readonly Option<string?> output,
        format;
    private readonly Option<bool> quiet;
    private readonly Option<int?> threads;

    protected Verb(string name, string description, string example, params Format[] formats)
        : base(name, description)
    {
        (Example, this.formats) = (example, formats);
        output = Text(
            "--output",
            "FILE",
            "Write the result to this file, in the format of its extension, whole or not at all.",
            "-o"
        );
        format = Choice("--format", "The format of the result.", [.. formats.Select(known => known.Name)]);
        quiet = Flag("--quiet", "No notes and no progress; warnings and errors stay.", "-q");
        threads = Number<int>("--threads", "N", "The most threads to use; all cores by default.");
    }

    public string Example { get; }

    /// <summary>The format of an output file whose extension says nothing.</summary>
    protected virtual Format FileFormat => formats[0];

    public int Run(ParseResult parsed, Stream standardOutput, Terminal terminal, Interrupt? interrupt)
    {
        terminal.Quiet = parsed.GetValue(quiet);
        if (parsed.GetValue(threads) is { } count)
        {
            Processor.MaxThreads =
                count >= 1
                    ? Math.Min(count, Environment.ProcessorCount)
                    : throw new InputException($"--threads must be 1 or more, not {count}");
        }

        string? path = parsed.GetValue(output) is { } given and not "-" ? given : null;
        var chosen = Array.Find(formats, known => known.Name == parsed.GetValue(format))
            ?? (path is null ? formats[0] : Format.Of(path) ?? FileFormat);
        if (!formats.Contains(chosen))
        {
            throw new InputException(
                $"{path}: '{Name}' cannot write this format; it writes {string.Join(", ", formats.Select(known => known.Extensions[0]))}"
            );
        }

        if (path is not null)
            AtomicFile.RequireWritable(path);
        return Run(new Call(parsed, chosen, path, standardOutput, terminal, interrupt));
    }

    /// <summary>Adds an option before the common ones, so that help shows a command's own first.</summary>
    public T Register<T>(T option)
        where T : Option
    {
        Options.Insert(threads is null ? Options.Count : Options.IndexOf(output), option);
        return option;
    }

    public Option<bool> Flag(string name, string description, params string[] aliases) =>
        Register(new Option<bool>(name, aliases) { Description = description, Arity = ArgumentArity.Zero });

    public Option<string?> Text(string name, string value, string description, params string[] aliases) =>
        Register(new Option<string?>(name, aliases) { Description = description, HelpName = value });

    public Option<string[]> Texts(string name, string value, string description) =>
        Register(
            new Option<string[]>(name)
            {
                Description = description,
                HelpName = value,
                Arity = ArgumentArity.OneOrMore,
            }
        );

    public Option<string?> Choice(string name, string description, params string[] values)
    {
        var option = Text(name, string.Join('|', values), description);
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var typed }] && !values.Contains(typed))
            {
                result.AddError(
                    $"{name} must be one of {string.Join(", ", values)}, not '{typed}'.{Usage.Suggest(typed, values)}"
                );
            }
        });
        return option;
    }

    public Option<T?> Number<T>(string name, string value, string description, params string[] aliases)
        where T : struct, INumber<T>, IMinMaxValue<T> =>
        Register(
            new Option<T?>(name, aliases)
            {
                Description = description,
                HelpName = value,
                CustomParser = result =>
                {
                    string typed = result.Tokens[0].Value;
                    if (
                        T.TryParse(typed, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                        && T.IsFinite(number)
                    )
                    {
                        return number;
                    }

                    result.AddError(
                        $"{name} must be a {(typeof(T) == typeof(double) ? "finite number" : $"whole number in its valid range, and at most {T.MaxValue}")}, not '{typed}'."
                    );
                    return null;
                },
            }
        );

    protected Option<int?> OrderOption(bool required = true)
    {
        var option = Number<int>("--order", "T", "The order t.", "-t");
        option.Required = required;
        return option;
    }

    protected (Option<int?> Rank, Option<int?> Dim) GrassmannianOptions(string otherwise) =>
        (
            Number<int>("--rank", "K", $"The rank k of a sensor, 1 <= k < d{otherwise}.", "-k"),
            Number<int>("--dim", "D", $"The dimension d{otherwise}.", "-d")
        );

    protected Option<string?> DomainOption() =>
        Choice("--domain", "Where X lives; euclidean by default.", "euclidean", "sphere");

    protected Argument<T> Operand<T>(string name, string description, ArgumentArity arity)
    {
        var argument = new Argument<T>(name) { Description = description, Arity = arity };
        Arguments.Add(argument);
        return argument;
    }

    protected abstract int Run(Call call);
}

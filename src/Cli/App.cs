using System.CommandLine;
using System.CommandLine.Help;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;

namespace ZonalFusion.Cli;

/// <summary>Parses a command line, runs its command, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class App
{
    public const int Done = 0,
        No = 1,
        BadInput = 2,
        InternalError = 70,
        Interrupted = 130;

    public static int Run(string[] args, Stream output, Terminal terminal, Interrupt? interrupt = null)
    {
        var root = new RootCommand(
            "Recovers the moments of a random vector from those of its projections, with exact formulas."
        )
        {
            new DemoCommand(),
            new DeriveCommand(),
            new TraceMomentCommand(),
            new ZonalCommand(),
            new KernelCommand(),
            new VerifyCommand(),
            new GenerateCommand(),
            new DesignCommand(),
            new CheckCommand(),
            new MeasureCommand(),
            new MergeCommand(),
            new FuseCommand(),
            new MomentsCommand(),
            new ShowCommand(),
        };
        root.Directives.Clear();
        args = args is ["help", .. var rest] ? [.. rest, "--help"] : args;
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Action is HelpAction || (args is ["--version"]))
                return Help(parsed, output);
            if (Usage.Fault(parsed, args) is { } fault)
                throw new InputException(fault);
            return ((Verb)parsed.CommandResult.Command).Run(parsed, output, terminal, interrupt);
        }
        catch (Exception failure)
        {
            (int code, string? message) = failure switch
            {
                ClosedPipeException => (Done, null),
                OperationCanceledException => (Interrupted, "interrupted"),
                UndeterminedException => (No, failure.Message),
                InputException refusal => (BadInput, refusal.Message + Advice(refusal.Remedy)),
                IOException => (BadInput, $"standard output: cannot write it: {failure.Message}"),
                OutOfMemoryException => (
                    BadInput,
                    "the work does not fit into memory; take a lower order or dimension, or fewer sensors"
                ),
                _ => (InternalError, $"this is a fault of the program, not of the input: {failure}"),
            };
            if (message is not null)
                terminal.Error(message);
            return code;
        }
    }

    private static string Advice(Remedy remedy) =>
        remedy switch
        {
            Remedy.RandomSensors => "; use --method random, whose sensors fuse exactly without being a cubature",
            Remedy.OptimizedSensors => ". Use --method optimize",
            Remedy.DistinctIds => " (--id-prefix)",
            _ => "",
        };

    private static int Help(ParseResult parsed, Stream output)
    {
        using var writer = PlainText.Writer(output);
        parsed.Invoke(
            new InvocationConfiguration
            {
                Output = writer,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            }
        );
        if (parsed.Action is HelpAction)
            writer.WriteLine($"Example:\n  zonalfusion {(parsed.CommandResult.Command as Verb)?.Example ?? "demo"}");
        return Done;
    }
}

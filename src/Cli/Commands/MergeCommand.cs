using System.CommandLine;
using ZonalFusion.Formats;

namespace ZonalFusion.Cli;

internal sealed class MergeCommand : Verb
{
    private readonly Argument<string[]> files = NewOption.Operand<string[]>(
        "FILE",
        "Measurements files.",
        ArgumentArity.OneOrMore
    );
    private readonly TextOptions textOptions = new();

    public MergeCommand()
        : base(
            "merge",
            "Pool measurements: more samples of a sensor, or more sensors.",
            example: "merge monday.json tuesday.json -o week.json",
            [OutputFormat.Text, OutputFormat.Json]
        )
    {
        Arguments.Add(files);
        Declare(textOptions.All);
    }

    protected override OutputFormat FileFormat => OutputFormat.Json;

    protected override int Run(Invocation run)
    {
        string[] paths = Array.ConvertAll(run.Get(files)!, run.Input);
        MeasurementView.Show(run, MeasurementFile.ReadMerged(paths, textOptions.Read(run)));
        return ExitCode.Done;
    }
}

using System.CommandLine;

namespace ZonalFusion.Cli;

internal sealed class MergeCommand : Verb
{
    private readonly Argument<string[]> files;
    private readonly InputOptions input;

    public MergeCommand()
        : base(
            "merge",
            "Pool measurements: more samples of a sensor, or more sensors.",
            "merge monday.json tuesday.json -o week.json",
            Format.Text,
            Format.Json
        )
    {
        files = Operand<string[]>("FILE", "Measurements files.", ArgumentArity.OneOrMore);
        input = new InputOptions(this, Inputs.Text);
    }

    protected override Format FileFormat => Format.Json;

    protected override int Run(Call call)
    {
        MeasurementView.Write(call, input.ReadMeasurements(call, call.Get(files)!));
        return App.Done;
    }
}

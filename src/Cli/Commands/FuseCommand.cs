using System.CommandLine;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;

namespace ZonalFusion.Cli;

internal sealed class FuseCommand : Verb
{
    private readonly Argument<string[]> files;
    private readonly Option<string?> method,
        domain;
    private readonly MomentView view;
    private readonly InputOptions input;

    public FuseCommand()
        : base(
            "fuse",
            "Recover the moments of X from measurements. Exits with 1 if the sensors do not determine them.",
            "fuse measured.json -o moments.json",
            Format.Moments
        )
    {
        files = Operand<string[]>("FILE", "Measurements files; several are merged first.", ArgumentArity.OneOrMore);
        method = Choice(
            "--method",
            "auto (the default) is exact for any sensors that determine the moments; formula only on a cubature.",
            "auto",
            "formula"
        );
        domain = DomainOption();
        view = new MomentView(this);
        input = new InputOptions(this, Inputs.Text);
    }

    protected override Format FileFormat => Format.Json;

    protected override int Run(Call call)
    {
        string[] paths = call.Get(files)!;
        var measurements = input.ReadMeasurements(call, paths);
        string place = paths.Length == 1 ? InputFile.NameOf(paths[0]) : "the merged files";
        InputOptions.NoteWeights(call, measurements.Sensors, place);
        var options = new FusionOptions
        {
            Method = call.Get(method) == "formula" ? FusionMethod.Formula : FusionMethod.Auto,
            Domain = call.Domain(domain),
        };
        var result = InputFile.Guard(place, () =>
            Fuser.Fuse(measurements, options, call.Terminal.Progress("fusing"), call.Cancellation)
        );
        view.Write(call, result.Moments, (result, measurements.Sensors));
        return App.Done;
    }
}

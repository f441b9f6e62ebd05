using System.CommandLine;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;

namespace ZonalFusion.Cli;

internal sealed class MomentsCommand : Verb
{
    private readonly Argument<string> file = SharedOptions.SamplesFile();
    private readonly Option<int?> order = SharedOptions.Order(required: true);
    private readonly FigureOptions figures = new();
    private readonly SampleOptions rows = new();
    private readonly TableOptions table = new();

    public MomentsCommand()
        : base(
            "moments",
            "Compute the moments of samples directly.",
            example: "moments samples.csv -t 4 -o report.html",
            OutputFormat.OfMoments
        )
    {
        Arguments.Add(file);
        Declare([order, .. figures.All, .. rows.All, .. table.All]);
    }

    protected override OutputFormat FileFormat => OutputFormat.Json;

    protected override int Run(Invocation run)
    {
        int t = run.Require(order);
        Moments.RequireOrder(t);

        string path = run.Input(run.Get(file)!);
        using var samples = new SampleReader(path, rows.Read(run, table.Read(run)));
        var accumulator = InputName.Blame(samples.Name, () => new MomentAccumulator(samples.Dim, t));
        SampleFeed.Run(run, samples, accumulator.Add);
        var moments = InputName.Blame(samples.Name, accumulator.ToMoments).WithColumns(samples.Columns);

        MomentView.Show(run, MomentReport.OfMoments(moments, figures.Read(run)));
        return ExitCode.Done;
    }
}

using System.CommandLine;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;

namespace ZonalFusion.Cli;

internal sealed class MomentsCommand : Verb
{
    private readonly Argument<string> file = SharedOptions.SamplesFile();
    private readonly Option<int?> order = SharedOptions.Order(required: true);
    private readonly FigureOptions figureOptions = new();
    private readonly SampleOptions sampleOptions = new();
    private readonly TableOptions tableOptions = new();

    public MomentsCommand()
        : base(
            "moments",
            "Compute the moments of samples directly.",
            example: "moments samples.csv -t 4 -o report.html",
            OutputFormat.OfMoments
        )
    {
        Arguments.Add(file);
        Declare([order, .. figureOptions.All, .. sampleOptions.All, .. tableOptions.All]);
    }

    protected override OutputFormat FileFormat => OutputFormat.Json;

    protected override int Run(Invocation run)
    {
        int t = run.Require(order);
        Moments.RequireOrder(t);

        string path = run.Input(run.Get(file)!);
        using var samples = new SampleReader(path, sampleOptions.Read(run, tableOptions.Read(run)));
        var accumulator = InputName.Blame(samples.Name, () => new MomentAccumulator(samples.Dim, t));
        SampleFeed.Run(run, samples, accumulator.Add);
        var moments = InputName.Blame(samples.Name, accumulator.ToMoments).WithColumns(samples.Columns);

        MomentView.Show(run, MomentReport.OfMoments(moments, figureOptions.Read(run)));
        return ExitCode.Done;
    }
}

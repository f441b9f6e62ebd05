using System.CommandLine;
using ZonalFusion.Formats;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Cli;

internal sealed class KernelCommand : Verb
{
    private readonly Option<int?> order = SharedOptions.Order(required: true);
    private readonly Option<int?> rank = SharedOptions.Rank();
    private readonly Option<int?> dim = SharedOptions.Dim();
    private readonly SpaceOptions spaceOptions = new();

    public KernelCommand()
        : base(
            "kernel",
            "Derive the kernel of a cubature space, its lower bound and its dimension.",
            example: "kernel -t 2 -k 2 -d 5 --space paper",
            OutputFormat.OfFormulas
        )
    {
        Declare([order, rank, dim, .. spaceOptions.All]);
    }

    protected override int Run(Invocation run)
    {
        int t = run.Require(order);
        int k = run.Require(rank);
        int d = run.Require(dim);
        var kernel = spaceOptions.Read(run).GetKernel(t, k, d, run.Cancellation);
        if (run.Format == OutputFormat.Json)
            run.Write(stream => ExactJson.WriteKernel(stream, kernel));
        else
            run.WriteText(writer => Export.WriteKernel(writer, kernel, run.Format.Notation));
        return ExitCode.Done;
    }
}

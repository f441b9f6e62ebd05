using System.CommandLine;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Cli;

internal sealed class MomentsCommand : Verb
{
    private readonly Argument<string> file;
    private readonly Option<int?> order;
    private readonly MomentView view;
    private readonly InputOptions input;

    public MomentsCommand()
        : base(
            "moments",
            "Compute the moments of samples directly.",
            "moments samples.csv -t 4 -o report.html",
            Format.Moments
        )
    {
        file = Operand<string>(
            "SAMPLES",
            "A table, workbook or NumPy array with a sample in each row; - for standard input.",
            ArgumentArity.ExactlyOne
        );
        order = OrderOption();
        view = new MomentView(this);
        input = new InputOptions(this, Inputs.Samples);
    }

    protected override Format FileFormat => Format.Json;

    protected override int Run(Call call)
    {
        SymbolicLimits.RequireOrder(call.Require(order), NumericLimits.MomentOrder);
        using var samples = new SampleReader(call.Input(call.Get(file)!), input.Read(call));
        var accumulator = InputFile.Guard(samples.Name, () => new MomentAccumulator(samples.Dim, call.Require(order)));
        InputOptions.Feed(call, samples, (block, length) => accumulator.Add(block.AsSpan(0, length)));
        view.Write(call, InputFile.Guard(samples.Name, accumulator.ToMoments).WithColumns(samples.Columns));
        return App.Done;
    }
}

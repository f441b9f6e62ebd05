using System.CommandLine;
using ZonalFusion.Formats;

namespace ZonalFusion.Cli;

internal sealed class ShowCommand : Verb
{
    private readonly Argument<string> file;
    private readonly MomentView view;
    private readonly InputOptions input;

    public ShowCommand()
        : base(
            "show",
            "Summarise a moments file, take figures from it, or convert it.",
            "show moments.json --moment 2,1,1",
            Format.Moments
        )
    {
        file = Operand<string>("FILE", "A moments file.", ArgumentArity.ExactlyOne);
        view = new MomentView(this);
        input = new InputOptions(this, Inputs.Text);
    }

    protected override int Run(Call call)
    {
        view.Write(call, MomentFile.Read(call.Input(call.Get(file)!), input.Read(call)));
        return App.Done;
    }
}

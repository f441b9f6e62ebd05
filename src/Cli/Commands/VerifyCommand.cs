using System.CommandLine;
using ZonalFusion.Formats;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Cli;

internal sealed class VerifyCommand : Verb
{
    private readonly Argument<string?> file = NewOption.Operand<string?>(
        "FILE",
        "A claims file, with lines such as: A(2) = d*(d + 2)/2 where k = 1",
        ArgumentArity.ZeroOrOne
    );
    private readonly Option<bool> paper = NewOption.Flag(
        "--paper",
        "Audit the constants that Bodmann, Ehler and Gräf print."
    );
    private readonly TextOptions textOptions = new();

    public VerifyCommand()
        : base(
            "verify",
            "Prove or refute claimed identities. Exits with 1 if one is false.",
            example: "verify --paper",
            [OutputFormat.Text, OutputFormat.Json, OutputFormat.Html]
        )
    {
        Arguments.Add(file);
        Declare([paper, .. textOptions.All]);
    }

    protected override int Run(Invocation run)
    {
        string? path = run.Get(file);
        bool hasFile = path is not null;
        if (hasFile == run.Get(paper))
            throw new InputException("give either a claims file or --paper");

        var verdicts = path is null ? Verify(run, ClaimVerifier.PaperClaims) : VerifyFile(run, path);
        var report = new ClaimReport(verdicts) { Color = run.AllowsColor };
        if (run.Format == OutputFormat.Html)
            run.Write(report.WriteHtml);
        else if (run.Format == OutputFormat.Json)
            run.Write(report.WriteJson);
        else
            run.WriteText(report.WriteText);
        return ExitCode.OfAnswer(verdicts.All(verdict => verdict.Holds));
    }

    private static IReadOnlyList<Verdict> Verify(Invocation run, string claims) =>
        ClaimVerifier.Verify(claims, run.Progress("verifying"), run.Cancellation);

    private IReadOnlyList<Verdict> VerifyFile(Invocation run, string path)
    {
        string claims = ExactFile.ReadClaims(run.Input(path), textOptions.Read(run));
        return InputName.Blame(InputName.Of(path), () => Verify(run, claims));
    }
}
